package local

import (
	"math"
	"math/big"

	"lseries/engine/curve"
	"lseries/engine/internal/fq"
)

// A Component is a smooth curve y^2 = f(x) of positive genus over F_p, or of
// genus 1 over F_(p^2). The genus of the whole fibre leaves room for no other.
type Component struct {
	field *fq.Field
	f     fq.Poly
}

// Genus returns the genus over the component's own field.
func (c Component) Genus() int { return (c.f.Degree() - 1) / 2 }

// Prime returns the characteristic of the component's field.
func (c Component) Prime() *big.Int { return c.field.P }

// IsOverQuadratic reports whether the component's field is F_(p^2).
func (c Component) IsOverQuadratic() bool { return c.field.Degree == 2 }

// Lift returns a curve over Q that reduces to a component over F_p.
func (c Component) Lift() (*curve.Curve, error) {
	var f []*big.Rat
	for _, a := range c.f {
		f = append(f, new(big.Rat).SetInt(a.Int()))
	}
	return curve.New(f, nil)
}

// QuadraticFactor returns the part of the Euler factor that a component over F_(p^2) gives.
// It returns false if p is too large.
func (c Component) QuadraticFactor() (Poly, bool) {
	p := c.field.P
	if p.BitLen() > maxQuadraticBits {
		return nil, false
	}
	return LPoly(mul(p, p), []int64{-traceOverQuadratic(c)}).inflate(2), true
}

// QuadraticSeconds returns about how long QuadraticFactor takes.
func (c Component) QuadraticSeconds() float64 {
	const secondsPerStep = 4e-6 // of a search of about sqrt(p) steps
	p, _ := c.field.P.Float64()
	return secondsPerStep * math.Sqrt(p)
}
