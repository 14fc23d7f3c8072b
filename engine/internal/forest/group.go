package forest

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/ntt"
)

// A group is a node with so few primes that remainders of long integers no longer pay. Each batch of its primes takes
// the matrices that it needs from the tree, and reduces them directly. That costs the square of the group's size,
// but in plain multiply-adds with a prime in each lane.

// groupPrimes is the most primes in a group. BenchmarkResidues renews it.
const groupPrimes = 400

func (n *node) isGroup() bool { return n.end-n.first <= groupPrimes }

// A finisher holds the buffers for one batch, which has a prime for each lane.
type finisher struct {
	hassewitt.Stepper
	products [lanes.Width]hassewitt.Product
}

// finishGroup finishes the primes of a group, given the product before its start.
func (fo *forest) finishGroup(n *node, before ntt.Matrix) {
	batches := int(ceilDiv(int64(n.end-n.first), lanes.Width))
	fo.Pool.Each(batches, fo.unlessCancelled(func(i int) {
		first := n.first + i*lanes.Width
		factors, start := n.pathTo(first, before)
		fo.finishBatch(first, min(first+lanes.Width, n.end), factors, start)
	}))
	n.left, n.right, n.between = nil, nil, nil
}

// pathTo returns the matrices whose product reaches the leaf of one prime, and the steps before that leaf.
func (n *node) pathTo(prime int, before ntt.Matrix) (factors []ntt.Matrix, start int64) {
	factors = append(factors, before)
	for n.right != nil {
		if prime < n.right.first {
			n = n.left
			continue
		}
		factors = append(factors, n.between)
		n = n.right
	}
	return factors, n.start
}

// finishBatch multiplies the factors modulo each of primes[first:end], and takes the remaining steps one by one.
func (fo *forest) finishBatch(first, end int, factors []ntt.Matrix, start int64) {
	f, _ := fo.finishers.Get().(*finisher)
	if f == nil {
		f = new(finisher)
	}
	defer fo.finishers.Put(f)
	products := f.products[:end-first]
	for i := range products {
		p := fo.primes[first+i]
		products[i].P = p
		products[i].F = fp.New(p).ReduceAll(fo.coefficients)
	}
	f.FinishAfter(factors, products, fo.Size(), start)
	for i := range products {
		fo.use(first+i, &products[i])
	}
}
