package curve

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// The coefficients of a smallEquation are below these in absolute value, so that h^2 + 4f fits an int64.
const (
	smallLimitOfF = 1 << 60
	smallLimitOfH = 1 << 28
)

// A smallEquation is y^2 + h(x) y = f(x) in machine words. The coefficients ascend.
type smallEquation struct {
	f [9]int64
	h [5]int64
}

// toSmall reports false unless the coefficients are integers within the limits.
func (e *rationalEquation) toSmall() (small smallEquation, ok bool) {
	convert := func(words []int64, d dense) bool {
		for i, c := range d {
			if i == len(words) || !c.IsInt() || !c.Num().IsInt64() {
				return false
			}
			words[i] = c.Num().Int64()
		}
		return true
	}
	ok = convert(small.f[:], e.f) && convert(small.h[:], e.h)
	return small, ok && small.withinLimits()
}

func (e *smallEquation) withinLimits() bool {
	within := func(words []int64, limit int64) bool { return -limit < slices.Min(words) && slices.Max(words) < limit }
	return within(e.f[:], smallLimitOfF) && within(e.h[:], smallLimitOfH)
}

func (e *smallEquation) toRational(genus int) *rationalEquation {
	convert := func(words []int64) dense {
		numbers := make([]big.Rat, smallDegree(words)+1)
		d := make(dense, len(numbers))
		for i := range d {
			d[i] = numbers[i].SetInt64(words[i])
		}
		return d
	}
	words := e.completedSquare()
	square := convert(words[:])
	return &rationalEquation{
		f:            convert(e.f[:]),
		h:            convert(e.h[:]),
		square:       square,
		discriminant: lazyDiscriminant(square, genus),
	}
}

// completedSquare returns h^2 + 4f.
func (e *smallEquation) completedSquare() (square [9]int64) {
	for i, c := range e.f {
		square[i] = 4 * c
	}
	h := e.h[:smallDegree(e.h[:])+1]
	for i, a := range h {
		for j, b := range h {
			square[i+j] += a * b
		}
	}
	return square
}

// curve returns the curve that [New] would, or nil unless it is easy to see that New takes the
// equation as it stands.
func (e *smallEquation) curve(notes []string) *Curve {
	if !e.withinLimits() {
		return nil
	}
	square := e.completedSquare()
	degree := smallDegree(square[:])
	genus := (degree - 1) / 2
	if degree < 3 || smallDegree(e.h[:]) > genus+1 || wordBezoutian(square[:2*genus+3]) == 0 {
		return nil
	}
	return &Curve{genus: genus, notes: notes, small: *e, isSmall: true}
}

// wordBezoutian is [bezoutian] mod 2^64, up to sign. If it is not zero, the curve is smooth.
func wordBezoutian(form []int64) int64 {
	const most = len(smallEquation{}.f) - 2
	m := len(form) - 2
	var u, v [most + 1]int64
	for i := range m + 1 {
		u[i] = form[i+1] * int64(i+1)
		v[i] = form[i] * int64(m+1-i)
	}
	var matrix [most][most + 1]int64
	for i := range m {
		for j := range m {
			matrix[i][j] = u[i]*v[j+1] - u[j+1]*v[i]
			if i > 0 {
				matrix[i][j] += matrix[i-1][j+1]
			}
		}
	}
	minors := [1 << most]int64{1}
	for set := uint(1); set < 1<<m; set++ {
		row := &matrix[bits.OnesCount(set)-1]
		for rest := set; rest != 0; rest &= rest - 1 {
			j := bits.TrailingZeros(rest)
			minors[set] = row[j]*minors[set&^(1<<j)] - minors[set]
		}
	}
	return minors[1<<m-1]
}

// smallDegree is -1 for the zero polynomial.
func smallDegree(words []int64) int {
	degree := len(words) - 1
	for degree >= 0 && words[degree] == 0 {
		degree--
	}
	return degree
}

// smallString is [dense.String] for machine words.
func smallString(words []int64) string {
	text := make([]byte, 0, 128)
	var digits [20]byte
	for i := smallDegree(words); i >= 0; i-- {
		text = appendTerm(text, string(strconv.AppendInt(digits[:0], words[i], 10)), i)
	}
	return cmp.Or(string(text), "0")
}
