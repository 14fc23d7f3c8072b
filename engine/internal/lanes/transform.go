package lanes

import "math/bits"

// A Quad is an integer mod each of four primes. The kernels of the
// number-theoretic transform put one prime in each lane, so they never move a
// value between lanes, and one source serves every width of vector.
//
// A residue is reduced if it is at most p/2 + 2 in absolute value. The product
// of a reduced residue and one of up to 22p is below 2^53, so it is exact, and
// so is the remainder. Each level of a forward transform adds a reduced residue
// to each value, so values stay below 11p for MaxLevels levels, and no kernel
// adds more than two such products.
type Quad [4]float64

// MaxLevels is the logarithm of the longest transform.
const MaxLevels = 20

// MaxTerms is the most products that QuadDot may add: 32 (p/2)^2 < 2^53.
const MaxTerms = 32

// The primes of a Quad are below 2^25, and 1 mod 2^MaxLevels.
const Prime0, Prime1, Prime2, Prime3 = 13<<20 + 1, 22<<20 + 1, 25<<20 + 1, 27<<20 + 1

// moduli holds -p and 1/p for the four primes. The kernels take it as an argument, since in WebAssembly
// they cannot reach a variable of the package.
type moduli struct{ negated, inverse Quad }

var quadModuli = &moduli{
	negated: Quad{-Prime0, -Prime1, -Prime2, -Prime3},
	inverse: Quad{1.0 / Prime0, 1.0 / Prime1, 1.0 / Prime2, 1.0 / Prime3},
}

// quadKernels is one set of the functions in quads.go, or of their scalar versions.
type quadKernels struct {
	load                     func(m *moduli, out []Quad, values []float64)
	forward2, inverse2       func(m *moduli, x []Quad, root *Quad)
	forward3, inverse3       func(x []Quad)
	forward4, inverse4       func(m *moduli, x []Quad, size int, roots []Quad, block int)
	forwardLast, inverseLast func(m *moduli, x []Quad, roots []Quad, block int)
	scale                    func(m *moduli, x []Quad, by *Quad)
	dot                      func(m *moduli, out, a []Quad, aStride int, b []Quad, bStride, terms int)
}

// cacheQuads is the longest transform that runs level by level. A longer one
// goes depth first, to stay in the first-level cache.
const cacheQuads = 512

// Forward sets x to the reduced values of a polynomial at the roots of unity, in
// bit-reversed order. Its coefficients are integers below 2^50, and may lie in the
// end of x. The length is m or 3m, where m is a power of 2 from 8 on. Each roots[j] is the square
// root of 1 or of +-roots[j/2]. A length of m needs m/2 of them, and a length of 3m needs 2m.
//
// A length of 3m takes three quarters of the points of a transform of 4m: the roots of t^(2m) + 1 and of t^m - 1.
func Forward(x []Quad, coefficients []float64, roots []Quad) {
	k := quads()
	tallyTransform(len(x))
	k.load(quadModuli, x[:len(coefficients)], coefficients)
	if m := len(x) / 3; len(x) == 3*m {
		clear(x[len(coefficients):])
		k.forward3(x)
		k.forward(x[:2*m], roots[:2*m], 1)
		k.forward(x[2*m:], roots[:m/2], 0)
		return
	}
	half := len(x) / 2
	roots = roots[:half]
	if len(coefficients) > half || len(x)&oddLevels == 0 {
		clear(x[len(coefficients):])
		k.forward(x, roots, 0)
		return
	}
	// With no upper half, the first level is a copy.
	clear(x[len(coefficients):half])
	copy(x[half:], x[:half])
	k.forward(x[:half], roots, 0)
	k.forward(x[half:], roots, 1)
}

// ForwardQuads is Forward for four polynomials, whose reduced coefficients are the lanes of x.
func ForwardQuads(x, roots []Quad) {
	tallyTransform(len(x))
	quads().forward(x, roots[:len(x)/2], 0)
}

// Inverse undoes Forward, given the inverses of its roots. It takes reduced residues. The result is too large
// by a factor of m for a length of m, and of 4m for a length of 3m.
func Inverse(x, inverses []Quad) {
	tallyTransform(len(x))
	k := quads()
	if m := len(x) / 3; len(x) == 3*m {
		k.inverse(x[:2*m], inverses[:2*m], 1)
		k.inverse(x[2*m:], inverses[:m/2], 0)
		k.inverse3(x)
		return
	}
	k.inverse(x, inverses[:len(x)/2], 0)
}

func tallyTransform(n int) { tally(len(Quad{}) * n / 2 * (bits.Len(uint(n)) - 1)) }

// ScaleQuads multiplies what Inverse leaves by a reduced residue, and reduces.
func ScaleQuads(x []Quad, by *Quad) { quads().scale(quadModuli, x, by) }

// QuadDot sets out[i] to the sum of a[i + k aStride] b[i + k bStride] over
// k < terms, for reduced residues. The length of out is a multiple of 8.
func QuadDot(out, a []Quad, aStride int, b []Quad, bStride, terms int) {
	_, _ = a[len(out)-1+(terms-1)*aStride], b[len(out)-1+(terms-1)*bStride]
	tally(len(Quad{}) * len(out) * terms)
	quads().dot(quadModuli, out, a, aStride, b, bStride, terms)
}

// oddLevels has the bits of the powers of 2 that are no powers of 4.
const oddLevels = 0xaaaaaa

// forward transforms x, which is block number block of its level.
func (k *quadKernels) forward(x, roots []Quad, block int) {
	switch n := len(x); {
	case n&oddLevels != 0:
		k.forward2(quadModuli, x, &roots[block])
		k.forward(x[:n/2], roots, 2*block)
		k.forward(x[n/2:], roots, 2*block+1)
	case n > cacheQuads:
		k.forward4(quadModuli, x, n, roots, block)
		for i := range 4 {
			k.forward(x[i*n/4:][:n/4], roots, 4*block+i)
		}
	default:
		for size := n; size > 4; size, block = size/4, 4*block {
			k.forward4(quadModuli, x, size, roots, block)
		}
		k.forwardLast(quadModuli, x, roots, block)
	}
}

func (k *quadKernels) inverse(x, roots []Quad, block int) {
	switch n := len(x); {
	case n&oddLevels != 0:
		k.inverse(x[:n/2], roots, 2*block)
		k.inverse(x[n/2:], roots, 2*block+1)
		k.inverse2(quadModuli, x, &roots[block])
	case n > cacheQuads:
		for i := range 4 {
			k.inverse(x[i*n/4:][:n/4], roots, 4*block+i)
		}
		k.inverse4(quadModuli, x, n, roots, block)
	default:
		k.inverseLast(quadModuli, x, roots, block*(n/4))
		for size, first := 16, block*(n/16); size <= n; size, first = 4*size, first/4 {
			k.inverse4(quadModuli, x, size, roots, first)
		}
	}
}

// A vector1 is a vector with one element, for the scalar versions.
type vector1 float64

func (x vector1) Add(y vector1) vector1       { return x + y }
func (x vector1) Sub(y vector1) vector1       { return x - y }
func (x vector1) Mul(y vector1) vector1       { return x * y }
func (x vector1) MulAdd(y, z vector1) vector1 { return x*y + z }
func (x vector1) Round() vector1              { return vector1(x+3<<51) - 3<<51 }
