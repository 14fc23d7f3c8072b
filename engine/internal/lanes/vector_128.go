//go:build goexperiment.simd && (arm64 || wasm)

package lanes

import (
	"runtime"
	"simd/archsimd"
	"unsafe"
)

type (
	vector = archsimd.Float64x2
	words  = archsimd.Uint32x4
)

// WebAssembly's MulAdd rounds twice.
const hasFMA = runtime.GOARCH != "wasm"

// Vectorised reports whether kernels run on vectors, or as their scalar versions.
func Vectorised() bool { return true }

func broadcast(x float64) vector    { return archsimd.BroadcastFloat64x2(x) }
func broadcastWords(x uint32) words { return archsimd.BroadcastUint32x4(x) }

func leaveVectors() {}

// gather adds the bytes at half a vector of values.
func gather(table unsafe.Pointer, v *Values, half int) byte {
	return *(*byte)(unsafe.Add(table, v[2*half])) + *(*byte)(unsafe.Add(table, v[2*half+1]))
}

func scatter(table unsafe.Pointer, v *Values, mark byte) {
	*(*byte)(unsafe.Add(table, v[0])) = mark
	*(*byte)(unsafe.Add(table, v[1])) = mark
	*(*byte)(unsafe.Add(table, v[2])) = mark
	*(*byte)(unsafe.Add(table, v[3])) = mark
}
