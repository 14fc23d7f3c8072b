package view

// What the page says otherwise for a curve that is not over Q, and how it writes a group.

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
)

var fieldKeys = [...]string{results.Rationals: "rational", results.NumberField: "number", results.FiniteField: "finite"}

// sized returns a formula about primes of Q as it stands over the field, where the residue field has q elements.
func sized(field results.Field, formula string) string {
	return strings.ReplaceAll(formula, "p", field.Letter())
}

var fieldSigns = strings.NewReplacer("GF", `"GF"`, "Q", "ℚ")

// equation typesets a curve's canonical equation, with its field.
func equation(text string) g.Node {
	sides, field, isOver := strings.Cut(text, " over ")
	if !isOver {
		return mathml.Broken(text)
	}
	return g.Group{mathml.Broken(sides), g.Text(" over "), mathml.Broken(fieldSigns.Replace(field))}
}

func degreeOptions(chosen string) g.Node {
	return g.Group{
		h.Option(h.Value(""), g.Text("any")),
		h.Option(h.Value("1"), g.If(chosen == "1", h.Selected()), g.Text("1 only")),
	}
}

// rowTitle is the heading of an open row.
func rowTitle(info wire.CurveInfo, row results.Row) g.Node {
	switch info.Field {
	case results.NumberField:
		return g.Group{g.Text("At the prime "), mathml.Inline(row.Name()), prose(" of norm $q = %d$", row.P)}
	case results.FiniteField:
		size := strings.TrimSuffix(fmt.Sprintf("%d^%d", row.P, info.FieldDegree), "^1")
		return prose("Over the field of $q = %s$ elements", size)
	}
	return g.Group{g.Text("At the prime "), mathml.Inline(fmt.Sprint("p = ", row.P))}
}

var omissionTexts = map[results.Omission]string{
	results.BadReduction: "Every equation for this curve is singular at this prime.",
	results.SingularEquation: "The equation is singular at this prime, however $x$ and $y$ are scaled. " +
		"Another equation of the curve might be smooth there.",
	results.DividesIndex: "Here $ℤ[a]$ is smaller than the field's ring of integers, so the primes over this ideal " +
		"were not found. Another generator of the field may reach them.",
}

// omissionCells are short enough for the table.
var omissionCells = map[results.Omission]string{
	results.SingularEquation: "singular equation",
	results.DividesIndex:     "divides the index",
}

func zetaFunction(row results.Row) g.Node {
	denominator := fmt.Sprintf("(1 - T)(1 - %vT)", row.Big(0))
	fraction := g.El("mfrac", mathml.Row("L(T)"), mathml.Row(denominator))
	return h.P(h.ID("zeta"), g.Text("The zeta function is "), g.El("math", mathml.Row("Z(T) ="), fraction), g.Text("."))
}

// groupCell writes a group for the table, as "2 × 6".
func groupCell(group wire.Group) string {
	switch {
	case group.Fault != "":
		return "not found"
	case group.Invariants == "":
		return "…"
	}
	return strings.ReplaceAll(group.Invariants, " ", " × ")
}

// groupSentence writes a group for the open row.
func groupSentence(field results.Field, group wire.Group) g.Node {
	switch {
	case group.Fault != "":
		return g.Text(sentence(group.Fault))
	case group.Invariants == "":
		return nil
	}
	factors := "ℤ/" + strings.ReplaceAll(group.Invariants, " ", " × ℤ/")
	if group.Invariants == "1" {
		factors = "trivial"
	}
	return g.Group{
		g.Text("The "), term("invariants", g.Text("group")), prose(" $%s$ is ", sized(field, "J(𝔽_p)")),
		g.Text(factors + "."),
	}
}
