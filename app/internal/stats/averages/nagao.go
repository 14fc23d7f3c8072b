package averages

import (
	"math"
	"strconv"

	"lseries/engine"
)

// NagaoCaveat must stand beside any Mestre-Nagao sums.
const NagaoCaveat = "The Mestre–Nagao sum of an elliptic curve of rank r is expected to be near r − 1/2. " +
	"That link is conjectural, and the sum converges slowly: it proves nothing about the rank."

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
