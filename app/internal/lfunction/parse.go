// Package lfunction reads what a user says about an L-function, and puts its results in words,
// for the command and the page alike.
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

var asciiSymbols = strings.NewReplacer("−", "-", "**", "^", "·", "*")

// compact removes all spaces, and spells the operators in ASCII.
func compact(text string) string {
	return asciiSymbols.Replace(strings.Join(strings.Fields(text), ""))
}

// parsePoint reads a complex number, such as 2, 1/2+3i or 1 - 0.5*I.
func parsePoint(text string) (complex128, error) {
	var parts [2]float64 // the real and the imaginary part
	var seen [2]bool
	for _, term := range splitTerms(compact(text)) {
		part := 0
		if coefficient, isImaginary := cutImaginaryUnit(term); isImaginary {
			term = coefficient
			part = 1
		}
		x, ok := parseReal(term)
		if !ok || seen[part] {
			return 0, fmt.Errorf("%.40q is no complex number; write one as 2, 0.5 or 1/2+3i", text)
		}
		parts[part] = x
		seen[part] = true
	}
	return complex(parts[0], parts[1]), nil
}

// splitTerms cuts a sum before each sign, except the sign of an exponent as in 1e-3.
// It returns at least one term.
func splitTerms(sum string) (terms []string) {
	start := 0
	for i := 1; i < len(sum); i++ {
		isSign := sum[i] == '+' || sum[i] == '-'
		inExponent := sum[i-1] == 'e' || sum[i-1] == 'E'
		if isSign && !inExponent {
			terms = append(terms, sum[start:i])
			start = i
		}
	}
	return append(terms, sum[start:])
}

// cutImaginaryUnit returns the coefficient of a term such as 3i, 0.5*I or -j.
func cutImaginaryUnit(term string) (coefficient string, found bool) {
	if term == "" || !strings.ContainsAny(term[len(term)-1:], "iIj") {
		return "", false
	}
	coefficient = strings.TrimSuffix(term[:len(term)-1], "*")
	if strings.Trim(coefficient, "+-") == "" {
		coefficient += "1"
	}
	return coefficient, true
}

// parseReal reads a finite decimal number, or a quotient of two.
func parseReal(text string) (x float64, ok bool) {
	numerator, denominator, isFraction := strings.Cut(text, "/")
	x, err := strconv.ParseFloat(numerator, 64)
	if isFraction && err == nil {
		var y float64
		y, err = strconv.ParseFloat(denominator, 64)
		x /= y
	}
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// Point writes a complex number as parsePoint reads it.
func Point(s complex128) string {
	text := strconv.FormatFloat(real(s), 'g', -1, 64)
	if imag(s) != 0 {
		text += fmt.Sprintf("%+gi", imag(s))
	}
	return text
}

// parseCoefficients reads the coefficients of a polynomial, with commas or spaces between them.
// It drops trailing zeros.
func parseCoefficients(text string) (coefficients []*big.Int, err error) {
	isSeparator := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",[]", r) }
	for field := range strings.FieldsFuncSeq(text, isSeparator) {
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
	digits := 0.0 // an upper bound on those of n
	for power := range strings.SplitSeq(compact(text), "*") {
		base, raised, hasExponent := strings.Cut(power, "^")
		exponent := uint64(1)
		if hasExponent {
			exponent, err = strconv.ParseUint(raised, 10, 32)
		}
		digits += float64(exponent) * float64(len(base))
		if err == nil && (digits > maxDigits || len(base) > maxDigits) {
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
