package satotate

import (
	"cmp"
	"slices"

	"lseries/engine/internal/lpoly"
)

// A Verdict says what the statistics show of the curve's Sato-Tate group over its field. It is statistical
// evidence, not a proof.
type Verdict struct {
	// Group is nil unless the data decide it. In genus 3 only a connected group is ever named.
	Group *Group
	// IdentityComponent is empty unless the data decide it. Then the number of components is from
	// MinComponents to MaxComponents.
	IdentityComponent            string
	MinComponents, MaxComponents int
	// Exceptional says that the data exclude USp(2g).
	Exceptional bool
	// MorePrimes is about how many more would decide what is open, or 0 if none are needed or none
	// would help.
	MorePrimes uint64
	// Ranking has all of Groups(genus), or of AllGroups over a number field, best first. In genus 3 each stands
	// for all the groups of which it is the identity component. It is empty if there is no evidence, and
	// past genus 3.
	Ranking []Candidate
	// Summary says the above in words, and Meaning what follows for the Jacobian, if anything.
	Summary, Meaning string
}

// A Candidate is a group's place in a [Verdict].
type Candidate struct {
	Group *Group
	// Deficit is the natural log of the ratio of the best group's likelihood to this one's.
	Deficit  float64
	Excluded bool // the deficit is at least 15
	// Difference says, for the first few runners-up, what tells this group from the best.
	Difference string
}

// runnersUp is the number of candidates that get a Difference.
const runnersUp = 4

// A judgement is a verdict before its sentences are written.
type judgement struct {
	Verdict
	fits    bool // the best candidate explains the data
	settled bool // more primes would change nothing
}

// Identify weighs the groups against the primes past 31.
//
// It decides nothing from primes in residue classes, which may fill only some of the components,
// nor in genus 3 from a1 alone. Past genus 3 it says only whether the curve looks generic.
func (s *Stats) Identify() Verdict {
	switch {
	case s.options.Genus == 3 && s.options.A1Only:
		return Verdict{
			Summary: "Not decided: in genus 3 the group is told from a1, a2 and a3 together, and here " +
				"there is only a1.",
		}
	case s.evidence() == 0:
		return Verdict{Summary: "Not decided yet: there is no good prime past 31, and smaller ones are no evidence."}
	case s.options.Genus > lpoly.MaxGenus && s.options.Modulus > 1:
		return Verdict{Summary: notFromClasses}
	case s.options.Genus > lpoly.MaxGenus:
		return s.identifyGeneric()
	}
	evidence := s.sample()
	judge, forecast := s.wholeGroups(evidence)
	if s.options.Genus == 3 {
		judge = judgeGenus3
		forecast = genus3Forecast(evidence)
	}
	j := judge(evidence)
	if restricted := s.options.Modulus > 1; restricted || !j.fits {
		j.Verdict = Verdict{Ranking: j.Ranking}
	} else if !j.settled {
		// In genus 3 the identity component is the first question, and the number of components the next.
		first := s.options.Genus == 3 && j.IdentityComponent == ""
		j.MorePrimes = morePrimes(s.evidence(), func(factor float64) bool {
			later := judge(evidence.grown(factor, forecast))
			return later.settled || first && later.IdentityComponent != ""
		})
	}
	for i := 1; i <= runnersUp && i < len(j.Ranking); i++ {
		j.Ranking[i].Difference = s.difference(evidence, j.Ranking[0].Group, j.Ranking[i].Group)
	}
	j.Summary = s.summary(j)
	j.Meaning = s.meaning(j.Verdict)
	return j.Verdict
}

// morePrimes returns the least round number of further primes that is enough, or 0 if none is.
// enough takes the factor by which the sample would grow.
func morePrimes(total float64, enough func(factor float64) bool) uint64 {
	const hopeless = 1e7 // with that many, only groups that predict the same are left
	if !enough(1 + hopeless/total) {
		return 0
	}
	for scale := 10.0; ; scale *= 10 {
		for _, digit := range []float64{1, 2, 3, 5, 7} {
			if more := digit * scale; more >= hopeless || enough(1+more/total) {
				return uint64(more)
			}
		}
	}
}

// wholeGroups returns the judge for genus 1 and 2, where the candidates are all the groups that there
// are, and the shares of the cells under the best of them.
func (s *Stats) wholeGroups(evidence sample) (judge func(sample) judgement, forecast []float64) {
	groups := s.candidates()
	hypotheses := make([][]expectation, len(groups))
	for i, g := range groups {
		hypotheses[i] = s.expectations(g)
	}
	judge = func(evidence sample) judgement {
		deficits, fits := evidence.compare(hypotheses)
		j, left := rank(groups, deficits, fits)
		if j.IdentityComponent != "" {
			byComponents := func(a, b *Group) int { return cmp.Compare(a.Components(), b.Components()) }
			j.MinComponents = slices.MinFunc(left, byComponents).Components()
			j.MaxComponents = slices.MaxFunc(left, byComponents).Components()
		}
		j.settled = len(left) == 1
		if j.settled {
			j.Group = left[0]
		}
		return j
	}
	for _, e := range s.expectations(judge(evidence).Ranking[0].Group) {
		forecast = append(forecast, e.low)
	}
	return judge, forecast
}

// rank orders the groups, and returns those that are not excluded. USp(2g) is the first group.
func rank(groups []*Group, deficits []float64, fits bool) (j judgement, left []*Group) {
	for i, g := range groups {
		j.Ranking = append(j.Ranking, Candidate{Group: g, Deficit: deficits[i], Excluded: deficits[i] >= margin})
	}
	j.fits, j.Exceptional = fits, j.Ranking[0].Excluded
	slices.SortStableFunc(j.Ranking, func(a, b Candidate) int { return cmp.Compare(a.Deficit, b.Deficit) })
	j.IdentityComponent = j.Ranking[0].Group.IdentityComponent()
	for _, c := range j.Ranking {
		if c.Excluded {
			break
		}
		left = append(left, c.Group)
		if c.Group.identity != left[0].identity {
			j.IdentityComponent = ""
		}
	}
	return j, left
}
