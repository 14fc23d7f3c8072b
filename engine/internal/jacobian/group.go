// Package jacobian is the group J(F_p) of a curve y^2 = f(x) of genus 1, 2 or 3,
// for p from 11 to 2^32, or to 2^45 in genus 1 (Kedlaya and Sutherland, section 4.1).
//
// Cantor's algorithm defines the law, on balanced divisors in even degree. The
// general case runs by the explicit formulas of package lanes, with inversions
// shared, and Cantor's algorithm takes the rest. A [Scheduler] fills the lanes
// from many groups at once, and a [Cursor] from one long progression.
package jacobian

import (
	"math/rand/v2"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lpoly"
)

// MinPrime is the least prime served: a model needs p larger than its degree.
const MinPrime = 11

// A Divisor is an element of a Group. The zero value is the identity, and == is equality.
//
// It is the Mumford pair (u, v) plus the points at infinity that make the
// degree zero. In even degree there are two such points. The one where y is
// near -x^(g+1) counts at least -ceil(g/2) times, and the other at least -floor(g/2).
type Divisor struct {
	u, v     [lpoly.MaxGenus]int64 // ascending, without the leading 1 of u
	degree   int8                  // of u
	infinity int8                  // the multiplicity of the first point; 0 in odd degree
}

// IsZero reports whether d is the identity.
func (d *Divisor) IsZero() bool { return d.degree == 0 && d.infinity == 0 }

// A Group is the Jacobian of y^2 = f(x), with f monic and no term just below the leading one.
type Group struct {
	field     fp.Field
	f         fp.Poly
	root      fp.Poly // in even degree, the polynomial part of the square root of f
	genus     int
	nonSquare int64
	coroutine *Coroutine
}

// NewGroup returns the Jacobian of the smooth curve y^2 = f(x), or of its
// quadratic twist. It returns nil if f has even degree and the curve no
// rational point with y != 0, which needs p < 53.
func (s *Coroutine) NewGroup(field fp.Field, f fp.Poly, twist bool) *Group {
	n := f.Degree()
	g := &Group{field: field, genus: (n - 1) / 2, nonSquare: field.NonSquare(), coroutine: s}
	if twist {
		f = field.Scale(f, g.nonSquare)
	}
	if n%2 == 1 {
		// c^(n-1) f(x/c) is monic, and c^(n-1) is a square.
		c := f.Lead()
		power := int64(1)
		for i := n - 1; i >= 0; i-- {
			f.C[i], power = field.Mul(f.C[i], power), field.Mul(power, c)
		}
		f.C[n] = 1
	} else {
		x := int64(0)
		for ; field.Legendre(field.Eval(&f, x)) != 1; x++ {
			if x == field.P-1 {
				return nil
			}
		}
		f = field.Monic(ToInfinity(field, f, x))
	}
	g.f = field.Translate(f, field.Mul(-f.C[n-1], field.Inv(int64(n))))
	if n%2 == 0 {
		g.root = squareRoot(field, g.f)
	}
	return g
}

// ToInfinity returns the equation of the same curve in which the points over x
// lie at infinity. Its degree is odd if x is a root of f.
func ToInfinity(field fp.Field, f fp.Poly, x int64) fp.Poly {
	f = field.Translate(f, x)
	return f.Reverse((f.Degree() + 1) &^ 1)
}

// squareRoot returns the monic r of half the degree of f for which f - r^2 has lower degree than r.
func squareRoot(field fp.Field, f fp.Poly) fp.Poly {
	n := f.Degree() / 2
	var r [5]int64
	r[n] = 1
	for i := n - 1; i >= 0; i-- {
		c := f.C[n+i]
		for j := i + 1; j < n; j++ {
			c = field.Sub(c, field.Mul(r[j], r[n+i-j]))
		}
		r[i] = field.Mul(c, field.P/2+1)
	}
	return fp.NewPoly(r[:]...)
}

// TwoRank returns the dimension of J(F_p)[2], which the twist shares, from the
// degrees of the irreducible factors of f.
func TwoRank(factors []int) int {
	degree, anyOdd := 0, false
	for _, d := range factors {
		degree, anyOdd = degree+d, anyOdd || d%2 == 1
	}
	switch k := len(factors); {
	case degree%2 == 1:
		return k - 1
	case anyOdd:
		return k - 2
	case degree == 6:
		return k - 1
	default:
		return k
	}
}

// Symmetric reports whether d and -d always have the same key.
func (g *Group) Symmetric() bool { return g.f.Degree() != 8 }

// Random returns the class of g random rational points, or of fewer if the curve has hardly any.
func (g *Group) Random(random *rand.PCG) Divisor {
	field := g.field
	u := fp.NewPoly(1)
	v := fp.Poly{}
	for tries := 0; u.Degree() < g.genus && tries < 64; tries++ {
		bits := random.Uint64()
		x := int64(bits>>1) % field.P
		y, ok := field.Sqrt(field.Eval(&g.f, x), g.nonSquare)
		if at := field.Eval(&u, x); ok && at != 0 {
			y = field.Lift(y * (int64(bits&1)*2 - 1))
			v = field.PolyAdd(v, field.Scale(u, field.Mul(field.Sub(y, field.Eval(&v, x)), field.Inv(at))))
			u = field.PolyMul(u, fp.NewPoly(field.Neg(x), 1))
		}
	}
	return g.reduce(u, v, -(u.Degree()+1)/2)
}
