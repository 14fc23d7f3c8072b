package resultfile

import (
	"slices"
	"strings"

	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results"
)

// A header says where the cells of a row are in a table.
type header struct {
	delimiter byte     // a space stands for any number of them
	names     []string // as textfile.ColumnName gives them
	// used has the indices of p, a1, a2 and so on, as far as the table has them.
	used  []int
	field results.Field
}

// tableDelimiters are tried in this order.
const tableDelimiters = textfile.Delimiters + " "

// cellsOf cuts a line of a table, and drops the empty cells at its end.
func cellsOf(line string, delimiter byte) []string {
	cells := textfile.Split(line, delimiter)
	if delimiter == ' ' {
		return slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
	}
	for len(cells) > 0 && textfile.Unquote(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// headerOf returns nil unless the line names the columns p and a1.
func headerOf(line string) *header {
	// NumPy writes its header as a comment.
	line, isComment := strings.CutPrefix(line, "# ")
	for _, delimiter := range []byte(tableDelimiters) {
		h := &header{delimiter: delimiter}
		for _, cell := range cellsOf(line, delimiter) {
			name := textfile.ColumnName(cell)
			if name == "prime" {
				name = "p"
			}
			h.names = append(h.names, name)
		}
		switch has := func(name string) bool { return slices.Contains(h.names, name) }; {
		case has("q") && has("ideal"):
			h.field = results.NumberField
		case has("q") && !has("p"):
			h.field = results.FiniteField
		}
		for _, name := range h.shape(results.MaxColumns).Names() {
			i := slices.Index(h.names, name)
			if i < 0 {
				break
			}
			h.used = append(h.used, i)
		}
		// A title may speak of p and a1, and a list of elliptic curves has the columns a1 to a6, without a5.
		isSentence := (isComment || delimiter == ' ') && len(h.others()) > 0 && !strings.Contains(line, `"`)
		if h.columns() >= 1 && !isSentence && !slices.Contains(h.others(), "a6") {
			return h
		}
	}
	return nil
}

func (h *header) shape(columns int) results.Shape {
	return results.Shape{Field: h.field, Coefficients: columns}
}

// columns returns the number of coefficients.
func (h *header) columns() int { return len(h.used) - h.shape(0).Keys() }

// others returns the names of the columns that are not read, but for an index of the rows.
func (h *header) others() (names []string) {
	for i, name := range h.names {
		isIndex := name == "" || name == "x" || name == "index" || strings.HasPrefix(name, "unnamed")
		if !slices.Contains(h.used, i) && !isIndex {
			names = append(names, name)
		}
	}
	return names
}

// isPlain reports whether the table is laid out as lseries writes CSV.
func (h *header) isPlain() bool {
	return h.delimiter == ',' && len(h.names) == len(h.used) && slices.IsSorted(h.used)
}

// impliedHeader returns the header of a table that starts with this row, or nil if the line is no row.
func impliedHeader(line string, maxColumns int) *header {
	for _, delimiter := range []byte(tableDelimiters) {
		cells := cellsOf(line, delimiter)
		if len(cells) < 2 || len(cells) > 1+maxColumns {
			continue
		}
		if _, err := new(cellParser).parse(cells); err == nil {
			return headerOf(strings.Join(results.ColumnNames(len(cells)-1), string(delimiter)))
		}
	}
	return nil
}

// pick returns the cells of p, a1 and so on, or nil if the line does not fit the header.
func (h *header) pick(line string) []string {
	cells := cellsOf(line, h.delimiter)
	if len(cells) == len(h.names)+1 && h.isRowName(cells[0]) {
		cells = cells[1:]
	}
	if len(cells) > len(h.names) || len(cells) <= slices.Max(h.used) {
		return nil
	}
	picked := make([]string, len(h.used))
	for i, column := range h.used {
		picked[i] = cells[column]
	}
	return picked
}

// isRowName reports whether a first cell may be one for which R and pandas leave no place in the header.
func (h *header) isRowName(cell string) bool {
	return h.delimiter == ' ' || strings.HasPrefix(cell, `"`)
}
