package satotate

import "slices"

// Genus 3 has 410 groups, and they are not listed here. Instead the verdict takes three steps:
//
//  1. The ranks of the classes (cells.go) give the dimension of the torus.
//  2. The classes in the identity component, known by their rank and equal angles, give that component.
//  3. Their share of the primes is 1 over the number of components.

// rankHypotheses are for a torus of dimension 1, 2 and 3, on the shares of the classes of rank at
// most 1, 2 and 3. A group of rank 3 has at most 8 components. In one of rank 2, a subgroup of index
// at most 4 inverts no U(1), and its classes have rank 2.
var rankHypotheses = [][]expectation{
	{{high: 1}, {}, {}},
	{{high: 1}, {low: 1. / 4, high: 1}, {}},
	{{high: 1}, {high: 1}, {low: 1. / 8, high: 1}},
}

// identity returns the part of a sample that is in an identity component of that rank.
func (s sample) identity(rank int) sample {
	return sample{counts: s.counts[identityCells[rank-1]:identityCells[rank]], rate: s.rate}
}

func (s sample) byRank() sample {
	of := func(rank int) float64 { return sum(s.identity(rank).counts) }
	return sample{counts: []float64{s.counts[otherLowRank] + of(1), s.counts[otherRank2] + of(2), of(3)}, rate: s.rate}
}

func (g *Group) rank() int { return g.components[0].variables }

// identityShares returns the shares of the cells of sample.identity, for a connected group.
func (g *Group) identityShares() []float64 {
	return g.components[0].cells()[identityCells[g.rank()-1]:identityCells[g.rank()]]
}

func judgeGenus3(evidence sample) judgement {
	rankDeficits, fits := evidence.byRank().compare(rankHypotheses)
	best := 1 + slices.Index(rankDeficits, 0)
	groups := Groups(3)
	var hypotheses [][]expectation
	for _, g := range groups {
		if g.rank() == best {
			hypotheses = append(hypotheses, exactly(g.identityShares()))
		}
	}
	within, shapeFits := evidence.identity(best).compare(hypotheses)
	deficits := make([]float64, len(groups))
	for i, g := range groups {
		deficits[i] = rankDeficits[g.rank()-1]
		if g.rank() == best {
			deficits[i] = within[0]
			within = within[1:]
		}
	}
	j, left := rank(groups, deficits, fits && shapeFits)
	if len(left) > 1 {
		return j
	}
	orders, enough := componentCounts(evidence, left[0])
	j.MinComponents = orders[0]
	j.MaxComponents = orders[len(orders)-1]
	j.fits, j.settled = j.fits && enough, len(orders) == 1
	if j.MaxComponents == 1 {
		j.Group = left[0]
	}
	return j
}

// componentCounts returns those that the data allow with a given identity component, ascending.
func componentCounts(evidence sample, connected *Group) (orders []int, fits bool) {
	inside := sum(evidence.identity(connected.rank()).counts)
	split := sample{counts: []float64{inside, sum(evidence.counts) - inside}, rate: evidence.rate}
	var possible []int
	var hypotheses [][]expectation
	for n := 1; n <= connected.identity.most; n++ {
		if share := 1 / float64(n); connected.identity.multiple%n == 0 {
			possible = append(possible, n)
			hypotheses = append(hypotheses, []expectation{
				{low: share, high: share}, {low: 1 - share, high: 1 - share, coincident: share},
			})
		}
	}
	deficits, fits := split.compare(hypotheses)
	for i, n := range possible {
		if deficits[i] < margin {
			orders = append(orders, n)
		}
	}
	return orders, fits
}

// genus3Forecast returns the shares of the cells under the best candidate, with the number of
// components that suits the data best.
func genus3Forecast(evidence sample) []float64 {
	best := judgeGenus3(evidence).Ranking[0].Group
	r := best.rank()
	total := sum(evidence.counts)
	seen := sum(evidence.identity(r).counts) / total
	n := best.identity.most
	// Coincidences only ever take primes out of the identity component, so round its share up.
	for n > 1 && (best.identity.multiple%n != 0 || 1/float64(n) < 0.9*seen) {
		n--
	}
	shares := make([]float64, genus3Cells)
	for i, share := range best.identityShares() {
		shares[identityCells[r-1]+i] = share / float64(n)
	}
	shares[[...]int{1: otherLowRank, 2: otherRank2, 3: otherRank2}[r]] = 1 - 1/float64(n)
	return shares
}
