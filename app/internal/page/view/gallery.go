package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/stats/htmltable"
)

// exampleOf returns the index of the example on show, or -1.
func exampleOf(s *state.State) int {
	return slices.IndexFunc(gallery.Examples, func(e gallery.Example) bool { return s.Run != nil && e.Curve == s.Run.CurveInfo.Equation })
}

func exampleID(i int) string { return "example-" + strconv.Itoa(i) }

func groupExampleID(e gallery.Group) string { return "group-" + e.Name }

func (sc *Screen) drawGallery(s *state.State) {
	if sc.changed("gallery", "html", true) {
		var byGenus [3]g.Group
		for i, e := range gallery.Examples {
			byGenus[e.Genus-1] = append(byGenus[e.Genus-1], h.Li(button("example", strconv.Itoa(i), h.ID(exampleID(i)),
				h.Strong(mathml.Prose(e.Title)), g.Text(" "),
				h.Span(h.Class("curve"), mathml.Broken(e.Curve)), g.Text(" "),
				h.Span(h.Class("aside"), mathml.Prose(e.Notice)),
			)))
		}
		var jumps, groups g.Group
		for i, items := range byGenus {
			id := "genus-" + strconv.Itoa(i+1)
			jumps = append(jumps, button("show-examples", id, h.Class("link"), g.Textf("Genus %d", i+1)))
			groups = append(groups, h.H3(h.ID(id), h.TabIndex("-1"), g.Textf("Genus %d", i+1)), h.Ul(items))
		}
		jumps = append(jumps, button("show-examples", "group-examples", h.Class("link"), g.Text("Groups")))
		groups = append(groups, h.H3(h.ID("group-examples"), h.TabIndex("-1"), g.Text("The 34 groups of genus 2")),
			h.Div(h.Class("chips"), g.Map(gallery.Groups, func(e gallery.Group) g.Node {
				return button("group-example", e.Name, h.ID(groupExampleID(e)), h.Title(e.Curve), h.Span(htmltable.Text(e.Name)))
			})))
		sc.fill("gallery", h.Div(h.Class("heading"), h.H2(g.Text("Examples")), jumps), h.Div(h.ID("examples"), groups))
	}
	current := exampleOf(s)
	for i := range gallery.Examples {
		sc.flag(exampleID(i), "aria-current", i == current)
	}
	for _, e := range gallery.Groups {
		sc.flag(groupExampleID(e), "aria-current", s.Run != nil && e.Curve == s.Run.CurveInfo.Equation)
	}
}
