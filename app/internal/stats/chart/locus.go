package chart

import (
	"math"
	"strconv"
	"strings"

	"lseries/app/internal/stats/geometry"
)

// A window places the plane in a rectangle of a drawing.
type window struct {
	x, y                     axis
	left, top, width, height float64
}

func (w window) at(x, y float64) (float64, float64) {
	// Browsers draw no path with huge coordinates, and what lies far outside is hidden anyway.
	const far = 50
	return w.left + w.width*w.x.place(x), w.top + w.height*(1-min(max(w.y.place(y), -far), far))
}

func windowOn(l geometry.Locus) window {
	return window{x: axis{from: l.Left, to: l.Right}, y: axis{from: l.Bottom, to: l.Top}}
}

// Sketch draws the real points of a curve as a small SVG with no text.
func Sketch(l geometry.Locus, s Style) string {
	const width, height = 104, 72
	d := drawing{Style: s}
	w := windowOn(l)
	w.width, w.height = width, height
	d.locus(l, w, 1.75)
	return d.finish(width, height)
}

// RealCurve draws the real points of a curve as an SVG with labelled axes.
func RealCurve(l geometry.Locus, s Style) string {
	const width, height = 640, 330
	d := drawing{Style: s}
	w := windowOn(l)
	w.left, w.top, w.width, w.height = 64, 10, width-88, height-40
	for _, tick := range w.x.marks() {
		x, _ := w.at(tick, 0)
		d.printf(`<path d="M%.1f %gv%g" stroke="%s"/>`, x, w.top, w.height, s.gridLines)
		d.label(x, w.top+w.height+18, "middle", s.faint, markText(tick))
	}
	for _, tick := range w.y.marks() {
		_, y := w.at(0, tick)
		d.printf(`<path d="M%g %.1fh%g" stroke="%s"/>`, w.left, y, w.width, s.gridLines)
		d.label(w.left-6, y+4, "end", s.faint, markText(tick))
	}
	d.locus(l, w, 2.5)
	return d.finish(width, height)
}

// marks is like ticks, for an axis of any size.
func (a axis) marks() (marks []float64) {
	gap := step(a.to-a.from, 7)
	for k := int(math.Ceil(a.from / gap)); float64(k)*gap <= a.to; k++ {
		marks = append(marks, float64(k)*gap)
	}
	return marks
}

func markText(x float64) string {
	return strings.ReplaceAll(strconv.FormatFloat(x, 'g', 7, 64), "-", "−")
}

func (d *drawing) locus(l geometry.Locus, w window, thickness float64) {
	d.clip(w.left, w.top, w.width, w.height)
	x, y := w.at(0, 0)
	d.printf(`<path d="M%.1f %gv%gM%g %.1fh%g" stroke="%s" stroke-width="0.5"/>`,
		x, w.top, w.height, w.left, y, w.width, d.faint)
	d.printf(`<path class="locus" fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round" `+
		`stroke-linejoin="round" d="`, d.colour(firstGroupColour), thickness)
	for _, arc := range l.Arcs {
		for i, point := range arc {
			x, y := w.at(point[0], point[1])
			d.printf("%c%.1f %.1f", "ML"[min(i, 1)], x, y)
		}
	}
	d.printf(`"/></svg>`)
}
