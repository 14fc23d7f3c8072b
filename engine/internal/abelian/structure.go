package abelian

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
)

// A Part is the Sylow subgroup for one prime. It is the product of cyclic groups of order Prime^Depths[i].
type Part struct {
	Prime  uint64
	Length int   // the order is Prime^Length
	Depths []int // descending; nil until they are known
}

// Settle finds the depths of a part of a group of the given order. They are proved, since they are those of a
// subgroup as large as the part. It reports false if that would take too long, or if ctx ends.
func Settle[E comparable](ctx context.Context, g Group[E], order *big.Int, part *Part, random *rand.PCG) bool {
	y := NewSylow(g, part.Prime)
	cofactor := new(big.Int).Quo(order, y.Power(part.Length))
	for round := 0; y.length() < part.Length; round++ {
		if round == maxElements || y.Cost() > MaxCost || ctx.Err() != nil {
			return false
		}
		// With a wrong order, Add would never end.
		element := g.Mul(g.Random(random), cofactor)
		if g.Mul(element, y.Power(part.Length)) != *new(E) {
			return false
		}
		y.Add(element)
	}
	for _, b := range y.basis {
		part.Depths = append(part.Depths, b.depth)
	}
	slices.Sort(part.Depths)
	slices.Reverse(part.Depths)
	return true
}

// Invariants returns the invariant factors of a group of the given order, each dividing the next and none 1.
// The Sylow subgroups other than the parts must be cyclic.
func Invariants(order *big.Int, parts []Part) []*big.Int {
	largest := new(big.Int).Set(order)
	invariants := []*big.Int{largest}
	for _, part := range parts {
		for i := 1; i < len(part.Depths); i++ {
			if i == len(invariants) {
				invariants = append(invariants, big.NewInt(1))
			}
			power := new(big.Int).SetUint64(part.Prime)
			power.Exp(power, big.NewInt(int64(part.Depths[i])), nil)
			invariants[i].Mul(invariants[i], power)
			largest.Quo(largest, power)
		}
	}
	if largest.BitLen() == 1 {
		return nil
	}
	slices.Reverse(invariants)
	return invariants
}
