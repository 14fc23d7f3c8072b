package chart

import (
	"math"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// Hardy draws Z(t), given in equal steps from 0 to a height, with a dot at each zero.
func Hardy(z []float64, height float64, zeros []float64, s Style) string {
	graph := [][2]float64{}
	dots := [][2]float64{}
	for i, y := range z {
		graph = append(graph, [2]float64{round(height * float64(i) / float64(max(len(z)-1, 1))), round(y)})
	}
	for _, t := range zeros {
		dots = append(dots, [2]float64{round(t), 0})
	}
	o := option{
		Grid: s.margins(40, 14, 12, 50),
		XAxis: []opts.XAxis{{
			Type:         "value",
			Min:          0,
			Max:          math.Ceil(2*height) / 2,
			Name:         "t",
			NameLocation: "middle",
			NameGap:      s.pixels(28),
			AxisLabel:    s.labels(),
			SplitLine:    &opts.SplitLine{Show: opts.Bool(false)},
			AxisLine:     &opts.AxisLine{OnZero: opts.Bool(true), LineStyle: &opts.LineStyle{Color: s.faint}},
		}},
		YAxis: opts.YAxis{
			Type:        "value",
			SplitNumber: 4,
			AxisLabel:   s.labels(),
			SplitLine:   &opts.SplitLine{LineStyle: &opts.LineStyle{Color: s.gridLines}},
			AxisLine:    &opts.AxisLine{Show: opts.Bool(false), LineStyle: &opts.LineStyle{Color: s.gridLines}},
		},
		Series: []series{
			line("Z(t)", graph, s.bars, 2.5),
			{
				Name:       "zeros",
				Type:       "scatter",
				Data:       dots,
				SymbolSize: s.pixels(8),
				ItemStyle:  opts.ItemStyle{Color: s.accent, Opacity: opts.Float(1)},
			},
		},
	}
	if s.title != "" {
		o.Grid = s.margins(64, 40, 90, 64)
	}
	return s.encode(o)
}
