package satotate

import "math/bits"

// A moment is the integral of a character, so an integer, and here it is less than 2^50. The
// integrand is a trigonometric polynomial, whose mean over the roots of unity of an order past its
// degree is its integral. So the moments are computed, without rounding, modulo a prime that has
// those roots.
const (
	modulus = 1<<61 - 31 // a prime that is 1 mod 48
	// gridOrder is past 12*3 + 2, the degree in one variable of a3^12 times the weight on SU(2)_3.
	// With three variables the degree is at most 12 + 6, and half as many roots serve.
	gridOrder = 48
)

func mulMod(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, rest := bits.Div64(high, low, modulus)
	return rest
}

func addMod(a, b uint64) uint64 { return (a + b) % modulus }

func powMod(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, a = n/2, mulMod(a, a) {
		if n%2 == 1 {
			power = mulMod(power, a)
		}
	}
	return power
}

func inverseMod(a uint64) uint64 { return powMod(a, modulus-2) }

// modularCosines returns z^k + z^-k, for a root of unity z of order gridOrder.
func modularCosines() (cos [gridOrder]uint64) {
	z := uint64(1)
	for n := uint64(2); powMod(z, gridOrder/2) == 1 || powMod(z, gridOrder/3) == 1; n++ {
		z = powMod(n, (modulus-1)/gridOrder)
	}
	for k := range uint64(gridOrder) {
		cos[k] = addMod(powMod(z, k), powMod(z, gridOrder-k))
	}
	return cos
}

// exactMoments returns the moments of one component, modulo the modulus.
func (s *shape) exactMoments(q Quantity) (moments [powers + 1]uint64) {
	table := modularCosines()
	cos := func(k int) uint64 { return table[(k+4*gridOrder)%gridOrder] }
	step, points := 1, 1
	if s.variables == 3 {
		step = 2
	}
	side := gridOrder / step
	for range s.variables {
		points *= side
	}
	for i := range points {
		x := [3]int{i % side * step, i / side % side * step, i / side / side * step}
		term := uint64(1)
		for _, root := range s.positiveRoots() {
			term = mulMod(term, addMod(2, modulus-cos(dot(root, x))))
		}
		if term == 0 {
			continue
		}
		// The coefficients of 1/T (always 0), 1, T, T^2 and T^3 in the product of 1 + t T + T^2.
		c := [5]uint64{1: 1}
		for _, a := range s.angles[:s.genus] {
			t := cos(a.at(x, gridOrder/2))
			for k := int(q) + 2; k >= 2; k-- {
				c[k] = addMod(c[k]+c[k-2], mulMod(t, c[k-1]))
			}
		}
		for k := range moments {
			moments[k] = addMod(moments[k], term)
			term = mulMod(term, c[q+2])
		}
	}
	scale := inverseMod(moments[0])
	for k := range moments {
		moments[k] = mulMod(moments[k], scale)
	}
	return moments
}

// Moments returns the exact moments of A1, A2 or A3 under Haar measure, for the powers from 0 to 12.
// It panics for another quantity, or a coefficient past the genus.
func (g *Group) Moments(q Quantity) []int64 {
	g.check(q)
	var sums [powers + 1]uint64
	for _, l := range g.components {
		for k, moment := range l.moments[q]() {
			sums[k] = addMod(sums[k], moment)
		}
	}
	moments := make([]int64, len(sums))
	scale := inverseMod(uint64(len(g.components)))
	for k, sum := range sums {
		// The coefficients are characters up to a sign, and odd moments of a1 and a3 vanish, so no
		// moment is negative.
		moments[k] = int64(mulMod(sum, scale))
	}
	return moments
}
