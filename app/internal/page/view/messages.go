package view

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
)

var offlineTexts = map[string]string{
	"unavailable": "This browser is not keeping the page for use offline.",
	"installing":  "Saving the page for use offline…",
	"ready":       "Ready to work offline.",
	"update":      "Ready to work offline.",
}

var storageTexts = map[string]string{
	"full": "The browser's storage is full, so new results last only until this tab closes. Delete some " +
		"stored results to make room.",
	"unavailable": "This browser does not let the page store results, so they last only until this tab closes. " +
		"Download those that you want to keep.",
}

// drawMessages draws what stands around the form and the results: messages, the theme's button and the tab's title.
func (sc *Screen) drawMessages(s *state.State) {
	sc.setHTML("messages", messages(s))
	sc.set("offline", "data-offline", s.Device.Offline)
	sc.setHTML("offline", g.Text(offlineTexts[s.Device.Offline]))
	sc.setHTML("theme", g.Text(choose(s.Device.Dark, "Light", "Dark")), unseen(" colours"))
	title := "lseries: L-polynomials of curves"
	if s.Run != nil {
		title = clipped(cmp.Or(s.Run.CurveInfo.Equation, s.Run.File), 80) + " · lseries"
	}
	sc.setHTML("title", g.Text(title))
}

func messages(s *state.State) (list g.Group) {
	add := func(id, text string, control g.Node) {
		list = append(list, h.Div(h.ID(id), h.Class("message"), h.P(g.Text(text)), control))
	}
	if s.Notice != "" {
		add("notice", clipped(s.Notice, longMessage), closeButton("dismiss", "Dismiss"))
	}
	if failure := s.Storage.Failure; failure != "" {
		show := button("show-storage", "", g.Text("See what is stored"))
		add("storage-failure", storageTexts[failure], g.If(failure == "full", show))
	}
	if s.Device.Scalar {
		add("scalar", "This browser has no WebAssembly SIMD. The results are the same, but they come more slowly.", nil)
	}
	if s.Device.Offline == "update" {
		reload := button("update", "", h.ID("apply-update"), g.Text("Reload"))
		add("update", "A newer version of this page is ready.", reload)
	}
	return list
}
