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

// MaxDigits is the number of digits past which the middle of a number is left out.
const MaxDigits = 30

// Inline typesets a formula that stays on one line.
func Inline(formula string) g.Node {
	s := scanner{rest: formula}
	return g.El("math", s.row()...)
}

// Row typesets a formula as one part of a larger math element.
func Row(formula string) g.Node {
	s := scanner{rest: formula}
	return g.El("mrow", s.row()...)
}

// Broken typesets a formula that may break before each of its signs. Browsers do not break a line within a math
// element, so the formula is split into several.
func Broken(formula string) g.Node {
	s := scanner{rest: formula}
	nodes := s.row()
	var parts g.Group
	from := 0
	for _, to := range append(s.signs, len(nodes)) {
		if to > from {
			parts = append(parts, g.El("math", nodes[from:to]...), g.El("wbr"))
		}
		from = to
	}
	return parts
}

// Prose typesets the formulas that stand between dollar signs in a text.
func Prose(text string) g.Node {
	var nodes g.Group
	for text != "" {
		var words, formula string
		words, text, _ = strings.Cut(text, "$")
		formula, text, _ = strings.Cut(text, "$")
		nodes = append(nodes, g.Text(words))
		if formula != "" {
			rest := strings.TrimLeft(text, ".,:;-")
			nodes = append(nodes, Unbroken(Inline(formula), text[:len(text)-len(rest)]))
			text = rest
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

// A scanner is a recursive-descent parser of a formula, which gives MathML as it goes.
type scanner struct {
	rest   string // what is left to read
	script bool   // it is inside a subscript or a superscript
	signs  []int  // the indexes of the binary signs among the nodes of the row
}

func (s *scanner) take(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

// row reads the rest of the text, as a series of signs and of atoms with their scripts.
func (s *scanner) row() (nodes []g.Node) {
	operand := false // one has just ended, so a sign is binary
	for {
		s.rest = strings.TrimLeft(s.rest, " *")
		if s.rest == "" {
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
			form = "infix"
			s.signs = append(s.signs, len(nodes))
		}
		s.rest = s.rest[size:]
		operand = false
		nodes = append(nodes, g.El("mo", g.Attr("form", form), g.Text(strings.Replace(string(r), "-", "−", 1))))
	}
}

// scripts reads the subscript and the superscript of base, if it has any.
func (s *scanner) scripts(base g.Node) g.Node {
	sub := s.scriptAfter("_")
	sup := s.scriptAfter("^")
	switch {
	case sub != nil && sup != nil:
		return g.El("msubsup", base, sub, sup)
	case sub != nil:
		return g.El("msub", base, sub)
	case sup != nil:
		return g.El("msup", base, sup)
	}
	return base
}

// scriptAfter returns nil unless the text goes on with that mark.
func (s *scanner) scriptAfter(mark string) g.Node {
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

// digitAt reports whether byte i of the remaining text is a digit.
func (s *scanner) digitAt(i int) bool { return i < len(s.rest) && '0' <= s.rest[i] && s.rest[i] <= '9' }

// atom reads a number, a fraction, a group in braces, text in quotes, or else one character.
func (s *scanner) atom() g.Node {
	if digits := s.digits(); digits != "" {
		if !s.script && s.digitAt(1) && s.take("/") {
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

// digits reads a number, if there is one. A point belongs to it only between two digits.
func (s *scanner) digits() string {
	n := 0
	for s.digitAt(n) || n > 0 && s.digitAt(n+1) && s.rest[n] == '.' {
		n++
	}
	digits := s.rest[:n]
	s.rest = s.rest[n:]
	return digits
}

func number(digits string) g.Node {
	if n := len(digits); n > MaxDigits {
		digits = fmt.Sprintf("%s…[%d digits]…%s", digits[:6], n, digits[n-6:])
	}
	return g.El("mn", g.Text(digits))
}
