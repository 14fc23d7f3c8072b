package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/htmltable"
)

// groupFrame holds the verdict on the curve's Sato–Tate group, and the evidence for it.
func groupFrame() g.Node {
	title := g.Group{term("group", g.Text("Sato–Tate group")), h.Span(h.ID("group-name"))}
	return section("group", heading("group", title), h.Div(h.ID("evidence")))
}

func (sc *Screen) drawGroup(s *state.State) {
	a := sc.analysis
	if !sc.changed("evidence", "html", a) {
		return
	}
	var name string
	var title g.Node
	if group := a.Verdict.Group; group != nil {
		name = group.Name()
		title = htmltable.Text(": " + stats.Title(group))
	}
	sc.set("group", "data-group", name)
	sc.setHTML("group-name", title)
	sc.setHTML("evidence", verdict(s, a), htmltable.Table(a.Ranking(), nil), momentsAndShares(a))
}

func verdict(s *state.State, a *stats.Analysis) g.Node {
	basis := h.Span(h.Class("aside"),
		g.Textf("From %s, with ", counted(a.Stats.Primes(), "good prime")),
		prose("$%s$.", sized(s.Run.CurveInfo.Field, interval(s.Run.Job.From, shownBound(s, a)))),
	)
	text := strings.TrimSpace(a.Verdict.Summary + " " + a.Verdict.Meaning)
	return h.P(h.ID("verdict"), htmltable.Text(text), g.Text(" "), basis)
}

func momentsAndShares(a *stats.Analysis) g.Node {
	moments := htmltable.Table(a.Moments(), nil)
	if moments == nil {
		return h.Div(h.Class("figure-pair"))
	}
	return h.Div(h.Class("figure-pair"),
		h.Div(moments, h.P(h.Class("aside"), term("moment", g.Text("What is a moment?")))),
		h.Div(htmltable.Table(a.Shares(), nil)),
	)
}
