// Package ntt multiplies huge integers, polynomials mod p and matrices of
// either by a number-theoretic transform, and divides integers.
//
// A convolution is computed mod the four primes of package lanes, whose product
// M is about 2^97.56, and recovered by the Chinese remainder theorem. It is exact
// while each of its coefficients is below 0.49 M in absolute value. [exact] is
// that bound, and every product checks it. A transform has 2^k or 3·2^k points, at most 2^20, and
// longer factors are cut into pieces. Division is Barrett's method, with a reciprocal by Newton's.
package ntt

import (
	"math/bits"
	"slices"
	"sort"
	"sync"
	"sync/atomic"
	"unsafe"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/parallel"
)

const (
	quadBytes = 32
	minLength = 8
	maxLength = 1 << lanes.MaxLevels
	// pad keeps the transforms in one buffer out of each other's cache sets.
	pad = 2
	// parallelLength is the transform length from which threads share the entries of a matrix.
	parallelLength = 1 << 9
)

// A Multiplier holds the roots of unity and the buffers that products reuse.
// The zero value is ready. It is safe for concurrent use.
type Multiplier struct {
	Pool    *parallel.Pool
	Scratch int // the bytes of transforms in one operation, or 0 for no limit; twice that is kept for reuse

	roots atomic.Pointer[roots]
	mutex sync.Mutex
	free  [][]lanes.Quad // by ascending length
	kept  int            // the quads in free
}

type roots struct {
	forward, inverse []lanes.Quad
	// unscale[k] is 1/(2^k M/p) mod each p: it undoes the length 2^k, and prepares for the Chinese remainder theorem.
	unscale [lanes.MaxLevels + 1]lanes.Quad
}

const modulus = lanes.Modulus // M

// exact reports whether a sum of the given number of products is recovered exactly, when no factor
// is larger than size in absolute value.
func exact(terms int, size float64) bool { return float64(terms)*size*size < 0.49*modulus }

func mustBeExact(terms int, size float64) {
	if !exact(terms, size) {
		panic("ntt: a product is too large to be exact")
	}
}

// CyclicLength returns the shortest transform of at least n points that gives a cyclic convolution. It is a power of 2.
func CyclicLength(n int) int { return 1 << bits.Len(uint(max(n, minLength)-1)) }

// lengthFor returns the shortest transform of at least n points. Its length is a power of 2, or three times one.
func lengthFor(n int) int {
	power := CyclicLength(n)
	if quarter := power / 4; quarter >= minLength && n <= 3*quarter {
		return 3 * quarter
	}
	return power
}

// rootsFor returns tables that serve transforms of up to n points.
func (m *Multiplier) rootsFor(n int) *roots {
	n = CyclicLength(n)
	if r := m.roots.Load(); r != nil && 2*len(r.forward) >= n {
		return r
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if r := m.roots.Load(); r == nil || 2*len(r.forward) < n {
		m.roots.Store(newRoots(max(n/2, 256)))
	}
	return m.roots.Load()
}

func newRoots(n int) *roots {
	r := &roots{forward: make([]lanes.Quad, n), inverse: make([]lanes.Quad, n)}
	primes := [...]int64{lanes.Prime0, lanes.Prime1, lanes.Prime2, lanes.Prime3}
	var primitive [lanes.MaxLevels + 1][2]lanes.Quad // of order 2^k, and its inverse
	for lane, p := range primes {
		f := fp.New(uint64(p))
		others := int64(1)
		for i := 1; i < len(primes); i++ {
			others = f.Mul(others, primes[(lane+i)%len(primes)]%p)
		}
		w := f.Pow(f.NonSquare(), uint64(p>>lanes.MaxLevels))
		for k := lanes.MaxLevels; k >= 0; k, w = k-1, f.Mul(w, w) {
			primitive[k][0][lane] = float64(f.Centre(w))
			primitive[k][1][lane] = float64(f.Centre(f.Inv(w)))
			r.unscale[k][lane] = float64(f.Centre(f.Inv(f.Mul(others, 1<<k))))
		}
	}
	for i, table := range [][]lanes.Quad{r.forward, r.inverse} {
		table[0] = lanes.Quad{1, 1, 1, 1}
		for half, k := 1, 2; half < n; half, k = 2*half, k+1 {
			copy(table[half:], table[:half])
			lanes.ScaleQuads(table[half:2*half], &primitive[k][i])
		}
	}
	return r
}

// getBuffer returns n quads with arbitrary contents. Pass them to putBuffer when done.
func (m *Multiplier) getBuffer(n int) []lanes.Quad {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	var buffer []lanes.Quad
	if len(m.free) > 0 {
		// Take the shortest that is long enough. Failing that, give up the longest, which a new one will replace.
		i := min(m.freeBelow(n), len(m.free)-1)
		buffer = m.free[i]
		m.free = slices.Delete(m.free, i, i+1)
		m.kept -= len(buffer)
	}
	if len(buffer) < n {
		return make([]lanes.Quad, n)
	}
	return buffer[:n]
}

func (m *Multiplier) putBuffer(buffer []lanes.Quad) {
	buffer = buffer[:cap(buffer)]
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.Scratch > 0 && (m.kept+len(buffer))*quadBytes > 2*m.Scratch {
		m.free = nil
		m.kept = 0
	}
	m.free = slices.Insert(m.free, m.freeBelow(len(buffer)), buffer)
	m.kept += len(buffer)
}

// freeBelow returns how many of the free buffers have fewer than n quads.
func (m *Multiplier) freeBelow(n int) int {
	return sort.Search(len(m.free), func(i int) bool { return len(m.free[i]) >= n })
}

// each calls do for each i in [0, count), in parallel if transforms of length n are long enough to
// repay that.
func (m *Multiplier) each(count, n int, do func(i int)) {
	if n < parallelLength {
		(*parallel.Pool)(nil).Each(count, do)
	} else {
		m.Pool.Each(count, do)
	}
}

// forward sets x to the transform of the digits.
func (m *Multiplier) forward(x []lanes.Quad, digits Int) {
	// The digits go into the last floats of x. Forward reads each before it overwrites it.
	values := unsafe.Slice(&x[0][0], 4*len(x))[4*len(x)-len(digits):]
	toFloats(values, digits)
	lanes.Forward(x, values, m.rootsFor(len(x)).forward)
}

//wasm:kernel
//go:noinline
func toFloats(values []float64, digits Int) {
	values = values[:len(digits)]
	for i, d := range digits {
		values[i] = float64(d)
	}
}

// inverse transforms x back, and returns its coefficients from index from up to index to. Each is a
// Quad y that stands for the sum of y[i] M/p[i], mod M.
func (m *Multiplier) inverse(x []lanes.Quad, from, to int) []lanes.Quad {
	r := m.rootsFor(len(x))
	lanes.Inverse(x, r.inverse)
	lanes.ScaleQuads(x[from:to], &r.unscale[bits.Len(uint(len(x)-1))])
	return x[from:to]
}

// crtQuotient returns the sum of y[i]/p[i], to within 2^-50. If q is the integer nearest to it, the
// coefficient that y stands for is the sum of y[i] M/p[i], less q M.
func crtQuotient(y *lanes.Quad) float64 {
	return (y[0]*(1.0/lanes.Prime0) + y[1]*(1.0/lanes.Prime1)) + (y[2]*(1.0/lanes.Prime2) + y[3]*(1.0/lanes.Prime3))
}

// nearest returns the integer nearest x, for |x| < 2^51.
func nearest(x float64) float64 { return float64(x+3<<51) - 3<<51 }
