package ntt

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// ConvolveFour does four cyclic convolutions at once, one in each lane. It replaces a by the results,
// and overwrites b. Their length must be a [CyclicLength]. Each lane works mod one prime, so all
// coefficients, those of the results too, must be below 2^22 in absolute value.
func (m *Multiplier) ConvolveFour(a, b []lanes.Quad) {
	r := m.rootsFor(len(a))
	lanes.ForwardQuads(a, r.forward)
	lanes.ForwardQuads(b, r.forward)
	lanes.QuadDot(a, a, 0, b, 0, 1)
	lanes.Inverse(a, r.inverse)
	var inverseOfLength lanes.Quad
	for lane, p := range [...]uint64{lanes.Prime0, lanes.Prime1, lanes.Prime2, lanes.Prime3} {
		field := fp.New(p)
		inverseOfLength[lane] = float64(field.Centre(field.Inv(int64(len(a)))))
	}
	lanes.ScaleQuads(a, &inverseOfLength)
}
