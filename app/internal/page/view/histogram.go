package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/results"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/htmltable"
	"lseries/engine/satotate"
)

func histogramFrame() g.Node {
	return h.Section(h.ID("distribution"), h.Class("panel"), h.Aria("labelledby", "distribution-title"),
		h.Div(h.Class("heading"),
			h.H2(h.ID("distribution-title"), term("sato-tate", g.Text("Sato–Tate")), g.Text(" distribution")),
			savers("histogram", "chart"),
		),
		h.Div(h.ID("charts"), h.Class("tabs"), h.Role("group"), label("Chart")),
		h.Div(h.ID("histogram"), h.Role("img"), label("Histogram")),
		h.Div(h.ID("replay-bar"),
			button("play", "", h.ID("play")),
			h.Input(h.ID("replay"), h.Type("range"), h.Min("0"), h.Data("field", "replay"), label("The bound of the primes in the chart")),
			h.Span(h.ID("replay-bound"), h.Class("aside")),
		),
		h.P(h.ID("histogram-caption"), h.Class("caption")),
		h.P(h.ID("remark")),
		comparisonFrame(),
	)
}

func savers(id, name string) g.Node {
	saver := func(kind string) g.Node {
		return button("save-"+kind, id, h.ID(id+"-"+kind), h.Class("link"),
			h.Span(h.Class("unseen"), g.Text("Save the "+name+" as ")), g.Text(strings.ToUpper(kind)))
	}
	return h.Div(h.Class("savers"), saver("svg"), saver("png"))
}

func style(d state.Device) chart.Style {
	if d.Dark {
		return chart.Dark.Scaled(d.Zoom)
	}
	return chart.Light.Scaled(d.Zoom)
}

// kinds lists the pictures of an analysis, and returns the one that the link asks for, or else the first.
func kinds(s *state.State, a *stats.Analysis) (all []chart.Kind, chosen chart.Kind) {
	all = append(chart.Kinds(a.Stats.Quantities()), chart.Kind{Key: state.FamilyChart, Name: "Family", Caption: chart.FamilyCaption,
		Draw: func(a *stats.Analysis) chart.Plot {
			return chart.Family(cmp.Or(a.Family, &stats.Survey{Genus: a.Genus()}))
		}})
	return all, all[max(slices.IndexFunc(all, func(k chart.Kind) bool { return k.Key == s.Form.Chart }), 0)]
}

func (sc *Screen) drawHistogram(s *state.State) {
	r := s.Run
	var data any = [2]any{r.History, r.Rows}
	if r.Active {
		// Drawing takes time from the workers, and less than 3% more primes changes nothing visible.
		data = math.Floor(math.Log(float64(r.Rows)) / 0.03)
	}
	if sc.changed("histogram", "analysis", [3]any{r, data, s.Charts.Revision}) {
		sc.analysis = s.Statistics()
	}
	sc.drawComparison(s)
	a := sc.analysis
	all, chosen := kinds(s, a)
	if sc.changed("histogram", "chart", [3]any{a, chosen.Key, s.Device}) {
		sc.set("histogram", "chart", chosen.Draw(a).Option(style(s.Device)))
		sc.set("histogram", "aria-label", spoken(chosen.Caption)+" "+counted(a.Stats.Primes(), "good prime")+".")
		sc.fill("charts", g.Map(all, func(k chart.Kind) g.Node {
			return button("chart", k.Key, h.ID("chart-"+k.Key), h.Aria("pressed", strconv.FormatBool(k.Key == chosen.Key)), g.Text(k.Name))
		}))
		sc.fill("histogram-caption", htmltable.Text(chosen.Caption), g.If(chosen.Predicted, prediction(a)))
		sc.drawReplay(s, a)
	}
	family := chosen.Key == state.FamilyChart
	sc.flag("replay-bar", "hidden", family)
	sc.flag("comparison", "hidden", family)
	sc.flag("family", "hidden", !family)
	sc.fill("play", g.Text(map[bool]string{false: "Play", true: "Pause"}[s.Charts.Playing]), h.Span(h.Class("unseen"), g.Text(" the growth of the chart")))
	sc.flag("play", "data-playing", s.Charts.Playing)
	if !sc.changed("remark", "html", r.CurveInfo.Equation) {
		return
	}
	var remark g.Node
	if i := exampleOf(s); i >= 0 {
		e := gallery.Examples[i]
		remark = g.Group{h.Strong(mathml.Prose(e.Title + ". ")), mathml.Prose(e.Notice)}
	}
	sc.fill("remark", remark)
}

// prediction says whose the predicted values are.
func prediction(a *stats.Analysis) g.Node {
	if a.Group == satotate.Groups(a.Genus())[0] {
		return g.Group{g.Text(" The prediction is that for a typical curve: the "),
			mathml.Unbroken(term("usp", g.Text(a.Group.Name()+" density")), ".")}
	}
	return g.Group{htmltable.Text(" The prediction is that for " + stats.Title(a.Group) + ", the curve's "), mathml.Unbroken(term("group", g.Text("group")), ".")}
}

// reach returns the end of the primes that an analysis covers.
func reach(s *state.State, a *stats.Analysis) uint64 { return min(a.Bound, max(s.Run.Next, 1)-1) }

func (sc *Screen) drawReplay(s *state.State, a *stats.Analysis) {
	bounds := a.History.Bounds()
	at, _ := slices.BinarySearch(bounds, a.Bound)
	last, text := max(len(bounds)-1, 0), bound.Format(reach(s, a))
	sc.set("replay", "max", strconv.Itoa(last))
	sc.set("replay", "value", strconv.Itoa(min(at, last)))
	sc.set("replay", "aria-valuetext", "primes up to "+text)
	sc.fill("replay-bound", prose("$N = %s$", text))
}

// Picture returns the ECharts option for a file of the chart with that ID, and a name for the file.
func Picture(s *state.State, id string) (option, name string) {
	r := s.Run
	if r == nil {
		return "", ""
	}
	title := cmp.Or(unicodeFormula(clipped(r.CurveInfo.Equation, 90)), "An unnamed curve")
	if l := s.LFunction.Result; id == "hardy" && l != nil {
		return hardy(l, chart.Titled(title, "Z(t), with |Z(t)| = |L(1 + it)|, and its zeros")), "hardy_z"
	}
	if id == "roots" && s.Table.Open != nil {
		l := s.Table.Open.Row
		return chart.Roots(l.Poly().Angles(), chart.Titled(title, fmt.Sprintf("Roots of the L-polynomial at p = %d, times √p", l.P))), fmt.Sprint("roots_", l.P)
	}
	a := s.Statistics()
	_, chosen := kinds(s, a)
	subtitle := counted(a.Stats.Primes(), "good prime") + " with " + unicodeFormula(interval(r.Job.From, reach(s, a)))
	if classes := stats.Classes(a.Stats.Options()); classes != "" {
		subtitle += " and p ≡ " + clipped(classes, 40)
	}
	if chosen.Key == state.FamilyChart {
		subtitle = fmt.Sprintf("With k·(%s) added, at p ≤ %d", unicodeFormula(clipped(cmp.Or(s.Form.Step, "1"), 40)), stats.SurveyBound)
	}
	if name = "histogram_"; chosen.Key != satotate.A1.String() {
		name = chosen.Key + "_"
	}
	return chosen.Draw(a).Option(chart.Titled(title, subtitle)), name + r.FileName()
}

// unicodeFormula sets a formula as well as plain text allows.
func unicodeFormula(formula string) string {
	var out strings.Builder
	raised := false
	for _, r := range formula {
		digit := '0' <= r && r <= '9'
		switch raised = r == '^' || raised && digit; {
		case raised && digit:
			out.WriteRune([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[r-'0'])
		case r == '-':
			out.WriteRune('−')
		case r != '^' && r != '*':
			out.WriteRune(r)
		}
	}
	return out.String()
}

// WarmUpChart is a chart to draw before the first job. The first use of the statistics and of ECharts
// is slow, and would otherwise hold up the page while it computes.
func WarmUpChart() string {
	history, _ := stats.NewHistory(satotate.Options{Genus: 1})
	history.Add(results.NewRow(37, 1))
	return chart.Distribution(stats.Analyse(history, math.MaxUint64), satotate.A1).Option(chart.Light)
}
