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
		for _, from := range []uint64{mestreBound + 1, 1 << 44} {
			good := 0
			for row, err := range compute.Rows(t.Context(), engine.Job{Curve: c, From: from, To: from + 60}, 1) {
				e, ok := jacobian(c, row.P)
				if err != nil || ok == row.Bad {
					t.Fatalf("%s: %v, %v", text, row, err)
				}
				if row.Bad {
					continue
				}
				good++
				a1 := row.A(1)
				if !e.hasTrace(a1, random) || e.hasTrace(a1+2, random) || a1 != 0 && e.hasTrace(-a1, random) {
					t.Errorf("%s: the test of orders misjudges %v", text, row)
				}
			}
			if good == 0 {
				t.Errorf("%s: no good prime from %d", text, from)
			}
		}
	}
}
