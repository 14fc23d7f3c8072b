package weil

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lseries/engine/internal/gptest"
)

// samples gives polynomials with real traces, split and not, with repeated roots, and at the limits.
func samples() []Poly {
	list := []Poly{New(5, 0, -10), New(7, 2, -7, -28), New(7, 7, 21, 49), New(2, 0, 0)}
	random := rand.New(rand.NewPCG(1, 2))
	for genus, primes := range [][]int64{
		1: {2, 101, 1<<44 + 7}, 2: {2, 3, 101, 1<<32 - 5}, 3: {2, 3, 101, 1<<30 - 35},
	} {
		for _, p := range primes {
			edge := int64(2 * math.Sqrt(float64(p)))
			for range 40 {
				var t [3]int64
				for i := range genus {
					t[i] = []int64{
						edge, -edge, t[0], random.Int64N(2*edge+1) - edge, random.Int64N(2*edge+1) - edge,
					}[random.IntN(5)]
				}
				a1 := t[0] + t[1] + t[2]
				a := []int64{a1, t[0]*t[1] + t[0]*t[2] + t[1]*t[2] + int64(genus)*p, t[0]*t[1]*t[2] + 2*p*a1}[:genus]
				list = append(list, New(uint64(p), a...))
				// Well separated roots stay real, and in range, under a small change.
				gap := min(abs(t[0]-t[1]), abs(t[0]-t[2]), abs(t[1]-t[2]), edge-max(abs(t[0]), abs(t[1]), abs(t[2])))
				if genus > 1 && gap > 2 {
					a[genus-1]++
					list = append(list, New(uint64(p), a...))
				}
			}
		}
	}
	return list
}

// higherGenera gives two polynomials of curves, and products of polynomials at one prime.
func higherGenera() []Poly {
	list := []Poly{New(3, 0, 1, 2, 2, 0), New(53, -10, 243, -2043, 24683, -160451), New(2, 0, 0, 0, 0).Extend(8)}
	random := rand.New(rand.NewPCG(3, 4))
	all := samples()
	for len(list) < 80 {
		l := all[random.IntN(len(all))]
		other := all[random.IntN(len(all))]
		for range random.IntN(4) {
			if g := len(l.a) + len(other.a); other.q.Cmp(l.q) == 0 && g <= 10 {
				product := slices.Repeat([]*big.Int{new(big.Int)}, 2*g+1)
				for i, a := range l.Coefficients() {
					for j, b := range other.Coefficients() {
						product[i+j] = sum(product[i+j], times(a, b))
					}
				}
				l = NewBig(l.q, product[1:g+1]...)
			}
		}
		if len(l.a) > 3 {
			list = append(list, l)
		}
	}
	return list
}

func abs(n int64) int64 { return max(n, -n) }

func inGP(c []*big.Int) string { return "Polrev(" + strings.ReplaceAll(fmt.Sprint(c), " ", ",") + ")" }

func TestAgainstPARI(t *testing.T) {
	list := samples()
	for i := 0; i < len(samples()); i += 5 {
		list = append(list, list[i].Extend(2), list[i].Extend(12))
	}
	list = append(list, higherGenera()...)
	var script []string
	for _, l := range list {
		var factors []string
		for _, f := range l.Factors() {
			factors = append(factors, fmt.Sprintf("[%s,%d]", inGP(f.Coefficients), f.Exponent))
		}
		script = append(script, fmt.Sprintf(`L = %s; p = %d; F = [%s]; A = %s; `, inGP(l.Coefficients()),
			l.q, strings.Join(factors, ","), strings.ReplaceAll(fmt.Sprint(l.Angles()), " ", ","))+
			`R = vecsort([abs(arg(z)) | z <- polroots(subst(L, x, x/sqrtint(p)))]); `+
			`print(vecprod([f[1]^f[2] | f <- F]) == L && #F == #factor(L)~, " ", `+
			`normlp(vector(#A, i, A[i] - R[2*i])) < 1e-6, " ", `+
			`subst(L, x, 1), " ", vector(4, k, p^k + 1 - polsym(polrecip(L), 4)[k + 1]))`)
	}
	for i, got := range gptest.Lines(t, strings.Join(script, "\n"), len(list)) {
		l := list[i]
		if want := fmt.Sprint("1 1 ", l.Order(), " ", l.Counts(4)); strings.ReplaceAll(got, ",", "") != want {
			t.Errorf("%+v: factors right, angles right, order and counts are\n%s in PARI/GP, want\n%s", l, got, want)
		}
	}
}

func words(l Poly) (coefficients []int64) {
	for _, a := range l.a {
		coefficients = append(coefficients, a.Int64())
	}
	return coefficients
}

func TestExtend(t *testing.T) {
	for _, l := range samples() {
		all, counts := l.Counts(9), l.Extend(3).Counts(3)
		if want := fmt.Sprint([]*big.Int{all[2], all[5], all[8]}); fmt.Sprint(counts) != want {
			t.Errorf("%v over the cubic extension has the counts %v, want %s", l, counts, want)
		}
	}
}

func TestBounds(t *testing.T) {
	for _, l := range samples() {
		genus := len(l.a)
		if !Admissible(genus, l.q.Uint64(), words(l)...) || !Admissible(genus, l.q.Uint64(), words(l)[0]) {
			t.Errorf("%v is refused", l)
		}
		for i, a := range words(l) {
			if float64(abs(a)) > Bound(genus, i+1, l.q.Uint64()) {
				t.Errorf("%v is past the bound on a%d", l, i+1)
			}
		}
	}
	// Each of these keeps every bound on one coefficient, and has a root off the circle.
	for _, l := range []Poly{New(5, 5, 17), New(101, 20, 0), New(101, 0, 0, 2100), New(101, 0, 400, 0)} {
		if Admissible(len(l.a), l.q.Uint64(), words(l)...) {
			t.Errorf("%v passes", l)
		}
	}
	if got := Bound(3, 2, 100); got != 1500 {
		t.Errorf("the bound on a2 in genus 3 at 100 is %v", got)
	}
}
