package count

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lpoly"
)

// AtTwo returns a1, ..., ag for the smooth curve y^2 + h(x) y = f(x) of genus g
// over F_2, by trying every point.
func AtTwo(f, h *fp.Poly, g int) lpoly.Coefficients {
	var excess lpoly.Coefficients
	for i, modulus := range []binaryField{0b10, 0b111, 0b1011}[:g] {
		q := uint(2) << i
		solutions := func(f, h uint) (n int64) {
			for y := range q {
				if modulus.mul(y, y^h) == f {
					n++
				}
			}
			return n
		}
		excess[i] = solutions(uint(f.C[2*g+2]), uint(h.C[g+1])) - int64(q) - 1
		for x := range q {
			excess[i] += solutions(modulus.eval(f, x), modulus.eval(h, x))
		}
	}
	return fromExcess(excess, g)
}

// A binaryField is an irreducible polynomial over F_2, a coefficient to a bit.
type binaryField uint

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
