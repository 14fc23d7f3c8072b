// Package chart draws the charts of the page and of the command's report.
//
// A chart of the statistics is a function from a stats.Analysis to a [Plot], which is axes and layers of points.
// [Plot.Option] turns that into an option, the JSON that ECharts draws in the page, and [Plot.SVG] into a picture that
// needs no script. To add such a chart, write the function and list it in [Kinds]. The page and the report then
// show it.
//
// [Roots] and [Hardy] appear only in the page, so they build their options directly.
package chart

import (
	"cmp"
	"math"
	"reflect"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// A Style is the colours and the scale of a chart, and its titles if it is to be saved as a file.
type Style struct {
	background      string // empty for transparent
	labelBackground string
	foreground      string // of text and of predictions
	faint           string // of axes and their labels
	gridLines       string
	bars            string
	accent          string // of point masses, roots and zeros

	title, subtitle string
	zoom            float64 // 0 stands for 1
}

// The styles on screen match web/src/style/base.css.
var (
	Light = Style{
		labelBackground: "#fffefc",
		foreground:      "#1d2127",
		faint:           "#5b616b",
		gridLines:       "#e4e1d9",
		bars:            "#7ea6c9",
		accent:          "#a8402b",
	}
	Dark = Style{
		labelBackground: "#1c2026",
		foreground:      "#e7e4dc",
		faint:           "#a3a8b0",
		gridLines:       "#30353d",
		bars:            "#4f7ca6",
		accent:          "#f0947c",
	}
)

// Scaled returns the style with text and margins that many times as large.
func (s Style) Scaled(zoom float64) Style {
	s.zoom = zoom
	return s
}

func (s Style) pixels(n int) int { return int(float64(n) * cmp.Or(s.zoom, 1)) }

func (s Style) margins(left, right, top, bottom int) opts.Grid {
	text := func(n int) string { return strconv.Itoa(s.pixels(n)) }
	return opts.Grid{Left: text(left), Right: text(right), Top: text(top), Bottom: text(bottom)}
}

// Titled returns the style for a saved chart, which needs titles since it is seen apart from the page.
func Titled(title, subtitle string) Style {
	s := Light
	s.background = "#ffffff"
	s.labelBackground = "#ffffff"
	s.title = title
	s.subtitle = subtitle
	return s
}

const font = "'STIX Two Text', 'Times New Roman', serif"

func (s Style) text(size int) *opts.TextStyle {
	return &opts.TextStyle{Color: s.foreground, FontFamily: font, FontSize: s.pixels(size), FontWeight: "normal"}
}

func (s Style) labels() *opts.AxisLabel {
	return &opts.AxisLabel{Show: opts.Bool(true), Color: s.faint, FontFamily: font, FontSize: s.pixels(14)}
}

// An option is put together from go-echarts' package opts alone. Its package charts would bring
// html/template with it, and take the first visit past 4 MB.
type option struct {
	Animation  bool            `json:"animation"`
	Background string          `json:"backgroundColor,omitempty"`
	TextStyle  *opts.TextStyle `json:"textStyle"`
	Title      opts.Title      `json:"title"`
	Legend     *legendOption   `json:"legend,omitempty"`
	Grid       opts.Grid       `json:"grid"`
	XAxis      []opts.XAxis    `json:"xAxis"`
	YAxis      opts.YAxis      `json:"yAxis"`
	Series     []series        `json:"series"`
}

type series struct {
	Name           string          `json:"name,omitempty"`
	Type           string          `json:"type"`
	Data           any             `json:"data"`
	XAxisIndex     int             `json:"xAxisIndex"`
	Z              int             `json:"z"`
	Silent         bool            `json:"silent"`
	BarCategoryGap string          `json:"barCategoryGap,omitempty"`
	Large          bool            `json:"large,omitempty"`
	LargeThreshold int             `json:"largeThreshold,omitempty"`
	Symbol         string          `json:"symbol,omitempty"`
	SymbolSize     int             `json:"symbolSize,omitempty"`
	LineStyle      *opts.LineStyle `json:"lineStyle,omitempty"`
	ItemStyle      opts.ItemStyle  `json:"itemStyle"`
	Label          *opts.Label     `json:"label,omitempty"`
}

// encode adds what all options share, and returns the JSON. Later series are drawn over earlier ones.
func (s Style) encode(o option) string {
	o.Background = s.background
	o.TextStyle = &opts.TextStyle{Color: s.faint, FontFamily: font, FontSize: s.pixels(15)}
	o.Title = opts.Title{
		Title:         s.title,
		Subtitle:      s.subtitle,
		Left:          "center",
		Top:           "14",
		TitleStyle:    s.text(19),
		SubtitleStyle: s.text(15),
	}
	for i := range o.Series {
		o.Series[i].Z = i + 1
		o.Series[i].Silent = true
	}
	return string(appendJSON(nil, reflect.ValueOf(o)))
}

// round keeps five decimal places, which is finer than a pixel and keeps the JSON short.
func round(x float64) float64 { return math.Round(x*1e5) / 1e5 }

func line(name string, graph [][2]float64, colour string, width float32) series {
	return series{
		Name: name, Type: "line", Data: graph, Symbol: "none",
		LineStyle: &opts.LineStyle{Color: colour, Width: width}, ItemStyle: opts.ItemStyle{Color: colour},
	}
}
