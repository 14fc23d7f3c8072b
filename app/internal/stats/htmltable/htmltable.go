// Package htmltable turns the plain text and the tables of package stats into HTML, for the page and for the
// command's report. It uses subscripts and superscripts, and no MathML.
package htmltable

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/stats"
)

// signs replaces the ASCII spellings in the statistics' sentences by the proper signs.
var signs = strings.NewReplacer(
	"a1", "a_1",
	"a2", "a_2",
	"a3", "a_3",
	")x", ")×",
	"FxS", "F×S",
	"*", "",
	"Sato-Tate", "Sato–Tate",
	" - ", " − ",
	"= -", "= −",
	"from -", "from −",
	"of Q,", "of ℚ,",
	"over Q", "over ℚ",
	"over Z", "over ℤ",
)

// Text lowers what follows _ and raises what follows ^. Any text is safe, since none becomes markup.
func Text(text string) g.Node {
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		text = "−" + rest
	}
	text = signs.Replace(text)
	var nodes g.Group
	for {
		at := strings.IndexAny(text, "_^")
		if at < 0 || at == len(text)-1 {
			return append(nodes, g.Text(text))
		}
		tag := h.Sub
		if text[at] == '^' {
			tag = h.Sup
		}
		script, after := cutScript(text[at+1:])
		nodes = append(nodes, g.Text(text[:at]), tag(g.Text(script)))
		text = after
	}
}

// cutScript takes from the start of a text, which is not empty, a group in braces, digits, or one ASCII character.
func cutScript(text string) (script, after string) {
	if script, after, closed := strings.Cut(text[1:], "}"); text[0] == '{' && closed {
		return script, after
	}
	after = strings.TrimLeftFunc(text, unicode.IsDigit)
	if after == text && text[0] <= unicode.MaxASCII {
		after = text[1:]
	}
	return strings.TrimSuffix(text, after), after
}

// Table returns nil for a table without rows. If lastCell is not nil, it makes the contents of each row's last cell.
func Table(t stats.Table, lastCell func(text string) g.Node) g.Node {
	if len(t.Rows) == 0 {
		return nil
	}
	if lastCell == nil {
		lastCell = Text
	}
	headings := g.Map(t.Head, func(text string) g.Node { return h.Th(h.Scope("col"), Text(text)) })
	rows := g.Map(t.Rows, func(cells []string) g.Node { return row(cells, lastCell) })
	return h.Table(h.Class("figures"), g.If(t.Prose, h.Data("prose", "")),
		h.Caption(Text(t.Caption)),
		h.THead(h.Tr(headings)),
		h.TBody(rows),
	)
}

func row(texts []string, lastCell func(text string) g.Node) g.Node {
	cells := g.Group{h.Th(h.Scope("row"), Text(texts[0]))}
	for i := 1; i < len(texts); i++ {
		contents := Text
		if i == len(texts)-1 {
			contents = lastCell
		}
		cells = append(cells, h.Td(contents(texts[i])))
	}
	return h.Tr(cells)
}
