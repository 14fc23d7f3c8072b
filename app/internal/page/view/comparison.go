package view

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/htmltable"
)

// comparisonFrame holds the fields under the chart.
func comparisonFrame() g.Node {
	field := func(id, name, example string) g.Node {
		return h.Div(h.Class("field"),
			h.Label(h.For(id), mathml.Prose(name)),
			h.Input(h.ID(id), h.Data("field", id),
				h.Placeholder(example),
				h.Aria("describedby", id+"-note"),
				asTyped(),
			),
		)
	}
	note := func(id string) g.Node { return h.P(h.ID(id+"-note"), h.Class("aside wide"), h.Aria("live", "polite")) }
	groupMenu := h.Div(h.Class("field"),
		h.Label(h.For("compare-group"), g.Text("Lay over a group")),
		h.Select(h.ID("compare-group"), h.Data("field", "compare-group")),
	)
	return g.Group{
		h.Div(h.ID("comparison"), h.Class("settings"),
			groupMenu,
			field("compare", "or a second curve", "an equation"),
			field("residues", "Only the primes", "e.g. 1 mod 4"),
			note("compare"),
			note("residues"),
		),
		h.Div(h.ID("family"), h.Class("settings"), g.Attr("hidden"),
			field("step", "The step $g(x)$", "1"),
			note("step"),
			h.Div(h.ID("members"), h.Class("wide")),
		),
	}
}

func (sc *Screen) drawComparison(s *state.State) {
	c, a := &s.Charts, sc.analysis
	// The menu and the field share one key of the link. A group that the menu shows is not repeated in the field.
	group, typed := "", s.Form.Compare
	if a.Other != nil && a.Other.Group != nil {
		group = a.Other.Group.Name()
	}
	if typed == group {
		typed = ""
	}
	if sc.changed("compare-group", "html", [2]any{a.Genus(), s.Run.CurveInfo.Field}) {
		sc.setHTML("compare-group", groupOptions(s.Run.CurveInfo))
		sc.Typed("compare-group") // new options reset the menu's value
	}
	sc.set("compare-group", "value", group)

	sc.drawTaskField("compare", typed, &c.Second, secondCurveNote(&c.Second, s.Run))
	counting := c.Residues.Busy && !s.Run.Active
	sc.drawTaskField("residues", s.Form.Residues, &c.Residues, g.If(counting, g.Text("Counting…")))
	sc.drawTaskField("step", s.Form.Step, &c.Family, g.If(c.Family.Busy, g.Text("Counting points…")))
	sc.setBool("distribution", "data-busy", c.Second.Busy || c.Further.Busy || c.Residues.Busy || c.Family.Busy)
	if sc.changed("members", "html", a.Family) {
		sc.setHTML("members", g.Iff(a.Family != nil, func() g.Node { return members(a.Family.Exceptions()) }))
	}
}

func groupOptions(info wire.CurveInfo) g.Node {
	options := g.Group{h.Option(h.Value(""), g.Text("none"))}
	for _, group := range stats.Groups(info.Genus, info.Field == results.NumberField) {
		options = append(options, h.Option(h.Value(group.Name()), g.Text(stats.Title(group))))
	}
	return options
}

// drawTaskField shows the field of a chart's task, and under it the task's problem or else a note.
func (sc *Screen) drawTaskField(id, text string, task *state.ChartTask, note g.Node) {
	faulty := task.Problem != ""
	if faulty {
		note = g.Text(sentence(clipped(task.Problem, shortMessage)))
	}
	sc.set(id, "value", text)
	sc.setBool(id, "aria-invalid", faulty)
	sc.setBool(id+"-note", "data-problem", faulty)
	sc.setHTML(id+"-note", note)
}

// secondCurveNote names the second curve, and says how far it was counted if it has stopped short of the run.
func secondCurveNote(task *state.ChartTask, r *state.Run) g.Node {
	if task.Name == "" {
		return nil
	}
	note := g.Group{g.Text("The second curve is "), htmltable.Text(clipped(task.Name, 120) + ".")}
	if !task.Busy && 0 < task.Next && task.Next < r.Next {
		note = append(note, prose(" Counted for $%s$.", interval(r.Job.From, task.Next-1)))
	}
	return note
}

func members(t stats.Table) g.Node {
	const most = 12
	if len(t.Rows) == 0 {
		return h.P(g.Text(t.Caption + "."))
	}
	if len(t.Rows) > most {
		t.Caption = t.Caption + "; the first " + strconv.Itoa(most)
		t.Rows = t.Rows[:most]
	}
	return htmltable.Table(t, func(curve string) g.Node {
		return button("member", curve, h.Class("link"), h.Span(htmltable.Text(clipped(curve, 80))))
	})
}
