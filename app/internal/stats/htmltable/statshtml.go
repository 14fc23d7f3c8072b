// Package htmltable sets the text and tables of package satotate in HTML, for the page and the report.
package htmltable

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/stats"
)

var signs = strings.NewReplacer("a1", "a_1", "a2", "a_2", "a3", "a_3", ")x", ")×", "FxS", "F×S", "*", "",
	"Sato-Tate", "Sato–Tate", " - ", " − ", "= -", "= −", "from -", "from −", "of Q,", "of ℚ,", "over Q", "over ℚ", "over Z", "over ℤ")

// Text lowers what follows _ and raises what follows ^: a group in braces, digits, or one letter.
// Any text is safe, since none becomes markup.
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
		tag, rest := h.Sub, text[at+1:]
		if text[at] == '^' {
			tag = h.Sup
		}
		script, after, braced := strings.Cut(rest[1:], "}")
		if !braced || rest[0] != '{' {
			after = strings.TrimLeftFunc(rest, unicode.IsDigit)
			if after == rest && rest[0] <= unicode.MaxASCII {
				after = rest[1:]
			}
			script = strings.TrimSuffix(rest, after)
		}
		nodes, text = append(nodes, g.Text(text[:at]), tag(g.Text(script))), after
	}
}

// Table returns nothing for a table without rows. If last is not nil, it makes the last cell of each row.
func Table(t stats.Table, last func(text string) g.Node) g.Node {
	if len(t.Rows) == 0 {
		return nil
	}
	return h.Table(h.Class("figures"), g.If(t.Prose, h.Data("prose", "")),
		h.Caption(Text(t.Caption)),
		h.THead(h.Tr(g.Map(t.Head, func(text string) g.Node { return h.Th(h.Scope("col"), Text(text)) }))),
		h.TBody(g.Map(t.Rows, func(row []string) g.Node {
			cells := g.Group{h.Th(h.Scope("row"), Text(row[0]))}
			for i, text := range row[1:] {
				if i == len(row)-2 && last != nil {
					cells = append(cells, h.Td(last(text)))
				} else {
					cells = append(cells, h.Td(Text(text)))
				}
			}
			return h.Tr(cells)
		})),
	)
}
