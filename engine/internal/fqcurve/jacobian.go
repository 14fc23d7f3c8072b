package fqcurve

import (
	"math/big"
	"math/rand/v2"

	"lseries/engine/internal/gf"
	"lseries/engine/internal/lpoly"
)

// A Divisor is an element of a Jacobian. The zero value is the identity, and == is equality.
//
// It is the Mumford pair (u, v) plus the points at infinity that make the degree zero. Where there are two such
// points, the first counts at least -ceil(g/2) times, and the second at least -floor(g/2). These are the balanced
// divisors of Galbraith, Harrison and Mireles Morales.
type Divisor struct {
	u, v     [lpoly.MaxGenus]gf.Element // ascending, without the leading 1 of u
	degree   int8                       // of u
	infinity int8                       // the multiplicity of the first point; 0 if there is only one
}

func (d *Divisor) polynomials() (u, v gf.Poly) {
	return append(d.u[:d.degree:d.degree], 1), gf.Poly(d.v[:]).Trim()
}

// A Jacobian is the group J(F_q) of a smooth curve, with Cantor's algorithm as its law.
type Jacobian struct {
	curve gf.Curve // over F_q or F_(q^2), with one or two rational points at infinity
	q     uint64

	// branches holds the polynomial part of y at each of two points at infinity. It is nil if there is one.
	branches []gf.Poly
}

// NewJacobian returns the group of a smooth curve.
func NewJacobian(c gf.Curve) *Jacobian {
	k, g := c.Field, c.Genus
	j := &Jacobian{q: k.Size}
	// Move a rational point to infinity. A curve that has none has q <= 29, and gains two there over F_(q^2).
	j.curve = c
	for index := uint64(0); len(atInfinity(j.curve)) == 0; index++ {
		if index == k.Size {
			j.curve = c.Over(2)
			break
		}
		j.curve = c
		j.curve.F = k.Translate(c.F, k.At(index))
		j.curve.H = k.Translate(c.H, k.At(index))
		j.curve = j.curve.Reverse()
	}
	leads := atInfinity(j.curve)
	if len(leads) == 1 {
		j.curve = j.curve.Shift(gf.Monomial(leads[0], g+1)) // now deg F = 2g + 1 and deg H <= g
		return j
	}
	for _, lead := range leads {
		j.branches = append(j.branches, branch(j.curve, lead))
	}
	return j
}

// atInfinity returns y / x^(g+1) at each rational point at infinity.
func atInfinity(c gf.Curve) []gf.Element {
	f, h := c.F.At(2*c.Genus+2), c.H.At(c.Genus+1)
	if f == 0 && h == 0 {
		return []gf.Element{0}
	}
	return c.Field.Roots(gf.Poly{c.Field.Neg(f), h, 1})
}

// branch returns the polynomial part of y, at the one of two points at infinity where it has this leading coefficient.
func branch(c gf.Curve, lead gf.Element) gf.Poly {
	k, g := c.Field, c.Genus
	y := gf.Monomial(lead, g+1)
	for i := g; i >= 0; i-- {
		rest := c.Shift(y)
		y = k.PolyAdd(y, gf.Monomial(k.Mul(rest.F.At(g+1+i), k.Inv(rest.H[g+1])), i))
	}
	return y
}

// norm returns F - v (v + H). Its roots lie under the points where y = v(x).
func (j *Jacobian) norm(v gf.Poly) gf.Poly {
	k := j.curve.Field
	return k.PolySub(j.curve.F, k.PolyMul(v, k.PolyAdd(v, j.curve.H)))
}

// opposite returns the v of the opposite points.
func (j *Jacobian) opposite(u, v gf.Poly) gf.Poly {
	k := j.curve.Field
	return k.Mod(k.PolySub(nil, k.PolyAdd(v, j.curve.H)), u)
}

// Add returns a + b.
func (j *Jacobian) Add(a, b Divisor) Divisor {
	switch (Divisor{}) {
	case a:
		return b
	case b:
		return a
	}
	k := j.curve.Field
	u1, v1 := a.polynomials()
	u2, v2 := b.polynomials()
	// d = gcd(u1, u2, v1 + v2 + H) = c1 (e1 u1 + e2 u2) + c2 (v1 + v2 + H)
	d, e1 := k.HalfBezout(u1, u2)
	slope := k.PolyMul(e1, k.PolySub(v2, v1))
	if first := d; first.Degree() > 0 {
		sum := k.PolyAdd(k.PolyAdd(v1, v2), j.curve.H)
		var c2 gf.Poly
		d, c2 = k.HalfBezout(sum, first)
		if len(slope) > 0 {
			c1 := k.Div(k.PolySub(d, k.PolyMul(c2, sum)), first)
			slope = k.PolyMul(c1, slope)
		}
		slope = k.PolyAdd(slope, k.PolyMul(c2, k.Div(j.norm(v1), u1)))
	}
	if d.Degree() > 0 {
		u1, u2 = k.Div(u1, d), k.Div(u2, d)
	}
	u := k.PolyMul(u1, u2)
	v := k.Mod(k.PolyAdd(v1, k.PolyMul(u1, k.Mod(slope, u2))), u)
	// Each cancelled pair of opposite points is equivalent to the two at infinity.
	return j.reduce(u, v, int(a.infinity+b.infinity)+d.Degree())
}

// reduce returns the class of (u, v), with the first point at infinity taken so many times.
func (j *Jacobian) reduce(u, v gf.Poly, infinity int) Divisor {
	k, g := j.curve.Field, j.curve.Genus
	for j.branches != nil || u.Degree() > g {
		// A v that is near y at one point at infinity moves weight to the other.
		if j.branches != nil && u.Degree() <= g+1 {
			near := j.branches[1]
			if second := -u.Degree() - infinity; second < -(g / 2) {
				near = j.branches[0]
			} else if infinity >= -(g+1)/2 {
				break
			}
			v = k.PolySub(near, k.Mod(k.PolySub(near, v), u))
		}
		norm := j.norm(v)
		u = k.Monic(k.Div(norm, u))
		if j.branches != nil {
			// The order of the pole of y - v at the first point at infinity.
			pole := k.PolySub(j.branches[0], v).Degree()
			if pole < 0 {
				pole = norm.Degree() - g - 1
			}
			infinity += pole - u.Degree()
		}
		v = j.opposite(u, v)
	}
	d := Divisor{degree: int8(u.Degree())}
	if j.branches != nil {
		d.infinity = int8(infinity)
	}
	copy(d.u[:], u[:d.degree])
	copy(d.v[:], v)
	return d
}

// Mul returns n d.
func (j *Jacobian) Mul(d Divisor, n *big.Int) (multiple Divisor) {
	if n.Sign() < 0 {
		u, v := d.polynomials()
		d = j.reduce(u, j.opposite(u, v), int(-d.degree-d.infinity))
		n = new(big.Int).Neg(n)
	}
	for i := n.BitLen() - 1; i >= 0; i-- {
		multiple = j.Add(multiple, multiple)
		if n.Bit(i) == 1 {
			multiple = j.Add(multiple, d)
		}
	}
	return multiple
}

// FillProgression fills terms with start, start + step, and so on.
func (j *Jacobian) FillProgression(terms []Divisor, start, step Divisor) {
	terms[0] = start
	for i := 1; i < len(terms); i++ {
		terms[i] = j.Add(terms[i-1], step)
	}
}

// fewPoints is the size of field up to which the rational points might not generate the group. Past it they do,
// by Voloch, "Jacobians of curves over finite fields".
const fewPoints = 500

// Random returns an element. It is made of points at which y equals a random polynomial in x.
func (j *Jacobian) Random(random *rand.PCG) Divisor {
	k, g := j.curve.Field, j.curve.Genus
	degree := 1
	if k.Size <= fewPoints {
		degree += int(random.Uint64() % uint64(g))
	}
	u := gf.Poly{1}
	var v gf.Poly
	for tries := 0; u.Degree() == 0 && tries < 8; tries++ {
		v = k.RandomPoly(degree+1, random)
		if factors := k.Factors(j.norm(v), degree); len(factors) > 0 {
			u = factors[random.Uint64()%uint64(len(factors))]
		}
	}
	d := j.reduce(u, k.Mod(v, u), -int(random.Uint64()%2))
	if k.Size == j.q {
		return d
	}
	// The trace from F_(q^2) is onto J(F_q), by Lang's theorem.
	return j.Add(d, j.conjugate(d))
}

// conjugate applies Frobenius to a divisor over F_(q^2). That swaps the points at infinity.
func (j *Jacobian) conjugate(d Divisor) Divisor {
	frobenius := func(a gf.Element) gf.Element { return j.curve.Field.Pow(a, j.q) }
	u, v := d.polynomials()
	return j.reduce(u.Map(frobenius), v.Map(frobenius), int(-d.degree-d.infinity))
}
