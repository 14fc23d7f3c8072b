package jacobian

import "lseries/engine/internal/fp"

// Cantor's algorithm, for any two divisors. In even degree it also follows the
// points at infinity, after Galbraith, Harrison and Mireles Morales.

func (d *Divisor) polynomials() (u, v fp.Poly) {
	var monic [4]int64
	copy(monic[:], d.u[:])
	monic[d.degree] = 1
	return fp.NewPoly(monic[:]...), fp.NewPoly(d.v[:]...)
}

func (g *Group) cantor(a, b *Divisor) Divisor {
	f := g.field
	u1, v1 := a.polynomials()
	u2, v2 := b.polynomials()
	// d = gcd(u1, u2, v1 + v2) = c1 (e1 u1 + e2 u2) + c2 (v1 + v2)
	d, e1, _ := f.Bezout(u1, u2)
	slope := f.PolyMul(e1, f.PolySub(v2, v1))
	if d.Degree() > 0 {
		var c1, c2 fp.Poly
		d, c1, c2 = f.Bezout(d, f.PolyAdd(v1, v2))
		cofactor := f.Div(f.PolySub(g.f, f.PolyMul(v1, v1)), u1)
		slope = f.PolyAdd(f.PolyMul(c1, slope), f.PolyMul(c2, cofactor))
		u1, u2 = f.Div(u1, d), f.Div(u2, d)
	}
	u := f.PolyMul(u1, u2)
	v := f.Mod(f.PolyAdd(v1, f.PolyMul(u1, f.Mod(slope, u2))), u)
	// Each cancelled pair of opposite points is equivalent to the two at infinity.
	return g.reduce(u, v, int(a.infinity+b.infinity)+d.Degree())
}

// reduce returns the class of (u, v), with the first point at infinity taken so many times.
func (g *Group) reduce(u, v fp.Poly, infinity int) Divisor {
	f := g.field
	even := g.f.Degree()%2 == 0
	for {
		// A v that is near y at one point at infinity moves weight to the other.
		if even && u.Degree() <= g.genus+1 {
			near := g.root
			if other := -u.Degree() - infinity; other < -(g.genus / 2) {
				near = f.PolyNeg(near)
			} else if infinity >= -(g.genus+1)/2 {
				break
			}
			v = f.PolySub(near, f.Mod(f.PolySub(near, v), u))
		} else if u.Degree() <= g.genus {
			infinity = 0
			break
		}
		norm := f.PolySub(g.f, f.PolyMul(v, v))
		u = f.Monic(f.Div(norm, u))
		// The order of the pole of y - v at the first point at infinity.
		difference := f.PolyAdd(v, g.root)
		pole := difference.Degree()
		if pole < 0 {
			pole = norm.Degree() - g.root.Degree()
		}
		v = f.Mod(f.PolyNeg(v), u)
		infinity = infinity + pole - u.Degree()
	}
	d := Divisor{degree: int8(u.Degree()), infinity: int8(infinity)}
	copy(d.u[:], u.C[:d.degree])
	copy(d.v[:], v.C[:d.degree])
	return d
}

// Neg returns -d.
func (g *Group) Neg(d Divisor) Divisor {
	for i, c := range d.v {
		d.v[i] = g.field.Neg(c)
	}
	if g.f.Degree()%2 == 1 {
		return d
	}
	d.infinity = -d.degree - d.infinity
	if g.Symmetric() {
		return d
	}
	u, v := d.polynomials()
	return g.reduce(u, v, int(d.infinity))
}
