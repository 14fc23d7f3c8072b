// Package traces adds up the traces a_p = -a1 of a list of curves: over the curves of each group for a
// murmuration, and over the primes of each curve for its Mestre-Nagao sum.
package traces

import (
	"math"
	"slices"
	"strconv"

	"lseries/app/internal/stats/murmuration"
	"lseries/engine"
)

// AddMeans adds a block to the table, whose curves belong to the groups with the given indices. All the curves of a list
// must come with the same primes.
func AddMeans(t *murmuration.Table, block *engine.Block, groups []int) {
	if len(block.Primes) == 0 {
		return
	}
	first, found := slices.BinarySearch(t.Primes, block.Primes[0])
	if !found {
		t.Primes = append(t.Primes, block.Primes...)
	}
	members := map[int][]int{}
	for curve, group := range groups {
		members[group] = append(members[group], curve)
	}
	for group, curves := range members {
		g := &t.Groups[group]
		g.Good = append(g.Good, make([]int64, len(t.Primes)-len(g.Good))...)
		g.Traces = append(g.Traces, make([]int64, len(t.Primes)-len(g.Traces))...)
		for prime := range block.Primes {
			var good, traces int64
			for _, curve := range curves {
				if a1, ok := block.A1(curve, prime); ok {
					good++
					traces -= a1
				}
			}
			g.Good[first+prime] += good
			g.Traces[first+prime] += traces
		}
	}
}

// AddNagao adds a block's primes to the Mestre-Nagao sum of each of its curves. For a bound B that sum is
//
//	-(1/log B) times the sum over the good p <= B of a_p log(p)/p.
func AddNagao(sums []float64, block *engine.Block, bound uint64) {
	for prime, p := range block.Primes {
		weight := math.Log(float64(p)) / float64(p) / math.Log(float64(bound))
		for curve := range sums {
			if a1, good := block.A1(curve, prime); good {
				// The conversion keeps the product from being fused, so that all platforms round alike.
				sums[curve] += float64(weight * float64(a1))
			}
		}
	}
}

// Decimal returns a mean or a sum as it is printed.
func Decimal(x float64) string {
	const places = 8
	text := strconv.FormatFloat(x, 'f', places, 64)
	if zero := strconv.FormatFloat(0, 'f', places, 64); text == "-"+zero {
		return zero
	}
	return text
}
