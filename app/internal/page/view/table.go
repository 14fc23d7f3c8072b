package view

import (
	"cmp"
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
	cell    func(state.TableRow) string
}

var viewNames = map[string]string{
	"coefficients": "Coefficients",
	"normalised":   "Normalised",
	"counts":       "Points",
	"order":        "Jacobian",
}

// columns returns the columns of a view, apart from that of p, for the primes up to a bound.
func columns(view string, genus int, to uint64) (list []column) {
	to = max(to, 2)
	if view == "order" {
		return []column{orderColumn(genus, to), groupColumn(genus, to)}
	}
	for i := 1; i <= genus; i++ {
		switch view {
		case "coefficients":
			list = append(list, coefficientColumn(genus, i, to))
		case "normalised":
			list = append(list, normalisedColumn(i))
		case "counts":
			list = append(list, countColumn(i, to))
		}
	}
	if view == "coefficients" && genus == 1 {
		list = append(list, traceColumn(list[0].width))
	}
	return list
}

// The least widths of columns, in digits, which their headings need.
const (
	headingWidth      = 7
	orderHeadingWidth = 14
)

func coefficientColumn(genus, i int, to uint64) column {
	return column{
		heading: fmt.Sprintf("a_%d", i),
		width:   len("-") + digits(weil.Bound(genus, i, to)),
		cell:    func(r state.TableRow) string { return r.Text(i) },
	}
}

func traceColumn(width int) column {
	return column{
		heading: "\"trace\u00a0\"a_p",
		width:   max(width, headingWidth),
		cell:    func(r state.TableRow) string { return strconv.FormatInt(-r.A(1), 10) },
	}
}

func normalisedColumn(i int) column {
	scale := fmt.Sprintf("p^{%d/2}", i)
	switch {
	case i <= 2:
		scale = [...]string{1: "√p", 2: "p"}[i]
	case i%2 == 0:
		scale = fmt.Sprintf("p^%d", i/2)
	}
	return column{
		heading: fmt.Sprintf("a_%d/%s", i, scale),
		width:   len("-1.234567"),
		cell:    func(r state.TableRow) string { return strconv.FormatFloat(r.Poly().Normalised(i), 'f', 6, 64) },
	}
}

func countColumn(i int, to uint64) column {
	return column{
		heading: "#C(" + finiteField(i) + ")",
		width:   max(digits(4*math.Pow(float64(to), float64(i))), headingWidth),
		cell:    func(r state.TableRow) string { return r.Poly().Counts(i)[i-1].String() },
	}
}

func orderColumn(genus int, to uint64) column {
	return column{
		heading: "#J(𝔽_p) = L_p(1)",
		width:   max(digits(8*math.Pow(float64(to), float64(genus))), orderHeadingWidth),
		cell:    func(r state.TableRow) string { return r.Poly().Order().String() },
	}
}

func groupColumn(genus int, to uint64) column {
	const smallFactors = len("2 x 2 x ")
	return column{
		heading: `"group"`,
		width:   smallFactors + digits(math.Pow(float64(to), float64(genus))),
		cell:    func(r state.TableRow) string { return groupCell(r.Group) },
	}
}

// digits returns the length of the whole part of x.
func digits(x float64) int { return 1 + int(math.Log10(x)) }

func tableFrame() g.Node {
	jumpForm := h.Form(h.ID("jump-form"), ariaLabel("Go to a prime"),
		h.Label(h.For("jump"), prose("Go to $p$")),
		h.Input(h.ID("jump"), asTyped(), g.Attr("enterkeyhint", "go"), h.Aria("describedby", "jump-problem")),
	)
	return section("table",
		heading("table", g.Text("Prime by prime"), jumpForm),
		h.Div(h.ID("jump-problem"), h.Class("problem"), h.TabIndex("-1"), h.Aria("live", "polite")),
		h.Div(h.ID("views"), h.Class("tabs"), h.Role("group"), ariaLabel("What the table shows")),
		h.Div(h.ID("grid"), h.Role("grid"), h.TabIndex("0"), ariaLabel("Results by prime. The arrow keys open a row."),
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
	if view == "order" && !r.HasGroups() {
		list = list[:1]
	}
	if sc.changed("grid-head", "html", [5]any{view, genus, r.Job.To, r.CurveInfo.Field, len(list)}) {
		sc.drawHeadings(view, r, list)
	}
	sc.setHTML("jump-problem", jumpProblem(&s.Table))

	first, end := s.Window()
	var rows []state.TableRow
	openID := ""
	for i := first; i < end; i++ {
		row := r.Row(i)
		row.Group = s.Group(row.Row)
		rows = append(rows, row)
		if s.Table.Open != nil && s.Table.Open.Index == i {
			openID = rowID(i)
		}
	}
	empty := r.Rows == 0 && r.Done()
	if sc.changed("grid-body", "html", [5]any{view, genus, openID, empty, len(list)}) || !slices.Equal(rows, sc.rows) {
		sc.rows = rows
		body := g.Map(rows, func(row state.TableRow) g.Node { return tableRow(row, list, rowID(row.Index) == openID) })
		if empty {
			message := h.Div(h.Role("gridcell"), h.Class("whole"), g.Text("There is no prime in this range."))
			body = append(body, h.Div(h.Role("row"), message))
		}
		sc.setHTML("grid-body", body)
	}
	// web/src/page/grid.js reads the last two, to place the rows and size the scroll bar.
	sc.set("grid", "aria-activedescendant", openID)
	sc.set("grid", "aria-rowcount", strconv.Itoa(r.Rows+1))
	sc.set("grid", "data-first", strconv.Itoa(first))
}

func jumpProblem(t *state.Table) g.Node {
	if t.Problem == "" {
		return nil
	}
	goThere := button("go-outside", "", h.ID("go-outside"), h.Class("link"), g.Textf("Compute from %d", t.Outside))
	return h.P(g.Text(sentence(t.Problem)+" "), g.If(t.Outside > 0, goThere))
}

func (sc *Screen) drawHeadings(view string, r *state.Run, list []column) {
	const padding = 2 // digits beside each column
	sc.setHTML("views", g.Map(state.Views, func(v string) g.Node {
		return toggleButton("view", v, viewNames[v], v == view)
	}))
	var headings g.Group
	template, total := "", 0
	field := r.CurveInfo.Field
	keys := []column{{heading: "p", width: len(fmt.Sprint(r.Job.To))}}
	if field == results.NumberField {
		keys = append(keys, column{heading: `"ideal"`, width: max(len("a+")+keys[0].width, len("a²+10a+10"))})
	}
	for _, c := range append(keys, list...) {
		if c.heading != `"group"` {
			c.heading = sized(field, c.heading)
		}
		headings = append(headings, h.Div(h.Role("columnheader"), mathml.Inline(c.heading), unseen(spoken(c.heading))))
		template += fmt.Sprintf(" %dfr", c.width+padding)
		total += c.width + padding
	}
	sc.setHTML("grid-head", h.Div(h.Role("row"), h.Aria("rowindex", "1"), headings))
	sc.set("results", "style", fmt.Sprintf("--columns:%s;--digits:%d", template, total+1))
	sc.setHTML("table-caption", tableCaption(view, r.CurveInfo.Genus),
		g.If(field == results.NumberField, prose(idealCaption)))
}

func tableRow(row state.TableRow, list []column, open bool) g.Node {
	cell := func(text string, class g.Node) g.Node { return h.Div(h.Role("gridcell"), class, g.Text(text)) }
	cells := g.Group{cell(strconv.FormatUint(row.P, 10), nil)}
	if generator := row.Generator(); generator != "" {
		cells = append(cells, cell(unicodeFormula(generator), nil))
	}
	switch {
	case row.P == 0:
		cells[0] = cell("…", nil)
	case row.Bad:
		cells = append(cells, cell(cmp.Or(omissionCells[row.Why], "bad reduction"), h.Class("bad")))
	default:
		for _, c := range list {
			cells = append(cells, cell(signed(c.cell(row)), nil))
		}
	}
	// ARIA counts rows from 1, and the headings are the first.
	return h.Div(h.ID(rowID(row.Index)), h.Role("row"), h.Aria("rowindex", strconv.Itoa(row.Index+2)),
		g.If(open, h.Aria("selected", "true")),
		h.Data("action", "open"),
		h.Data("value", strconv.Itoa(row.Index)),
		cells,
	)
}

const idealCaption = " Here a prime is the ideal of $ℤ[a]$ that a prime number and the polynomial beside it " +
	"generate, and its norm $q$ takes the place of $p$."

// generalPolynomial returns the form of L_p(T).
func generalPolynomial(genus int) string {
	if genus <= 2 {
		return [...]string{1: "1 + a_1T + pT^2", 2: "1 + a_1T + a_2T^2 + pa_1T^3 + p^2T^4"}[genus]
	}
	return fmt.Sprintf("1 + a_1T + a_2T^2 + a_3T^3 + … + p^%dT^%d", genus, 2*genus)
}

func tableCaption(view string, genus int) g.Node {
	trace := g.Group{term("trace", g.Text("trace")), prose(" $a_p$.")}
	var text g.Group
	switch view {
	case "coefficients":
		text = g.Group{
			mathml.Broken("L_p(T) = " + generalPolynomial(genus)),
			prose(", where $a_1 = #C(𝔽_p) - p - 1$ is minus the "),
			trace,
		}
	case "normalised":
		text = g.Group{
			g.Text("The "),
			term("normalised", g.Text("normalised coefficients")),
			prose(" stay in a fixed interval as $p$ grows. Here $a_1$ is minus the "),
			trace,
		}
	case "counts":
		text = g.Group{
			g.Text("The number of "),
			term("points", g.Text("points")),
			prose(" on the curve $C$ over a "),
			mathml.Unbroken(term("field", g.Text("finite field")), ","),
			g.Text(" with those at infinity."),
		}
	case "order":
		text = g.Group{
			prose("The number of points over $𝔽_p$ on the "),
			term("jacobian", g.Text("Jacobian")),
			prose(" $J$ of the curve, and %sthe ", choose(genus > results.MaxWords, "only up to genus 3 ", "")),
			term("invariants", g.Text("invariants")),
			g.Text(" of its group."),
		}
	}
	return append(text, g.Text(" A "), term("bad", g.Text("bad prime")), g.Text(" has no values. Open a row for more."))
}

func rowID(index int) string { return "row-" + strconv.Itoa(index) }
