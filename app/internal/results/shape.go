package results

import (
	"math/big"
	"slices"
	"strconv"
)

// A Field is a kind of field over which a curve is defined. Browsers store these values.
type Field uint8

// The kinds of field.
const (
	Rationals Field = iota
	NumberField
	FiniteField
)

func (f Field) String() string { return [...]string{"Q", "a number field", "a finite field"}[f] }

// Letter returns the name of the size of the residue field.
func (f Field) Letter() string {
	if f == Rationals {
		return "p"
	}
	return "q"
}

// A Shape says which columns the rows of a table have. The first name the prime: p, or q and ideal, or q. Then come
// the coefficients, or else the order and the invariants of the group.
type Shape struct {
	Field        Field
	Coefficients int
	Groups       bool
}

// A CellKind is what a column holds.
type CellKind int

// The kinds of cell.
const (
	Integer CellKind = iota
	Text             // only letters, digits and the signs + * ^, and never a formula to a spreadsheet
	List             // integers with spaces between them
)

// IsPlain reports whether the rows are a prime of Q and coefficients in machine words, which is the case to make fast.
func (s Shape) IsPlain() bool { return s.Field == Rationals && !s.Groups && !s.IsLong() }

// IsLong reports whether the rows have more coefficients than those of genus 3.
func (s Shape) IsLong() bool { return s.Coefficients > MaxWords }

// Keys returns the number of columns that name the prime.
func (s Shape) Keys() int {
	if s.Field == NumberField {
		return 2
	}
	return 1
}

// Len returns the number of columns.
func (s Shape) Len() int {
	if s.Groups {
		return s.Keys() + 2
	}
	return s.Keys() + s.Coefficients
}

// Names returns the header.
func (s Shape) Names() []string {
	names := []string{s.Field.Letter(), "ideal"}[:s.Keys()]
	if s.Groups {
		return append(names, "order", "invariants")
	}
	for i := 1; i <= s.Coefficients; i++ {
		names = append(names, "a"+strconv.Itoa(i))
	}
	return names
}

// ColumnNames returns the header of rows over Q with so many coefficients: p, a1, a2 and so on.
func ColumnNames(columns int) []string { return Shape{Coefficients: columns}.Names() }

// ShapeOf returns the shape of a table of coefficients with that header, if there is one.
func ShapeOf(names []string) (s Shape, ok bool) {
	for s.Field = range FiniteField + 1 {
		s.Coefficients = len(names) - s.Keys()
		if 1 <= s.Coefficients && s.Coefficients <= MaxColumns && slices.Equal(s.Names(), names) {
			return s, true
		}
	}
	return Shape{}, false
}

// Kind returns what a column holds.
func (s Shape) Kind(column int) CellKind {
	switch {
	case s.Field == NumberField && column == 1:
		return Text
	case s.Groups && column == s.Keys()+1:
		return List
	}
	return Integer
}

// AppendCell appends the text of a cell of a good row.
func (s Shape) AppendCell(b []byte, r *Row, column int) []byte {
	switch i := column - s.Keys() + 1; {
	case column == 0:
		return r.appendNumber(b, 0)
	case i == 0:
		return r.appendGenerator(b)
	case !s.Groups:
		return r.appendNumber(b, i)
	case i == 2:
		return append(b, r.Group()...)
	case r.columns == 1 && !r.Wide():
		return strconv.AppendInt(b, int64(r.P)+1+r.A(1), 10)
	}
	return r.Poly().Order().Append(b, 10)
}

// maxCell is more digits than a number of a row has.
const maxCell = 4000

// Parse undoes AppendCell for a table of coefficients. Over a finite field it leaves P for the caller to set.
func (s Shape) Parse(cells []string) (r Row, ok bool) {
	if len(cells) != s.Len() {
		return r, false
	}
	var numbers []*big.Int
	for column, cell := range cells {
		if s.Kind(column) == Text {
			continue
		}
		if len(cell) > maxCell {
			return r, false
		}
		n, ok := new(big.Int).SetString(cell, 10)
		if !ok || s.Field != FiniteField && !n.IsInt64() && (column == 0 || !s.IsLong()) {
			return r, false
		}
		numbers = append(numbers, n)
	}
	if s.Field == FiniteField {
		r.SetWide(numbers[0], numbers[1:])
		return r, true
	}
	r.P = numbers[0].Uint64()
	if s.IsLong() {
		r.SetWide(numbers[0], numbers[1:])
	} else {
		for _, a := range numbers[1:] {
			r.Append(a.Int64())
		}
	}
	return r, numbers[0].Sign() > 0 && (s.Field == Rationals || r.parseGenerator(cells[1]))
}
