package survey

import (
	"context"
	"fmt"
	"log"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

// Among the curves y^2 = x^3 - 15x + k, two have complex multiplication.
func ExampleFamily() {
	c, err := curve.Parse("y^2 = x^3 - 15x")
	if err != nil {
		log.Fatal(err)
	}
	members, err := Family(context.Background(), engine.Job{Curve: c, To: 1 << 12}, nil, 32, 1)
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range members {
		if m.Exceptional != nil {
			fmt.Println(m.Exceptional)
		}
	}
	// Output:
	// y^2 = x^3 - 15*x
	// y^2 = x^3 - 15*x + 22
}

func TestThresholdsPartEveryGroupFromTheGeneric(t *testing.T) {
	const primes = 1900 // those up to 2^14
	for genus := 1; genus <= 3; genus++ {
		groups := satotate.Groups(genus)
		if len(groups) < 2 {
			t.Fatalf("genus %d has %d groups", genus, len(groups))
		}
		for i, g := range groups {
			m := Member{Primes: primes, Moment2: float64(g.Moments(satotate.A1)[2])}
			density := g.Density(satotate.A1)
			for _, mass := range density.Masses {
				m.ZeroShare += mass.Weight / density.Total // a1 has a mass only at 0
			}
			if m.isExceptional() != (i > 0) {
				t.Errorf("%s: exceptional is %v", g.Name(), m.isExceptional())
			}
		}
	}
}
