package lfunc_test

// These tests take curves past genus 3.

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

const x046 = "(x^3 + x^2 + 2*x + 1) * (x^3 + 4*x^2 + 4*x + 8) * (x^6 + 5*x^5 + 14*x^4 + 25*x^3 + 28*x^2 + 20*x + 8)"

func TestModularCurvesPastGenus3(t *testing.T) {
	for _, c := range []struct {
		level, genus int64
		equation     string
	}{
		{47, 4, "(x^5 + 4*x^4 + 7*x^3 + 8*x^2 + 4*x + 1) * (x^5 - 5*x^3 - 20*x^2 - 24*x - 19)"},
		{59, 5, "(x^3 + 2*x^2 + 1) * (x^9 + 2*x^8 - 4*x^7 - 21*x^6 - 44*x^5 - 60*x^4 - 61*x^3 - 46*x^2 - 24*x - 11)"},
	}[:scaled(1, 2, 2)] {
		want := gp(t, fmt.Sprintf(`L = concat(lfunmf(mfinit([%d, 2], 0))); `+
			`row(real(vecprod([lfun(f, 1) | f <- L])), real(vecprod([lfun(f, 3/2) | f <- L])), `+
			`round(fold(dirmul, [lfunan(f, 200) | f <- L])))`, c.level))[0]
		a := analyse(t, c.equation, lfunc.Request{At: []complex128{1.5}})
		conductor := new(big.Int).Exp(big.NewInt(c.level), big.NewInt(c.genus), nil)
		if a.ConductorStatus != lfunc.Proved || a.Conductor.Cmp(conductor) != 0 || a.RootNumber != 1 || a.Rank != 0 {
			t.Fatalf("X_0(%d): %+v %v", c.level, a, a.Limits)
		}
		checkDigits(t, "L(1)", a.Leading, want[0], 1, 9)
		checkDigits(t, "L(3/2)", a.Values[0].Re, want[1], 1, 9)
		series := must(open(t, c.equation, lfunc.Options{}).Dirichlet(t.Context(), 200))
		if got := strings.ReplaceAll(fmt.Sprint(series.C[1:]), " ", ","); got != want[2] {
			t.Errorf("X_0(%d): got %s, want %s", c.level, got, want[2])
		}
	}
}

// The Jacobian of y^2 = F(x^2) is isogenous to the product of those of y^2 = F(x) and y^2 = x F(x).
func TestSplitJacobiansAtBadPrimes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	compared := 0
	for compared < scaled(10, 120, 3000) {
		p := []uint64{3, 5, 7}[random.IntN(3)]
		// Each factor is a cluster of roots around those of a polynomial mod p.
		F := fmt.Sprint([]uint64{1, 2, p}[random.IntN(3)])
		for degree, goal := 0, 5+random.IntN(5); degree < goal; {
			d := 1 + random.IntN(3)
			size := min(1+random.IntN(5), (10-degree)/d)
			F += fmt.Sprintf(" * ((X^%d + %d*X^%d + %d)^%d + %d^%d*(X^%d + 1))", d, random.IntN(3), d-1, random.IntN(7),
				size, p, size*random.IntN(3)+random.IntN(4)/3, random.IntN(d))
			degree += d * size
		}
		whole := strings.ReplaceAll(F, "X", "(x^2)")
		if c, err := curve.Parse(whole); err != nil || c.Genus() < 4 {
			continue
		}
		at := func(text string) lfunc.Factor { return factorAt(t, open(t, text, lfunc.Options{}), p) }
		plain := strings.ReplaceAll(F, "X", "x")
		got, first, second := at(whole), at(plain), at("x*"+plain)
		if got.Status != lfunc.Proved || got.Exponent != first.Exponent+second.Exponent ||
			vector(got.Coefficients) != vector(times(first.Coefficients, second.Coefficients)) {
			t.Errorf("%s at %d: got %+v, from %+v and %+v", whole, p, got, first, second)
		}
		compared++
	}
}

// X_0(46) has the newform of level 46 once, and those of level 23 twice.
func TestSuppliedFactorPastGenus3(t *testing.T) {
	if f := factorAt(t, open(t, x046, lfunc.Options{}), 2); f.Status != lfunc.Unknown || f.Limit == nil {
		t.Errorf("got %+v", f)
	}
	var factor []*big.Int
	for _, text := range gp(t, `T = mfheckemat(mfinit([23, 2], 0), 2); U = mfheckemat(mfinit([46, 2], 0), 2); `+
		`foreach(Vecrev(matdet(1 - T*x + 2*x^2)^2 * matdet(1 - U*x)), c, row(c))`) {
		factor = append(factor, big.NewInt(must(strconv.ParseInt(text[0], 10, 64))))
	}
	l := open(t, x046, lfunc.Options{Factors: map[uint64][]*big.Int{2: factor}})
	a := must(l.Analyse(t.Context(), lfunc.Request{}))
	if a.ConductorStatus != lfunc.Fitted || a.Conductor.Int64() != 46*23*23*23*23 || a.Factors[0].Status != lfunc.Supplied {
		t.Errorf("got %+v, %v", a, a.Limits)
	}
}

// The curve with u = x^2 + x covers the one with u = x, so its factor is a multiple.
func TestNodesAtTwoPastGenus3(t *testing.T) {
	for _, text := range []string{
		"y^2 + (u^3 + u + 1)*y = 2*u^5 + 2",                          // two lines that Frobenius keeps
		"y^2 + (u^3 + u + 1)*y = (u^3 + u + 1)^2 + 2*u",              // two lines that it swaps
		"y^2 + (u^3 + u^2 + u)*y = u^5 + u^2 + 2",                    // some nodes
		"y^2 + (u^5 + u^2 + u)*y = u^10 + u^7 + u^5 + u^3 + 2*u + 2", // genus 9
	} {
		at := func(u string) lfunc.Factor {
			return factorAt(t, open(t, strings.ReplaceAll(text, "u", u), lfunc.Options{}), 2)
		}
		cover, quotient := at("(x^2 + x)"), at("x")
		if cover.Status != lfunc.Proved || cover.Exponent != 2*quotient.Exponent+(len(cover.Coefficients)+1)%2 {
			t.Errorf("%s: got %+v over %+v", text, cover, quotient)
		}
		script := fmt.Sprintf("row(Polrev(%s) %% Polrev(%s))", vector(cover.Coefficients), vector(quotient.Coefficients))
		if remainder := gp(t, script)[0][0]; remainder != "0" {
			t.Errorf("%s leaves %s", script, remainder)
		}
	}
}

// At 5 the reduction has a component of genus 4 over F_25, and at 47 one over a field that is too large.
func TestUnknownOddFactor(t *testing.T) {
	const text = "((x^2 + 2)^9 + 5^18) * x"
	if f := factorAt(t, open(t, text, lfunc.Options{}), 5); f.Status != lfunc.Proved || f.Reduction != lfunc.AlmostGood {
		t.Errorf("got %+v", f)
	}
	l := open(t, strings.Replace(text, "5^", "47^", 1), lfunc.Options{})
	series := must(l.Dirichlet(t.Context(), 3*47))
	if f := factorAt(t, l, 47); f.Status != lfunc.Unknown || f.Limit == nil || series.Known(3*47) || !series.Known(45) {
		t.Errorf("got %+v and %+v", f, series)
	}
}
