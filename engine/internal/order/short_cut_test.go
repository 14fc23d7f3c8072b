package order

import (
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/primes"
)

// The curves with few terms have many automorphisms, and so groups of small exponent.
func TestShortCutAgreesWithTheGeneralSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 2))
	var counter count.Counter
	var problems []Problem
	sieve := primes.NewSieve(1 << 18)
	for _, p := range sieve.Append(sieve.Append(nil, 128, 1200), 131_000, 131_200) {
		field := fp.New(p)
		for _, sparse := range []bool{false, false, true} {
			c := make([]int64, 6+random.IntN(2))
			for i := range c {
				if !sparse || i == 0 || i == len(c)-1 {
					c[i] = 1 + random.Int64N(field.P-1)
				}
			}
			if f := fp.NewPoly(c...); field.Squarefree(f) {
				problem := Problem{P: p, F: f, Known: A1}
				problem.A[0], problem.Roots = counter.A1AndRoots(field, &f)
				problems = append(problems, problem)
			}
		}
	}
	var solver Solver
	want := append([]Problem(nil), problems...)
	solver.search(t.Context(), want, 1)
	for _, w := range want {
		if field := fp.New(w.P); w.Settled {
			w.Known, w.Settled = Residues, false
			w.A[0], w.A[1] = field.FromInt(w.A[0]), field.FromInt(w.A[1])
			problems = append(problems, w)
		}
	}
	answers := map[fp.Poly]Problem{}
	for _, w := range want {
		answers[w.F] = w
	}
	solver.takeShortCut(problems, 2)
	settled := 0
	for _, got := range problems {
		if w := answers[got.F]; got.Settled && w.Settled {
			settled++
			if got.A != w.A {
				t.Errorf("%v mod %d: got %v, want %v", got.F.C[:7], got.P, got.A, w.A)
			}
		}
	}
	if 3*settled < 2*len(problems) {
		t.Errorf("the short cut settled only %d of %d", settled, len(problems))
	}
}
