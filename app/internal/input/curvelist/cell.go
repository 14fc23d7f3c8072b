package curvelist

import (
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
)

// withoutComment drops a # and what follows, unless it is in a label, as in "curve #3".
func withoutComment(text string) string {
	for i, depth := range textfile.Structure(text) {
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
	cell = textfile.Unquote(cell)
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

func isNumber(cell string) bool { return numberPattern().MatchString(textfile.Unquote(cell)) }
