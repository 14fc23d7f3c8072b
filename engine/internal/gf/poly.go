package gf

import (
	"math/bits"
	"slices"

	"lseries/engine/internal/fp"
)

// A Poly holds ascending coefficients, the last of which is not zero. It never changes.
type Poly []Element

// Degree returns the degree, and -1 for 0.
func (a Poly) Degree() int { return len(a) - 1 }

// At returns the coefficient of x^i, for any i >= 0.
func (a Poly) At(i int) Element {
	if i < len(a) {
		return a[i]
	}
	return 0
}

// Trim drops leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Reverse returns x^n a(1/x), for n at least the degree.
func (a Poly) Reverse(n int) Poly {
	z := make(Poly, n+1)
	copy(z, a)
	slices.Reverse(z)
	return z.Trim()
}

// Map applies an embedding of fields to the coefficients.
func (a Poly) Map(embed func(Element) Element) Poly {
	z := make(Poly, len(a))
	for i, c := range a {
		z[i] = embed(c)
	}
	return z
}

// Monomial returns c x^n.
func Monomial(c Element, n int) Poly { return append(make(Poly, n, n+1), c).Trim() }

// Eval returns a(x).
func (k *Field) Eval(a Poly, x Element) (y Element) {
	for _, c := range slices.Backward(a) {
		y = k.Add(k.Mul(y, x), c)
	}
	return y
}

// PolyAdd returns a + b.
func (k *Field) PolyAdd(a, b Poly) Poly {
	if len(b) == 0 {
		return a
	}
	z := make(Poly, max(len(a), len(b)))
	for i := range z {
		z[i] = k.Add(a.At(i), b.At(i))
	}
	return z.Trim()
}

// PolySub returns a - b.
func (k *Field) PolySub(a, b Poly) Poly {
	if len(b) == 0 {
		return a
	}
	z := make(Poly, max(len(a), len(b)))
	for i := range z {
		z[i] = k.Sub(a.At(i), b.At(i))
	}
	return z.Trim()
}

// PolyMul returns a b.
func (k *Field) PolyMul(a, b Poly) Poly {
	switch {
	case len(a) == 0 || len(b) == 0:
		return nil
	case len(b) == 1 && b[0] == 1:
		return a
	}
	z := make(Poly, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			z[i+j] = k.Add(z[i+j], k.Mul(x, y))
		}
	}
	return z
}

// Scale returns c a.
func (k *Field) Scale(a Poly, c Element) Poly {
	if c == 0 {
		return nil
	}
	return k.PolyMul(a, Poly{c})
}

// Monic returns a nonzero a over its leading coefficient.
func (k *Field) Monic(a Poly) Poly { return k.Scale(a, k.Inv(a[len(a)-1])) }

// DivMod returns the quotient and remainder of a by a nonzero b.
func (k *Field) DivMod(a, b Poly) (q, r Poly) {
	if len(a) < len(b) {
		return nil, a
	}
	n := b.Degree()
	inverse := k.Inv(b[n])
	// Each coefficient of the quotient takes the place of the one that it cancels.
	z := make(Poly, len(a))
	copy(z, a)
	for top := len(z) - 1; top >= n; top-- {
		if inverse != 1 {
			z[top] = k.Mul(z[top], inverse)
		}
		for j, c := range b[:n] {
			z[top-n+j] = k.Sub(z[top-n+j], k.Mul(z[top], c))
		}
	}
	return z[n:], z[:n:n].Trim()
}

// Div returns the quotient of a by b.
func (k *Field) Div(a, b Poly) Poly {
	q, _ := k.DivMod(a, b)
	return q
}

// Mod returns the remainder of a by b.
func (k *Field) Mod(a, b Poly) Poly {
	_, r := k.DivMod(a, b)
	return r
}

// GCD returns the monic greatest common divisor of a and b, not both zero.
func (k *Field) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, k.Mod(a, b)
	}
	return k.Monic(a)
}

// HalfBezout returns the monic gcd d of a and b, not both zero, and an s with d = s a mod b.
func (k *Field) HalfBezout(a, b Poly) (d, s Poly) {
	s = Poly{1}
	var next Poly
	for len(b) > 1 {
		q, r := k.DivMod(a, b)
		a, b = b, r
		s, next = next, k.PolySub(s, k.PolyMul(q, next))
	}
	if len(b) == 1 {
		a, s = b, next
	}
	c := k.Inv(a[len(a)-1])
	return k.Scale(a, c), k.Scale(s, c)
}

// PowMod returns a^e mod m.
func (k *Field) PowMod(a Poly, e uint64, m Poly) Poly {
	z := k.Mod(Poly{1}, m)
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		z = k.Mod(k.PolyMul(z, z), m)
		if e>>i&1 == 1 {
			z = k.Mod(k.PolyMul(z, a), m)
		}
	}
	return z
}

// Translate returns a(x + c).
func (k *Field) Translate(a Poly, c Element) (z Poly) {
	for _, coefficient := range slices.Backward(a) {
		z = k.PolyAdd(k.PolyMul(z, Poly{c, 1}), Poly{coefficient})
	}
	return z
}

// Derivative returns a'.
func (k *Field) Derivative(a Poly) (z Poly) {
	for i := 1; i < len(a); i++ {
		z = append(z, k.Mul(a[i], k.FromInt(int64(i))))
	}
	return z.Trim()
}

// FromPrime converts a polynomial of package fp.
func FromPrime(a fp.Poly) (z Poly) {
	for _, c := range a.C[:a.Degree()+1] {
		z = append(z, Element(c))
	}
	return z
}

// ToPrime converts a polynomial over F_p for package fp.
func (a Poly) ToPrime() fp.Poly {
	coefficients := make([]int64, len(a))
	for i, c := range a {
		coefficients[i] = int64(c)
	}
	return fp.NewPoly(coefficients...)
}
