package trace

import (
	"context"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/ntt"
)

// A target asks for the values of a polynomial at from, from + 1 and so on. There may be no more than the
// polynomial has samples, and none of these points may be congruent mod p to that of a sample.
type target struct {
	from element
	out  []transition
}

// shift finds the values that the targets ask for, of the polynomial that has the n samples at 0, ..., n - 1.
// By Lagrange's formula, its value at x is
//
//	x (x - 1) ... (x - n + 1) times the sum over t of w_t v_t/(x - t),   w_t = (-1)^(n-1-t)/(t! (n-1-t)!).
//
// For consecutive x that sum is a convolution.
func (ps *periods) shift(ctx context.Context, samples []transition, targets []target) {
	n := len(samples)
	c := ps.multiplier.NewLimbConvolver(fp.New(uint64(ps.base)), ps.limbs, 2*n)
	defer c.Release()
	weights := ps.weights(n)
	kernels := make([]ntt.Transform, len(targets))
	factors := make([][]int64, len(targets))
	for i, t := range targets {
		var reciprocals []int64
		reciprocals, factors[i] = ps.kernel(t.from, n)
		kernels[i] = c.NewTransform()
		c.ForwardRight(kernels[i], reciprocals)
	}
	values, transform := ps.elements(n), c.NewTransform()
	for e := 0; e < len(samples[0])/ps.limbs && ctx.Err() == nil; e++ {
		for t, sample := range samples {
			ps.mul(ps.at(values, t), ps.at(sample, e), ps.at(weights, t))
		}
		c.ForwardLeft(transform, values)
		for i, t := range targets {
			c.Product(values[:len(t.out)*ps.limbs], transform, kernels[i], n-1)
			for k, out := range t.out {
				sum := ps.at(values, k)
				ps.carry(sum)
				ps.mul(ps.at(out, e), sum, ps.at(factors[i], k))
			}
		}
	}
}

// weights returns the w_t.
func (r *ring) weights(n int) []int64 {
	factorials := r.elements(n)
	factorials[0] = 1
	for t := 1; t < n; t++ {
		r.scale(r.at(factorials, t), r.at(factorials, t-1), int64(t))
	}
	inverses := r.invertAll(factorials)
	weights := r.elements(n)
	for t := range n {
		w := r.at(weights, t)
		r.mul(w, r.at(inverses, t), r.at(inverses, n-1-t))
		r.scale(w, w, int64(1-(n-1-t)%2*2))
	}
	return weights
}

// kernel returns 1/(x + i) for -n < i < n, and the product before the sum at x, x + 1, ..., x + n - 1.
func (r *ring) kernel(x element, n int) (reciprocals, factors []int64) {
	points := r.elements(2*n - 1)
	for i := range 2*n - 1 {
		point := r.at(points, i)
		copy(point, x)
		point[0] += int64(i - (n - 1))
		r.carry(point)
	}
	reciprocals = r.invertAll(points)
	factors = r.elements(n)
	factors[0] = 1
	for i := range n {
		r.mul(r.at(factors, 0), r.at(factors, 0), r.at(points, i))
	}
	for k := 1; k < n; k++ {
		r.mul(r.at(factors, k), r.at(factors, k-1), r.at(points, k+n-1))
		r.mul(r.at(factors, k), r.at(factors, k), r.at(reciprocals, k-1))
	}
	return reciprocals, factors
}
