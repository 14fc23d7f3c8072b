package trace

import (
	"math/big"

	"lseries/engine/internal/fp"
)

const (
	maxBase = 1 << 26
	// maxLimbs serves genus 10 at any prime.
	maxLimbs = 8
)

// A ring is the integers mod a power of p. An element is a list of limbs in a base that is itself a power of p,
// least significant first. A limb is at most a little over half of the base in absolute value. So 2^12
// products of limbs can be added without overflow, and no product needs 128 bits, which WebAssembly lacks.
type ring struct {
	p, base int64
	inverse float64 // of the base
	limbs   int
	digits  int // the modulus is p to this power
	modulus *big.Int

	scratch []int64 // for products of matrices
}

// An element has as many limbs as its ring.
type element = []int64

// newRing returns the ring mod p^precision, or mod a higher power that has no more limbs.
func newRing(p int64, precision int) *ring {
	r := &ring{p: p, base: p}
	digits := 1
	for ; r.base*p < maxBase; digits++ {
		r.base *= p
	}
	r.inverse = 1 / float64(r.base)
	r.limbs = (precision + digits - 1) / digits
	r.digits = digits * r.limbs
	r.modulus = new(big.Int).Exp(big.NewInt(r.base), big.NewInt(int64(r.limbs)), nil)
	return r
}

// elements returns a list of n zeros, side by side.
func (r *ring) elements(n int) []int64 { return make([]int64, n*r.limbs) }

// at returns element i of a list.
func (r *ring) at(list []int64, i int) element { return list[i*r.limbs:][:r.limbs] }

// small returns an integer below 2^62 as an element.
func (r *ring) small(n int64) element {
	z := r.elements(1)
	z[0] = n
	r.carry(z)
	return z
}

// carry reduces limbs of up to 2^62. The base is above 2^13, so each quotient is within the range of Round.
func (r *ring) carry(z element) {
	carry := int64(0)
	for i, limb := range z {
		limb += carry
		carry = fp.Round(float64(limb) * r.inverse)
		z[i] = limb - carry*r.base
	}
}

// scale sets z to n a, for |n| < 2^36.
func (r *ring) scale(z, a element, n int64) {
	for i, limb := range a {
		z[i] = limb * n
	}
	r.carry(z)
}

// mul sets z to a b. They may be the same.
//
//wasm:kernel
//go:noinline
func (r *ring) mul(z, a, b element) {
	// A limb of the product needs no higher limb of the factors, so the highest is written first.
	for i := len(z) - 1; i >= 0; i-- {
		sum := int64(0)
		for j := 0; j <= i; j++ {
			sum += a[j] * b[i-j]
		}
		z[i] = sum
	}
	r.carry(z)
}

func (r *ring) toBig(a element) *big.Int {
	z := new(big.Int)
	for i := len(a) - 1; i >= 0; i-- {
		z.Mul(z, big.NewInt(r.base))
		z.Add(z, big.NewInt(a[i]))
	}
	return z
}

func (r *ring) fromBig(x *big.Int) element {
	z := r.elements(1)
	x = new(big.Int).Mod(x, r.modulus)
	var limb big.Int
	for i := range z {
		x.QuoRem(x, big.NewInt(r.base), &limb)
		z[i] = limb.Int64()
	}
	r.carry(z)
	return z
}

// invert returns the inverse of a unit.
func (r *ring) invert(a element) element {
	x := r.toBig(a)
	return r.fromBig(x.ModInverse(x, r.modulus))
}

// invertAll returns the inverses of a list of units, with one inversion (Montgomery's trick).
func (r *ring) invertAll(list []int64) []int64 {
	n := len(list) / r.limbs
	inverses := r.elements(n)
	run := r.small(1)
	for i := range n {
		copy(r.at(inverses, i), run)
		r.mul(run, run, r.at(list, i))
	}
	run = r.invert(run)
	for i := n - 1; i >= 0; i-- {
		r.mul(r.at(inverses, i), r.at(inverses, i), run)
		r.mul(run, run, r.at(list, i))
	}
	return inverses
}
