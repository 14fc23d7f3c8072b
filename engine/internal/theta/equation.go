package theta

import (
	"context"
	"math"
)

// A Shape is what the functional equation needs besides its sign.
type Shape struct {
	Genus     int
	Conductor float64
}

func (s Shape) q() float64 { return math.Sqrt(s.Conductor) / math.Pow(2*math.Pi, float64(s.Genus)) }

// A Cost is what a computation needs.
type Cost struct {
	Terms   float64 // Dirichlet coefficients
	Seconds float64 // not counting the time to compute those
}

const (
	// perDoubling is the number of steps in log 2, by which the factor at 2 shifts F.
	perDoubling = 4
	// testPoints is the number of pairs at which the equation is tested.
	testPoints = 3
)

func (s Shape) testGrid(rough bool) (g grid, q float64) {
	g = grid{genus: s.Genus, depth: kernelDepth, tail: fullTail, step: math.Ln2 / perDoubling}
	if rough {
		g.tail = roughTail
	}
	return g, s.q() * math.Exp(testPoints*g.step)
}

// TestCost returns the cost of NewTest.
func (s Shape) TestCost(rough bool) Cost {
	g, q := s.testGrid(rough)
	return Cost{Terms: g.terms(q), Seconds: g.seconds(q)}
}

// A Test tries the functional equation, which says F(-log Q - u) = sign F(-log Q + u).
type Test struct{ f []complex128 }

// NewTest takes the coefficients, with c[n] = c_n. A rough test takes fewer, and has about 7 digits.
func (s Shape) NewTest(ctx context.Context, c []int64, rough bool) Test {
	g, q := s.testGrid(rough)
	return Test{f: g.sample(ctx, c, q)}
}

// Defect divides the series by a polynomial in 2^-s with constant term 1. It
// returns the sign that fits best, and the relative difference of the two sides.
func (t Test) Defect(factor []float64) (sign int, defect float64) {
	// Solve for the quotient from the far end, where it is zero.
	f := make([]float64, max(len(t.f), 2*testPoints+1))
	for m := len(t.f) - 1; m >= 0; m-- {
		f[m] = real(t.f[m])
		for k := 1; k < len(factor) && m+k*perDoubling < len(f); k++ {
			f[m] -= math.Ldexp(factor[k], -k) * f[m+k*perDoubling]
		}
	}
	var even, odd, size float64
	for u := 1; u <= testPoints; u++ {
		a, b := f[testPoints-u], f[testPoints+u]
		even += math.Abs(a - b)
		odd += math.Abs(a + b)
		size = size + math.Abs(a) + math.Abs(b)
	}
	switch {
	case size == 0:
		return 1, 1
	case odd < even:
		return -1, odd / size
	}
	return 1, even / size
}
