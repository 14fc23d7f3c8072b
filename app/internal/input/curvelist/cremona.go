package curvelist

import "strings"

// cremonaColumns names the fields of Cremona's files allcurves and curves, which have no header:
//
//	11 a 1 [0,-1,1,-10,-20] 0 5
var cremonaColumns = []string{"conductor", "class", "number", "ainvs", "rank", "torsion"}

// readCremona reports false unless the line has just that form.
func (l *List) readCremona(text string) (Entry, bool) {
	if !startsWithDigit(text) || strings.Count(text, " ") != len(cremonaColumns)-1 {
		return Entry{}, false
	}
	cells := strings.Split(text, " ")
	isLetters := cells[1] != "" && strings.Trim(cells[1], "abcdefghijklmnopqrstuvwxyz") == ""
	areNumbers := isDigits(cells[0]) && isDigits(cells[2]) && isDigits(cells[4]) && isDigits(cells[5])
	if !isLetters || !areNumbers || kindOf(cells[3]) != coefficients || !isOneList(cells[3]) {
		return Entry{}, false
	}
	e := parse(strings.Join(cells[:3], " "), cells[3])
	if l.cremona == nil {
		l.cremona = newHeader(cremonaColumns, ' ')
	}
	e.columns, e.cells = l.cremona, cells
	return e, true
}
