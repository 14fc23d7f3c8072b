package chart

import (
	"math"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// Roots draws the points exp(+-i theta) on the unit circle. The picture must be square.
func Roots(angles []float64, s Style) string {
	const edge, sides = 1.15, 96
	at := func(theta float64) [2]float64 { return [2]float64{round(math.Cos(theta)), round(math.Sin(theta))} }
	var circle, rays, dots [][2]float64
	for i := range sides + 1 {
		circle = append(circle, at(2*math.Pi*float64(i)/sides))
	}
	for _, theta := range angles {
		rays = append(rays, [2]float64{}, at(theta), [2]float64{}, at(-theta))
		dots = append(dots, at(theta), at(-theta))
	}
	o := option{
		Grid:  s.margins(0, 0, 0, 0),
		XAxis: []opts.XAxis{{Type: "value", Min: -edge, Max: edge, Show: opts.Bool(false)}},
		YAxis: opts.YAxis{Type: "value", Min: -edge, Max: edge, Show: opts.Bool(false)},
		Series: []series{
			line("axes", [][2]float64{{-edge, 0}, {edge, 0}, {0, 0}, {0, edge}, {0, -edge}}, s.gridLines, 1),
			line("circle", circle, s.faint, 1),
			line("rays", rays, s.bars, 1),
			{
				Name:       "roots",
				Type:       "scatter",
				Data:       dots,
				SymbolSize: s.pixels(9),
				ItemStyle:  opts.ItemStyle{Color: s.accent, Opacity: opts.Float(1)},
			},
		},
	}
	if s.title != "" {
		o.Grid = s.margins(60, 60, 90, 30)
	}
	return s.encode(o)
}
