// Package describe gives the facts about a curve that stand beside its results.
package describe

import (
	"math/big"
	"strings"

	"lseries/engine/curve"
)

// Polynomials returns the two polynomials of y^2 + h y = f, as in the equation.
func Polynomials(c *curve.Curve) (f, h string) {
	left, f, _ := strings.Cut(c.String(), " = ")
	if left == "y^2" {
		return f, "0"
	}
	sign, h, _ := strings.Cut(strings.TrimPrefix(left, "y^2 "), " ")
	if h == "y" {
		h = "1"
	}
	return f, strings.TrimPrefix(sign, "+") + strings.Trim(strings.TrimSuffix(h, "*y"), "()")
}

// AInvariants returns a1, a2, a3, a4 and a6, or nil if the curve is not given
// by a Weierstrass equation.
func AInvariants(c *curve.Curve) []*big.Rat {
	f, h := c.Coefficients()
	if len(f) != 4 || len(h) > 2 || f[3].Cmp(big.NewRat(1, 1)) != 0 {
		return nil
	}
	h = append(h, new(big.Rat), new(big.Rat))
	return []*big.Rat{h[1], f[2], h[0], f[1], f[0]}
}
