package view

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/htmltable"
	"lseries/engine/satotate"
)

// histogramFrame holds whichever chart of the statistics is chosen, and its controls.
func histogramFrame() g.Node {
	slider := h.Input(h.ID("replay"), h.Type("range"), h.Min("0"), h.Data("field", "replay"),
		ariaLabel("The bound of the primes in the chart"),
	)
	return section("distribution",
		heading("distribution", chartTitle(chart.Kind{}),
			saveButtons("histogram", "chart", presentButton(state.PresentChart, "chart"))),
		h.Div(h.ID("charts"), h.Class("tabs"), h.Role("group"), ariaLabel("Chart")),
		menu("other-charts"),
		h.Div(h.ID("histogram"), h.Role("img"), ariaLabel("Histogram")),
		h.Div(h.ID("replay-bar"),
			button("play", "", h.ID("play")),
			slider,
			h.Span(h.ID("replay-bound"), h.Class("aside")),
		),
		h.P(h.ID("histogram-caption"), h.Class("caption")),
		h.P(h.ID("remark")),
		comparisonFrame(),
	)
}

func chartStyle(d state.Device) chart.Style {
	if d.Dark {
		return chart.Dark.Scaled(d.Zoom)
	}
	return chart.Light.Scaled(d.Zoom)
}

// redrawGrowth is the share by which the primes must grow, during a run, before the chart is drawn again. Drawing
// takes time from the workers, and less growth changes nothing visible.
const redrawGrowth = 0.03

// updateAnalysis recomputes sc.analysis if the statistics have changed enough.
func (sc *Screen) updateAnalysis(s *state.State) {
	r := s.Run
	var progress any = [2]any{r.History, r.Rows}
	if r.Active {
		progress = math.Floor(math.Log(float64(r.Rows)) / redrawGrowth)
	}
	if sc.changed("histogram", "analysis", [3]any{r, progress, s.Charts.Revision}) {
		sc.analysis = s.Statistics()
	}
}

func (sc *Screen) drawHistogram(s *state.State) {
	sc.updateAnalysis(s)
	sc.drawComparison(s)
	a := sc.analysis
	all, chosen := chartKinds(s, a)
	if sc.changed("histogram", "chart", [3]any{a, chosen.Key, s.Device}) {
		sc.set("histogram", "chart", chosen.Draw(a).Option(chartStyle(s.Device)))
		sc.set("histogram", "aria-label", chartAloud(chosen, a))
		tabs, others := chartTabs(all, chosen)
		sc.setHTML("distribution-title", chartTitle(chosen))
		sc.setHTML("charts", tabs)
		sc.setHTML("other-charts", others)
		sc.setHTML("histogram-caption", chartCaption(chosen, a))
		sc.drawReplay(s, a, choose(chosen.Key == state.ProductChart, "B", "N"))
	}
	family := chosen.Key == state.FamilyChart
	sc.setBool("replay-bar", "hidden", family)
	sc.setBool("comparison", "hidden", family || isSampled(chosen))
	sc.setBool("remark", "hidden", isSampled(chosen))
	sc.setBool("family", "hidden", !family)
	sc.setHTML("play", g.Text(choose(s.Charts.Playing, "Pause", "Play")), unseen(" the growth of the chart"))
	sc.setBool("play", "data-playing", s.Charts.Playing)
	if sc.changed("remark", "html", s.Run.CurveInfo.Equation) {
		sc.setHTML("remark", exampleRemark(s))
	}
}

// exampleRemark says what to notice about the curve, if it is one of the examples.
func exampleRemark(s *state.State) g.Node {
	i := exampleOf(s)
	if i < 0 {
		return nil
	}
	e := gallery.Examples[i]
	return g.Group{h.Strong(mathml.Prose(e.Title + ". ")), mathml.Prose(e.Notice)}
}

// prediction says whose the predicted values are.
func prediction(a *stats.Analysis) g.Node {
	if a.Group == satotate.Generic(a.Genus()) {
		return g.Group{g.Text(" The prediction is that for a typical curve: the "),
			mathml.Unbroken(term("usp", g.Text(a.Group.Name()+" density")), ".")}
	}
	return g.Group{
		htmltable.Text(" The prediction is that for " + stats.Title(a.Group) + ", the curve's "),
		mathml.Unbroken(term("group", g.Text("group")), "."),
	}
}

// shownBound returns the end of the primes that an analysis covers.
func shownBound(s *state.State, a *stats.Analysis) uint64 { return min(a.Bound, s.CountedTo()) }

func (sc *Screen) drawReplay(s *state.State, a *stats.Analysis, letter string) {
	bounds := a.History.Bounds()
	at, _ := slices.BinarySearch(bounds, a.Bound)
	last := max(len(bounds)-1, 0)
	text := bound.Format(shownBound(s, a))
	sc.set("replay", "max", strconv.Itoa(last))
	sc.set("replay", "value", strconv.Itoa(min(at, last)))
	sc.set("replay", "aria-valuetext", "primes up to "+text)
	sc.setHTML("replay-bound", prose("$%s = %s$", letter, text))
}
