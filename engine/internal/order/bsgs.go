package order

import (
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/jacobian"
)

// A search solves order(t) P = 0 along lines, by baby steps and giant steps.
// One step along a line adds Q to the left side. Baby j is j Q, for j up to
// reach, and a giant at t covers t - reach to t, or to t + reach if keys ignore sign.
type search struct {
	*task
	c             *candidates
	side          side
	group         *jacobian.Group
	element, q    jacobian.Divisor
	step          *big.Int
	reach, stride int64
	babies        *jacobian.Progression
	giantStep     jacobian.Divisor
	period        int64 // the order of Q, once a baby has shown it
}

const (
	// babiesFrom is the number of candidates below which trying each is faster.
	babiesFrom = 12
	// medianSearchFrom is the number of candidates from which it pays to stop at the
	// first solution, and to factor that. BenchmarkSolve renews both constants.
	medianSearchFrom = 1 << 20
)

// keepKilling keeps the candidates whose order on this side kills the element. It
// reports false if it was cancelled.
func (t *task) keepKilling(c *candidates, on side, element jacobian.Divisor) bool {
	s := search{task: t, c: c, side: on, group: t.groups[on], element: element, step: t.step(c, on)}
	s.q = s.group.Mul(element, s.step)
	if c.guess.deviation > 0 && c.count() >= medianSearchFrom {
		if solutions, ok := s.fromMedian(); ok {
			c.keep([]subset{solutions})
			return true
		}
	}
	if n := c.count(); n < babiesFrom*int64(len(c.lines)) {
		s.prepare(0)
	} else {
		s.prepare(float64(n))
	}
	subsets := s.exhaustive()
	if t.ctx.Err() != nil {
		return false
	}
	c.keep(subsets)
	return true
}

// prepare sizes the steps for giants that must cover about n candidates.
func (s *search) prepare(n float64) {
	sides := int64(1)
	if s.group.Symmetric() {
		sides = 2
	}
	s.reach = min(int64(math.Sqrt(n/float64(sides))), maxBabies)
	s.stride = sides*s.reach + 1
	s.babies = nil
	s.giantStep = s.group.Times(s.q, s.stride)
	if s.reach > 0 {
		s.babies = s.group.NewProgression(s.q, s.q, s.reach)
	}
}

// fillTable lists the babies. Nothing may wait until the table has been used.
func (s *search) fillTable() {
	s.table.reset(s.reach)
	if s.babies == nil {
		return
	}
	cursor := &s.cursors[0]
	cursor.Start(s.babies)
	for _, keys := cursor.Next(); len(keys) > 0 && s.ctx.Err() == nil; _, keys = cursor.Next() {
		if !s.table.insert(keys) {
			s.period = int64(len(s.table.entries))
			return
		}
	}
}

// exhaustive searches each line from end to end, and returns its solutions. They form an arithmetic
// progression, so the first two determine the rest.
func (s *search) exhaustive() []subset {
	giants := make([]*jacobian.Progression, len(s.c.lines))
	var start jacobian.Divisor
	before := new(big.Int)
	for i, l := range s.c.lines {
		order := s.value(s.side, 1, s.c.at(l, s.reach))
		start = s.group.Add(start, s.multiple(before.Sub(order, before)))
		before = order
		giants[i] = s.group.NewProgression(start, s.giantStep, (l.n-1)/s.stride+1)
	}
	subsets := make([]subset, len(giants))
	// Only false matches can use up a limit.
	for limit, complete := 4, false; !complete; limit *= 8 {
		s.fillTable()
		matches := make([][]match, len(giants))
		for i, progression := range giants {
			matches[i] = s.scan(progression, limit)
		}
		complete = true
		for i, progression := range giants {
			subsets[i] = s.firstSolutions(progression, matches[i])
			complete = complete && (subsets[i].gap > 0 || len(matches[i]) < limit)
		}
	}
	return subsets
}

// multiple returns n P, by way of Q where that is shorter.
func (s *search) multiple(n *big.Int) jacobian.Divisor {
	if s.step.Sign() != 0 {
		if steps, rest := new(big.Int).QuoRem(n, s.step, new(big.Int)); rest.Sign() == 0 {
			return s.group.Mul(s.q, steps)
		}
	}
	return s.group.Mul(s.element, n)
}

// scan returns every match of the first giants: of all, if there are fewer than limit.
func (s *search) scan(giants *jacobian.Progression, limit int) (matches []match) {
	cursor := &s.cursors[0]
	cursor.Start(giants)
	for len(matches) < limit && s.ctx.Err() == nil {
		first, keys := cursor.Next()
		if len(keys) == 0 {
			break
		}
		matches = s.table.appendMatches(matches, first, keys, limit)
	}
	return matches
}

// firstSolutions checks matches in the order of their giants, until it knows the gap.
func (s *search) firstSolutions(giants *jacobian.Progression, matches []match) subset {
	var found []int64
	for i, m := range matches {
		if len(found) >= 2 && m.giant > matches[i-1].giant {
			break
		}
		found = s.appendSolutions(found, giants, m, m.giant*s.stride+s.reach)
	}
	slices.Sort(found)
	switch {
	case len(found) == 0:
		return none
	case s.period > 0:
		return subset{first: found[0] % s.period, gap: s.period}
	case len(found) == 1:
		return subset{first: found[0], gap: 0}
	}
	return subset{first: found[0], gap: found[1] - found[0]}
}

// appendSolutions compares the two divisors of a match, whose giant is at t.
func (s *search) appendSolutions(found []int64, giants *jacobian.Progression, m match, t int64) []int64 {
	if m.baby == 0 {
		return append(found, t)
	}
	giant, baby := giants.At(m.giant), s.babies.At(m.baby-1)
	if giant == baby {
		found = append(found, t-m.baby)
	}
	if s.group.Symmetric() && giant == s.group.Neg(baby) {
		found = append(found, t+m.baby)
	}
	return found
}
