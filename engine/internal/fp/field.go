// Package fp is scalar arithmetic in a prime field and its polynomial ring.
package fp

import (
	"math"
	"math/bits"
)

// A Field is F_p for a prime p < 2^48. Its elements are int64 values in
// [0, p), as arguments and as results.
type Field struct {
	P       int64
	inverse float64
}

// MaxModulus is above every p. The methods that do not divide also serve a modulus that is no prime.
const MaxModulus = 1 << 48

// New returns F_p.
func New(p uint64) Field { return Field{P: int64(p), inverse: 1 / float64(int64(p))} }

// Add returns a + b.
func (f Field) Add(a, b int64) int64 { return f.Lift(a + b - f.P) }

// Sub returns a - b.
func (f Field) Sub(a, b int64) int64 { return f.Lift(a - b) }

// Neg returns -a.
func (f Field) Neg(a int64) int64 { return f.Lift(-a) }

// Mul returns a b. It also takes negative arguments above -p.
func (f Field) Mul(a, b int64) int64 { return f.Lift(f.signedMul(a, b)) }

// signedMul is Mul with a result between -p and p.
func (f Field) signedMul(a, b int64) int64 {
	// The float quotient is within 1/8 of the true one. So |a b - q p| < p, and
	// the wrapping products give it exactly.
	return a*b - Round(float64(a)*float64(b)*f.inverse)*f.P
}

// Round returns the integer nearest x, for |x| < 2^51. Adding 3 * 2^51 leaves that integer in the low bits
// of the float. Reading them is quicker than a conversion, above all in WebAssembly.
func Round(x float64) int64 {
	const (
		shift     = 3 << 51
		shiftBits = 0x4338 << 48
	)
	return int64(math.Float64bits(x+shift)) - shiftBits
}

// Lift maps an integer in [-p, p) to its element.
func (f Field) Lift(a int64) int64 { return a + a>>63&f.P }

// Centre returns the integer of least absolute value that reduces to a.
func (f Field) Centre(a int64) int64 { return a - (f.P>>1-a)>>63&f.P }

// FromInt returns the element to which any integer reduces.
func (f Field) FromInt(a int64) int64 { return f.Lift(a % f.P) }

// Pow returns a^e.
func (f Field) Pow(a int64, e uint64) int64 {
	z := int64(1)
	for ; e > 0; e >>= 1 {
		// The factor is a or 1, as the bit is 1 or 0. A branch would be mispredicted half of the time.
		z = f.signedMul(z, 1+(a-1)&-int64(e&1))
		a = f.signedMul(a, a)
	}
	return f.Lift(z)
}

// Inv returns 1/a, and 0 for 0, by the extended Euclidean algorithm.
func (f Field) Inv(a int64) int64 {
	if a <= 1 {
		return a
	}
	r0 := uint64(f.P)
	r1 := uint64(a)
	t0 := int64(0)
	t1 := int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int64(q)*t1
	}
	return f.Lift(t1)
}

// Legendre returns the quadratic character of a: 1, -1 or 0. p must be odd.
func (f Field) Legendre(a int64) int64 { return f.Centre(f.Pow(a, uint64(f.P>>1))) }

// NonSquare returns the least element that is no square. p must be odd.
func (f Field) NonSquare() int64 {
	n := int64(2)
	for f.Legendre(n) >= 0 {
		n++
	}
	return n
}

// Sqrt returns a square root of a if there is one, by Tonelli and Shanks.
// nonSquare is any element that has none.
func (f Field) Sqrt(a, nonSquare int64) (root int64, ok bool) {
	if a == 0 {
		return 0, true
	}
	e := bits.TrailingZeros64(uint64(f.P - 1))
	odd := uint64(f.P-1) >> e
	w := f.Pow(a, odd>>1)
	root = f.Mul(a, w)
	// Invariant: root^2 = a t, and z generates a group of order 2^e that holds t.
	t := f.Mul(root, w)
	z := int64(0)
	for t != 1 {
		k := 0
		for s := t; s != 1; s = f.Mul(s, s) {
			k++
		}
		if k == e {
			return 0, false
		}
		if z == 0 {
			z = f.Pow(nonSquare, odd)
		}
		z = f.Pow(z, 1<<(e-k-1))
		root = f.Mul(root, z)
		z = f.Mul(z, z)
		t, e = f.Mul(t, z), k
	}
	return root, true
}
