// Package results defines the row, which is the result at one prime. Its subpackages compute rows,
// write them in each format, and read them back.
//
// Only this file knows how a row holds its coefficients. Formats, storage, statistics and views ask
// a row for its columns, so that more or longer coefficients need no change there.
package results

import (
	"fmt"
	"strconv"

	"lseries/engine/weil"
)

// MaxColumns is the most coefficients that a row holds.
const MaxColumns = 3

// A Row is the result at one prime. At a good prime it has the first coefficients of
//
//	L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g,
//
// which are a1 to ag, or a1 alone. At a bad prime it has none. Rows can be compared with ==.
type Row struct {
	P   uint64
	Bad bool

	columns uint8
	a       [MaxColumns]int64
}

// NewRow returns the row of a good prime.
func NewRow(p uint64, coefficients ...int64) Row {
	r := Row{P: p}
	for _, a := range coefficients {
		r.Append(a)
	}
	return r
}

// The next four methods are called for every row of a run. They take a pointer, so that no row is copied.

// Append adds the next coefficient.
func (r *Row) Append(a int64) {
	r.a[r.columns] = a
	r.columns++
}

// Columns returns the number of coefficients.
func (r *Row) Columns() int { return int(r.columns) }

// A returns the coefficient a_i, for i from 1. It is 0 past the row's columns.
func (r *Row) A(i int) int64 { return r.a[i-1] }

// Coefficients returns a1, a2 and so on. The slice shares the row's memory.
func (r *Row) Coefficients() []int64 { return r.a[:r.columns] }

// Poly returns the L-polynomial of a row that has all its coefficients.
func (r Row) Poly() weil.Poly { return weil.New(r.P, r.Coefficients()...) }

// String returns text such as "7: [-1 0]" or "19: bad".
func (r Row) String() string {
	if r.Bad {
		return fmt.Sprintf("%d: bad", r.P)
	}
	return fmt.Sprintf("%d: %v", r.P, r.Coefficients())
}

// ColumnNames returns the header of rows with so many coefficients: p, a1, a2 and so on.
func ColumnNames(columns int) []string {
	names := []string{"p"}
	for i := 1; i <= columns; i++ {
		names = append(names, "a"+strconv.Itoa(i))
	}
	return names
}
