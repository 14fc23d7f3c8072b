//go:build !(goexperiment.simd && (amd64 || arm64 || wasm))

package lanes

import "unsafe"

const hasFMA = false

// Vectorised reports whether kernels run on vectors, or as their scalar versions.
func Vectorised() bool { return false }

func quads() *quadKernels { return &quadsScalar }

func (d *Differences) runVector(out []Values) { d.runScalar(out) }

func sumWindowsVector(table []byte, starts []uint32) Window { return sumWindowsScalar(table, starts) }

func (d *Differences) sumInRegisters(unsafe.Pointer, int) (sum int64, served bool) { return 0, false }
func (d *Differences) markInRegisters(unsafe.Pointer, byte, int) (served bool)     { return false }

func (s *WindowSum) runVector(*WindowValues, unsafe.Pointer, int) {}

// FewPairs is 0, since a [Comparison] needs vectors.
const FewPairs = 0

func compareVector(*Comparison, []LowBits, []LowBits) {}

func packVector([]LowBits, []Col) {}

func spreadBitVector(*Col, *[Width]uint64, int) {}

func hasAVX512() bool { return false }

func (r *Reducer) addVector(*Field, *Col, int) {}
