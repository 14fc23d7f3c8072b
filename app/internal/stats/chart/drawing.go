package chart

import (
	"fmt"
	"html"
	"strings"
)

// A drawing is a picture of the curve itself. It is written as SVG without ECharts, so it is quick enough to follow
// typing, and its text grows with it.
type drawing struct {
	strings.Builder
	Style
}

func (d *drawing) printf(layout string, args ...any) { fmt.Fprintf(d, layout, args...) }

// label writes text with a rim in the background's colour, which keeps it legible over lines.
func (d *drawing) label(x, y float64, anchor, colour, text string) {
	d.printf(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s" stroke="%s" stroke-width="3" paint-order="stroke" `+
		`pointer-events="none">%s</text>`, x, y, anchor, colour, d.labelBackground, html.EscapeString(text))
}

// clip starts an element that hides whatever leaves a rectangle. The caller ends it with "</svg>".
func (d *drawing) clip(x, y, width, height float64) {
	d.printf(`<svg x="%g" y="%g" width="%g" height="%g" viewBox="%[1]g %[2]g %[3]g %[4]g">`, x, y, width, height)
}

// finish returns the picture. On screen it fills its element; as a file it has a size, a background and titles.
func (d *drawing) finish(width, height int) string {
	head := fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" font-family="%s" font-size="14" `, font)
	if d.title == "" {
		return fmt.Sprintf(`%sviewBox="0 0 %d %d" aria-hidden="true">%s</svg>`, head, width, height, d.String())
	}
	const fileWidth, titlesHeight, margin = 800, 80, 20
	scale := float64(fileWidth-2*margin) / float64(width)
	fileHeight := titlesHeight + int(scale*float64(height)) + margin
	file := drawing{Style: d.Style}
	file.printf(`%swidth="%d" height="%d" viewBox="0 0 %[2]d %[3]d">`, head, fileWidth, fileHeight)
	file.printf(`<rect width="100%%" height="100%%" fill="%s"/><g font-size="18">`, d.background)
	file.label(fileWidth/2, 32, "middle", d.foreground, d.title)
	file.label(fileWidth/2, 58, "middle", d.faint, d.subtitle)
	file.printf(`</g><g transform="translate(%d %d) scale(%.4f)">%s</g></svg>`, margin, titlesHeight, scale, d.String())
	return file.String()
}
