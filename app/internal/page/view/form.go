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
)

func formFrame() g.Node {
	field := func(id, name string, control func(...g.Node) g.Node, attributes ...g.Node) g.Node {
		return h.Div(h.Class("field field-"+id), h.Label(h.For(id), mathml.Prose(name)),
			control(h.ID(id), h.Data("field", id), h.Aria("describedby", id+"-problem"), asTyped(), g.Group(attributes)))
	}
	problem := func(id string) g.Node {
		return h.Div(h.ID(id+"-problem"), h.Class("problem problem-"+id), h.TabIndex("-1"), h.Aria("live", "polite"))
	}
	return h.Form(h.ID("form"), label("Curve and range"),
		h.Div(h.Class("question"),
			field("curve", "Curve", h.Textarea, h.Rows("1"), h.Placeholder("y^2 = x^5 - x + 1"), g.Attr("enterkeyhint", "go")),
			field("to", "Primes up to", h.Input, g.Attr("enterkeyhint", "go")),
			h.Button(h.ID("compute"), h.Class("primary"), g.Text("Compute")),
			problem("curve"), problem("to"),
		),
		h.Div(h.ID("reading")),
		h.Div(h.Class("extras"),
			h.Button(h.ID("show-options"), h.Type("button"), h.Class("link"), h.Data("action", "options"),
				h.Aria("controls", "options"), h.Aria("expanded", "false"), g.Text("More options")),
			h.Button(h.Type("button"), h.Class("link"), g.Attr("popovertarget", "term-notation"), g.Text("What can I type?")),
			button("choose-file", "", h.Class("link"), g.Text("Open curves or results")),
			h.Input(h.ID("file"), h.Type("file"), g.Attr("hidden"), label("A file of curves or of results")),
		),
		h.Div(h.ID("options"), g.Attr("hidden"),
			field("from", "Primes from", h.Input, h.Placeholder("2")),
			field("method", "Method", h.Select),
			field("workers", "Workers", h.Input, g.Attr("inputmode", "numeric")),
			h.P(h.Class("aside"), g.Text("Every "), term("method", g.Text("method")), g.Text(" gives the same results. "), h.Span(h.ID("plan"))),
			problem("from"), problem("method"), problem("workers"),
		),
	)
}

// asTyped keeps a browser from improving a formula.
func asTyped() g.Node {
	return g.Group{h.AutoComplete("off"), g.Attr("autocapitalize", "off"), g.Attr("autocorrect", "off"), g.Attr("spellcheck", "false")}
}

func (sc *Screen) drawForm(s *state.State) {
	f, method := s.Form, cmp.Or(s.Form.Method, "auto")
	methods := s.Methods
	if !slices.Contains(methods, method) {
		methods = append(slices.Clip(methods), method)
	}
	sc.fill("method", g.Map(methods, func(m string) g.Node {
		return h.Option(h.Value(m), g.If(m == method, h.Selected()), g.Text(clipped(m, 20)))
	}))
	for _, field := range [][2]string{{"curve", f.Curve}, {"to", f.To}, {"from", f.From}, {"method", method}, {"workers", f.Workers}} {
		id, text := field[0], field[1]
		faulty := s.Problem.Message != "" && cmp.Or(s.Problem.Field, "curve") == id
		sc.set(id, "value", text)
		sc.flag(id, "aria-invalid", faulty)
		sc.fill(id+"-problem", g.Iff(faulty, func() g.Node { return problem(s.Problem, text) }),
			g.If(faulty && id == "curve" && strings.Contains(strings.TrimSpace(text), "\n"),
				button("read-as-list", "", h.ID("read-as-list"), h.Class("link"), g.Text("Read each line as a curve"))))
	}
	sc.fill("plan", g.Iff(s.CurveInfo.Plan != "", func() g.Node { return g.Text("The plan: " + s.CurveInfo.Plan + ".") }))
	sc.flag("options", "hidden", !s.OptionsOpen())
	sc.flag("show-options", "aria-expanded", s.OptionsOpen())
	sc.set("workers", "placeholder", strconv.Itoa(s.Cores))
	if f.To == "" && s.AutoTo > 0 {
		sc.set("to", "placeholder", bound.Format(s.AutoTo))
	}
	if r := s.CurveInfo; sc.changed("reading", "html", r.Equation+strconv.Itoa(r.Genus)+strings.Join(r.Notes, "\n")) {
		sc.fill("reading", g.Iff(r.Genus > 0, func() g.Node { return reading(r) }))
	}
	sc.fill("offer", g.Iff(s.Offer != nil, func() g.Node { return offer(s.Offer) }))
}

func problem(p wire.Problem, text string) g.Node {
	message := h.P(g.Text(sentence(clipped(p.Message, 600))))
	// The text may have changed since it was read.
	if p.End == 0 || p.Start > p.End || p.End > len(text) || strings.TrimSpace(text[:p.Start]+text[p.End:]) == "" && p.Start < p.End {
		return message
	}
	const context = 30
	before := []rune(text[:p.Start])
	place := len(before) + 1
	if len(before) > context {
		before = append([]rune{'…'}, before[len(before)-context:]...)
	}
	return g.Group{message, h.P(h.Class("place"), g.Textf("At character %s: ", grouped(place)), h.Code(
		g.Text(string(before)), h.Mark(g.Text(cmp.Or(clipped(text[p.Start:p.End], context), "\u00a0"))), g.Text(clipped(text[p.End:], context)),
	))}
}

func reading(r wire.CurveInfo) g.Node {
	if r.Equation == "" {
		return h.P(h.Class("note"), g.Textf("The file does not name its curve, so it is taken to be of genus %d, and the primes between its rows to be bad. To have that checked, type the curve and open the file again.", r.Genus))
	}
	discriminant := g.Text(signed(r.Discriminant))
	if strings.Trim(r.Discriminant, "-/0123456789") == "" {
		formula := r.Discriminant
		if r.Factored != "" {
			formula += " = " + strings.ReplaceAll(r.Factored, "*", "·")
		}
		discriminant = mathml.Broken(formula)
	}
	return g.Group{
		h.Div(h.Class("read"),
			h.P(h.ID("equation"), mathml.Broken(r.Equation)),
			h.P(h.ID("facts"),
				h.Span(term("genus", g.Text("genus")), g.Textf(" %d", r.Genus)), g.Text(" "),
				h.Span(term("discriminant", g.Text("discriminant")), g.Text(" "), discriminant),
			),
		),
		g.Map(r.Notes, func(note string) g.Node { return h.P(h.Class("note"), g.Text(note)) }),
	}
}

func offer(o *state.Offer) g.Node {
	text, yes := "This will take about %s.", "Start"
	if o.Requested {
		text, yes = "This is a long job: about %s. You can pause it and go on later.", "Start anyway"
	}
	text = fmt.Sprintf(text, roughly(o.Seconds))
	if o.Bytes > 500e6 {
		text += " The results need about " + size(o.Bytes) + ", which a browser may refuse to store; the lseries command writes them to a file."
	}
	return h.Div(h.Class("message"),
		h.P(g.Text(text)),
		button("confirm", "", h.ID("confirm"), h.Class("primary"), g.Text(yes)),
		g.If(o.Requested, button("decline", "", h.ID("decline"), g.Text("Not now"))),
	)
}
