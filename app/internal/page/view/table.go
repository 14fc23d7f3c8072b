package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/results"
	"lseries/engine/weil"
)

// A column of the table. Its width, in digits, suits the largest prime of the range, so that
// scrolling moves no column.
type column struct {
	heading string
	width   int
	cell    func(results.Row) string
}

var viewNames = map[string]string{"coefficients": "Coefficients", "normalised": "Normalised", "counts": "Points", "order": "Jacobian"}

// columns returns those of a view, for the primes up to a bound.
func columns(view string, genus int, to uint64) (list []column) {
	p := float64(max(to, 2))
	if view == "order" {
		order := func(r results.Row) string { return r.Poly().Order().String() }
		return []column{{heading: "#J(𝔽_p) = L_p(1)", width: max(digits(8*math.Pow(p, float64(genus))), 14), cell: order}}
	}
	for i := 1; i <= genus; i++ {
		var c column
		switch view {
		case "coefficients":
			c.heading = fmt.Sprintf("a_%d", i)
			c.width = len("-") + digits(weil.Bound(genus, i, max(to, 2)))
			c.cell = func(r results.Row) string { return strconv.FormatInt(r.A(i), 10) }
		case "normalised":
			c.heading = [...]string{1: "a_1/√p", 2: "a_2/p", 3: "a_3/p^{3/2}"}[i]
			c.width = len("-1.234567")
			c.cell = func(r results.Row) string { return strconv.FormatFloat(r.Poly().Normalised(i), 'f', 6, 64) }
		case "counts":
			c.heading = "#C(" + field("p", i) + ")"
			c.width = max(digits(4*math.Pow(p, float64(i))), 7)
			c.cell = func(r results.Row) string { return r.Poly().Counts(i)[i-1].String() }
		}
		list = append(list, c)
	}
	if view == "coefficients" && genus == 1 {
		trace := func(r results.Row) string { return strconv.FormatInt(-r.A(1), 10) }
		list = append(list, column{heading: "\"trace\u00a0\"a_p", width: max(list[0].width, 7), cell: trace})
	}
	return list
}

// digits returns the length of the whole part of x.
func digits(x float64) int { return 1 + int(math.Log10(x)) }

// field is a formula for the field with p^n elements.
func field(p string, n int) string {
	if n == 1 {
		return "𝔽_{" + p + "}"
	}
	return fmt.Sprintf("𝔽_{%s^%d}", p, n)
}

func tableFrame() g.Node {
	return h.Section(h.ID("table"), h.Class("panel"), h.Aria("labelledby", "table-title"),
		h.Div(h.Class("heading"),
			h.H2(h.ID("table-title"), g.Text("Prime by prime")),
			h.Form(h.ID("jump-form"), label("Go to a prime"),
				h.Label(h.For("jump"), prose("Go to $p$")),
				h.Input(h.ID("jump"), asTyped(), g.Attr("enterkeyhint", "go"), h.Aria("describedby", "jump-problem"))),
		),
		h.Div(h.ID("jump-problem"), h.Class("problem"), h.TabIndex("-1"), h.Aria("live", "polite")),
		h.Div(h.ID("views"), h.Class("tabs"), h.Role("group"), label("What the table shows")),
		h.Div(h.ID("grid"), h.Role("grid"), h.TabIndex("0"), label("Results by prime. The arrow keys open a row."),
			h.Div(h.ID("grid-head"), h.Role("rowgroup")),
			h.Div(h.ID("grid-body"), h.Role("rowgroup")),
		),
		h.P(h.ID("table-cut"), g.Attr("hidden"), g.Text("Numbers run on to the right: scroll sideways →")),
		h.P(h.ID("table-caption"), h.Class("caption")),
	)
}

func (sc *Screen) drawTable(s *state.State) {
	r := s.Run
	view, genus := s.View(), r.CurveInfo.Genus
	list := columns(view, genus, r.Job.To)
	if sc.changed("grid-head", "html", [3]any{view, genus, r.Job.To}) {
		sc.drawHeadings(view, genus, r.Job.To, list)
	}
	sc.fill("jump-problem", g.If(s.Table.Problem != "", h.P(g.Text(sentence(s.Table.Problem)+" "),
		g.If(s.Table.Outside > 0, button("go-outside", "", h.ID("go-outside"), h.Class("link"), g.Textf("Compute from %d", s.Table.Outside))))))

	first, end := s.Window()
	var lines []state.TableRow
	active := ""
	for i := first; i < end; i++ {
		if lines = append(lines, r.Row(i)); s.Table.Open != nil && s.Table.Open.Index == i {
			active = rowID(i)
		}
	}
	empty := r.Rows == 0 && r.Done()
	if sc.changed("grid-body", "html", [4]any{view, genus, active, empty}) || !slices.Equal(lines, sc.lines) {
		sc.lines = lines
		sc.fill("grid-body",
			g.Map(lines, func(line state.TableRow) g.Node { return row(line, genus, list, rowID(line.Index) == active) }),
			g.If(empty, h.Div(h.Role("row"), h.Div(h.Role("gridcell"), h.Class("whole"), g.Text("There is no prime in this range.")))))
	}
	sc.set("grid", "aria-activedescendant", active)
	sc.set("grid", "aria-rowcount", strconv.Itoa(r.Rows+1))
	sc.set("grid", "data-first", strconv.Itoa(first))
}

func (sc *Screen) drawHeadings(view string, genus int, to uint64, list []column) {
	sc.fill("views", g.Map(state.Views, func(v string) g.Node {
		return button("view", v, h.ID("view-"+v), h.Aria("pressed", strconv.FormatBool(v == view)), g.Text(viewNames[v]))
	}))
	var headings g.Group
	template, total := "", 0
	for _, c := range append([]column{{heading: "p", width: len(fmt.Sprint(to))}}, list...) {
		headings = append(headings, h.Div(h.Role("columnheader"), mathml.Inline(c.heading), h.Span(h.Class("unseen"), g.Text(spoken(c.heading)))))
		template, total = template+fmt.Sprintf(" %dfr", c.width+2), total+c.width+2
	}
	sc.fill("grid-head", h.Div(h.Role("row"), h.Aria("rowindex", "1"), headings))
	sc.set("results", "style", fmt.Sprintf("--columns:%s;--digits:%d", template, total+1))
	sc.fill("table-caption", caption(view, genus))
}

func rowID(index int) string { return "row-" + strconv.Itoa(index) }

func row(line state.TableRow, genus int, list []column, open bool) g.Node {
	cell := func(text string, class g.Node) g.Node { return h.Div(h.Role("gridcell"), class, g.Text(text)) }
	cells := g.Group{cell(strconv.FormatUint(line.P, 10), nil)}
	switch {
	case line.P == 0:
		cells[0] = cell("…", nil)
	case line.Bad:
		cells = append(cells, cell("bad reduction", h.Class("bad")))
	default:
		for _, c := range list {
			cells = append(cells, cell(signed(c.cell(line.Row)), nil))
		}
	}
	return h.Div(h.ID(rowID(line.Index)), h.Role("row"), h.Aria("rowindex", strconv.Itoa(line.Index+2)), g.If(open, h.Aria("selected", "true")),
		h.Data("action", "open"), h.Data("value", strconv.Itoa(line.Index)), cells)
}

func caption(view string, genus int) g.Node {
	var text g.Group
	switch view {
	case "coefficients":
		polynomial := [...]string{1: "1 + a_1T + pT^2", 2: "1 + a_1T + a_2T^2 + pa_1T^3 + p^2T^4", 3: "1 + a_1T + a_2T^2 + a_3T^3 + … + p^3T^6"}[genus]
		text = g.Group{mathml.Broken("L_p(T) = " + polynomial), prose(", where $a_1 = #C(𝔽_p) - p - 1$ is minus the "), term("trace", g.Text("trace")), prose(" $a_p$.")}
	case "normalised":
		text = g.Group{g.Text("The "), term("normalised", g.Text("normalised coefficients")),
			prose(" stay in a fixed interval as $p$ grows. Here $a_1$ is minus the "), term("trace", g.Text("trace")), prose(" $a_p$.")}
	case "counts":
		text = g.Group{g.Text("The number of "), term("points", g.Text("points")), prose(" on the curve $C$ over a "), mathml.Unbroken(term("field", g.Text("finite field")), ","), g.Text(" with those at infinity.")}
	case "order":
		text = g.Group{prose("The number of points over $𝔽_p$ on the "), term("jacobian", g.Text("Jacobian")), prose(" $J$ of the curve.")}
	}
	return append(text, g.Text(" A "), term("bad", g.Text("bad prime")), g.Text(" has no values. Open a row for more."))
}
