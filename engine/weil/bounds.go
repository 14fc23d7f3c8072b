package weil

import (
	"math"
	"slices"
)

// Bound returns binomial(2g, i) p^(i/2). No curve of genus g has a larger |a_i| at a prime up to p.
func Bound(genus, i int, p uint64) float64 {
	// The page's stored rows take their widths from this, so its rounding must not change.
	bound := 1.0
	root := math.Sqrt(float64(p))
	for k := 1; k <= i; k++ {
		bound *= root * float64(2*genus-k+1) / float64(k)
	}
	return bound
}

// Admissible reports whether the coefficients can be those of an L-polynomial of that genus at p:
// whether all its roots can have absolute value 1/sqrt(p). They are a1 to ag in genus 1, 2 or 3, or a1 alone.
// Past genus 3 only a1 is tested.
//
// The test is in floating point. It passes every true polynomial, and false ones within 10^-9 of the boundary.
func Admissible(genus int, p uint64, coefficients ...int64) bool {
	// The normalised polynomial is the product of 1 + t T + T^2 over g real numbers t in [-2, 2].
	// e1, e2 and e3 are their elementary symmetric functions. Each margin must not be negative.
	q := float64(p)
	e1 := float64(coefficients[0]) / math.Sqrt(q)
	margins := [4]float64{float64(2*genus) - math.Abs(e1)}
	switch len(coefficients) {
	case 2:
		e2 := float64(coefficients[1])/q - 2
		margins[1] = e1*e1 - 4*e2            // the t are real
		margins[2] = 4 + e2 - 2*math.Abs(e1) // the sign of their polynomial at -2 and 2
	case 3:
		e2 := float64(coefficients[1])/q - 3
		e3 := float64(coefficients[2])/(q*math.Sqrt(q)) - 2*e1
		u := e1*e1 - 3*e2
		v := 2*e1*e1*e1 - 9*e1*e2 + 27*e3
		margins[1] = 4*u*u*u - v*v                // the t are real
		margins[2] = 8 + 2*e2 - math.Abs(4*e1+e3) // the sign of their polynomial at -2 and 2
		margins[3] = 12 + e2 - 4*math.Abs(e1)     // and that of its derivative
	}
	return slices.Min(margins[:]) > -1e-9
}
