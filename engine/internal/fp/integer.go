package fp

import "math/big"

const limbBytes = 7

// An Integer is an integer of any length, laid out to be reduced mod many primes.
type Integer struct {
	limbs []int64 // base 2^56, most significant first, each with the integer's sign
}

// NewInteger prepares n.
func NewInteger(n *big.Int) Integer {
	bytes := n.FillBytes(make([]byte, (n.BitLen()/(8*limbBytes)+1)*limbBytes))
	limbs := make([]int64, len(bytes)/limbBytes)
	for i, b := range bytes {
		limbs[i/limbBytes] = limbs[i/limbBytes]<<8 + int64(b)*int64(n.Sign())
	}
	return Integer{limbs: limbs}
}

// Reduce returns n mod p.
func (f Field) Reduce(n Integer) int64 {
	r := f.FromInt(n.limbs[0])
	if len(n.limbs) == 1 {
		return r
	}
	base := f.FromInt(1 << (8 * limbBytes))
	for _, limb := range n.limbs[1:] {
		r = f.Add(f.Mul(r, base), f.FromInt(limb))
	}
	return r
}

// ReduceAll returns the polynomial with these ascending coefficients mod p.
func (f Field) ReduceAll(coefficients []Integer) (a Poly) {
	for i, n := range coefficients {
		a.C[i] = f.Reduce(n)
	}
	a.trim(len(coefficients))
	return a
}
