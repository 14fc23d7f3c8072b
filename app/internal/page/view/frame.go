package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Frame returns the page's body, before any patch.
func Frame() string { return render(g.Group{headerFrame(), mainFrame(), footerFrame()}) }

func headerFrame() g.Node {
	return h.Header(h.Class("masthead"),
		h.H1(g.Text("lseries")),
		h.P(h.Class("tagline"), term("lpoly", prose("$L$-polynomials")), g.Text(" of curves of genus 1 to 10")),
		h.Div(h.Class("tools"),
			toursMenu(),
			button("show-examples", "gallery", h.ID("show-gallery"), h.Class("quiet"), g.Text("Examples")),
			button("show-storage", "", h.ID("show-storage"), h.Class("quiet"), g.Text("Stored")),
			button("theme", "", h.ID("theme"), h.Class("quiet")),
		),
	)
}

func mainFrame() g.Node {
	return h.Main(h.ID("main"), h.Data("state", "idle"),
		leavePresentingButton(),
		tourFrame(),
		h.Div(h.Class("bench"),
			h.Div(h.ID("messages"), h.Role("status")),
			formFrame(),
			realFrame(),
			meansFrame(),
			h.Div(h.ID("list"), h.TabIndex("-1")),
			h.Div(h.ID("offer"), h.TabIndex("-1"), h.Role("status")),
			resultsFrame(),
		),
		h.Section(h.ID("gallery"), h.TabIndex("-1"), ariaLabel("Examples")),
		h.Div(h.ID("glossary")),
		storageFrame(),
		dialog("qr", "Scan to open this computation", h.Div(h.ID("qr-code")), h.P(h.ID("qr-link"))),
		h.Div(h.ID("toast"), h.Role("status")),
	)
}

func footerFrame() g.Node {
	return h.Footer(
		h.P(h.ID("offline"), h.Role("status")),
		h.P(
			g.Text("All computing is done on this device, by the methods of Kedlaya and Sutherland, "),
			h.Cite(g.Text("Computing L-series of hyperelliptic curves")),
			g.Text("."),
		),
		h.P(
			h.A(h.ID("single-file"), g.Attr("download", "lseries.html"), g.Text("Save the calculator as one file")),
			button("licences", "", h.Class("link"), g.Text("Licences")),
		),
	)
}

// A panel is one part of the tab of L-polynomials.
type panel struct {
	frame func() g.Node // returns its fixed elements
	draw  drawFunc      // is called only while there is a run
	ofRow bool          // it is about one row, and so serves over a finite field too
}

// panels lists them in the order of the document and of drawing. web/src/style places them by their IDs.
var panels = []panel{
	{frame: histogramFrame, draw: (*Screen).drawHistogram},
	{frame: tableFrame, draw: (*Screen).drawTable},
	{frame: detailFrame, draw: (*Screen).drawDetail, ofRow: true},
	{frame: groupFrame, draw: (*Screen).drawGroup},
}

func resultsFrame() g.Node {
	return h.Section(h.ID("results"), ariaLabel("Results"), g.Attr("hidden"),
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
