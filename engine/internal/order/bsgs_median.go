package order

import (
	"math/big"
	"slices"

	"lseries/engine/internal/jacobian"
	"lseries/engine/internal/primes"
)

// fromMedian searches one line in both directions from the median of the expected distribution, and
// stops at the first solution (Kedlaya and Sutherland, section 4.4). It reports false in the rare
// cases that it leaves to the exhaustive search: a false match, an element of small order, or a
// group order past 64 bits.
func (s *search) fromMedian() (solutions subset, ok bool) {
	l := s.c.lines[0]
	last := s.genus - 1
	if !s.value(s.side, 1, s.c.at(l, l.n)).IsUint64() {
		return none, false
	}
	unit := float64(s.c.delta[last])
	centre := min(max(int64((s.c.guess.median-float64(l.a[last]))/unit), 0), l.n-1)
	s.prepare(2 * s.c.guess.deviation / unit)
	start := s.multiple(s.value(s.side, 1, s.c.at(l, centre)))
	back := s.group.Neg(s.giantStep)
	progressions := [2]*jacobian.Progression{
		s.group.NewProgression(start, s.giantStep, (l.n-centre)/s.stride+2),
		s.group.NewProgression(s.group.Add(start, back), back, centre/s.stride+1),
	}
	s.fillTable()
	if s.period > 0 {
		return none, false
	}
	down, matches := s.scanBoth(progressions)
	if len(matches) == 0 {
		return none, false
	}
	distance := (matches[0].giant + int64(down)) * s.stride
	found := s.appendSolutions(nil, progressions[down], matches[0], centre+distance*int64(1-2*down))
	if len(found) == 0 || found[0] < 0 || found[0] >= l.n {
		return none, false
	}
	t := found[0]
	// With a smaller period, a baby would have been zero, or an earlier giant would have matched.
	excluded := max(s.reach, distance-2*s.stride)
	period := s.periodDividing(s.value(s.side, 1, s.c.at(l, t)).Uint64(), uint64(excluded), uint64(max(t, l.n-1-t)))
	if period == 0 {
		return subset{first: t, gap: 0}, true
	}
	return subset{first: t % period, gap: period}, true
}

// scanBoth takes turns between two progressions, and returns the matches of the first giant that has any.
func (s *search) scanBoth(progressions [2]*jacobian.Progression) (which int, matches []match) {
	for i, progression := range progressions {
		s.cursors[i].Start(progression)
	}
	for live := true; live && s.ctx.Err() == nil; {
		live = false
		for i := range progressions {
			first, keys := s.cursors[i].Next()
			matches = s.table.appendMatches(nil, first, keys, 1)
			if len(matches) > 0 {
				return i, matches
			}
			live = live || len(keys) > 0
		}
	}
	return 0, nil
}

// periodDividing returns the order of Q, which divides multiple and is greater
// than excluded. It returns 0 as soon as that is known to be greater than enough.
func (s *search) periodDividing(multiple, excluded, enough uint64) int64 {
	period := uint64(1)
	for _, power := range slices.Backward(primes.Factor(multiple)) {
		cofactor := multiple
		for range power.Exponent {
			cofactor /= power.Prime
		}
		// The order cannot divide so small a cofactor, so this prime divides it.
		if cofactor <= excluded && period*power.Prime > enough {
			return 0
		}
		d := s.group.Mul(s.q, new(big.Int).SetUint64(cofactor))
		for ; !d.IsZero(); d = s.group.Mul(d, new(big.Int).SetUint64(power.Prime)) {
			period *= power.Prime
			if period > enough {
				return 0
			}
		}
	}
	return int64(period)
}
