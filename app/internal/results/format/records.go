package format

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"lseries/engine/curve"
)

// A Cell is one value of a record.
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
func Number(digits string) Cell { return Cell{numberCell, []string{digits}} }

// Text is a cell with any text.
func Text(text string) Cell { return Cell{textCell, []string{text}} }

// Numbers is a cell with a list of decimal numbers. CSV has spaces between them.
func Numbers(digits []string) Cell { return Cell{listCell, digits} }

// Unknown is a cell without a value. CSV has the mark, JSON null, and a script "?".
func Unknown(mark string) Cell { return Cell{unknownCell, []string{mark}} }

// A Layout describes a kind of record.
type Layout struct {
	Name     string // of the command that writes it
	Variable string // that a script defines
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
	form    rowForm
	tail    string
	label   []Cell
	started bool
}

// NewRecordWriter starts the records of one curve. If that is nil they are those
// of a list, with a first column curve.
func NewRecordWriter(out io.Writer, options Options, layout Layout, c *curve.Curve) *RecordWriter {
	w := &RecordWriter{out: bufio.NewWriterSize(out, flushAt), format: options.Format, widths: layout.Widths}
	columns, subject := layout.Columns, "a list of curves"
	if c == nil {
		columns, w.widths = slices.Insert(slices.Clone(columns), 0, "curve"), append([]int{-max(options.LabelWidth, len("curve"))}, w.widths...)
	} else {
		subject = c.String()
	}
	comment := func(mark string) string {
		return fmt.Sprintf("%s lseries-%s version %d\n%[1]s %[4]s\n%[1]s rows [%[5]s]\n", mark, layout.Name, layoutVersion, subject, strings.Join(columns, ", "))
	}
	var head string
	switch w.form, w.tail = (rowForm{open: "\n[", comma: ",", shut: "]", between: ","}), "\n]\n"; w.format {
	case JSON:
		if head = fmt.Sprintf(`{"format": "lseries-%s", "version": %d, `, layout.Name, layoutVersion); c != nil {
			head += `"curve": ` + quoted(subject) + ", "
		}
		head, w.tail = head+`"columns": `+bracketed(columns, quoted)+`, "rows": [`, "\n]}\n"
	case Sage:
		if options.LiteralRows {
			head = comment(literalSage.comment) + layout.Variable + " = ["
			break
		}
		head = comment(literalSage.comment) + sageImport + layout.Variable + " = json.loads(" + sageOpen
		w.tail = sageShut + ", parse_int=ZZ, parse_float=RealNumber)\n"
	case Magma:
		head, w.form.open, w.form.shut, w.tail = comment(magma.comment)+layout.Variable+" := [*", "\n[* ", " *]", "\n*];\n"
	case GP:
		head, w.tail = comment(gp.comment)+layout.Variable+" = List();\n", ""
		w.form = rowForm{open: "listput(~" + layout.Variable + ",[", comma: ",", shut: "]);\n"}
	default:
		if w.form, w.tail = (rowForm{comma: ",", shut: "\n"}), ""; w.format == Table {
			w.form.comma = strings.Repeat(" ", gutter)
		}
		var header []Cell
		for _, name := range columns {
			header = append(header, Text(name))
		}
		_ = w.Row(header...)
	}
	w.put(head)
	return w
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
func (w *RecordWriter) Label(label string) { w.label = []Cell{Text(label)} }

// Row writes one record.
func (w *RecordWriter) Row(cells ...Cell) error {
	if w.started {
		w.put(w.form.between)
	}
	w.put(w.form.open)
	if w.started = true; w.label != nil {
		cells = slices.Concat(w.label, cells)
	}
	for i, cell := range cells {
		if i > 0 {
			w.put(w.form.comma)
		}
		text := w.text(cell)
		if w.format == Table {
			text = fmt.Sprintf("%*s", w.widths[i], text)
		}
		w.put(text)
	}
	_, err := w.out.WriteString(w.form.shut)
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

// Flush writes what is held back.
func (w *RecordWriter) Flush() error { return w.out.Flush() }

// Close finishes the output. It does not close the underlying writer.
func (w *RecordWriter) Close() error {
	w.put(w.tail)
	return w.Flush()
}
