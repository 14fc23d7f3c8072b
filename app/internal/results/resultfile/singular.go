package resultfile

// A prime is singular here if the equation, as it was written, does not reduce to a smooth one. Every bad prime
// is singular. But the curve may be good at a singular prime, by a better equation. The engine finds that
// equation and smalljac does not, so their files differ at such primes.

import (
	"math/big"
	"slices"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

// singularPrimes finds the singular primes of one equation. The zero value is ready.
type singularPrimes struct {
	product                *big.Int // they are its prime factors
	p, quotient, remainder big.Int
}

func (s *singularPrimes) has(c *curve.Curve, p uint64) bool {
	if s.product == nil {
		s.product = new(big.Int).Set(c.Discriminant().Num())
		for _, coefficient := range slices.Concat(c.Coefficients()) {
			s.product.Mul(s.product, coefficient.Denom())
		}
	}
	s.quotient.QuoRem(s.product, s.p.SetUint64(p), &s.remainder)
	return s.remainder.Sign() == 0
}

// smalljacPassesOver reports whether smalljac may have written p,? or no row at all.
func (s *scan) smalljacPassesOver(p uint64) bool {
	return s.Format == format.LPData && s.singular.has(s.Curve, p)
}

// smalljacWrites reports whether a row that is not the curve's is what an lpdata file has at its prime.
func (s *scan) smalljacWrites(row, want results.Row) bool {
	if row == want || !s.smalljacPassesOver(row.P) {
		return false
	}
	if row.Bad {
		s.noteComputed(row.P)
		return true
	}
	if s.Curve.AInvariants() == nil {
		return false
	}
	// For a Weierstrass equation, the row of a bad prime has minus the trace.
	if want.Bad && row.A(1) == -int64(engine.BadTrace(s.Curve, row.P)) {
		return true
	}
	// smalljac takes that trace from y^2 = x^3 - 27 c4 x - 54 c6. It gets 0 wherever this has a cusp.
	a, _ := engine.Jacobian(s.Curve)
	hasCusp := row.P == 2 || new(big.Int).Rem(a.Num(), new(big.Int).SetUint64(row.P)).Sign() == 0
	if !hasCusp || row.A(1) != 0 {
		return false
	}
	if !want.Bad {
		s.noteComputed(row.P)
	}
	return true
}

func (s *scan) noteComputed(p uint64) {
	s.note("The equation is singular at %d, where smalljac has no value, but the curve is good there. "+
		"That row was computed.", p)
}
