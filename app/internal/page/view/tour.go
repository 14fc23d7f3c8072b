package view

// The guided tours, and presenting.

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/page/tour"
)

// toursMenu returns the button in the masthead, and its menu.
func toursMenu() g.Node {
	var links g.Group
	for i, t := range tour.All {
		links = append(links, h.A(h.ID("tour-"+t.Key), stepAddress(tour.Place{Tour: i}, false), g.Text(t.Title)))
	}
	return g.Group{
		h.Button(h.ID("show-tours"), h.Type("button"), h.Class("quiet"), opens("tours"), g.Text("Tours")),
		menu("tours", links),
	}
}

func stepAddress(p tour.Place, presenting bool) g.Node {
	l := p.Link()
	if presenting {
		l.Present = state.Subject(l)
	}
	return h.Href("#" + l.String())
}

func tourFrame() g.Node {
	return section("tour", g.Attr("hidden"), h.TabIndex("-1"),
		heading("tour", nil, closeButton("leave-tour", "Leave the tour")),
		h.P(h.ID("tour-curve")),
		h.P(h.ID("tour-text"), h.Aria("live", "polite")),
		h.P(h.ID("tour-strayed"), h.Class("caption")),
		h.Nav(h.ID("tour-steps"), ariaLabel("Steps of the tour")),
	)
}

// presentButton returns the button that fills the screen with a picture.
func presentButton(picture, name string) g.Node {
	return button("present", picture, h.ID("present-"+picture), h.Class("link presenter"),
		g.Text("Present"), unseen(" the "+name))
}

func leavePresentingButton() g.Node {
	return button("present", "", h.ID("stop-presenting"), h.Class("icon"), ariaLabel("Stop presenting"), g.Text("×"))
}

func (sc *Screen) drawTour(s *state.State) {
	sc.set("root", "data-present", s.Presented())
	presenting := s.Presented() != ""
	place, ok := tour.Find(s.Form.Tour)
	sc.setBool("tour", "hidden", !ok)
	if !ok {
		sc.set("root", "data-tour", "")
		return
	}
	step := place.Step()
	sc.set("root", "data-tour", place.Key())
	sc.set("tour", "data-subject", state.Subject(step.Link))
	strayed := s.Form.Curve != step.Link.Curve && s.Phase() != "running" &&
		cmp.Or(s.CurveInfo.Equation, step.Link.Curve) != step.Link.Curve
	if !sc.changed("tour", "html", [3]any{place, presenting, strayed}) {
		return
	}
	sc.setHTML("tour-title", g.Text(tour.All[place.Tour].Title))
	sc.setHTML("tour-curve", g.If(step.Link.List == "", mathml.Broken(step.Link.Curve)))
	sc.setHTML("tour-text", mathml.Prose(step.Text))
	sc.setHTML("tour-strayed", g.If(strayed, g.Group{
		g.Text("This text is about another curve. "),
		h.A(h.ID("tour-return"), stepAddress(place, presenting), g.Text("Go back to it")),
	}))
	sc.setHTML("tour-steps", tourSteps(place, presenting))
}

func tourSteps(place tour.Place, presenting bool) g.Node {
	previous := tour.Place{Tour: place.Tour, Index: max(place.Index-1, 0)}
	onward := button("leave-tour", "", h.ID("tour-finish"), h.Class("primary"), g.Text("Finish"))
	if next, ok := place.Next(); ok {
		onward = h.A(h.ID("tour-next"), stepAddress(next, presenting), g.Text(choose(next.Index == 0, "Next tour", "Next")))
	}
	return g.Group{
		h.Span(h.Class("aside"), g.Textf("%d of %d", place.Index+1, len(tour.All[place.Tour].Steps))),
		g.If(place.Index > 0, h.A(h.ID("tour-back"), stepAddress(previous, presenting), g.Text("Back"))),
		onward,
	}
}
