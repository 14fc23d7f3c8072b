// Package lanes is vector arithmetic mod p, with its own prime in each lane.
// It is the only package that imports simd.
//
// A lane is one of Width independent computations, and a column, [Col], holds a value for each.
// The primes run from 11 to 2^45.
//
// A residue is a float64 holding an integer of absolute value at most 5p/8,
// so zero has one form and some other residues have two. A kernel is one pass
// over columns of residues. It reads all its inputs before it writes, so its
// arguments may alias. The kernels are generated, each with a scalar version;
// ./generate holds their formulas and the proof of exactness.
package lanes

import "slices"

//go:generate go run ./generate

// Width is the number of lanes. Several vectors to a column hide the latency
// of a product and the cost of a call.
const Width = 32

// CacheLine is its size in bytes. A vector that lies across two takes twice as long to load.
const CacheLine = 64

// A Col holds a value for each lane.
type Col [Width]float64

// A Point is a point of an elliptic curve in each lane: the Jacobian
// coordinates X, Y, Z, or just x, y once it is affine.
type Point [3]Col

// A Tuple is some residues in each lane, such as a row of a matrix. In an inner product, the three that follow
// those in use must be zero in one of the two tuples.
type Tuple [3 * len(octet{})]Col

// An octet is the part of a Tuple that one kernel takes.
type octet [8]Col

// Dot sets z to the inner product of tuples of length n, for p < 2^32.
func (f *Field) Dot(z *Col, x, y *Tuple, n int) {
	const part = len(octet{})
	if n <= part {
		f.dotOctets(z, (*octet)(x[:]), (*octet)(y[:]), n)
		return
	}
	// z may be a column of x or of y, so it is written last.
	sum, term := &f.partial[0], &f.partial[1]
	f.dot8(sum, (*octet)(x[:]), (*octet)(y[:]))
	for first := part; first < n; first += part {
		f.dotOctets(term, (*octet)(x[first:]), (*octet)(y[first:]), min(n-first, part))
		f.Add(sum, sum, term)
	}
	*z = *sum
}

func (f *Field) dotOctets(z *Col, x, y *octet, n int) {
	switch n {
	case 1:
		f.Mul(z, &x[0], &y[0])
	case 5:
		f.dot5(z, x, y)
	case 6:
		f.dot6(z, x, y)
	case 7:
		f.dot7(z, x, y)
	case 8:
		f.dot8(z, x, y)
	default:
		f.dot4(z, x, y)
	}
}

// An arithmetic selects the variant of each kernel.
type arithmetic int

const (
	scalar arithmetic = iota
	narrow            // p < narrowLimit
	fused             // larger p, with a fused multiply-add
	medium            // without one, p < mediumLimit
	split             // without one, larger p
)

const (
	narrowLimit    = 1 << 25
	mediumLimit    = 1 << 32
	mediumSplitter = 3 << (51 + 16)
	splitter       = 3 << (51 + 22) // adding it rounds to a multiple of 2^22
	keyRadix       = 1 << 20
	keyOffset      = 3 << 51
)

// A Field is a prime for each lane in use, from 11 to 2^45. Kernels leave
// meaningless values in the other lanes.
type Field struct {
	cols       [4]Col   // -p, 1/p, and the high and low parts of p; the kernels need this at offset 0
	partial    [2]Col   // of a long inner product
	half       Exponent // (p - 3)/2, once halfReady
	halfReady  bool
	avx512     bool // the kernels take eight lanes at a time
	n          int  // the lanes in use
	arithmetic arithmetic
	primes     [Width]uint64
	products   []Col
}

// Set puts the primes, at most Width, in the first lanes.
func (f *Field) Set(primes []uint64) {
	f.n = copy(f.primes[:], primes)
	f.halfReady = false
	f.avx512 = hasAVX512() && f.n > 4
	for i, prime := range primes {
		p := float64(int64(prime))
		high := float64(p+splitter) - splitter
		f.cols[0][i] = -p
		f.cols[1][i] = 1 / p
		f.cols[2][i] = high
		f.cols[3][i] = p - high
	}
	switch {
	case !Vectorised():
		f.arithmetic = scalar
	case slices.Max(primes) < narrowLimit:
		f.arithmetic = narrow
	case hasFMA:
		f.arithmetic = fused
	case slices.Max(primes) < mediumLimit:
		f.arithmetic = medium
	default:
		f.arithmetic = split
	}
}

// KeepLanes leaves only the first n lanes in use.
func (f *Field) KeepLanes(n int) { f.n = n }

// Key returns the hash that kernels write for these residues, each of least absolute value. For one
// residue the hash loses nothing, and the residue lies in the low bits of the float.
func Key(residues ...int64) float64 {
	packed := 0.0
	for _, r := range slices.Backward(residues) {
		packed = packed*keyRadix + float64(r)
	}
	return packed + keyOffset
}

// Unkey returns the residue whose Key this is.
func Unkey(key float64) float64 { return key - keyOffset }

// round returns the integer nearest x, for |x| < 2^51.
func round(x float64) float64 { return float64(x+3<<51) - 3<<51 }
