//go:build !(goexperiment.simd && amd64)

package lanes

// Recombine is the Chinese remainder step on vectors. This build has none, so it takes no quad.
func Recombine(*Recombined, []Quad) int { return 0 }
