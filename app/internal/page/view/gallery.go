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
	return slices.IndexFunc(gallery.Examples, func(e gallery.Example) bool {
		return s.Run != nil && e.Curve == s.Run.CurveInfo.Equation
	})
}

func exampleID(i int) string { return "example-" + strconv.Itoa(i) }

func groupExampleID(e gallery.Group) string { return "group-" + e.Name }

func (sc *Screen) drawGallery(s *state.State) {
	if sc.Starting {
		return
	}
	// The key is constant, so these are drawn once.
	if sc.changed("gallery", "html", true) {
		sc.setHTML("gallery", galleryContents())
		sc.setHTML("glossary", glossary())
	}
	current := exampleOf(s)
	for i := range gallery.Examples {
		sc.setBool(exampleID(i), "aria-current", i == current)
	}
	for _, e := range gallery.Groups {
		sc.setBool(groupExampleID(e), "aria-current", s.Run != nil && e.Curve == s.Run.CurveInfo.Equation)
	}
}

func galleryContents() g.Node {
	var shortcuts, sections g.Group
	add := func(id, shortcut, title string, contents g.Node) {
		shortcuts = append(shortcuts, button("show-examples", id, h.Class("link"), g.Text(shortcut)))
		sections = append(sections, h.H3(h.ID(id), h.TabIndex("-1"), g.Text(title)), contents)
	}
	var byGenus [3]g.Group
	for i, e := range gallery.Examples {
		section := min(e.Genus, len(byGenus)) - 1
		byGenus[section] = append(byGenus[section], h.Li(exampleButton(i, e)))
	}
	byGenus[0] = append(byGenus[0], h.Li(murmurationButton()))
	for i, items := range byGenus {
		genus := strconv.Itoa(i + 1)
		add("genus-"+genus, "Genus "+genus, "Genus "+genus+choose(i == len(byGenus)-1, " and higher", ""), h.Ul(items))
	}
	groups := h.Div(h.Class("chips"), g.Map(gallery.Groups, groupExampleButton))
	add("group-examples", "Groups", "The 34 groups of genus 2", groups)
	return g.Group{
		h.Div(h.Class("heading"), h.H2(g.Text("Examples")), shortcuts),
		h.Div(h.ID("examples"), sections),
	}
}

func exampleButton(i int, e gallery.Example) g.Node {
	return button("example", strconv.Itoa(i), h.ID(exampleID(i)),
		h.Strong(mathml.Prose(e.Title)), g.Text(" "),
		h.Span(h.Class("curve"), mathml.Broken(e.Curve)), g.Text(" "),
		h.Span(h.Class("aside"), mathml.Prose(e.Notice)),
	)
}

func groupExampleButton(e gallery.Group) g.Node {
	return button("group-example", e.Name, h.ID(groupExampleID(e)), h.Title(e.Curve), h.Span(htmltable.Text(e.Name)))
}

func murmurationButton() g.Node {
	return button("example-list", "", h.ID("example-list"),
		h.Strong(g.Text(gallery.Murmuration.Title)), g.Text(" "),
		h.Span(h.Class("aside"), mathml.Prose(gallery.Murmuration.Notice)),
	)
}
