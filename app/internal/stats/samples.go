package stats

import (
	"math"
	"math/big"

	"lseries/app/internal/results"
)

// samplesPerLength sets how many rows are kept. The gap after a sample is its distance from the start of the range,
// over this number. So any start of the range has enough samples to fill a chart, and 2^40 has only about 30,000.
const samplesPerLength = 1500

// A Sample is what the charts against p need of one good row.
type Sample struct {
	P     uint64
	Trace float64
	// LogProduct is the logarithm of Birch and Swinnerton-Dyer's product of #J(F_p)/p^g, over all the good primes of the
	// range up to P.
	LogProduct float64
}

// A Sampler picks samples from rows that come in ascending order. It chooses them by p alone, so they have no bias.
type Sampler struct {
	From       uint64  // the start of the range
	Next       uint64  // the least prime that the next sample may have
	LogProduct float64 // over the rows so far
}

// Add takes the next row, which must have all its coefficients, and reports whether it is a sample.
func (s *Sampler) Add(row results.Row) (Sample, bool) {
	if row.Bad {
		return Sample{}, false
	}
	s.LogProduct += math.Log(normalisedOrder(&row))
	if row.P < s.Next {
		return Sample{}, false
	}
	s.Next = row.P + (row.P-s.From)/samplesPerLength
	return Sample{P: row.P, Trace: -coefficient(&row, 1), LogProduct: s.LogProduct}, true
}

// normalisedOrder returns L_p(1)/p^g. The functional equation gives a_(2g-i) = p^(g-i) a_i.
func normalisedOrder(row *results.Row) float64 {
	g := row.Columns()
	upper, lower, power := 1.0, 1.0, 1.0 // the terms of degree above g, over p^g, and the others
	for i := 1; i <= g; i++ {
		power *= float64(row.P)
		a := coefficient(row, i)
		lower += a
		if i < g {
			upper += a / power
		}
	}
	return upper + lower/power
}

func coefficient(row *results.Row, i int) float64 {
	if !row.Wide() {
		return float64(row.A(i))
	}
	a, _ := new(big.Float).SetInt(row.Big(i)).Float64()
	return a
}

// Samples are those of a range of primes, in ascending order.
type Samples struct {
	From, To uint64
	Letter   string // p, or q for the norm of a prime of a number field
	List     []Sample
}
