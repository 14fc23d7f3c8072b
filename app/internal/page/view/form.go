package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/mathml"
	"lseries/app/internal/page/state"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
)

func formFrame() g.Node {
	return h.Form(h.ID("form"), ariaLabel("Curve and range"),
		questionFrame(),
		sketchFrame(),
		h.Div(h.ID("reading")),
		extrasFrame(),
		optionsFrame(),
	)
}

// formField returns a labelled control. Its ID is also its key in a link.
func formField(id, name string, control func(...g.Node) g.Node, attributes ...g.Node) g.Node {
	return h.Div(h.Class("field field-"+id),
		h.Label(h.For(id), mathml.Prose(name)),
		control(h.ID(id), h.Data("field", id), h.Aria("describedby", id+"-problem"), asTyped(), g.Group(attributes)),
	)
}

// problemFrame returns the place for a problem with a field.
func problemFrame(id string) g.Node {
	return h.Div(h.ID(id+"-problem"), h.Class("problem problem-"+id), h.TabIndex("-1"), h.Aria("live", "polite"))
}

func questionFrame() g.Node {
	enterSubmits := g.Attr("enterkeyhint", "go")
	return h.Div(h.Class("question"),
		formField("curve", "Curve", h.Textarea, h.Rows("1"), h.Placeholder("y^2 = x^5 - x + 1"), enterSubmits),
		formField("to", "Primes up to", h.Input, enterSubmits),
		h.Button(h.ID("compute"), h.Class("primary"), g.Text("Compute")),
		problemFrame("curve"),
		problemFrame("to"),
	)
}

func extrasFrame() g.Node {
	return h.Div(h.Class("extras"),
		h.Button(h.ID("show-options"), h.Type("button"), h.Class("link"), h.Data("action", "options"),
			h.Aria("controls", "options"), h.Aria("expanded", "false"), g.Text("More options")),
		h.Button(h.Type("button"), h.Class("link"), opens("term-notation"), g.Text("What can I type?")),
		button("choose-file", "", h.Class("link"), g.Text("Open curves or results")),
		h.Input(h.ID("file"), h.Type("file"), g.Attr("hidden"), ariaLabel("A file of curves or of results")),
	)
}

func optionsFrame() g.Node {
	return h.Div(h.ID("options"), g.Attr("hidden"),
		formField("from", "Primes from", h.Input, h.Placeholder("2")),
		formField("degree", "Their degree", h.Select),
		formField("method", "Method", h.Select),
		formField("workers", "Workers", h.Input, g.Attr("inputmode", "numeric")),
		h.P(h.Class("aside"),
			g.Text("Every "),
			term("method", g.Text("method")),
			g.Text(" gives the same results. "),
			h.Span(h.ID("plan")),
		),
		problemFrame("from"),
		problemFrame("method"),
		problemFrame("degree"),
		problemFrame("workers"),
	)
}

func (sc *Screen) drawForm(s *state.State) {
	f, info := s.Form, s.CurveInfo
	method := cmp.Or(f.Method, "auto")
	sc.setHTML("method", methodOptions(s.Methods, method))
	sc.drawField("curve", f.Curve, s.Problem)
	sc.drawField("to", f.To, s.Problem)
	sc.drawField("from", f.From, s.Problem)
	sc.drawField("method", method, s.Problem)
	sc.setHTML("degree", degreeOptions(f.Degree))
	sc.set("degree", "value", choose(f.Degree == "1", "1", ""))
	sc.set("form", "data-over", fieldKeys[info.Field])
	sc.drawField("workers", f.Workers, s.Problem)

	sc.setHTML("plan", g.If(info.Plan != "", g.Text("The plan: "+info.Plan+".")))
	sc.setBool("options", "hidden", !s.OptionsOpen())
	sc.setBool("show-options", "aria-expanded", s.OptionsOpen())
	sc.set("workers", "placeholder", strconv.Itoa(s.Cores))
	if info.Field == results.FiniteField {
		sc.set("to", "placeholder", "not needed")
	} else if f.To == "" && s.AutoTo > 0 {
		sc.set("to", "placeholder", bound.Format(s.AutoTo))
	}
	if sc.changed("reading", "html", [3]any{info.Equation, info.Genus, strings.Join(info.Notes, "\n")}) {
		sc.setHTML("reading", curveInfo(info))
	}
	sc.setHTML("offer", g.Iff(s.Offer != nil, func() g.Node { return offer(s.Offer) }))
}

// methodOptions includes the chosen method even if it is unknown, as one from a link may be.
func methodOptions(methods []string, chosen string) g.Node {
	if !slices.Contains(methods, chosen) {
		methods = append(slices.Clip(methods), chosen)
	}
	return g.Map(methods, func(m string) g.Node {
		return h.Option(h.Value(m), g.If(m == chosen, h.Selected()), g.Text(clipped(m, 20)))
	})
}

// drawField shows a field's text, and the form's problem if it is with this field. One that names no field goes
// under the curve.
func (sc *Screen) drawField(id, text string, p wire.Problem) {
	faulty := p.Message != "" && cmp.Or(p.Field, "curve") == id
	sc.set(id, "value", text)
	sc.setBool(id, "aria-invalid", faulty)
	if !faulty {
		sc.setHTML(id + "-problem")
		return
	}
	var asList g.Node
	if id == "curve" && strings.Contains(strings.TrimSpace(text), "\n") {
		asList = button("read-as-list", "", h.ID("read-as-list"), h.Class("link"), g.Text("Read each line as a curve"))
	}
	sc.setHTML(id+"-problem", problemMessage(p.Message), problemPlace(p, text), asList)
}

func problemMessage(message string) g.Node {
	return h.P(g.Text(sentence(clipped(message, longMessage))))
}

// problemPlace quotes the text with the part at fault marked. It returns nil if no part is, or if all of it is.
func problemPlace(p wire.Problem, text string) g.Node {
	// The text may have changed since it was read, so the place may lie outside it.
	if p.End == 0 || p.Start > p.End || p.End > len(text) {
		return nil
	}
	before := []rune(text[:p.Start])
	marked := text[p.Start:p.End]
	after := text[p.End:]
	if marked != "" && strings.TrimSpace(string(before)+after) == "" {
		return nil
	}
	const context = 30 // characters on each side
	position := len(before) + 1
	if len(before) > context {
		before = append([]rune{'…'}, before[len(before)-context:]...)
	}
	mark := h.Mark(g.Text(cmp.Or(clipped(marked, context), "\u00a0")))
	return h.P(h.Class("place"),
		g.Textf("At character %s: ", grouped(position)),
		h.Code(g.Text(string(before)), mark, g.Text(clipped(after, context))),
	)
}

// curveInfo shows the curve as it was read.
func curveInfo(info wire.CurveInfo) g.Node {
	if info.Genus == 0 {
		return nil
	}
	if info.Equation == "" {
		const text = "The file does not name its curve, so it is taken to be of genus %d, and the primes between " +
			"its rows to be bad. To have that checked, type the curve and open the file again."
		return h.P(h.Class("note"), g.Textf(text, info.Genus))
	}
	facts := h.P(h.ID("facts"),
		h.Span(term("genus", g.Text("genus")), g.Textf(" %d", info.Genus)),
		g.Text(" "),
		g.If(info.Discriminant != "",
			h.Span(term("discriminant", g.Text("discriminant")), g.Text(" "), discriminant(info))),
	)
	return g.Group{
		h.Div(h.Class("read"), h.P(h.ID("equation"), equation(info.Equation)), facts),
		notes(info.Notes),
	}
}

// discriminant typesets a plain fraction as a formula, and anything else as text.
func discriminant(info wire.CurveInfo) g.Node {
	if strings.Trim(info.Discriminant, "-/0123456789") != "" {
		return g.Text(signed(info.Discriminant))
	}
	return factoredNumber(info.Discriminant, info.Factored)
}

// factoredNumber typesets a number, and after it its factorisation unless that is empty.
func factoredNumber(number, factored string) g.Node {
	if factored != "" {
		number += " = " + strings.ReplaceAll(factored, "*", "·")
	}
	return mathml.Broken(number)
}

// largeResultBytes is the size of results past which an offer warns that they may not be stored.
const largeResultBytes = 500e6

func offer(o *state.Offer) g.Node {
	text := "This will take about %s."
	yes := "Start"
	if o.Requested {
		text = "This is a long job: about %s. You can pause it and go on later."
		yes = "Start anyway"
	}
	text = fmt.Sprintf(text, roughly(o.Seconds))
	if o.Bytes > largeResultBytes {
		text += " The results need about " + size(o.Bytes) + ", which a browser may refuse to store; the lseries " +
			"command writes them to a file."
	}
	return h.Div(h.Class("message"),
		h.P(g.Text(text)),
		button("confirm", "", h.ID("confirm"), h.Class("primary"), g.Text(yes)),
		g.If(o.Requested, button("decline", "", h.ID("decline"), g.Text("Not now"))),
	)
}
