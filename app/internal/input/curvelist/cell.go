package curvelist

import (
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
)

// withoutComment drops a # and what follows, unless it is in a label, as in "curve #3".
func withoutComment(text string) string {
	if strings.IndexByte(text, '#') < 0 {
		return text
	}
	for i, depth := range textfile.Structure(text) {
		if depth <= 0 && text[i] == '#' && i > 0 && strings.IndexByte(" \t", text[i-1]) >= 0 {
			if kindOf(text[:i]) > plain {
				return strings.TrimRight(text[:i], " \t")
			}
			break
		}
	}
	return text
}

// A cellKind is what a cell looks like. The greater the kind, the more surely the cell holds a curve.
//
// A cell is chosen by its kind and only then parsed. So a mistyped curve is reported, and the torsion
// [2,4] beside it is not taken in its place.
type cellKind int

const (
	plain        cellKind = iota // none of the others, such as a label or a number
	shortList                    // a list of one or two numbers
	numberList                   // a list of three or more numbers, but not of five
	polynomial                   // a polynomial in x
	coefficients                 // five numbers, or a list of lists or of polynomials
	equation                     // an equation, or a call that makes a curve
)

var (
	callPattern       = lazy.Regexp(`(?i)(curve|ellinit|genus2red)\s*\(.*[\[^*'"]`)
	listPattern       = lazy.Regexp(`^(['$]?[\[({]|([-−]?\d+, ?){4}[-−]?\d+$)`)
	polynomialPattern = lazy.Regexp(`\^|ˆ|\*\*|[²³⁴-⁹]` + // a power
		`|[-+−–].*(\bx\d*\b|\dx|\()|(\bx\d*\b|\dx|\)).*[-+−–]` + // a sum with x or a bracket in it
		`|^[-+]?[\d/ ]*\*?x$`) // a multiple of x
	numberPattern = lazy.Regexp(`^'?[-+−–]?\d+([./]\d+)?$`)
)

func kindOf(cell string) cellKind {
	cell = textfile.Unquote(cell)
	if isWord(cell) {
		return plain
	}
	commas := strings.Count(cell, ",")
	isCall := strings.Contains(cell, "(") && callPattern().MatchString(cell)
	isLink := strings.HasPrefix(cell, "=HYPERLINK") || strings.Contains(cell, "://")
	switch {
	case (strings.Contains(cell, "=") || strings.Contains(cell, "＝")) && !isLink, isCall:
		return equation
	case strings.HasPrefix(cell, "[") || commas > 0 && listPattern().MatchString(cell):
		if commas == 4 || strings.ContainsAny(cell[1:], "[{x^") {
			return coefficients
		}
		if commas > 1 {
			return numberList
		}
		return shortList
	case polynomialPattern().MatchString(cell) && !strings.Contains(cell, "_"):
		return polynomial
	}
	return plain
}

// likeliest returns the index of the first cell that looks most like a curve, and its kind.
func likeliest(cells []string) (index int, best cellKind) {
	for i, cell := range cells {
		if kind := kindOf(cell); kind > best {
			index, best = i, kind
		}
	}
	return index, best
}

func isNumber(cell string) bool {
	return isInteger(cell) || numberPattern().MatchString(textfile.Unquote(cell))
}

// The rest spare the patterns for the commonest cells, which makes a long list ten times as quick to read.

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isDigits(cell string) bool {
	return cell != "" && !strings.ContainsFunc(cell, func(r rune) bool { return r < '0' || r > '9' })
}

func isInteger(cell string) bool { return isDigits(strings.TrimPrefix(cell, "-")) }

// isWord reports whether a cell is an integer, or a label of letters, digits and dots that is no multiple of x.
func isWord(cell string) bool {
	for _, b := range []byte(cell) {
		if !isDigit(b) && b != '.' && (b < 'a' || b > 'z') && (b < 'A' || b > 'Z') {
			return isInteger(cell)
		}
	}
	return !strings.HasSuffix(cell, "x")
}
