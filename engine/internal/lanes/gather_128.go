//go:build goexperiment.simd && (arm64 || wasm)

package lanes

import "unsafe"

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
