package chart

import (
	"image"
	"math"
	"slices"
	"strconv"

	"lseries/app/internal/stats/geometry"
)

// The grid's place in its picture. The points at infinity stand above it.
const (
	gridLeft = 30
	gridTop  = 34
	gridSide = 290

	gridWidth  = gridLeft + gridSide + 22
	gridHeight = gridTop + gridSide + 22

	// maxRuledPrime is the largest prime whose grid has a line for each residue.
	maxRuledPrime = 47
	// maxNamedMultiples is the most multiples of a point that get a label.
	maxNamedMultiples = 24
)

type grid struct {
	drawing
	*geometry.Reduction
	cell, radius float64
	taken        []image.Rectangle // by the dots, and by the labels so far
}

// Grid draws the points of a curve mod p as an SVG. With one chosen point it shows its multiples, and with two their
// line and their sum. Points may be chosen only if the curve has a group law, and then each names the action "point".
func Grid(r *geometry.Reduction, chosen []geometry.Point, s Style) string {
	g := &grid{Reduction: r, cell: gridSide / float64(r.P)}
	g.Style = s
	g.radius = min(max(0.3*g.cell, 1.8), 6)
	g.rule()
	if len(chosen) == 2 {
		g.line(chosen[0], r.Chord(chosen[0], chosen[1]))
	}
	g.points()
	switch len(chosen) {
	case 1:
		g.multiples(chosen[0])
	case 2:
		g.sum(chosen[0], chosen[1])
	}
	return g.finish(gridWidth, gridHeight)
}

func (g *grid) place(x, y float64) (float64, float64) {
	return gridLeft + g.cell*(x+0.5), gridTop + gridSide - g.cell*(y+0.5)
}

func (g *grid) at(a geometry.Point) (x, y float64) {
	if a == geometry.Zero {
		return gridLeft + gridSide/2, gridTop / 2
	}
	return g.place(float64(a.X), float64(a.Y))
}

func (g *grid) rule() {
	gap := max(int(step(float64(g.P), 13)), 1)
	if g.P > 100 {
		gap = 25
	}
	for i := range g.P {
		x, y := g.at(geometry.Point{X: i, Y: i})
		if g.P <= maxRuledPrime || i%gap == 0 {
			g.printf(`<path d="M%.1f %dv%dM%d %.1fh%[3]d" stroke="%[6]s"/>`, x, gridTop, gridSide, gridLeft, y, g.gridLines)
		}
		if i%gap == 0 {
			g.label(x, gridTop+gridSide+16, "middle", g.faint, strconv.Itoa(i))
			g.label(gridLeft-5, y+4, "end", g.faint, strconv.Itoa(i))
		}
	}
	g.printf(`<rect x="%d" y="%d" width="%d" height="%[3]d" fill="none" stroke="%s"/><g font-style="italic">`,
		gridLeft, gridTop, gridSide, g.gridLines)
	g.label(gridWidth-8, gridTop+gridSide+4, "middle", g.faint, "x")
	g.label(gridLeft-8, gridTop-8, "middle", g.faint, "y")
	g.printf("</g>")
}

func (g *grid) dot(x, y, radius float64, colour string) {
	g.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" pointer-events="none"/>`, x, y, radius, colour)
}

func (g *grid) points() {
	blue := g.colour(firstGroupColour)
	g.printf(`<g class="solutions">`)
	for _, a := range g.Points {
		x, y := g.at(a)
		colour := blue
		if slices.Contains(g.Singular, a) {
			colour = g.accent
		}
		g.dot(x, y, g.radius, colour)
		g.taken = append(g.taken, box(x, y, 2*g.radius+3, 2*g.radius+3))
	}
	x, y := g.at(geometry.Zero)
	for i := range g.AtInfinity {
		g.dot(x+18*float64(i), y, g.radius, blue)
	}
	g.printf("</g>")
	words := "at infinity"
	if g.AtInfinity == 0 {
		words = "none at infinity"
	}
	g.label(x-14, y+4, "end", g.faint, words)
	if !g.HasGroupLaw() || g.title != "" {
		return
	}
	// A finger needs a wide target. Those overlap on a fine grid, so the dots themselves lie on top.
	for _, radius := range []float64{max(g.cell/2, 11), g.radius + 1} {
		for _, a := range g.Points {
			x, y := g.at(a)
			g.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="transparent" data-action="point" data-value="%v"/>`,
				x, y, radius, a)
		}
	}
}

// mark enlarges a point, and names it unless the name is empty.
func (g *grid) mark(a geometry.Point, colour, name string) {
	x, y := g.at(a)
	g.dot(x, y, g.radius+1.5, colour)
	if name == "" {
		return
	}
	if a == geometry.Zero {
		g.label(x+g.radius+6, y+4, "start", g.foreground, name+" = O")
		return
	}
	g.name(x, y, name)
}

// box returns the rectangle with that centre and size.
func box(x, y, width, height float64) image.Rectangle {
	return image.Rect(int(x-width/2), int(y-height/2), int(x+width/2), int(y+height/2))
}

// name writes a label on that side of a dot where it covers the least.
func (g *grid) name(x, y float64, text string) {
	const letterWidth, height = 7.5, 12
	width := letterWidth * float64(len(text))
	frame := image.Rect(gridLeft, gridTop-height, gridWidth, gridTop+gridSide)
	area := func(r image.Rectangle) int { return r.Dx() * r.Dy() }
	var best image.Rectangle
	least := math.MaxInt
	for _, side := range [][2]float64{{0.8, -0.8}, {0, -1}, {1, 0}, {-1, 0}, {0, 1}, {0.8, 0.8}, {-0.8, -0.8}} {
		r := box(x+side[0]*(g.radius+3+width/2), y+side[1]*(g.radius+3+height/2), width, height)
		covered := area(r) - area(r.Intersect(frame))
		for _, other := range g.taken {
			covered += area(r.Intersect(other))
		}
		if covered < least {
			best, least = r, covered
		}
	}
	g.taken = append(g.taken, best)
	g.label(float64(best.Min.X)+width/2, float64(best.Max.Y)-1, "middle", g.foreground, text)
}

func (g *grid) multiples(a geometry.Point) {
	all := g.Multiples(a)
	for i, multiple := range slices.Backward(all) {
		switch {
		case i == 0:
			g.mark(multiple, g.accent, "P")
		case i < maxNamedMultiples || multiple == geometry.Zero:
			g.mark(multiple, g.colour(otherColour), strconv.Itoa(i+1)+"P")
		default:
			g.mark(multiple, g.colour(otherColour), "")
		}
	}
}

func (g *grid) sum(a, b geometry.Point) {
	chord := g.Chord(a, b)
	names := map[geometry.Point]string{a: "P"}
	name := func(point geometry.Point, text string) {
		if names[point] != "" {
			text = names[point] + " = " + text
		}
		names[point] = text
	}
	name(b, "Q")
	name(chord.Sum, "P + Q")
	if !chord.Vertical {
		name(chord.Third, "R")
	}
	// Some of the four points may coincide, and are then marked once.
	colours := []string{g.colour(otherColour), g.accent, g.accent, g.faint}
	for i, point := range []geometry.Point{chord.Sum, a, b, chord.Third} {
		if names[point] != "" {
			g.mark(point, colours[i], names[point])
			delete(names, point)
		}
	}
}

// line draws a line mod p through a point. It leaves the square at one side and comes back at the other. Any multiple
// of its direction gives the same points of the grid, and the shortest gives the fewest strokes.
func (g *grid) line(a geometry.Point, chord geometry.Chord) {
	p := float64(g.P)
	dx, dy := 0.0, 1.0
	if !chord.Vertical {
		dy = math.Inf(1)
		for run := 1.0; run < p; run++ {
			if rise := math.Remainder(run*float64(chord.Slope), p); math.Hypot(run, rise) < math.Hypot(dx, dy) {
				dx, dy = run, rise
			}
		}
		x, from := g.at(chord.Third)
		_, to := g.at(chord.Sum)
		g.printf(`<path d="M%.1f %.1fV%.1f" stroke="%s" stroke-width="1.5" stroke-dasharray="4 3"/>`,
			x, from, to, g.colour(otherColour))
	}
	g.clip(gridLeft, gridTop, gridSide, gridSide)
	g.printf(`<path class="chord" stroke="%s" stroke-opacity="0.6" d="`, g.accent)
	// The strokes are dy (x - a.X) - dx (y - a.Y) = kp, for the k that can meet the square.
	most := dx + math.Abs(dy)
	for k := -most; k <= most; k++ {
		across, along := k*p/(dx*dx+dy*dy), 2*p/math.Hypot(dx, dy)
		x, y := float64(a.X)+across*dy, float64(a.Y)-across*dx
		fromX, fromY := g.place(x-along*dx, y-along*dy)
		toX, toY := g.place(x+along*dx, y+along*dy)
		g.printf("M%.1f %.1fL%.1f %.1f", fromX, fromY, toX, toY)
	}
	g.printf(`"/></svg>`)
}
