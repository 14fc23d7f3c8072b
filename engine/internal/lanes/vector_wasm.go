//go:build goexperiment.simd

package lanes

import (
	"simd/archsimd"
	"unsafe"
)

// In the page, the functions marked //wasm:kernel are compiled by web/internal/wasmkernel, which says what they may do.

// A vector is two of WebAssembly's. A formula is mostly a chain in which each step waits for the last,
// so two chains side by side keep the processor busier.
type vector struct{ low, high archsimd.Float64x2 }

func (x vector) Add(y vector) vector { return vector{x.low.Add(y.low), x.high.Add(y.high)} }
func (x vector) Sub(y vector) vector { return vector{x.low.Sub(y.low), x.high.Sub(y.high)} }
func (x vector) Mul(y vector) vector { return vector{x.low.Mul(y.low), x.high.Mul(y.high)} }
func (x vector) Round() vector       { return vector{x.low.Round(), x.high.Round()} }

func (x vector) MulAdd(y, z vector) vector {
	return vector{x.low.MulAdd(y.low, z.low), x.high.MulAdd(y.high, z.high)}
}

type (
	words  = archsimd.Uint32x4
	longs  = archsimd.Uint64x2
	shorts = archsimd.Uint16x8
)

// hasFMA says that MulAdd rounds only once. That depends on the browser and the processor. Every arithmetic
// but the fused one is exact either way.
var hasFMA = mulAddRoundsOnce()

// mulAddRoundsOnce tries x^2 less the rounded x^2, for x = 2^27 + 1. That is 1 with one rounding, and 0 with two.
func mulAddRoundsOnce() bool {
	const x = 1<<27 + 1
	errors := Quad{x, x, x, x}
	roundingErrorOfSquare(&errors)
	return errors == Quad{1, 1, 1, 1}
}

//wasm:kernel
//go:noinline
func roundingErrorOfSquare(q *Quad) {
	x := (*vector)(unsafe.Pointer(q))
	*x = x.MulAdd(*x, broadcast(0).Sub(x.Mul(*x)))
}

// Vectorised reports whether kernels run on vectors, or as their scalar versions.
func Vectorised() bool { return true }

func broadcast(x float64) vector {
	half := archsimd.BroadcastFloat64x2(x)
	return vector{half, half}
}

func equal(a, b shorts) shorts { return a.Equal(b).ToInt16x8().ToBits() }

func broadcastLongs(x uint64) longs { return archsimd.BroadcastUint64x2(x) }
func broadcastWords(x uint32) words { return archsimd.BroadcastUint32x4(x) }

func leaveVectors() {}

func hasAVX512() bool { return false }

func widestQuads() *quadKernels { return &quadsVector }
