package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/geometry"
)

// sketchFrame holds the small picture of the real curve, beside the equation. It is a button that enlarges it.
func sketchFrame() g.Node {
	return button("present", state.PresentCurve, h.ID("sketch"), h.Title("Enlarge the real curve"), g.Attr("hidden"))
}

// realFrame holds the large picture, which is on show only while it is presented.
func realFrame() g.Node {
	return section("real", g.Attr("hidden"),
		heading("real", g.Text("The real points"), saveButtons("real-curve", "picture")),
		h.Div(h.ID("real-curve"), h.Class("drawing"), h.Role("img"), ariaLabel("The real points")),
		h.P(h.ID("real-caption"), h.Class("caption")),
	)
}

// realLocus returns the real points of a curve, and a sentence about them. It reports whether they can be drawn.
func realLocus(info wire.CurveInfo) (l geometry.Locus, description string, ok bool) {
	equation, ok := state.EquationOf(info)
	if !ok {
		return l, "Type a curve over ℚ to see its real points.", false
	}
	if l, ok = equation.Real(); !ok {
		return l, "The coefficients are too large for a picture.", false
	}
	var pieces []string
	if l.Ovals > 0 {
		pieces = append(pieces, counted(l.Ovals, "oval"))
	}
	if l.Branches > 0 {
		pieces = append(pieces, grouped(l.Branches)+choose(l.Branches == 1, " branch that goes", " branches that go")+
			" to infinity")
	}
	if pieces == nil {
		return l, "The curve has no real points.", true
	}
	return l, "The picture of the real points has " + strings.Join(pieces, " and ") + ".", true
}

func (sc *Screen) drawSketch(s *state.State) {
	info, large := s.CurveInfo, s.Presented() == state.PresentCurve
	sc.setBool("real", "hidden", !large)
	if !sc.changed("sketch", "html", [3]any{info.Equation, s.Device.Dark, large}) {
		return
	}
	l, description, ok := realLocus(info)
	style := chartStyle(s.Device)
	sc.setBool("sketch", "hidden", !ok)
	sc.set("sketch", "aria-label", description+" Enlarge it.")
	if ok {
		sc.set("sketch", "html", chart.Sketch(l, style))
	}
	// While a half-typed equation is no curve, the page and the last picture stay where they are.
	if info.Genus != 0 {
		sc.setBool("form", "data-sketch", ok)
	}
	sc.setBool("real", "data-stale", !ok)
	if !large {
		return
	}
	sc.set("real-curve", "aria-label", description)
	sc.setHTML("real-caption", g.Text(description), g.If(ok, g.Text(" The two axes have different scales.")))
	if ok {
		sc.set("real-curve", "html", chart.RealCurve(l, style))
	} else if info.Genus != 0 {
		sc.setHTML("real-curve")
	}
}
