package view

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/stats/chart"
)

func detailFrame() g.Node {
	return h.Section(h.ID("detail"), h.Class("panel"), h.Aria("labelledby", "detail-title"), g.Attr("hidden"),
		h.Div(h.Class("heading"),
			h.H2(h.ID("detail-title")),
			button("step", "-1", h.ID("previous"), h.Class("icon"), label("Previous prime"), g.Text("‹")),
			button("step", "1", h.ID("next"), h.Class("icon"), label("Next prime"), g.Text("›")),
			closer("close", "Close this prime"),
		),
		h.Div(h.ID("detail-text"), h.Aria("live", "polite")),
		h.Div(h.ID("detail-more"),
			h.Div(h.Class("pair"),
				h.Div(h.ID("detail-counts")),
				h.Div(
					h.H3(term("roots", g.Text("Roots")), prose(", times $√p$")),
					h.Div(h.ID("roots"), h.Role("img"), label("The roots on the unit circle")),
					h.P(h.ID("angles"), h.Class("caption")),
					savers("roots", "roots"),
				),
			),
			h.Div(h.ID("code")),
		),
	)
}

func (sc *Screen) drawDetail(s *state.State) {
	open := s.Table.Open
	if sc.flag("detail", "hidden", open == nil); open == nil {
		return
	}
	l := open.Row
	sc.flag("detail-more", "hidden", open.Bad)
	if sc.changed("detail-text", "html", [2]any{l, s.Run.CurveInfo.Genus}) {
		sc.fill("detail-title", g.Text("At the prime "), mathml.Inline(fmt.Sprint("p = ", l.P)))
		if open.Bad {
			sc.fill("detail-text", badPrime(l.P, s.Run.CurveInfo.Genus))
		} else {
			sc.fill("detail-text", goodPrime(l))
			sc.fill("detail-counts", counts(l))
			sc.fill("angles", angles(l))
		}
	}
	if open.Bad {
		return
	}
	if sc.changed("roots", "chart", [2]any{l, s.Device}) {
		sc.set("roots", "chart", chart.Roots(l.Poly().Angles(), style(s.Device)))
	}
	ready := s.Table.CodeFor.Curve == s.Run.Job.Curve && s.Table.CodeFor.From == l.P
	sc.flag("code", "aria-busy", !ready)
	sc.flag("code", "hidden", s.Run.CurveUnknown())
	if ready && sc.changed("code", "html", s.Table.Code) {
		sc.fill("code", code(s.Table.Code))
	}
}

func badPrime(p uint64, genus int) g.Node {
	text := "Every equation for this curve is singular mod %d, so it has no $L$-polynomial of degree %d. The tab of the $L$-function has the Euler factor."
	return h.P(term("bad", g.Text("Bad reduction")), g.Text(". "), prose(text, p, 2*genus), g.Text(" The histogram leaves this prime out."))
}

func goodPrime(l results.Row) g.Node {
	factors, factored := l.Poly().Factors(), ""
	for _, f := range factors {
		if factored += "(" + polynomial(f.Coefficients) + ")"; f.Exponent > 1 {
			factored += "^" + strconv.Itoa(f.Exponent)
		}
	}
	factorisation := h.P(h.ID("factored"), h.Class("formula"), mathml.Broken("= "+factored))
	if len(factors) == 1 && factors[0].Exponent == 1 {
		factorisation = h.P(h.ID("factored"), h.Class("aside"), prose("It is irreducible over $ℚ$."))
	}
	return g.Group{
		h.P(h.ID("polynomial"), h.Class("formula"), mathml.Broken(fmt.Sprintf("L_{%d}(T) = %s", l.P, polynomial(l.Poly().Coefficients())))),
		factorisation,
	}
}

// polynomial is a formula in T, from ascending coefficients of which the first is 1.
func polynomial(coefficients []*big.Int) string {
	formula := "1"
	for i, c := range coefficients {
		if i == 0 || c.Sign() == 0 {
			continue
		}
		digits, negative := strings.CutPrefix(c.String(), "-")
		if digits == "1" {
			digits = ""
		}
		if formula += map[bool]string{false: " + ", true: " - "}[negative] + digits + "T"; i > 1 {
			formula += "^" + strconv.Itoa(i)
		}
	}
	return formula
}

func counts(l results.Row) g.Node {
	line := func(name string, value *big.Int) g.Node {
		return g.Group{h.Dt(mathml.Inline(name)), h.Dd(g.Text(value.String()))}
	}
	var lines g.Group
	list := l.Poly().Counts(4)
	for i, count := range list {
		lines = append(lines, line("#C("+field("p", i+1)+")", count))
	}
	return g.Group{
		h.H3(term("points", g.Text("Points")), g.Text(" on the curve and its "), term("jacobian", g.Text("Jacobian"))),
		h.Dl(lines, line("#J(𝔽_p)", l.Poly().Order())),
		h.P(h.Class("caption"), g.Text("So "), mathml.Broken(fmt.Sprintf("a_1 = %v - %d - 1 = %d", list[0], l.P, l.A(1))),
			g.Text(", and the "), term("trace", g.Text("trace")), prose(" is $%d$.", -l.A(1))),
	}
}

func angles(l results.Row) g.Node {
	var texts []string
	list := l.Poly().Angles()
	for i, theta := range list {
		switch last := len(texts) - 1; {
		case i > 1 && theta == list[i-2]:
			texts[last] = strings.Replace(texts[last], "twice", "three times", 1)
		case i > 0 && theta == list[i-1]:
			texts[last] += " twice"
		default:
			texts = append(texts, fmt.Sprintf("±%.2f°", theta*180/math.Pi))
		}
	}
	return g.Text("at " + strings.Join(texts, ", "))
}

func code(c wire.Code) g.Node {
	return g.Group{
		h.H3(g.Text("Reproduce it")),
		g.Map([][3]string{{"sage", "Sage", c.Sage}, {"magma", "Magma", c.Magma}, {"pari", "PARI/GP", c.PARI}}, func(system [3]string) g.Node {
			id, name := "code-"+system[0], system[1]
			return h.Div(h.Class("code"),
				h.H4(g.Text(name)),
				h.Pre(h.ID(id), h.TabIndex("0"), g.Text(system[2])),
				button("copy", id, h.Class("link"), g.Text("Copy"), h.Span(h.Class("unseen"), g.Text(" for "+name))),
			)
		}),
	}
}
