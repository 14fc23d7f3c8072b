package gf

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lseries/engine/internal/gptest"
)

func TestArithmeticAgainstPolynomials(t *testing.T) {
	random := rand.NewPCG(1, 1)
	for _, size := range [][2]int{{2, 2}, {2, 8}, {2, 32}, {3, 5}, {3, 20}, {5, 13}, {17, 7}, {1621, 3}, {65521, 2}} {
		prime := Prime(uint64(size[0]))
		m := prime.firstIrreducible(size[1])
		k := prime.Extend(m)
		for round := range 200 {
			if round == 100 && k.Size < 1000 {
				k.Tabulate()
			}
			a, b := k.Random(random), k.Random(random)
			x, y := k.Coordinates(a), k.Coordinates(b)
			if !slices.Equal(k.Coordinates(k.Mul(a, b)), prime.Mod(prime.PolyMul(x, y), m)) ||
				!slices.Equal(k.Coordinates(k.Sub(a, b)), prime.PolySub(x, y)) || a != 0 && k.Mul(a, k.Inv(a)) != 1 {
				t.Fatalf("in GF(%d^%d): %v and %v", size[0], size[1], x, y)
			}
		}
	}
}

// The polynomials are from Lübeck's tables.
func TestConway(t *testing.T) {
	for p, list := range map[uint64][]Poly{
		2: {{1, 1, 1}, {1, 1, 0, 1, 1, 0, 1}, {1, 0, 1, 1, 1, 0, 0, 0, 1}, {1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1}},
		3: {{2, 2, 1}, {1, 2, 0, 1}, {2, 0, 0, 2, 1}, {2, 2, 1, 0, 2, 0, 1}},
		5: {{2, 4, 1}, {3, 3, 0, 1}, {2, 4, 4, 0, 1}},
		7: {{4, 1}, {3, 6, 1}, {4, 0, 6, 1}},
	} {
		for _, want := range list {
			if got := Conway(p, want.Degree()); !slices.Equal(got, want) {
				t.Errorf("mod %d: got %v, want %v", p, got, want)
			}
		}
	}
}

func TestPARIModulus(t *testing.T) {
	var script strings.Builder
	var want []string
	for _, p := range []uint64{2, 3, 5, 7, 11, 13, 101, 1009} {
		for degree := 2; Fits(p, degree); degree++ {
			if m := PARIModulus(p, degree); m != nil {
				fmt.Fprintf(&script, "print(Vecrev(lift(ffinit(%d, %d))))\n", p, degree)
				want = append(want, strings.ReplaceAll(fmt.Sprint(m), " ", ", "))
			}
		}
	}
	for i, got := range gptest.Lines(t, script.String(), len(want)) {
		if got != want[i] {
			t.Errorf("%s is %s, not %s", strings.Split(script.String(), "\n")[i], got, want[i])
		}
	}
}
