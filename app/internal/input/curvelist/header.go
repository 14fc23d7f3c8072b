package curvelist

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
)

// A header is the row that names the columns of a table.
type header struct {
	delimiter byte
	names     []string // in lower case, with only letters and digits
	titles    []string // as the file has them

	// These are the indices of known columns, or -1 or nil.
	labelColumn, curveColumn int
	partColumns              []int
	found                    map[string]int // what find has returned
}

var (
	// labelNames and curveNames are the known names of those two columns, in order of preference.
	labelNames = []string{
		"label", "lmfdblabel", "lmfdbcurvelabel", "curvelabel", "cremonalabel", "clabel", "name", "id",
	}
	curveNames = []string{
		"equation", "eqn", "weierstrassequation", "minimalequation", "ainvs", "ainvariants",
		"weierstrasscoefficients", "weierstrasscoeffs", "coefficients", "coeffs", "polynomial", "model", "curve", "f",
	}
	// curveParts are the sets of columns that make a curve together.
	curveParts = [][]string{{"f", "h"}, {"a1", "a2", "a3", "a4", "a6"}, {"a4", "a6"}, {"a", "b"}}

	// The LMFDB's CSV has a link in each cell of the header.
	hyperlinkPattern = lazy.Regexp(`^=HYPERLINK\(.*"([^"]*)"\)$`)
)

// headerOf reads a line as a header, with the delimiter that gives the most columns.
// It returns nil unless the line names a known column and holds no curve.
func headerOf(text string) *header {
	if len(text) > textfile.MaxLine {
		return nil
	}
	var best *header
	for _, delimiter := range []byte(textfile.Delimiters) {
		cells := textfile.Split(text, delimiter)
		for i, cell := range cells {
			cells[i] = hyperlinkPattern().ReplaceAllString(textfile.Unquote(cell), "$1")
		}
		holdsData := slices.ContainsFunc(cells, func(cell string) bool {
			return isNumber(cell) || kindOf(cell) > plain && !strings.HasPrefix(cell, `$\`)
		})
		h := newHeader(cells, delimiter)
		known := h.labelColumn >= 0 || h.curveColumn >= 0 || h.partColumns != nil
		if known && !holdsData && (best == nil || len(h.names) > len(best.names)) {
			best = h
		}
	}
	return best
}

func newHeader(cells []string, delimiter byte) *header {
	h := &header{delimiter: delimiter, found: map[string]int{}}
	for _, cell := range cells {
		h.names = append(h.names, textfile.ColumnName(cell))
		h.titles = append(h.titles, textfile.Unquote(cell))
	}
	h.labelColumn = h.column(labelNames)
	h.curveColumn = h.column(curveNames)
	h.partColumns = h.parts()
	return h
}

// column returns the index of the first of the names that the header has, or -1.
func (h *header) column(names []string) int {
	for _, name := range names {
		if i := slices.Index(h.names, name); i >= 0 {
			return i
		}
	}
	return -1
}

// find returns the index of the column with this title, or else of one with a title like it, or else -1.
func (h *header) find(title string) int {
	i, known := h.found[title]
	if !known {
		i = slices.Index(h.titles, title)
		if name := textfile.ColumnName(title); i < 0 && name != "" {
			i = slices.Index(h.names, name)
		}
		h.found[title] = i
	}
	return i
}

// parts returns the columns that make a curve together, or nil.
func (h *header) parts() []int {
	for _, names := range curveParts {
		var columns []int
		for _, name := range names {
			columns = append(columns, slices.Index(h.names, name))
		}
		if !slices.Contains(columns, -1) {
			return columns
		}
	}
	return nil
}

// read reads a row of the table. It returns false for a line that does not fit the table.
func (h *header) read(text string) (Entry, bool) {
	cells := textfile.Split(text, h.delimiter)
	for len(cells) > len(h.names) && textfile.Unquote(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	if len(h.names) == 1 || len(cells) == 1 || len(cells) > len(h.names) {
		return Entry{}, false
	}
	cells = append(cells, make([]string, len(h.names)-len(cells))...)
	for i, cell := range cells {
		cells[i] = textfile.Unquote(cell)
	}
	e, ok := h.readCells(cells)
	e.columns, e.cells = h, cells
	return e, ok
}

func (h *header) readCells(cells []string) (Entry, bool) {
	used := h.curveColumns(cells)
	label := h.label(cells, used)
	switch len(used) {
	case 0:
		return parse(label, label), label != ""
	case 1:
		return parse(label, cells[used[0]]), true
	}
	var parts []string
	for _, i := range used {
		if cells[i] == "" && h.names[i] == "h" {
			cells[i] = "0"
		}
		parts = append(parts, cells[i])
	}
	return fromCells(label, parts), true
}

// label returns the cell in the column of labels. If there is no such column, the first named column
// serves, unless it is among those used for the curve.
func (h *header) label(cells []string, used []int) string {
	if h.labelColumn >= 0 {
		return cells[h.labelColumn]
	}
	first := slices.IndexFunc(h.names, func(name string) bool { return name != "" })
	if slices.Contains(used, first) {
		return ""
	}
	return cells[first]
}

var (
	formattedPattern  = lazy.Regexp(`^(\([\d.,]+\)|[-+−]?(\d+,[\d,.]+(E\+\d+)?|[1-9]\d{0,2}(\.\d{3})+))$`)
	scientificPattern = lazy.Regexp(`^[-+−]?\d(?:\.(\d+))?E\+(\d+)$`)
)

// isFormatted reports whether a cell is a number as a spreadsheet displays it: (5) for -5, 1,200
// or 1.200 for 1200, and 1.23E+15, which has lost its last digits.
func isFormatted(cell string) bool {
	if parts := scientificPattern().FindStringSubmatch(cell); parts != nil {
		exponent, _ := strconv.Atoi(parts[2]) // the largest int if it is too long
		return exponent > len(parts[1])
	}
	return formattedPattern().MatchString(cell)
}

// fromCells reads a curve that has one coefficient or polynomial in each cell.
func fromCells(label string, cells []string) Entry {
	text := "[" + strings.Join(cells, ", ") + "]"
	for _, cell := range cells {
		if cell == "" {
			return Entry{Label: label, Text: text, Err: errors.New("a cell of the curve is empty; write 0 for zero")}
		}
		if !isInteger(cell) && isFormatted(cell) {
			err := fmt.Errorf("the cell %.40q may not be the number that it seems; "+
				"format the column as text, and write numbers as -1200 or 3/2", cell)
			return Entry{Label: label, Text: text, Err: err}
		}
	}
	return parse(label, text)
}

// curveColumns returns the columns that hold the curve of a row. It prefers what the header says to
// what the cells look like, except that a column named curve may hold labels.
func (h *header) curveColumns(cells []string) []int {
	named := h.curveColumn
	parts := h.partColumns
	if named >= 0 && h.names[named] != "curve" && h.names[named] != "f" {
		return []int{named}
	}
	switch i, kind := likeliest(cells); {
	case named >= 0 && h.names[named] == "curve" && kindOf(cells[named]) > plain && parts == nil:
		return []int{named}
	case parts != nil && kind < equation:
		return parts
	case kind >= polynomial:
		return []int{i}
	case named >= 0:
		return []int{named}
	}
	return nil
}
