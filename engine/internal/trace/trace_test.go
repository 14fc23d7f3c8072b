package trace

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/gptest"
)

func randomCurve(random *rand.Rand, field fp.Field, degree int) fp.Poly {
	for {
		c := make([]int64, degree+1)
		for i := range c {
			c[i] = random.Int64N(field.P)
		}
		if f := fp.NewPoly(c...); f.Degree() == degree && field.Squarefree(f) {
			return f
		}
	}
}

func TestAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	var solver Solver
	var counter count.Counter
	for _, p := range []uint64{3, 5, 7, 11, 13, 17, 37, 101} {
		field := fp.New(p)
		curves := []fp.Poly{}
		for degree := 3; degree <= 8; degree++ {
			curves = append(curves, randomCurve(random, field, degree))
		}
		if p <= 7 {
			// This vanishes on all of F_p.
			c := make([]int64, p+1)
			c[1], c[p] = field.P-1, 1
			curves = append(curves, fp.NewPoly(c...))
		}
		for _, f := range curves {
			genus := (f.Degree() - 1) / 2
			want := counter.Coefficients(field, &f, genus)
			if got := solver.Coefficients(t.Context(), field, f, genus); fmt.Sprint(got) != fmt.Sprint(want[:genus]) {
				t.Errorf("%v mod %d: got %v, want %v", f.C[:f.Degree()+1], p, got, want)
			}
		}
	}
}

func TestAgreesWithPari(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 2))
	var solver Solver
	var script strings.Builder
	var got []string
	for degree := 9; degree <= 22; degree++ {
		if testing.Short() && degree > 12 {
			break
		}
		field := fp.New([]uint64{3, 5, 7, 11, 13, 17, 19}[degree%7])
		f := randomCurve(random, field, degree)
		genus := (degree - 1) / 2
		got = append(got, fmt.Sprint(solver.Coefficients(t.Context(), field, f, genus)))
		fmt.Fprintf(&script, "print(Vec(hyperellcharpoly(Mod(1, %d) * Polrev(%s)))[2..%d])\n", field.P,
			strings.ReplaceAll(fmt.Sprint(f.C), " ", ","), genus+1)
	}
	for i, want := range gptest.Lines(t, script.String(), len(got)) {
		if got[i] != strings.ReplaceAll(want, ",", "") {
			t.Errorf("degree %d: got %s, want %s", 9+i, got[i], want)
		}
	}
}

func TestJumpsAgreeWithSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 3))
	var solver Solver
	// The primes lie on both sides of a square of a power of 2, and have one digit in a limb or several.
	for i, p := range []uint64{251, 257, 293, 1021, 1031, 4099, 8209, 16381} {
		field := fp.New(p)
		f := randomCurve(random, field, []int{10, 9, 12, 11, 9, 7, 6, 3}[i])
		genus := (f.Degree() - 1) / 2
		want := solver.coefficients(t.Context(), field, f, genus, false)
		if got := solver.coefficients(t.Context(), field, f, genus, true); want == nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%v mod %d: got %v, want %v", f.C[:f.Degree()+1], p, got, want)
		}
	}
}

func TestCancelledWorkGivesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, p := range []uint64{101, 1<<22 - 3} {
		field := fp.New(p)
		if got := new(Solver).Coefficients(ctx, field, randomCurve(rand.New(rand.NewPCG(1, 2)), field, 9), 4); got != nil {
			t.Errorf("got %v", got)
		}
	}
}

func BenchmarkCoefficients(b *testing.B) {
	for _, genus := range []int{4, 6, 10} {
		for _, p := range []uint64{5, 101, 4099, 16411, 65537, 1048583} {
			for _, jumps := range []bool{false, true} {
				if jumps && p < 4000 || !jumps && p > 100_000 {
					continue
				}
				b.Run(fmt.Sprintf("genus=%d/p=%d/jumps=%v", genus, p, jumps), func(b *testing.B) {
					field := fp.New(p)
					f := randomCurve(rand.New(rand.NewPCG(1, 2)), field, 2*genus+1)
					var solver Solver
					for b.Loop() {
						if solver.coefficients(b.Context(), field, f, genus, jumps) == nil {
							b.Fatal("no result")
						}
					}
				})
			}
		}
	}
}
