package order

import (
	"math"
	"sync"
)

// A spread is the median of a distribution and the mean distance from it. It
// says where a search looks first, and never what it answers.
type spread struct{ median, deviation float64 }

// spreadOfA1 is that of the normalised a1 under the Haar measure of USp(2g).
func spreadOfA1(genus int) spread {
	return spread{
		median:    0,
		deviation: [...]float64{1: 8 / (3 * math.Pi), 2: 4096 / (525 * math.Pi * math.Pi), 3: 0.7985}[genus],
	}
}

// spreadOfA2 is that of the normalised a2, given the normalised a1.
func spreadOfA2(genus int, a1 float64) spread {
	return a2Tables[genus]()[min(int(math.Abs(a1)*a1Bins), 6*a1Bins-1)]
}

// Bins to a unit of each coefficient.
const (
	a1Bins = 4
	a2Bins = 16
)

var a2Tables = [...]func() *[6 * a1Bins]spread{
	2: sync.OnceValue(func() *[6 * a1Bins]spread { return tabulateA2(2, 128) }),
	3: sync.OnceValue(func() *[6 * a1Bins]spread { return tabulateA2(3, 48) }),
}

// tabulateA2 integrates Weyl's formula on a grid of n angles: in x = 2 cos(angle),
// the density is the product of 4 - x^2 over the angles and (x - y)^2 over their pairs.
func tabulateA2(genus, n int) *[6 * a1Bins]spread {
	const least, most = -2, 15 // a2
	var mass [6 * a1Bins][(most - least) * a2Bins]float64
	grid, chosen := make([]float64, n), make([]float64, 0, genus)
	for i := range grid {
		grid[i] = 2 * math.Cos((float64(i)+0.5)*math.Pi/float64(n))
	}
	var integrate func(chosen, rest []float64, a1, a2, weight float64)
	integrate = func(chosen, rest []float64, a1, a2, weight float64) {
		if len(chosen) == genus {
			mass[int(math.Abs(a1)*a1Bins)][int((a2-least)*a2Bins)] += weight
			return
		}
		for i, x := range rest {
			w := weight * (4 - x*x)
			for _, y := range chosen {
				w *= (x - y) * (x - y)
			}
			integrate(append(chosen, x), rest[i+1:], a1+x, a2+a1*x, w)
		}
	}
	integrate(chosen, grid, 0, float64(genus), 1)

	var table [6 * a1Bins]spread
	for i := range table {
		median, deviation := medianAndDeviation(mass[i][:])
		table[i] = spread{median: least + (median+0.5)/a2Bins, deviation: (deviation + 0.5) / a2Bins}
	}
	return &table
}

// medianAndDeviation measures a histogram, in bins.
func medianAndDeviation(mass []float64) (median, deviation float64) {
	total := math.SmallestNonzeroFloat64
	for _, m := range mass {
		total += m
	}
	below := 0.0
	for _, m := range mass {
		below += m
		if below < total/2 {
			median++
		}
	}
	for i, m := range mass {
		deviation += math.Abs(float64(i)-median) * m / total
	}
	return median, deviation
}
