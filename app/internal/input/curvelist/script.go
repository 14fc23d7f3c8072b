package curvelist

// The LMFDB's downloads for Sage, Magma, PARI/GP, GAP and Oscar are programs
// that assign a list with one entry on each line:
//
//	data := [
//	[*"169.a.169.1", "169.a", 169, [[0, 0, 0, 0, 1, 1], [1, 1, 0, 1]]*],
//	...
//	];
//
// In older ones an entry is the curve alone, and a list named labels comes first.

import (
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
)

// formPattern matches a comment that lists the columns, such as "# [Label, Conductor, Equation]".
var formPattern = lazy.Regexp(`^(#|//|\\\\) +\[([^\[]*[Ll]abel.*)\]\s*$`)

// describingLines is how many lines at the start of a download may describe its columns.
const describingLines = 20

// describedColumns returns the header that a download gives in a comment among these lines, or nil.
func describedColumns(lines []string, delimiter byte) *header {
	for i, line := range lines {
		form := formPattern().FindStringSubmatch(line)
		if form != nil && i > 0 && strings.Contains(lines[i-1], "has the form:") {
			return newHeader(textfile.Split(form[2], ','), delimiter)
		}
	}
	return nil
}

// openerPattern matches a line that opens a list, such as "data := [". Its second group is the list's name.
var openerPattern = lazy.Regexp(`^\s*((\w+)\s*:?=\s*)?\\?\{?\[\*?\s*\\?\s*$`)

func opensList(r record) bool { return openerPattern().MatchString(r.text) }

// scriptEntries returns the entries of the lists in a program, or nil if there is no such list.
func scriptEntries(records []record) (entries []record) {
	var labels []record
	for i := 0; i < len(records); i++ {
		opener := openerPattern().FindStringSubmatch(records[i].text)
		if opener == nil {
			continue
		}
		list, length := entriesOf(records[i+1:])
		i += length
		switch opener[2] {
		case "labels":
			labels = list
		case "columns": // the names of the columns are not curves
		default:
			entries = append(entries, list...)
		}
	}
	if len(labels) == len(entries) {
		for i, label := range labels {
			entries[i].label = textfile.Unquote(label.text)
		}
	}
	return entries
}

var nextStatementPattern = lazy.Regexp(`^\s*(\w+\s*:?=\s*\{?\[\*?\s*\\?\s*$|def |function )`)

// entriesOf returns the entries of a list, given the records after its opening bracket.
// It also returns how many records the list takes up.
func entriesOf(records []record) (entries []record, length int) {
	for i, r := range records {
		if nextStatementPattern().MatchString(r.text) {
			return entries, i
		}
		// A line that ends in a comma never ends the list, so a stray bracket in one entry loses no other.
		text, more := strings.CutSuffix(strings.TrimRight(withoutComment(r.text), `\ `+"\t"), ",")
		closer := unmatchedCloser(text)
		isLast := closer >= 0 && !more
		if isLast {
			text = strings.TrimSuffix(text[:closer], "*")
		}
		r.text = withoutRowBrackets(strings.TrimSpace(text))
		if r.text != "" {
			entries = append(entries, r)
		}
		if isLast {
			return entries, i + 1
		}
	}
	return entries, len(records)
}

// unmatchedCloser returns the index of the first ] that closes nothing, or -1.
func unmatchedCloser(text string) int {
	for i, depth := range textfile.Structure(text) {
		if depth < 0 && text[i] == ']' {
			return i
		}
	}
	return -1
}

var rowPattern = lazy.Regexp(`^[\[(<]\*?\s*(["'].*?)\*?[\])>]$`)

// withoutRowBrackets removes the brackets around an entry that starts with a label,
// so that it reads as a row of a table.
func withoutRowBrackets(text string) string {
	if row := rowPattern().FindStringSubmatch(text); row != nil {
		return row[1]
	}
	return text
}
