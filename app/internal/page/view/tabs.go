package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
)

// tabs holds the value of the link's key tab, the element and the title of each. The first is the default.
var tabs = []struct{ key, id, title string }{
	{"", "by-prime", "$L$-polynomials"},
	{state.LFunctionTab, "lfunction", "$L$-function"},
}

func tabsFrame() g.Node {
	var buttons g.Group
	for _, tab := range tabs {
		buttons = append(buttons, button("tab", tab.key, h.ID("tab-"+tab.id), h.Aria("controls", tab.id), mathml.Prose(tab.title)))
	}
	return h.Div(h.ID("tabs"), h.Class("tabs"), h.Role("group"), label("What is shown"), buttons)
}

func (sc *Screen) drawTabs(s *state.State) {
	open := tabs[0]
	for _, tab := range tabs {
		if tab.key == s.Form.Tab {
			open = tab
		}
	}
	for _, tab := range tabs {
		sc.flag("tab-"+tab.id, "aria-pressed", tab == open)
		sc.flag(tab.id, "hidden", tab != open)
	}
}
