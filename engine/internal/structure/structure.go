// Package structure finds the invariants of the group J(F_q), given its L-polynomial.
//
// The order is L(1). A Sylow subgroup for l is cyclic unless 1 is a double root of L mod l, so only a few small primes
// need work. Algebra settles some of them, and package abelian builds a basis for the rest. Every answer is proved.
package structure

import (
	"context"
	"math/big"
	"math/rand/v2"

	"lseries/engine/internal/abelian"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/jacobian"
	"lseries/engine/internal/primes"
	"lseries/engine/weil"
)

// A Problem is a smooth curve over a finite field, and its L-polynomial.
type Problem struct {
	Curve gf.Curve
	L     weil.Poly

	Invariants []*big.Int // the answer: each divides the next, and none is 1
	Settled    bool
}

// A Solver holds the buffers that problems reuse. The zero value is ready.
type Solver struct{ scheduler jacobian.Scheduler }

// lanesFrom is the prime from which package jacobian serves. Its random elements are sums of rational points, and
// past 500 those generate the group.
const lanesFrom = 500

// Solve settles what it can, and gives up when ctx ends. The seed chooses the elements.
func (s *Solver) Solve(ctx context.Context, problems []Problem, seed uint64) {
	s.scheduler.Each(len(problems), func(i int, coroutine *jacobian.Coroutine) {
		problem := &problems[i]
		k := problem.Curve.Field
		order := problem.L.Order()
		parts := suspects(problem.L, k.Size)
		random := rand.NewPCG(seed, k.Size)
		switch {
		case !hasOpen(parts):
			problem.Settled = true
		case k.Degree == 1 && k.P >= lanesFrom:
			group := coroutine.NewGroup(fp.New(k.P), problem.Curve.CompletedSquare().ToPrime(), false)
			problem.Settled = settle(ctx, group, order, parts, random)
		default:
			problem.Settled = settle(ctx, fqcurve.NewJacobian(problem.Curve), order, parts, random)
		}
		problem.Invariants = abelian.Invariants(order, parts)
	})
}

func hasOpen(parts []abelian.Part) bool {
	for _, part := range parts {
		if part.Depths == nil {
			return true
		}
	}
	return false
}

func settle[E comparable](
	ctx context.Context, g abelian.Group[E], order *big.Int, parts []abelian.Part, random *rand.PCG,
) bool {
	for i := range parts {
		if parts[i].Depths == nil && !abelian.Settle(ctx, g, order, &parts[i], random) {
			return false
		}
	}
	return true
}

// algebraFrom is the prime from which it pays to factor L before any basis is built.
const algebraFrom = 20

// suspects returns the Sylow subgroups that may not be cyclic, with the depths of those that algebra settles.
//
// With L(T) = T^g h(qT + 1/T), the derivative is L'(1) = g L(1) + (q - 1) h'(q + 1). Within the engine's limits each
// of those two factors fits a word.
func suspects(l weil.Poly, q uint64) (parts []abelian.Part) {
	coefficients := l.Coefficients()
	order, slope := valueAndSlope(coefficients)
	below := new(big.Int).SetUint64(q - 1)
	slope.Sub(slope, integer.Term(int64(len(coefficients)/2), order))
	slope.Quo(slope, below)
	seen := map[uint64]bool{}
	for _, factor := range []*big.Int{below, slope} {
		common := new(big.Int).GCD(nil, nil, order, factor)
		for _, power := range primes.Factor(common.Uint64()) {
			part := abelian.Part{Prime: power.Prime}
			part.Length, _ = integer.Valuation(order, new(big.Int).SetUint64(part.Prime))
			if part.Length < 2 || seen[part.Prime] {
				continue
			}
			seen[part.Prime] = true
			if part.Prime >= algebraFrom {
				part.Depths = depthsFromFrobenius(l, part)
			}
			parts = append(parts, part)
		}
	}
	return parts
}

// depthsFromFrobenius settles the large primes that come from a repeated factor of the Jacobian, or returns nil.
//
// Frobenius is semisimple, so the squarefree part mu of L gives its minimal polynomial, and mu(1) kills the group.
// Let l^k be the power of l in mu(1). If k = 1 the Sylow subgroup has exponent l. If 1 is a simple root of mu mod l,
// Frobenius acts as a scalar on that part of the Tate module, and every cyclic factor has order l^k.
func depthsFromFrobenius(l weil.Poly, part abelian.Part) (depths []int) {
	value, slope := big.NewInt(1), new(big.Int)
	for _, factor := range l.Factors() {
		v, s := valueAndSlope(factor.Coefficients)
		slope = integer.Sum(integer.Term(1, slope, v), integer.Term(1, value, s))
		value.Mul(value, v)
	}
	prime := new(big.Int).SetUint64(part.Prime)
	k, _ := integer.Valuation(value, prime)
	if k > 1 && slope.Mod(slope, prime).Sign() == 0 {
		return nil
	}
	for range part.Length / k {
		depths = append(depths, k)
	}
	return depths
}

// valueAndSlope returns the values of a polynomial and its derivative at 1.
func valueAndSlope(ascending []*big.Int) (value, slope *big.Int) {
	value, slope = new(big.Int), new(big.Int)
	for i := len(ascending) - 1; i >= 0; i-- {
		slope.Add(slope, value)
		value.Add(value, ascending[i])
	}
	return value, slope
}
