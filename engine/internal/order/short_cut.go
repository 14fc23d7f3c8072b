package order

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/genus2"
)

// takeShortCut settles most problems of genus 2 in which a1 is known, several times as fast as the general search.
func (s *Solver) takeShortCut(problems []Problem, seed uint64) {
	// The two kinds have very different numbers of candidates, so they do not share lanes.
	for _, known := range []Known{A1, Residues} {
		s.curves, s.owners = s.curves[:0], s.owners[:0]
		for i := range problems {
			if c, ok := asGenus2(&problems[i], known); ok {
				s.curves = append(s.curves, c)
				s.owners = append(s.owners, &problems[i])
			}
		}
		if len(s.curves) == 0 {
			continue
		}
		if s.searcher == nil {
			s.searcher = new(genus2.Searcher)
		}
		s.searcher.Solve(s.curves, seed)
		for i, c := range s.curves {
			if c.Settled {
				s.owners[i].A[0], s.owners[i].A[1] = c.A1, c.A2
				s.owners[i].Settled = true
			}
		}
	}
}

// asGenus2 reports false unless the problem is of the given kind, and package genus2 serves it.
func asGenus2(problem *Problem, known Known) (c genus2.Curve, ok bool) {
	genus := (problem.F.Degree() - 1) / 2
	if problem.Known != known || genus != 2 || problem.P < genus2.MinPrime || problem.P >= genus2.MaxPrime {
		return c, false
	}
	w := newWeil(int64(problem.P), genus)
	c = genus2.Curve{P: problem.P, F: &problem.F, A1: problem.A[0], Step: 1}
	if known == Residues {
		// Past 64, the bound 4 sqrt(p) on a1 is below p/2.
		c.A1 = fp.New(problem.P).Centre(problem.A[0])
		c.Step = w.p
		c.First, c.Count = w.congruent(w.a2Range(c.A1), problem.A[1])
	} else {
		in := w.a2Range(c.A1)
		c.First, c.Count = in.low, in.high-in.low+1
	}
	return c, 0 < c.Count && c.Count <= genus2.MaxCandidates
}
