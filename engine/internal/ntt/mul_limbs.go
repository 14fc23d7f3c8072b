package ntt

import (
	"math/big"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// A LimbConvolver is a [Convolver] mod B^L, for an odd base B below 2^26. A coefficient is L limbs of about
// B/2 or less in absolute value, least significant first, and a polynomial lists its coefficients side by side.
type LimbConvolver struct {
	*Convolver
	limbs       int
	baseInverse int64 // mod 2^64
	values      []float64
}

// NewLimbConvolver takes the base as the modulus of a field, and n as [Multiplier.NewConvolver] does.
func (m *Multiplier) NewLimbConvolver(base fp.Field, limbs, n int) *LimbConvolver {
	c := &LimbConvolver{Convolver: m.NewConvolver(base, n), limbs: limbs}
	mustBeExact(limbs*c.n, float64(base.P))
	word := new(big.Int).Lsh(big.NewInt(1), 64)
	c.baseInverse = int64(new(big.Int).ModInverse(big.NewInt(base.P), word).Uint64())
	c.values = make([]float64, c.n)
	return c
}

// NewTransform returns room for the transforms of all the limbs.
func (c *LimbConvolver) NewTransform() Transform {
	c.taken = append(c.taken, c.multiplier.getBuffer(c.limbs*(c.n+pad)))
	return c.taken[len(c.taken)-1]
}

// ForwardLeft sets t for the first factor of a product.
func (c *LimbConvolver) ForwardLeft(t Transform, polynomial []int64) {
	for l := range c.limbs {
		c.forwardLimb(t, l, polynomial, l)
	}
}

// ForwardRight sets t for the second factor. Its limbs go in reverse, so that those which meet the first factor's
// in one limb of the product ascend with them.
func (c *LimbConvolver) ForwardRight(t Transform, polynomial []int64) {
	for l := range c.limbs {
		c.forwardLimb(t, c.limbs-1-l, polynomial, l)
	}
}

func (c *LimbConvolver) forwardLimb(t Transform, place int, polynomial []int64, l int) {
	values := c.values[:len(polynomial)/c.limbs]
	for i := range values {
		values[i] = float64(polynomial[i*c.limbs+l])
	}
	c.Forward(t[place*(c.n+pad):][:c.n], values)
}

// Product writes the coefficients of a b from number first on. Their limbs are not carried, and are below 2^45.
func (c *LimbConvolver) Product(out []int64, a, b Transform, first int) {
	clear(out)
	stride := c.n + pad
	for l := range c.limbs {
		lanes.QuadDot(c.product, a, stride, b[(c.limbs-1-l)*stride:], stride, l+1)
		x := c.multiplier.inverse(c.product, first, first+len(out)/c.limbs)
		c.combine(c.values[:len(x)], x)
		c.addLimb(out, l, x)
	}
}

// addLimb adds the remainders mod B, which are in c.values, to limb l, and the quotients to the next.
// A quotient fits a word, so it is found mod 2^64, where B has an inverse.
//
//wasm:kernel
//go:noinline
func (c *LimbConvolver) addLimb(out []int64, l int, x []lanes.Quad) {
	for i := range x {
		remainder := fp.Round(c.values[i])
		out[i*c.limbs+l] += remainder
		if l+1 < c.limbs {
			out[i*c.limbs+l+1] = (lowWord(&x[i], crtQuotient(&x[i])) - remainder) * c.baseInverse
		}
	}
}
