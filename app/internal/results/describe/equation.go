// Package describe gives the facts about a curve that stand beside its results.
package describe

import (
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
