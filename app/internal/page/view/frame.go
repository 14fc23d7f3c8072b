package view

import (
	"cmp"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
)

// Frame returns the page's body, before any patch.
func Frame() string {
	return render(g.Group{
		h.Header(h.Class("masthead"),
			h.H1(g.Text("lseries")),
			h.P(h.Class("tagline"), term("lpoly", prose("$L$-polynomials")), g.Text(" of curves of genus 1, 2 and 3")),
			h.Div(h.Class("tools"),
				button("show-examples", "gallery", h.ID("show-gallery"), h.Class("quiet"), g.Text("Examples")),
				button("show-storage", "", h.ID("show-storage"), h.Class("quiet"), g.Text("Stored")),
				button("theme", "", h.ID("theme"), h.Class("quiet")),
			),
		),
		h.Main(h.ID("main"), h.Data("state", "idle"),
			h.Div(h.Class("bench"),
				h.Div(h.ID("messages"), h.Role("status")),
				formFrame(),
				h.Div(h.ID("list"), h.TabIndex("-1")),
				h.Div(h.ID("offer"), h.TabIndex("-1"), h.Role("status")),
				resultsFrame(),
			),
			h.Section(h.ID("gallery"), h.TabIndex("-1"), label("Examples")),
			glossary(),
			storageFrame(),
			dialog("qr", "Scan to open this computation", h.Div(h.ID("qr-code")), h.P(h.ID("qr-link"))),
			h.Div(h.ID("toast"), h.Role("status")),
		),
		h.Footer(
			h.P(h.ID("offline"), h.Role("status")),
			h.P(g.Text("All computing is done on this device, by the methods of Kedlaya and Sutherland, "),
				h.Cite(g.Text("Computing L-series of hyperelliptic curves")), g.Text(".")),
			h.P(h.A(h.ID("single-file"), g.Attr("download", "lseries.html"), g.Text("Save the calculator as one file")),
				button("licences", "", h.Class("link"), g.Text("Licences"))),
		),
	})
}

// A panel is one view of the run's results.
type panel struct {
	frame func() g.Node               // its fixed elements
	draw  func(*Screen, *state.State) // is called only while there is a run
}

var panels = []panel{
	{histogramFrame, (*Screen).drawHistogram},
	{tableFrame, (*Screen).drawTable},
	{detailFrame, (*Screen).drawDetail},
	{groupFrame, (*Screen).drawGroup},
}

func resultsFrame() g.Node {
	return h.Section(h.ID("results"), label("Results"), g.Attr("hidden"),
		h.Div(h.Class("runbar"),
			h.Div(h.ID("progress"), h.TabIndex("-1")),
			shareFrame(),
		),
		h.P(h.ID("announcement"), h.Class("unseen"), h.Role("status")),
		tabsFrame(),
		h.Div(h.ID("by-prime"), h.Class("panels"), g.Map(panels, func(p panel) g.Node { return p.frame() })),
		lfunctionFrame(),
	)
}

func dialog(id, title string, children ...g.Node) g.Node {
	return h.Dialog(h.ID(id), h.Aria("labelledby", id+"-title"),
		h.Div(h.Class("heading"), h.H2(h.ID(id+"-title"), g.Text(title)), closer("close-dialog", "Close")),
		g.Group(children),
	)
}

var offlineTexts = map[string]string{
	"unavailable": "This browser is not keeping the page for use offline.",
	"installing":  "Saving the page for use offline…",
	"ready":       "Ready to work offline.",
	"update":      "Ready to work offline.",
}

var storageTexts = map[string]string{
	"full":        "The browser's storage is full, so new results last only until this tab closes. Delete some stored results to make room.",
	"unavailable": "This browser does not let the page store results, so they last only until this tab closes. Download those that you want to keep.",
}

func (sc *Screen) drawMessages(s *state.State) {
	message := func(id, text string, control g.Node) g.Node {
		return h.Div(h.ID(id), h.Class("message"), h.P(g.Text(text)), control)
	}
	failure := s.Storage.Failure
	sc.fill("messages",
		g.If(s.Notice != "", message("notice", clipped(s.Notice, 600), closer("dismiss", "Dismiss"))),
		g.If(failure != "", message("storage-failure", storageTexts[failure],
			g.If(failure == "full", button("show-storage", "", g.Text("See what is stored"))))),
		g.If(s.Device.Scalar, message("scalar", "This browser has no WebAssembly SIMD. The results are the same, but they come more slowly.", nil)),
		g.If(s.Device.Offline == "update", message("update", "A newer version of this page is ready.",
			button("update", "", h.ID("apply-update"), g.Text("Reload")))),
	)
	sc.set("offline", "data-offline", s.Device.Offline)
	sc.fill("offline", g.Text(offlineTexts[s.Device.Offline]))
	sc.fill("theme", g.Text(map[bool]string{false: "Dark", true: "Light"}[s.Device.Dark]), h.Span(h.Class("unseen"), g.Text(" colours")))
	title := "lseries: L-polynomials of curves"
	if s.Run != nil {
		title = clipped(cmp.Or(s.Run.CurveInfo.Equation, s.Run.File), 80) + " · lseries"
	}
	sc.set("title", "html", render(g.Text(title)))
}
