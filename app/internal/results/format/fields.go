package format

// What the formats write for a curve that is not over Q or is past genus 3, and for groups.

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine/curve"
)

// An Omitted is a prime of a number field that has no row.
type Omitted struct {
	Norm  uint64 `json:"q"`
	Ideal string `json:"ideal"` // its generator beside p
	Name  string `json:"name"`
	Why   string `json:"why"`
}

// shape returns the columns of the present curve's rows, for so many coefficients.
func (w *Writer) shape(coefficients int) results.Shape {
	shape := results.Shape{Coefficients: coefficients, Groups: w.job.Groups}
	if w.job.Curve != nil {
		shape.Field = compute.FieldOf(w.job.Curve)
	}
	return shape
}

// layout returns the name and the version of JSON and the scripts. Version 2 is for other fields than Q, and for
// more than three coefficients, so that an older reader says what is wrong.
func (w *Writer) layout() (name string, version int) {
	switch shape := w.shape(w.options.Columns); {
	case shape.Groups:
		return "lseries-group", layoutVersion
	case !shape.IsPlain():
		return layoutName, 2
	}
	return layoutName, layoutVersion
}

// appendCells appends those of a row of any shape.
func (w *Writer) appendCells(b []byte, row results.Row) []byte {
	form := &w.row
	for column := range w.rowShape.Len() {
		kind := w.rowShape.Kind(column)
		if kind == results.Text && form.noText {
			continue
		}
		if column > 0 {
			b = append(b, form.comma...)
		}
		start := len(b)
		b = w.rowShape.AppendCell(b, &row, column)
		switch {
		case kind == results.Text && form.isCode:
			b = append(slices.Insert(b, start, '"'), '"')
		case kind == results.List && form.isCode:
			b = fmt.Appendf(b[:start], "[%s]", bytes.ReplaceAll(b[start:], []byte(" "), []byte(",")))
		case kind == results.List && form.widths != nil:
			b = slices.Insert(b, start, bytes.Repeat([]byte(" "), columnGap)...)
		}
		// A cell that is longer than its column still stands apart.
		if kind != results.List && form.widths != nil && column > 0 && len(b)-start >= form.widths[column] {
			b = slices.Insert(b, start, ' ')
		}
		for kind != results.List && form.widths != nil && len(b)-start < form.widths[column] {
			b = slices.Insert(b, start, ' ')
		}
	}
	return b
}

// omittedList returns the value of the key left_out in JSON.
func omittedList(list []Omitted) string {
	return bracketed(list, func(o Omitted) string {
		return fmt.Sprintf(`{"q":%d,"ideal":%s,"why":%s}`, o.Norm, quoted(o.Ideal), quoted(o.Why))
	})
}

// A fieldSyntax is how a script makes a field, and a polynomial over it.
type fieldSyntax struct {
	number     string // Q[a]/(m), with %s for the coefficients of m
	quotient   string // F_p[a]/(m), with %d for p, %d for its degree, and %s
	finite     string // F_(p^n), with %d for p and n
	scalar     string // an element of that field's F_p, with %s
	element    string // an element of a field with a modulus, with %s for all its coordinates
	polynomial string // with %s for its coefficients
}

// define returns the field of a curve, and its pair [f, h].
func (s fieldSyntax) define(c *curve.Curve) (field, pair string) {
	k := c.Field()
	modulus := bracketed(k.Modulus, (*big.Int).String)
	switch {
	case k.Characteristic == 0:
		field = fmt.Sprintf(s.number, modulus)
	case k.Modulus != nil:
		field = fmt.Sprintf(s.quotient, k.Characteristic, k.Degree, modulus)
	default:
		field = fmt.Sprintf(s.finite, k.Characteristic, k.Degree)
	}
	element := func(coordinates []*big.Rat) string {
		for len(coordinates) < max(len(k.Modulus)-1, 1) {
			coordinates = append(coordinates, new(big.Rat))
		}
		if k.Modulus == nil {
			return fmt.Sprintf(s.scalar, coordinates[0].RatString())
		}
		return fmt.Sprintf(s.element, rationalList(coordinates))
	}
	f, h := c.Coordinates()
	if len(h) == 0 {
		h = append(h, nil)
	}
	return field, fmt.Sprintf("["+s.polynomial+", "+s.polynomial+"]", bracketed(f, element), bracketed(h, element))
}

// smalljacOverField returns "[f,h]/(m)" for a curve over a number field. smalljac has no finite fields, so such a
// curve keeps the words that name its field.
func smalljacOverField(c *curve.Curve) string {
	f, h := c.Polynomials()
	if h != "0" {
		f += "," + h
	}
	pair := "[" + strings.ReplaceAll(f, " ", "") + "]"
	field := strings.ReplaceAll(c.Field().String(), " ", "")
	if modulus, ok := strings.CutPrefix(field, "Q[a]"); ok {
		return pair + modulus
	}
	return pair + " over " + field
}
