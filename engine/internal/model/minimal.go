package model

// Up to GL_2(Z_p), the equations y^2 = F(x) of a curve are the vertices of a
// tree. The neighbours of one are F(r + p x) for each residue r, and one at
// infinity. For F of degree n = 2g+2, a step that lets p^c be taken out of F
// adds (n-1)(n-2c) to the valuation of the discriminant, which is convex along paths.

import (
	"math/big"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/integer"
)

// A vertex is the equation y^2 = u p^content F(x), for a fixed unit u.
type vertex struct {
	f       []*big.Int // n+1 coefficients, not all divisible by p
	content int
}

// infinity stands for the residue that is the point at infinity.
const infinity = -1

// vertex returns the form's own equation, and the unit.
func (F *form) vertex(p int64) (vertex, *big.Int) {
	v, unit := integer.Valuation(F.content, big.NewInt(p))
	return vertex{f: F.primitive[:2*F.genus+3], content: v}, unit
}

// neighbour steps towards r. Seen from there, the way back is towards infinity.
func (v vertex) neighbour(p, r int64) vertex {
	f := make([]*big.Int, len(v.f))
	for i, a := range v.f {
		f[i] = new(big.Int).Set(a)
	}
	var scratch big.Int
	if r == infinity {
		slices.Reverse(f)
	} else if shift := big.NewInt(r); r != 0 {
		for i := range f {
			for j := len(f) - 2; j >= i; j-- {
				f[j].Add(f[j], scratch.Mul(shift, f[j+1]))
			}
		}
	}
	powers := []*big.Int{big.NewInt(1)}
	for i := range f {
		powers = append(powers, integer.Term(p, powers[i]))
	}
	c := len(f) - 1
	for i := 0; i < c; i++ {
		for scratch.Rem(f[i], powers[c-i]).Sign() != 0 {
			c--
		}
	}
	for i, a := range f {
		if i < c {
			a.Quo(a, powers[c-i])
		} else {
			a.Mul(a, powers[i-c])
		}
	}
	return vertex{f: f, content: v.content + c}
}

func (v vertex) reduce(field fp.Field) fp.Poly {
	var c [maxCoefficients]int64
	var residue big.Int
	for i, a := range v.f {
		c[i] = residue.Mod(a, big.NewInt(field.P)).Int64()
	}
	return fp.NewPoly(c[:]...)
}

// reduceMinimal walks the tree to the equation that is smooth mod an odd p, if there is one. The
// roots of that equation are distinct mod p. So at any other vertex, all roots but at most one
// reduce to the same residue, and that residue is the direction to take.
func (F *form) reduceMinimal(field fp.Field) (f fp.Poly, good bool) {
	v, unit := F.vertex(field.P)
	for first := true; ; first = false {
		f = v.reduce(field)
		r, found := multipleRoot(field, f, 2*F.genus+1)
		// If the way leads back, the smooth equation would lie inside an edge, so there is none.
		if !found || r == infinity && !first {
			break
		}
		v = v.neighbour(field.P, r)
	}
	f = field.Scale(f, field.Reduce(fp.NewInteger(unit)))
	return f, v.content%2 == 0 && f.Degree() > 2*F.genus && field.Squarefree(f)
}

// multipleRoot finds a root of multiplicity at least m of a form of degree m+1.
func multipleRoot(field fp.Field, f fp.Poly, m int) (r int64, found bool) {
	if f.Degree() <= 1 {
		return infinity, true
	}
	from := int64(0)
	to := field.P - 1
	if field.P > int64(m+1) {
		// The gcd would be (x - r)^k.
		common := field.GCD(f, field.Derivative(f))
		k := common.Degree()
		if k < m-1 {
			return 0, false
		}
		from = field.Mul(field.Neg(common.C[k-1]), field.Inv(int64(k)))
		to = from
	}
	for r := from; r <= to; r++ {
		if moved := field.Translate(f, r); slices.Max(moved.C[:m]) == 0 {
			return r, true
		}
	}
	return 0, false
}

// formsAtTwo yields equations among which is one that is smooth or nodal mod 2, if any is.
//
// A nodal equation has the least discriminant, so the search first descends to a vertex where that
// is least. The discriminant of a smooth equation has valuation 2n, which leaves room for one step
// up from the least, after at most two level steps. So it then visits every vertex within three
// steps.
func (F *form) formsAtTwo(yield func(form) bool) {
	v, unit := F.vertex(2)
	directions := []int64{0, 1, infinity}
	for descending := true; descending; {
		descending = false
		for _, r := range directions {
			if next := v.neighbour(2, r); next.content-v.content > F.genus+1 {
				v, descending = next, true
				break
			}
		}
	}
	var visit func(v vertex, directions []int64, steps int) bool
	visit = func(v vertex, directions []int64, steps int) bool {
		if v.content%2 == 0 && !yield(form{genus: F.genus, content: unit, primitive: v.f}) {
			return false
		}
		for _, r := range directions {
			if steps > 0 && !visit(v.neighbour(2, r), directions[:2], steps-1) {
				return false
			}
		}
		return true
	}
	visit(v, directions, 3)
}
