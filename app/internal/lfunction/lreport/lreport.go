// Package lreport writes the analysis of an L-function: as text, as JSON, or as a record for each curve.
package lreport

import (
	"bufio"
	"io"
	"strconv"

	"lseries/app/internal/lfunction"
	"lseries/app/internal/results/format"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// A Writer writes one curve's analysis, or those of a list. Flush and Close return its first error.
type Writer struct {
	out     *bufio.Writer
	options format.Options
	records *format.RecordWriter // unless the format is Table or JSON
	columns []lfunc.Value        // the values that were asked for
	label   string
	curves  int
}

// NewWriter returns a Writer for the curve single, or for a list of curves if that is nil.
func NewWriter(out io.Writer, options format.Options, single *curve.Curve, request lfunc.Request) *Writer {
	w := &Writer{out: bufio.NewWriter(out), options: options}
	if options.Format == format.Table || options.Format == format.JSON {
		return w
	}
	layout := format.Layout{Name: "lfunction", Variable: "lfunctions", Columns: []string{
		"conductor", "conductor_status", "root_number", "analytic_rank", "leading_value", "zeros",
	}}
	for _, s := range request.At {
		for k := range request.Derivatives + 1 {
			v := lfunc.Value{S: s, Order: k}
			w.columns = append(w.columns, v)
			layout.Columns = append(layout.Columns, "re "+lfunction.Name(v), "im "+lfunction.Name(v))
		}
	}
	w.records = format.NewRecordWriter(out, options, layout, single)
	return w
}

// Label names the next curve of a list.
func (w *Writer) Label(label string) {
	w.label = label
	if w.records != nil {
		w.records.Label(label)
	}
}

// Write adds a curve.
func (w *Writer) Write(c *curve.Curve, a *lfunc.Analysis) error {
	w.curves++
	switch w.options.Format {
	case format.Table:
		w.text(c, a)
		return nil
	case format.JSON:
		return w.json(c, a)
	}
	return w.record(a)
}

func (w *Writer) record(a *lfunc.Analysis) error {
	unknown := format.Unknown("")
	conductor, rootNumber, rank, leading := unknown, unknown, unknown, unknown
	if a.Conductor != nil {
		conductor = format.Number(a.Conductor.String())
	}
	if a.RootNumber != 0 {
		rootNumber = format.Number(strconv.Itoa(a.RootNumber))
		rank = format.Number(strconv.Itoa(a.Rank))
		leading = format.Number(a.Leading.String())
	}
	status := format.Text(string(a.ConductorStatus))
	cells := []format.Cell{conductor, status, rootNumber, rank, leading, format.Numbers(texts(a.Zeros))}
	for _, column := range w.columns {
		re, im := unknown, unknown
		for _, v := range a.Values {
			if v.S == column.S && v.Order == column.Order {
				re = format.Number(v.Re.String())
				im = format.Number(v.Im.String())
			}
		}
		cells = append(cells, re, im)
	}
	return w.records.Row(cells...)
}

func texts(numbers []lfunc.Number) (all []string) {
	for _, x := range numbers {
		all = append(all, x.String())
	}
	return all
}

// Flush writes what is buffered.
func (w *Writer) Flush() error {
	if w.records != nil {
		return w.records.Flush()
	}
	return w.out.Flush()
}

// Close finishes the output. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.records != nil {
		return w.records.Close()
	}
	if w.options.Format == format.JSON && w.options.List {
		_, _ = w.out.WriteString("]}\n")
	}
	return w.out.Flush()
}
