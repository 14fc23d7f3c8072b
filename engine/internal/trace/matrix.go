package trace

import (
	"context"
	"math/big"
	"slices"
)

// A matrix is square, and lists its entries row by row.
type matrix struct {
	size    int
	entries []int64
}

func (r *ring) newMatrix(size int) matrix {
	return matrix{size: size, entries: r.elements(size * size)}
}

func (r *ring) entry(a matrix, i int) element { return r.at(a.entries, i) }

// multiply sets z to a b. They may be the same.
//
// A row of a is laid out limb by limb, and a column of b from its last limb to its first. Each limb of an entry of the
// product is then one inner product of two runs.
func (r *ring) multiply(z, a, b matrix) {
	line := a.size * r.limbs
	r.scratch = slices.Grow(r.scratch[:0], (a.size+1)*line)[:(a.size+1)*line]
	r.multiplyInto(z.entries, a.entries, b.entries, a.size)
}

//wasm:kernel
//go:noinline
func (r *ring) multiplyInto(z, a, b []int64, n int) {
	limbs := r.limbs
	line := n * limbs
	row, columns := r.scratch[:line], r.scratch[line:]
	for k := range n {
		for j := range n {
			for l := range limbs {
				columns[j*line+(limbs-1-l)*n+k] = b[k*line+j*limbs+l]
			}
		}
	}
	for i := range n {
		for k := range n {
			for l := range limbs {
				row[l*n+k] = a[i*line+k*limbs+l]
			}
		}
		for j := range n {
			column := columns[j*line:][:line]
			entry := z[i*line+j*limbs:][:limbs]
			for l := range entry {
				entry[l] = dot(row, column[(limbs-1-l)*n:])
			}
			r.carry(entry)
		}
	}
}

// dot returns the inner product of b with the start of a.
func dot(a, b []int64) int64 {
	a = a[:len(b)]
	even, odd := int64(0), int64(0)
	i := 0
	for ; i+3 < len(b); i += 4 {
		even += a[i]*b[i] + a[i+2]*b[i+2]
		odd += a[i+1]*b[i+1] + a[i+3]*b[i+3]
	}
	for ; i < len(b); i++ {
		even += a[i] * b[i]
	}
	return even + odd
}

// traces returns those of a, a^2, ..., a^k, or fewer if ctx ends. It needs only the powers up to k/2.
func (r *ring) traces(ctx context.Context, a matrix, k int) (traces []*big.Int) {
	lower := r.newMatrix(a.size)
	for i := range a.size {
		r.entry(lower, i*a.size+i)[0] = 1
	}
	higher := a
	for power := 1; power <= k && ctx.Err() == nil; power++ {
		switch {
		case power%2 == 0:
			lower = higher
		case power > 1:
			higher = r.newMatrix(a.size)
			r.multiply(higher, lower, a)
		}
		traces = append(traces, r.traceOfProduct(lower, higher))
	}
	return traces
}

func (r *ring) traceOfProduct(a, b matrix) *big.Int {
	sum, product := r.elements(1), r.elements(1)
	for i := range a.size {
		for j := range a.size {
			r.mul(product, r.entry(a, i*a.size+j), r.entry(b, j*a.size+i))
			for l, limb := range product {
				sum[l] += limb
			}
		}
	}
	return r.toBig(sum)
}
