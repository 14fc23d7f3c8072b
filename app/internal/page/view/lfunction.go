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
	field := func(id, name, placeholder string) g.Node {
		return h.Div(h.Class("field"), h.Label(h.For(id), mathml.Prose(name)),
			h.Input(h.ID(id), h.Data("field", id), h.Placeholder(placeholder), h.Aria("describedby", id+"-problem"), g.Attr("enterkeyhint", "go"), asTyped()),
			h.Div(h.ID(id+"-problem"), h.Class("problem"), h.Aria("live", "polite")))
	}
	section := func(id string, heading g.Node, children ...g.Node) g.Node {
		return h.Section(h.ID(id), h.Class("panel"), h.Aria("labelledby", id+"-title"), h.Div(h.Class("heading"), heading), g.Group(children))
	}
	title := func(id string, text g.Node) g.Node { return h.H2(h.ID(id+"-title"), text) }
	return h.Div(h.ID("lfunction"), g.Attr("hidden"),
		h.Div(h.ID("analysis-status"), h.Role("status"), h.TabIndex("-1")),
		section("series", title("series", g.Text("Series and Euler product")), h.Div(h.ID("series-text"))),
		section("invariants", title("invariants", term("functional-equation", g.Text("Functional equation"))), h.Div(h.ID("invariants-text"))),
		section("critical", g.Group{title("critical", term("hardy", g.Text("On the critical line"))), savers("hardy", "graph")},
			h.Div(h.ID("hardy"), h.Role("img"), label("The graph of Z(t)")), h.Div(h.ID("zeros-text"))),
		section("factors", title("factors", g.Text("Euler factors")), h.Div(h.ID("factors-text"))),
		section("asking", title("asking", g.Text("Values, and what you know")),
			h.Div(h.Class("fields"),
				field("at", "Values at $s$", "e.g. 2, 1+3i"), field("zeros", "Number of zeros", "8"),
				field("conductor", "Conductor, if known", "e.g. 2^4*19"), field("factor", "Factor at 2, if known", "e.g. 1,-1,2")),
			h.Div(h.ID("values-text"), h.Aria("live", "polite"))),
	)
}

func (sc *Screen) drawLFunction(s *state.State) {
	if s.Form.Tab != state.LFunctionTab {
		return
	}
	a, f := &s.LFunction, s.Form
	unplaced := a.Problem.Message
	for _, field := range [][2]string{{"at", f.At}, {"zeros", f.Zeros}, {"conductor", f.Conductor}, {"factor", f.Factor}} {
		id, faulty := field[0], a.Problem.Field == field[0]
		sc.set(id, "value", field[1])
		sc.flag(id, "aria-invalid", faulty)
		if sc.fill(id+"-problem", g.If(faulty, problem(a.Problem, ""))); faulty {
			unplaced = ""
		}
	}
	sc.fill("analysis-status", analysisStatus(a, unplaced))
	sc.flag("lfunction", "aria-busy", a.Pending)
	l := a.Result
	for _, id := range []string{"series", "invariants", "factors"} {
		sc.flag(id, "hidden", l == nil)
	}
	if sc.flag("critical", "hidden", l == nil || l.Z == nil); l == nil {
		sc.fill("values-text")
	} else if sc.changed("lfunction", "html", [2]any{l, s.Device}) {
		sc.fill("series-text", seriesAndProduct(l))
		sc.fill("invariants-text", invariants(l, s.Run.CurveInfo.Genus))
		sc.fill("factors-text", factorTable(l.Factors))
		sc.fill("values-text", g.Map(l.Values, func(v wire.Value) g.Node {
			return h.P(mathml.Inline(strings.ReplaceAll(v.Name, "'", "′")), g.Text(" = "+strings.ReplaceAll(v.Number, "-", "−")))
		}))
		sc.fill("zeros-text", zeroList(l))
		sc.set("hardy", "chart", hardy(l, style(s.Device)))
	}
}

func analysisStatus(a *state.LFunction, problem string) g.Node {
	message := func(children ...g.Node) g.Node { return h.Div(h.Class("message"), g.Group(children)) }
	switch {
	case a.Pending && (a.Result == nil || a.Result.SecondsNeeded > 0):
		return h.P(h.Class("aside"), g.Textf("Computing, for up to about %s…", roughly(a.Seconds)))
	case problem != "":
		return message(h.P(g.Text(sentence(clipped(problem, 600)))))
	case a.Result == nil || a.Result.Limits == nil:
		return nil
	}
	var text string
	for _, limit := range a.Result.Limits {
		text += sentence(limit) + " "
	}
	if l := a.Result; l.Conductor == "" || l.Series[1] == "?" {
		text += "If you know the conductor or the factor at 2, enter it below."
	}
	return message(h.P(g.Text(text)), g.If(a.Result.SecondsNeeded > 0, button("analyse-longer", "", h.ID("analyse-longer"), g.Text("Allow "+roughly(a.Result.SecondsNeeded)))))
}

func seriesAndProduct(l *wire.LFunction) g.Node {
	element := func(name, text string) g.Node { return g.El(name, g.Text(text)) }
	terms := g.Group{mathml.Inline("L(s) = 1")}
	for i, c := range l.Series[1:] {
		size, negative := strings.CutPrefix(c, "-")
		if sign := map[bool]string{false: "+", true: "−"}[negative]; c != "0" {
			terms = append(terms, g.El("wbr"), g.El("math", g.Attr("displaystyle", "true"), g.El("mo", g.Attr("form", "infix"), g.Text(sign)),
				g.El("mfrac", element("mn", size), g.El("msup", element("mn", strconv.Itoa(i+2)), element("mi", "s")))))
		}
	}
	var factors g.Group
	for i, factor := range l.Product {
		formula := "·" + factor + "^{-1}"
		if i == 0 {
			formula = "L(s) = " + factor + "^{-1}"
		}
		if i == len(l.Product)-1 {
			formula += "⋯"
		}
		factors = append(factors, h.Span(mathml.Broken(formula)))
	}
	return g.Group{
		h.P(h.ID("dirichlet-series"), terms, g.El("wbr"), g.El("math", g.El("mo", g.Attr("form", "infix"), g.Text("+")), element("mi", "⋯"))),
		h.P(h.ID("euler-product"), factors),
	}
}

func statusNote(status string) g.Node {
	return h.Span(h.Class("aside"), g.Text(" "), term("status", g.Text(status)))
}

func invariants(l *wire.LFunction, genus int) g.Node {
	entry := func(id string, name g.Node, value ...g.Node) g.Node {
		return g.Group{h.Dt(name), h.Dd(h.ID(id), g.Group(value))}
	}
	conductor, gamma := l.Conductor, "(2π)^{-s}Γ(s)"
	if l.Factored != "" {
		conductor += " = " + strings.ReplaceAll(l.Factored, "*", "·")
	}
	if genus > 1 {
		gamma = fmt.Sprintf("(2π)^{-%ds}Γ(s)^%[1]d", genus)
	}
	entries := g.Group{entry("conductor-value", g.Group{term("conductor", g.Text("Conductor")), prose(" $N$")}, mathml.Broken(conductor), statusNote(l.Status))}
	if l.RootNumber != 0 {
		leading := "L(1)"
		if l.Rank > 0 {
			leading = fmt.Sprintf("L^{(%d)}(1)/%[1]d!", l.Rank)
		}
		entries = append(entries,
			entry("root-number", g.Group{term("functional-equation", g.Text("Root number")), prose(" $w$")}, g.Text(signed(fmt.Sprintf("%+d", l.RootNumber)))),
			entry("defect", g.Text("The two sides agree to"), mathml.Inline(strings.Replace(l.Defect, "e", "·10^{", 1)+"}")),
			entry("rank", term("rank", g.Text("Analytic rank")), g.Textf("%d", l.Rank)),
			entry("leading", mathml.Inline(leading), g.Text(signed(l.Leading))))
	}
	return g.Group{
		h.P(mathml.Broken(`"Λ"(s) = N^{s/2}` + strings.Replace(gamma, "Γ", `"Γ"`, 1) + `L(s) = w"Λ"(2 - s)`)),
		h.Dl(entries),
		g.If(l.Caveats != nil, h.P(h.Class("caption"), g.Text(strings.Join(l.Caveats, " ")))),
	}
}

func factorTable(factors []wire.Factor) g.Node {
	return h.Table(
		h.THead(h.Tr(h.Th(g.Text("Prime")), h.Th(g.Text("Factor "), prose("$L_p(T)$")), h.Th(term("reduction", g.Text("Reduction"))), h.Th(term("status", g.Text("Status"))))),
		h.TBody(g.Map(factors, func(f wire.Factor) g.Node {
			return h.Tr(h.Th(g.Attr("scope", "row"), g.Text(clipped(f.P, 40))), h.Td(mathml.Broken(cmp.Or(f.Polynomial, "?"))), h.Td(g.Text(f.Reduction)), h.Td(g.Text(f.Status)))
		})),
	)
}

func zeroList(l *wire.LFunction) g.Node {
	return g.Group{
		h.P(h.Class("caption"), prose("The line is $Z(t)$, which is real and has the size of $L(1 + it)$. The dots are its first zeros with $t > 0$:")),
		h.Ol(g.Map(l.Zeros, func(zero string) g.Node { return h.Li(g.Text(zero)) })),
	}
}

func hardy(l *wire.LFunction, style chart.Style) string {
	zeros := make([]float64, len(l.Zeros))
	for i, zero := range l.Zeros {
		zeros[i], _ = strconv.ParseFloat(zero, 64)
	}
	return chart.Hardy(l.Z, l.Height, zeros, style)
}

var lfunctionDefinitions = []definition{
	{"functional-equation", "Functional equation",
		"The series for $L(s)$ converges only where the real part of $s$ is above 3/2. Completed by a gamma factor, it should continue to the whole plane and be symmetric about $s = 1$, up to a sign: the root number.\n" +
			"That is a theorem for elliptic curves. In genus 2 and 3 this page takes it as a conjecture, and tests it numerically."},
	{"conductor", "Conductor",
		"A product of powers of the primes where the Jacobian is bad. The worse the reduction, the higher the power. It does not depend on the equation.\n" +
			"Values of $L(s)$ need a few times $√N$ terms of the series, so a large conductor puts them beyond reach."},
	{"reduction", "Reduction",
		"A prime is good if some equation of the curve is smooth mod $p$. It is almost good if none is, but the Jacobian still has good reduction: then $L_p(T)$ has full degree. Otherwise it is bad, and divides the conductor."},
	{"status", "Status",
		"“Proved” results come from theorems and exact arithmetic. In genus 2 and 3 theory may leave the prime 2 open. Then its factor and its power in the conductor are “fitted”: of all that are possible, only they satisfy the functional equation.\n" +
			"“Supplied” is what you entered. “Unknown” is beyond reach."},
	{"rank", "Analytic rank",
		"The order to which $L(s)$ vanishes at $s = 1$, as far as the digits tell. Birch and Swinnerton-Dyer conjectured that it is the rank of the group of rational points on the Jacobian."},
	{"hardy", "The critical line",
		"The line $s = 1 + it$, about which the functional equation is symmetric. The Riemann hypothesis for $L(s)$ says that all its zeros off the real axis lie there.\n" +
			"The zeros shown were also counted by the argument principle, so none below the last is missing. A multiple zero is listed as often as it counts."},
}
