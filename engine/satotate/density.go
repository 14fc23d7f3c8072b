package satotate

import "math"

// A density is the shares of a component inside each bin and on each edge.
type density struct {
	inside [bins]float64
	edge   [bins + 1]float64
}

// Density returns the distribution of a quantity under Haar measure, in the bins of a histogram.
// That of Order is its limit for large p. It panics for a coefficient past the genus.
//
// The masses are exact. The bins come from numerical integration, which puts the first four moments
// within 1.5% of their exact values.
func (g *Group) Density(q Quantity) Distribution {
	g.check(q)
	d := emptyDistribution(q, g.genus)
	d.Total = 1
	if q == Order {
		q = A1
	}
	var edge [bins + 1]float64
	for _, l := range g.components {
		part := l.densities[q]()
		share := 1 / float64(len(g.components))
		for i, weight := range &part.inside {
			d.Bins[i] += weight * share
		}
		for i, weight := range &part.edge {
			edge[i] += weight * share
		}
	}
	for i, weight := range edge {
		if weight > 0 {
			d.Masses = append(d.Masses, Mass{At: d.edge(i), Weight: weight})
		}
	}
	return d
}

func (s *shape) density(q Quantity) *density {
	if q == Angle {
		return s.angleDensity()
	}
	from, to := q.interval(s.genus)
	place := func(x [3]int) float64 { return (s.coefficient(q, x) - from) * bins / (to - from) }
	d := &density{}
	if at := place(generalPoints[0]); math.Abs(at-place(generalPoints[1])) < 1e-9 {
		d.edge[int(math.Round(at))] = 1
		return d
	}
	// Each box of the grid spreads its weight along its steepest side, so that neighbours join up, in
	// two halves that are as far apart as gives the variance of the values in the box.
	// Putting it all at the midpoint would need far more steps for a smooth graph.
	steps := [...][3]int{1: {1440}, 2: {180, 160}, 3: {36, 40, 32}}[s.variables]
	total := s.integrate(steps, func(x [3]int, weight float64) {
		var middle, square, longest float64
		for v := range s.variables {
			start, end := x, x
			start[v] = x[v] - halfTurn/steps[v]/2
			end[v] = x[v] + halfTurn/steps[v]/2
			a, b := place(start), place(end)
			middle += (a + b) / float64(2*s.variables)
			square += (b - a) * (b - a)
			longest = max(longest, math.Abs(b-a))
		}
		aside := math.Sqrt(max(square-longest*longest, 0) / 12)
		d.spread(middle-aside-longest/2, middle-aside+longest/2, weight/2)
		d.spread(middle+aside-longest/2, middle+aside+longest/2, weight/2)
	})
	for i := range d.inside {
		d.inside[i] /= total
	}
	return d
}

// spread lays a weight evenly from a up to b, which are measured in bins.
func (d *density) spread(a, b, weight float64) {
	first, last := clampBin(int(a)), clampBin(int(b))
	if first == last {
		d.inside[first] += weight
		return
	}
	height := weight / (b - a)
	d.inside[first] += height * (float64(first+1) - a)
	d.inside[last] += height * (b - float64(last))
	for i := first + 1; i < last; i++ {
		d.inside[i] += height
	}
}

// angleDensity gives half of each weight to the negative of the class, since one shape stands for
// both where a component holds -1 times each of its elements.
func (s *shape) angleDensity() *density {
	d := &density{}
	share := 1 / float64(2*s.genus)
	for _, a := range s.angles[:s.genus] {
		place := func(x [3]int) int {
			theta := int(around(a.at(x, halfTurn)))
			return min(theta, 2*halfTurn-theta) * bins / halfTurn
		}
		if a.variable == constant {
			d.edge[place([3]int{})] += share
			d.edge[bins-place([3]int{})] += share
			continue
		}
		// The weight has degree at most 6 in each other variable, so 6 steps integrate it exactly.
		steps := [3]int{6, 6, 6}
		steps[a.variable] = bins
		var inside [bins]float64
		total := s.integrate(steps, func(x [3]int, weight float64) { inside[place(x)] += weight })
		for i, weight := range inside {
			d.inside[i] += share * weight / total
			d.inside[bins-1-i] += share * weight / total
		}
	}
	return d
}
