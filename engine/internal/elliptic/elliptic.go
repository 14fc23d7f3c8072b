// Package elliptic finds a1 in genus 1 by baby steps and giant steps, with one
// prime in each lane.
//
// Neighbouring primes have nearly the same Hasse interval, so a batch searches
// the union of its intervals, and every lane does the same operations. The
// search covers the whole interval. If just one integer in it kills a point,
// that is the order of the group, with no factoring. A lane that meets a zero
// denominator or a second match is tried again later with another point, which
// half of the time lies on the twist.
//
// It serves the primes from [MinPrime] to 2^45, in about p^(1/4) additions each. Kedlaya and
// Sutherland, section 4, describe the search for one prime.
package elliptic

import (
	"math"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/match"
)

// MinPrime is the least prime served. Above 229 the curve or its twist has a
// point that decides the order (Mestre, Schoof).
const MinPrime = 233

// attempts is how many points a prime gets. Each fails about once in fifty.
const attempts = 6

// A Curve is y^2 = x^3 + A x + B over F_P, with A and B in [0, P).
type Curve struct {
	P    uint64
	A, B int64

	A1      int64 // #E(F_P) - P - 1, if Settled
	Settled bool  // false if the curve is singular or no point decided
}

// A Searcher holds the buffers that searches reuse. The zero value is ready.
type Searcher struct {
	field          lanes.Field
	a, b           lanes.Col
	babies, giants grid
	baby, giant    choice
	products       []lanes.Col
	table          match.Table
	swaps          lanes.Exponent
	slopes         []float64 // by curve: that of the cubic at its root, if it has just one
	shapes         map[int64]shape
	// The queues hold indices of curves. Pointers would keep the collector busy.
	queues [len(congruences)][]int
	retry  []int
}

// Solve settles what it can of curves whose primes ascend from MinPrime or more.
// The seed chooses the points.
func (s *Searcher) Solve(curves []Curve, seed uint64) {
	s.sortByTwoTorsion(curves)
	for i, queue := range s.queues {
		s.searchAll(curves, queue, congruences[i], seed, 0)
	}
	s.retry = s.retry[:0]
	for i := range curves {
		if c := &curves[i]; !c.Settled && !c.singular() {
			s.retry = append(s.retry, i)
		}
	}
	for attempt := 1; attempt < attempts; attempt++ {
		s.searchAll(curves, s.retry, congruences[unknown], seed, attempt)
		s.retry = slices.DeleteFunc(s.retry, func(i int) bool { return curves[i].Settled })
	}
}

func (c *Curve) singular() bool {
	f := fp.New(c.P)
	return f.FromInt(4*f.Mul(c.A, f.Mul(c.A, c.A))+27*f.Mul(c.B, c.B)) == 0
}

// searchAll cuts the queue into batches. Primes that lie far apart would make
// each other's search long, so they go into different ones.
func (s *Searcher) searchAll(curves []Curve, queue []int, congruence congruence, seed uint64, attempt int) {
	var batch [lanes.Width]*Curve
	for len(queue) > 0 {
		first := curves[queue[0]].P
		limit := first + 4*uint64(hasseBound(first))
		n := 0
		for ; n < min(len(queue), lanes.Width) && curves[queue[n]].P <= limit; n++ {
			batch[n] = &curves[queue[n]]
		}
		s.search(batch[:n], congruence, seed, attempt)
		queue = queue[n:]
	}
}

// load puts the curves in the lanes.
func (s *Searcher) load(batch []*Curve) {
	var primes [lanes.Width]uint64
	for i, c := range batch {
		f := fp.Field{P: int64(c.P)}
		primes[i] = c.P
		s.a[i] = float64(f.Centre(c.A))
		s.b[i] = float64(f.Centre(c.B))
	}
	s.field.Set(primes[:len(batch)])
}

// hasseBound returns the largest possible |a1|. The square root of a float below 2^52 never rounds
// up to an integer.
func hasseBound(p uint64) int64 { return int64(math.Sqrt(float64(int64(4 * p)))) }
