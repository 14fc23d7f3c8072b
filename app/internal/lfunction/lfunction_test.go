package lfunction

import (
	"fmt"
	"strings"
	"testing"

	"lseries/engine/lfunc"
)

func TestParsePoint(t *testing.T) {
	for text, want := range map[string]complex128{
		"2": 2, "-1/2+3i": -0.5 + 3i, "1 − 0.5*I": 1 - 0.5i, "i": 1i, "1-i": 1 - 1i, "3j+1": 1 + 3i, "1e-3+1E+2i": 0.001 + 100i,
	} {
		got, err := parsePoint(text)
		if again, _ := parsePoint(Point(want)); err != nil || got != want || again != want {
			t.Errorf("%q: got %v and %v, %v", text, got, again, err)
		}
	}
	for _, text := range []string{"", "+", "1+", "1+2", "i+i", "1/0", "nan", "inf", "x", "1,5", "ii", "1--i"} {
		if got, err := parsePoint(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestParseProduct(t *testing.T) {
	for text, want := range map[string]string{
		"2736": "2736 [2736]", "2^4 * 3**2 · 19": "2736 [2 3 19]",
		"": "no positive", "0": "no positive", "-3": "no positive", "2^": "no positive", "2^-1": "no positive", "9^99999999": "limit",
	} {
		if got := fmt.Sprintln(parseProduct(text)); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestPolynomials(t *testing.T) {
	for text, want := range map[string]string{"1": "1", "[1, -1, 0, 12, 0]": "1 - T + 12*T^3", "1 1 -2": "1 + T - 2*T^2", "": "missing", "1+T": "no integer"} {
		coefficients, err := parseCoefficients(text)
		if got := Polynomial(coefficients, PowerOfT); err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestComplex(t *testing.T) {
	for z, want := range map[complex128]string{1.5: "1.50", 1 - 2i: "1.00 - 2.00i", 1e-4: "0 (to within 4e-02)"} {
		if got := Complex(lfunc.Value{Re: lfunc.Number{Value: real(z), Error: 2e-3}, Im: lfunc.Number{Value: imag(z), Error: 2e-3}}); got != want {
			t.Errorf("%v: got %s, want %s", z, got, want)
		}
	}
}
