package format

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"lseries/engine/curve"
)

// A Cell is one value of a record: a row of the commands euler, dirichlet and family.
type Cell struct {
	kind  cellKind
	parts []string
}

type cellKind int

const (
	numberCell cellKind = iota
	textCell
	listCell
	unknownCell
)

// Number is a cell with a decimal number.
func Number(digits string) Cell { return Cell{kind: numberCell, parts: []string{digits}} }

// Text is a cell with any text.
func Text(text string) Cell { return Cell{kind: textCell, parts: []string{text}} }

// Numbers is a cell with a list of decimal numbers. CSV has spaces between them.
func Numbers(digits []string) Cell { return Cell{kind: listCell, parts: digits} }

// Unknown is a cell without a value. CSV has the mark, JSON null, and a script "?".
func Unknown(mark string) Cell { return Cell{kind: unknownCell, parts: []string{mark}} }

// A Layout describes a kind of record.
type Layout struct {
	Name     string // of the command that writes it
	Variable string // that a script defines
	Label    string // the name of a list's first column, if that is not curve
	Columns  []string
	Widths   []int // in a Table; a negative one aligns to the left
}

// RecordFormats lists the formats of a RecordWriter.
func RecordFormats() []Format { return []Format{CSV, JSON, GP, Sage, Magma, Table} }

// A RecordWriter writes a table whose cells are not all integers. It keeps the
// first error, which Row, Flush and Close return.
type RecordWriter struct {
	out     *bufio.Writer
	format  Format
	widths  []int
	row     rowSyntax
	footer  string
	label   []Cell
	started bool
}

// NewRecordWriter starts the records of the curve c. If c is nil, they are the records
// of a list of curves, and have a first column named curve.
func NewRecordWriter(out io.Writer, options Options, layout Layout, c *curve.Curve) *RecordWriter {
	if c == nil {
		label := cmp.Or(layout.Label, "curve")
		labelWidth := max(options.LabelWidth, len(label))
		layout.Columns = slices.Concat([]string{label}, layout.Columns)
		layout.Widths = slices.Concat([]int{-labelWidth}, layout.Widths)
	}
	w := &RecordWriter{out: bufio.NewWriterSize(out, bufferSize), format: options.Format, widths: layout.Widths}
	switch w.format {
	case JSON:
		w.put(fmt.Sprintf(`{"format": "lseries-%s", "version": %d, `, layout.Name, layoutVersion))
		if c != nil {
			w.put(`"curve": ` + quoted(c.String()) + ", ")
		}
		w.put(`"columns": ` + bracketed(layout.Columns, quoted) + `, "rows": [`)
		w.row = listRow
		w.footer = "\n]}\n"
	case Sage:
		w.put(layout.comments(literalSage.comment, c))
		w.row = listRow
		if options.LiteralRows {
			w.put(layout.Variable + " = [")
			w.footer = "\n]\n"
		} else {
			w.put(sageImport + layout.Variable + " = json.loads(" + sageOpen)
			w.footer = sageClose + ", parse_int=ZZ, parse_float=RealNumber)\n"
		}
	case Magma:
		w.put(layout.comments(magma.comment, c) + layout.Variable + " := [*")
		w.row = rowSyntax{open: "\n[* ", comma: ",", close: " *]", between: ","}
		w.footer = "\n*];\n"
	case GP:
		w.put(layout.comments(gp.comment, c) + layout.Variable + " = List();\n")
		w.row = rowSyntax{open: "listput(~" + layout.Variable + ",[", comma: ",", close: "]);\n"}
	default:
		w.row = rowSyntax{comma: ",", close: "\n"}
		if w.format == Table {
			w.row.comma = strings.Repeat(" ", columnGap)
		}
		var header []Cell
		for _, name := range layout.Columns {
			header = append(header, Text(name))
		}
		_ = w.Row(header...) // a later call returns the error
	}
	return w
}

// comments returns the first three lines of a script, each of which starts with mark.
func (layout Layout) comments(mark string, c *curve.Curve) string {
	subject := "a list of curves"
	if c != nil {
		subject = c.String()
	}
	text := fmt.Sprintf("%s lseries-%s version %d\n", mark, layout.Name, layoutVersion)
	text += fmt.Sprintf("%s %s\n", mark, subject)
	return text + fmt.Sprintf("%s rows [%s]\n", mark, strings.Join(layout.Columns, ", "))
}

// ResumeRecordWriter is NewRecordWriter for an output that already ends with a row.
func ResumeRecordWriter(out io.Writer, options Options, layout Layout, c *curve.Curve) *RecordWriter {
	w := NewRecordWriter(io.Discard, options, layout, c)
	w.out.Reset(out)
	w.started = true
	return w
}

func (w *RecordWriter) put(text string) { _, _ = w.out.WriteString(text) }

// Label names the curve of a list that the next rows belong to.
func (w *RecordWriter) Label(label string) { w.LabelCell(Text(label)) }

// LabelCell is Label for any cell.
func (w *RecordWriter) LabelCell(label Cell) { w.label = []Cell{label} }

// Row writes one record.
func (w *RecordWriter) Row(cells ...Cell) error {
	if w.started {
		w.put(w.row.between)
	}
	w.put(w.row.open)
	w.started = true
	if w.label != nil {
		cells = slices.Concat(w.label, cells)
	}
	for i, cell := range cells {
		if i > 0 {
			w.put(w.row.comma)
		}
		text := w.text(cell)
		if w.format == Table {
			text = fmt.Sprintf("%*s", w.widths[i], text)
		}
		w.put(text)
	}
	_, err := w.out.WriteString(w.row.close)
	return err
}

func (w *RecordWriter) text(cell Cell) string {
	plain := w.format == CSV || w.format == Table
	switch {
	case cell.kind == textCell && w.format == CSV:
		return CSVCell(cell.parts[0])
	case cell.kind == textCell && plain:
		return Printable(cell.parts[0])
	case cell.kind == numberCell || plain:
		return strings.Join(cell.parts, " ")
	case cell.kind == textCell:
		return quoted(cell.parts[0])
	case cell.kind == listCell:
		return "[" + strings.Join(cell.parts, ",") + "]"
	case w.format == JSON:
		return "null"
	}
	return `"?"`
}

// Flush writes what is buffered.
func (w *RecordWriter) Flush() error { return w.out.Flush() }

// Close finishes the output. It does not close the underlying writer.
func (w *RecordWriter) Close() error {
	w.put(w.footer)
	return w.Flush()
}
