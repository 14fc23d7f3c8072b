package curvelist

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"lseries/app/internal/lazy"
)

// delimiters part a curve from its label and other data. The rarer in
// mathematics, the earlier.
const delimiters = "\t|;,:"

var (
	promptPattern = lazy.Regexp(`^(sage|gp|pari|magma|oscar)$`)
	// Words before the curve: none holds an operator, or is in x, y and z alone.
	labelWordPattern = lazy.Regexp(`^(\pL|[\d(#$])[^\s=^*+\[²³⁴-⁹]*\s+`)
	mathWordPattern  = lazy.Regexp(`^(?i:[xyz\d(−-]*[xyz][xyz\d()−-]*)\s`)
	// Such words may say that the field is not Q, so the parser must see them.
	sentencePattern = lazy.Regexp(`\b(over|defined)\b`)
	operatorPattern = lazy.Regexp(`^([=^*+/,:)!.]|[-−] )`)
	// "1 y^2 = ..." numbers a line: nobody writes that coefficient.
	firstNumberPattern = lazy.Regexp(`^\s*0*[01] +[yY]`)
	lineNumberPattern  = lazy.Regexp(`^\s*(\d+) +(\S.*)`)
)

// readLine finds the curve and the label on a line that no header describes.
func readLine(text string) Entry {
	var label string
	var dropped bool
	for _, delimiter := range []byte(delimiters) {
		cells := split(text, delimiter)
		if len(cells) == 1 {
			continue
		}
		i, likeness := likeliest(cells)
		if likeness == plain {
			return readPlain(label, cells, text)
		}
		if delimiter != ':' && likeness == coefficients && slices.ContainsFunc(cells[i+1:], func(cell string) bool { return likenessOf(cell) == likeness }) {
			return Entry{Label: label, Text: text, Err: errors.New("more than one list could be the curve; put one on each line, or name the columns in a header row")}
		}
		label, cells = cmp.Or(label, labelAmong(cells[:i], delimiter)), cells[i:]
		for unquoted(cells[len(cells)-1]) == "" {
			cells = cells[:len(cells)-1]
		}
		if text = strings.Join(cells, string(delimiter)); len(cells) == 1 {
			text = unquoted(text)
			continue
		}
		// Code and definitions have delimiters of their own.
		if _, next := likeliest(cells[1:]); likeness == equation && (next == equation || delimiter == ';' && (next > plain || callPattern().MatchString(text))) {
			continue
		}
		if likeness == polynomial && (isNumber(cells[1]) || likenessOf(cells[1]) == polynomial) {
			return readPair(label, cells, delimiter)
		}
		if delimiter == ',' && endsInDigit(cells[0]) && startsWithDigit(cells[1]) {
			break // 1,000 or 0,5: the parser says so
		}
		if label == "" && likenessOf(cells[1]) == plain && !isNumber(cells[1]) {
			label = unquoted(cells[1])
		}
		text, dropped = unquoted(cells[0]), true
	}
	e := readWords(label, unquoted(text))
	if dropped {
		e.Notes = append(e.Notes, "The cells after the curve were left out.")
	}
	return e
}

func endsInDigit(text string) bool     { return strings.TrimRight(text, "0123456789") != text }
func startsWithDigit(text string) bool { return strings.TrimLeft(text, "0123456789") != text }

// labelAmong returns the first cell that is not empty, or all of "169:169:".
func labelAmong(cells []string, delimiter byte) string {
	if delimiter == ':' {
		return promptPattern().ReplaceAllString(unquoted(strings.Join(cells, ":")), "")
	}
	for _, cell := range cells {
		if cell = unquoted(cell); cell != "" {
			return cell
		}
	}
	return ""
}

// readPair reads cells that start with f and what may be h.
func readPair(label string, cells []string, delimiter byte) Entry {
	switch text := strings.Join(cells, string(delimiter)); {
	case len(cells) == 2 && delimiter == ',':
		return readWords(label, text)
	case len(cells) == 2 && !isNumber(cells[1]):
		return readWords(label, unquoted(cells[0])+", "+unquoted(cells[1]))
	default:
		return Entry{Label: label, Text: text, Err: errors.New(
			"the cell after the polynomial could be h or other data; write an equation or [f, h], or name the columns in a header row")}
	}
}

// readPlain reads a line with no cell that looks like a curve: a-invariants,
// one in each cell, or else a label of the database.
func readPlain(label string, cells []string, text string) Entry {
	cells = slices.DeleteFunc(cells, func(cell string) bool { return unquoted(cell) == "" })
	first := slices.IndexFunc(cells, isNumber)
	allNumbers := first >= 0 && !slices.ContainsFunc(cells[first:], func(cell string) bool { return !isNumber(cell) })
	if allNumbers && len(cells)-first == 5 {
		label = cmp.Or(label, labelAmong(cells[:first], ','))
		for i, cell := range cells {
			cells[i] = unquoted(cell)
		}
		return fromCells(label, cells[first:])
	}
	for _, cell := range cells {
		if cell = unquoted(cell); isDatabaseLabel(cell) {
			return parse(cmp.Or(label, unquoted(cells[0])), cell)
		}
	}
	return readWords(label, text)
}

// readWords takes a label that only spaces set apart, as in "11 a 1 [0,-1,1,-10,-20] 0 5".
// The words stay in the curve if they can be a part of it, as in "3 y^2 = x^5 + 2".
func readWords(label, text string) Entry {
	whole := parse(label, text)
	rest := text
	for labelWordPattern().MatchString(rest) && !mathWordPattern().MatchString(rest) {
		after := rest[len(labelWordPattern().FindString(rest)):]
		if operatorPattern().MatchString(after) {
			break
		}
		rest = after
	}
	words := strings.TrimSpace(text[:len(text)-len(rest)])
	if rest == text || sentencePattern().MatchString(words) || likenessOf(rest) == plain {
		return whole
	}
	part := parse(cmp.Or(label, words), rest)
	if isNumber(words[strings.LastIndexAny(words, " \t")+1:]) && !strings.HasPrefix(rest, "[") {
		if whole.Err == nil {
			whole.Notes = append(whole.Notes, "A number at the start of a line was read as a coefficient; if it is a label, put a colon after it.")
			return whole
		} else if part.Err == nil && !isNumber(words) {
			return Entry{Label: label, Text: text, Err: errors.New("the number before the curve could be in its label or a coefficient; put a colon after the label")}
		}
	}
	if whole.Err != nil || part.Err == nil && part.Curve.String() == whole.Curve.String() {
		return part
	}
	return whole
}
