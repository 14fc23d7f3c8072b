package lfunc_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/internal/gptest"
	"lseries/engine/lfunc"
)

var all = flag.Bool("all", false, "test every reference curve, and many more random ones")

// scaled returns how many cases to try.
func scaled(short, usual, most int) int {
	switch {
	case *all:
		return most
	case testing.Short():
		return short
	}
	return usual
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t testing.TB, text string, options lfunc.Options) *lfunc.LFunction {
	t.Helper()
	return must(lfunc.New(t.Context(), must(curve.Parse(text)), options))
}

func analyse(t testing.TB, text string, request lfunc.Request) *lfunc.Analysis {
	t.Helper()
	a, err := open(t, text, lfunc.Options{}).Analyse(t.Context(), request)
	if err != nil || len(a.Limits) > 0 {
		t.Fatalf("%s: %v, %+v", text, err, a)
	}
	return a
}

func factorAt(t testing.TB, l *lfunc.LFunction, p uint64) lfunc.Factor {
	t.Helper()
	for factor, err := range l.Euler(t.Context(), p, p) {
		return must(factor, err)
	}
	t.Fatalf("no factor at %d", p)
	panic("unreachable")
}

// vector writes coefficients as gp does, without spaces.
func vector(coefficients []*big.Int) string {
	return strings.ReplaceAll(fmt.Sprint(coefficients), " ", ",")
}

func factorList(factors []lfunc.Factor) string {
	var texts []string
	for _, f := range factors {
		texts = append(texts, fmt.Sprintf("[%v,%s]", f.P, vector(f.Coefficients)))
	}
	return "[" + strings.Join(texts, ",") + "]"
}

// checkDigits holds a number to its error estimate, to its last printed digit,
// and to so many digits, counted from the larger of 1 and the size.
func checkDigits(t *testing.T, what string, got lfunc.Number, want string, size float64, digits int) {
	t.Helper()
	exact := must(strconv.ParseFloat(want, 64))
	mantissa, exponent, _ := strings.Cut(got.String(), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	if math.Abs(got.Value-exact) > got.Error ||
		mantissa != "0" && math.Abs(must(strconv.ParseFloat(got.String(), 64))-exact) >
			math.Pow10(power-len(decimals)) ||
		got.Error > max(1, size)*math.Pow10(-digits) {
		t.Errorf("%s = %v (%.17g +- %.1g), want %s to %d digits", what, got, got.Value, got.Error, want, digits)
	}
}

// gp runs a script and returns the cells of the lines that it prints with row(...).
func gp(t testing.TB, script string) [][]string {
	t.Helper()
	return gptest.Table(t, "setrand(1);\n"+script, "-s", "400M", "-D", "nbthreads=1")
}

func times(a, b []*big.Int) []*big.Int {
	z := make([]*big.Int, len(a)+len(b)-1)
	for i := range z {
		z[i] = new(big.Int)
	}
	for i := range a {
		for j := range b {
			z[i+j].Add(z[i+j], new(big.Int).Mul(a[i], b[j]))
		}
	}
	return z
}
