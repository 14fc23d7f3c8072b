package textfile

import (
	"iter"
	"strings"

	"lseries/app/internal/input/lazy"
)

// Delimiters are the characters that separate the cells of a table.
// Those that are rare in formulas come first, and should be tried first.
const Delimiters = "\t|;,"

// MaxTitles is the most lines of titles above a table. Past that, the file is more likely the wrong one.
const MaxTitles = 10

// generatorsPattern is the <x,y> in R.<x,y>, whose comma divides no cells.
var generatorsPattern = lazy.Regexp(`^<[\w, ]+>`)

// Structure yields the index of each byte outside quotation marks, and the
// depth of brackets after it.
func Structure(text string) iter.Seq2[int, int] {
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

// Split cuts at each delimiter that is outside brackets and quotation marks. A
// tab cuts even inside brackets, so that a missing bracket spoils only its own cell.
func Split(text string, delimiter byte) []string {
	cells := make([]string, 0, min(strings.Count(text, string(delimiter))+1, 16))
	start := 0
	for i, depth := range Structure(text) {
		if text[i] != delimiter || depth > 0 && delimiter != '\t' {
			continue
		}
		isLaTeX := i > 0 && text[i-1] == '\\' // such as the space \,
		isAssignment := strings.HasPrefix(text[i:], ":=")
		if !isLaTeX && !isAssignment {
			cells = append(cells, text[start:i])
			start = i + 1
		}
	}
	return append(cells, text[start:])
}

// Unquote returns what a cell holds. Spreadsheets write ="..." to keep it text.
func Unquote(cell string) string {
	cell = strings.TrimSpace(cell)
	if cell == "" || cell[len(cell)-1] != '"' && cell[len(cell)-1] != '\'' && cell[0] != '=' {
		return cell
	}
	if strings.HasPrefix(cell, `="`) {
		cell = cell[1:]
	}
	for _, mark := range []string{`"`, "'"} {
		if len(cell) < 2 || !strings.HasPrefix(cell, mark) || !strings.HasSuffix(cell, mark) {
			continue
		}
		// Within a quoted cell, each quotation mark is doubled.
		inner := cell[1 : len(cell)-1]
		if !strings.Contains(strings.ReplaceAll(inner, mark+mark, ""), mark) {
			return strings.TrimSpace(strings.ReplaceAll(inner, mark+mark, mark))
		}
	}
	return cell
}

var (
	blankPattern = lazy.Regexp(`^([\s",;]*(#|\x60{3}|//|\\\\|%(\D|$)|$)` + // a comment, a fence or empty cells
		`|[-=_+|:,;"\s]*$` + // a horizontal rule
		`|"?sep=.?"?$)`) // the line in which Excel names the delimiter
	totalPattern = lazy.Regexp(`^(?i)\W*(grand )?(totals?|sum)"?[,;\t]`)
	// spreadsheetError matches a first cell such as #VALUE! or #N/A, which starts no comment.
	spreadsheetError = lazy.Regexp(`^"?#([A-Z/0]+[!?]|N/A|##+)"?[,;\t]`)
	// ignoredInName matches what ColumnName removes.
	ignoredInName = lazy.Regexp(`\(x\)|[^a-z0-9]`)

	// These match the first and the last line of a quoted cell that has several.
	openCellPattern  = lazy.Regexp(`(^|[,;\t])"([^"]|"")*$`)
	closeCellPattern = lazy.Regexp(`^([^"]|"")*"($|[,;\t])`)
)

// IsBlank reports whether a line, without spaces at its ends, holds no data. It is then a comment,
// an empty row, a rule or a fence of Markdown, or a line such as "sep=;".
func IsBlank(line string) bool {
	if start := strings.TrimPrefix(line, `"`); start != "" && startsData(start[0]) && !strings.HasPrefix(start, "sep=") {
		return false // most lines need no pattern
	}
	return blankPattern().MatchString(line) && !spreadsheetError().MatchString(line)
}

func startsData(b byte) bool {
	return b == '[' || '0' <= b && b <= '9' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
}

// IsTotal reports whether a line is a spreadsheet's row of totals.
func IsTotal(line string) bool { return totalPattern().MatchString(line) }

// ColumnName returns a cell of a header in lower case, with only its letters and digits.
// So "A_1" is a1, and "f(x)" is f.
func ColumnName(cell string) string {
	return ignoredInName().ReplaceAllString(strings.ToLower(cell), "")
}

// MaxCellLines is the most lines that a quoted cell runs on into.
// It bounds what a stray quotation mark can swallow.
const MaxCellLines = 10

// OpensCell reports whether a line ends within a quoted cell.
func OpensCell(line string) bool {
	return strings.Count(line, `"`)%2 == 1 && openCellPattern().MatchString(line)
}

// ClosesCell reports whether a line ends a quoted cell that an earlier one opened.
func ClosesCell(line string) bool {
	return strings.Count(line, `"`)%2 == 1 && closeCellPattern().MatchString(line)
}
