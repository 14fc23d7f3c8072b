package trace

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"lseries/engine/internal/ntt"
)

// periods lists the transitions from k = 0, p, 2p and so on, each over most of the steps to the next multiple of p.
//
// The transition over m steps is a polynomial of degree m in the k from which it starts. It is held as m + 1
// samples, which lie s apart. Shifting those by Lagrange interpolation takes m to 2m + 1, until m = s is near
// sqrt(p). A last shift gives the transitions from jp, jp + s, jp + 2s and so on, whose product is that of period j.
//
// That product is a polynomial in jp. Mod p^N it therefore has degree below N in j, so N periods give all the others.
type periods struct {
	*series
	multiplier *ntt.Multiplier
	steps      int64 // in a transition

	stride  int64
	origin  element // of the samples: it is s/2, so that no k that is wanted is congruent mod p to a sample's
	samples []transition
	spare   []transition

	j           int64
	differences []transition // the backward differences in j, at the last period
}

// newPeriods leaves at least the given number of steps at the end of each period, to be taken one by one.
func newPeriods(ctx context.Context, multiplier *ntt.Multiplier, h *series, left int) *periods {
	// With count^2 below p, every shift divides only by units.
	count := 1 << (bits.Len(uint(math.Sqrt(float64(h.p))-1)) - 1)
	ps := &periods{series: h, multiplier: multiplier, stride: int64(count - 1)}
	ps.steps = (h.p - 1 - int64(left)) / ps.stride * ps.stride
	ps.origin = ps.fraction(ps.stride, 2)
	room := func() []transition {
		return slices.Collect(slices.Chunk(make(transition, count*h.transitionLength()), h.transitionLength()))
	}
	ps.samples, ps.spare = room(), room()
	copy(ps.samples[0], h.identity())
	for n := 1; n < count && ctx.Err() == nil; n *= 2 {
		ps.double(ctx, n)
	}
	return ps
}

func (ps *periods) fraction(numerator, denominator int64) element {
	z := ps.invert(ps.small(denominator))
	ps.scale(z, z, numerator)
	return z
}

// plus returns a + n.
func (r *ring) plus(a element, n int64) element {
	z := slices.Clone(a)
	z[0] += n
	r.carry(z)
	return z
}

// double takes n samples of the transition over n - 1 steps to 2n samples of that over 2n - 1 steps.
// The longer one is the shorter, one step, and the shorter again from n steps later.
func (ps *periods) double(ctx context.Context, n int) {
	later := ps.fraction(int64(n), ps.stride)
	ps.shift(ctx, ps.samples[:n], []target{
		{from: ps.small(int64(n)), out: ps.samples[n : 2*n]},
		{from: later, out: ps.spare[:n]},
		{from: ps.plus(later, int64(n)), out: ps.spare[n : 2*n]},
	})
	middle := make(transition, ps.transitionLength())
	for i := 0; i < 2*n && ctx.Err() == nil; i++ {
		ps.setStep(middle, ps.plus(ps.origin, int64(i)*ps.stride+int64(n)))
		ps.compose(ps.samples[i], ps.samples[i], middle)
		ps.compose(ps.samples[i], ps.samples[i], ps.spare[i])
	}
}

// next returns the transition of the next period. It lasts until the next call.
func (ps *periods) next(ctx context.Context) transition {
	if len(ps.differences) < ps.digits {
		value := ps.product(ctx)
		for i, old := range ps.differences {
			ps.differences[i] = value
			value = ps.combine(old, value, -1)
		}
		ps.differences = append(ps.differences, value)
	} else {
		for i := len(ps.differences) - 2; i >= 0; i-- {
			ps.combine(ps.differences[i], ps.differences[i+1], 1)
		}
	}
	ps.j++
	return ps.differences[0]
}

// combine sets z to a + sign z, and returns it.
func (ps *periods) combine(z, a transition, sign int64) transition {
	for i := range z {
		z[i] = a[i] + sign*z[i]
	}
	for entry := range slices.Chunk(z, ps.limbs) {
		ps.carry(entry)
	}
	return z
}

// product computes the transition of period j from the samples.
func (ps *periods) product(ctx context.Context) transition {
	product := ps.identity()
	// The period starts at the sample with the index jp/s - 1/2.
	start := ps.fraction(2*ps.j*ps.p-ps.stride, 2*ps.stride)
	blocks := int(ps.steps / ps.stride)
	for first := 0; first < blocks; first += len(ps.samples) {
		out := ps.spare[:min(len(ps.samples), blocks-first)]
		ps.shift(ctx, ps.samples, []target{{from: ps.plus(start, int64(first)), out: out}})
		for i := 0; i < len(out) && ctx.Err() == nil; i++ {
			ps.compose(product, product, out[i])
		}
	}
	return product
}
