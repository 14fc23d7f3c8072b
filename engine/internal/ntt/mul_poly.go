package ntt

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// A Convolver multiplies polynomials mod a prime below 2^33 and mod x^n - 1.
// A transform serves any number of products. Release it when done.
type Convolver struct {
	multiplier *Multiplier
	field      fp.Field
	n          int
	cofactors  [4]int64 // each M/p[i], and M, mod the prime
	modulus    int64
	taken      [][]lanes.Quad
	product    []lanes.Quad
}

// A Transform is a polynomial prepared for one Convolver.
type Transform []lanes.Quad

// NewConvolver returns a Convolver for the given n, rounded up to a power of 2 that is at least 8.
func (m *Multiplier) NewConvolver(field fp.Field, n int) *Convolver {
	c := &Convolver{multiplier: m, field: field, n: CyclicLength(n)}
	mustBeExact(c.n, float64(field.P))
	mul := func(a, b int64) int64 { return field.Mul(a%field.P, b%field.P) }
	low := mul(lanes.Prime0, lanes.Prime1)
	high := mul(lanes.Prime2, lanes.Prime3)
	c.cofactors = [4]int64{
		mul(high, lanes.Prime1), mul(high, lanes.Prime0), mul(low, lanes.Prime3), mul(low, lanes.Prime2),
	}
	c.modulus = mul(low, high)
	c.product = c.NewTransform()
	return c
}

// NewTransform returns room for a transform.
func (c *Convolver) NewTransform() Transform {
	c.taken = append(c.taken, c.multiplier.getBuffer(c.n))
	return c.taken[len(c.taken)-1]
}

// Release ends the use of the Convolver and its transforms.
func (c *Convolver) Release() {
	for _, buffer := range c.taken {
		c.multiplier.putBuffer(buffer)
	}
}

// Forward sets t from at most n coefficients, each below p in absolute value.
func (c *Convolver) Forward(t Transform, coefficients []float64) {
	lanes.Forward(t, coefficients, c.multiplier.rootsFor(c.n).forward)
}

// Product writes the coefficients of a b from number first on, as residues for package lanes.
func (c *Convolver) Product(out []float64, a, b Transform, first int) {
	lanes.QuadDot(c.product, a, 0, b, 0, 1)
	c.combine(out, c.multiplier.inverse(c.product, first, first+len(out)))
}

// combine takes coefficients from their residues mod the four primes to their residues mod p.
//
//wasm:kernel
//go:noinline
func (c *Convolver) combine(out []float64, x []lanes.Quad) {
	p := c.field.P
	inverse := 1 / float64(p)
	m := &c.cofactors
	for i := range out {
		y := &x[i]
		value := fp.Round(y[0])*m[0] + fp.Round(y[1])*m[1] + fp.Round(y[2])*m[2] + fp.Round(y[3])*m[3] -
			fp.Round(crtQuotient(y))*c.modulus
		out[i] = float64(value - fp.Round(float64(value)*inverse)*p)
	}
}
