package stats

import "math"

// SurveyBound is where the primes of a survey end. They put a typical member's second moment within
// about 0.03 of 1.
const SurveyBound = 1 << 14

// A Survey compares the curves y^2 + h(x)y = f(x) + k g(x) by a1 alone.
type Survey struct {
	Genus   int
	Members []Member // by k
}

// A Member holds sums over a curve's good primes. One with none is singular, or of another genus.
type Member struct {
	Primes, Zeros    float64 // Zeros have a1 = 0
	Squares, Fourths float64 // of a1/sqrt(p)
	Curve            string  // given for an exceptional member
}

// Add counts a good prime.
func (m *Member) Add(p uint64, a1 int64) {
	square := float64(a1*a1) / float64(p)
	m.Primes, m.Squares, m.Fourths = m.Primes+1, m.Squares+square, m.Fourths+square*square
	if a1 == 0 {
		m.Zeros++
	}
}

// Exceptional reports whether the member's group is plainly not USp(2g). Every other group has a
// second moment of at least 2, where USp(2g) has 1, or else a1 = 0 on at least 1/3 of its components.
// The thresholds lie between, by a margin that grows as the primes get fewer.
func (m Member) Exceptional() bool {
	margin := 4 / math.Sqrt(m.Primes)
	return m.Primes > 0 && (m.Squares/m.Primes > 1.3+2*margin || m.Zeros/m.Primes > 0.15+margin)
}
