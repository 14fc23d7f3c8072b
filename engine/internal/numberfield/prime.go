package numberfield

import (
	"math/big"

	"lseries/engine/internal/gf"
)

// Infinite is the valuation of 0.
const Infinite = 1 << 30

// A Prime is a prime ideal (p, g(a)) of Z[a] at which that order is maximal. So it is a prime of the field.
type Prime struct {
	Residues *gf.Field // F_p[a]/(g)

	field *Field
	p     *big.Int
	// cofactor is a lift of m/g mod p. Divided by p, it has valuation -1 here, and is integral elsewhere.
	cofactor Poly
}

// Factors returns the monic irreducible factors of the modulus mod p that have that degree.
func (k *Field) Factors(p uint64, degree int) []gf.Poly {
	return gf.Prime(p).Factors(k.Modulus.Reduce(p), degree)
}

// Prime returns the prime for one of the Factors. It returns nil if Z[a] is not maximal there, so that p divides its
// index in the ring of integers. That is decided by Dedekind's criterion.
func (k *Field) Prime(p uint64, factor gf.Poly) *Prime {
	prime := gf.Prime(p)
	cofactor := prime.Div(k.Modulus.Reduce(p), factor)
	P := &Prime{Residues: prime.Extend(factor), field: k, p: new(big.Int).SetUint64(p), cofactor: Lift(cofactor)}
	if isRepeated := len(prime.Mod(cofactor, factor)) == 0; isRepeated {
		if _, exact := k.Modulus.Mod(Lift(factor)).divided(new(big.Int).Mul(P.p, P.p)); exact {
			return nil
		}
	}
	return P
}

// Reduce returns the residue of an element of Z[a].
func (P *Prime) Reduce(a Poly) gf.Element {
	return P.Residues.Eval(a.Reduce(P.Residues.P), P.Residues.Generator())
}

// Lower divides an element of Z[a], whose residue is 0, by a fixed uniformiser.
func (P *Prime) Lower(a Poly) Poly {
	z, _ := P.field.Mul(a, P.cofactor).divided(P.p)
	return z
}

// Split returns the valuation v of an element of Z[a], and its residue after v calls of Lower.
func (P *Prime) Split(a Poly) (valuation int, unit gf.Element) {
	if a.IsZero() {
		return Infinite, 0
	}
	for ; P.Reduce(a) == 0; a = P.Lower(a) {
		valuation++
	}
	return valuation, P.Reduce(a)
}
