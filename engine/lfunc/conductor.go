package lfunc

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/integer"
	"lseries/engine/internal/local"
)

// factoringShare is the part of the time limit that factoring may take.
const factoringShare = 0.25

// An oddPart is the odd part of the conductor.
type oddPart struct {
	value   *big.Int
	factors []Factor // with exponents only
	// unfactored, unless nil, says why value may lack some primes.
	unfactored *LimitError
}

// oddPart examines the odd primes of the supplied conductor, or else of the discriminant.
func (l *LFunction) oddPart(ctx context.Context) (odd oddPart, err error) {
	odd.value = big.NewInt(1)
	var primes []*big.Int
	primes, odd.unfactored = l.candidatePrimes(ctx)
	for _, p := range primes {
		if p.Bit(0) == 0 {
			continue
		}
		r, err := local.At(ctx, l.model, p)
		if err != nil {
			return odd, err
		}
		if err := l.checkExponent(p, r.Exponent); err != nil {
			return odd, err
		}
		if r.Exponent > 0 {
			odd.factors = append(odd.factors, Factor{P: p, Reduction: Bad, Status: Unknown, Exponent: r.Exponent})
			odd.value.Mul(odd.value, new(big.Int).Exp(p, big.NewInt(int64(r.Exponent)), nil))
		}
	}
	return odd, ctx.Err()
}

// checkExponent refuses a supplied conductor that contradicts a proved exponent.
func (l *LFunction) checkExponent(p *big.Int, exponent int) error {
	if n := l.options.Conductor; n != nil {
		if v, _ := integer.Valuation(n, p); v != exponent {
			return refuse("conductor", "the exponent of %s in the conductor is proved to be %d, not %d",
				abridged(p), exponent, v)
		}
	}
	return nil
}

// candidatePrimes returns the primes that may divide the conductor.
func (l *LFunction) candidatePrimes(ctx context.Context) (primes []*big.Int, unfactored *LimitError) {
	slowdown, _ := platform()
	seconds := factoringShare * l.options.Seconds / slowdown
	form := l.model.Form()
	n := l.options.Conductor
	name := "conductor"
	if n == nil {
		if need := discriminantSeconds(form); need > max(seconds, 0.01) {
			message := fmt.Sprintf("the discriminant is too long to factor: computing it would take about %s",
				duration(need*slowdown))
			return nil, &LimitError{Message: message, Unfactored: true}
		}
		n = l.model.Discriminant()
		name = "discriminant"
	}
	primes, rest := integer.Primes(ctx, n, slices.Concat(l.options.Divisors, form), seconds)
	if rest.BitLen() == 1 {
		return primes, nil
	}
	l.spent += factoringShare * l.options.Seconds
	// Pollard's method takes about as many steps as the square root of the least prime divisor.
	worst := "longer than anyone can wait"
	if rest.BitLen() < 220 {
		const secondsPerStep = 1e-6
		worst = "up to " + duration(secondsPerStep*math.Exp2(float64(rest.BitLen())/4))
	}
	message := fmt.Sprintf("the %s has the divisor %s, which was not factored in %s and may take %s",
		name, abridged(rest), duration(factoringShare*l.options.Seconds), worst)
	return primes, &LimitError{Message: message, Unfactored: true, number: rest}
}

// discriminantSeconds estimates the time to compute a discriminant: that of Karatsuba's products in
// the minors of a Bezout matrix. No benchmark renews its constants.
func discriminantSeconds(form []*big.Int) float64 {
	bits := 0
	for _, a := range form {
		bits = max(bits, a.BitLen())
	}
	const referenceBits, karatsubaExponent = 33000, 1.6
	genus := (len(form) - 2) / 2
	secondsAtReference := [...]float64{1: 0.01, 2: 0.6, 3: 5}[min(genus, 3)]
	// Elimination makes g^3 products of numbers that are g times as long.
	secondsAtReference *= math.Pow(max(float64(genus)/3, 1), 3+karatsubaExponent)
	return secondsAtReference * math.Pow(float64(bits)/referenceBits, karatsubaExponent)
}
