package lfunc_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

const (
	quintic = "x^5 - x + 1"    // of conductor 2^4 * 19 * 151
	distant = "x^7 - x + 1111" // of a conductor past 10^24
)

func integers(a ...int64) (all []*big.Int) {
	for _, n := range a {
		all = append(all, big.NewInt(n))
	}
	return all
}

// nearlySmooth picks discriminants that leave hope of a small conductor.
func nearlySmooth(n *big.Int) bool {
	smooth := new(big.Int).Exp(big.NewInt(2*3*5*7), big.NewInt(60), nil)
	return smooth.Quo(n, smooth.GCD(nil, nil, smooth, n)).BitLen() < 12
}

// A wrong factor or exponent at any small prime would break the functional equation.
func TestRandomCurvesSatisfyTheFunctionalEquation(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for held, want := 0, scaled(1, 16, 200); held < want; {
		g := 2 + held%2
		list := func(n int) (a []*big.Rat) {
			for range n {
				a = append(a, big.NewRat([]int64{0, 0, 0, 0, 0, 1, -1, 1, -1, 2, 3}[random.IntN(11)], 1))
			}
			return a
		}
		c, err := curve.New(list(2*g+3), list(g+2))
		if err != nil || c.Genus() != g || !nearlySmooth(c.Discriminant().Num()) {
			continue
		}
		a := must(open(t, c.String(), lfunc.Options{Seconds: 0.03}).Analyse(t.Context(), lfunc.Request{}))
		if a.RootNumber != 0 {
			held++
		} else if !strings.Contains(a.Limits[0].Message, "coefficients") && !a.Limits[0].Unfactored {
			t.Fatalf("%v: %v", c, a.Limits[0])
		}
	}
}

func TestSieveAgreesWithTheEulerProduct(t *testing.T) {
	const n = 700
	for _, text := range []string{"[1,0,1,4,-6]", quintic, "y^2 + (x^4+x)*y = x^7+3*x^6+5*x^5+8*x^4+8*x^3+5*x^2+2*x"} {
		l := open(t, text, lfunc.Options{})
		short := must(l.Dirichlet(t.Context(), 30)).C
		c := must(l.Dirichlet(t.Context(), n)).C
		if fmt.Sprint(short) != fmt.Sprint(c[:31]) {
			t.Errorf("%s: %v does not start with %v", text, c[:31], short)
		}
		// Multiplying by every factor must leave the series 1.
		for factor, err := range l.Euler(t.Context(), 2, n) {
			p := int(must(factor, err).P.Int64())
			for m := n; m > 0; m-- {
				for k, q := 1, p; k < len(factor.Coefficients) && m%q == 0; k, q = k+1, q*p {
					c[m] += factor.Coefficients[k].Int64() * c[m/q]
				}
			}
		}
		if got := strings.TrimRight(fmt.Sprint(c[1:]), " 0]"); got != "[1" {
			t.Errorf("%s: the product is %s", text, got)
		}
	}
}

func TestAlmostGoodAtTwo(t *testing.T) {
	// The stable fibre is two copies of y^2 + y = x^3, one near x = 0 and one near infinity.
	f := factorAt(t, open(t, "y^2 + y = 16*x^6 + x^3", lfunc.Options{}), 2)
	if got := fmt.Sprint(f.Reduction, " ", f.Status, f.Coefficients, f.Exponent); got !=
		"almost good fitted[1 0 4 0 4] 0" {
		t.Error(got)
	}
}

func TestBeyondReach(t *testing.T) {
	l := open(t, distant, lfunc.Options{})
	series := must(l.Dirichlet(t.Context(), 4))
	if series.Known(2) || !series.Known(3) || series.C[3] != -3 || series.Limit == nil {
		t.Errorf("got %+v", series)
	}
	a := must(l.Analyse(t.Context(), lfunc.Request{At: []complex128{6}, Zeros: 1}))
	if a.Conductor != nil || a.RootNumber != 0 || a.Values != nil || len(a.Limits) != 1 ||
		a.Factors[0].Status != lfunc.Unknown || a.Factors[1].Status != lfunc.Proved {
		t.Errorf("got %+v", a)
	}
	l = open(t, distant, lfunc.Options{Factors: map[uint64][]*big.Int{2: integers(1, -1)}})
	series = must(l.Dirichlet(t.Context(), 6))
	if series.Two != lfunc.Supplied || series.C[6] != -3 {
		t.Errorf("got %+v", series)
	}
}

func TestSeriesAloneServesFarToTheRight(t *testing.T) {
	request := lfunc.Request{At: []complex128{5 + 2i, 1}, Derivatives: 1}
	got := must(open(t, "[0,0,1,-7,6]", lfunc.Options{Seconds: 1e-9}).Analyse(t.Context(), request))
	if got.RootNumber != 0 || got.ConductorStatus != lfunc.Proved || len(got.Values) != 2 ||
		got.Limits[0].Seconds == 0 {
		t.Fatalf("got %+v", got)
	}
	for i, want := range analyse(t, "[0,0,1,-7,6]", request).Values[:2] {
		checkDigits(t, "re", got.Values[i].Re, fmt.Sprint(want.Re.Value), 1, 10)
		checkDigits(t, "im", got.Values[i].Im, fmt.Sprint(want.Im.Value), 1, 10)
	}
}

func TestUnfactoredDiscriminant(t *testing.T) {
	const p, q = "(2^89-1)", "(2^107-1)"
	// The twist is bad at both primes, though it starts like the series of conductor 36.
	twist := "y^2 = x^3 + (" + p + "*" + q + ")^3"
	options := lfunc.Options{Seconds: 0.05}
	if a := must(open(t, twist, options).Analyse(t.Context(), lfunc.Request{})); a.Conductor != nil ||
		!a.Limits[0].Unfactored {
		t.Errorf("got %+v", a)
	}
	options.Divisors = []*big.Int{new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 89), big.NewInt(1))}
	if a := must(open(t, twist, options).Analyse(t.Context(), lfunc.Request{})); a.ConductorStatus != lfunc.Proved ||
		len(a.Factors) != 4 {
		t.Errorf("got %+v", a)
	}
	// This curve only seems to be.
	scaled := "y^2 = x^3 + (" + p + "*" + q + ")^6"
	if a := must(open(t, scaled, lfunc.Options{Conductor: big.NewInt(36)}).Analyse(t.Context(),
		lfunc.Request{})); a.RootNumber != 1 || a.ConductorStatus != lfunc.Supplied {
		t.Errorf("got %+v", a)
	}
}

func TestRefusals(t *testing.T) {
	factor := func(p uint64, a ...int64) lfunc.Options {
		return lfunc.Options{Factors: map[uint64][]*big.Int{p: integers(a...)}}
	}
	for _, test := range []struct {
		options lfunc.Options
		request lfunc.Request
		want    string
	}{
		{options: factor(2, 1)},
		{options: factor(3, 1, 3, 7, 9, 9)},
		{options: lfunc.Options{Conductor: big.NewInt(45904)}},
		{options: factor(2, 1, 1), want: "holds with the factor [1]"},
		{options: factor(2, 1, 7), want: "no curve of genus 2"},
		{options: factor(19, 1), want: "proved to be [1 4 22 19]"},
		{options: factor(4, 1), want: "not prime"},
		{options: lfunc.Options{Conductor: big.NewInt(45904 * 2)}, want: "does not hold"},
		{options: lfunc.Options{Conductor: big.NewInt(45904 / 19)}, want: "does not hold"},
		{options: lfunc.Options{Conductor: big.NewInt(45904 * 3)}, want: "proved to be 0"},
		{options: lfunc.Options{Conductor: new(big.Int)}, want: "positive"},
		{request: lfunc.Request{At: []complex128{1 + 2000i}}, want: "past the limits"},
		{request: lfunc.Request{Zeros: -1}, want: "from 0 to 1000"},
	} {
		l, err := lfunc.New(t.Context(), must(curve.Parse(quintic)), test.options)
		if err == nil {
			_, err = l.Analyse(t.Context(), test.request)
		}
		if _, refused := errors.AsType[*lfunc.InputError](err); refused != (test.want != "") ||
			!strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}

func TestCancelledWorkLeavesNoTrace(t *testing.T) {
	l := open(t, quintic, lfunc.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := l.Analyse(ctx, lfunc.Request{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if a := must(l.Analyse(t.Context(), lfunc.Request{})); fmt.Sprint(a.Conductor) != "45904" {
		t.Errorf("got %+v", a)
	}
}

func TestNumberString(t *testing.T) {
	for x, want := range map[lfunc.Number]string{
		{Value: 0.25384186085591, Error: 1e-16}: "0.253841860856",
		{Value: -12.3456789, Error: 3e-4}:       "-12.346",
		{Value: -12.3456789, Error: 6e-4}:       "-12.35",
		{Value: 1.23456e15, Error: 1e12}:        "1.23e15",
		{Value: 1.5e-9, Error: 1e-11}:           "1.5e-09",
		{Value: 2e-15, Error: 3e-15}:            "0",
		{Value: 0, Error: 0}:                    "0",
	} {
		if x.String() != want {
			t.Errorf("%g +- %g prints as %v, want %s", x.Value, x.Error, x, want)
		}
	}
}

// Mod 2 each equation is two lines, which meet at a point of degree 3 and at one of degree 1. In the first that
// point is at infinity, and the lines have degree 4.
func TestTwoLinesAtTwo(t *testing.T) {
	for _, text := range []string{"[2*x^5 + 2, 2*x^4 + x^3 + x + 1]", "[2*x^8 + 2*x^3, x^4 + x^3 + x + 2]"} {
		if f := factorAt(t, open(t, text, lfunc.Options{}), 2); vector(f.Coefficients) != "[1,0,0,-1]" {
			t.Errorf("%s: got %+v", text, f)
		}
	}
}
