package local

import (
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/fp"
)

// Over F_2 there are 5, 35 and 215 isogeny classes of abelian varieties of dimension 1, 2 and 3.
func TestWeilPolynomials(t *testing.T) {
	for g, want := range []int{1, 5, 35, 215} {
		if got := len(weilPolynomials(g)); got != want {
			t.Errorf("%d polynomials in dimension %d, want %d", got, g, want)
		}
	}
}

// Coefficients in F_p give supersingular curves, whose groups over F_(p^2) have the least exponents.
func TestSearchAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range []uint64{searchFrom, 19, 23, 47} {
		field := fp.New(p)
		k := quadratic{Field: field, c0: field.Neg(field.NonSquare()), c1: 0}
		compared := 0
		for i := range int64(60) {
			f := [5]pair{{random.Int64N(k.P), i % 2 * random.Int64N(k.P)}, {random.Int64N(k.P)}, {}, {1}}
			if i%3 == 0 {
				f[i/3%2] = pair{}
			}
			if k.sum(k.term(4, f[1], f[1], f[1]), k.term(27, f[0], f[0])) == (pair{}) {
				continue
			}
			if got, want := k.search(f), k.count(f); got != want {
				t.Errorf("p = %d, f = %v: got %d, want %d", p, f, got, want)
			}
			compared++
		}
		if compared == 0 {
			t.Errorf("every curve over F_(%d^2) was singular", p)
		}
	}
}
