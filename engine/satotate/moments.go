package satotate

import (
	"math"
	"math/bits"
)

const (
	// powers is the highest power of which there is a moment.
	powers = 12
	// unit stands for 1 in a sum. Each term is cut to a multiple of 1/unit.
	unit = 1 << 57
	// latestTerms is how many terms an int64 holds, with room for their rounding.
	latestTerms = 1<<63/unit - 1
)

// An int128 is a signed integer of 128 bits, which holds a sum over any number of primes.
type int128 struct{ low, high uint64 }

func (w *int128) merge(other int128) {
	var carry uint64
	w.low, carry = bits.Add64(w.low, other.low, 0)
	w.high += other.high + carry
}

// value undoes the scaling by unit.
func (w int128) value() float64 {
	// Taking the low word as signed avoids cancellation in a small negative sum.
	return (float64(int64(w.high+w.low>>63))*(1<<64) + float64(int64(w.low))) / unit
}

// powerSums holds the sums of u, u^2, ..., u^powers, for values |u| <= 1. The latest terms are
// summed in single words, which takes half the time.
type powerSums struct {
	earlier [powers]int128
	latest  [powers]int64
	terms   int // in latest
}

// add is unrolled, four powers at a time, so that the products do not wait for each other.
func (s *powerSums) add(u float64) {
	sums := &s.latest
	square := u * u
	fourth := square * square
	u1, u2 := u*unit, square*unit
	u3, u4 := u1*square, u2*square
	sums[0] += int64(u1)
	sums[1] += int64(u2)
	sums[2] += int64(u3)
	sums[3] += int64(u4)
	u1 = u1 * fourth
	u2 = u2 * fourth
	u3 = u3 * fourth
	u4 = u4 * fourth
	sums[4] += int64(u1)
	sums[5] += int64(u2)
	sums[6] += int64(u3)
	sums[7] += int64(u4)
	sums[8] += int64(u1 * fourth)
	sums[9] += int64(u2 * fourth)
	sums[10] += int64(u3 * fourth)
	sums[11] += int64(u4 * fourth)
	s.terms++
	if s.terms == latestTerms {
		*s = powerSums{earlier: s.totals()}
	}
}

func (s *powerSums) totals() [powers]int128 {
	totals := s.earlier
	for k, n := range &s.latest {
		totals[k].merge(int128{low: uint64(n), high: uint64(n >> 63)})
	}
	return totals
}

// A Moment is the mean of a power over the primes.
type Moment struct {
	Value float64
	// Error is the standard error of Value, were the primes independent draws. Past the sixth
	// power it is estimated from the histogram.
	Error float64
}

// Moments returns the moments of A1, A2 or A3, for the powers from 0 to 12. It returns nil if there are
// no primes, or if s does not have that coefficient.
func (s *Stats) Moments(q Quantity) []Moment {
	if int(q) >= s.columns || s.primes == 0 {
		return nil
	}
	n := float64(s.primes)
	_, scale := q.interval(s.options.Genus)
	moments := make([]Moment, powers+1)
	moments[0].Value = 1
	for k, sum := range s.sums[q].totals() {
		moments[k+1].Value = sum.value() / n * math.Pow(scale, float64(k+1))
	}
	binned := s.Histogram(q).moments(2 * powers)
	for k := 1; k <= powers; k++ {
		variance := binned[2*k] - binned[k]*binned[k]
		if 2*k <= powers {
			variance = moments[2*k].Value - moments[k].Value*moments[k].Value
		}
		moments[k].Error = math.Sqrt(max(variance, 0) / max(n-1, 1))
	}
	return moments
}
