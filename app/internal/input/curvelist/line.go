package curvelist

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
)

// delimiters separate a curve from its label and other data. The colon is that of "label: curve", and of
// the records of the genus 2 database.
const delimiters = textfile.Delimiters + ":"

var (
	// labelWordPattern matches a first word that holds no operator, and so may be part of a label.
	labelWordPattern = lazy.Regexp(`^(\pL|[\d(#$])[^\s=^*+\[²³⁴-⁹]*\s+`)
	// mathWordPattern matches a first word whose only letters are x, y and z, which belongs to the curve.
	mathWordPattern = lazy.Regexp(`^(?i:[xyz\d(−-]*[xyz][xyz\d()−-]*)\s`)
	// sentencePattern matches words that may say that the field is not Q, so the parser must see them.
	sentencePattern = lazy.Regexp(`\b(over|defined)\b`)
	// operatorPattern matches text that continues an expression.
	operatorPattern = lazy.Regexp(`^([=^*+/,:)!.]|[-−] )`)
	// firstNumberPattern matches "1 y^2 = ...". Nobody writes that coefficient, so the lines are numbered.
	firstNumberPattern = lazy.Regexp(`^\s*0*[01] +[yY]`)
	// lineNumberPattern splits a numbered line into its number and the rest.
	lineNumberPattern = lazy.Regexp(`^\s*(\d+) +(\S.*)`)
)

// prompts are those of a pasted session, as in "sage:". They are no labels.
var prompts = []string{"sage", "gp", "pari", "magma", "oscar"}

// These are the errors of a line that can be read in two ways.
var (
	errTwoLists = errors.New("more than one list could be the curve; " +
		"put one on each line, or name the columns in a header row")
	errCellAfterPolynomial = errors.New("the cell after the polynomial could be h or other data; " +
		"write an equation or [f, h], or name the columns in a header row")
	errNumberBeforeCurve = errors.New("the number before the curve could be in its label or a coefficient; " +
		"put a colon after the label")
)

// readLine finds the curve and the label on a line that no header describes.
// It tries each delimiter in turn, and narrows the text down to the cell that looks most like a curve.
func readLine(text string) Entry {
	var label string
	var dropped bool
	for _, delimiter := range []byte(delimiters) {
		if strings.IndexByte(text, delimiter) < 0 {
			continue
		}
		cells := textfile.Split(text, delimiter)
		if len(cells) == 1 {
			continue
		}
		i, kind := likeliest(cells)
		if kind < coefficients && hasCurveBetweenColons(text) {
			continue // the delimiter is within another field of a record
		}
		if kind == plain {
			return readPlain(label, cells, text)
		}
		if delimiter != ':' && isAmbiguous(cells[i:]) {
			return Entry{Label: label, Text: text, Err: errTwoLists}
		}
		label = cmp.Or(label, labelAmong(cells[:i], delimiter))
		cells = cells[i:]
		for textfile.Unquote(cells[len(cells)-1]) == "" {
			cells = cells[:len(cells)-1]
		}
		text = strings.Join(cells, string(delimiter))
		if len(cells) == 1 {
			text = textfile.Unquote(text)
			continue
		}
		if kind == equation && isCode(cells, delimiter) {
			continue
		}
		if kind == polynomial && (isNumber(cells[1]) || kindOf(cells[1]) == polynomial) {
			return readPair(label, cells, delimiter)
		}
		if delimiter == ',' && endsInDigit(cells[0]) && startsWithDigit(cells[1]) {
			break // the comma is within a number, such as 1,000 or 0,5, which the parser reports
		}
		if label == "" && kindOf(cells[1]) == plain && !isNumber(cells[1]) {
			label = textfile.Unquote(cells[1])
		}
		text = textfile.Unquote(cells[0])
		dropped = true
	}
	e := readWords(label, textfile.Unquote(text))
	if dropped {
		e.Notes = append(e.Notes, "The cells after the curve were left out.")
	}
	return e
}

// isCode reports whether cells that start with an equation are several definitions or statements.
// The delimiter then belongs to the curve's text, and the parser needs all of it.
func isCode(cells []string, delimiter byte) bool {
	_, next := likeliest(cells[1:])
	if next == equation {
		return true
	}
	return delimiter == ';' && (next > plain || callPattern().MatchString(strings.Join(cells, ";")))
}

// hasCurveBetweenColons reports whether a field of a record is a list that can only be a curve.
func hasCurveBetweenColons(text string) bool {
	return slices.ContainsFunc(textfile.Split(text, ':'), func(field string) bool {
		return kindOf(field) == coefficients && isOneList(field)
	})
}

// isOneList reports whether a cell is a list in square brackets, with nothing after it.
func isOneList(cell string) bool {
	cell = textfile.Unquote(cell)
	for i, depth := range textfile.Structure(cell) {
		if depth == 0 {
			return cell[0] == '[' && i == len(cell)-1
		}
	}
	return false
}

// isAmbiguous reports whether the first cell is a list that could be a curve, and a later one is too.
// A pair of polynomials is a whole curve, whatever follows it.
func isAmbiguous(cells []string) bool {
	couldBeCurve := func(cell string) bool { return kindOf(cell) == coefficients }
	isPair := strings.Contains(cells[0], "x")
	return couldBeCurve(cells[0]) && !isPair && slices.ContainsFunc(cells[1:], couldBeCurve)
}

func endsInDigit(text string) bool     { return text != "" && isDigit(text[len(text)-1]) }
func startsWithDigit(text string) bool { return text != "" && isDigit(text[0]) }

// labelAmong returns the label in the cells before a curve: the first that is not empty.
// Cells between colons, as in "169:169:", make one label together.
func labelAmong(cells []string, delimiter byte) string {
	if delimiter == ':' {
		label := textfile.Unquote(strings.Join(cells, ":"))
		if slices.Contains(prompts, label) {
			return ""
		}
		return label
	}
	for _, cell := range cells {
		if cell = textfile.Unquote(cell); cell != "" {
			return cell
		}
	}
	return ""
}

// readPair reads cells that start with f and what may be h.
func readPair(label string, cells []string, delimiter byte) Entry {
	text := strings.Join(cells, string(delimiter))
	switch {
	case len(cells) == 2 && delimiter == ',':
		return readWords(label, text)
	case len(cells) == 2 && !isNumber(cells[1]):
		return readWords(label, textfile.Unquote(cells[0])+", "+textfile.Unquote(cells[1]))
	default:
		return Entry{Label: label, Text: text, Err: errCellAfterPolynomial}
	}
}

// readPlain reads a line with no cell that looks like a curve: a-invariants,
// one in each cell, or else a label of the database.
func readPlain(label string, cells []string, text string) Entry {
	cells = slices.DeleteFunc(cells, func(cell string) bool { return textfile.Unquote(cell) == "" })
	first := slices.IndexFunc(cells, isNumber)
	notNumber := func(cell string) bool { return !isNumber(cell) }
	if first >= 0 && len(cells)-first == 5 && !slices.ContainsFunc(cells[first:], notNumber) {
		label = cmp.Or(label, labelAmong(cells[:first], ','))
		for i, cell := range cells {
			cells[i] = textfile.Unquote(cell)
		}
		return fromCells(label, cells[first:])
	}
	for _, cell := range cells {
		if cell = textfile.Unquote(cell); isDatabaseLabel(cell) {
			return parse(cmp.Or(label, textfile.Unquote(cells[0])), cell)
		}
	}
	return readWords(label, text)
}

// readWords takes a label that only spaces set apart, as in "11 a 1 [0,-1,1,-10,-20] 0 5".
// The words stay in the curve if they can be a part of it, as in "3 y^2 = x^5 + 2".
func readWords(label, text string) Entry {
	whole := parse(label, text)
	if strings.HasPrefix(text, "[") || strings.HasPrefix(text, "y^") || strings.HasPrefix(text, "x^") {
		return whole // no word of a label starts so
	}
	rest := afterLabelWords(text)
	words := strings.TrimSpace(text[:len(text)-len(rest)])
	if rest == text || sentencePattern().MatchString(words) || kindOf(rest) == plain {
		return whole
	}
	part := parse(cmp.Or(label, words), rest)
	lastWord := words[strings.LastIndexAny(words, " \t")+1:]
	if isNumber(lastWord) && !strings.HasPrefix(rest, "[") {
		if whole.Err == nil {
			whole.Notes = append(whole.Notes,
				"A number at the start of a line was read as a coefficient; if it is a label, put a colon after it.")
			return whole
		}
		if part.Err == nil && !isNumber(words) {
			return Entry{Label: label, Text: text, Err: errNumberBeforeCurve}
		}
	}
	if whole.Err != nil || part.Err == nil && part.Curve.String() == whole.Curve.String() {
		return part
	}
	return whole
}

// afterLabelWords returns the text without those first words that could be a label.
func afterLabelWords(text string) string {
	for labelWordPattern().MatchString(text) && !mathWordPattern().MatchString(text) {
		after := text[len(labelWordPattern().FindString(text)):]
		if operatorPattern().MatchString(after) {
			break
		}
		text = after
	}
	return text
}
