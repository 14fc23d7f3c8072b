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
	seen := stats.Coarsen(a.Stats.Histogram(q), predicted, maxBars)
	uniform := 1 / (seen.To - seen.From)
	p := Plot{x: axis{name: a.Label(q), from: seen.From, to: seen.To}}
	p.add(layer{name: "this curve", kind: bars, colour: dataColour, points: graph(seen)})
	p.add(layer{name: "uniform", kind: dotted, colour: guideColour, size: 1.5, points: p.level(uniform)})
	group := plainName(stats.Title(a.Group))
	p.add(layer{name: group, kind: solid, colour: theoryColour, size: 1.5, points: smooth(predicted)})

	var compared satotate.Distribution // it stays empty if nothing is compared
	if o := a.Other; o != nil {
		compared = o.Distribution(q)
		l := layer{name: plainName(o.Name), colour: otherColour, size: 2}
		if o.Group != nil {
			l.kind = dashed
			l.points = smooth(compared)
			compared = stats.Regroup(compared, len(seen.Bins))
		} else {
			compared = stats.Coarsen(compared, predicted, maxBars)
			l.kind = solid
			l.points = outline(compared)
		}
		p.add(l)
	}

	// A density may be infinite at a point, so the top of the axis goes by its means over the bars.
	top := max(uniform, tallestBar(seen), tallestBar(stats.Regroup(predicted, len(seen.Bins))), tallestBar(compared))
	p.y = axis{to: roundUp(1.05 * top)}
	p.addMasses(seen, predicted, compared)
	if a.Genus() >= leastHalvedGenus && isInMiddleHalf(seen) && isInMiddleHalf(compared) {
		p.keepMiddleHalf()
	}
	return p
}

// leastHalvedGenus is the first genus in which a typical curve's a1 all but never leaves the middle half of its
// interval.
const leastHalvedGenus = 5

func isInMiddleHalf(d satotate.Distribution) bool {
	quarter := len(d.Bins) / 4
	outer := slices.Concat(d.Bins[:quarter], d.Bins[len(d.Bins)-quarter:])
	return !slices.ContainsFunc(outer, func(weight float64) bool { return weight > 1e-6*d.Total })
}

// keepMiddleHalf narrows an x axis that is centred on 0.
func (p *Plot) keepMiddleHalf() {
	p.x.from /= 2
	p.x.to /= 2
	isOutside := func(at [2]float64) bool { return math.Abs(at[0]) > p.x.to }
	for i, l := range p.layers {
		if l.kind == dotted {
			p.layers[i].points = p.level(l.points[0][1])
		} else {
			p.layers[i].points = slices.DeleteFunc(l.points, isOutside)
		}
	}
}

// level returns a horizontal line across the plot.
func (p *Plot) level(y float64) [][2]float64 { return [][2]float64{{p.x.from, y}, {p.x.to, y}} }

func tallestBar(d satotate.Distribution) (top float64) {
	for _, point := range graph(d) {
		top = max(top, point[1])
	}
	return top
}

// addMasses draws the point masses. The heaviest reaches nearly to the top, unless all are light.
func (p *Plot) addMasses(seen, predicted, compared satotate.Distribution) {
	const (
		tallestStem = 0.9  // as a share of the axis
		leastScale  = 0.25 // no lighter mass gets the tallest stem
	)
	heaviest := leastScale
	for _, d := range []satotate.Distribution{seen, predicted, compared} {
		for _, m := range d.Masses {
			heaviest = max(heaviest, m.Weight/d.Total)
		}
	}
	tips := func(d satotate.Distribution) (points [][2]float64) {
		for _, m := range d.Masses {
			points = append(points, [2]float64{m.At, tallestStem * p.y.to * m.Weight / d.Total / heaviest})
		}
		return points
	}
	p.add(layer{kind: rings, colour: otherColour, size: 19, points: tips(compared)})
	p.add(layer{kind: rings, colour: theoryColour, size: 13, points: tips(predicted)})
	masses := layer{kind: dots, colour: markColour, size: 8, points: tips(seen)}
	for i, tip := range masses.points {
		stem := [][2]float64{{tip[0], 0}, tip}
		p.add(layer{name: "point mass", kind: solid, colour: markColour, size: 2.5, points: stem})
		masses.labels = append(masses.labels, stats.Percent(seen.Masses[i].Weight/seen.Total))
	}
	p.add(masses)
}

// graph returns the density at the middle of each bin.
func graph(d satotate.Distribution) (points [][2]float64) {
	width := (d.To - d.From) / float64(len(d.Bins))
	for i, weight := range d.Bins {
		points = append(points, [2]float64{d.From + (float64(i)+0.5)*width, weight / math.Max(d.Total, 1) / width})
	}
	return points
}

// smooth returns the graph of a prediction, extended linearly by half a bin to each end of its interval.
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
			out.WriteRune(r)
			if r != ',' {
				digits = ""
			}
		}
	}
	return out.String()
}

// maxBars is the most bars that a histogram has.
const maxBars = 120
