package count

import (
	"math/bits"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lpoly"
)

// AtTwo returns a1, ..., ak for the smooth curve y^2 + h(x) y = f(x) of genus g over F_2, where k is at most 3.
func AtTwo(f, h *fp.Poly, g, k int) lpoly.Coefficients {
	var excess lpoly.Coefficients
	for i := range k {
		excess[i] = ExcessAtTwo(f, h, g, i+1)
	}
	return fromExcess(excess, k)
}

// ExcessAtTwo returns #C(F_q) - q - 1 for such a curve, where q is 2 to the given degree. It tries every x.
func ExcessAtTwo(f, h *fp.Poly, g, degree int) int64 {
	field := binaryFields[degree]
	excess := field.excessOver(uint(f.C[2*g+2]), uint(h.C[g+1]))
	for x := range uint(1) << degree {
		excess += field.excessOver(field.eval(f, x), field.eval(h, x))
	}
	return excess
}

// A binaryField is an irreducible polynomial over F_2, a coefficient to a bit.
type binaryField uint

// binaryFields has one of each degree.
var binaryFields = [lpoly.MaxCurveGenus + 1]binaryField{
	1: 0b10, 2: 0b111, 3: 0b1011, 4: 0b10011, 5: 0b100101, 6: 0b1000011, 7: 0b10000011, 8: 0b100011011,
	9: 0b1000000011, 10: 0b10000001001,
}

// excessOver returns one less than the number of y with y^2 + h y = f. If h is 0 there is one. Otherwise there are two
// or none, as the trace of f/h^2 to F_2 is 0 or 1.
func (m binaryField) excessOver(f, h uint) int64 {
	if h == 0 {
		return 0
	}
	degree := bits.Len(uint(m)) - 1
	// 1/h^2 is the product of h^4, h^8, ..., h^q.
	z := f
	power := m.mul(h, h)
	for range degree - 1 {
		power = m.mul(power, power)
		z = m.mul(z, power)
	}
	trace := z
	for range degree - 1 {
		z = m.mul(z, z)
		trace ^= z
	}
	return 1 - 2*int64(trace)
}

func (m binaryField) mul(a, b uint) (z uint) {
	for ; b > 0; b >>= 1 {
		z ^= a * (b & 1)
		a = min(a<<1, a<<1^uint(m))
	}
	return z
}

func (m binaryField) eval(f *fp.Poly, x uint) (y uint) {
	for i := f.Degree(); i >= 0; i-- {
		y = m.mul(y, x) ^ uint(f.C[i])
	}
	return y
}
