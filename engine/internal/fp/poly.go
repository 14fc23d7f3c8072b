package fp

// A Poly is a polynomial of degree at most 22, which is that of a curve of
// genus 10. The zero value is 0, and == is equality.
type Poly struct {
	C [23]int64 // ascending; zero from C[n] on
	n int
}

// NewPoly returns the polynomial with these coefficients, ascending.
func NewPoly(c ...int64) Poly {
	var a Poly
	a.trim(copy(a.C[:], c))
	return a
}

// trim sets the length to at most n.
func (a *Poly) trim(n int) {
	for n > 0 && a.C[n-1] == 0 {
		n--
	}
	a.n = n
}

// Degree returns the degree, and -1 for 0.
func (a *Poly) Degree() int { return a.n - 1 }

// Lead returns the leading coefficient of a nonzero polynomial.
func (a *Poly) Lead() int64 { return a.C[a.n-1] }

// Reverse returns x^n a(1/x), for n at least the degree.
func (a *Poly) Reverse(n int) (z Poly) {
	for i := 0; i <= n; i++ {
		z.C[i] = a.C[n-i]
	}
	z.trim(n + 1)
	return z
}

// Eval returns a(x).
func (f Field) Eval(a *Poly, x int64) (y int64) {
	for i := a.n - 1; i >= 0; i-- {
		y = f.Add(f.Mul(y, x), a.C[i])
	}
	return y
}

// PolyAdd returns a + b.
func (f Field) PolyAdd(a, b Poly) Poly {
	for i := range b.n {
		a.C[i] = f.Add(a.C[i], b.C[i])
	}
	a.trim(max(a.n, b.n))
	return a
}

// PolySub returns a - b.
func (f Field) PolySub(a, b Poly) Poly {
	for i := range b.n {
		a.C[i] = f.Sub(a.C[i], b.C[i])
	}
	a.trim(max(a.n, b.n))
	return a
}

// PolyNeg returns -a.
func (f Field) PolyNeg(a Poly) Poly { return f.PolySub(Poly{}, a) }

// Scale returns c a.
func (f Field) Scale(a Poly, c int64) Poly {
	for i := range a.n {
		a.C[i] = f.Mul(a.C[i], c)
	}
	a.trim(a.n)
	return a
}

// Monic returns a nonzero a over its leading coefficient.
func (f Field) Monic(a Poly) Poly { return f.Scale(a, f.Inv(a.Lead())) }

// PolyMul returns a b.
func (f Field) PolyMul(a, b Poly) (z Poly) {
	for i := range a.n {
		for j := range b.n {
			z.C[i+j] = f.Add(z.C[i+j], f.Mul(a.C[i], b.C[j]))
		}
	}
	z.trim(max(a.n+b.n-1, 0))
	return z
}

// DivMod returns the quotient and remainder of a by a nonzero b.
func (f Field) DivMod(a, b Poly) (q, r Poly) {
	if a.n < b.n {
		return q, a
	}
	inverse := f.Inv(b.Lead())
	q.n = a.n - b.n + 1
	for i := q.n - 1; i >= 0; i-- {
		c := f.Mul(a.C[i+b.n-1], inverse)
		q.C[i], a.C[i+b.n-1] = c, 0
		for j := range b.n - 1 {
			a.C[i+j] = f.Sub(a.C[i+j], f.Mul(c, b.C[j]))
		}
	}
	a.trim(b.n - 1)
	return q, a
}

// Div returns the quotient of a by b.
func (f Field) Div(a, b Poly) Poly {
	q, _ := f.DivMod(a, b)
	return q
}

// Mod returns the remainder of a by b.
func (f Field) Mod(a, b Poly) Poly {
	_, r := f.DivMod(a, b)
	return r
}

// GCD returns the monic greatest common divisor of a and b, not both zero.
func (f Field) GCD(a, b Poly) Poly {
	for b.n > 0 {
		a, b = b, f.Mod(a, b)
	}
	return f.Monic(a)
}

// Bezout returns the monic gcd d = s a + t b of a and b, not both zero.
func (f Field) Bezout(a, b Poly) (d, s, t Poly) {
	s = NewPoly(1)
	t = Poly{}
	s1, t1 := t, s
	for b.n > 0 {
		q, r := f.DivMod(a, b)
		a, b = b, r
		s, s1 = s1, f.PolySub(s, f.PolyMul(q, s1))
		t, t1 = t1, f.PolySub(t, f.PolyMul(q, t1))
	}
	c := f.Inv(a.Lead())
	return f.Scale(a, c), f.Scale(s, c), f.Scale(t, c)
}

// Translate returns a(x + c).
func (f Field) Translate(a Poly, c int64) Poly {
	for i := range a.n {
		for j := a.n - 2; j >= i; j-- {
			a.C[j] = f.Add(a.C[j], f.Mul(c, a.C[j+1]))
		}
	}
	return a
}

// Derivative returns a'.
func (f Field) Derivative(a Poly) (z Poly) {
	for i := 1; i < a.n; i++ {
		z.C[i-1] = f.FromInt(int64(i) * a.C[i])
	}
	z.trim(a.n)
	return z
}
