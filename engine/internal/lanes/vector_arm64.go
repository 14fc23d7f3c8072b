//go:build goexperiment.simd

package lanes

import "simd/archsimd"

type (
	vector = archsimd.Float64x2
	words  = archsimd.Uint32x4
	longs  = archsimd.Uint64x2
	shorts = archsimd.Uint16x8
)

const hasFMA = true

// Vectorised reports whether kernels run on vectors, or as their scalar versions.
func Vectorised() bool { return true }

func equal(a, b shorts) shorts { return a.Equal(b).ToInt16x8().ToBits() }

func broadcast(x float64) vector    { return archsimd.BroadcastFloat64x2(x) }
func broadcastLongs(x uint64) longs { return archsimd.BroadcastUint64x2(x) }
func broadcastWords(x uint32) words { return archsimd.BroadcastUint32x4(x) }

func leaveVectors() {}

func hasAVX512() bool { return false }

func widestQuads() *quadKernels { return &quadsVector }
