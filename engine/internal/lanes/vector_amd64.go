//go:build goexperiment.simd

package lanes

import (
	"simd/archsimd"
	"unsafe"
)

type (
	vector = archsimd.Float64x4
	words  = archsimd.Uint32x8
	longs  = archsimd.Uint64x4
	shorts = archsimd.Uint16x16
)

const hasFMA = true

// Vectorised reports whether kernels run on vectors, or as their scalar versions.
func Vectorised() bool { return archsimd.X86.AVX2() && archsimd.X86.FMA() }

// With AVX-512 most kernels have a second version, on these vectors.
type vector512 = archsimd.Float64x8

func hasAVX512() bool { return Vectorised() && archsimd.X86.AVX512() }

func broadcast512(x float64) vector512 { return archsimd.BroadcastFloat64x8(x) }

func equal(a, b shorts) shorts { return a.Equal(b).ToInt16x16().ToBits() }

func broadcast(x float64) vector    { return archsimd.BroadcastFloat64x4(x) }
func broadcastLongs(x uint64) longs { return archsimd.BroadcastUint64x4(x) }
func broadcastWords(x uint32) words { return archsimd.BroadcastUint32x8(x) }

// leaveVectors ends a kernel. Go's scalar floats use SSE, which some
// processors run slowly while the upper halves of the registers are in use.
func leaveVectors() { archsimd.ClearAVXUpperBits() }

// gather adds the bytes at half a vector of values; a whole one would be too long to inline.
// It reads the values in pairs, since loads are what limits counting.
func gather(table unsafe.Pointer, v *Values, half int) byte {
	w := &(*[2][2]uint64)(unsafe.Pointer(v))[half]
	return *(*byte)(unsafe.Add(table, uint32(w[0]))) + *(*byte)(unsafe.Add(table, w[0]>>32)) +
		(*(*byte)(unsafe.Add(table, uint32(w[1]))) + *(*byte)(unsafe.Add(table, w[1]>>32)))
}

func scatter(table unsafe.Pointer, v *Values, mark byte) {
	*(*byte)(unsafe.Add(table, v[0])) = mark
	*(*byte)(unsafe.Add(table, v[1])) = mark
	*(*byte)(unsafe.Add(table, v[2])) = mark
	*(*byte)(unsafe.Add(table, v[3])) = mark
	*(*byte)(unsafe.Add(table, v[4])) = mark
	*(*byte)(unsafe.Add(table, v[5])) = mark
	*(*byte)(unsafe.Add(table, v[6])) = mark
	*(*byte)(unsafe.Add(table, v[7])) = mark
}
