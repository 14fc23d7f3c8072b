package count

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// An element of F_q is a square when its norm is one in F_p. Along a line
// x = a + theta with a in F_p, the norm of f(x) is a polynomial in a, so finite
// differences list it. Conjugate lines have equal sums.

// An extension is F_p[t] with t^k = low(t), for k = 2 or 3 and p^k < 2^32.
type extension struct {
	p   int64
	k   int
	low element
}

// An element holds the coefficients of 1, t and t^2.
type element [3]int64

func newExtension(field fp.Field, k int) extension {
	// In degree 2 and 3, a polynomial with no root is irreducible.
	for n := int64(0); ; n++ {
		e := extension{p: field.P, k: k, low: element{n % field.P, n / field.P}}
		modulus := field.PolySub(fp.NewPoly(0, 0, int64(3-k), int64(k-2)), fp.NewPoly(e.low[:]...))
		root := false
		for x := int64(0); x < field.P && !root; x++ {
			root = field.Eval(&modulus, x) == 0
		}
		if !root {
			return e
		}
	}
}

// mulAdd returns a b + c. Before reduction every sum is below 2^51.
func (e *extension) mulAdd(a, b element, c int64) element {
	z0 := a[0]*b[0] + c
	z1 := a[0]*b[1] + a[1]*b[0]
	z2 := a[0]*b[2] + a[1]*b[1] + a[2]*b[0]
	if e.k == 2 {
		return element{(z0 + z2*e.low[0]) % e.p, (z1 + z2*e.low[1]) % e.p}
	}
	z3, z4 := a[1]*b[2]+a[2]*b[1], a[2]*b[2]
	return element{(z0 + z3*e.low[0]) % e.p, (z1 + z3*e.low[1] + z4*e.low[0]) % e.p, (z2 + z4*e.low[1]) % e.p}
}

func (e *extension) frobenius(a element) element {
	z := element{1}
	for n := e.p; n > 0; n >>= 1 {
		if n&1 != 0 {
			z = e.mulAdd(z, a, 0)
		}
		a = e.mulAdd(a, a, 0)
	}
	return z
}

// norm returns the determinant of multiplication by a.
func (e *extension) norm(a element) int64 {
	b := e.mulAdd(a, element{0, 1}, 0)
	det := a[0]*b[1] - a[1]*b[0]
	if e.k == 3 {
		c := e.mulAdd(b, element{0, 1}, 0)
		det = det*c[2] + (a[1]*b[2]-a[2]*b[1])*c[0] + (a[2]*b[0]-a[0]*b[2])*c[1]
	}
	return (det%e.p + e.p) % e.p
}

func (e *extension) normOfValue(f *fp.Poly, x element) int64 {
	var y element
	for i := f.Degree(); i >= 0; i-- {
		y = e.mulAdd(y, x, f.C[i])
	}
	return e.norm(y)
}

// orbit returns the number of lines conjugate to that through theta, or 0 if
// one of them comes earlier. The conjugates of t and t^2 are given.
func (e *extension) orbit(theta element, t, tt element) int {
	for size, x := 1, theta; ; size++ {
		x = element{0, (x[1]*t[1] + x[2]*tt[1]) % e.p, (x[1]*t[2] + x[2]*tt[2]) % e.p}
		switch order := (x[2]-theta[2])*e.p + x[1] - theta[1]; {
		case order == 0:
			return size
		case order < 0:
			return 0
		}
	}
}

// sumOverExtension returns the sum of the quadratic character of f(x) over F_(p^k).
func (c *Counter) sumOverExtension(f *fp.Poly, k int) (sum int64) {
	e := newExtension(c.field, k)
	t := e.frobenius(element{0, 1})
	tt := e.mulAdd(t, t, 0)
	lines := e.p
	if k == 3 {
		lines *= e.p
	}
	batch := make([]element, 0, lanes.Progressions)
	for n := int64(0); n < lines && !c.cancelled; n++ {
		switch theta := (element{0, n % e.p, n / e.p}); e.orbit(theta, t, tt) {
		case 1:
			sum += c.sumOverLines(&e, f, theta)
		case k:
			batch = append(batch, theta)
			if len(batch) == lanes.Progressions {
				sum += int64(k) * c.sumOverLines(&e, f, batch...)
				batch = batch[:0]
			}
		}
	}
	return sum + int64(k)*c.sumOverLines(&e, f, batch...)
}

// sumOverLines gives each line a progression. The idle progressions list zeros, which add nothing.
func (c *Counter) sumOverLines(e *extension, f *fp.Poly, thetas ...element) int64 {
	c.progressions = lanes.Differences{P: uint32(e.p), Degree: e.k * f.Degree()}
	for progression, x := range thetas {
		for a := range c.progressions.Degree + 1 {
			x[0] = int64(a) % e.p
			c.progressions.T[a][progression] = uint32(e.normOfValue(f, x))
		}
	}
	c.progressions.Start()
	return c.weigh(e.p) - e.p*lanes.Progressions
}
