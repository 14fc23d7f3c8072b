//go:build goexperiment.simd && (amd64 || arm64 || wasm)

package lanes

import "unsafe"

// The kernels behind transform.go. The generator copies this file to make
// their scalar and 512-bit versions, so every name here ends in Vector. Offsets are in bytes:
// a Quad has 32. Each loop over part covers the lanes of a Quad, which on AVX2 takes one iteration.
//
// The innermost loops move a pointer, since on amd64 Go makes only a constant offset from such a pointer free.
// They end before they advance, so that it never leaves its slice.

var quadsVector = quadKernels{
	load:        loadVector,
	forward2:    forward2Vector,
	inverse2:    inverse2Vector,
	forward3:    forward3Vector,
	inverse3:    inverse3Vector,
	forward4:    forward4Vector,
	inverse4:    inverse4Vector,
	forwardLast: forwardLastVector,
	inverseLast: inverseLastVector,
	scale:       scaleVector,
	dot:         dotVector,
}

func atVector(base unsafe.Pointer, offset int) *vector { return (*vector)(unsafe.Add(base, offset)) }

// quadVector returns a vector of a quad that many others meet, such as a root of unity.
func quadVector(base unsafe.Pointer, offset int) vector { return *atVector(base, offset) }

// stepVector is the bytes of the quads that one vector takes its lanes from.
const stepVector = 32

func primesVector(m *moduli, part int) (inverse, negated vector) {
	return quadVector(unsafe.Pointer(&m.inverse), part), quadVector(unsafe.Pointer(&m.negated), part)
}

func reduceVector(x, inverse, negated vector) vector {
	return x.Mul(inverse).Round().MulAdd(negated, x)
}

//wasm:kernel
//go:noinline
func loadVector(m *moduli, out []Quad, values []float64) {
	inverse, negated := primesVector(m, 0)
	base := unsafe.Pointer(unsafe.SliceData(out))
	for i, v := range values {
		x := broadcast(v)
		*atVector(base, 32*i) = reduceVector(x, inverse, negated)
		for part := vectorBytes; part < 32; part += vectorBytes {
			inverse, negated := primesVector(m, part)
			*atVector(base, 32*i+part) = reduceVector(x, inverse, negated)
		}
	}
	leaveVectors()
}

//wasm:kernel
//go:noinline
func scaleVector(m *moduli, x []Quad, by *Quad) {
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		base := unsafe.Pointer(unsafe.SliceData(x))
		w := *atVector(unsafe.Pointer(by), part)
		for i := part; i < 32*len(x); i += 32 {
			*atVector(base, i) = reduceVector(atVector(base, i).Mul(w), inverse, negated)
		}
	}
	leaveVectors()
}

//wasm:kernel
//go:noinline
func forward2Vector(m *moduli, x []Quad, root *Quad) {
	low, high := unsafe.Pointer(&x[0]), unsafe.Pointer(&x[len(x)/2])
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		w := quadVector(unsafe.Pointer(root), part)
		for i := part; i < 16*len(x); i += stepVector {
			a := *atVector(low, i)
			b := reduceVector(atVector(high, i).Mul(w), inverse, negated)
			*atVector(low, i) = a.Add(b)
			*atVector(high, i) = a.Sub(b)
		}
	}
	leaveVectors()
}

//wasm:kernel
//go:noinline
func inverse2Vector(m *moduli, x []Quad, root *Quad) {
	low, high := unsafe.Pointer(&x[0]), unsafe.Pointer(&x[len(x)/2])
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		w := quadVector(unsafe.Pointer(root), part)
		for i := part; i < 16*len(x); i += stepVector {
			a, b := *atVector(low, i), *atVector(high, i)
			*atVector(low, i) = reduceVector(a.Add(b), inverse, negated)
			*atVector(high, i) = reduceVector(a.Sub(b).Mul(w), inverse, negated)
		}
	}
	leaveVectors()
}

// forward3Vector takes a polynomial of 3m coefficients to its remainders mod t^(2m) + 1 and mod t^m - 1.
//
//wasm:kernel
//go:noinline
func forward3Vector(x []Quad) {
	third := 32 * len(x) / 3
	low, middle, high := unsafe.Pointer(&x[0]), unsafe.Pointer(&x[len(x)/3]), unsafe.Pointer(&x[len(x)/3*2])
	for i := 0; i < third; i += vectorBytes {
		a, b, c := *atVector(low, i), *atVector(middle, i), *atVector(high, i)
		*atVector(low, i) = a.Sub(c)
		*atVector(high, i) = a.Add(b).Add(c)
	}
	leaveVectors()
}

// inverse3Vector takes those remainders, times 2m and times m, back to the polynomial times 4m.
//
//wasm:kernel
//go:noinline
func inverse3Vector(x []Quad) {
	third := 32 * len(x) / 3
	low, middle, high := unsafe.Pointer(&x[0]), unsafe.Pointer(&x[len(x)/3]), unsafe.Pointer(&x[len(x)/3*2])
	for i := 0; i < third; i += vectorBytes {
		difference, b, total := *atVector(low, i), *atVector(middle, i), *atVector(high, i)
		sum := total.Add(total).Sub(b)
		*atVector(low, i) = sum.Add(difference)
		*atVector(middle, i) = b.Add(b)
		*atVector(high, i) = sum.Sub(difference)
	}
	leaveVectors()
}

// forwardLastVector does the last two levels, on blocks of 4, and reduces.
//
//wasm:kernel
//go:noinline
func forwardLastVector(m *moduli, x []Quad, roots []Quad, block int) {
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		p := unsafe.Add(unsafe.Pointer(&x[0]), part)
		root := unsafe.Add(unsafe.Pointer(&roots[block]), part)
		pair := unsafe.Add(unsafe.Pointer(&roots[2*block]), part)
		for left := len(x); ; left -= 4 {
			w, a, b := *atVector(root, 0), *atVector(p, 0), *atVector(p, 32)
			c := atVector(p, 64).Mul(w)
			d := reduceVector(atVector(p, 96).Mul(w), inverse, negated)
			a, c = a.Add(c), a.Sub(c)
			b, d = b.Add(d).Mul(*atVector(pair, 0)), b.Sub(d).Mul(*atVector(pair, 32))
			*atVector(p, 0) = reduceVector(a.Add(b), inverse, negated)
			*atVector(p, 32) = reduceVector(a.Sub(b), inverse, negated)
			*atVector(p, 64) = reduceVector(c.Add(d), inverse, negated)
			*atVector(p, 96) = reduceVector(c.Sub(d), inverse, negated)
			if left == 4 {
				break
			}
			p, root, pair = unsafe.Add(p, 128), unsafe.Add(root, 32), unsafe.Add(pair, 64)
		}
	}
	leaveVectors()
}

// forward4Vector does two levels on each block of this size, which is more than 4. The roots of both
// levels are multiplied once for a block, so that no product waits for another and two share each remainder.
//
//wasm:kernel
//go:noinline
func forward4Vector(m *moduli, x []Quad, size int, roots []Quad, block int) {
	quarter := 8 * size
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		base := unsafe.Add(unsafe.Pointer(&x[0]), part)
		table := unsafe.Add(unsafe.Pointer(&roots[0]), part)
		for start, j := 0, 32*block; start < 32*len(x); start, j = start+4*quarter, j+32 {
			w := quadVector(table, j)
			w0 := quadVector(table, 2*j)
			w1 := quadVector(table, 2*j+32)
			u0 := reduceVector(w.Mul(w0), inverse, negated)
			u1 := reduceVector(w.Sub(w).Sub(w).Mul(w1), inverse, negated)
			p0 := unsafe.Add(base, start)
			p1 := unsafe.Add(base, start+quarter)
			p2 := unsafe.Add(base, start+2*quarter)
			p3 := unsafe.Add(base, start+3*quarter)
			for left := quarter; ; left -= stepVector {
				a := *atVector(p0, 0)
				b := *atVector(p1, 0)
				c := reduceVector(atVector(p2, 0).Mul(w), inverse, negated)
				d := *atVector(p3, 0)
				b, d = b.MulAdd(w0, d.Mul(u0)), b.MulAdd(w1, d.Mul(u1))
				b = reduceVector(b, inverse, negated)
				d = reduceVector(d, inverse, negated)
				a, c = a.Add(c), a.Sub(c)
				*atVector(p0, 0) = a.Add(b)
				*atVector(p1, 0) = a.Sub(b)
				*atVector(p2, 0) = c.Add(d)
				*atVector(p3, 0) = c.Sub(d)
				if left == stepVector {
					break
				}
				p0, p1 = unsafe.Add(p0, stepVector), unsafe.Add(p1, stepVector)
				p2, p3 = unsafe.Add(p2, stepVector), unsafe.Add(p3, stepVector)
			}
		}
	}
	leaveVectors()
}

// inverseLastVector undoes the last two levels. It takes reduced residues to at most four times that.
//
//wasm:kernel
//go:noinline
func inverseLastVector(m *moduli, x []Quad, roots []Quad, block int) {
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		p := unsafe.Add(unsafe.Pointer(&x[0]), part)
		root := unsafe.Add(unsafe.Pointer(&roots[block]), part)
		pair := unsafe.Add(unsafe.Pointer(&roots[2*block]), part)
		for left := len(x); ; left -= 4 {
			w := *atVector(root, 0)
			a := *atVector(p, 0)
			b := *atVector(p, 32)
			c := *atVector(p, 64)
			d := *atVector(p, 96)
			a, b = a.Add(b), reduceVector(a.Sub(b).Mul(*atVector(pair, 0)), inverse, negated)
			c, d = c.Add(d), reduceVector(c.Sub(d).Mul(*atVector(pair, 32)), inverse, negated)
			*atVector(p, 0) = a.Add(c)
			*atVector(p, 64) = reduceVector(a.Sub(c).Mul(w), inverse, negated)
			*atVector(p, 32) = b.Add(d)
			*atVector(p, 96) = reduceVector(b.Sub(d).Mul(w), inverse, negated)
			if left == 4 {
				break
			}
			p, root, pair = unsafe.Add(p, 128), unsafe.Add(root, 32), unsafe.Add(pair, 64)
		}
	}
	leaveVectors()
}

// inverse4Vector undoes two levels on each block of this size, which is more than 4, and reduces.
//
//wasm:kernel
//go:noinline
func inverse4Vector(m *moduli, x []Quad, size int, roots []Quad, block int) {
	quarter := 8 * size
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		base := unsafe.Add(unsafe.Pointer(&x[0]), part)
		table := unsafe.Add(unsafe.Pointer(&roots[0]), part)
		for start, j := 0, 32*block; start < 32*len(x); start, j = start+4*quarter, j+32 {
			w := quadVector(table, j)
			w0 := quadVector(table, 2*j)
			w1 := quadVector(table, 2*j+32)
			u0 := reduceVector(w.Mul(w0), inverse, negated)
			u1 := reduceVector(w.Sub(w).Sub(w).Mul(w1), inverse, negated)
			p0 := unsafe.Add(base, start)
			p1 := unsafe.Add(base, start+quarter)
			p2 := unsafe.Add(base, start+2*quarter)
			p3 := unsafe.Add(base, start+3*quarter)
			for left := quarter; ; left -= stepVector {
				a := *atVector(p0, 0)
				b := *atVector(p1, 0)
				c := *atVector(p2, 0)
				d := *atVector(p3, 0)
				a, b = a.Add(b), a.Sub(b)
				c, d = c.Add(d), c.Sub(d)
				*atVector(p0, 0) = reduceVector(a.Add(c), inverse, negated)
				*atVector(p2, 0) = reduceVector(a.Sub(c).Mul(w), inverse, negated)
				*atVector(p1, 0) = reduceVector(b.MulAdd(w0, d.Mul(w1)), inverse, negated)
				*atVector(p3, 0) = reduceVector(b.MulAdd(u0, d.Mul(u1)), inverse, negated)
				if left == stepVector {
					break
				}
				p0, p1 = unsafe.Add(p0, stepVector), unsafe.Add(p1, stepVector)
				p2, p3 = unsafe.Add(p2, stepVector), unsafe.Add(p3, stepVector)
			}
		}
	}
	leaveVectors()
}

//wasm:kernel
//go:noinline
func dotVector(m *moduli, out, a []Quad, aStride int, b []Quad, bStride, terms int) {
	z := unsafe.Pointer(&out[0])
	x := unsafe.Pointer(&a[0])
	y := unsafe.Pointer(&b[0])
	aStride, bStride = 32*aStride, 32*bStride
	zero := broadcast(0)
	for part := 0; part < 32; part += vectorBytes {
		inverse, negated := primesVector(m, part)
		for i := part; i < 32*len(out); i += 4 * stepVector {
			p, q := unsafe.Add(x, i), unsafe.Add(y, i)
			s0, s1, s2, s3 := zero, zero, zero, zero
			for left := terms; ; left-- {
				s0 = atVector(p, 0).MulAdd(*atVector(q, 0), s0)
				s1 = atVector(p, stepVector).MulAdd(*atVector(q, stepVector), s1)
				s2 = atVector(p, 2*stepVector).MulAdd(*atVector(q, 2*stepVector), s2)
				s3 = atVector(p, 3*stepVector).MulAdd(*atVector(q, 3*stepVector), s3)
				if left == 1 {
					break
				}
				p, q = unsafe.Add(p, aStride), unsafe.Add(q, bStride)
			}
			p = unsafe.Add(z, i)
			*atVector(p, 0) = reduceVector(s0, inverse, negated)
			*atVector(p, stepVector) = reduceVector(s1, inverse, negated)
			*atVector(p, 2*stepVector) = reduceVector(s2, inverse, negated)
			*atVector(p, 3*stepVector) = reduceVector(s3, inverse, negated)
		}
	}
	leaveVectors()
}
