package satotate

import (
	"math"
	"slices"
)

// A group is chosen by a likelihood-ratio test. Each candidate is a hypothesis on the share of the
// primes in each cell (cells.go), and is excluded when another explains the counts far better.
//
// The constants are chosen, not derived. After changing one, run the tests TestMeasureNaming and
// TestMeasureThreefolds with -measure, which count the wrong verdicts on curves of known group.
const (
	// margin is the log of the likelihood ratio that excludes a hypothesis. For independent draws,
	// a false hypothesis is ever that far ahead of the true one with probability at most
	// exp(-margin), 3 in 10^7, however often one looks (Ville's inequality).
	margin = 15
	// minShare is the share that any cell may have under any hypothesis, so that no single prime
	// decides.
	minShare = 1e-5
	// integrationError is the deviance for each prime that is put down to the error of the integrals.
	integrationError = 0.003
)

// coincidences bounds, in each genus, sqrt(p) times the chance that a prime meets a relation that
// its component does not. Two integer traces of size sqrt(p) agree with chance about 0.3/sqrt(p),
// or four times that if they agree mod 4, and there are 4 such relations in genus 2 and 9 in genus 3.
var coincidences = [...]float64{1: 5, 2: 5, 3: 16}

// A sample is the count of primes in each cell. Its slack, 1 - exp(-rate), is the share of them
// that coincidences may have moved into another cell.
type sample struct {
	counts []float64
	rate   float64
}

// sample scales the counts down by the degree of the field. So many primes may lie over one p, and if the curve comes
// from Q they all have the same L-polynomial, which is one draw.
func (s *Stats) sample() sample {
	counts := make([]float64, len(s.cells))
	for i, n := range s.cells {
		counts[i] = float64(n) / s.fieldDegree()
	}
	inverseRoots := float64(s.inverseRoots) / inverseRootUnit
	return sample{counts: counts, rate: coincidences[s.options.Genus] * inverseRoots / max(s.evidence(), 1)}
}

func (s *Stats) fieldDegree() float64 { return float64(max(s.options.FieldDegree, 1)) }

// evidence returns the number of primes in the cells.
func (s *Stats) evidence() (total float64) {
	for _, n := range s.cells {
		total += float64(n)
	}
	return total
}

// candidates returns the groups that occur over the field.
func (s *Stats) candidates() []*Group {
	if s.options.FieldDegree > 0 {
		return AllGroups(s.options.Genus)
	}
	return Groups(s.options.Genus)
}

// fieldName is for sentences.
func (s *Stats) fieldName() string {
	if s.options.FieldDegree > 0 {
		return "this field"
	}
	return "Q"
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// grown returns the sample that factor times as many primes would give, if the new ones fell into
// the cells by those shares.
func (s sample) grown(factor float64, shares []float64) sample {
	more := sum(s.counts) * (factor - 1)
	counts := slices.Clone(s.counts)
	for i := range counts {
		counts[i] += more * shares[i]
	}
	return sample{counts: counts, rate: s.rate / math.Sqrt(factor)}
}

// An expectation is what a hypothesis says of one cell: the limits of its share for large p, and
// the part of all coincidences that may land in it.
type expectation struct{ low, high, coincident float64 }

func exactly(shares []float64) []expectation {
	h := make([]expectation, len(shares))
	for i, share := range shares {
		h[i] = expectation{low: share, high: share}
	}
	return h
}

// deviances returns, for each cell, how much less the log-likelihood of its count is under the
// hypothesis than under the best of all shares. The count is taken as Poisson, with whichever mean
// suits it best of those that the hypothesis and the slack allow.
func (s sample) deviances(h []expectation) []float64 {
	total := sum(s.counts)
	slack := 1 - math.Exp(-s.rate)
	parts := make([]float64, len(h))
	for i, e := range h {
		n := s.counts[i]
		// Half the slack upwards allows for Chebyshev's bias between the components.
		mean := min(max(n, total*e.low*(1-slack)), total*(e.high*(1+slack/2)+e.coincident*slack+minShare))
		parts[i] = mean - n
		if n > 0 && n != mean {
			parts[i] += n * math.Log(n/mean)
		}
	}
	return parts
}

// compare returns the deficit of each hypothesis, which is the log of the ratio of the best one's
// likelihood to its own. It also reports whether the best explains the sample at all.
func (s sample) compare(hypotheses [][]expectation) (deficits []float64, fits bool) {
	for _, h := range hypotheses {
		deficits = append(deficits, sum(s.deviances(h)))
	}
	best := slices.Min(deficits)
	cells := 0.0
	for _, e := range hypotheses[slices.Index(deficits, best)] {
		if e.high > 0 {
			cells++
		}
	}
	for i := range deficits {
		deficits[i] -= best
	}
	// Under the true hypothesis the deviance is about half the number of cells, or less.
	return deficits, best <= cells+margin+integrationError*sum(s.counts)
}

// expectations returns what a group predicts for the cells of s, in genus 1 or 2.
func (s *Stats) expectations(g *Group) []expectation {
	shares := make([]float64, len(s.cells))
	// A general element of U(1) stays general mod p, so only a component with roots has coincidences.
	var onLines, onPoints float64
	for _, l := range g.components {
		share := 1 / float64(len(g.components))
		if s.columns == 1 {
			d := l.densities[A1]()
			shares[0] += share * d.edge[bins/2]
			for bin, weight := range &d.inside {
				shares[traceCell(bin, false)] += share * weight
			}
		} else {
			for i, weight := range l.cells() {
				shares[i] += share * weight
			}
		}
		if len(l.positiveRoots()) > 0 {
			onPoints += share
			onLines += share * float64(l.variables-1) / 2
		}
	}
	h := exactly(shares)
	if s.columns == 1 {
		h[0].coincident = onPoints
		return h
	}
	for i := range firstPlane {
		h[i].coincident = onLines
		if i >= firstPoint {
			h[i].coincident = onPoints
		}
	}
	return h
}
