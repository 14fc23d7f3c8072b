package lfunction

import (
	"fmt"
	"math/big"
	"strings"

	"lseries/engine/lfunc"
)

// Digits writes each integer in decimal.
func Digits(numbers []*big.Int) []string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = n.String()
	}
	return texts
}

// Polynomial writes an Euler factor, such as 1 - T + 2*T^2. power writes the k-th power of the variable.
func Polynomial(coefficients []*big.Int, power func(k int) string) string {
	text := "1"
	for k, a := range coefficients {
		if k == 0 || a.Sign() == 0 {
			continue
		}
		if a.Sign() > 0 {
			text += " + "
		} else {
			text += " - "
		}
		if a.BitLen() > 1 { // a coefficient of 1 or -1 is left out
			text += new(big.Int).Abs(a).String() + "*"
		}
		text += power(k)
	}
	return text
}

// PowerOfT writes T^k as plain text, for [Polynomial].
func PowerOfT(k int) string { return raised("T", k) }

func raised(base string, exponent int) string {
	if exponent == 1 {
		return base
	}
	return fmt.Sprintf("%s^%d", base, exponent)
}

// Factored writes the conductor as a product. It is empty if that says no more, or is not known.
func Factored(a *lfunc.Analysis) string {
	var powers []string
	product := big.NewInt(1)
	for _, f := range a.Factors {
		powers = append(powers, raised(f.P.String(), f.Exponent))
		product.Mul(product, new(big.Int).Exp(f.P, big.NewInt(int64(f.Exponent)), nil))
	}
	text := strings.Join(powers, " * ")
	// An exponent that is not known is negative.
	isComplete := a.Conductor != nil && product.Cmp(a.Conductor) == 0 && !strings.Contains(text, "^-")
	if !isComplete || text == product.String() {
		return ""
	}
	return text
}

// Name writes what a value is of, such as L'(1+2i).
func Name(v lfunc.Value) string {
	if v.Order > 2 {
		return fmt.Sprintf("L^(%d)(%s)", v.Order, Point(v.S))
	}
	return "L" + strings.Repeat("'", v.Order) + "(" + Point(v.S) + ")"
}

// Complex writes a value. One that cannot be told from 0 comes with its error.
func Complex(v lfunc.Value) string {
	re, im := v.Re.String(), v.Im.String()
	size, negative := strings.CutPrefix(im, "-")
	switch {
	case re == "0" && im == "0" && v.Re.Error > 0:
		return fmt.Sprintf("0 (to within %.0e)", 20*v.Re.Error)
	case im == "0":
		return re
	case negative:
		return re + " - " + size + "i"
	}
	return re + " + " + im + "i"
}

// Caveats says what the results rest on, in sentences.
func Caveats(genus int, a *lfunc.Analysis) (sentences []string) {
	if a.RootNumber == 0 {
		return nil
	}
	if genus == 1 {
		sentences = []string{"The functional equation is a theorem in genus 1; " +
			"the root number is read from it numerically."}
	} else {
		sentences = []string{"The functional equation is taken as a conjecture past genus 1. " +
			"All but what is marked proved rests on it."}
	}
	return append(sentences,
		"The rank and the multiplicities of zeros are numerical: a value below its error counts as 0.",
		"That the analytic rank is the rank of the Jacobian is the conjecture of Birch and Swinnerton-Dyer.")
}

// UnknownOddFactors has a sentence for each odd prime of the conductor whose factor is unknown.
func UnknownOddFactors(a *lfunc.Analysis) (sentences []string) {
	for _, f := range a.Factors {
		if f.Status == lfunc.Unknown && f.P.Bit(0) == 1 {
			const text = "The factor at %s is unknown: counting the points of the reduction would take too long."
			sentences = append(sentences, fmt.Sprintf(text, f.P))
		}
	}
	return sentences
}

// Defect writes how well the functional equation holds. A defect below the rounding error
// of a float64 comes about by chance, so it is raised to that.
func Defect(a *lfunc.Analysis) string { return fmt.Sprintf("%.0e", max(a.Defect, 1e-16)) }
