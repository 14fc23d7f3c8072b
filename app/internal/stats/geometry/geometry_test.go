package geometry_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/input/gallery"
	"lseries/app/internal/oracle/gptest"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/stats/geometry"
	"lseries/engine"
	"lseries/engine/curve"
)

func parse(t *testing.T, text string) (*curve.Curve, geometry.Equation) {
	t.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	f, h := c.Coefficients()
	return c, geometry.Equation{Genus: c.Genus(), F: f, H: h}
}

func TestCountsAgreeWithTheEngine(t *testing.T) {
	texts := []string{"y^2 = 3*x^6 + x/5 + 1", "y^2 + x*y = 7*x^3 - 2"}
	for _, e := range gallery.Examples {
		texts = append(texts, e.Curve)
	}
	for _, text := range texts {
		c, equation := parse(t, text)
		for row, err := range compute.Rows(context.Background(), engine.Job{Curve: c, To: 60}, 1) {
			if err != nil {
				t.Fatal(err)
			}
			p := big.NewInt(int64(row.P))
			r := equation.Reduce(int(row.P))
			if r == nil || new(big.Int).Mod(c.Discriminant().Num(), p).Sign() == 0 {
				continue
			}
			if want := int64(row.P) + 1 + row.A(1); int64(r.Count()) != want || len(r.Singular) > 0 {
				t.Errorf("%s mod %d has %d points, of which %v are singular; want %d", text, p, r.Count(), r.Singular, want)
			}
		}
	}
}

func TestEquationsThatDoNotReduceWell(t *testing.T) {
	_, fraction := parse(t, "y^2 = x^3 + x/5 + 1")
	if fraction.Reduce(5) != nil {
		t.Error("1/5 has a residue mod 5")
	}
	_, node := parse(t, "y^2 = x^3 + x^2 + 7")
	if r := node.Reduce(7); !slices.Equal(r.Singular, []geometry.Point{{}}) || r.HasGroupLaw() {
		t.Errorf("the singular points are %v, want the origin and no group law", r.Singular)
	}
	_, quartic := parse(t, "y^2 = x^4 + x + 1")
	if quartic.Reduce(7).HasGroupLaw() {
		t.Error("a quartic has a chord and tangent law")
	}
}

func TestSumsAndOrdersAgreeWithPARI(t *testing.T) {
	_, equation := parse(t, "y^2 + x*y + 3*y = x^3 + 2*x^2 + 4*x + 5")
	var script strings.Builder
	var got []string
	vector := strings.NewReplacer("(", "[", ")", "]", ",", ", ", "O", "[0]")
	for _, p := range []int{2, 3, 5, 13, 23} {
		r := equation.Reduce(p)
		if !r.HasGroupLaw() {
			continue
		}
		fmt.Fprintf(&script, "E = ellinit([1,2,3,4,5], %d);\n", p)
		for _, a := range r.Points {
			fmt.Fprintf(&script, "print(ellorder(E, %s))\n", vector.Replace(a.String()))
			got = append(got, fmt.Sprint(len(r.Multiples(a))))
			for _, b := range r.Points {
				fmt.Fprintf(&script, "print(lift(elladd(E, %s * Mod(1, %d), %s * Mod(1, %[2]d))))\n",
					vector.Replace(a.String()), p, vector.Replace(b.String()))
				got = append(got, vector.Replace(r.Chord(a, b).Sum.String()))
			}
		}
	}
	if want := gptest.Lines(t, script.String(), len(got)); len(got) < 100 || !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestGroupLawOfACubicThatIsNotMonic(t *testing.T) {
	_, equation := parse(t, "y^2 + x*y = 7*x^3 + 3*x^2 - 2")
	r := equation.Reduce(geometry.MaxPrime)
	for _, a := range r.Points {
		multiples := r.Multiples(a)
		if r.Count()%len(multiples) != 0 || len(multiples) > 2 && !slices.Contains(r.Points, multiples[1]) {
			t.Fatalf("%v has the multiples %v among %d points", a, multiples, r.Count())
		}
	}
}

func TestRealPoints(t *testing.T) {
	for _, c := range []struct {
		text            string
		ovals, branches int
	}{
		{"y^2 + y = x^3 - x", 1, 1},
		{"y^2 = x^3 + 1", 0, 1},
		{"y^2 = x^3 + 314159*x + 271828", 0, 1},
		{"y^2 = (x - 1000)^3 - (x - 1000)", 1, 1},
		{"y^2 = -x^4 - 1", 0, 0},
		{"y^2 = 1 - x^4", 1, 0},
		{"y^2 = x^6 + 1", 0, 2},
		{"y^2 + (x^3 + x + 1)*y = x^5 + x^4", 0, 2},
		{"y^2 = x*(x^2 - 1)*(x^2 - 4)*(x^2 - 9)", 3, 1},
	} {
		_, equation := parse(t, c.text)
		l, ok := equation.Real()
		if !ok || l.Ovals != c.ovals || l.Branches != c.branches {
			t.Errorf("%s has %d ovals and %d branches (%t), want %d and %d", c.text, l.Ovals, l.Branches, ok, c.ovals,
				c.branches)
		}
		for _, point := range slices.Concat(l.Arcs...) {
			x, y := point[0], point[1]
			gap := y*y + value(equation.H, x)*y - value(equation.F, x)
			if size := l.Top - l.Bottom; math.Abs(gap) > 1e-6*(size*size+y*y) {
				t.Fatalf("%v is not on %s", point, c.text)
			}
		}
	}
	for _, text := range []string{"y^2 = x^3 + 10^400", "y^2 = (x - 10^9)^3 + 1"} {
		_, equation := parse(t, text)
		if _, ok := equation.Real(); ok {
			t.Errorf("%s is drawn", text)
		}
	}
}

func value(a []*big.Rat, x float64) (sum float64) {
	for _, c := range slices.Backward(a) {
		term, _ := c.Float64()
		sum = sum*x + term
	}
	return sum
}
