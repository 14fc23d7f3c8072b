// Package mathml typesets formulas that are written as in plain mail: y^2 = x^3 - 3/4*x.
//
// A letter is a variable, and '*' is left out. '^' and '_' take one number, letter or {group}.
// Two numbers around '/' make a fraction, except in a script. "Text" in quotes is upright. Any
// other character is an operator. No input is an error, and none becomes markup.
package mathml

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// longest is the number of digits past which the middle of a number is left out.
const longest = 30

// Inline typesets a formula that stays on one line.
func Inline(formula string) g.Node {
	s := scanner{rest: formula}
	return g.El("math", s.row()...)
}

// Broken typesets a formula that may break before each of its signs. Browsers do not break a
// math element, so it is several.
func Broken(formula string) g.Node {
	s := scanner{rest: formula}
	var pieces g.Group
	nodes, from := s.row(), 0
	for _, to := range append(s.signs, len(nodes)) {
		if to > from {
			pieces = append(pieces, g.El("math", nodes[from:to]...), g.El("wbr"))
		}
		from = to
	}
	return pieces
}

// Prose typesets the formulas that stand between dollar signs in a text.
func Prose(text string) g.Node {
	var nodes g.Group
	for text != "" {
		var words, formula string
		words, text, _ = strings.Cut(text, "$")
		formula, text, _ = strings.Cut(text, "$")
		if nodes = append(nodes, g.Text(words)); formula != "" {
			rest := strings.TrimLeft(text, ".,:;-")
			nodes, text = append(nodes, Unbroken(Inline(formula), text[:len(text)-len(rest)])), rest
		}
	}
	return nodes
}

// Unbroken keeps punctuation on the line of a formula or a button, after which browsers would break.
func Unbroken(n g.Node, punctuation string) g.Node {
	if punctuation == "" {
		return n
	}
	return g.El("span", g.Attr("class", "unbroken"), n, g.Text(punctuation))
}

type scanner struct {
	rest   string
	script bool
	signs  []int // where in the row its binary signs are
}

func (s *scanner) take(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) row() (nodes []g.Node) {
	operand := false // one has just ended, so a sign is binary
	for {
		if s.rest = strings.TrimLeft(s.rest, " *"); s.rest == "" {
			return nodes
		}
		r, size := utf8.DecodeRuneInString(s.rest)
		if !strings.ContainsRune("+-±=≡≈≤·", r) {
			operand = !strings.ContainsRune("([,", r)
			nodes = append(nodes, s.scripts(s.atom()))
			continue
		}
		form := "prefix"
		if operand || r == '=' {
			form, s.signs = "infix", append(s.signs, len(nodes))
		}
		s.rest, operand = s.rest[size:], false
		nodes = append(nodes, g.El("mo", g.Attr("form", form), g.Text(strings.Replace(string(r), "-", "−", 1))))
	}
}

func (s *scanner) scripts(base g.Node) g.Node {
	script := func(mark string) g.Node {
		if !s.take(mark) {
			return nil
		}
		outer := s.script
		s.script = true
		defer func() { s.script = outer }()
		if s.take("-") {
			return g.El("mrow", g.El("mo", g.Text("−")), s.atom())
		}
		return s.atom()
	}
	switch sub, sup := script("_"), script("^"); {
	case sub != nil && sup != nil:
		return g.El("msubsup", base, sub, sup)
	case sub != nil:
		return g.El("msub", base, sub)
	case sup != nil:
		return g.El("msup", base, sup)
	}
	return base
}

func (s *scanner) atom() g.Node {
	if digits := s.digits(); digits != "" {
		if !s.script && len(s.rest) > 1 && s.rest[0] == '/' && isDigit(rune(s.rest[1])) {
			s.take("/")
			return g.El("mfrac", number(digits), number(s.digits()))
		}
		return number(digits)
	}
	r, size := utf8.DecodeRuneInString(s.rest)
	s.rest = s.rest[size:]
	switch {
	case size == 0:
		return g.El("mrow")
	case r == '{':
		inner := scanner{script: s.script}
		inner.rest, s.rest, _ = strings.Cut(s.rest, "}")
		return g.El("mrow", inner.row()...)
	case r == '"':
		var text string
		text, s.rest, _ = strings.Cut(s.rest, `"`)
		return g.El("mtext", g.Text(text))
	case strings.ContainsRune("#√/|…", r):
		return g.El("mo", g.Attr("stretchy", "false"), g.Attr("lspace", "0"), g.Attr("rspace", "0"), g.Text(string(r)))
	case strings.ContainsRune("𝔽ℚℤℝℂ", r):
		return g.El("mi", g.Attr("mathvariant", "normal"), g.Text(string(r)))
	case unicode.IsLetter(r):
		return g.El("mi", g.Text(string(r)))
	}
	return g.El("mo", g.Attr("stretchy", "false"), g.Text(string(r)))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (s *scanner) digits() string {
	n := 0
	for n < len(s.rest) && (isDigit(rune(s.rest[n])) || n > 0 && s.rest[n] == '.' && n+1 < len(s.rest) && isDigit(rune(s.rest[n+1]))) {
		n++
	}
	digits := s.rest[:n]
	s.rest = s.rest[n:]
	return digits
}

func number(digits string) g.Node {
	if n := len(digits); n > longest {
		digits = fmt.Sprintf("%s…[%d digits]…%s", digits[:6], n, digits[n-6:])
	}
	return g.El("mn", g.Text(digits))
}
