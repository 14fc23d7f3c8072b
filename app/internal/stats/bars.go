package stats

import (
	"math"
	"slices"

	"lseries/engine/satotate"
)

// Coarsen returns a histogram as it is drawn, with as many bars as the data support, up to maxBars. A point mass that
// chance explains is shared between the bins on its two sides, unless the prediction has a mass there too.
func Coarsen(d, predicted satotate.Distribution, maxBars int) satotate.Distribution {
	out := d
	out.Bins = slices.Clone(d.Bins)
	out.Masses = nil
	last := len(d.Bins) - 1
	for _, m := range d.Masses {
		if m.Chance && Share(predicted, m.At) == 0 {
			edge := edgeOf(d, m)
			out.Bins[max(edge-1, 0)] += m.Weight / 2
			out.Bins[min(edge, last)] += m.Weight / 2
		} else {
			out.Masses = append(out.Masses, m)
		}
	}
	return Regroup(out, barCount(out.Bins, maxBars))
}

// scottFactor is half the constant of Scott's rule, by which the bars for n values of standard deviation s should
// have the width 3.5 s / n^(1/3). Narrower bars suit these distributions, which have corners.
const scottFactor = 1.7

// barCounts are the numbers of bars that a histogram may have. Each divides its 240 bins.
var barCounts = []int{16, 24, 40, 48, 60, 80, 120}

func barCount(bins []float64, maxBars int) int {
	var n, sum, squares float64
	for i, weight := range bins {
		n += weight
		sum += weight * float64(i)
		squares += weight * float64(i*i)
	}
	deviation := math.Sqrt(squares/n - sum*sum/n/n)
	minWidth := scottFactor * deviation / math.Cbrt(n) // in bins
	bars := barCounts[0]
	for _, count := range barCounts {
		if count <= maxBars && float64(len(bins)/count) >= minWidth {
			bars = count
		}
	}
	return bars
}

// edgeOf returns the index of the bin whose lower edge is nearest to a mass. For the upper end it is len(d.Bins).
func edgeOf(d satotate.Distribution, m satotate.Mass) int {
	return int(math.Round((m.At - d.From) / (d.To - d.From) * float64(len(d.Bins))))
}

// Regroup joins the bins into that many, which should divide their number.
func Regroup(d satotate.Distribution, bins int) satotate.Distribution {
	joined := make([]float64, bins)
	for i, weight := range d.Bins {
		joined[i*bins/len(d.Bins)] += weight
	}
	d.Bins = joined
	return d
}

// Counts returns the bins of a histogram with each mass added to the bin above it, or to the last.
func Counts(d satotate.Distribution) []float64 {
	counts := append([]float64(nil), d.Bins...)
	for _, m := range d.Masses {
		counts[min(edgeOf(d, m), len(counts)-1)] += m.Weight
	}
	return counts
}
