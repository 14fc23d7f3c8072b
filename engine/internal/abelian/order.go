package abelian

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"lseries/engine/internal/primes"
)

// maxElements bounds the random elements drawn. Six generate any Jacobian of genus up to 3, but in the smallest
// fields the elements are far from uniform.
const maxElements = 400

// A Progression is the positive integers First, First + Step, and so on up to Last.
type Progression struct{ First, Step, Last int64 }

func (c Progression) count() int64 {
	if c.First > c.Last {
		return 0
	}
	return (c.Last-c.First)/c.Step + 1
}

// multiplesOf returns the terms that d divides.
func (c Progression) multiplesOf(d *big.Int) Progression {
	inverse := new(big.Int)
	common := new(big.Int).GCD(inverse, nil, big.NewInt(c.Step), d)
	period := new(big.Int).Quo(d, common)
	t, remainder := new(big.Int).QuoRem(big.NewInt(-c.First), common, new(big.Int))
	t.Mod(t.Mul(t, inverse), period)
	n := big.NewInt(c.count())
	if remainder.Sign() != 0 || t.Cmp(n) >= 0 {
		return Progression{First: 1, Step: 1, Last: 0}
	}
	if period.Cmp(n) > 0 {
		period = n
	}
	return Progression{First: c.First + t.Int64()*c.Step, Step: c.Step * period.Int64(), Last: c.Last}
}

// Order returns the order of a group, which must be among the candidates. It builds a subgroup until the order of
// that divides only one of them. It reports false if that does not happen, or if ctx ends.
func Order[E comparable](ctx context.Context, g Group[E], c Progression, random *rand.PCG) (int64, bool) {
	sylows := map[uint64]*Sylow[E]{}
	budget := 16.0 // cheap discrete logarithms come first, since they are often enough
	for round := 0; c.count() > 1 && round < maxElements; round++ {
		element := g.Random(random)
		multiple, found := killer(ctx, g, element, c)
		if !found {
			return 0, false
		}
		for _, power := range slices.Backward(primes.Factor(uint64(multiple))) {
			if sylows[power.Prime] == nil {
				sylows[power.Prime] = NewSylow(g, power.Prime)
			}
			y := sylows[power.Prime]
			mayGrow := c.multiplesOf(y.Power(y.length()+1)).count() > 0
			if c.count() > 1 && mayGrow && y.Cost() <= budget {
				y.Add(g.Mul(element, big.NewInt(multiple/y.Power(power.Exponent).Int64())))
				c = c.multiplesOf(y.Order())
			}
		}
		budget = min(2*budget, MaxCost)
	}
	return c.First, c.count() == 1
}

// killer returns a positive term of the progression, or one a little past its end, that kills the element.
// It takes baby steps and giant steps.
func killer[E comparable](ctx context.Context, g Group[E], element E, c Progression) (multiple int64, found bool) {
	reach := int64(math.Sqrt(float64(c.count()/2))) + 1
	step := g.Mul(element, big.NewInt(c.Step))
	back := g.Mul(step, big.NewInt(-1))
	babies := make(map[E]int64, reach)
	var baby E
	for j := int64(0); j < reach && ctx.Err() == nil; j++ {
		babies[baby] = j
		baby = g.Add(baby, back)
	}
	stride := g.Mul(baby, big.NewInt(-1))
	giant := g.Mul(element, big.NewInt(c.First))
	for t := int64(0); t < c.count() && ctx.Err() == nil; t += reach {
		if j, found := babies[giant]; found {
			return c.First + (t+j)*c.Step, true
		}
		giant = g.Add(giant, stride)
	}
	return 0, false
}
