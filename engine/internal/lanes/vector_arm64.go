//go:build goexperiment.simd

package lanes

import "simd/archsimd"

type (
	vector = archsimd.Float64x2
	words  = archsimd.Uint32x4
)

const hasFMA = true

// Vectorised reports whether kernels run on vectors, or as their scalar versions.
func Vectorised() bool { return true }

func broadcast(x float64) vector    { return archsimd.BroadcastFloat64x2(x) }
func broadcastWords(x uint32) words { return archsimd.BroadcastUint32x4(x) }

func leaveVectors() {}
