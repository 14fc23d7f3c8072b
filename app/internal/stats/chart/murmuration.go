package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lseries/app/internal/stats/murmuration"
)

// A Murmuration is the chart of the mean trace of each group of a list, against p.
type Murmuration struct {
	Table    *murmuration.Table
	Column   string // what the groups are of, or ""
	From, To uint64
	Hidden   map[string]bool // by the name of a group
}

// groupColours tell the groups of a list apart.
var groupColours = []colour{firstGroupColour, markColour, otherColour, fourthGroupColour, fifthGroupColour, guideColour}

const (
	// A group that is this many times smaller than the largest is left out, since its noise would hide the rest.
	smallGroupRatio = 50
	// maxGroupDots is the most dots of one group. Past it, each stands for several primes.
	maxGroupDots = 2500
	// The line through a group's dots averages one in this many of them.
	smoothingParts = 25
)

// Groups returns those that have a colour, in their order. They are the largest.
func (m Murmuration) Groups() []murmuration.Group {
	groups := m.Table.Sorted()
	bySize := slices.SortedStableFunc(slices.Values(groups), func(a, b murmuration.Group) int { return b.Curves - a.Curves })
	bySize = bySize[:min(len(bySize), len(groupColours))]
	return slices.DeleteFunc(groups, func(g murmuration.Group) bool {
		isLarge := slices.ContainsFunc(bySize, func(large murmuration.Group) bool { return large.Name == g.Name })
		return !isLarge || g.Curves*smallGroupRatio < bySize[0].Curves
	})
}

// Name returns text such as "rank 0 (4328)", with the number of the group's curves.
func (m Murmuration) Name(g murmuration.Group) string {
	name := fmt.Sprintf("%.24s (%d)", cmp.Or(g.Name, "blank"), g.Curves)
	if m.Column == "" {
		return name
	}
	return fmt.Sprintf("%.24s %s", m.Column, name)
}

// Caption explains the chart.
func (m Murmuration) Caption() string {
	text := "Each dot is the mean of the trace a_p = −a1 over the curves of one group that are good at p, " +
		"and each line is a moving average of the dots."
	if len(m.Table.Primes) > maxGroupDots {
		text += " Neighbouring primes share a dot."
	}
	switch left := len(m.Table.Groups) - len(m.Groups()); {
	case left == 1:
		text += " One small group is not drawn."
	case left > 1:
		text += fmt.Sprintf(" %d smaller groups are not drawn.", left)
	}
	return text
}

// Plot draws the chart.
func (m Murmuration) Plot() Plot {
	p := Plot{x: axis{name: "p", from: float64(m.From), to: float64(max(m.To, m.From+1))}}
	if m.From <= 2 {
		p.x.from = 0
	}
	p.add(layer{kind: solid, colour: guideColour, size: 1, points: p.level(0)})
	reach := 0.5
	var lines []layer
	for i, g := range m.Groups() {
		if m.Hidden[g.Name] {
			continue
		}
		points := meanTraces(m.Table.Primes, &g)
		for _, point := range points {
			reach = max(reach, math.Abs(point[1]))
		}
		p.add(layer{name: m.Name(g), kind: dots, colour: groupColours[i], size: 3, points: points})
		lines = append(lines, layer{name: m.Name(g), kind: solid, colour: groupColours[i], size: 2.5, points: smoothed(points)})
	}
	for _, line := range lines {
		p.add(line)
	}
	p.y = axis{name: "mean of aₚ", from: -roundUp(reach), to: roundUp(reach)}
	return p
}

func meanTraces(primes []uint64, g *murmuration.Group) (points [][2]float64) {
	perDot := (len(primes)-1)/maxGroupDots + 1
	for first := 0; first < len(primes); first += perDot {
		var means [][2]float64
		for i := first; i < min(first+perDot, len(primes)); i++ {
			if mean, ok := g.Mean(i); ok {
				means = append(means, [2]float64{float64(primes[i]), mean})
			}
		}
		if means != nil {
			points = append(points, centroid(means))
		}
	}
	return points
}

// smoothed returns a moving average, or nothing if the points are too few to need one.
func smoothed(points [][2]float64) (line [][2]float64) {
	width := len(points) / smoothingParts
	for first := 0; width >= 4 && first+width <= len(points); first += width / 4 {
		line = append(line, centroid(points[first:first+width]))
	}
	return line
}

func centroid(points [][2]float64) (mean [2]float64) {
	for _, point := range points {
		mean[0] += point[0] / float64(len(points))
		mean[1] += point[1] / float64(len(points))
	}
	return mean
}
