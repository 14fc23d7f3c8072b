package satotate

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

func TestGenus1(t *testing.T) {
	for text, want := range map[string]string{
		// ranks 1 and 3, and torsion of order 16
		"[0,0,1,-1,0]": "SU(2)", "[0,0,1,-7,6]": "SU(2)", "[1,0,0,-1070,7812]": "SU(2)",
		"x^3 - x": "N(U(1))", "x^3 + 1": "N(U(1))", "[0,0,1,-2174420,1234136692]": "N(U(1))", // CM by -4, -3 and -163
	} {
		var tr trial
		g := group(t, 1, want)
		if v := tr.follow(t, Options{Genus: 1}, goodRows(t, parse(t, text), 1<<13), g, text); v.Group != g ||
			v.Exceptional != (want != "SU(2)") {
			t.Errorf("%s: %s", text, v.Summary)
		}
	}
}

func TestGenus2(t *testing.T) {
	for _, c := range []struct{ curve, group, meaning string }{
		{"x^5 - x + 1", "USp(4)", "no endomorphisms but"},
		{"x^6 + x^2 + 1", "G_{3,3}", "points to an elliptic curve"},
		{"y^2 + (x^3 + x + 1)*y = -2*x^5 - 3*x^2 + 2*x - 2", "G_{3,3}", "no elliptic curve is a factor"},
		{"y^2 + (x^3 + x + 1)*y = x^5 + x^4", "E_6", "field of degree 6"},
		{"x^5 + 1", "F_{ac}", "complex multiplication"},
		{"x^5 + 9*x", "J(D_2)", "square of an elliptic curve"},
	} {
		var tr trial
		g := group(t, 2, c.group)
		rows := goodRows(t, parse(t, c.curve), 1<<11)
		v := tr.follow(t, Options{Genus: 2}, rows, g, c.curve)
		if v.Group != g || !strings.Contains(v.Meaning, c.meaning) ||
			!strings.Contains(v.Ranking[1].Difference, v.Ranking[1].Group.name+" predicts") {
			t.Errorf("%s: %s %s %s", c.curve, v.Summary, v.Meaning, v.Ranking[1].Difference)
		}
		// A quadratic twist changes the signs of a1, and none of the evidence.
		random := rand.New(rand.NewPCG(1, 2))
		before := gather(t, Options{Genus: 2}, rows)
		for i := range rows {
			rows[i].A[0] *= 1 - 2*random.Int64N(2)
		}
		if !reflect.DeepEqual(gather(t, Options{Genus: 2}, rows).cells, before.cells) {
			t.Errorf("%s: a twist has other evidence", c.curve)
		}
	}
}

// A threefold is a curve of genus 3, perhaps with a parameter k, and the group of the general one.
type threefold struct {
	curve, identity string
	components      int
}

var threefolds = []threefold{
	{"x^7 + k*x + 1", "USp(6)", 1},
	{"x^7 + k*x^5 + x^3 + 2*x", "U(3)", 2},                     // (x, y) -> (-x, iy)
	{"x^8 + k*x^6 + x^2 + 2", "SU(2)xUSp(4)", 1},               // x -> -x
	{"x^8 + k*x^6 + x^4 + k*x^2 + 1", "SU(2)xSU(2)xSU(2)", 1},  // x -> -x and x -> 1/x
	{"x^7 - 7*x^5 + 14*x^3 - 7*x + k", "SU(2)xSU(2)xSU(2)", 3}, // RM by Q(cos(2 pi/7))
	{"x^7 + k", "U(1)xU(1)xU(1)", 6},                           // CM by Q(zeta_7)
	{"x^8 + k*x^4 + 1", "SU(2)xSU(2)_2", 2},                    // x -> ix and x -> 1/x
	// In these the quotients by those maps have j = 0 or 1728, or are isogenous.
	{"(x^2 - 1)^4 + k", "U(1)xUSp(4)", 2},
	{"(x^2 + 1)^4 + k*x^4", "U(1)xSU(2)xSU(2)", 2},
	{"3*(x^2 + 1)^4 + 16*x^4", "U(1)xU(1)xSU(2)", 4},
	{"x^8 + 6*x^4 + 1", "U(1)xSU(2)_2", 2},
	{"3*x^8 + 10*x^4 + 3", "SU(2)xU(1)_2", 4},
	{"x^8 + 1", "U(1)xU(1)_2", 4},
	{"x^8 + 14*x^4 + 1", "SU(2)_3", 2},
	{"x^7 - x", "U(1)_3", 8},
}

// check fails if a verdict says anything false.
func (c threefold) check(t *testing.T, label string, v Verdict) {
	t.Helper()
	wrong := v.IdentityComponent != "" && (v.IdentityComponent != c.identity || c.components < v.MinComponents ||
		c.components > v.MaxComponents)
	if wrong || v.Group != nil && c.components > 1 || v.Exceptional && c.identity == "USp(6)" {
		t.Errorf("%s has %d components and the identity component %s: %s", label, c.components, c.identity, v.Summary)
	}
}

func TestGenus3(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds")
	}
	for _, c := range threefolds {
		text := strings.ReplaceAll(c.curve, "k", "3")
		s := gather(t, Options{Genus: 3}, nil)
		for i, row := range goodRows(t, parse(t, text), 1<<13) {
			s.Add(row.P, row.A)
			if i%50 == 0 {
				c.check(t, text, s.Identify())
			}
		}
		v := s.Identify()
		c.check(t, text, v)
		if v.Exceptional != (c.identity != "USp(6)") || v.Ranking[0].Group.IdentityComponent() != c.identity {
			t.Errorf("%s: %s", text, v.Summary)
		}
		if c.identity == "USp(6)" && v.Group != Groups(3)[0] || v.IdentityComponent == "" && v.MorePrimes == 0 {
			t.Errorf("%s: %s", text, v.Summary)
		}
	}
}

func TestForecastIsAboutRight(t *testing.T) {
	rows := goodRows(t, parse(t, "x^6 + 2"), 1<<12)
	const seen = 30
	v := gather(t, Options{Genus: 2}, rows[:seen]).Identify()
	if v.Group != nil || !strings.Contains(v.Summary, "Not decided yet, about") {
		t.Fatal(v.Summary)
	}
	needed := 0
	for gather(t, Options{Genus: 2}, rows[:seen+needed]).Identify().Group == nil {
		needed += 5
	}
	if ratio := float64(v.MorePrimes) / float64(needed); ratio < 1./3 || ratio > 3 {
		t.Errorf("%d more primes were forecast, and %d needed", v.MorePrimes, needed)
	}
}

func TestNoNameIsForced(t *testing.T) {
	cm := goodRows(t, parse(t, "x^3 - x"), 1<<14)
	split := goodRows(t, parse(t, "x^6 + x^5 + x - 1"), 1<<11)
	// With every prime of the other component left out, the data are of no group over Q.
	ordinary := gather(t, Options{Genus: 1}, nil)
	for _, row := range cm {
		if row.P%4 == 1 {
			ordinary.Add(row.P, row.A)
		}
	}
	for want, s := range map[string]*Stats{
		"no good prime past 31":    gather(t, Options{Genus: 1}, cm[:10]),
		"residue classes":          gather(t, Options{Genus: 2, Modulus: 4, Residues: []uint64{1}}, split),
		"only a1":                  gather(t, Options{Genus: 3, A1Only: true}, cm),
		"no group of a curve":      ordinary,
		"coefficients cannot tell": gather(t, Options{Genus: 2, A1Only: true}, goodRows(t, parse(t, "x^5 - x"), 1<<12)),
	} {
		if v := s.Identify(); v.Group != nil || !strings.Contains(v.Summary, want) {
			t.Errorf("got %q, want %q", v.Summary, want)
		}
	}
}
