package results

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// An Omission is why a prime of a number field has no L-polynomial. The values are those of engine.Omission, and
// browsers store them.
type Omission uint8

// The omissions.
const (
	BadReduction Omission = iota + 1
	SingularEquation
	DividesIndex
)

// String returns the reason, as the files have it.
func (o Omission) String() string {
	switch o {
	case SingularEquation:
		return "the equation is singular there"
	case DividesIndex:
		return "divides the index of Z[a]"
	}
	return "bad reduction"
}

// SetIdeal makes the row that of the prime (p, g(a)) of a number field. The row's P is its norm. The degree and the
// factor are as in engine.Prime.
func (r *Row) SetIdeal(degree int, factor uint64) { r.degree, r.factor = uint8(degree), factor }

// Ideal returns what SetIdeal was given, or zeros.
func (r *Row) Ideal() (degree int, factor uint64) { return int(r.degree), r.factor }

// SamePrime reports whether two rows of one curve are at the same prime.
func (r *Row) SamePrime(other *Row) bool { return r.P == other.P && r.factor == other.factor }

// Characteristic returns the rational prime under the row's.
func (r *Row) Characteristic() uint64 {
	if r.degree <= 1 {
		return r.P
	}
	return uint64(math.Round(math.Pow(float64(r.P), 1/float64(r.degree))))
}

// Generator returns the g(a) of the prime (p, g(a)), such as "a+7" or "a^2+2*a+2". It is empty if the field is no
// number field.
func (r *Row) Generator() string { return string(r.appendGenerator(nil)) }

func (r *Row) appendGenerator(b []byte) []byte {
	if r.degree == 0 {
		return b
	}
	p := r.Characteristic()
	b = appendPower(b, int(r.degree))
	place := r.P
	for power := int(r.degree) - 1; power >= 0; power-- {
		place /= p
		switch c := r.factor / place % p; {
		case c == 0:
		case power == 0:
			b = strconv.AppendUint(append(b, '+'), c, 10)
		case c == 1:
			b = appendPower(append(b, '+'), power)
		default:
			b = appendPower(append(strconv.AppendUint(append(b, '+'), c, 10), '*'), power)
		}
	}
	return b
}

func appendPower(b []byte, power int) []byte {
	if power == 1 {
		return append(b, 'a')
	}
	return strconv.AppendInt(append(b, "a^"...), int64(power), 10)
}

// parseGenerator is SetIdeal for a text that Generator returned. It reports false for any other.
func (r *Row) parseGenerator(text string) bool {
	powerOf := func(term string) int {
		if _, exponent, ok := strings.Cut(term, "^"); ok {
			n, _ := strconv.ParseUint(exponent, 10, 6)
			return int(n)
		}
		return strings.Count(term, "a")
	}
	terms := strings.Split(text, "+")
	r.SetIdeal(powerOf(terms[0]), 0)
	p := r.Characteristic()
	if r.degree == 0 || p < 2 || math.Round(math.Pow(float64(p), float64(r.degree))) != float64(r.P) {
		return false
	}
	for _, term := range terms[1:] {
		digits, _, _ := strings.Cut(term, "*")
		c, err := strconv.ParseUint(digits, 10, 64)
		if err != nil {
			c = 1
		}
		for range powerOf(term) {
			c *= p
		}
		r.factor += c
	}
	return r.factor < r.P && r.Generator() == text
}

// Name returns the prime for a message: "7", "(11, a+7)", or the size of a finite field.
func (r Row) Name() string {
	if r.degree > 0 {
		return fmt.Sprintf("(%d, %s)", r.Characteristic(), r.Generator())
	}
	return string(r.appendNumber(nil, 0))
}
