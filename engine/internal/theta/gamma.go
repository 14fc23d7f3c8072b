package theta

import (
	"math"
	"math/cmplx"
)

// A series holds the first Taylor coefficients of a function.
type series []complex128

func (a series) mul(b series) series {
	z := make(series, len(a))
	for i := range z {
		for j := range min(i+1, len(b)) {
			z[i] += a[i-j] * b[j]
		}
	}
	return z
}

func (a series) exp() series {
	z := make(series, len(a))
	z[0] = cmplx.Exp(a[0])
	for i := 1; i < len(z); i++ {
		for j := 1; j <= i; j++ {
			z[i] += scale(a[j]*z[i-j], float64(j)/float64(i))
		}
	}
	return z
}

// stirling holds B_2k / (2k (2k-1)). From |s| = 9 on, the rest is below 2e-18.
var stirling = [...]float64{
	1. / 12, -1. / 360, 1. / 1260, -1. / 1680, 1. / 1188, -691. / 360360, 1. / 156,
	-3617. / 122400, 43867. / 244188, -174611. / 125400, 77683. / 5796,
}

// shift returns how far s is from where Stirling's series serves.
func shift(s complex128) (n int) {
	for ; real(s) < 1 || cmplx.Abs(s) < 9; s++ {
		n++
	}
	return n
}

// logGammaSeries expands log Gamma at an s that needs no shift.
func logGammaSeries(s complex128, length int) series {
	log, inverse := make(series, length), make(series, length)
	log[0] = cmplx.Log(s)
	inverse[0] = 1 / s
	for j := 1; j < length; j++ {
		log[j] = scale(inverse[j-1], 1/float64(j))
		inverse[j] = -inverse[j-1] / s
	}
	square := inverse.mul(inverse)
	z := make(series, length)
	for k := range stirling {
		z = z.mul(square)
		z[0] += complex(stirling[len(stirling)-1-k], 0)
	}
	z = z.mul(inverse)
	for j, a := range log.mul(series{s - 0.5, 1}) {
		z[j] += a
	}
	z[0] += complex(math.Log(2*math.Pi)/2, 0) - s
	if length > 1 {
		z[1]--
	}
	return z
}

// logGamma is the branch that is continuous for Re s > 0.
func logGamma(s complex128) complex128 {
	n := shift(s)
	z := logGammaSeries(s+complex(float64(n), 0), 1)[0]
	for k := range n {
		z -= cmplx.Log(s + complex(float64(k), 0))
	}
	return z
}

// overGamma expands exp(rate (s-1)) / Gamma(s)^g, which is entire. It also
// returns the size of the exponent, to which the rounding error is proportional.
func overGamma(s, rate complex128, g, length int) (z series, size float64) {
	n := shift(s)
	z = logGammaSeries(s+complex(float64(n), 0), length)
	size = float64(g)*(cmplx.Abs(z[0])+float64(n)) + cmplx.Abs(rate*(s-1))
	for j := range z {
		z[j] = scale(z[j], -float64(g))
	}
	z[0] += rate * (s - 1)
	if length > 1 {
		z[1] += rate
	}
	z = z.exp()
	for k := range n * g {
		z = z.mul(series{s + complex(float64(k%n), 0), 1})
	}
	return z, size
}
