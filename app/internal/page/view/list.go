package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
	"lseries/app/internal/page/wire"
)

func (sc *Screen) drawList(s *state.State) {
	l := s.List
	if l == nil {
		sc.fill("list")
		return
	}
	end := min(l.First+state.ListPage, len(l.Entries))
	var items g.Group
	for i := l.First; i < end; i++ {
		items = append(items, entry(l.Entries[i], i, i == l.At))
	}
	controls := g.Group{
		button("compute-list", "csv", h.ID("compute-list"), g.Text("Compute all, as CSV")),
		h.Button(h.Type("button"), h.Class("more"), g.Attr("popovertarget", "list-formats"), label("Compute all, in another format")),
	}
	if l.Batch {
		controls = g.Group{button("cancel-download", "", h.ID("compute-list"), g.Text("Cancel"))}
	}
	turn := func(first int, text string) g.Node {
		return button("turn-list", strconv.Itoa(first), h.ID("list-"+text), h.Class("link"), g.Text(text))
	}
	sc.fill("list", h.Section(h.Class("panel"), label("List of curves"),
		h.Div(h.Class("heading"),
			h.H2(g.Text(clipped(l.Name, 60)), h.Span(h.Class("aside"), g.Text(" "+counted(l.Curves, "curve")))),
			h.Div(h.Class("joined"), controls),
			menu("list-formats", formatButtons("compute-list", s.Formats)),
			closer("close-list", "Close the list"),
		),
		g.If(l.Batch, meter("list-meter", "Curves computed", float64(l.At)/float64(len(l.Entries)))),
		g.Map(l.Notes, func(note string) g.Node { return h.P(h.Class("note"), g.Text(note)) }),
		g.If(len(l.Faulty) > 0, h.P(h.ID("list-faults"), h.Class("problem"), g.Text(faults(l.Faulty)))),
		h.Ul(h.ID("entries"), h.TabIndex("0"), items),
		g.If(len(l.Entries) > state.ListPage, h.P(h.Class("extras"),
			h.Span(g.Textf("%s to %s of %s", grouped(l.First+1), grouped(end), grouped(len(l.Entries)))),
			g.If(l.First > 0, turn(l.First-state.ListPage, "Earlier")),
			g.If(end < len(l.Entries), turn(end, "Later")),
		)),
	))
}

func faults(lines []int) string {
	const named = 12
	text := counted(len(lines), "line") + " left out:"
	for i, line := range lines[:min(len(lines), named)] {
		if i > 0 {
			text += ","
		}
		text += " line " + strconv.Itoa(line)
	}
	if len(lines) > named {
		return text + " and more."
	}
	return text + "."
}

func entry(e wire.Entry, index int, current bool) g.Node {
	line := h.Span(h.Class("line"), g.Textf("Line %d ", e.Line))
	fault := g.If(e.Fault != "", h.Span(h.Class("problem"), g.Text(sentence(clipped(e.Fault, 300)))))
	if e.Curve == "" {
		return h.Li(h.Div(line, fault))
	}
	return h.Li(button("pick", strconv.Itoa(index), h.Aria("current", strconv.FormatBool(current)),
		line, g.If(!strings.HasPrefix(e.Label, "y^2"), h.Strong(g.Text(clipped(e.Label, 60)+" "))), h.Code(g.Text(clipped(e.Curve, 100))), fault))
}
