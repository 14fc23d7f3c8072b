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

// detailFrame holds the details of the table's open row.
func detailFrame() g.Node {
	roots := h.Div(
		h.H3(term("roots", g.Text("Roots")), h.Span(h.ID("roots-scale"))),
		h.Div(h.ID("roots"), h.Role("img"), ariaLabel("The roots on the unit circle")),
		h.P(h.ID("angles"), h.Class("caption")),
		saveButtons("roots", "roots"),
	)
	return section("detail", g.Attr("hidden"),
		heading("detail", nil,
			button("step", "-1", h.ID("previous"), h.Class("icon"), ariaLabel("Previous prime"), g.Text("‹")),
			button("step", "1", h.ID("next"), h.Class("icon"), ariaLabel("Next prime"), g.Text("›")),
			closeButton("close", "Close this prime"),
		),
		h.Div(h.ID("detail-text"), h.Aria("live", "polite")),
		pointsFrame(),
		h.Div(h.ID("detail-more"),
			h.Div(h.Class("pair"), h.Div(h.Div(h.ID("detail-counts")), h.P(h.ID("detail-group"))), roots),
			h.Div(h.ID("code")),
		),
	)
}

func (sc *Screen) drawDetail(s *state.State) {
	open := s.Table.Open
	sc.setBool("detail", "hidden", open == nil)
	sc.drawPoints(s)
	if open == nil {
		return
	}
	row, field := open.Row, s.Run.CurveInfo.Field
	sc.setBool("detail-more", "hidden", open.Bad)
	if sc.changed("detail-text", "html", [2]any{row, s.Run.CurveInfo.Genus}) {
		sc.setHTML("detail-title", rowTitle(s.Run.CurveInfo, row))
		sc.setHTML("roots-scale", prose(", times $√%s$", field.Letter()))
		if row.Why != 0 {
			text := omissionTexts[row.Why] + " The statistics leave it out."
			sc.setHTML("detail-text", h.P(mathml.Prose(text)))
		} else if open.Bad {
			sc.setHTML("detail-text", badPrime(row.P, s.Run.CurveInfo.Genus))
		} else {
			sc.setHTML("detail-text", goodPrime(field, row))
			sc.setHTML("detail-counts", counts(field, row))
			sc.setHTML("angles", angles(row))
		}
	}
	if open.Bad {
		return
	}
	sc.setHTML("detail-group", g.If(s.Run.HasGroups(), groupSentence(field, s.Group(row))))
	if sc.changed("roots", "chart", [2]any{row, s.Device}) {
		sc.set("roots", "chart", chart.Roots(row.Poly().Angles(), chartStyle(s.Device)))
	}
	ready := s.Table.CodeFor.Curve == s.Run.Job.Curve && s.Table.CodeFor.Row == wire.NewRow(row)
	sc.setBool("code", "aria-busy", !ready)
	sc.setBool("code", "hidden", s.Run.CurveUnknown())
	if ready && sc.changed("code", "html", s.Table.Code) {
		sc.setHTML("code", code(s.Table.Code))
	}
}

func badPrime(p uint64, genus int) g.Node {
	text := "Every equation for this curve is singular mod %d, so it has no $L$-polynomial of degree %d. The tab of " +
		"the $L$-function has the Euler factor."
	return h.P(
		term("bad", g.Text("Bad reduction")),
		g.Text(". "),
		prose(text, p, 2*genus),
		g.Text(" The histogram leaves this prime out."),
	)
}

func goodPrime(field results.Field, row results.Row) g.Node {
	name := choose(field == results.Rationals, fmt.Sprintf("L_{%d}", row.P), "L")
	formula := name + "(T) = " + polynomial(row.Poly().Coefficients())
	return g.Group{
		h.P(h.ID("polynomial"), h.Class("formula"), mathml.Broken(formula)),
		factorisation(row),
		g.If(field == results.FiniteField, zetaFunction(row)),
	}
}

func factorisation(row results.Row) g.Node {
	factors := row.Poly().Factors()
	if len(factors) == 1 && factors[0].Exponent == 1 {
		return h.P(h.ID("factored"), h.Class("aside"), prose("It is irreducible over $ℚ$."))
	}
	formula := "= "
	for _, f := range factors {
		formula += "(" + polynomial(f.Coefficients) + ")"
		if f.Exponent > 1 {
			formula += "^" + strconv.Itoa(f.Exponent)
		}
	}
	return h.P(h.ID("factored"), h.Class("formula"), mathml.Broken(formula))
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
		formula += choose(negative, " - ", " + ") + digits + "T"
		if i > 1 {
			formula += "^" + strconv.Itoa(i)
		}
	}
	return formula
}

func counts(field results.Field, row results.Row) g.Node {
	line := func(name string, value *big.Int) g.Node {
		return g.Group{h.Dt(mathml.Inline(sized(field, name))), h.Dd(g.Text(value.String()))}
	}
	var lines g.Group
	for i := 1; i <= row.Columns(); i++ {
		if len(row.Text(i)) > mathml.MaxDigits { // the polynomial leaves some out
			lines = append(lines, line(fmt.Sprint("a_", i), row.Big(i)))
		}
	}
	list := row.Poly().Counts(4)
	for i, count := range list {
		lines = append(lines, line("#C("+finiteField(i+1)+")", count))
	}
	return g.Group{
		h.H3(term("points", g.Text("Points")), g.Text(" on the curve and its "), term("jacobian", g.Text("Jacobian"))),
		h.Dl(lines, line("#J(𝔽_p)", row.Poly().Order())),
		h.P(h.Class("caption"),
			g.Text("So "),
			mathml.Broken(fmt.Sprintf("a_1 = %v - %v - 1 = %v", list[0], row.Big(0), row.Big(1))),
			g.Text(", and the "),
			term("trace", g.Text("trace")),
			prose(" is $%v$.", new(big.Int).Neg(row.Big(1))),
		),
	}
}

// angles lists the angles of the roots, with their multiplicities. Equal angles come together in the list.
func angles(row results.Row) g.Node {
	var texts []string
	list := row.Poly().Angles()
	for len(list) > 0 {
		n := 1
		for n < len(list) && list[n] == list[0] {
			n++
		}
		text := fmt.Sprintf("±%.2f°", list[0]*180/math.Pi)
		switch {
		case n > 3:
			text += fmt.Sprintf(" %d times", n)
		case n > 1:
			text += choose(n == 2, " twice", " three times")
		}
		texts = append(texts, text)
		list = list[n:]
	}
	return g.Text("at " + strings.Join(texts, ", "))
}

func code(c wire.Code) g.Node {
	return g.Group{
		h.H3(g.Text("Reproduce it")),
		listing("code-sage", "Sage", c.Sage),
		listing("code-magma", "Magma", c.Magma),
		listing("code-pari", "PARI/GP", c.PARI),
	}
}

func listing(id, system, source string) g.Node {
	return h.Div(h.Class("code"),
		h.H4(g.Text(system)),
		h.Pre(h.ID(id), h.TabIndex("0"), g.Text(source)),
		button("copy", id, h.Class("link"), g.Text("Copy"), unseen(" for "+system)),
	)
}
