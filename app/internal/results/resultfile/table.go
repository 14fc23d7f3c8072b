package resultfile

import (
	"errors"
	"io"
	"slices"
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
)

// A table is the source for CSV, as lseries wrote it or as pandas, R or a spreadsheet saved it again.
type table struct {
	*lines
	header *header
	plain  bool // the header is that of lseries, so the rows are likely to be too
	cells  cellParser
	unread bool // the present line is the first row
}

// readHeader starts at the first line, and passes over comments and titles.
func (t *table) readHeader() error {
	t.Format = format.CSV
	unknown := t.fault("a file of results starts with p,a1 or [curve] low high, or as lseries lpoly wrote it, "+
		"but this one with %s", excerpt(t.line.Text))
	for titles := 0; titles <= textfile.MaxTitles; {
		line := string(t.line.Text)
		h := headerOf(line)
		// Rows under a line that is not understood may have other columns, such as the trace for a1.
		if h == nil && titles == 0 {
			// Longer rows might be a list of curves, so they need a curve that suits them.
			maxColumns := results.MaxWords
			if t.Curve != nil {
				maxColumns = max(maxColumns, t.Curve.Genus())
			}
			h = impliedHeader(line, maxColumns)
			t.unread = h != nil
		}
		if h != nil {
			t.field, t.Columns = h.field, h.columns()
			return t.useHeader(h)
		}
		if !textfile.IsBlank(strings.TrimSpace(line)) {
			t.note("Line %d was taken as a heading, and left out.", t.line.Number)
			titles++
		}
		if err := t.advance(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
	}
	return unknown
}

func (t *table) useHeader(h *header) error {
	others := h.others()
	switch {
	case t.line.Unfinished && !t.unread:
		return t.damaged("rows should follow")
	case slices.Contains(others, "curve"):
		return t.fault(ofList)
	case h.shape(h.columns()) != t.shape():
		return t.fault("a table with other coefficients starts here")
	}
	for _, name := range results.ColumnNames(max(h.columns(), results.MaxWords)) {
		if slices.Contains(others, name) {
			return t.fault("the header has the column %s twice, or lacks a coefficient before it", name)
		}
	}
	if len(others) > 0 {
		t.note("These columns were not read: %.200s.", strings.Join(others, ", "))
	}
	t.header = h
	t.plain = h.isPlain()
	return nil
}

var wordPattern = lazy.Regexp(`\pL{3,}`)

func (t *table) next() (record, error) {
	// Words may stand under the table. They are a fault only if a row follows.
	var firstWords error
	for footnotes := 0; footnotes <= textfile.MaxTitles; {
		if t.unread {
			t.unread = false
		} else if err := t.advance(); err != nil {
			return record{}, err
		}
		if t.plain && firstWords == nil {
			if row, ok := t.parseRow(t.line.Text); ok {
				t.cells.noDecimals = true
				return record{Row: row, unfinished: t.line.Unfinished}, nil
			}
		}
		line, err := t.wholeLine()
		if err != nil {
			return record{}, err
		}
		rec, err := t.parse(line)
		switch {
		case err == nil:
			return rec, firstWords
		case headerOf(line) != nil: // tables that were joined have a header each
			if err := t.useHeader(headerOf(line)); err != nil {
				return record{}, err
			}
		case textfile.IsBlank(strings.TrimSpace(line)):
		case t.isFootnote(line):
			t.note("Line %d was taken as a total or a footnote, and left out.", t.line.Number)
			footnotes++
			if firstWords == nil {
				firstWords = err
			}
		default:
			return record{}, err
		}
	}
	return record{}, firstWords
}

// wholeLine returns the present line with any that a quoted cell runs on into.
func (t *table) wholeLine() (string, error) {
	line := string(t.line.Text)
	for n := 0; n < textfile.MaxCellLines && textfile.OpensCell(line); n++ {
		if err := t.advance(); errors.Is(err, io.EOF) {
			return "", t.damaged("a quotation mark is not closed")
		} else if err != nil {
			return "", err
		}
		line += " " + string(t.line.Text)
	}
	return line, nil
}

func (t *table) parse(line string) (record, error) {
	cells := t.header.pick(line)
	if cells == nil {
		return record{}, t.notARow()
	}
	if t.field != results.Rationals {
		row, ok := t.parseCells(cells)
		if !ok {
			return record{}, t.notARow()
		}
		return record{Row: row, unfinished: t.line.Unfinished}, nil
	}
	row, err := t.cells.parse(cells)
	if errors.Is(err, textfile.ErrNotInteger) {
		return record{}, t.notARow()
	} else if err != nil {
		return record{}, t.fault("%v", err)
	}
	return record{Row: row, unfinished: t.line.Unfinished}, nil
}

// isFootnote reports whether a line is words, and no attempt at a row.
func (t *table) isFootnote(line string) bool {
	if textfile.IsTotal(line) {
		return true
	}
	isNumber := func(cell string) bool {
		_, err := textfile.ParseInteger(cell)
		return !errors.Is(err, textfile.ErrNotInteger)
	}
	hasNumbers := t.header.delimiter != ' ' && slices.ContainsFunc(cellsOf(line, t.header.delimiter), isNumber)
	return wordPattern().MatchString(line) && !hasNumbers && !strings.ContainsAny(line[:1], "0123456789")
}

func (t *table) finish([]uint64) error { return nil }
