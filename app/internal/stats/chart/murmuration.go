package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lseries/app/internal/stats/murmuration"
)

// groupColours tell the groups of a list apart.
var groupColours = []colour{firstGroupColour, markColour, otherColour, fourthGroupColour, fifthGroupColour, guideColour}

const (
	// A group that is this many times smaller than the largest is left out, since its noise would hide the rest.
	smallGroupRatio = 50
	// maxGroupDots is the most dots of one group. Past it, each stands for several primes.
	maxGroupDots = 2500
)

// drawnGroups returns the largest groups, in their order.
func drawnGroups(t *murmuration.Table) []murmuration.Group {
	groups := t.Sorted()
	bySize := slices.SortedStableFunc(slices.Values(groups), func(a, b murmuration.Group) int { return b.Curves - a.Curves })
	bySize = bySize[:min(len(bySize), len(groupColours))]
	return slices.DeleteFunc(groups, func(g murmuration.Group) bool {
		isLarge := slices.ContainsFunc(bySize, func(large murmuration.Group) bool { return large.Name == g.Name })
		return !isLarge || g.Curves*smallGroupRatio < bySize[0].Curves
	})
}

// MurmurationCaption explains Murmuration.
func MurmurationCaption(t *murmuration.Table) string {
	text := "Each dot is the mean of the trace a_p = −a1 over the curves of one group that are good at p. " +
		"For curves of one rank or root number and of similar conductors, it oscillates: a murmuration."
	if len(t.Primes) > maxGroupDots {
		text += " Neighbouring primes share a dot."
	}
	switch hidden := len(t.Groups) - len(drawnGroups(t)); {
	case hidden == 1:
		text += " One small group is not drawn."
	case hidden > 1:
		text += fmt.Sprintf(" %d smaller groups are not drawn.", hidden)
	}
	return text
}

// Murmuration draws the mean trace of each group against p. The groups are the values of the named
// column, unless that is empty.
func Murmuration(t *murmuration.Table, column string, from, to uint64) Plot {
	p := Plot{x: axis{name: "p", from: float64(from), to: float64(max(to, from+1))}}
	if from <= 2 {
		p.x.from = 0
	}
	p.add(layer{kind: solid, colour: guideColour, size: 1, points: p.level(0)})
	reach := 0.5
	for i, g := range drawnGroups(t) {
		name := fmt.Sprintf("%.24s (%d)", cmp.Or(g.Name, "blank"), g.Curves)
		if column != "" {
			name = fmt.Sprintf("%.24s %s", column, name)
		}
		l := layer{name: name, kind: dots, colour: groupColours[i], size: 4, points: meanTraces(t.Primes, &g)}
		for _, point := range l.points {
			reach = max(reach, math.Abs(point[1]))
		}
		p.add(l)
	}
	p.y = axis{name: "mean of aₚ", from: -roundUp(reach), to: roundUp(reach)}
	return p
}

func meanTraces(primes []uint64, g *murmuration.Group) (points [][2]float64) {
	perDot := (len(primes)-1)/maxGroupDots + 1
	for first := 0; first < len(primes); first += perDot {
		var sumOfPrimes, sumOfMeans, count float64
		for i := first; i < min(first+perDot, len(primes)); i++ {
			if mean, ok := g.Mean(i); ok {
				sumOfPrimes += float64(primes[i])
				sumOfMeans += mean
				count++
			}
		}
		if count > 0 {
			points = append(points, [2]float64{sumOfPrimes / count, sumOfMeans / count})
		}
	}
	return points
}
