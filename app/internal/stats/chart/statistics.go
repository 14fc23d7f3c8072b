package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

// A Kind is one of the pictures of an analysis.
type Kind struct {
	Key     string // in a link
	Name    string // on a button
	Caption string
	Draw    func(*stats.Analysis) Plot
	// Predicted says that the picture shows what the analysis's group predicts.
	Predicted bool
}

// Kinds lists the pictures that statistics with those quantities have, but for the family's.
func Kinds(quantities []satotate.Quantity) (kinds []Kind) {
	for _, q := range quantities {
		kinds = append(kinds, Kind{q.String(), [...]string{"a₁", "a₂", "a₃", "Angles", "Order"}[q], [...]string{
			"How a1/√p is spread over the good primes.",
			"How a2/p is spread over the good primes.",
			"How a3/p√p is spread over the good primes.",
			"The angles θ, from 0 to π, of the roots of L_p(T).",
			"Where the order of the Jacobian lies in its Weil interval, which is scaled to run from -1 to 1.",
		}[q], func(a *stats.Analysis) Plot { return Distribution(a, q) }, true})
	}
	if slices.Contains(quantities, satotate.A2) {
		kinds = append(kinds, Kind{"joint", "a₁, a₂", "How a1/√p and a2/p lie together. The area of a dot grows with its share of the primes. A component of a small group keeps to a line, a parabola or a point.", Joint, false})
	}
	return append(kinds, Kind{"moments", "Moments", "Moments of the normalised coefficients at the primes up to N. The dashed lines are exact values.", Convergence, true})
}

// Joint draws the density of (a1, a2) in dots, whose areas go by the square root of their shares.
func Joint(a *stats.Analysis) Plot {
	x, y := a.Stats.Histogram(satotate.A1), a.Stats.Histogram(satotate.A2)
	p := Plot{x: axis{name: stats.Label(satotate.A1), from: x.From, to: x.To}, y: axis{name: stats.Label(satotate.A2), from: y.From, to: y.To}}
	if a.Genus() == 2 {
		edge := layer{name: "Weil bounds", kind: solid, colour: guide, size: 1}
		for x := -4.0; x <= 4; x += 0.125 {
			edge.points = append(edge.points, [2]float64{x, 2 + x*x/4})
		}
		edge.points = append(edge.points, [2]float64{0, -2}, [2]float64{-4, 6})
		p.add(edge)
	}
	predicted := func(a2 float64) bool {
		return stats.Share(a.Group.Density(satotate.A1), 0) > 0 && stats.Share(a.Group.Density(satotate.A2), a2) > 0
	}
	draw := func(s *satotate.Stats, name string, colour colour, shift float64) (heavy layer) {
		counts, masses := s.Joint()
		last := float64(len(counts) - 1)
		heavy = layer{name: "point mass", kind: dots, colour: mark, size: 10}
		for _, m := range masses {
			if m.Chance && !predicted(m.At) || s != a.Stats {
				counts[len(counts)/2][int(math.Round((m.At-y.From)/(y.To-y.From)*last))] += uint64(m.Weight)
			} else {
				heavy.points, heavy.labels = append(heavy.points, [2]float64{0, m.At}), append(heavy.labels, stats.Percent(m.Weight/x.Total))
			}
		}
		most := 1.0
		for _, row := range counts {
			most = max(most, float64(slices.Max(row)))
		}
		var bySize [7][][2]float64
		for i, row := range counts {
			for j, n := range row {
				if n > 0 {
					size := int(math.Pow(float64(n)/most, 0.25) * float64(len(bySize)-1))
					bySize[size] = append(bySize[size], [2]float64{x.From + (float64(i)+shift)*(x.To-x.From)/last, y.From + float64(j)*(y.To-y.From)/last})
				}
			}
		}
		for size, points := range bySize {
			p.add(layer{name: name, kind: dots, colour: colour, size: float64(size + 1), points: points})
		}
		return heavy
	}
	if a.Other != nil && a.Other.Stats != nil {
		draw(a.Other.Stats, plainName(a.Other.Name), other, 0.4)
	}
	p.add(draw(a.Stats, "this curve", data, 0))
	return p
}

// Convergence draws moments against the bound, both by their logarithms.
func Convergence(a *stats.Analysis) Plot {
	type power struct {
		q satotate.Quantity
		k int
	}
	powers := []power{{satotate.A1, 2}, {satotate.A1, 4}, {satotate.A1, 6}, {satotate.A2, 4}, {satotate.A3, 4}}[:2+len(a.Coefficients())]
	p := Plot{x: axis{name: "log₂ N", from: 5, to: 6}, y: axis{name: "log₂ moment", from: -1, to: 1}}
	if bounds := a.History.Bounds(); len(bounds) > 0 {
		p.x.from = math.Floor(math.Log2(float64(bounds[0])))
		p.x.to = max(math.Ceil(math.Log2(float64(bounds[len(bounds)-1]))), p.x.from+1)
	}
	height := func(moment float64) float64 {
		y := math.Log2(max(moment, 0.5))
		p.y.to = max(p.y.to, math.Ceil(y+0.5))
		return y
	}
	paths := make([][][2]float64, len(powers))
	for bound, s := range a.History.Growth() {
		var moments [3][]satotate.Moment
		for _, q := range a.Coefficients() {
			moments[q] = s.Moments(q)
		}
		for i, m := range powers {
			// The later steps set the scale too, so that it stays still in a replay.
			if y := height(moments[m.q][m.k].Value); bound <= a.Bound {
				paths[i] = append(paths[i], [2]float64{math.Log2(float64(bound)), y})
			}
		}
	}
	level := func(name string, colour colour, moment float64) {
		p.add(layer{name: plainName(name), kind: dashed, colour: colour, size: 1, points: [][2]float64{{p.x.from, height(moment)}, {p.x.to, height(moment)}}})
	}
	tags := layer{kind: dots, colour: data, size: 6}
	for i, m := range powers {
		p.add(layer{name: "this curve", kind: solid, colour: data, size: 2.5, points: paths[i]})
		level(stats.Title(a.Group), theory, float64(a.Group.Moments(m.q)[m.k]))
		if o := a.Other; o != nil && o.Group != nil {
			level(o.Name, other, float64(o.Group.Moments(m.q)[m.k]))
		} else if o != nil && o.Stats.Primes() > 0 {
			level(o.Name, other, o.Stats.Moments(m.q)[m.k].Value)
		}
		if n := len(paths[i]); n > 0 {
			// Each coefficient has its labels at another place, since two moments may be close.
			tags.points = append(tags.points, paths[i][(n-1)*(7-int(m.q))/7])
			tags.labels = append(tags.labels, plainName(fmt.Sprintf("a_%d^%d", m.q+1, m.k)))
		}
	}
	p.add(tags)
	return p
}

// FamilyCaption explains Family.
const FamilyCaption = "The fourth moment of a1/√p for each curve of the family with k·g(x) added to f(x). Exceptional members stand out above the rest."

// Family draws the fourth moment of each member, which is least for a typical curve.
func Family(s *stats.Survey) Plot {
	typical := layer{name: "typical", kind: dots, colour: data, size: 5}
	exceptional := layer{name: "exceptional", kind: dots, colour: mark, size: 9}
	usp := satotate.Groups(s.Genus)[0]
	level := float64(usp.Moments(satotate.A1)[4])
	top, last := 1.5*level, float64(max(len(s.Members)-1, 1))
	for k, m := range s.Members {
		if m.Primes == 0 {
			continue
		}
		point := [2]float64{float64(k), m.Moment4}
		if top = max(top, 1.1*point[1]); m.Exceptional() {
			exceptional.points, exceptional.labels = append(exceptional.points, point), append(exceptional.labels, strconv.Itoa(k))
		} else {
			typical.points = append(typical.points, point)
		}
	}
	if len(exceptional.labels) > 16 {
		exceptional.labels = nil // they would run together
	}
	p := Plot{x: axis{name: "k", to: last}, y: axis{name: "mean of a₁⁴", to: roundUp(top)}}
	p.add(layer{name: usp.Name(), kind: dashed, colour: theory, size: 1, points: [][2]float64{{0, level}, {last, level}}})
	p.add(typical)
	p.add(exceptional)
	return p
}
