package view

import (
	"cmp"
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/htmltable"
)

// These are the charts that chart.Kinds leaves out, since they need more than the statistics. Each is empty until that
// has arrived.
var (
	familyKind = chart.Kind{
		Key:     state.FamilyChart,
		Name:    "Family",
		Caption: chart.FamilyCaption,
		Draw: func(a *stats.Analysis) chart.Plot {
			return chart.Family(cmp.Or(a.Family, &stats.Survey{Genus: a.Genus()}))
		},
	}
	tracesKind  = chart.Kind{Key: state.TracesChart, Name: "Traces", Caption: chart.TracesCaption, Draw: chart.Traces}
	productKind = chart.Kind{Key: state.ProductChart, Name: "Rank", Caption: chart.ProductCaption, Draw: chart.Product}
)

// chartKinds lists the charts of an analysis, and returns the one that the link asks for, or else the first.
func chartKinds(s *state.State, a *stats.Analysis) (all []chart.Kind, chosen chart.Kind) {
	all = append(chart.Kinds(a.Stats.Quantities()), tracesKind)
	if s.Run.HasProduct() {
		all = append(all, productKind)
	}
	all = append(all, familyKind)
	for _, kind := range all {
		if kind.Key == s.Form.Chart {
			return all, kind
		}
	}
	return all, all[0]
}

func isSampled(kind chart.Kind) bool {
	return kind.Key == state.TracesChart || kind.Key == state.ProductChart
}

// commonCharts are the keys of the charts that always have a tab. The others wait in a menu until they are chosen.
var commonCharts = []string{"a1", "a2", state.TracesChart, state.ProductChart}

func chartTabs(all []chart.Kind, chosen chart.Kind) (tabs, others g.Group) {
	for _, k := range all {
		if slices.Contains(commonCharts, k.Key) {
			tabs = append(tabs, toggleButton("chart", k.Key, k.Name, k.Key == chosen.Key))
		} else {
			others = append(others, button("chart", k.Key, h.ID("choose-chart-"+k.Key), g.Text(k.Name)))
		}
	}
	if !slices.Contains(commonCharts, chosen.Key) {
		tabs = append(tabs, toggleButton("chart", chosen.Key, chosen.Name, true))
	}
	more := h.Button(h.ID("show-charts"), h.Type("button"), opens("other-charts"), g.Text("More"), unseen(" charts"))
	return append(tabs, more), others
}

func chartTitle(kind chart.Kind) g.Node {
	switch kind.Key {
	case state.TracesChart:
		return g.Text("The Hasse–Weil bound")
	case state.ProductChart:
		return g.Text("Guess the rank")
	}
	return g.Group{term("sato-tate", g.Text("Sato–Tate")), g.Text(" distribution")}
}

func chartCaption(kind chart.Kind, a *stats.Analysis) g.Node {
	check := button("tab", state.LFunctionTab, h.ID("check-rank"), h.Class("link"), g.Text("Check your guess"))
	return g.Group{
		htmltable.Text(a.Sized(kind.Caption)),
		g.If(kind.Predicted, prediction(a)),
		g.If(kind.Key == state.ProductChart, g.Group{g.Text(" "), check}),
	}
}

// chartAloud is the text alternative of a chart.
func chartAloud(kind chart.Kind, a *stats.Analysis) string {
	text := spoken(a.Sized(kind.Caption))
	if !isSampled(kind) {
		return text + " " + counted(a.Stats.Primes(), "good prime") + "."
	}
	if kind.Key == state.TracesChart {
		least, most := 0.0, 0.0
		for _, sample := range a.Samples.List {
			if sample.P <= a.Bound {
				least, most = min(least, sample.Trace), max(most, sample.Trace)
			}
		}
		return text + fmt.Sprintf(" The sampled traces lie between %.0f and %.0f.", least, most)
	}
	if slope, ok := chart.ProductSlope(a); ok {
		text += fmt.Sprintf(" The path has a slope of about %.1f.", slope)
	}
	return text
}
