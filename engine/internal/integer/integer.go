// Package integer has valuations, formulas and factoring for integers of any length.
package integer

import "math/big"

// Valuation returns the v and rest with n = p^v rest and p not dividing rest,
// for n other than 0. It squares p, as v can be tens of thousands.
func Valuation(n, p *big.Int) (v int, rest *big.Int) {
	quotient, remainder := new(big.Int).QuoRem(n, p, new(big.Int))
	if remainder.Sign() != 0 {
		return 0, n
	}
	v, rest = Valuation(quotient, Term(1, p, p))
	quotient, remainder = new(big.Int).QuoRem(rest, p, remainder)
	if remainder.Sign() == 0 {
		return 2*v + 2, quotient
	}
	return 2*v + 1, rest
}

// Term returns k times the factors.
func Term(k int64, factors ...*big.Int) *big.Int {
	z := big.NewInt(k)
	for _, a := range factors {
		z.Mul(z, a)
	}
	return z
}

// Sum returns the sum of the terms.
func Sum(terms ...*big.Int) *big.Int {
	z := new(big.Int)
	for _, a := range terms {
		z.Add(z, a)
	}
	return z
}

// CommonDenominator returns the least common multiple of the denominators.
func CommonDenominator(numbers []*big.Rat) *big.Int {
	common := big.NewInt(1)
	for _, a := range numbers {
		shared := new(big.Int).GCD(nil, nil, common, a.Denom())
		common.Mul(common, new(big.Int).Quo(a.Denom(), shared))
	}
	return common
}

// Scaled returns the numbers times a common denominator, followed by zeros up to the length.
func Scaled(numbers []*big.Rat, denominator *big.Int, length int) []*big.Int {
	scaled := make([]*big.Int, length)
	for i := range scaled {
		scaled[i] = new(big.Int)
		if i < len(numbers) {
			scaled[i].Quo(denominator, numbers[i].Denom())
			scaled[i].Mul(scaled[i], numbers[i].Num())
		}
	}
	return scaled
}
