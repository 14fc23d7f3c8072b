// Package lfunction reads what a user says about an L-function, and words its results, for the command and the page alike.
package lfunction

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// maxDigits bounds a supplied integer.
const maxDigits = 10_000

func compact(text string) string {
	return strings.NewReplacer("−", "-", "**", "^", "·", "*").Replace(strings.Join(strings.Fields(text), ""))
}

// parsePoint reads a complex number, such as 2, 1/2+3i or 1 - 0.5*I.
func parsePoint(text string) (complex128, error) {
	fault := fmt.Errorf("%.40q is no complex number; write one as 2, 0.5 or 1/2+3i", text)
	rest := compact(text)
	var parts [2]float64
	var seen [2]bool
	for first := true; first || rest != ""; first = false {
		end := min(1, len(rest))
		for end < len(rest) && (!strings.ContainsRune("+-", rune(rest[end])) || rest[end-1]|0x20 == 'e') {
			end++
		}
		term, part := rest[:end], 0
		if rest = rest[end:]; strings.LastIndexAny(term, "iIj") == len(term)-1 && term != "" {
			if term, part = strings.TrimSuffix(term[:len(term)-1], "*"), 1; strings.Trim(term, "+-") == "" {
				term += "1"
			}
		}
		top, bottom, isFraction := strings.Cut(term, "/")
		x, err := strconv.ParseFloat(top, 64)
		if isFraction && err == nil {
			var y float64
			y, err = strconv.ParseFloat(bottom, 64)
			x /= y
		}
		if err != nil || seen[part] || math.IsNaN(x) || math.IsInf(x, 0) {
			return 0, fault
		}
		parts[part], seen[part] = x, true
	}
	return complex(parts[0], parts[1]), nil
}

// Point writes a complex number as parsePoint reads it.
func Point(s complex128) string {
	text := strconv.FormatFloat(real(s), 'g', -1, 64)
	if imag(s) != 0 {
		text += fmt.Sprintf("%+gi", imag(s))
	}
	return text
}

// parseCoefficients reads those of a polynomial, with commas or spaces between, and drops trailing zeros.
func parseCoefficients(text string) (coefficients []*big.Int, err error) {
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",[]", r) }) {
		if len(field) > maxDigits {
			return nil, fmt.Errorf("a coefficient is past the limit of %d digits", maxDigits)
		}
		a, ok := new(big.Int).SetString(compact(field), 10)
		if !ok {
			return nil, fmt.Errorf("%.40q is no integer; list the coefficients from the constant 1, as in 1,-1,2", field)
		}
		coefficients = append(coefficients, a)
	}
	for len(coefficients) > 0 && coefficients[len(coefficients)-1].Sign() == 0 {
		coefficients = coefficients[:len(coefficients)-1]
	}
	if len(coefficients) == 0 {
		return nil, errors.New("the coefficients are missing; list them from the constant 1, as in 1,-1,2")
	}
	return coefficients, nil
}

// parseProduct reads a positive integer, such as 2736 or 2^4*3^2*19, and also returns the bases.
func parseProduct(text string) (n *big.Int, bases []*big.Int, err error) {
	n = big.NewInt(1)
	digits := 0.0
	for power := range strings.SplitSeq(compact(text), "*") {
		base, raised, hasExponent := strings.Cut(power, "^")
		exponent := uint64(1)
		if hasExponent {
			exponent, err = strconv.ParseUint(raised, 10, 32)
		}
		if digits += float64(exponent) * float64(len(base)); err == nil && (digits > maxDigits || len(base) > maxDigits) {
			return nil, nil, fmt.Errorf("the number is past the limit of %d digits", maxDigits)
		}
		b, ok := new(big.Int).SetString(base, 10)
		if !ok || err != nil || b.Sign() <= 0 {
			return nil, nil, fmt.Errorf("%.40q is no positive integer; write one as 2736 or 2^4*3^2*19", text)
		}
		bases = append(bases, b)
		n.Mul(n, new(big.Int).Exp(b, new(big.Int).SetUint64(exponent), nil))
	}
	return n, bases, nil
}
