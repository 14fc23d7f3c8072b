// Package trace finds whole L-polynomials in any genus by Harvey's trace formula (arXiv:1402.3439).
//
// Take y^2 = f(x) over F_p, and q = p^r. At a (q-1)-th root of unity x, let u be the norm of f(x) to the power
// (p-1)/2. It is congruent mod p to the quadratic character of f(x). A polynomial in u with odd powers u^s
// gives that character mod p^N. Dwork's formula sums each u^s over all x: that is q - 1 times the trace of
// the r-th power of the matrix
//
//	A[i][j] = the coefficient of x^(pi - j) in f^n,   n = s(p-1)/2.
//
// So the point counts over F_p, ..., F_(p^g) are known mod p^N, and the Weil bounds fix them once N is near g/2 + 1.
//
// The coefficients of f^n obey a linear recurrence. A small prime takes its steps one by one. A large one
// jumps over most of them in about sqrt(p) operations, by the method of Bostan, Gaudry and Schost.
// It serves every odd p below [MaxPrime].
package trace

import (
	"context"
	"math"
	"math/big"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/ntt"
)

// MaxPrime keeps a product of two limbs below 2^50.
const MaxPrime = maxBase

// JumpsFrom is the p from which jumps are faster than single steps. BenchmarkCoefficients renews it.
const JumpsFrom = 1 << 15

// A Solver holds the buffers that primes reuse. The zero value is ready.
type Solver struct {
	multiplier ntt.Multiplier
}

// Precision returns the least N for which p^N is more than the range of the point counts over F_(p^k).
func Precision(p float64, genus, k int) int {
	// The margin is far above the error of the logarithms.
	return int(math.Log(4.001*float64(genus))/math.Log(p)+float64(k)/2) + 1
}

// Coefficients returns a1, ..., ak for the smooth curve y^2 = f(x). It returns nil if ctx ends first, or if the
// counts break the Weil bounds, which they do only if f is not smooth.
func (s *Solver) Coefficients(ctx context.Context, field fp.Field, f fp.Poly, k int) []*big.Int {
	return s.coefficients(ctx, field, f, k, field.P >= JumpsFrom)
}

func (s *Solver) coefficients(ctx context.Context, field fp.Field, f fp.Poly, k int, jumps bool) []*big.Int {
	genus := (f.Degree() - 1) / 2
	precision := Precision(float64(field.P), genus, k)
	p := big.NewInt(field.P)
	modulus := new(big.Int).Exp(p, big.NewInt(int64(precision)), nil)

	// The recurrence needs f = x^e (1 + ...), and jumps need e = 0. Dividing by a constant twists the curve.
	for i := int64(0); i < field.P && f.C[0] == 0; i++ {
		f = field.Translate(f, 1)
	}
	lowest := f.C[0]
	if lowest == 0 {
		lowest = f.C[1]
	}
	f = field.Scale(f, field.Inv(lowest))

	sums := make([]big.Int, k)
	for _, term := range characterPolynomial(field.P, precision, modulus) {
		matrix, r := s.matrix(ctx, field, &f, term.power, precision, jumps)
		if ctx.Err() != nil {
			return nil
		}
		for i, trace := range r.traces(ctx, matrix, k) {
			sums[i].Add(&sums[i], trace.Mul(trace, term.coefficient))
		}
	}

	excesses := make([]*big.Int, k)
	q := big.NewInt(1)
	for i := range excesses {
		q.Mul(q, p)
		toPower := func(character int64) int64 { return [2]int64{character, character * character}[i%2] }
		excess := sums[i].Mul(&sums[i], new(big.Int).Sub(q, big.NewInt(1)))
		// The roots of unity leave out 0 and infinity.
		excess.Add(excess, big.NewInt(toPower(field.Legendre(f.C[0]))+toPower(field.Legendre(f.C[2*genus+2]))))
		excess.Mul(excess, big.NewInt(toPower(field.Legendre(lowest))))
		excesses[i] = centred(excess, modulus)
		if ctx.Err() != nil || !withinWeilBound(excesses[i], q, genus) {
			return nil
		}
	}
	return FromExcesses(excesses)
}

func centred(x, modulus *big.Int) *big.Int {
	half := new(big.Int).Rsh(modulus, 1)
	return x.Sub(x.Mod(x.Add(x, half), modulus), half)
}

func withinWeilBound(excess, q *big.Int, genus int) bool {
	square := new(big.Int).Mul(excess, excess)
	return square.Cmp(new(big.Int).Mul(q, big.NewInt(int64(4*genus*genus)))) <= 0
}

// FromExcesses returns a1, a2 and so on by Newton's identities, from the numbers #C(F_q) - q - 1 for
// q = p, p^2 and so on. It returns nil if one is no integer.
func FromExcesses(excesses []*big.Int) (a []*big.Int) {
	for k, excess := range excesses {
		sum := new(big.Int).Set(excess)
		for j := range k {
			sum.Add(sum, new(big.Int).Mul(a[j], excesses[k-1-j]))
		}
		if _, remainder := sum.QuoRem(sum, big.NewInt(int64(k+1)), new(big.Int)); remainder.Sign() != 0 {
			return nil
		}
		a = append(a, sum)
	}
	return a
}

// A term is a coefficient times a power of u.
type term struct {
	power       int64
	coefficient *big.Int
}

// FirstPower returns the least power of u that is used. Where f(x) is 0 mod p, u is a multiple of p^((p-1)/2), and
// this power of it must vanish mod p^N.
func FirstPower(p int64, precision int) int64 { return (int64(precision)+p/2-1)/(p/2) | 1 }

// characterPolynomial returns u^t (u^2)^(-t/2), where the second factor is a binomial series in u^2 - 1.
// If u is 1 or -1 mod p, the terms of that series from the N-th on vanish, and the value is 1 or -1.
func characterPolynomial(p int64, precision int, modulus *big.Int) []term {
	first := FirstPower(p, precision)
	coefficients := make([]big.Rat, precision)
	binomial := big.NewRat(1, 1) // -t/2 choose k
	for k := range int64(precision) {
		for j := range k + 1 {
			part := new(big.Rat).SetInt(new(big.Int).Binomial(k, j))
			part.Mul(part, big.NewRat(1-(k-j)%2*2, 1))
			coefficients[j].Add(&coefficients[j], part.Mul(part, binomial))
		}
		binomial.Mul(binomial, big.NewRat(-first-2*k, 2*(k+1)))
	}
	terms := make([]term, precision)
	for j := range terms {
		// The denominators are powers of 2.
		c := new(big.Int).ModInverse(coefficients[j].Denom(), modulus)
		terms[j] = term{power: first + 2*int64(j), coefficient: c.Mul(c, coefficients[j].Num())}
	}
	return terms
}

// matrix returns A for one power s, and the ring of its entries, which are right mod p^N.
func (s *Solver) matrix(
	ctx context.Context, field fp.Field, f *fp.Poly, power int64, precision int, jumps bool,
) (matrix, *ring) {
	p := field.P
	size := f.Degree()*int(power)/2 + 1
	// The recurrence divides by its index k, but its errors do not add up. The series that it computes solves
	// f h' = n f' h up to a multiple E of the modulus. So it is f^n times 1 plus the integral of E/f^(n+1), and an
	// integral loses only as many digits as the most that one k has.
	for reach := p; reach <= p*int64(size-1); reach *= p {
		precision++
	}
	r := newRing(p, precision)
	exponent := power * (p / 2)
	h := newSeries(r, field, f, exponent, size)
	var periods *periods
	if jumps && h.shift == 0 {
		periods = newPeriods(ctx, &s.multiplier, h, size)
	}
	a := r.newMatrix(size)
	for i := range size {
		if periods != nil && i > 0 && ctx.Err() == nil {
			h.jump(periods.next(ctx), periods.steps)
		}
		last := p*int64(i) - h.shift
		h.advance(ctx, last)
		for j := 0; j < size && last >= 0 && ctx.Err() == nil; j++ {
			h.read(r.entry(a, i*size+j), j)
		}
	}
	return a, r
}
