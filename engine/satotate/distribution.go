package satotate

import "slices"

// A Distribution is a histogram of primes, or a group's prediction of one.
type Distribution struct {
	From, To float64
	// Total is the weight of the bins and the masses together: a count of values, or 1 for a group.
	Total float64
	// Bins divide [From, To] equally. They hold all the values that are in no mass.
	Bins   []float64
	Masses []Mass // ascending
}

// A Mass is the weight at exactly one value, which is the edge of a bin: 0 for a1 and a3, an
// integer for a2, a multiple of pi/12 for an angle. For Order it is the primes with a1 = 0, whose
// place tends to 0.
type Mass struct {
	At, Weight float64
	// Chance says that the weight is no more than coincidence gives. An integer of size sqrt(p) is
	// 0 now and then, but such primes have density 0.
	Chance bool
}

// Histogram returns the distribution of one of s.Quantities().
func (s *Stats) Histogram(q Quantity) Distribution {
	t := &s.histograms[q]
	if q == Order && s.options.Genus == 1 {
		t = &s.histograms[A1]
	}
	d := emptyDistribution(q, s.options.Genus)
	for i, n := range &t.inside {
		d.Bins[i] = float64(n)
		d.Total += float64(n)
	}
	for i, n := range &t.edge {
		if n > 0 {
			d.Masses = append(d.Masses, s.mass(d.edge(i), n))
			d.Total += float64(n)
		}
	}
	return d
}

func (s *Stats) mass(at float64, n uint64) Mass {
	// The allowance is for the smallest primes, which are not in the sum.
	const usualRate, allowance = 2.5, 4
	return Mass{
		At:     at,
		Weight: float64(n),
		Chance: float64(n) <= usualRate*float64(s.inverseRoots)/inverseRootUnit+allowance,
	}
}

func emptyDistribution(q Quantity, genus int) Distribution {
	from, to := q.interval(genus)
	return Distribution{From: from, To: to, Bins: make([]float64, bins)}
}

func (d Distribution) edge(i int) float64 {
	return (d.From*float64(bins-i) + d.To*float64(i)) / bins
}

// moments returns those of powers 0 to n, with each bin's weight at its middle.
func (d Distribution) moments(n int) []float64 {
	moments := make([]float64, n+1)
	add := func(at, weight float64) {
		for k := range moments {
			moments[k] += weight
			weight *= at
		}
	}
	for i, weight := range d.Bins {
		add((d.edge(i)+d.edge(i+1))/2, weight/d.Total)
	}
	for _, m := range d.Masses {
		add(m.At, m.Weight/d.Total)
	}
	return moments
}

// Joint returns the counts of primes by A1 and then A2, each rounded to the nearest of equally spaced
// values from end to end of its interval. The primes with a1 = 0 and an integer A2 are apart from
// those, as masses at that integer. It returns nil if s has no a2.
func (s *Stats) Joint() (counts [][]uint64, masses []Mass) {
	for row := range slices.Chunk(s.joint, jointSide) {
		counts = append(counts, slices.Clone(row))
	}
	from, to := A2.interval(s.options.Genus)
	for i, n := range &s.points {
		if n > 0 {
			masses = append(masses, s.mass(from+(to-from)*float64(i)/(jointSide-1), n))
		}
	}
	return counts, masses
}
