// Package genus2 finds a2 in genus 2 once a1 is known, by baby steps and giant steps with one curve in
// each lane. It is to package order what package elliptic is in genus 1: a short cut for the common case.
//
// The orders of the Jacobian and of its twist are p^2 + 1 +- (p + 1) a1 + a2. The search tries every
// candidate for a2 on one element. If just one of the orders kills it, that candidate is a2. Every lane
// does the same operations, and a lane that leaves the general formulas is tried again with another element.
//
// It serves the primes from [MinPrime] to [MaxPrime], in about sqrt(2n) additions for n candidates.
package genus2

import (
	"math"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/match"
)

const (
	// MinPrime is where most attempts begin to succeed. An addition fails about 3 times in p.
	MinPrime = 128
	// MaxPrime keeps the orders within an int64.
	MaxPrime = 1 << 31
	// MaxCandidates keeps the steps within the second-level cache.
	MaxCandidates = 1 << 19
)

// attempts is how many elements a curve gets.
const attempts = 4

// A Curve is a smooth y^2 = F(x) of genus 2 over F_P. Its a2 is First + t Step for some t in [0, Count).
// Step is odd.
type Curve struct {
	P                  uint64
	F                  *fp.Poly
	A1                 int64
	First, Step, Count int64

	A2      int64 // if Settled
	Settled bool
}

// A Searcher holds the buffers that searches reuse. The zero value is ready.
type Searcher struct {
	group               group
	babies, giants      []lanes.Divisors
	babyKeys, giantKeys []lanes.Col
	table               match.Table
	queue, retry        []*Curve
}

// Solve settles what it can. It is fastest if neighbours have similar counts. The seed chooses the elements.
func (s *Searcher) Solve(curves []Curve, seed uint64) {
	s.queue = s.queue[:0]
	for i := range curves {
		s.queue = append(s.queue, &curves[i])
	}
	for attempt := range attempts {
		s.retry = s.retry[:0]
		for batch := range slices.Chunk(s.queue, lanes.Width) {
			s.search(batch, seed, attempt)
		}
		s.queue, s.retry = s.retry, s.queue
	}
}

// A layout places the steps. The babies are Q, 2 Q, ..., reach Q, where Q takes a candidate to the next.
// A giant at the candidate t covers t - reach to t + reach.
type layout struct {
	reach, giants int
	first         int64 // the t of the first giant; a lane may take one less
}

func (l layout) stride() int64 { return int64(2*l.reach + 1) }

// A giant at the solution is the identity, which the formulas cannot hold. So each attempt places them
// anew, and a few candidates get one giant beside them.
func newLayout(count int64, attempt int) layout {
	const few = 10
	if count <= few {
		return layout{reach: int(count) + 1, giants: 1, first: -1}
	}
	l := layout{reach: int(math.Sqrt(float64(count)/2)) + 1}
	l.first = int64(max(l.reach-2*attempt, 0))
	l.giants = int((count-l.first+int64(l.reach))/l.stride()) + 1
	return l
}

func (s *Searcher) search(batch []*Curve, seed uint64, attempt int) {
	g := &s.group
	var element lanes.Divisors
	var twist lanes.Col
	g.load(batch, seed+uint64(attempt), &element, &twist)

	count := int64(0)
	for _, c := range batch {
		count = max(count, c.Count)
	}
	l := newLayout(count, attempt)
	var firsts, orders, steps [lanes.Width]int64
	for lane, c := range batch {
		p := int64(c.P)
		firsts[lane] = l.first
		orders[lane] = p*p + 1 + int64(twist[lane])*(p+1)*c.A1 + c.First + l.first*c.Step
		// A multiplier must be odd.
		if orders[lane]%2 == 0 {
			firsts[lane]--
			orders[lane] -= c.Step
		}
		steps[lane] = c.Step
	}

	s.babies = resized(s.babies, l.reach)
	s.giants = resized(s.giants, l.giants)
	g.prepareMultiples(&element)
	g.multiply(&s.babies[0], steps[:len(batch)])
	g.multiply(&s.giants[0], orders[:len(batch)])
	g.fillMultiples(s.babies)
	if l.giants > 1 {
		var stride lanes.Divisors
		last := &s.babies[l.reach-1]
		g.add(sum{out: &stride, a: last, b: last})
		g.add(sum{out: &stride, a: &stride, b: &s.babies[0]})
		g.fillProgression(s.giants, &stride)
	}
	s.babyKeys = g.keys(s.babyKeys, s.babies)
	s.giantKeys = g.keys(s.giantKeys, s.giants)
	s.table.Match(s.babyKeys, s.giantKeys, len(batch))

	for lane, c := range batch {
		if g.failed>>lane&1 != 0 {
			s.retry = append(s.retry, c)
		} else {
			s.settle(c, lane, firsts[lane], l.stride())
		}
	}
}

func resized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

// settle sets a2 if the matches leave just one candidate.
func (s *Searcher) settle(c *Curve, lane int, first, stride int64) {
	field := fp.New(c.P)
	at := func(col *lanes.Col) int64 { return field.Lift(fp.Round(col[lane])) }
	solutions := 0
	accept := func(t int64) {
		if 0 <= t && t < c.Count {
			solutions++
			c.A2 = c.First + t*c.Step
		}
	}
	for _, pair := range s.table.Pairs(lane) {
		baby, giant := &s.babies[pair.Baby], &s.giants[pair.Giant]
		if at(baby.U(0)) != at(giant.U(0)) || at(baby.U(1)) != at(giant.U(1)) {
			continue
		}
		t := first + int64(pair.Giant)*stride
		j := int64(pair.Baby) + 1
		if at(baby.V(0)) == at(giant.V(0)) && at(baby.V(1)) == at(giant.V(1)) {
			accept(t - j)
		}
		if at(baby.V(0)) == field.Neg(at(giant.V(0))) && at(baby.V(1)) == field.Neg(at(giant.V(1))) {
			accept(t + j)
		}
	}
	c.Settled = solutions == 1
}
