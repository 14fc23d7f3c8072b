package view

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/htmltable"
)

// meansFrame holds the murmuration chart of a list, and its controls.
func meansFrame() g.Node {
	field := func(id, name string, control func(...g.Node) g.Node) g.Node {
		return h.Div(h.ID(id+"-field"), h.Class("field"),
			h.Label(h.For(id), g.Text(name)),
			control(h.ID(id), h.Data("field", id), h.Aria("describedby", "means-problem"), asTyped()),
		)
	}
	csv := button("download-means", "", h.ID("murmuration-csv"), h.Class("link"), unseen("Save the chart as "), g.Text("CSV"))
	return section("means", g.Attr("hidden"),
		heading("means", term("murmuration", g.Text("Murmuration")),
			saveButtons("murmuration", "chart", csv, presentButton(state.PresentMurmuration, "murmuration"))),
		h.Div(h.ID("means-groups"), h.Class("tabs"), h.Role("group"), ariaLabel("The groups that are drawn")),
		h.Div(h.ID("murmuration"), h.Role("img"), ariaLabel("Mean traces")),
		h.Div(h.ID("means-progress")),
		h.P(h.ID("means-caption"), h.Class("caption")),
		h.Div(h.Class("settings"),
			field(state.ListByField, "Group by", h.Select),
			field(state.ListToField, "Primes up to", h.Input),
			field(state.ConductorsField, "Conductors", h.Input),
			h.P(h.ID("means-problem"), h.Class("problem wide"), h.Aria("live", "polite")),
		),
	)
}

func murmurationOf(m *state.Means) chart.Murmuration {
	return chart.Murmuration{Table: &m.Table, Column: m.Column, To: m.Bound, Hidden: m.Hidden}
}

func (sc *Screen) drawMeans(s *state.State) {
	l := s.List
	shown := l != nil && l.Charted && l.Means != nil
	sc.setBool("means", "hidden", !shown)
	if !shown {
		return
	}
	m := l.Means
	sc.drawListFields(l)
	sc.setHTML("means-problem", g.Iff(m.Problem != "", func() g.Node { return g.Text(sentence(m.Problem)) }))
	sc.setHTML("means-progress", g.If(m.Pending(), meter("means-meter", "Adding up the traces", m.Progress())))
	sc.setBool("murmuration-csv", "aria-disabled", !m.Done() || s.Download != nil)
	if !sc.changed("murmuration", "chart", [3]any{m, m.Revision, s.Device}) {
		return
	}
	picture := murmurationOf(m)
	sc.set("murmuration", "chart", picture.Plot().Option(chartStyle(s.Device)))
	sc.set("murmuration", "aria-label", spoken(picture.Caption()))
	var toggles g.Group
	for i, group := range picture.Groups() {
		toggles = append(toggles, button("toggle-group", group.Name, h.ID("means-group-"+strconv.Itoa(i)),
			h.Aria("pressed", strconv.FormatBool(!m.Hidden[group.Name])), g.Text(picture.Name(group))))
	}
	sc.setHTML("means-groups", g.If(len(toggles) > 1, toggles))
	sc.setHTML("means-caption",
		g.If(l.Example != "", g.Group{mathml.Prose(gallery.Murmuration.Notice), g.Text(" ")}),
		htmltable.Text(picture.Caption()), g.Text(" "+m.Caveat))
}

func (sc *Screen) drawListFields(l *state.List) {
	if sc.changed(state.ListByField, "html", l) {
		option := func(value, text string) g.Node { return h.Option(h.Value(value), g.Text(text)) }
		options := g.Group{option(state.ByNothing, "nothing")}
		for _, column := range l.Columns {
			options = append(options, option(state.ColumnPrefix+column.Title, clipped(column.Title, 40)))
		}
		options = append(options, option(state.ByRootNumber, "computed root number"), option(state.ByRank, "computed rank"))
		sc.setHTML(state.ListByField, options)
		sc.Typed(state.ListByField) // new options reset the menu's value
	}
	sc.set(state.ListByField, "value", l.GroupedBy())
	sc.set(state.ListToField, "value", l.Fields.To)
	if l.Means.Bound > 0 {
		sc.set(state.ListToField, "placeholder", bound.Format(l.Means.Bound))
	}
	sc.setBool(state.ConductorsField+"-field", "hidden", l.MaxConductor == 0)
	sc.set(state.ConductorsField, "value", l.Fields.Conductors)
	sc.set(state.ConductorsField, "placeholder", strconv.FormatUint(l.MinConductor, 10)+" to "+
		strconv.FormatUint(l.MaxConductor, 10))
}
