//go:build goexperiment.simd

package lanes

import "unsafe"

// With AVX-512 a vector holds two neighbouring quads. The kernels that treat neighbours alike are copied
// for it from quads.go. The others keep to 256 bits.
var quads512 = quadKernels{
	load:        loadVector,
	scale:       scaleVector,
	forwardLast: forwardLastVector,
	inverseLast: inverseLastVector,
	forward2:    forward2AVX512,
	inverse2:    inverse2AVX512,
	forward3:    forward3AVX512,
	inverse3:    inverse3AVX512,
	forward4:    forward4AVX512,
	inverse4:    inverse4AVX512,
	dot:         dotAVX512,
}

func widestQuads() *quadKernels {
	if hasAVX512() {
		return &quads512
	}
	return &quadsVector
}

func atAVX512(base unsafe.Pointer, offset int) *vector512 {
	return (*vector512)(unsafe.Add(base, offset))
}

// quadAVX512 returns one quad twice.
func quadAVX512(base unsafe.Pointer, offset int) (twice vector512) {
	quad := *atVector(base, offset)
	return twice.SetLo(quad).SetHi(quad)
}
