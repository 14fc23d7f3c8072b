package view

import (
	"math"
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
		sc.setHTML("list")
		return
	}
	end := min(l.First+state.ListPage, len(l.Entries))
	var items g.Group
	for place := l.First; place < end; place++ {
		i := l.EntryAt(place)
		items = append(items, listEntry(l.Entries[i], i, i == l.At, nagaoSum(l, i)))
	}
	sc.setHTML("list", h.Section(h.Class("panel"), ariaLabel("List of curves"),
		listHeading(l, s.Formats),
		g.If(l.Batch, meter("list-meter", "Curves computed", l.BatchProgress())),
		notes(l.Notes),
		g.If(len(l.Faulty) > 0, h.P(h.ID("list-faults"), h.Class("problem"), g.Text(faults(l.Faulty)))),
		h.Ul(h.ID("entries"), h.TabIndex("0"), items),
		h.P(h.Class("extras"), g.If(len(l.Entries) > state.ListPage, listPager(l, end)), g.If(l.Curves > 1, listViews(l))),
	))
}

func listHeading(l *state.List, formats []string) g.Node {
	controls := g.Group{
		button("compute-list", "csv", h.ID("compute-list"), g.Text("Compute all, as CSV")),
		h.Button(h.Type("button"), h.Class("more"), opens("list-formats"), ariaLabel("Compute all, in another format")),
	}
	if l.Batch {
		controls = g.Group{button("cancel-download", "", h.ID("compute-list"), g.Text("Cancel"))}
	}
	return h.Div(h.Class("heading"),
		h.H2(g.Text(clipped(l.Name, 60)), h.Span(h.Class("aside"), g.Text(" "+counted(l.Curves, "curve")))),
		h.Div(h.Class("joined"), controls),
		menu("list-formats", formatButtons("compute-list", formats)),
		closeButton("close-list", "Close the list"),
	)
}

// listPager says which entries are on show, and has buttons for the others.
func listPager(l *state.List, end int) g.Node {
	turn := func(first int, text string) g.Node {
		return button("turn-list", strconv.Itoa(first), h.ID("list-"+text), h.Class("link"), g.Text(text))
	}
	return g.Group{
		h.Span(g.Textf("%s to %s of %s", grouped(l.First+1), grouped(end), grouped(len(l.Entries)))),
		g.If(l.First > 0, turn(l.First-state.ListPage, "Earlier")),
		g.If(end < len(l.Entries), turn(end, "Later")),
	}
}

// listViews returns the buttons that sort the list and show its chart.
func listViews(l *state.List) g.Node {
	toggle := func(action, text string) g.Node {
		return button(action, "", h.ID(action), h.Class("link"), g.Text(text))
	}
	return g.Group{
		toggle("chart-list", choose(l.Charted, "Hide the chart", "Chart the mean traces")),
		toggle("sort-list", choose(l.Sorted, "Keep the file's order", "Sort by sum")),
		h.Span(h.Class("aside"), g.Text("Each line ends with its "), term("nagao", g.Text("Mestre–Nagao sum"))),
	}
}

// nagaoSum returns nil until the sum is complete.
func nagaoSum(l *state.List, entry int) g.Node {
	if !l.Means.Done() || math.IsNaN(l.Means.Sums[entry]) || l.Curves < 2 {
		return nil
	}
	return h.Span(h.Class("sum"), unseen(" sum "), g.Text(signed(strconv.FormatFloat(l.Means.Sums[entry], 'f', 2, 64))))
}

func listEntry(e wire.Entry, index int, current bool, sum g.Node) g.Node {
	line := h.Span(h.Class("line"), g.Textf("Line %d ", e.Line))
	fault := g.If(e.Fault != "", h.Span(h.Class("problem"), g.Text(sentence(clipped(e.Fault, shortMessage)))))
	if e.Curve == "" {
		return h.Li(h.Div(line, fault))
	}
	// A curve with no label of its own has its equation for one, which need not be shown twice.
	label := g.If(!strings.HasPrefix(e.Label, "y^2"), h.Strong(g.Text(clipped(e.Label, 60)+" ")))
	curve := h.Code(g.Text(clipped(e.Curve, 100)))
	isCurrent := h.Aria("current", strconv.FormatBool(current))
	return h.Li(button("pick", strconv.Itoa(index), isCurrent, line, label, curve, fault, sum))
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
