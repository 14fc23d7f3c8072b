package hassewitt

import (
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/ntt"
)

// A target asks for the count values at from, from + 1, ..., to be put in out from index at on.
type target struct {
	from      int64
	out       samples
	at, count int
}

// shift evaluates elsewhere the polynomials whose values at 0, ..., c - 1 are
// the first samples. By Lagrange's formula the value at x is
//
//	x (x - 1) ... (x - c + 1) times the sum of w_i y_i/(x - i),
//
// which is one convolution for c consecutive x. No x may be one of the i mod p.
func (b *BGS) shift(c int, targets []target) {
	convolver := b.multiplier.NewConvolver(b.field, 2*c)
	defer convolver.Release()
	kernels := make([]ntt.Transform, len(targets))
	factors := make([][]float64, len(targets))
	for i, t := range targets {
		var reciprocals []float64
		kernels[i] = convolver.NewTransform()
		reciprocals, factors[i] = b.kernel(c, t.from)
		convolver.Forward(kernels[i], reciprocals)
	}
	weights := b.weights(c)
	values := convolver.NewTransform()
	for e, in := range b.samples[0] {
		b.scale(b.scaled, in, weights, c)
		convolver.Forward(values, b.scaled[:c])
		for i, t := range targets {
			convolver.Product(b.scaled[:t.count], values, kernels[i], c-1)
			b.scale(t.out[e][t.at:], b.scaled, factors[i], t.count)
		}
	}
}

// scale sets out[i] = in[i] by[i] for i < n. It also overwrites out up to the next multiple of
// lanes.Width.
func (b *BGS) scale(out, in, by []float64, n int) {
	for at := 0; at < n; at += lanes.Width {
		b.vector.Mul(column(out, at), column(in, at), column(by, at))
	}
}

// weights returns w_i = (-1)^(c-1-i)/(i! (c-1-i)!).
func (b *BGS) weights(c int) []float64 {
	f := b.field
	inverse := int64(1)
	for i := 2; i < c; i++ {
		inverse = f.Mul(inverse, int64(i))
	}
	inverses, w := make([]int64, c), make([]float64, c+lanes.Width)
	for i, inverse := c-1, f.Inv(inverse); i >= 0; i, inverse = i-1, f.Mul(inverse, int64(i)) {
		inverses[i] = inverse
	}
	for i := range c {
		w[i] = float64(f.Centre(f.Mul(inverses[i], inverses[c-1-i]*int64(1-(c-1-i)%2*2))))
	}
	return w
}

// kernel returns 1/d for the 2c - 1 differences d = x - i, ascending, and the product of the c at each x.
func (b *BGS) kernel(c int, from int64) (reciprocals, factors []float64) {
	f, before := b.field, make([]int64, 2*c) // before[i] is the product of the first i differences
	d := f.FromInt(from - int64(c))
	before[0] = 1
	for i := 1; i < len(before); i++ {
		d = f.Add(d, 1)
		before[i] = f.Mul(before[i-1], d)
	}
	reciprocals = make([]float64, 2*c-1)
	factors = make([]float64, c+lanes.Width)
	for i, inverse := 2*c-2, f.Inv(before[2*c-1]); i >= 0; i, d = i-1, f.Sub(d, 1) {
		reciprocals[i] = float64(f.Mul(inverse, before[i]))
		inverse = f.Mul(inverse, d)
		if i < c {
			factors[i] = float64(f.Centre(f.Mul(before[i+c], inverse)))
		}
	}
	return reciprocals, factors
}
