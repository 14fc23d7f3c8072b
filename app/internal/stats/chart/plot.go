package chart

import (
	"math"
	"slices"
)

// A Plot is a picture of statistics. Option draws it in the page, and SVG in a report.
type Plot struct {
	x, y   axis
	layers []layer
}

type axis struct {
	name     string
	from, to float64
}

// A layer is marks of one kind. Layers with one name share an entry in the legend.
type layer struct {
	name   string
	kind   kind
	colour colour
	size   float64      // of a line or a dot, in pixels
	points [][2]float64 // bars divide the x axis equally
	labels []string     // by point, for dots
}

type kind int

const (
	bars kind = iota
	solid
	dashed
	dotted
	dots
	rings
)

// A colour is a role, which a Style fills.
type colour int

const (
	dataColour   colour = iota // the curve's own statistics
	theoryColour               // its group's prediction
	guideColour                // a line for reference
	markColour                 // point masses, and exceptional members
	otherColour                // the group or curve that is compared

	// These are for the groups of a list, with markColour and otherColour.
	firstGroupColour
	fourthGroupColour
	fifthGroupColour
)

func (s Style) colour(c colour) string {
	// These have a contrast of 3 against both the light and the dark background.
	const blue, green, purple, ochre = "#3b82c4", "#1f9468", "#a066c8", "#b58500"
	return [...]string{
		dataColour:   s.bars,
		theoryColour: s.foreground,
		guideColour:  s.faint,
		markColour:   s.accent,
		otherColour:  green,

		firstGroupColour:  blue,
		fourthGroupColour: purple,
		fifthGroupColour:  ochre,
	}[c]
}

// add puts a layer on top, unless it is empty.
func (p *Plot) add(l layer) {
	if len(l.points) > 0 {
		p.layers = append(p.layers, l)
	}
}

// legend returns the first layer of each name.
func (p *Plot) legend() (entries []layer) {
	for _, l := range p.layers {
		if l.name != "" && !slices.ContainsFunc(entries, func(e layer) bool { return e.name == l.name }) {
			entries = append(entries, l)
		}
	}
	return entries
}

// step returns the distance between ticks: 1, 2 or 5 times a power of ten, for at most about n steps.
func step(length float64, n float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(length/n)))
	for _, factor := range []float64{1, 2, 5} {
		if length/(factor*power) <= n {
			return factor * power
		}
	}
	return 10 * power
}

// roundUp returns a top for an axis from 0, which is a whole number of steps.
func roundUp(top float64) float64 { return round(math.Ceil(top/step(top, 6)) * step(top, 6)) }

// step returns the distance between the ticks of the axis.
func (a axis) step() float64 { return step(a.to-a.from, 9) }
