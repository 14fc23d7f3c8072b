package view

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/state"
)

func storageFrame() g.Node {
	return dialog("storage", "Stored results",
		h.P(h.Class("caption"),
			g.Text(
				"This browser keeps what you ask it to compute, so that a reload or a higher bound starts from "+
					"there. Nothing leaves this device."),
		),
		h.Div(h.ID("stored"), h.TabIndex("-1")),
		h.Div(h.ID("persistence"), h.Class("standing"), h.Role("status"), h.TabIndex("-1")))
}

// drawPersistence says whether the browser may delete what the page stores, and offers to ask it not to.
func (sc *Screen) drawPersistence(s *state.State) {
	caption := func(text string) g.Node { return h.P(h.Class("caption"), g.Text(text)) }
	const risk = "The browser may delete the results and the offline copy when space runs low, " +
		"and Safari does so after seven days without a visit."
	switch {
	case s.Device.Persistent:
		sc.setHTML("persistence", caption("The browser has agreed to keep the results and the offline copy."))
	case s.Storage.Refused:
		sc.setHTML("persistence", caption(risk+" It has not agreed to keep them, so download what you need."))
	default:
		ask := button("keep-stored", "", h.ID("keep-stored"), g.Text("Ask to keep"))
		sc.setHTML("persistence", caption(risk), ask)
	}
}

func (sc *Screen) drawStorage(s *state.State) {
	sc.drawPersistence(s)
	if sc.changed("stored", "html", [2]any{s.Storage.Listings, s.Storage.Failure}) {
		sc.setHTML("stored", storedList(&s.Storage))
	}
}

func storedList(storage *state.Storage) g.Node {
	switch {
	case storage.Listings == 0:
		return nil
	case len(storage.Results) == 0 && storage.Failure == "unavailable":
		return h.P(g.Text(storageTexts["unavailable"]))
	case len(storage.Results) == 0:
		return h.P(g.Text("Nothing is stored."))
	}
	var items g.Group
	total := 0
	for i, r := range storage.Results {
		items = append(items, storedItem(i, r))
		total += r.Bytes
	}
	footer := h.Div(h.Class("standing"),
		h.P(g.Text(size(total)+" in all")),
		h.Button(h.ID("delete-all"), h.Type("button"), opens("sure"), g.Text("Delete all…")),
		menu("sure", button("delete-stored", "all", g.Text("Yes, delete all stored results"))),
	)
	return g.Group{h.Ul(items), footer}
}

func storedItem(index int, r state.Stored) g.Node {
	text, method := r.Job()
	details := h.Span(h.Class("aside"),
		prose("%s with $%s$", counted(r.Rows, "prime"), interval(r.From, r.To)),
		g.If(method != "auto", g.Text(", by "+method)),
		g.Text(", "+size(r.Bytes)),
	)
	return h.Li(
		h.P(equation(text), h.Br(), details),
		button("open-stored", strconv.Itoa(index), g.Text("Open")),
		button("delete-stored", strconv.Itoa(index), g.Text("Delete")),
	)
}
