package reproduce

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"lseries/app/internal/input/gallery"
	"lseries/app/internal/oracle/gptest"
	"lseries/app/internal/oracle/sagetest"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
)

// An example is the code of one row, with the ascending coefficients that it should give.
type example struct {
	code Code
	want string
}

// examples returns those of the good primes in a range.
func examples(t *testing.T, from, to uint64, texts ...string) (all []example) {
	t.Helper()
	for _, text := range texts {
		c, err := curve.ParseAny(text)
		if err != nil {
			t.Fatal(err)
		}
		for row, err := range compute.Rows(context.Background(), engine.Job{Curve: c, From: from, To: to}, 1) {
			if err != nil {
				t.Fatal(err)
			}
			if !row.Bad {
				want := row.Poly().Coefficients()
				all = append(all, example{code: AtPrime(c, compute.PrimeOf(c, row)), want: fmt.Sprint(want)})
			}
		}
	}
	if len(all) == 0 {
		t.Fatalf("there is no good prime from %d to %d", from, to)
	}
	return all
}

// smallPrimes has equations of every shape, many of which are singular at a good prime.
func smallPrimes(t *testing.T) []example {
	texts := []string{
		"y^2 = 3*x^3 - x/2 + 5/7", "y^2 + x^2*y = x^3 + x + 1", "y^2 = 5*x^4 + x + 3", "y^2 = x^3 + 729*x + 19683",
		"y^2 = 9*x^5 + 9*x + 9", "y^2 = x^5/25 + x + 1", "y^2 = 3*x^6 + x^5 + 2", "y^2 = 4*x^5 + 1",
		"y^2 + y/3 = x^5/9 + x/9", "y^2 + y = x^7 + x", "y^2 + (x^4 + x + 1)*y = x^8 + x^3", "y^2 = 16*x^7 + 4",
		"y^2 = 7*x^8 + x^7 - 1", "y^2 + (x^3 + 1)*y = -x^6/4 + x^5 + 1", "y^2 + 3*x^3*y = x^5 + x + 1",
		// These need a change of x: a scaling, a translation, or a move of infinity.
		"y^2 = x^5 + 59049", "y^2 = (x - 1)^5 + 59049", "y^2 = 59049*x^6 + x", "y^2 = 7^6*x^6 + 7*x + 1",
		"y^2 = (x + 2)^8 + 5^7*(x + 2) + 5^8", "y^2 + y = 32*x^5", "y^2 + 16*y = 2*(x + 1)^7", "y^2 = x^7/3^7 + 1",
		"[1,-1-a,a,0,0]/(a^2-a-1)", "[x^5+a*x,x^2+a]/(a^3-a-1)", "[a*x^4+x+1,x^2+1]/(a^2-a+1)", "[x^7+a,1]/(a^2+a+1)",
		"y^2 + (x^2 + 1)*y = x^13 + x", "y^2 = x^22 + x + 3 mod 7", "y^2 + y = x^9 over GF(4)",
		"y^2 = x^6 + a*x + 1 over GF(5^3)", "y^2 + y = x^5 over GF(8)", "y^2 = x^3 + 1 over GF(7^30)", "2x^4 + x + 1 mod 7",
	}
	for _, e := range gallery.Examples {
		texts = append(texts, e.Curve)
	}
	return examples(t, 2, 20, texts...)
}

// largerPrimes lie on both sides of largeStackFrom.
func largerPrimes(t *testing.T) []example {
	texts := []string{
		"x^3 - x + 1", "x^5 - x + 1", "x^6 - x + 1", "x^7 - x + 1", "x^8 - x + 1", "y^2 + (x^4 + 1)*y = x^7 + x",
	}
	below := examples(t, largeStackFrom-1, largeStackFrom, texts...)
	return append(below, examples(t, 701, 701, texts...)...)
}

// printing returns the code with its last line put in the place of the %s of a layout.
func printing(code, layout string) string {
	last := strings.LastIndex(code, "\n") + 1
	return code[:last] + fmt.Sprintf(layout, code[last:]) + "\n"
}

func checkPARI(t *testing.T, all []example) {
	t.Helper()
	var script strings.Builder
	for _, e := range all {
		script.WriteString(printing(e.code.PARI, "print(Vecrev(%s))"))
	}
	for i, got := range gptest.LinesWithDefaults(t, script.String(), len(all)) {
		if strings.ReplaceAll(got, ",", "") != all[i].want {
			t.Errorf("%s\ngives %s, want %s", all[i].code.PARI, got, all[i].want)
		}
	}
}

func TestPARIReproducesEveryGoodPrime(t *testing.T) { checkPARI(t, smallPrimes(t)) }

// Each example has a gp of its own, so that none inherits a larger stack.
func TestPARIHasStackEnough(t *testing.T) {
	for _, e := range largerPrimes(t) {
		checkPARI(t, []example{e})
	}
}

func TestSageReproducesEveryGoodPrime(t *testing.T) {
	sagetest.Require(t)
	all := append(smallPrimes(t), largerPrimes(t)...)
	var script strings.Builder
	for _, e := range all {
		script.WriteString(printing(e.code.Sage, "print(list(%s))"))
	}
	for i, got := range sagetest.Lines(t, script.String(), len(all)) {
		if strings.ReplaceAll(got, ",", "") != all[i].want {
			t.Errorf("%s\ngives %s, want %s", all[i].code.Sage, got, all[i].want)
		}
	}
}

func TestSmoothEquationIsKept(t *testing.T) {
	code := examples(t, 13, 13, "y^2 + x*y = 3*x^5 - 100")[0].code
	if want := "C = Mod(1, 13)*[3*x^5 - 100, x];\n"; !strings.HasPrefix(code.PARI, want) {
		t.Errorf("got %s, which should start with %s", code.PARI, want)
	}
}

func TestCodeIsReadAsItsRow(t *testing.T) {
	for i, e := range append(smallPrimes(t), examples(t, 1<<16, 1<<16+1, "x^5 - x + 1", "[0,0,1,-1,0]")...) {
		for _, code := range []string{e.code.Sage, e.code.Magma, e.code.PARI} {
			c, err := curve.ParseAny(code)
			if err != nil || c.Field().Characteristic == 0 {
				t.Fatalf("%s\nis read as %v, %v", code, c, err)
			}
			for row, err := range compute.Rows(t.Context(), engine.Job{Curve: c}, 1) {
				if got := fmt.Sprint(row.Poly().Coefficients()); err != nil || got != e.want {
					t.Errorf("example %d, %s\ngives %s, %v; want %s", i, code, got, err, e.want)
				}
			}
		}
	}
}
