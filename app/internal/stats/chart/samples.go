package chart

import (
	"fmt"
	"math"

	"lseries/app/internal/stats"
)

// The captions of Traces and of Product.
const (
	TracesCaption = "The trace at each good prime, between the curves of the Hasse–Weil bound. A long range shows an " +
		"evenly spread sample of its primes."
	ProductCaption = "Birch and Swinnerton-Dyer's product Π of #J(F_p)/p^g over the good primes up to B. They " +
		"conjectured that it grows like a power of log B, so that the path keeps to a slope. That slope is the rank."
)

// maxDots is about the most points that a chart of samples draws.
const maxDots = 2500

// Traces draws the trace against p, with the bound 2g sqrt(p) on each side.
func Traces(a *stats.Analysis) Plot {
	s := a.Samples
	from, to := float64(s.From), float64(max(min(s.To, a.Bound), s.From+1))
	limit := func(p float64) float64 { return 2 * float64(a.Genus()) * math.Sqrt(p) }
	top := 1.05 * limit(to)
	p := Plot{x: axis{name: s.Letter, from: from, to: to}, y: axis{name: "trace", from: -top, to: top}}
	if from < to/100 {
		p.x.from = 0
	}
	traces := layer{name: "trace", kind: dots, colour: firstGroupColour}
	next := 0.0
	for _, sample := range s.List {
		if x := float64(sample.P); next <= x && x <= to {
			traces.points = append(traces.points, [2]float64{x, sample.Trace})
			next = x + (to-from)/maxDots
		}
	}
	traces.size = min(max(70/math.Sqrt(float64(len(traces.points))), 2), 7)
	p.add(traces)

	name := fmt.Sprintf("±%d√%s", 2*a.Genus(), s.Letter)
	for _, sign := range []float64{1, -1} {
		bound := layer{name: name, kind: solid, colour: markColour, size: 1.5}
		const steps = 60
		for i := range steps + 1 {
			share := float64(i) / steps
			x := p.x.from + share*share*(to-p.x.from) // closer together where the curve is steep
			bound.points = append(bound.points, [2]float64{x, sign * limit(x)})
		}
		p.add(bound)
	}
	p.shortenX()
	p.shortenY()
	return p
}

// shortenX counts the x axis in thousands, millions and so on, if its labels would run together. A short range
// of large primes is counted from its start.
func (p *Plot) shortenX() {
	const longest = 10_000
	origin, unit := 0.0, 1.0
	if p.x.to < longest {
		return
	}
	if p.x.to-p.x.from < p.x.to/10 {
		origin = p.x.from
		p.x.name = fmt.Sprintf("%s − %.0f", p.x.name, origin)
	}
	words := ""
	for _, word := range []string{"thousands", "millions", "billions", "trillions"} {
		if (p.x.to-origin)/unit >= longest/5 {
			unit *= 1000
			words = ", in " + word
		}
	}
	p.x = axis{name: p.x.name + words, from: (p.x.from - origin) / unit, to: (p.x.to - origin) / unit}
	for _, l := range p.layers {
		for i := range l.points {
			l.points[i][0] = (l.points[i][0] - origin) / unit
		}
	}
}

// shortenY counts the y axis in thousands if its labels would be wider than their margin.
func (p *Plot) shortenY() {
	const longest, unit = 5000, 1000
	if p.y.to < longest {
		return
	}
	p.y = axis{name: p.y.name + "/1000", from: p.y.from / unit, to: p.y.to / unit}
	for _, l := range p.layers {
		for i := range l.points {
			l.points[i][1] /= unit
		}
	}
}

const (
	// firstProductPrime is where the path starts. The few primes below it would take up a third of the axis.
	firstProductPrime = 7
	// lastAnchorPrime ends the start of the path, through whose mean the lines of the ranks pass.
	lastAnchorPrime = 100
	// The ranks from 0 to leastTopRank always have lines. A steep path gets more, up to mostTopRank.
	leastTopRank = 3
	mostTopRank  = 12
)

func logLog(bound uint64) float64 { return math.Log(math.Log(float64(bound))) }

// productAnchor returns the point that the lines of the ranks share. The conjecture leaves their height open, and a
// mean is steadier than any one prime.
func productAnchor(samples []stats.Sample) (x, y float64) {
	n := 0.0
	for _, s := range samples {
		if s.P >= firstProductPrime && (s.P <= lastAnchorPrime || n == 0) {
			x += logLog(s.P)
			y += s.LogProduct
			n++
		}
	}
	if n == 0 {
		return logLog(firstProductPrime), 0
	}
	return x / n, y / n
}

// ProductSlope returns the slope from the point that the lines of Product share to the end of its path. It reports
// false if the path is too short to have one.
func ProductSlope(a *stats.Analysis) (slope float64, ok bool) {
	x, y := productAnchor(a.Samples.List)
	for _, s := range a.Samples.List {
		if s.P > 2*lastAnchorPrime && s.P <= a.Bound {
			slope, ok = (s.LogProduct-y)/(logLog(s.P)-x), true
		}
	}
	return slope, ok
}

// Product draws the logarithm of Birch and Swinnerton-Dyer's product against log log B, with a line for each rank.
func Product(a *stats.Analysis) Plot {
	end := logLog(max(a.Samples.To, 2*lastAnchorPrime))
	x, y := productAnchor(a.Samples.List)
	p := Plot{x: axis{name: "log log B", from: 0.5, to: end + 0.25}, y: axis{name: "log Π", from: y, to: y}}
	fit := func(height float64) {
		p.y.from = min(p.y.from, math.Floor(height))
		p.y.to = max(p.y.to, math.Ceil(height+0.3))
	}
	path := layer{name: "this curve", kind: solid, colour: firstGroupColour, size: 2}
	next, last := logLog(firstProductPrime), y
	for _, s := range a.Samples.List {
		// The samples past the bound set the scale too, so that it stays still in a replay.
		if at := logLog(s.P); at >= next {
			fit(s.LogProduct)
			next, last = at+end/maxDots, s.LogProduct
			if s.P <= a.Bound {
				path.points = append(path.points, [2]float64{at, s.LogProduct})
			}
		}
	}
	topRank := leastTopRank
	for topRank < mostTopRank && last > y+(float64(topRank)-0.5)*(end-x) {
		topRank++
	}
	tags := layer{kind: dots, colour: guideColour, size: 1}
	for rank := range topRank + 1 {
		tip := [2]float64{end + 0.1, y + float64(rank)*(end+0.1-x)}
		fit(tip[1])
		ends := [][2]float64{{x, y}, tip}
		p.add(layer{name: "slope of each rank", kind: dashed, colour: guideColour, size: 1, points: ends})
		tags.points = append(tags.points, tip)
		tags.labels = append(tags.labels, fmt.Sprint("rank ", rank))
	}
	p.add(tags)
	p.add(path)
	return p
}
