package view

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/geometry"
)

// pointsFrame holds the points of the curve mod the prime of the open row.
func pointsFrame() g.Node {
	menu := func(id, name string) g.Node {
		return h.Div(h.Label(h.For(id), unseen("The point "), mathml.Inline(name)), h.Select(h.ID(id), h.Data("field", id)))
	}
	return h.Div(h.ID("points"),
		h.Div(h.ID("points-grid"), h.Class("drawing"), h.Role("img"), ariaLabel("The points mod p")),
		h.Div(h.Class("beside"),
			h.P(h.ID("points-count")),
			h.Div(h.ID("points-menus"), menu(state.FirstPointField, "P"), menu(state.SecondPointField, "Q")),
			h.P(h.ID("points-law"), h.Aria("live", "polite")),
			h.Div(h.ID("points-savers"),
				saveButtons("points-grid", "points", presentButton(state.PresentPoints, "points"))),
		),
	)
}

func (sc *Screen) drawPoints(s *state.State) {
	presented := s.Presented() == state.PresentPoints
	sc.setBool("points", "hidden", !s.HasGrid() && !presented)
	if s.Table.Open == nil {
		return
	}
	row := s.Table.Open.Row
	if !sc.changed("points", "html", [4]any{s.Run.CurveInfo.Equation, row, s.Form.Points, s.Device.Dark}) {
		return
	}
	var grid state.Grid
	if s.HasGrid() {
		grid = s.Grid()
	}
	drawn := grid.Reduction != nil
	sc.setBool("points-grid", "hidden", !drawn)
	sc.setBool("points-savers", "hidden", !drawn)
	sc.setBool("points-menus", "hidden", !drawn || !grid.HasGroupLaw())
	if !drawn {
		sc.setHTML("points-law")
		sc.setHTML("points-count", mathml.Prose(choose(s.HasGrid(),
			"The equation has $p$ in a denominator, so it has no picture mod $p$.",
			fmt.Sprintf("The points are drawn for a curve over $ℚ$, at the primes up to %d.", geometry.MaxPrime))))
		return
	}
	sc.set("points-grid", "html", chart.Grid(grid.Reduction, grid.Chosen, chartStyle(s.Device)))
	sc.set("points-grid", "aria-label", pointsAloud(grid))
	sc.setHTML("points-count", mathml.Prose(pointsCount(grid, row.Bad)))
	sc.setHTML("points-law", mathml.Prose(groupLaw(grid, s.Run.CurveInfo.Genus)))
	for i, id := range []string{state.FirstPointField, state.SecondPointField} {
		var chosen string
		if i < len(grid.Chosen) {
			chosen = grid.Chosen[i].String()
		}
		sc.setHTML(id, pointOptions(grid.Points, chosen))
		sc.Typed(id) // new options reset the menu's value
		sc.set(id, "value", chosen)
	}
}

func pointOptions(points []geometry.Point, chosen string) g.Node {
	options := g.Group{h.Option(h.Value(""), g.Text("none"))}
	for _, a := range points {
		text := a.String()
		options = append(options, h.Option(h.Value(text), g.If(text == chosen, h.Selected()), g.Text(text)))
	}
	return options
}

// pointsAloud is the text alternative of the grid.
func pointsAloud(grid state.Grid) string {
	list := clipped(strings.Trim(fmt.Sprint(grid.Points), "[]"), longMessage)
	return fmt.Sprintf("The grid mod %d has %s, and there are %d at infinity. %s",
		grid.P, counted(len(grid.Points), "point"), grid.AtInfinity, list)
}

// pointsCount says how the number of points gives a1, or why it does not.
func pointsCount(grid state.Grid, bad bool) string {
	n := grid.Count()
	text := fmt.Sprintf("There %s %s on the grid and %d at infinity.",
		choose(len(grid.Points) == 1, "is", "are"), counted(len(grid.Points), "point"), grid.AtInfinity)
	switch {
	case grid.Faithful:
		return text + fmt.Sprintf(" That makes %d, so $a_1 = %[1]d - (%d + 1) = %d$.", n, grid.P, n-grid.P-1)
	case !bad:
		text += " But this equation is singular mod $p$. The row counts the points of another, which is smooth."
	}
	for _, a := range grid.Singular[:min(len(grid.Singular), 3)] {
		text += fmt.Sprintf(" The point $%v$ is singular.", a)
	}
	return text
}

// groupLaw describes the chosen points, or invites a choice.
func groupLaw(grid state.Grid, genus int) string {
	switch {
	case !grid.HasGroupLaw() && genus == 1 && grid.Faithful:
		return "To add points, type the curve as a cubic."
	case !grid.HasGroupLaw():
		return ""
	case len(grid.Chosen) == 0:
		return "Choose a point to see its multiples, and a second to see their sum."
	case len(grid.Chosen) == 1:
		return multiplesText(grid)
	}
	chord := grid.Chord(grid.Chosen[0], grid.Chosen[1])
	name := choose(grid.Chosen[0] == grid.Chosen[1], "tangent", "line")
	if chord.Vertical {
		return fmt.Sprintf("The %s is vertical, so $P + Q$ is the point $O$ at infinity.", name)
	}
	return fmt.Sprintf("The %s $y = %s$ meets the curve again at $R = %v$. So $P + Q = -R = %v$.",
		name, lineFormula(chord), chord.Third, chord.Sum)
}

func lineFormula(chord geometry.Chord) string {
	if chord.Slope == 0 {
		return fmt.Sprint(chord.Intercept)
	}
	formula := choose(chord.Slope == 1, "x", fmt.Sprint(chord.Slope, "x"))
	return formula + choose(chord.Intercept == 0, "", fmt.Sprint(" + ", chord.Intercept))
}

func multiplesText(grid state.Grid) string {
	const listed = 3
	multiples := grid.Multiples(grid.Chosen[0])
	order := len(multiples)
	var text string
	for i := 1; i < min(listed, order-1); i++ {
		text += fmt.Sprintf("$%dP = %v$, ", i+1, multiples[i])
	}
	return text + choose(order > listed+1, "…, ", "") + fmt.Sprintf("$%dP = O$. So $P$ has order %[1]d.", order)
}
