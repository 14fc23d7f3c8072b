package curve

import "strings"

// maxPlainText is far more than the text of any small equation, and far less than maxText.
const maxPlainText = 1000

// Curves share these lists of notes, which are never modified.
var (
	lonePolynomialNotes = []string{lonePolynomialNote}
	pairNotes           = []string{pairNote}
	twoNumbersNotes     = []string{twoNumbersNote}
	fiveNumbersNotes    = []string{fiveNumbersNote}
	twoListsNotes       = []string{twoListsNote}
)

// parsePlain is a hundred times as fast as parseInFull, and gives the same curve and notes. It returns
// nil for all but smooth curves with small integer coefficients, in one of these notations:
//
//	[0,-1,1,-10,-20]         [-1,0]
//	[x^5-3*x,x^3+1]          [[0,-3,0,0,0,1],[1,0,0,1]]
//	x^5 - 3x + 1             y^2 + (x^3 + 1)*y = x^5 - 3*x
func parsePlain(text string) *Curve {
	if len(text) > maxPlainText {
		return nil
	}
	s := plainScanner{rest: text}
	var e smallEquation
	var notes []string
	switch {
	case s.accept("y^2"):
		s.leftSide(e.h[:])
		s.polynomial(e.f[:])
	case !s.accept("["):
		s.polynomial(e.f[:])
		notes = lonePolynomialNotes
	case s.accept("["):
		s.require(s.numbers(e.f[:]) > 1 && s.accept(",") && s.accept("["))
		s.numbers(e.h[:])
		s.require(s.accept("]"))
		notes = twoListsNotes
	case strings.IndexByte(text, 'x') >= 0:
		s.polynomial(e.f[:])
		s.require(s.accept(","))
		s.polynomial(e.h[:])
		s.require(s.accept("]"))
		notes = pairNotes
	default:
		notes = s.invariants(&e)
	}
	s.skipSpaces()
	if s.failed || s.rest != "" {
		return nil
	}
	return e.curve(notes)
}

// A plainScanner reads text from left to right. Once it has failed, what it reads is meaningless.
type plainScanner struct {
	rest   string
	failed bool
}

func (s *plainScanner) require(condition bool) { s.failed = s.failed || !condition }

func (s *plainScanner) skipSpaces() {
	for s.rest != "" && s.rest[0] == ' ' {
		s.rest = s.rest[1:]
	}
}

// accept passes over spaces, and then over the symbol if it is next.
func (s *plainScanner) accept(symbol string) bool {
	s.skipSpaces()
	return s.acceptAdjacent(symbol)
}

func (s *plainScanner) acceptAdjacent(symbol string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, symbol)
	return found
}

// natural reads a number without a sign, if one is next.
func (s *plainScanner) natural() (n int64, found bool) {
	const maxLength = 18
	length := 0
	for ; length < len(s.rest) && '0' <= s.rest[length] && s.rest[length] <= '9'; length++ {
		n = 10*n + int64(s.rest[length]-'0')
	}
	// Zeros at the start may follow a comma that separates thousands.
	s.require(length <= 1 || length <= maxLength && s.rest[0] != '0')
	s.rest = s.rest[length:]
	return n, length > 0
}

// sign reads a plus or a minus. It returns 0 if neither is next.
func (s *plainScanner) sign() int64 {
	switch {
	case s.accept("+"):
		return 1
	case s.accept("-"):
		return -1
	}
	return 0
}

// firstSign reads the minus with which a number or a polynomial may start.
func (s *plainScanner) firstSign() int64 {
	if s.accept("-") {
		return -1
	}
	return 1
}

// numbers reads the integers of a list and its closing bracket, and returns how many there are.
func (s *plainScanner) numbers(list []int64) int {
	for i := range list {
		sign := s.firstSign()
		n, found := s.natural()
		list[i] = sign * n
		s.require(found)
		if !s.accept(",") {
			s.require(s.accept("]"))
			return i + 1
		}
	}
	s.failed = true
	return 0
}

// invariants reads the rest of [a1, a2, a3, a4, a6] or [a4, a6].
func (s *plainScanner) invariants(e *smallEquation) (notes []string) {
	var a [5]int64
	count := s.numbers(a[:])
	if count == 2 {
		copy(e.f[:], []int64{a[1], a[0], 0, 1})
		return twoNumbersNotes
	}
	s.require(count == 5)
	copy(e.f[:], []int64{a[4], a[3], a[1], 1})
	copy(e.h[:], []int64{a[2], a[0]})
	return fiveNumbersNotes
}

// polynomial reads a sum of terms in x, each of another degree.
func (s *plainScanner) polynomial(coefficients []int64) {
	for sign := s.firstSign(); sign != 0; sign = s.sign() {
		s.term(coefficients, sign)
	}
}

// term reads 3, x, 3x^2 or 3*x^2.
func (s *plainScanner) term(coefficients []int64, sign int64) {
	s.skipSpaces()
	coefficient, hasNumber := s.natural()
	if !hasNumber {
		coefficient = 1
	}
	power := int64(0)
	if s.acceptAdjacent("x") || hasNumber && s.acceptAdjacent("*x") {
		power = 1
		if s.acceptAdjacent("^") {
			power, _ = s.natural()
		}
		s.require(power > 0)
	} else {
		s.require(hasNumber)
	}
	s.set(coefficients, power, sign*coefficient)
}

func (s *plainScanner) set(coefficients []int64, power, coefficient int64) {
	s.require(0 <= power && power < int64(len(coefficients)) && coefficients[power] == 0)
	if !s.failed {
		coefficients[power] = coefficient
	}
}

// leftSide reads from after y^2 to after the equals sign.
func (s *plainScanner) leftSide(h []int64) {
	for sign := s.sign(); sign != 0; sign = s.sign() {
		switch {
		case s.accept("y"):
			s.set(h, 0, sign)
			continue
		case sign > 0 && s.accept("("):
			s.polynomial(h)
			s.require(s.accept(")"))
		default:
			s.term(h, sign)
		}
		s.require(s.acceptAdjacent("*y") || s.acceptAdjacent("y"))
	}
	s.require(s.accept("="))
}
