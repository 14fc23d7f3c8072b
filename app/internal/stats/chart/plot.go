package chart

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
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
	data colour = iota
	theory
	guide
	mark
	other
)

func (s Style) colour(c colour) string {
	// The green has a contrast of 3 against both papers.
	return [...]string{data: s.bars, theory: s.ink, guide: s.faint, mark: s.mark, other: "#1f9468"}[c]
}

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

// A legendOption stands for opts.Legend, which lacks the gap.
type legendOption struct {
	Bottom     string          `json:"bottom"`
	Data       []key           `json:"data"`
	ItemWidth  int             `json:"itemWidth"`
	ItemHeight int             `json:"itemHeight"`
	ItemGap    int             `json:"itemGap,omitempty"`
	TextStyle  *opts.TextStyle `json:"textStyle"`
}

// A key is an entry of the legend, as ECharts takes it.
type key struct {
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

func (p *Plot) keys() []key {
	keys := []key{}
	for _, l := range p.legend() {
		keys = append(keys, key{l.name, icons[l.kind]})
	}
	return keys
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

// Option returns the plot as JSON for ECharts.
func (p Plot) Option(s Style) string { return s.encode(p.option(s)) }

func (p Plot) option(s Style) option {
	hidden := opts.Bool(false)
	o := option{
		Grid:   s.margins(40, 18, 26, 72),
		Series: []series{},
		Legend: &legendOption{Bottom: "0", Data: p.keys(), ItemWidth: s.pixels(18), ItemHeight: s.pixels(9), TextStyle: s.text(14)},
		XAxis: []opts.XAxis{{
			Type: "value", Min: round(p.x.from), Max: round(p.x.to), MinInterval: p.x.step(), MaxInterval: p.x.step(),
			Name: p.x.name, NameLocation: "middle", NameGap: s.pixels(28), AxisLabel: p.x.labels(s), SplitLine: &opts.SplitLine{Show: hidden},
			AxisLine: &opts.AxisLine{OnZero: hidden, LineStyle: &opts.LineStyle{Color: s.faint}},
		}},
		YAxis: opts.YAxis{
			Type: "value", Name: p.y.name, NameGap: s.pixels(10), Min: round(p.y.from), Max: round(p.y.to), MinInterval: p.y.step(), MaxInterval: p.y.step(), AxisLabel: p.y.labels(s),
			AxisLine:  &opts.AxisLine{Show: hidden, OnZero: hidden, LineStyle: &opts.LineStyle{Color: s.faint}},
			SplitLine: &opts.SplitLine{LineStyle: &opts.LineStyle{Color: s.rule}},
		},
	}
	if len(p.legend()) > 3 {
		o.Grid = s.margins(40, 18, 26, 92) // the legend may take two lines
	}
	if s.title != "" {
		o.Grid, o.Legend.Bottom = s.margins(64, 40, 100, 92), "14"
		o.Legend.ItemGap = 24 // a saved chart may be shown in a wider font
	}
	for _, l := range p.layers {
		if l.kind == bars {
			// The bars fill an unseen axis of their own, which gives them their width.
			o.XAxis = append(o.XAxis, opts.XAxis{Type: "category", Show: hidden, Data: make([]string, len(l.points))})
		}
		o.Series = append(o.Series, l.series(s))
	}
	return o
}

func (a axis) step() float64 { return step(a.to-a.from, 9) }

// labels leaves out that of an end which is no round number.
func (a axis) labels(s Style) *opts.AxisLabel {
	onTick := func(value float64) bool { return math.Abs(math.Remainder(value, a.step())) < 1e-9 }
	labels := s.labels()
	labels.ShowMinLabel, labels.ShowMaxLabel = opts.Bool(onTick(a.from)), opts.Bool(onTick(a.to))
	return labels
}

func (l layer) series(s Style) series {
	colour, points := s.colour(l.colour), make([][2]float64, len(l.points))
	for i, point := range l.points {
		points[i] = [2]float64{round(point[0]), round(point[1])}
	}
	switch l.kind {
	case bars:
		heights := make([]float64, len(points))
		for i, point := range points {
			heights[i] = point[1]
		}
		// A large series is one path, which is far quicker to draw than an element for each bar.
		return series{
			Name: l.name, Type: "bar", Data: heights, XAxisIndex: 1, BarCategoryGap: "10%", ItemStyle: opts.ItemStyle{Color: colour},
			Large: true, LargeThreshold: 1,
		}
	case dots, rings:
		out := series{Name: l.name, Type: "scatter", Data: points, SymbolSize: max(s.pixels(int(l.size)), 1), ItemStyle: opts.ItemStyle{Color: colour, Opacity: opts.Float(1)}}
		if l.kind == rings {
			// ECharts' own empty circle is white inside, on dark paper too.
			out.ItemStyle.Color, out.ItemStyle.BorderColor, out.ItemStyle.BorderWidth = "transparent", colour, 1.5
		}
		if l.labels != nil {
			named := make([]opts.ScatterData, len(points))
			for i, point := range points {
				named[i] = opts.ScatterData{Name: l.labels[i], Value: point}
			}
			out.Data, out.Label = named, &opts.Label{Show: opts.Bool(true), Position: "top", Formatter: "{b}", Color: s.ink, BackgroundColor: s.card, FontFamily: font, FontSize: float32(s.pixels(14))}
		}
		return out
	}
	out := line(l.name, points, colour, float32(l.size))
	out.LineStyle.Type = [...]string{solid: "solid", dashed: "dashed", dotted: "dotted"}[l.kind]
	return out
}
