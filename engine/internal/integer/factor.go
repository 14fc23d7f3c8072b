package integer

import (
	"context"
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/primes"
)

const (
	trialBound = 1 << 14
	// maxTestedBits keeps a test for primality to a fraction of a second.
	maxTestedBits = 4096
)

// The fitted time of a step of Pollard's method. No benchmark renews it. It decides when a search
// gives up, so a change alters which discriminants are factored within a time limit.
const (
	rhoStepSeconds  = 5e-7 // for a short modulus
	rhoDoublingBits = 400  // the length at which a step takes twice as long
	rhoExponent     = 1.8  // the growth with the length
)

// Primes returns the prime divisors of a nonzero n that it finds in about the given
// seconds, ascending, and a number whose prime divisors are all the others.
// A hint is any integer that may share a divisor with n. Past 2^64, a prime is
// a number that passes the Baillie-PSW test.
func Primes(ctx context.Context, n *big.Int, hints []*big.Int, seconds float64) (found []*big.Int, rest *big.Int) {
	n = new(big.Int).Abs(n)
	rest = big.NewInt(1)
	if !n.IsUint64() {
		for _, q := range primes.NewSieve(trialBound).Append(nil, 2, trialBound) {
			p := new(big.Int).SetUint64(q)
			if v, cofactor := Valuation(n, p); v > 0 {
				found = append(found, p)
				n = cofactor
			}
		}
	}
	for pieces := []*big.Int{n}; len(pieces) > 0; {
		n = pieces[len(pieces)-1]
		pieces = pieces[:len(pieces)-1]
		for _, p := range found {
			_, n = Valuation(n, p)
		}
		if n.IsUint64() {
			for _, power := range primes.Factor(n.Uint64()) {
				found = append(found, new(big.Int).SetUint64(power.Prime))
			}
			continue
		}
		d := easyDivisor(n, hints)
		if d == nil && n.BitLen() <= maxTestedBits && n.ProbablyPrime(0) {
			found = append(found, n)
			continue
		}
		if d == nil {
			d = rho(ctx, n, &seconds)
		}
		if d == nil {
			rest.Mul(rest, n)
			continue
		}
		_, n = Valuation(n, d)
		pieces = append(pieces, n, d)
	}
	for _, p := range found {
		_, rest = Valuation(rest, p)
	}
	slices.SortFunc(found, (*big.Int).Cmp)
	return found, rest
}

// easyDivisor returns a proper divisor of n that a hint or a root gives, or nil.
// A discriminant that is not minimal holds high powers.
func easyDivisor(n *big.Int, hints []*big.Int) *big.Int {
	for _, hint := range hints {
		if d := new(big.Int).GCD(nil, nil, n, hint); d.BitLen() > 1 && d.Cmp(n) < 0 {
			return d
		}
	}
	if n.BitLen() > 16*maxTestedBits {
		return nil
	}
	for _, k := range []int64{2, 3, 5, 7, 11, 13} {
		if r := root(n, k); new(big.Int).Exp(r, big.NewInt(k), nil).Cmp(n) == 0 {
			return r
		}
	}
	return nil
}

// root returns the floor of the k-th root, by Newton's method from above.
func root(n *big.Int, k int64) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint(int64(n.BitLen())/k+1))
	for {
		y := new(big.Int).Exp(x, big.NewInt(k-1), nil)
		y.Quo(y.Add(y.Quo(n, y), Term(k-1, x)), big.NewInt(k))
		if y.Cmp(x) >= 0 {
			return x
		}
		x = y
	}
}

// rho returns a proper divisor by Pollard's method with Brent's cycle search,
// or nil when the seconds are spent. It charges for steps and reads no clock, so runs repeat.
func rho(ctx context.Context, n *big.Int, seconds *float64) *big.Int {
	const batch = 64 // steps that share a gcd
	cost := batch * rhoStepSeconds * (1 + math.Pow(float64(n.BitLen())/rhoDoublingBits, rhoExponent))
	var wide, quotient, difference, d big.Int
	for c := big.NewInt(1); ; c.Add(c, big.NewInt(1)) {
		x, anchor := big.NewInt(2), big.NewInt(2)
		step := func() *big.Int {
			quotient.QuoRem(wide.Add(wide.Mul(x, x), c), n, x)
			return difference.Sub(x, anchor)
		}
		for round := 1; ; round++ {
			*seconds -= cost
			if *seconds < 0 || ctx.Err() != nil {
				return nil
			}
			start := new(big.Int).Set(x)
			product := big.NewInt(1)
			for range batch {
				quotient.QuoRem(wide.Mul(product, step()), n, product)
			}
			if d.GCD(nil, nil, product, n).BitLen() > 1 {
				x = start
				break
			}
			if round&(round-1) == 0 {
				anchor.Set(x)
			}
		}
		for d.SetInt64(1); d.BitLen() == 1; {
			d.GCD(nil, nil, step(), n)
		}
		if d.Cmp(n) < 0 {
			return &d
		}
	}
}
