package curvelist

import (
	"iter"
	"strings"

	"lseries/app/internal/lazy"
)

// generatorsPattern is the <x,y> in R.<x,y>, whose comma divides no cells.
var generatorsPattern = lazy.Regexp(`^<[\w, ]+>`)

// structure yields the index of each byte outside quotation marks, and the
// depth of brackets after it.
func structure(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		depth := 0
		for i := 0; i < len(text); i++ {
			switch text[i] {
			case '"':
				i += strings.IndexByte(text[i+1:], '"') + 1
				continue
			case '<':
				i += max(len(generatorsPattern().FindString(text[i:]))-1, 0)
			case '(', '[', '{':
				depth++
			case ')', ']', '}':
				depth--
			}
			if !yield(i, depth) {
				return
			}
		}
	}
}

// split cuts at each delimiter that is outside brackets and quotation marks. A
// tab is never inside brackets, so there a missing one spoils only its cell.
func split(text string, delimiter byte) (cells []string) {
	start := 0
	for i, depth := range structure(text) {
		isLaTeX := i > 0 && text[i-1] == '\\'
		if text[i] == delimiter && (depth <= 0 || delimiter == '\t') && !isLaTeX && !strings.HasPrefix(text[i:], ":=") {
			cells, start = append(cells, text[start:i]), i+1
		}
	}
	return append(cells, text[start:])
}

// unquoted returns what a cell holds. Spreadsheets write ="..." to keep it text.
func unquoted(cell string) string {
	cell = strings.TrimSpace(cell)
	if strings.HasPrefix(cell, `="`) {
		cell = cell[1:]
	}
	for _, mark := range []string{`"`, "'"} {
		if len(cell) < 2 || !strings.HasPrefix(cell, mark) || !strings.HasSuffix(cell, mark) {
			continue
		}
		if inner := cell[1 : len(cell)-1]; !strings.Contains(strings.ReplaceAll(inner, mark+mark, ""), mark) {
			return strings.TrimSpace(strings.ReplaceAll(inner, mark+mark, mark))
		}
	}
	return cell
}

// withoutComment drops a # and what follows, unless it is in a label, as in "curve #3".
func withoutComment(text string) string {
	for i, depth := range structure(text) {
		if depth <= 0 && text[i] == '#' && i > 0 && strings.IndexByte(" \t", text[i-1]) >= 0 {
			if likenessOf(text[:i]) > plain {
				return strings.TrimRight(text[:i], " \t")
			}
			break
		}
	}
	return text
}

// A likeness says how much a cell looks like a curve. The cell is chosen by its
// looks and only then read, so that a mistyped curve is reported, and the
// torsion [2,4] beside it is not taken in its place.
type likeness int

const (
	plain     likeness = iota
	shortList          // of one or two numbers
	numberList
	polynomial
	coefficients // five numbers, or a list of lists or of polynomials
	equation     // or a call that makes a curve
)

var (
	callPattern = lazy.Regexp(`(?i)(curve|ellinit|genus2red)\s*\(.*[\[^*'"]`)
	listPattern = lazy.Regexp(`^(['$]?[\[({]|([-−]?\d+, ?){4}[-−]?\d+$)`)
	// Raised digits, or a sum with x or a bracket in it, or a multiple of x.
	polynomialPattern = lazy.Regexp(`\^|ˆ|\*\*|[²³⁴-⁹]|[-+−–].*(\bx\d*\b|\dx|\()|(\bx\d*\b|\dx|\)).*[-+−–]|^[-+]?[\d/ ]*\*?x$`)
	numberPattern     = lazy.Regexp(`^'?[-+−–]?\d+([./]\d+)?$`)
)

func likenessOf(cell string) likeness {
	cell = unquoted(cell)
	commas := strings.Count(cell, ",")
	switch {
	case strings.ContainsAny(cell, "=＝") && !strings.HasPrefix(cell, "=HYPERLINK") && !strings.Contains(cell, "://"), callPattern().MatchString(cell):
		return equation
	case strings.HasPrefix(cell, "[") || commas > 0 && listPattern().MatchString(cell):
		if commas == 4 || strings.ContainsAny(cell[1:], "[{x^") {
			return coefficients
		} else if commas > 1 {
			return numberList
		}
		return shortList
	case polynomialPattern().MatchString(cell) && !strings.Contains(cell, "_"):
		return polynomial
	}
	return plain
}

// likeliest returns the index of the first cell that looks most like a curve.
func likeliest(cells []string) (index int, best likeness) {
	for i, cell := range cells {
		if l := likenessOf(cell); l > best {
			index, best = i, l
		}
	}
	return index, best
}

func isNumber(cell string) bool { return numberPattern().MatchString(unquoted(cell)) }
