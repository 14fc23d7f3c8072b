package chart

import (
	"math"
	"slices"
	"strings"

	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

// Distribution draws the histogram of a quantity under its predicted density, and the level of the
// uniform distribution. A point mass is a stem with its share written on it, and a predicted one is
// a ring. Stems have a scale of their own.
func Distribution(a *stats.Analysis, q satotate.Quantity) Plot {
	predicted := a.Group.Density(q)
	seen := stats.Coarsen(a.Stats.Histogram(q), predicted, 120)
	p := Plot{x: axis{name: stats.Label(q), from: seen.From, to: seen.To}}
	p.add(layer{name: "this curve", kind: bars, colour: data, points: graph(seen)})
	uniform := 1 / (seen.To - seen.From)
	p.add(layer{name: "uniform", kind: dotted, colour: guide, size: 1.5, points: [][2]float64{{seen.From, uniform}, {seen.To, uniform}}})
	p.add(layer{name: plainName(stats.Title(a.Group)), kind: solid, colour: theory, size: 1.5, points: smooth(predicted)})
	// A density may be infinite at a point, so the top goes by its means over the bars.
	all := []satotate.Distribution{seen, stats.Regroup(predicted, len(seen.Bins))}
	if o := a.Other; o != nil {
		second, l := o.Distribution(q), layer{name: plainName(o.Name), kind: dashed, colour: other, size: 2}
		if o.Group != nil {
			l.points, second = smooth(second), stats.Regroup(second, len(seen.Bins))
		} else {
			second = stats.Coarsen(second, predicted, 120)
			l.kind, l.points = solid, outline(second)
		}
		p.add(l)
		all = append(all, second)
	}

	top, heaviest := uniform, 0.25
	for _, d := range all {
		for _, point := range graph(d) {
			top = max(top, point[1])
		}
		for _, m := range d.Masses {
			heaviest = max(heaviest, m.Weight/d.Total)
		}
	}
	p.y = axis{to: roundUp(1.05 * top)}
	tips := func(d satotate.Distribution) (points [][2]float64) {
		for _, m := range d.Masses {
			points = append(points, [2]float64{m.At, 0.9 * p.y.to * m.Weight / d.Total / heaviest})
		}
		return points
	}
	if a.Other != nil {
		p.add(layer{kind: rings, colour: other, size: 19, points: tips(all[2])})
	}
	p.add(layer{kind: rings, colour: theory, size: 13, points: tips(predicted)})
	masses := layer{kind: dots, colour: mark, size: 8, points: tips(seen)}
	for i, tip := range masses.points {
		p.add(layer{name: "point mass", kind: solid, colour: mark, size: 2.5, points: [][2]float64{{tip[0], 0}, tip}})
		masses.labels = append(masses.labels, stats.Percent(seen.Masses[i].Weight/seen.Total))
	}
	p.add(masses)
	return p
}

// graph returns the density at the middle of each bin.
func graph(d satotate.Distribution) (points [][2]float64) {
	width := (d.To - d.From) / float64(len(d.Bins))
	for i, weight := range d.Bins {
		points = append(points, [2]float64{d.From + (float64(i)+0.5)*width, weight / math.Max(d.Total, 1) / width})
	}
	return points
}

// smooth returns the graph of a prediction, out to the ends of its interval.
func smooth(d satotate.Distribution) [][2]float64 {
	points := graph(d)
	beyond := func(x float64, last, before [2]float64) [][2]float64 {
		return [][2]float64{{x, max(1.5*last[1]-0.5*before[1], 0)}}
	}
	n := len(points)
	return slices.Concat(beyond(d.From, points[0], points[1]), points, beyond(d.To, points[n-1], points[n-2]))
}

// outline returns the tops of the bars as one line.
func outline(d satotate.Distribution) (points [][2]float64) {
	half := (d.To - d.From) / float64(2*len(d.Bins))
	for _, top := range graph(d) {
		points = append(points, [2]float64{top[0] - half, top[1]}, [2]float64{top[0] + half, top[1]})
	}
	return points
}

// plainName sets the name of a group, or a short equation, as well as plain text allows.
func plainName(name string) string {
	var out strings.Builder
	digits := ""
	for _, r := range strings.NewReplacer(")x", ")×", "*", "", "-", "−").Replace(name) {
		switch {
		case r == '_':
			digits = "₀₁₂₃₄₅₆₇₈₉"
		case r == '^':
			digits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
		case r == '{' || r == '}':
		case digits != "" && '0' <= r && r <= '9':
			out.WriteRune([]rune(digits)[r-'0'])
		default:
			if out.WriteRune(r); r != ',' {
				digits = ""
			}
		}
	}
	return out.String()
}
