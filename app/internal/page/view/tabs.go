package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
)

// A resultsTab is one of the tabs above the results.
type resultsTab struct {
	key   string // the value of "tab" in a link
	id    string // of the element that it shows, which resultsFrame must hold
	title string
}

// tabs lists them in order. The first is the default.
var tabs = []resultsTab{
	{key: "", id: "by-prime", title: "$L$-polynomials"},
	{key: state.LFunctionTab, id: "lfunction", title: "$L$-function"},
}

func tabsFrame() g.Node {
	var buttons g.Group
	for _, tab := range tabs {
		buttons = append(buttons, button("tab",
			tab.key,
			h.ID("tab-"+tab.id),
			h.Aria("controls", tab.id),
			mathml.Prose(tab.title),
		))
	}
	return h.Div(h.ID("tabs"), h.Class("tabs"), h.Role("group"), ariaLabel("What is shown"), buttons)
}

func (sc *Screen) drawTabs(s *state.State) {
	open := tabs[0]
	for _, tab := range tabs {
		if tab.key == s.Form.Tab {
			open = tab
		}
	}
	for _, tab := range tabs {
		sc.setBool("tab-"+tab.id, "aria-pressed", tab == open)
		sc.setBool(tab.id, "hidden", tab != open)
	}
}
