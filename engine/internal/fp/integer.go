package fp

import "math/big"

const limbBytes = 7

// An Integer is an integer of any length, laid out to be reduced mod many primes.
type Integer struct {
	// The limbs are in base 2^56, most significant first, and each has the integer's sign.
	first int64
	rest  []int64
}

// NewInteger prepares n.
func NewInteger(n *big.Int) Integer {
	if n.IsInt64() {
		return SmallInteger(n.Int64())
	}
	bytes := n.FillBytes(make([]byte, (n.BitLen()/(8*limbBytes)+1)*limbBytes))
	limbs := make([]int64, len(bytes)/limbBytes)
	for i, b := range bytes {
		limbs[i/limbBytes] = limbs[i/limbBytes]<<8 + int64(b)*int64(n.Sign())
	}
	return Integer{first: limbs[0], rest: limbs[1:]}
}

// SmallInteger prepares n.
func SmallInteger(n int64) Integer { return Integer{first: n} }

// Reduce returns n mod p.
func (f Field) Reduce(n Integer) int64 {
	r := f.FromInt(n.first)
	if len(n.rest) == 0 {
		return r
	}
	base := f.FromInt(1 << (8 * limbBytes))
	for _, limb := range n.rest {
		r = f.Add(f.Mul(r, base), f.FromInt(limb))
	}
	return r
}

// reduceShort is FromInt for |a| < 2^50, without a division. The float quotient is within 1/4 of the true one.
func (f Field) reduceShort(a int64) int64 { return f.Lift(a - Round(float64(a)*f.inverse)*f.P) }

func isShort(a int64) bool { return uint64(a+1<<50) < 1<<51 }

// ReduceEach sets residues[i] to integers[i] mod p.
func (f Field) ReduceEach(residues []int64, integers []Integer) {
	for done := f.reduceWhileShort(residues, integers); done < len(integers); {
		residues[done] = f.Reduce(integers[done])
		done++
		done += f.reduceWhileShort(residues[done:], integers[done:])
	}
}

// reduceWhileShort is ReduceEach up to the first long integer. It returns how many it has reduced.
//
//wasm:kernel
//go:noinline
func (f Field) reduceWhileShort(residues []int64, integers []Integer) int {
	residues = residues[:len(integers)]
	for i := range integers {
		if len(integers[i].rest) > 0 || !isShort(integers[i].first) {
			return i
		}
		residues[i] = f.reduceShort(integers[i].first)
	}
	return len(integers)
}

// ReduceInts sets a to the polynomial with these ascending coefficients mod p.
func (f Field) ReduceInts(a *Poly, coefficients []int64) {
	clear(a.C[:a.n])
	for i, n := range coefficients {
		if isShort(n) {
			a.C[i] = f.reduceShort(n)
		} else {
			a.C[i] = f.FromInt(n)
		}
	}
	a.trim(len(coefficients))
}

// ReduceAll returns the polynomial with these ascending coefficients mod p.
func (f Field) ReduceAll(coefficients []Integer) (a Poly) {
	for i, n := range coefficients {
		a.C[i] = f.Reduce(n)
	}
	a.trim(len(coefficients))
	return a
}
