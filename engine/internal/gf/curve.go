package gf

import "slices"

// A Curve is an equation y^2 + H(x) y = F(x) over a field, with deg H <= Genus + 1 and deg F <= 2 Genus + 2.
type Curve struct {
	Field *Field
	Genus int
	F, H  Poly
}

// CompletedSquare returns H^2 + 4F.
func (c Curve) CompletedSquare() Poly {
	k := c.Field
	return k.PolyAdd(k.PolyMul(c.H, c.H), k.Scale(c.F, k.FromInt(4)))
}

// Shift returns the equation in which y is replaced by y + v(x).
func (c Curve) Shift(v Poly) Curve {
	k := c.Field
	c.F = k.PolySub(c.F, k.PolyMul(v, k.PolyAdd(v, c.H)))
	c.H = k.PolyAdd(c.H, k.PolyAdd(v, v))
	return c
}

// Reverse returns the equation in which x is replaced by 1/x.
func (c Curve) Reverse() Curve {
	c.F = c.F.Reverse(2*c.Genus + 2)
	c.H = c.H.Reverse(c.Genus + 1)
	return c
}

// Over returns the curve over an extension of that degree, which must fit.
func (c Curve) Over(degree int) Curve {
	large, embed := c.Field.Larger(degree)
	return Curve{Field: large, Genus: c.Genus, F: c.F.Map(embed), H: c.H.Map(embed)}
}

// InPrimeField reports whether all the coefficients lie in F_p.
func (c Curve) InPrimeField() bool {
	outside := func(a Element) bool { return !c.Field.InPrimeField(a) }
	return !slices.ContainsFunc(c.F, outside) && !slices.ContainsFunc(c.H, outside)
}

// IsSmooth reports whether the equation is a smooth curve of its genus, at infinity too.
func (c Curve) IsSmooth() bool {
	k := c.Field
	if k.P > 2 {
		square := c.CompletedSquare()
		return square.Degree() > 2*c.Genus && k.GCD(square, k.Derivative(square)).Degree() == 0
	}
	// At a singular point H = 0 and H' y = F', where y^2 = F.
	for _, chart := range []Curve{c, c.Reverse()} {
		f, h := k.Derivative(chart.F), k.Derivative(chart.H)
		test := k.PolyAdd(k.PolyMul(k.PolyMul(h, h), chart.F), k.PolyMul(f, f))
		if len(chart.H) == 0 || k.GCD(chart.H, test).Degree() > 0 {
			return false
		}
	}
	return true
}

// NewCurve returns y^2 + h(x) y = f(x), with the genus that it has if it is smooth. That may be less than 1.
// Terms of high degree that cancel are removed by a shift of y.
func NewCurve(k *Field, f, h Poly) Curve {
	c := Curve{Field: k, F: f, H: h}
	if k.P > 2 {
		c.Genus = (c.CompletedSquare().Degree() - 1) / 2
		if h.Degree() > c.Genus+1 {
			c = c.Shift(k.Scale(h, k.Inv(k.FromInt(-2))))
		}
		return c
	}
	// Every element is a square, so a leading term of even degree is one too.
	for n := c.F.Degree(); n%2 == 0 && n > 2*c.H.Degree() && n > 0 && len(h) > 0; n = c.F.Degree() {
		if n == 2*c.H.Degree()+2 && (Curve{Field: k, Genus: n/2 - 1, F: c.F, H: c.H}).IsSmooth() {
			break
		}
		c = c.Shift(Monomial(k.Pow(c.F[n], k.Size/2), n/2))
	}
	c.Genus = (max(c.F.Degree(), 2*c.H.Degree()) - 1) / 2
	return c
}

// Monic returns a Weierstrass equation for one in which F is a cubic and H is at most linear. It multiplies x and y by
// the leading coefficient of F.
func (c Curve) Monic() Curve {
	k, lead := c.Field, c.F[3]
	c.F = Poly{k.Mul(c.F[0], k.Mul(lead, lead)), k.Mul(c.F[1], lead), c.F[2], 1}
	c.H = Poly{k.Mul(c.H.At(0), lead), c.H.At(1)}.Trim()
	return c
}
