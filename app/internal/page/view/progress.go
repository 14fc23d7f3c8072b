package view

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/state"
	"lseries/app/internal/results/duration"
)

var formatNames = map[string]string{
	"csv": "CSV", "json": "JSON", "lpdata": "smalljac lpdata", "gp": "PARI/GP", "sage": "Sage", "magma": "Magma",
}

func shareFrame() g.Node {
	return h.Div(h.Class("share"),
		h.Div(h.Class("joined"),
			button("download", "csv", h.ID("download-csv"), g.Text("Download CSV")),
			h.Button(h.ID("show-formats"), h.Type("button"), h.Class("more"),
				opens("formats"),
				ariaLabel("Other formats"),
			),
		),
		menu("formats"),
		button("copy-link", "", h.ID("copy-link"), g.Text("Copy link")),
		button("show-qr", "", h.ID("show-qr"), g.Text("QR code")),
	)
}

func formatButtons(action string, formats []string) g.Node {
	return g.Map(formats, func(f string) g.Node { return button(action, f, g.Text(cmp.Or(formatNames[f], f))) })
}

func (sc *Screen) drawProgress(s *state.State) {
	r := s.Run
	sc.setBool("results", "hidden", r == nil)
	if r == nil {
		return
	}
	sc.set("results", "data-over", fieldKeys[r.CurveInfo.Field])
	sc.setHTML("formats", formatButtons("download", s.Formats))
	// Unlike disabled, this leaves the focus where it is.
	sc.setBool("download-csv", "aria-disabled", r.Next == r.Job.From || s.Download != nil)
	announcement, controls := runControls(r)
	sc.setHTML("announcement", g.Text(announcement))
	sc.setHTML("progress",
		h.Div(h.Class("standing"), h.P(h.ID("summary"), summary(s)), controls),
		g.If(!r.Done(), meter("meter", "Computing", r.Progress())),
		g.If(r.Fault != "", h.P(h.ID("fault"), h.Class("problem"), h.Role("alert"), g.Text(sentence(r.Fault)))),
		downloadProgress(s),
	)
}

// runControls returns what a screen reader is told of a run, and its buttons. The first button keeps one ID, so that
// it keeps the focus when it changes.
func runControls(r *state.Run) (announcement string, controls g.Group) {
	if r.Done() {
		if to := r.NextBound(); to > r.Job.To {
			controls = g.Group{button("raise", "", h.ID("toggle"), prose("Go on to $%s$", bound.Format(to)))}
		}
		return "Done: " + counted(r.Rows, "prime") + ".", controls
	}
	stop := button("stop", "", h.ID("stop"), g.Text("Stop"))
	if r.Active {
		return "Computing.", g.Group{button("pause", "", h.ID("toggle"), g.Text("Pause")), stop}
	}
	return "Paused.", g.Group{button("resume", "", h.ID("toggle"), h.Class("primary"), g.Text("Resume")), stop}
}

// downloadProgress returns nil during a batch, whose progress the list shows.
func downloadProgress(s *state.State) g.Node {
	d := s.Download
	if d == nil || s.Batching() {
		return nil
	}
	return h.Div(h.ID("export"), h.Class("standing"),
		h.P(g.Textf("Writing the file: %s of %s.", grouped(d.Rows), counted(d.Total, "prime"))),
		button("cancel-download", "", h.ID("cancel-download"), g.Text("Cancel")),
	)
}

func summary(s *state.State) g.Node {
	r := s.Run
	primes := h.Strong(g.Text(counted(r.Rows, "prime")))
	aside := func(text string) g.Node { return h.Span(h.Class("aside"), g.Text(" "+text)) }
	switch {
	case s.Stale() && r.CurveUnknown():
		return h.Span(h.ID("stale"), g.Text("Showing "+clipped(r.File, 60)))
	case s.Stale():
		return h.Span(h.ID("stale"),
			g.Text("Showing "),
			equation(r.CurveInfo.Equation),
			g.If(!r.IsFinite(), prose(" for $%s$", sized(r.CurveInfo.Field, interval(r.Job.From, r.Job.To)))),
		)
	case r.IsFinite():
		return h.Strong(g.Text(choose(r.Done(), "One curve over a finite field", "Counting points…")))
	case r.Active:
		return g.Group{primes, g.Text(" so far"), aside("about " + roughly(s.SecondsLeft()) + " left")}
	case !r.Done():
		return g.Group{primes, g.Text(" so far"), aside("paused, with about " + roughly(s.SecondsLeft()) + " left")}
	}
	cost := "in " + duration.Measured(r.Seconds)
	if r.File != "" {
		cost = "read from " + clipped(r.File, 60)
	} else if r.Reused == r.Rows && r.Rows > 0 {
		cost = "from earlier results"
	} else if r.Reused > 0 {
		cost += ", with " + grouped(r.Reused) + " reused"
	}
	return g.Group{primes, prose(" with $%s$", sized(r.CurveInfo.Field, interval(r.Job.From, r.Job.To))), aside(cost)}
}
