// Package results defines the row, which is the result at one prime. Its subpackages compute rows,
// write them in each format, and read them back.
//
// Only this package knows how a row holds its numbers. Formats, storage, statistics and views ask a row
// for its coefficients and a [Shape] for its columns, so that more or longer ones need no change there.
package results

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"lseries/engine/weil"
)

const (
	// MaxColumns is the most coefficients that a row has, which is the largest genus.
	MaxColumns = 10
	// MaxWords is the most coefficients that a row holds in machine words. A row with more is Wide.
	MaxWords = 3
)

// A Row is the result at one prime. At a good prime it has the first coefficients of
//
//	L(T) = 1 + a1 T + a2 T^2 + ... + q^g T^2g,
//
// which are a1 to ag, or a1 alone. At a bad prime it has none. Rows can be compared with ==.
type Row struct {
	// P is the row's place in a range: the prime, or over a number field its norm q. Over a finite field it is the
	// characteristic, since q may not fit.
	P   uint64
	Bad bool
	Why Omission // over a number field, why a row is Bad

	columns uint8
	degree  uint8  // of the prime ideal; 0 unless the field is a number field
	factor  uint64 // as in engine.Prime
	a       [MaxWords]int64

	// text has what words cannot hold, in decimal with spaces between. First come q and the coefficients, if the
	// row is Wide. After a semicolon come the invariants of the group, if they are known.
	text string
}

// NewRow returns the row of a good prime.
func NewRow(p uint64, coefficients ...int64) Row {
	r := Row{P: p}
	for _, a := range coefficients {
		r.Append(a)
	}
	return r
}

// SetWide gives a row its q and coefficients as numbers of any size.
func (r *Row) SetWide(q *big.Int, coefficients []*big.Int) {
	r.columns = uint8(len(coefficients))
	if len(coefficients) > 0 && coefficients[0].IsInt64() {
		r.a[0] = coefficients[0].Int64()
	}
	r.text = string(appendAll(q.Append(nil, 10), " ", coefficients))
}

func appendAll(text []byte, before string, numbers []*big.Int) []byte {
	for _, n := range numbers {
		text = n.Append(append(text, before...), 10)
		before = " "
	}
	return text
}

// SetGroup gives a row the invariants of its Jacobian. Call it after SetWide.
func (r *Row) SetGroup(invariants []*big.Int) {
	r.text += string(appendAll([]byte(";"), "", invariants))
}

// SetSmallGroup is SetGroup for machine words.
func (r *Row) SetSmallGroup(invariants []int64) {
	text := append(make([]byte, 0, 64), ';')
	for i, n := range invariants {
		if i > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, n, 10)
	}
	r.text += string(text)
}

// Group returns the invariants with spaces between them. It is empty for the trivial group.
func (r *Row) Group() string {
	_, group, _ := strings.Cut(r.text, ";")
	return group
}

// The next five methods are called for every row of a run. They take a pointer, so that no row is copied.

// Wide reports whether the row holds numbers of any size. Then use Big or Poly: Coefficients does not serve, and
// A gives only a1, if that fits.
func (r *Row) Wide() bool { return r.text != "" && r.text[0] != ';' }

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

// appendNumber appends q for i = 0, and otherwise a_i.
func (r *Row) appendNumber(b []byte, i int) []byte {
	switch {
	case r.Wide():
		numbers, _, _ := strings.Cut(r.text, ";")
		return append(b, strings.Fields(numbers)[i]...)
	case i == 0:
		return strconv.AppendUint(b, r.P, 10)
	}
	return strconv.AppendInt(b, r.A(i), 10)
}

// Big returns q for i = 0, and otherwise a_i.
func (r Row) Big(i int) *big.Int {
	n, _ := new(big.Int).SetString(string(r.appendNumber(nil, i)), 10)
	return n
}

// Text is Big in decimal.
func (r Row) Text(i int) string { return string(r.appendNumber(nil, i)) }

// Poly returns the L-polynomial of a row that has all its coefficients.
func (r Row) Poly() weil.Poly {
	if !r.Wide() {
		return weil.New(r.P, r.Coefficients()...)
	}
	return weil.NewBig(r.Big(0), r.bigCoefficients()...)
}

func (r Row) bigCoefficients() (coefficients []*big.Int) {
	for i := 1; i <= r.Columns(); i++ {
		coefficients = append(coefficients, r.Big(i))
	}
	return coefficients
}

// Values returns the coefficients for a message, as in "[-1 0]".
func (r Row) Values() string { return fmt.Sprint(r.bigCoefficients()) }

// String returns text such as "7: [-1 0]" or "19: bad".
func (r Row) String() string {
	if r.Bad {
		return r.Name() + ": bad"
	}
	return r.Name() + ": " + r.Values()
}
