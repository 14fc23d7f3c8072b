package chart

import (
	"cmp"
	"math"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// Option returns the plot as JSON for ECharts.
func (p Plot) Option(s Style) string { return s.encode(p.option(s)) }

func (p Plot) option(s Style) option {
	o := option{
		Grid:   s.margins(40, 18, 26, 72),
		Legend: p.legendOption(s),
		XAxis:  []opts.XAxis{p.x.horizontal(s)},
		YAxis:  p.y.vertical(s),
		Series: []series{},
	}
	if len(p.legend()) > 3 {
		o.Grid = s.margins(40, 18, 26, 92) // the legend may take two lines
	}
	if s.title != "" {
		o.Grid = s.margins(64, 40, 100, 92)
		o.Legend.Bottom = "14"
		o.Legend.ItemGap = 24 // a saved chart may be shown in a wider font
	}
	for _, l := range p.layers {
		if l.kind == bars {
			// The bars fill an unseen axis of their own, which gives them their width.
			unseen := opts.XAxis{Type: "category", Show: opts.Bool(false), Data: make([]string, len(l.points))}
			o.XAxis = append(o.XAxis, unseen)
		}
		o.Series = append(o.Series, l.series(s))
	}
	return o
}

// A legendOption stands in for opts.Legend, which lacks ItemGap.
type legendOption struct {
	Bottom     string          `json:"bottom"`
	Data       []legendEntry   `json:"data"`
	ItemWidth  int             `json:"itemWidth"`
	ItemHeight int             `json:"itemHeight"`
	ItemGap    int             `json:"itemGap,omitempty"`
	TextStyle  *opts.TextStyle `json:"textStyle"`
}

type legendEntry struct {
	Name string `json:"name"`
	Icon string `json:"icon"`
}

// icons look like the marks that they stand for, since two lines may be nearly of one colour.
// ECharts scales a path by its bounds, and fills it.
var icons = [...]string{
	bars:   "rect",
	solid:  "path://M0 0h18v2H0z",
	dashed: "path://M0 0h7v2H0zM11 0h7v2h-7z",
	dotted: "path://M0 0h2v2H0zM4 0h2v2H4zM8 0h2v2H8zM12 0h2v2h-2zM16 0h2v2h-2z",
	dots:   "circle",
	rings:  "circle",
}

func (p *Plot) legendOption(s Style) *legendOption {
	entries := []legendEntry{}
	for _, l := range p.legend() {
		entries = append(entries, legendEntry{Name: l.name, Icon: icons[l.kind]})
	}
	return &legendOption{
		Bottom:     "0",
		Data:       entries,
		ItemWidth:  s.pixels(18),
		ItemHeight: s.pixels(9),
		TextStyle:  s.text(14),
	}
}

func (a axis) horizontal(s Style) opts.XAxis {
	return opts.XAxis{
		Type:         "value",
		Min:          round(a.from),
		Max:          round(a.to),
		MinInterval:  a.step(),
		MaxInterval:  a.step(),
		Name:         a.name,
		NameLocation: "middle",
		NameGap:      s.pixels(28),
		AxisLabel:    a.labels(s),
		SplitLine:    &opts.SplitLine{Show: opts.Bool(false)},
		AxisLine:     &opts.AxisLine{OnZero: opts.Bool(false), LineStyle: &opts.LineStyle{Color: s.faint}},
	}
}

func (a axis) vertical(s Style) opts.YAxis {
	no := opts.Bool(false)
	return opts.YAxis{
		Type:        "value",
		Min:         round(a.from),
		Max:         round(a.to),
		MinInterval: a.step(),
		MaxInterval: a.step(),
		Name:        a.name,
		NameGap:     s.pixels(10),
		AxisLabel:   a.labels(s),
		SplitLine:   &opts.SplitLine{LineStyle: &opts.LineStyle{Color: s.gridLines}},
		AxisLine:    &opts.AxisLine{Show: no, OnZero: no, LineStyle: &opts.LineStyle{Color: s.faint}},
	}
}

// labels labels an end of the axis only if it falls on a tick.
func (a axis) labels(s Style) *opts.AxisLabel {
	onTick := func(value float64) bool { return math.Abs(math.Remainder(value, a.step())) < 1e-9 }
	labels := s.labels()
	labels.ShowMinLabel = opts.Bool(onTick(a.from))
	labels.ShowMaxLabel = opts.Bool(onTick(a.to))
	return labels
}

func (l layer) series(s Style) series {
	points := make([][2]float64, len(l.points))
	for i, point := range l.points {
		points[i] = [2]float64{round(point[0]), round(point[1])}
	}
	switch l.kind {
	case bars:
		return l.barSeries(s, points)
	case dots, rings:
		return l.scatterSeries(s, points)
	}
	out := line(l.name, points, s.colour(l.colour), float32(l.size*cmp.Or(s.zoom, 1)))
	out.LineStyle.Type = [...]string{solid: "solid", dashed: "dashed", dotted: "dotted"}[l.kind]
	return out
}

func (l layer) barSeries(s Style, points [][2]float64) series {
	heights := make([]float64, len(points))
	for i, point := range points {
		heights[i] = point[1]
	}
	// A large series is one path, which is far quicker to draw than an element for each bar.
	return series{
		Name:           l.name,
		Type:           "bar",
		Data:           heights,
		XAxisIndex:     1,
		BarCategoryGap: "10%",
		ItemStyle:      opts.ItemStyle{Color: s.colour(l.colour)},
		Large:          true,
		LargeThreshold: 1,
	}
}

// largeScatter is the number of dots past which they are drawn as one path, which is far quicker.
const largeScatter = 300

func (l layer) scatterSeries(s Style, points [][2]float64) series {
	colour := s.colour(l.colour)
	out := series{
		Name:       l.name,
		Type:       "scatter",
		Data:       points,
		SymbolSize: max(s.pixels(int(l.size)), 1),
		ItemStyle:  opts.ItemStyle{Color: colour, Opacity: opts.Float(1)},
	}
	if len(points) > largeScatter && l.labels == nil {
		out.Large = true
		out.LargeThreshold = 1
	}
	if l.kind == rings {
		// ECharts' own empty circle is white inside, even on a dark background.
		out.ItemStyle.Color = "transparent"
		out.ItemStyle.BorderColor = colour
		out.ItemStyle.BorderWidth = 1.5
	}
	if l.labels != nil {
		named := make([]opts.ScatterData, len(points))
		for i, point := range points {
			named[i] = opts.ScatterData{Name: l.labels[i], Value: point}
		}
		out.Data = named
		out.Label = &opts.Label{
			Show:            opts.Bool(true),
			Position:        "top",
			Formatter:       "{b}",
			Color:           s.foreground,
			BackgroundColor: s.labelBackground,
			FontFamily:      font,
			FontSize:        float32(s.pixels(14)),
		}
	}
	return out
}
