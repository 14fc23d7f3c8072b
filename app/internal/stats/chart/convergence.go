package chart

import (
	"fmt"
	"math"

	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

// A power names the moment of q^k.
type power struct {
	q satotate.Quantity
	k int
}

// plottedPowers has three moments of a1, and then one for each further coefficient.
var plottedPowers = []power{
	{q: satotate.A1, k: 2},
	{q: satotate.A1, k: 4},
	{q: satotate.A1, k: 6},
	{q: satotate.A2, k: 4},
	{q: satotate.A3, k: 4},
}

// Convergence draws moments against the bound, both by their logarithms.
func Convergence(a *stats.Analysis) Plot {
	powers := plottedPowers[:2+len(a.Coefficients())]
	p := Plot{x: axis{name: "log₂ N", from: 5, to: 6}, y: axis{name: "log₂ moment", from: -1, to: 1}}
	if bounds := a.History.Bounds(); len(bounds) > 0 {
		p.x.from = math.Floor(math.Log2(float64(bounds[0])))
		p.x.to = max(math.Ceil(math.Log2(float64(bounds[len(bounds)-1]))), p.x.from+1)
	}
	paths := p.momentPaths(a, powers)
	tags := layer{kind: dots, colour: dataColour, size: 6}
	for i, m := range powers {
		p.add(layer{name: "this curve", kind: solid, colour: dataColour, size: 2.5, points: paths[i]})
		p.addMoment(stats.Title(a.Group), theoryColour, float64(a.Group.Moments(m.q)[m.k]))
		if o := a.Other; o != nil && o.Group != nil {
			p.addMoment(o.Name, otherColour, float64(o.Group.Moments(m.q)[m.k]))
		} else if o != nil && o.Stats.Primes() > 0 {
			p.addMoment(o.Name, otherColour, o.Stats.Moments(m.q)[m.k].Value)
		}
		if n := len(paths[i]); n > 0 {
			// Two moments may be close, so each coefficient has its labels a seventh of the way further left.
			tags.points = append(tags.points, paths[i][(n-1)*(7-int(m.q))/7])
			tags.labels = append(tags.labels, plainName(fmt.Sprintf("a_%d^%d", m.q+1, m.k)))
		}
	}
	p.add(tags)
	return p
}

// momentPaths returns the graph of each moment up to the bound of the analysis.
func (p *Plot) momentPaths(a *stats.Analysis, powers []power) [][][2]float64 {
	paths := make([][][2]float64, len(powers))
	for bound, s := range a.History.Growth() {
		var moments [satotate.A3 + 1][]satotate.Moment
		for _, q := range a.Coefficients() {
			moments[q] = s.Moments(q)
		}
		for i, m := range powers {
			// The steps past the bound set the scale too, so that it stays still in a replay.
			y := p.fitMoment(moments[m.q][m.k].Value)
			if bound <= a.Bound {
				paths[i] = append(paths[i], [2]float64{math.Log2(float64(bound)), y})
			}
		}
	}
	return paths
}

// fitMoment returns the height of a moment, and extends the axis to leave room above it.
func (p *Plot) fitMoment(moment float64) float64 {
	y := math.Log2(max(moment, 0.5))
	p.y.to = max(p.y.to, math.Ceil(y+0.5))
	return y
}

// addMoment draws a dashed line at a moment that the curve's is compared with.
func (p *Plot) addMoment(name string, colour colour, moment float64) {
	y := p.fitMoment(moment)
	p.add(layer{name: plainName(name), kind: dashed, colour: colour, size: 1, points: p.level(y)})
}
