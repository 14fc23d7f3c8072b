// Package format writes L-polynomials as a stream, in the formats that the
// command prints and the page downloads.
//
// To add a format, declare its [Format], describe it by a syntax in a file of its own (csv.go is the
// shortest), and list it in syntaxes and in [All]. Package resultfile must then read it back.
// docs/architecture.md lists the steps.
package format

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
)

// A Format is a way to write results. Its value is its name on the command line.
type Format string

// The formats. Two are not among [All]: Table is for a terminal, and Parquet is
// converted from JSON by package parquetfile, which only the command imports.
const (
	CSV    Format = "csv"
	JSON   Format = "json"
	LPData Format = "lpdata"
	GP     Format = "gp"
	Sage   Format = "sage"
	Magma  Format = "magma"
	Table  Format = "table"

	Parquet Format = "parquet"
)

// All lists the formats for files, CSV first.
func All() []Format { return []Format{CSV, JSON, LPData, GP, Sage, Magma} }

// Extension returns the usual ending of a file's name, with its dot.
func (f Format) Extension() string { return syntaxes[f].extension }

// MediaType returns the type to give a download.
func (f Format) MediaType() string { return syntaxes[f].mediaType }

// Options say what a [Writer] writes.
type Options struct {
	Format Format
	// List says that the output is for a list of curves, each with a label.
	// Otherwise it is for exactly one.
	List bool
	// Columns is the largest genus in a list: the number of columns a1, a2 and so on.
	Columns int

	// Field is the kind of field over which all the curves are. It is needed for a list, and for Parquet.
	Field results.Field
	// LabelWidth is the length of the longest label, for a Table of a list.
	LabelWidth int
	// LiteralRows makes the rows of a Sage script a list literal, which takes far more memory to load.
	// It is for finishing a file that was begun in that way.
	LiteralRows bool
}

// MaxLabelWidth bounds LabelWidth, so that one long label does not push the numbers off the screen.
const MaxLabelWidth = 40

// A syntax is the text that a format puts around the numbers. A nil function adds none.
type syntax struct {
	extension, mediaType string

	header func(w *Writer) string              // opens the output; the first curve is known
	begin  func(w *Writer) (string, rowSyntax) // opens a curve, and says how its rows are written
	bad    func(w *Writer, p uint64) string    // stands for a bad prime among the rows
	end    func(w *Writer) string              // closes a curve
	footer func(w *Writer) string              // closes the output

	betweenCurves string // in a list
}

// A rowSyntax is the text around the numbers of a row.
type rowSyntax struct {
	open    string // before the first number
	comma   string // between two numbers
	close   string // after the last number
	between string // between two rows
	widths  []int  // the least widths of p, a1, ...; nil for no padding
	isCode  bool   // text stands in quotes, and a list in brackets
	noText  bool   // there is no place for text
}

var syntaxes = map[Format]syntax{
	CSV:    csv,
	JSON:   json,
	LPData: lpdata,
	GP:     gp.syntax(),
	Sage:   literalSage.syntax(),
	Magma:  magma.syntax(),
	Table:  table,
}

// JSON and the scripts name their layout. A change that could break a reader
// raises the version; a new key or variable does not.
const (
	layoutName    = "lseries-lpoly"
	layoutVersion = 1
)

// Convention states the sign of a1.
const Convention = "L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g, so a1 = #C(F_p) - p - 1 is minus the trace a_p"

// bufferSize is the size of a write: that of a pipe's buffer on Linux.
const bufferSize = 64 << 10

// A Writer writes results. Call Begin for each curve, Row for each of its
// primes in order, bad ones too, and Close at the end. It buffers at most
// about 64 kB, and after an error every call returns that error.
type Writer struct {
	out     io.Writer
	options Options
	syntax  syntax
	buffer  []byte
	err     error

	curves int // how many have been begun
	current
	parts []*bytes.Buffer // for the other threads of Curves
}

// current describes the curve that a Writer has begun last.
type current struct {
	job      engine.Job // without a curve, if none has been begun
	label    string
	columns  int
	row      rowSyntax
	started  bool // a row is written
	bad      []uint64
	omitted  []Omitted
	rowShape results.Shape
}

// NewWriter returns a Writer to out. An unknown format is the error of its first call.
func NewWriter(out io.Writer, options Options) *Writer {
	s, ok := syntaxes[options.Format]
	if options.Format == Sage {
		s = sageSyntax(options)
	}
	w := &Writer{out: out, options: options, syntax: s}
	if !ok {
		w.err = fmt.Errorf("unknown format %q", options.Format)
	}
	return w
}

// Begin starts the rows of a job. The label is written only in a list.
func (w *Writer) Begin(job engine.Job, label string) error {
	if w.err != nil {
		return w.err
	}
	if w.job.Curve != nil {
		w.add(w.syntax.end)
	}
	// Every range that starts at the first prime gives the same bytes.
	job.From = min(max(job.From, 2), job.To)
	job.DegreeOne = job.DegreeOne && compute.FieldOf(job.Curve) == results.NumberField
	w.job = job
	w.label = label
	w.started = false
	w.bad = w.bad[:0]
	w.omitted = nil
	if w.options.Columns == 0 {
		w.options.Columns = job.Curve.Genus()
	}
	w.columns = min(w.options.Columns, job.Curve.Genus())
	w.rowShape = w.shape(w.columns)
	if w.curves == 0 {
		w.add(w.syntax.header)
	} else {
		w.buffer = append(w.buffer, w.syntax.betweenCurves...)
	}
	var text string
	text, w.row = w.syntax.begin(w)
	w.buffer = append(w.buffer, text...)
	w.curves++
	return w.flushIfFull()
}

// A State is what a Writer must know to go on with a curve that another began.
type State struct {
	Started bool      `json:"started,omitempty"` // a row is written
	Bad     []uint64  `json:"bad,omitempty"`
	Omitted []Omitted `json:"left_out,omitempty"` // the bad primes again, over a number field
}

// State returns the state after the rows so far.
func (w *Writer) State() State {
	return State{Started: w.started, Bad: slices.Clone(w.bad), Omitted: slices.Clone(w.omitted)}
}

// Resume takes the place of the first Begin when the output already ends within the
// rows of this job. It writes nothing.
func (w *Writer) Resume(job engine.Job, label string, state State) error {
	out := w.out
	w.out = io.Discard
	err := w.Begin(job, label)
	w.out = out
	w.buffer = w.buffer[:0]
	w.started = state.Started
	w.bad = slices.Clone(state.Bad)
	w.omitted = slices.Clone(state.Omitted)
	return err
}

// Row writes the result at the next prime.
func (w *Writer) Row(row results.Row) error {
	if row.Bad {
		w.bad = append(w.bad, row.P)
		if row.Why != 0 {
			o := Omitted{Norm: row.P, Ideal: row.Generator(), Name: row.Name(), Why: row.Why.String()}
			w.omitted = append(w.omitted, o)
		}
		if w.syntax.bad != nil {
			w.buffer = append(w.buffer, w.syntax.bad(w, row.P)...)
		}
		return w.flushIfFull()
	}
	b := w.buffer
	form := &w.row
	if w.started {
		b = append(b, form.between...)
	}
	w.started = true
	b = append(b, form.open...)
	if !w.rowShape.IsPlain() || row.Wide() {
		w.buffer = append(w.appendCells(b, row), form.close...)
		return w.flushIfFull()
	}
	b = form.appendCell(b, int64(row.P), 0)
	for i := 1; i <= w.columns; i++ {
		b = append(b, form.comma...)
		b = form.appendCell(b, row.A(i), i)
	}
	w.buffer = append(b, form.close...)
	return w.flushIfFull()
}

func (form *rowSyntax) appendCell(b []byte, n int64, column int) []byte {
	start := len(b)
	b = appendDecimal(b, n)
	for form.widths != nil && len(b)-start < form.widths[column] {
		b = slices.Insert(b, start, ' ')
	}
	return b
}

// Flush writes what is buffered. The output then ends with a whole row.
func (w *Writer) Flush() error {
	if w.err == nil && len(w.buffer) > 0 {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
	return w.err
}

// Close finishes the output. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.curves > 0 {
		w.add(w.syntax.end)
		w.add(w.syntax.footer)
	}
	return w.Flush()
}

func (w *Writer) add(text func(*Writer) string) {
	if text != nil {
		w.buffer = append(w.buffer, text(w)...)
	}
}

func (w *Writer) flushIfFull() error {
	if len(w.buffer) < bufferSize {
		return w.err
	}
	return w.Flush()
}
