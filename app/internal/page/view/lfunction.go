package view

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/stats/chart"
)

func lfunctionFrame() g.Node {
	return h.Div(h.ID("lfunction"), g.Attr("hidden"),
		h.Div(h.ID("analysis-status"), h.Role("status"), h.TabIndex("-1")),
		textSection("series", g.Text("Series and Euler product")),
		textSection("invariants", term("functional-equation", g.Text("Functional equation"))),
		criticalLineFrame(),
		textSection("factors", g.Text("Euler factors")),
		queryFrame(),
	)
}

func textSection(id string, title g.Node) g.Node {
	return section(id, heading(id, title), h.Div(h.ID(id+"-text")))
}

func criticalLineFrame() g.Node {
	return section("critical",
		heading("critical", term("hardy", g.Text("On the critical line")),
			saveButtons("hardy", "graph", presentButton(state.PresentLFunction, "graph"))),
		h.Div(h.ID("hardy"), h.Role("img"), ariaLabel("The graph of Z(t)")),
		h.Div(h.ID("zeros-text")),
	)
}

func queryFrame() g.Node {
	return section("asking",
		heading("asking", g.Text("Values, and what you know")),
		h.Div(h.Class("fields"),
			queryField("at", "Values at $s$", "e.g. 2, 1+3i"),
			queryField("zeros", "Number of zeros", "8"),
			queryField("conductor", "Conductor, if known", "e.g. 2^4*19"),
			queryField("factor", "Factor at 2, if known", "e.g. 1,-1,2"),
		),
		h.Div(h.ID("values-text"), h.Aria("live", "polite")),
	)
}

func queryField(id, name, placeholder string) g.Node {
	return h.Div(h.Class("field"),
		h.Label(h.For(id), mathml.Prose(name)),
		h.Input(h.ID(id), h.Data("field", id), h.Placeholder(placeholder), h.Aria("describedby", id+"-problem"),
			g.Attr("enterkeyhint", "go"), asTyped()),
		h.Div(h.ID(id+"-problem"), h.Class("problem"), h.Aria("live", "polite")),
	)
}

func (sc *Screen) drawLFunction(s *state.State) {
	if s.Form.Tab != state.LFunctionTab {
		return
	}
	sc.drawQuery(s)
	l := s.LFunction.Result
	sc.setBool("lfunction", "aria-busy", s.LFunction.Pending)
	for _, id := range []string{"series", "invariants", "factors"} {
		sc.setBool(id, "hidden", l == nil)
	}
	sc.setBool("critical", "hidden", l == nil || l.Z == nil)
	if l == nil {
		sc.setHTML("values-text")
	} else if sc.changed("lfunction", "html", [2]any{l, s.Device}) {
		sc.setHTML("series-text", dirichletSeries(l.Series), eulerProduct(l.Product))
		sc.setHTML("invariants-text", invariants(l, s.Run.CurveInfo.Genus))
		sc.setHTML("factors-text", factorTable(l.Factors))
		sc.setHTML("values-text", g.Map(l.Values, specialValue))
		sc.setHTML("zeros-text", zeroList(l))
		sc.set("hardy", "chart", hardyChart(l, chartStyle(s.Device)))
	}
}

// drawQuery draws the tab's fields and its status. A problem goes under its field, or else in the status.
func (sc *Screen) drawQuery(s *state.State) {
	problem := s.LFunction.Problem
	generalProblem := problem.Message
	drawField := func(id, text string) {
		faulty := problem.Field == id
		if faulty {
			generalProblem = ""
		}
		sc.set(id, "value", text)
		sc.setBool(id, "aria-invalid", faulty)
		sc.setHTML(id+"-problem", g.If(faulty, problemMessage(problem.Message)))
	}
	drawField("at", s.Form.At)
	drawField("zeros", s.Form.Zeros)
	drawField("conductor", s.Form.Conductor)
	drawField("factor", s.Form.Factor)
	sc.setHTML("analysis-status", analysisStatus(&s.LFunction, generalProblem))
}

// analysisStatus says that the L-function is being computed, or why all or some of it is missing.
func analysisStatus(status *state.LFunction, problem string) g.Node {
	l := status.Result
	switch {
	case status.Pending && (l == nil || l.SecondsNeeded > 0):
		return h.P(h.Class("aside"), g.Textf("Computing, for up to about %s…", roughly(status.Seconds)))
	case problem != "":
		return h.Div(h.Class("message"), problemMessage(problem))
	case l == nil || l.Limits == nil:
		return nil
	}
	var text string
	for _, limit := range l.Limits {
		text += sentence(limit) + " "
	}
	if l.Conductor == "" || l.Series[1] == "?" {
		text += "If you know the conductor or the factor at 2, enter it below."
	}
	allow := button("analyse-longer", "", h.ID("analyse-longer"), g.Text("Allow "+roughly(l.SecondsNeeded)))
	return h.Div(h.Class("message"), h.P(g.Text(text)), g.If(l.SecondsNeeded > 0, allow))
}

// dirichletSeries writes MathML itself, since package mathml makes fractions only of two numbers.
func dirichletSeries(coefficients []string) g.Node {
	element := func(name, text string) g.Node { return g.El(name, g.Text(text)) }
	operator := func(sign string) g.Node { return g.El("mo", g.Attr("form", "infix"), g.Text(sign)) }
	terms := g.Group{mathml.Inline("L(s) = 1")}
	for n := 2; n <= len(coefficients); n++ {
		size, negative := strings.CutPrefix(coefficients[n-1], "-")
		if size == "0" {
			continue
		}
		power := g.El("msup", element("mn", strconv.Itoa(n)), element("mi", "s"))
		fraction := g.El("mfrac", element("mn", size), power)
		sign := operator(choose(negative, "−", "+"))
		terms = append(terms, g.El("wbr"), g.El("math", g.Attr("displaystyle", "true"), sign, fraction))
	}
	return h.P(h.ID("dirichlet-series"), terms, g.El("wbr"), g.El("math", operator("+"), element("mi", "⋯")))
}

func eulerProduct(factors []string) g.Node {
	var spans g.Group
	for i, factor := range factors {
		formula := choose(i == 0, "L(s) = ", "·") + factor + "^{-1}"
		if i == len(factors)-1 {
			formula += "⋯"
		}
		spans = append(spans, h.Span(mathml.Broken(formula)))
	}
	return h.P(h.ID("euler-product"), spans)
}

func specialValue(v wire.Value) g.Node {
	name := strings.ReplaceAll(v.Name, "'", "′")
	return h.P(mathml.Inline(name), g.Text(" = "+strings.ReplaceAll(v.Number, "-", "−")))
}

func statusNote(status string) g.Node {
	return h.Span(h.Class("aside"), g.Text(" "), term("status", g.Text(status)))
}

func invariants(l *wire.LFunction, genus int) g.Node {
	gamma := `(2π)^{-s}"Γ"(s)`
	if genus > 1 {
		gamma = fmt.Sprintf(`(2π)^{-%ds}"Γ"(s)^%[1]d`, genus)
	}
	return g.Group{
		h.P(mathml.Broken(`"Λ"(s) = N^{s/2}` + gamma + `L(s) = w"Λ"(2 - s)`)),
		h.Dl(invariantEntries(l)),
		g.If(l.Caveats != nil, h.P(h.Class("caption"), g.Text(strings.Join(l.Caveats, " ")))),
	}
}

func invariantEntries(l *wire.LFunction) (entries g.Group) {
	add := func(id string, name g.Node, value ...g.Node) {
		entries = append(entries, h.Dt(name), h.Dd(h.ID(id), g.Group(value)))
	}
	conductor := g.Group{term("conductor", g.Text("Conductor")), prose(" $N$")}
	add("conductor-value", conductor, factoredNumber(l.Conductor, l.Factored), statusNote(l.Status))
	if l.RootNumber == 0 {
		return entries
	}
	rootNumber := g.Group{term("functional-equation", g.Text("Root number")), prose(" $w$")}
	add("root-number", rootNumber, g.Text(signed(fmt.Sprintf("%+d", l.RootNumber))))
	add("defect", g.Text("The two sides agree to"), mathml.Inline(strings.Replace(l.Defect, "e", "·10^{", 1)+"}"))
	add("rank", term("rank", g.Text("Analytic rank")), g.Textf("%d", l.Rank))
	leading := "L(1)"
	if l.Rank > 0 {
		leading = fmt.Sprintf("L^{(%d)}(1)/%[1]d!", l.Rank)
	}
	add("leading", mathml.Inline(leading), g.Text(signed(l.Leading)))
	return entries
}

func factorTable(factors []wire.Factor) g.Node {
	headings := h.Tr(
		h.Th(g.Text("Prime")),
		h.Th(g.Text("Factor "), prose("$L_p(T)$")),
		h.Th(term("reduction", g.Text("Reduction"))),
		h.Th(term("status", g.Text("Status"))),
	)
	return h.Table(h.THead(headings), h.TBody(g.Map(factors, factorRow)))
}

func factorRow(f wire.Factor) g.Node {
	return h.Tr(
		h.Th(g.Attr("scope", "row"), g.Text(clipped(f.P, 40))),
		h.Td(mathml.Broken(cmp.Or(f.Polynomial, "?"))),
		h.Td(g.Text(f.Reduction)),
		h.Td(g.Text(f.Status)),
	)
}

func zeroList(l *wire.LFunction) g.Node {
	return g.Group{
		h.P(h.Class("caption"),
			prose(
				"The line is $Z(t)$, which is real and has the size of $L(1 + it)$. The dots are its first zeros "+
					"with $t > 0$:"),
		),
		h.Ol(g.Map(l.Zeros, func(zero string) g.Node { return h.Li(g.Text(zero)) })),
	}
}

func hardyChart(l *wire.LFunction, style chart.Style) string {
	zeros := make([]float64, len(l.Zeros))
	for i, zero := range l.Zeros {
		zeros[i], _ = strconv.ParseFloat(zero, 64)
	}
	return chart.Hardy(l.Z, l.Height, zeros, style)
}
