package model

import (
	"iter"
	"math/big"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/integer"
)

// An elliptic is the Jacobian of y^2 = F(x) for a cubic or quartic F with
// invariants I and J. It is y^2 = x^3 - 27 I x - 27 J, or, scaled by 3, a curve
// with c4 = 16 I and c6 = 32 J.
type elliptic struct {
	i, j, discriminant *big.Int
	a, b               fp.Integer
}

func newElliptic(F []*big.Int) *elliptic {
	a := F[4]
	b := F[3]
	c := F[2]
	d := F[1]
	e := F[0]
	i := integer.Sum(integer.Term(12, a, e), integer.Term(-3, b, d), integer.Term(1, c, c))
	j := integer.Sum(integer.Term(72, a, c, e), integer.Term(9, b, c, d), integer.Term(-27, a, d, d),
		integer.Term(-27, e, b, b), integer.Term(-2, c, c, c))
	discriminant := integer.Sum(integer.Term(64, i, i, i), integer.Term(-16, j, j))
	discriminant.Quo(discriminant, big.NewInt(27))
	return &elliptic{
		i:            i,
		j:            j,
		discriminant: discriminant,
		a:            fp.NewInteger(integer.Term(-27, i)),
		b:            fp.NewInteger(integer.Term(-27, j)),
	}
}

func (e *elliptic) cubic() []*big.Int {
	return []*big.Int{integer.Term(-27, e.j), integer.Term(-27, e.i), integer.Term(0), integer.Term(1)}
}

// minimalForms yields equations of the curve, among which is a smooth one mod p
// if there is any. Such an equation has a discriminant prime to p, which fixes
// c4 and c6, and a translation of x moves its b2 to any class mod 12.
func (e *elliptic) minimalForms(p int64) iter.Seq[form] {
	return func(yield func(form) bool) {
		v, _ := integer.Valuation(e.discriminant, big.NewInt(p))
		if v%12 != 0 {
			return
		}
		scale := func(c *big.Int, weight int) (*big.Int, bool) {
			power := new(big.Int).Exp(big.NewInt(p), big.NewInt(int64(v/12*weight)), nil)
			quotient, remainder := new(big.Int).QuoRem(c, power, new(big.Int))
			return quotient, remainder.Sign() == 0
		}
		c4, whole4 := scale(integer.Term(16, e.i), 4)
		c6, whole6 := scale(integer.Term(32, e.j), 6)
		for b2 := int64(0); whole4 && whole6 && b2 < 12; b2++ {
			// 36^2 (4 x^3 + b2 x^2 + 2 b4 x + b6)
			F := []*big.Int{
				integer.Sum(integer.Term(3*b2*b2*b2), integer.Term(-9*b2, c4), integer.Term(-6, c6)),
				integer.Sum(integer.Term(108*b2*b2), integer.Term(-108, c4)),
				integer.Term(1296 * b2),
				integer.Term(5184),
			}
			if !yield(newForm(1, F)) {
				return
			}
		}
	}
}

// Jacobian returns -27 I and -27 J for the invariants of h^2 + 4f, in genus 1.
func (m *Model) Jacobian() (a, b *big.Rat) {
	// The model's quartic is scale^2 (h^2 + 4f). I has degree 2 in its coefficients, and J has degree 3.
	square := product(m.scale, m.scale)
	a = new(big.Rat).SetFrac(integer.Term(-27, m.elliptic.i), integer.Term(1, square, square))
	b = new(big.Rat).SetFrac(integer.Term(-27, m.elliptic.j), integer.Term(1, square, square, square))
	return a, b
}

// BadTrace returns a_p at a bad prime, in genus 1. If the j-invariant c4^3 / discriminant is integral at p,
// the reduction is additive. Otherwise the curve is the twist of a Tate curve by -c6.
func (m *Model) BadTrace(p *big.Int) int {
	e := m.elliptic
	if e.i.Sign() == 0 {
		return 0
	}
	ofC4, _ := integer.Valuation(integer.Term(16, e.i), p)
	ofDiscriminant, _ := integer.Valuation(e.discriminant, p)
	if 3*ofC4 >= ofDiscriminant {
		return 0
	}
	// c6 is not 0, since the j-invariant is not 1728. A ramified twist is additive.
	ofC6, unit := integer.Valuation(integer.Term(-32, e.j), p)
	if ofC6%2 == 1 {
		return 0
	}
	if p.Bit(0) == 1 {
		return big.Jacobi(unit, p)
	}
	traceByClassMod8 := [8]int{1: 1, 5: -1}
	return traceByClassMod8[new(big.Int).Mod(unit, big.NewInt(8)).Int64()]
}
