package stats

import (
	"math"

	"lseries/engine/satotate"
)

// Coarsen returns a histogram as it is drawn: in as many bars as the data support, up to most, and
// with the masses that chance explains put into the bars, unless they are predicted.
func Coarsen(d, predicted satotate.Distribution, most int) satotate.Distribution {
	out := d
	out.Bins, out.Masses = append([]float64(nil), d.Bins...), nil
	last := len(d.Bins) - 1
	for _, m := range d.Masses {
		if edge := edgeOf(d, m); m.Chance && Share(predicted, m.At) == 0 {
			out.Bins[max(edge-1, 0)] += m.Weight / 2
			out.Bins[min(edge, last)] += m.Weight / 2
		} else {
			out.Masses = append(out.Masses, m)
		}
	}
	var n, sum, squares float64
	for i, weight := range out.Bins {
		n, sum, squares = n+weight, sum+weight*float64(i), squares+weight*float64(i*i)
	}
	// Scott's rule, with bars half as wide, since the shapes have corners.
	width, bars := 1.7*math.Sqrt(squares/n-sum*sum/n/n)/math.Cbrt(n), 16
	for _, count := range []int{24, 40, 48, 60, 80, 120} {
		if count <= most && float64(len(d.Bins)/count) >= width {
			bars = count
		}
	}
	return Regroup(out, bars)
}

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
