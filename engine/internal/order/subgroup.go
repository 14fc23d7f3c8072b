package order

import (
	"math/big"

	"lseries/engine/internal/abelian"
	"lseries/engine/internal/jacobian"
	"lseries/engine/internal/primes"
)

// When the exponent of the group divides several candidates, no element tells
// them apart. The order of a subgroup does (Kedlaya and Sutherland, Proposition 1). It
// is built one prime at a time, the cheap ones first.

// A subgroup is the part of one side whose structure is known.
type subgroup struct {
	tried  bool    // some element of this side has been through keepKilling
	budget float64 // the largest discrete logarithm to attempt; it grows with each element
	sylows map[uint64]*sylow
}

const firstBudget = 64

type sylow = abelian.Sylow[jacobian.Divisor]

// grow adds an element to the subgroup and keeps the candidates that its order
// divides. It reports false if some candidate does not even kill the element.
func (t *task) grow(c *candidates, s side, element jacobian.Divisor, enough int64) bool {
	g := t.groups[s]
	h := &t.subgroups[s]
	exponent := t.commonDivisor(c, s)
	if killed := g.Mul(element, exponent); !killed.IsZero() {
		return false
	}
	if !exponent.IsUint64() {
		return true
	}
	if h.sylows == nil {
		h.sylows = map[uint64]*sylow{}
	}
	h.budget = min(max(4*h.budget, firstBudget), abelian.MaxCost)
	for _, power := range primes.Factor(exponent.Uint64()) {
		y := h.sylows[power.Prime]
		if y == nil {
			y = abelian.NewSylow(g, power.Prime)
			h.sylows[power.Prime] = y
		}
		part := y.Power(power.Exponent)
		if c.count() <= enough || y.Cost() > h.budget || !t.anyMultiple(c, s, y.Power(power.Exponent+1)) {
			continue
		}
		y.Add(g.Mul(element, new(big.Int).Quo(exponent, part)))
		if order := y.Order(); order.IsUint64() {
			t.keepCongruent(c, s, 0, order.Uint64())
		}
	}
	return true
}

func (w weil) anyMultiple(c *candidates, s side, of *big.Int) bool {
	if !of.IsUint64() {
		return false
	}
	multiples := *c
	w.keepCongruent(&multiples, s, 0, of.Uint64())
	return len(multiples.lines) > 0
}
