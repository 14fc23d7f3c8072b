package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/htmltable"
	"lseries/engine/satotate"
)

// comparisonFrame holds the fields under the chart.
func comparisonFrame() g.Node {
	field := func(id, name, example string) g.Node {
		return h.Div(h.Class("field"), h.Label(h.For(id), mathml.Prose(name)),
			h.Input(h.ID(id), h.Data("field", id), h.Placeholder(example), h.Aria("describedby", id+"-note"), asTyped()))
	}
	note := func(id string) g.Node { return h.P(h.ID(id+"-note"), h.Class("aside wide"), h.Aria("live", "polite")) }
	return g.Group{
		h.Div(h.ID("comparison"), h.Class("settings"),
			h.Div(h.Class("field"), h.Label(h.For("compare-group"), g.Text("Lay over a group")), h.Select(h.ID("compare-group"), h.Data("field", "compare-group"))),
			field("compare", "or a second curve", "an equation"),
			field("residues", "Only the primes", "e.g. 1 mod 4"),
			note("compare"), note("residues"),
		),
		h.Div(h.ID("family"), h.Class("settings"), g.Attr("hidden"),
			field("step", "The step $g(x)$", "1"), note("step"), h.Div(h.ID("members"), h.Class("wide")),
		),
	}
}

func (sc *Screen) drawComparison(s *state.State) {
	c, a := &s.Charts, sc.analysis
	chosen, second := "", s.Form.Compare
	if a.Other != nil && a.Other.Group != nil {
		chosen = a.Other.Group.Name()
	}
	if second == chosen {
		second = ""
	}
	if sc.changed("compare-group", "html", a.Genus()) {
		sc.fill("compare-group", h.Option(h.Value(""), g.Text("none")), g.Map(satotate.Groups(a.Genus()), func(group *satotate.Group) g.Node {
			return h.Option(h.Value(group.Name()), g.Text(stats.Title(group)))
		}))
		sc.Typed("compare-group")
	}
	sc.set("compare-group", "value", chosen)
	show := func(id, text string, e *state.ChartTask, note g.Node) {
		if e.Problem != "" {
			note = g.Text(sentence(clipped(e.Problem, 300)))
		}
		sc.set(id, "value", text)
		sc.flag(id, "aria-invalid", e.Problem != "")
		sc.flag(id+"-note", "data-problem", e.Problem != "")
		sc.fill(id+"-note", note)
	}
	short := func(e *state.ChartTask) g.Node {
		return g.If(e.Next < s.Run.Next && e.Next > 0, prose(" Counted for $%s$.", interval(s.Run.Job.From, max(e.Next, 1)-1)))
	}
	show("compare", second, &c.Second, g.If(c.Second.Name != "", g.Group{
		g.Text("The second curve is "), htmltable.Text(clipped(c.Second.Name, 120) + "."), g.If(!c.Second.Busy, short(&c.Second))}))
	show("residues", s.Form.Residues, &c.Residues, g.If(c.Residues.Busy && !s.Run.Active, g.Text("Counting…")))
	show("step", s.Form.Step, &c.Family, g.If(c.Family.Busy, g.Text("Counting points…")))
	sc.set("distribution", "data-busy", strconv.FormatBool(c.Second.Busy || c.Residues.Busy || c.Family.Busy))
	if sc.changed("members", "html", a.Family) {
		sc.fill("members", g.Iff(a.Family != nil, func() g.Node { return members(a.Family.Exceptions()) }))
	}
}

func members(t stats.Table) g.Node {
	const most = 12
	if len(t.Rows) == 0 {
		return h.P(g.Text(t.Caption + "."))
	}
	if len(t.Rows) > most {
		t.Caption, t.Rows = t.Caption+"; the first "+strconv.Itoa(most), t.Rows[:most]
	}
	return htmltable.Table(t, func(curve string) g.Node {
		return button("member", curve, h.Class("link"), h.Span(htmltable.Text(clipped(curve, 80))))
	})
}

func groupFrame() g.Node {
	return h.Section(h.ID("group"), h.Class("panel"), h.Aria("labelledby", "group-title"),
		h.Div(h.Class("heading"), h.H2(h.ID("group-title"), term("group", g.Text("Sato–Tate group")), h.Span(h.ID("group-name")))),
		h.Div(h.ID("evidence")),
	)
}

func (sc *Screen) drawGroup(s *state.State) {
	a := sc.analysis
	if !sc.changed("evidence", "html", a) {
		return
	}
	v, name := a.Verdict, ""
	if v.Group != nil {
		name = v.Group.Name()
	}
	sc.set("group", "data-group", name)
	sc.fill("group-name", g.Iff(name != "", func() g.Node { return htmltable.Text(": " + stats.Title(v.Group)) }))
	moments := htmltable.Table(a.Moments(), nil)
	sc.fill("evidence",
		h.P(h.ID("verdict"), htmltable.Text(strings.TrimSpace(v.Summary+" "+v.Meaning)), g.Text(" "),
			h.Span(h.Class("aside"), g.Textf("From %s, with ", counted(a.Stats.Primes(), "good prime")), prose("$%s$.", interval(s.Run.Job.From, reach(s, a))))),
		htmltable.Table(a.Ranking(), nil),
		h.Div(h.Class("figure-pair"),
			g.If(moments != nil, h.Div(moments, h.P(h.Class("aside"), term("moment", g.Text("What is a moment?"))))),
			g.If(moments != nil, h.Div(htmltable.Table(a.Shares(), nil))),
		),
	)
}
