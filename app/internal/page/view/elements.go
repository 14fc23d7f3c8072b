package view

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// button returns a button that performs an action with a value, which may be empty.
func button(action, value string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Data("action", action),
		g.If(value != "", h.Data("value", value)),
		g.Group(children),
	)
}

func closeButton(action, what string) g.Node {
	return button(action, "", h.Class("icon"), ariaLabel(what), g.Text("×"))
}

// toggleButton returns one of a row of buttons, of which one is pressed.
func toggleButton(action, value, text string, pressed bool) g.Node {
	return button(action, value, h.ID(action+"-"+value), h.Aria("pressed", strconv.FormatBool(pressed)), g.Text(text))
}

// saveButtons returns the buttons that save the chart with that ID as a file.
func saveButtons(id, name string, others ...g.Node) g.Node {
	save := func(kind string) g.Node {
		return button("save-"+kind, id, h.ID(id+"-"+kind), h.Class("link"),
			unseen("Save the "+name+" as "),
			g.Text(strings.ToUpper(kind)),
		)
	}
	return h.Div(h.Class("savers"), save("svg"), save("png"), g.Group(others))
}

// opens makes a button open the popover with that ID.
func opens(id string) g.Node { return g.Attr("popovertarget", id) }

func menu(id string, children ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("menu"), g.Attr("popover"), g.Group(children))
}

func dialog(id, title string, children ...g.Node) g.Node {
	return h.Dialog(h.ID(id), h.Aria("labelledby", id+"-title"),
		heading(id, g.Text(title), closeButton("close-dialog", "Close")),
		g.Group(children),
	)
}

// section returns a panel, whose children should include a heading with the same ID.
func section(id string, children ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("panel"), h.Aria("labelledby", id+"-title"), g.Group(children))
}

// heading returns the title of the section or dialog with that ID, and the controls beside it.
func heading(id string, title g.Node, controls ...g.Node) g.Node {
	return h.Div(h.Class("heading"), h.H2(h.ID(id+"-title"), title), g.Group(controls))
}

func meter(id, name string, share float64) g.Node {
	return h.Progress(h.ID(id), ariaLabel(name), h.Max("1"), h.Value(fmt.Sprintf("%.3f", share)))
}

func ariaLabel(text string) g.Node { return h.Aria("label", text) }

// unseen returns text for screen readers alone.
func unseen(text string) g.Node { return h.Span(h.Class("unseen"), g.Text(text)) }

// asTyped returns the attributes that keep a browser from correcting a formula as it is typed.
func asTyped() g.Node {
	return g.Group{
		h.AutoComplete("off"),
		g.Attr("autocapitalize", "off"),
		g.Attr("autocorrect", "off"),
		g.Attr("spellcheck", "false"),
	}
}

func notes(texts []string) g.Node {
	return g.Map(texts, func(text string) g.Node { return h.P(h.Class("note"), g.Text(text)) })
}
