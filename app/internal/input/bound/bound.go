// Package bound reads and prints the ends of a range of primes.
package bound

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	maxText = 200 // the length of the longest text, in bytes
	maxBits = 512 // the size of the largest power that is computed on the way to the result
)

var (
	errSyntax   = errors.New("is not a whole number; write it like 1000000, 1e6, 2^20 or 2^30+2^22")
	errTooLarge = errors.New("is too large: it is past the limit in every genus")
)

// Parse reads a whole number written as a sum of products of powers, such as
// 1048576, 1,048,576, 1_048_576, 1e6, 2^20, 2**20, 3*10^8 or 2^30+2^22.
func Parse(text string) (uint64, error) {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return 0, errors.New("no number was given; write one like 1000000, 1e6 or 2^20")
	case len(text) > maxText:
		return 0, fmt.Errorf("the number is past the limit of %d characters", maxText)
	}
	s := scanner{rest: toASCII(text)}
	n, err := s.sum()
	if err == nil && s.rest != "" {
		err = errSyntax
	}
	switch {
	case err != nil:
		return 0, fmt.Errorf("%q %w", text, err)
	case n.Sign() < 0:
		return 0, fmt.Errorf("%q is negative; the first prime is 2", text)
	case !n.IsUint64():
		return 0, fmt.Errorf("%q %w", text, errTooLarge)
	}
	return n.Uint64(), nil
}

// Format writes n so that Parse reads it back: as a power of 2 or 10 if it is
// a large one, and otherwise in digits.
func Format(n uint64) string {
	digits := strconv.FormatUint(n, 10)
	switch {
	case n >= 1<<10 && n&(n-1) == 0:
		return "2^" + strconv.Itoa(bits.TrailingZeros64(n))
	case n >= 1e5 && strings.TrimRight(digits, "0") == "1":
		return "10^" + strconv.Itoa(len(digits)-1)
	}
	return digits
}

var asciiSymbols = strings.NewReplacer("**", "^", "ˆ", "^", "−", "-", "×", "*", "·", "*", "{", "(", "}", ")", "E", "e")

// toASCII spells typeset text in ASCII, so that 2²⁰ becomes 2^20.
func toASCII(text string) string {
	var ascii []rune
	raised := false
	for _, r := range text {
		digit := slices.Index([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹"), r)
		if digit >= 0 && !raised {
			ascii = append(ascii, '^')
		}
		raised = digit >= 0
		if raised {
			r = '0' + rune(digit)
		} else if unicode.IsSpace(r) {
			r = ' '
		}
		ascii = append(ascii, r)
	}
	return asciiSymbols.Replace(string(ascii))
}

// A scanner parses by recursive descent: a sum of products of powers of operands,
// where an operand is a number or a sum in brackets.
type scanner struct {
	rest string // the text that is yet to be read
}

// take skips spaces, and consumes the operator if it comes next.
func (s *scanner) take(operator string) (found bool) {
	s.rest, found = strings.CutPrefix(strings.TrimLeft(s.rest, " "), operator)
	return found
}

func (s *scanner) sum() (*big.Int, error) {
	total := new(big.Int)
	for first := true; ; first = false {
		term := big.NewInt(1)
		if s.take("-") {
			term.Neg(term)
		} else if !s.take("+") && !first {
			return total, nil
		}
		for more := true; more; more = s.take("*") {
			factor, err := s.power()
			if err != nil {
				return nil, err
			}
			term.Mul(term, factor)
		}
		total.Add(total, term)
	}
}

func (s *scanner) power() (*big.Int, error) {
	base, err := s.operand()
	if err != nil || !s.take("^") {
		return base, err
	}
	exponent, err := s.power()
	switch {
	case err != nil:
		return nil, err
	case exponent.Sign() < 0:
		return nil, errSyntax
	case exponent.BitLen() > 16 || int(exponent.Int64())*(base.BitLen()-1) > maxBits:
		return nil, errTooLarge
	}
	return base.Exp(base, exponent, nil), nil
}

func (s *scanner) operand() (*big.Int, error) {
	if !s.take("(") {
		return s.number()
	}
	n, err := s.sum()
	if err == nil && !s.take(")") {
		err = errSyntax
	}
	return n, err
}

// digitsAfter consumes the prefix and the digits after it, if there are any.
func (s *scanner) digitsAfter(prefix string) string {
	rest, found := strings.CutPrefix(s.rest, prefix)
	digits := rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))]
	if !found || digits == "" {
		return ""
	}
	s.rest = rest[len(digits):]
	return digits
}

// number reads digits, which may be in groups, and may have a fraction and a power of ten.
func (s *scanner) number() (*big.Int, error) {
	whole := s.digitsAfter("")
	if whole == "" {
		return nil, errSyntax
	}
	inThrees := len(whole) <= 3
	for _, separator := range []string{"_", ",", " "} {
		for group := s.digitsAfter(separator); group != ""; group = s.digitsAfter(separator) {
			if separator != "_" && (len(group) != 3 || !inThrees) {
				return nil, errSyntax
			}
			whole += group
		}
	}
	fraction := s.digitsAfter(".")
	exponent := s.digitsAfter("e+")
	if exponent == "" {
		exponent = s.digitsAfter("e")
	}
	if len(exponent) > 3 {
		return nil, errTooLarge
	}
	// The extra zeros make the text valid when the fraction or the exponent is empty.
	n, ok := new(big.Rat).SetString(whole + "." + fraction + "0e0" + exponent)
	// A decimal point is accepted only with a power of ten, since 1.000 is a thousand in much of the world.
	if !ok || !n.IsInt() || fraction != "" && exponent == "" {
		return nil, errSyntax
	}
	return n.Num(), nil
}
