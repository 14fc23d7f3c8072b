package satotate

import (
	"fmt"
	"math"
	"strings"
)

const (
	notAProof      = "This is statistical evidence, not a proof."
	notFromClasses = "No group is named from primes in residue classes, since they may fill only some of its components."
)

// summary writes [Verdict.Summary].
func (s *Stats) summary(j judgement) string {
	best := j.Ranking[0].Group
	switch {
	case s.options.Modulus > 1:
		return notFromClasses
	case !j.fits:
		return "Not decided: no group of a curve over " + s.fieldName() + " explains these data."
	case j.Group != nil && best.genus == 3 && best.name != best.identity.name:
		return fmt.Sprintf("The Sato-Tate group is %s, which the classification names %s. %s",
			best.identity.name, best.name, notAProof)
	case j.Group != nil:
		return fmt.Sprintf("The Sato-Tate group is %s. %s", j.Group.name, notAProof)
	}
	return s.undecidedSummary(j)
}

// undecidedSummary says what is still open, and then what is already known.
func (s *Stats) undecidedSummary(j judgement) string {
	var sentences []string
	say := func(format string, args ...any) { sentences = append(sentences, fmt.Sprintf(format, args...)) }
	best := j.Ranking[0].Group
	threefold := s.options.Genus == 3
	switch {
	case threefold && j.IdentityComponent != "":
		// At most the number of components is open, which is said below.
	case j.MorePrimes == 0:
		say("Not decided: these coefficients cannot tell %s from %s.", best.name, j.Ranking[1].Group.name)
	case threefold:
		say("Not decided yet, about %d more primes are needed. The best identity component so far is %s.",
			j.MorePrimes, best.identity.name)
	default:
		say("Not decided yet, about %d more primes are needed. The best fit so far is %s.", j.MorePrimes, best.name)
	}
	switch {
	case j.IdentityComponent != "" && j.MinComponents == j.MaxComponents:
		say("The group has identity component %s, and %d components.", j.IdentityComponent, j.MaxComponents)
	case j.IdentityComponent != "":
		say("The group has identity component %s, and from %d to %d components.",
			j.IdentityComponent, j.MinComponents, j.MaxComponents)
		if threefold && j.MorePrimes > 0 {
			say("Their number is not decided yet, about %d more primes are needed.", j.MorePrimes)
		}
	case j.Exceptional:
		say("The curve is exceptional: its group is not %s.", Groups(s.options.Genus)[0].name)
	}
	return strings.Join(append(sentences, notAProof), " ")
}

func (s *Stats) meaning(v Verdict) string {
	if v.IdentityComponent == "" {
		return ""
	}
	g, subject := v.Ranking[0].Group, "the Jacobian"
	if g.genus == 1 {
		subject = "the curve"
	}
	text := fmt.Sprintf("Over the algebraic closure of Q, %s %s.", subject, g.identity.meaning)
	if g.identity == Groups(g.genus)[0].identity {
		return text
	}
	switch n := v.MaxComponents; n {
	case 1:
		text += " All its endomorphisms are defined over " + s.fieldName() + "."
	case v.MinComponents:
		text += fmt.Sprintf(" Its endomorphisms are defined over a field of degree %d.", n)
		if s.options.FieldDegree > 0 {
			text = strings.TrimSuffix(text, ".") + " over this one."
		}
	}
	switch {
	case s.columns == 1:
	case float64(s.factored) == s.evidence():
		text += " Every L_p has a factor 1 + tT + pT^2 over Z, which points to an elliptic curve as a factor " +
			"over " + s.fieldName() + " itself."
	default:
		text += " Some L_p have no factor 1 + tT + pT^2 over Z, so no elliptic curve is a factor over " +
			s.fieldName() + " itself."
	}
	return text
}

// difference says what tells a rival from the best group: the share of a relation if that does,
// and otherwise a moment.
func (s *Stats) difference(evidence sample, best, rival *Group) string {
	if s.options.Genus == 3 {
		return genus3Difference(evidence, best, rival)
	}
	ours, theirs := s.expectations(best), s.expectations(rival)
	text := "These coefficients have the same distribution for both."
	clearest := 1e-6
	for _, r := range s.relations() {
		var seen, a, b float64
		for i := r.first; i < r.end; i++ {
			seen += evidence.counts[i]
			a += ours[i].low
			b += theirs[i].low
		}
		// Hellinger's distance rates a share that must be 0 above one that merely differs.
		if distance := math.Abs(math.Sqrt(a) - math.Sqrt(b)); distance > clearest {
			clearest = distance
			text = fmt.Sprintf("%s at %s of the primes; %s predicts %s, and %s predicts %s.",
				r.text, percent(seen/sum(evidence.counts)), best.name, percent(a), rival.name, percent(b))
		}
	}
	if clearest > 1e-6 {
		return text
	}
	for q := range Quantity(s.columns) {
		a, b := best.Moments(q), rival.Moments(q)
		for k, seen := range s.Moments(q) {
			if a[k] != b[k] {
				return fmt.Sprintf(
					"The mean of the normalised %v^%d is %.2f ± %.2f; %s predicts %d, and %s predicts %d.",
					q, k, seen.Value, seen.Error, best.name, a[k], rival.name, b[k])
			}
		}
	}
	return text
}

// A relation is an equation that holds in the cells from first up to end.
type relation struct {
	text       string
	first, end int
}

func (s *Stats) relations() []relation {
	if s.columns == 1 {
		return []relation{{text: "a1 = 0", first: 0, end: 1}}
	}
	var list []relation
	for i, a2 := range []string{"-2p", "-p", "0", "p", "2p"} {
		list = append(list, relation{text: "a1 = 0 and a2 = " + a2, first: firstPoint + i, end: firstPoint + i + 1})
	}
	for line, text := range []string{"a1 = 0 and a2/p is no integer", "a1^2 = a2 + p > 0", "a1^2 = 2 a2 > 0",
		"a1^2 = 3 (a2 - p) > 0", "a1^2 = 4 (a2 - 2p) > 0", "a2 = 2p and a1 is not 0"} {
		list = append(list, relation{text: text, first: line * folded, end: (line + 1) * folded})
	}
	return append(list, relation{
		text:  "No special relation holds between a1 and a2",
		first: firstPlane,
		end:   genus2Cells,
	})
}

func genus3Difference(evidence sample, best, rival *Group) string {
	name := func(g *Group) string { return g.identity.name }
	if r := max(best.rank(), rival.rank()); best.rank() != rival.rank() {
		higher, lower := best, rival
		if rival.rank() == r {
			higher, lower = rival, best
		}
		return fmt.Sprintf(
			"%d of the angles are independent at %s of the primes; %s needs at least %s, and %s allows none.",
			r, percent(evidence.byRank().counts[r-1]/sum(evidence.counts)), name(higher),
			percent(rankHypotheses[r-1][r-1].low), name(lower))
	}
	// Where the two differ, one of them has more weight: say how much of the data lies there.
	inside := evidence.identity(best.rank()).counts
	ours := best.identityShares()
	theirs := rival.identityShares()
	var seen, a, b float64
	for i := range inside {
		if theirs[i] > ours[i] {
			seen += inside[i]
			a += ours[i]
			b += theirs[i]
		}
	}
	return fmt.Sprintf(
		"In the identity component, %s of the primes have angles that are likelier under %s, which predicts %s; "+
			"%s predicts %s.",
		percent(seen/max(sum(inside), 1)), name(rival), percent(b), name(best), percent(a))
}

func percent(share float64) string {
	return strings.TrimSuffix(fmt.Sprintf("%.1f", 100*share), ".0") + "%"
}
