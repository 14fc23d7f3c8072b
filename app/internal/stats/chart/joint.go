package chart

import (
	"math"
	"slices"

	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

// Joint draws the density of (a1, a2) in dots, whose areas go by the square root of their shares.
func Joint(a *stats.Analysis) Plot {
	p := Plot{x: quantityAxis(a, satotate.A1), y: quantityAxis(a, satotate.A2)}
	if a.Genus() == 2 {
		p.add(weilRegion())
	}
	if a.Other != nil && a.Other.Stats != nil {
		const shift = 0.4 // of a cell, so that the first curve's dots do not hide these
		counts, masses := a.Other.Stats.Joint()
		for _, m := range masses {
			p.addToCell(counts, m)
		}
		p.addCells(counts, plainName(a.Other.Name), otherColour, shift)
	}

	counts, masses := a.Stats.Joint()
	total := a.Stats.Histogram(satotate.A1).Total
	marked := layer{name: "point mass", kind: dots, colour: markColour, size: 10}
	for _, m := range masses {
		if m.Chance && !predictsMass(a.Group, m.At) {
			p.addToCell(counts, m)
			continue
		}
		marked.points = append(marked.points, [2]float64{0, m.At})
		marked.labels = append(marked.labels, stats.Percent(m.Weight/total))
	}
	p.addCells(counts, "this curve", dataColour, 0)
	p.add(marked)
	return p
}

func quantityAxis(a *stats.Analysis, q satotate.Quantity) axis {
	d := a.Stats.Histogram(q)
	return axis{name: a.Label(q), from: d.From, to: d.To}
}

// weilRegion returns the edge of the region 2|a1| - 2 <= a2 <= a1^2/4 + 2, where the normalised coefficients of
// genus 2 lie.
func weilRegion() layer {
	edge := layer{name: "Weil bounds", kind: solid, colour: guideColour, size: 1}
	for x := -4.0; x <= 4; x += 0.125 {
		edge.points = append(edge.points, [2]float64{x, 2 + x*x/4})
	}
	edge.points = append(edge.points, [2]float64{0, -2}, [2]float64{-4, 6})
	return edge
}

// predictsMass reports whether a group has point masses both at a1 = 0 and at this a2.
func predictsMass(g *satotate.Group, a2 float64) bool {
	return stats.Share(g.Density(satotate.A1), 0) > 0 && stats.Share(g.Density(satotate.A2), a2) > 0
}

// addToCell counts a point mass, which lies on the line a1 = 0, as ordinary primes.
func (p *Plot) addToCell(counts [][]uint64, m satotate.Mass) {
	j := int(math.Round(p.y.place(m.At) * float64(len(counts)-1)))
	counts[len(counts)/2][j] += uint64(m.Weight)
}

// addCells draws a dot for each cell that has primes. The dots of one size make one layer.
func (p *Plot) addCells(counts [][]uint64, name string, colour colour, shift float64) {
	const sizes = 7
	most := 1.0
	for _, column := range counts {
		most = max(most, float64(slices.Max(column)))
	}
	last := float64(len(counts) - 1)
	var bySize [sizes][][2]float64
	for i, column := range counts {
		for j, n := range column {
			if n == 0 {
				continue
			}
			x := p.x.from + (float64(i)+shift)*(p.x.to-p.x.from)/last
			y := p.y.from + float64(j)*(p.y.to-p.y.from)/last
			size := int(math.Pow(float64(n)/most, 0.25) * (sizes - 1))
			bySize[size] = append(bySize[size], [2]float64{x, y})
		}
	}
	for size, points := range bySize {
		p.add(layer{name: name, kind: dots, colour: colour, size: float64(size + 1), points: points})
	}
}
