package engine_test

// These tests take curves past genus 3.

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
)

const (
	x047 = "y^2 = (x^5 + 4*x^4 + 7*x^3 + 8*x^2 + 4*x + 1) * (x^5 - 5*x^3 - 20*x^2 - 24*x - 19)"
	x059 = "y^2 = (x^3 + 2*x^2 + 1) * (x^9 + 2*x^8 - 4*x^7 - 21*x^6 - 44*x^5 - 60*x^4 - 61*x^3 - 46*x^2 - 24*x - 11)"
)

// curveOfDegree returns a random curve with small coefficients.
func curveOfDegree(random *rand.Rand, degree, degreeOfH int) *curve.Curve {
	polynomial := func(degree int) (c []*big.Rat) {
		for range degree {
			c = append(c, big.NewRat(random.Int64N(19)-9, 1))
		}
		return append(c, big.NewRat(1+random.Int64N(3), 1))
	}
	for {
		var h []*big.Rat
		if degreeOfH >= 0 {
			h = polynomial(degreeOfH)
		}
		if c, err := curve.New(polynomial(degree), h); err == nil {
			return c
		}
	}
}

func TestHigherGenusAgainstPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	var script string
	var rows []engine.Row
	for degree := 9; degree <= 22; degree++ {
		g := (degree - 1) / 2
		if testing.Short() && degree%4 != 1 {
			continue
		}
		c := curveOfDegree(random, degree, []int{g, -1, g + 1 - degree%2}[degree%3])
		to := uint64(5)
		if g < 6 {
			to = 13
		}
		for _, row := range allRows(t, engine.Job{Curve: c, To: to}) {
			if row.Omitted == 0 {
				script += pariOf(engine.SmoothModel(c, row.P), row.P, "a")
				rows = append(rows, row)
			}
		}
	}
	if !slices.ContainsFunc(rows, func(row engine.Row) bool { return row.P == 2 }) {
		t.Error("no curve was good at 2")
	}
	compareWithPARI(t, script, rows)
}

func TestHigherGenusOverFiniteFields(t *testing.T) {
	var script string
	var rows []engine.Row
	for _, c := range []struct {
		equation  string
		p, degree int
	}{
		{"y^2 = x^9 + x + 1", 23, 1}, {"y^2 = 2*x^12 + x^5 + 1", 7, 1}, {"y^2 = x^9 + 2*x^2 + 1", 5, 2},
		{"y^2 + y = x^11 + x^3", 2, 1}, {"y^2 + y = x^9 + x^5 + 1", 2, 2}, {"y^2 = x^21 + x + 1", 3, 1},
	} {
		over := anyCurve(t, fmt.Sprintf("%s over GF(%d^%d)", c.equation, c.p, c.degree))
		rows = append(rows, allRows(t, engine.Job{Curve: over})...)
		script += pariOf(over, uint64(c.p), fmt.Sprintf("lift(ffinit(%d, %d, a))", c.p, c.degree))
	}
	compareWithPARI(t, script, rows)
}

// pariHecke finds the operator T_p on the cusp forms of level N, from its traces against the first few operators.
const pariHecke = `hecke = ((N, p) -> my(mf = mfinit([N, 2], 1), g = mfdim(mf), t = mftraceform([N, 2], 1), ` +
	`T = vector(g, n, mfheckemat(mf, n)), pairing = matrix(g, g, i, j, trace(T[i]*T[j]))); ` +
	`if(p < 9, mfheckemat(mf, p), T * matsolve(pairing, vectorv(g, n, mfcoef(t, n*p)))));` + "\n"

// The L-polynomial of X_0(N) is the determinant of 1 - T_p T + p T^2.
func TestModularCurves(t *testing.T) {
	script := pariHecke
	var rows []engine.Row
	for _, c := range []struct {
		level    uint64
		equation string
		past2e20 string // what charpoly(hecke(N, 1048583)) gives, in many seconds
	}{
		{47, x047, "x^4 + 356*x^3 - 1117988*x^2 - 555880304*x + 14311687248"},
		{59, x059, "x^5 - 2098*x^4 + 757056*x^3 + 368615339*x^2 - 181845017603*x + 18127146016649"},
	} {
		for _, span := range [][2]uint64{{0, 70}, {32771, 32771}, {1048583, 1048583}} {
			if testing.Short() && span[0] > 1<<20 {
				continue
			}
			for _, row := range allRows(t, engine.Job{Curve: anyCurve(t, c.equation), From: span[0], To: span[1]}) {
				if (row.P == c.level) != (row.Omitted != 0) {
					t.Errorf("X_0(%d) at %d: %v", c.level, row.P, row)
				}
				polynomial := fmt.Sprintf("charpoly(hecke(%d, %d))", c.level, row.P)
				if row.P > 1<<20 {
					polynomial = c.past2e20
				}
				if row.Omitted == 0 {
					script += fmt.Sprintf("print(Vec(polresultant(%s, y^2 - x*y + %d))[2..%d], [])\n",
						polynomial, row.P, row.A.Len()+1)
					rows = append(rows, row)
				}
			}
		}
	}
	compareWithPARI(t, strings.Replace(script, "\n", " ", 1), rows)
}

// The Jacobian of y^2 = F(x^2) has the quotients y^2 = F(x) and y^2 = x F(x).
func TestSplitJacobiansPastGenus3(t *testing.T) {
	for F, p := range map[string]uint64{
		"X^5 + 3*X^2 - X + 7": 1<<20 + 7, "2*X^6 + X^3 - 5*X + 1": 1<<16 + 1, "X^7 - X^4 + 2*X + 3": 4099,
	} {
		if testing.Short() && p > 1<<20 {
			continue
		}
		at := func(text string) []*big.Int {
			return allRows(t, engine.Job{Curve: anyCurve(t, text), From: p, To: p})[0].Poly().Coefficients()
		}
		plain := strings.ReplaceAll(F, "X", "x")
		first, second := at(plain), at("x*("+plain+")")
		for k, got := range at(strings.ReplaceAll(F, "X", "(x^2)")) {
			want := new(big.Int)
			for i := max(0, k-len(second)+1); i <= min(k, len(first)-1); i++ {
				want.Add(want, new(big.Int).Mul(first[i], second[k-i]))
			}
			if got.Cmp(want) != 0 {
				t.Errorf("%s at %d: a%d is %v, want %v", F, p, k, got, want)
			}
		}
	}
}

func TestA1AgreesPastGenus3(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 2))
	for _, degree := range []int{9, 10, 13, 22} {
		job := engine.Job{Curve: curveOfDegree(random, degree, degree%2*4-1), To: 1750, A1Only: true, Method: engine.Count}
		want := allRows(t, job)
		for _, job.Method = range []engine.Method{engine.Auto, engine.Padic, engine.Forest, engine.Group} {
			if !slices.Equal(allRows(t, job), want) {
				t.Errorf("%v: %s differs from counting", job.Curve, job.Method)
			}
		}
		for i, row := range allRows(t, engine.Job{Curve: job.Curve, To: 12}) {
			if row.Omitted != want[i].Omitted || row.Omitted == 0 && row.A.Big()[0].Cmp(want[i].A.Big()[0]) != 0 {
				t.Errorf("%v: got %v, and for a1 alone %v", job.Curve, row, want[i])
			}
		}
	}
}

func TestRefusalsPastGenus3(t *testing.T) {
	c := anyCurve(t, "x^9 + 1")
	for want, job := range map[string]engine.Job{
		"a1 alone goes further": {Curve: c, To: 1<<26 + 1},
		"which is 2^28":         {Curve: c, To: 1<<28 + 1, A1Only: true},
		"which is 2^22":         {Curve: anyCurve(t, "x^22 + 1"), To: 1 << 23},
		"only in genus 1, 2":    {Curve: c, To: 10, Groups: true},
	} {
		if err := engine.Check(job); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, err := range engine.LPolys(t.Context(), engine.Job{Curve: c, To: 10}, 1) {
		if _, refused := errors.AsType[*engine.JobError](err); !refused {
			t.Errorf("an LPoly has no room for genus 4, but the error is %v", err)
		}
	}
	for _, text := range []string{"y^2 = x^9 + a over GF(9)", "y^2 = x^9 + sqrt(5)"} {
		if _, err := curve.ParseAny(text); err == nil || !strings.Contains(err.Error(), "past genus 3") {
			t.Errorf("%s: %v", text, err)
		}
	}
}
