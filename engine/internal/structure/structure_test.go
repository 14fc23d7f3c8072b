package structure

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/abelian"
	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/primes"
	"lseries/engine/weil"
)

// The slow way builds a basis of every Sylow subgroup, with the scalar group law that package fqcurve tests against a
// listing. So it uses neither the lanes nor any of the algebra.
func TestAgainstBasesOfAllSubgroups(t *testing.T) {
	random := rand.NewPCG(1, 1)
	for _, f := range []gf.Poly{
		{1, 0, 0, 0, 0, 0, 1}, {0, 24, 50, 35, 10, 1}, {1, 0, 7, 0, 7, 0, 1}, {3, 1, 0, 0, 0, 0, 2},
		{1, 0, 0, 0, 14, 0, 0, 0, 1}, {0, 1, 0, 0, 0, 0, 0, 1}, {3, 1, 4, 1, 5, 9, 2, 6, 5},
	} {
		for _, p := range []uint64{503, 541, 577, 601} {
			c := gf.NewCurve(gf.Prime(p), f, nil)
			a, ok := fqcurve.Coefficients(t.Context(), c, false, 1)
			problems := []Problem{{Curve: c, L: weil.New(p, a[:c.Genus]...)}}
			new(Solver).Solve(t.Context(), problems, 1)

			order := problems[0].L.Order()
			var parts []abelian.Part
			for _, power := range primes.Factor(order.Uint64()) {
				parts = append(parts, abelian.Part{Prime: power.Prime, Length: power.Exponent})
			}
			ok = ok && settle(t.Context(), fqcurve.NewJacobian(c), order, parts, random)
			got, want := fmt.Sprint(problems[0].Invariants), fmt.Sprint(abelian.Invariants(order, parts))
			if !ok || !problems[0].Settled || got != want {
				t.Errorf("%v mod %d: got %s, want %s (%v)", f, p, got, want, ok)
			}
		}
	}
}
