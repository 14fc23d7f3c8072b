package chart

import (
	"fmt"
	"html"
	"math"
	"strings"
	"unicode/utf8"
)

// The size of the picture, and the place of the axes' frame inside it, in pixels.
const (
	svgWidth    = 540
	svgHeight   = 380
	frameLeft   = 50
	frameTop    = 28
	frameWidth  = 468
	frameHeight = 260
	frameBottom = frameTop + frameHeight
)

// place returns where a value lies along the axis, from 0 to 1.
func (a axis) place(value float64) float64 {
	return (value - a.from) / (a.to - a.from)
}

func (a axis) ticks() (ticks []float64) {
	for k := int(math.Ceil(a.from/a.step() - 1e-9)); float64(k)*a.step() <= a.to+1e-9; k++ {
		ticks = append(ticks, round(float64(k)*a.step()))
	}
	return ticks
}

type canvas struct {
	strings.Builder
	Plot
	style Style
}

func (c *canvas) printf(layout string, args ...any) { fmt.Fprintf(c, layout, args...) }

func (c *canvas) at(point [2]float64) (x, y float64) {
	return frameLeft + frameWidth*c.x.place(point[0]), frameTop + frameHeight*(1-c.y.place(point[1]))
}

func (c *canvas) text(x, y float64, anchor, colour, text string) {
	c.printf(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s" `+
		`stroke="%s" stroke-width="3" paint-order="stroke">%s</text>`,
		x, y, anchor, colour, c.style.labelBackground, html.EscapeString(text))
}

// SVG returns the plot as an element that needs no script, with a description for those who cannot see it.
func (p Plot) SVG(s Style, description string) string {
	c := &canvas{Plot: p, style: s}
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" `+
		`role="img" aria-label="%s" font-family="%s" font-size="14">`,
		svgWidth, svgHeight, html.EscapeString(description), font)
	c.drawAxes()
	for _, l := range p.layers {
		c.draw(l)
	}
	c.drawLegend()
	c.printf("</svg>")
	return c.String()
}

func (c *canvas) drawAxes() {
	p, s := c.Plot, c.style
	for _, tick := range p.y.ticks() {
		_, y := c.at([2]float64{p.x.from, tick})
		c.printf(`<path d="M%d %.1fh%d" stroke="%s"/>`, frameLeft, y, frameWidth, s.gridLines)
		c.text(frameLeft-6, y+4, "end", s.faint, fmt.Sprint(round(tick)))
	}
	for _, tick := range p.x.ticks() {
		x, _ := c.at([2]float64{tick, p.y.from})
		c.printf(`<path d="M%.1f %dv5" stroke="%s"/>`, x, frameBottom, s.faint)
		c.text(x, frameBottom+20, "middle", s.faint, fmt.Sprint(tick))
	}
	c.printf(`<path d="M%d %dh%d" stroke="%s"/>`, frameLeft, frameBottom, frameWidth, s.faint)
	c.text(frameLeft+frameWidth/2, frameBottom+40, "middle", s.faint, p.x.name)
	c.text(4, frameTop-12, "start", s.faint, p.y.name)
}

// drawLegend wraps its entries by an estimate of their widths, since the font is not known.
func (c *canvas) drawLegend() {
	const iconWidth, letterWidth = 34, 7.4
	s := c.style
	x, y := 4.0, frameBottom+64.0
	for _, l := range c.legend() {
		width := iconWidth + letterWidth*float64(utf8.RuneCountInString(l.name))
		if x+width > svgWidth {
			x = 4
			y = y + 20
		}
		c.printf(`<path d="M%.0f %.0fh16" stroke="%s" stroke-width="4"/>`, x, y-4, s.colour(l.colour))
		c.text(x+21, y, "start", s.foreground, l.name)
		x += width
	}
}

func (c *canvas) draw(l layer) {
	colour := c.style.colour(l.colour)
	var path strings.Builder
	for i, point := range l.points {
		switch x, y := c.at(point); l.kind {
		case bars:
			width := 0.9 * frameWidth / float64(len(l.points))
			fmt.Fprintf(&path, "M%.1f %dV%.1fh%.1fV%[2]d", x-width/2, frameTop+frameHeight, y, width)
		case dots:
			c.printf(`<circle cx="%.1f" cy="%.1f" r="%g" fill="%s"/>`, x, y, l.size/2, colour)
			if l.labels != nil {
				c.text(x, y-l.size/2-5, "middle", c.style.foreground, l.labels[i])
			}
		case rings:
			c.printf(`<circle cx="%.1f" cy="%.1f" r="%g" fill="none" stroke="%s" stroke-width="1.5"/>`, x, y, l.size/2,
				colour)
		default:
			fmt.Fprintf(&path, "%c%.1f %.1f", "ML"[min(i, 1)], x, y)
		}
	}
	switch l.kind {
	case bars:
		c.printf(`<path d="%s" fill="%s"/>`, &path, colour)
	case solid, dashed, dotted:
		// An inner svg element cuts off a density where it leaves the frame.
		c.printf(`<svg y="%d" height="%d" viewBox="0 %[1]d %[3]d %[2]d">`, frameTop, frameHeight+1, svgWidth)
		dashes := [...]string{solid: "none", dashed: "6 4", dotted: "2 3"}[l.kind]
		c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%g" stroke-dasharray="%s"/></svg>`,
			&path, colour, l.size, dashes)
	}
}
