package verify

import (
	"math/rand/v2"
	"testing"

	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
)

func TestOrdersOfPointsAcceptOnlyTheTrace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, text := range []string{"x^3 - x", "[1,-1,1,-3,7]", "y^2 + (x^2+1)y = -5x^4 + x^3/3 + 2x - 1"} {
		c, err := curve.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for _, from := range []uint64{mestre + 1, 1 << 44} {
			for row, err := range compute.Rows(t.Context(), engine.Job{Curve: c, From: from, To: from + 60}, 1) {
				e, ok := jacobian(c, row.P)
				if a1 := row.A(1); err != nil || ok == row.Bad || ok && (!e.hasTrace(a1, random) || e.hasTrace(a1+2, random) || a1 != 0 && e.hasTrace(-a1, random)) {
					t.Errorf("%s: %v, %v", text, row, err)
				}
			}
		}
	}
}
