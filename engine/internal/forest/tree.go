package forest

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/ntt"
)

// A node of a tree covers a range of steps, and holds primes[first:end]: those whose last step lies
// in that range. A node with no primes is nil. The nodes below a leaf all have its start, and only
// cut its primes into batches.
type node struct {
	first, end  int
	modulus     ntt.Int
	start       int64 // the steps before the range
	left, right *node
	between     ntt.Matrix // the product from the start of left to that of right, if they differ
}

// leftSteps returns how many of a node's steps go to its left child. That is blockSteps times a
// power of 2, so that the products on the left fill their transforms.
func (fo *forest) leftSteps(steps int64) int64 {
	left := fo.blockSteps
	for 2*left < steps {
		left *= 2
	}
	return left
}

// evaluate returns the matrix of polynomials at j.
func evaluate(entries [][]ntt.Int, j int64) ntt.Matrix {
	matrix := make(ntt.Matrix, len(entries))
	for i, entry := range entries {
		matrix[i] = ntt.Evaluate(entry, j)
	}
	return matrix
}

// product returns the product of the M_k for start < k <= start + steps. A block must begin at
// start: see alignBlocks. The result is meaningless if the context has ended.
func (fo *forest) product(start, steps int64) ntt.Matrix {
	if steps <= fo.blockSteps {
		fo.multiplied.Add(steps)
		if steps < fo.blockSteps {
			return evaluate(fo.Recurrence.block(start, steps, 0), 0)
		}
		return evaluate(fo.block, start/steps)
	}
	left := fo.leftSteps(steps)
	var halves [2]ntt.Matrix
	half := func(i int) {
		if i == 0 {
			halves[0] = fo.product(start, left)
		} else {
			halves[1] = fo.product(start+left, steps-left)
		}
	}
	if steps <= 8*fo.blockSteps {
		half(0)
		half(1)
	} else {
		fo.Pool.Each(2, fo.unlessCancelled(half))
		if fo.ctx.Err() != nil {
			return nil
		}
	}
	return fo.MulMatrix(halves[0], halves[1])
}

func (fo *forest) unlessCancelled(do func(int)) func(int) {
	return func(i int) {
		if fo.ctx.Err() == nil {
			do(i)
		}
	}
}

// build returns the tree for start < k <= start + steps, and the product of those M_k if it is
// wanted.
func (fo *forest) build(start, steps int64, wanted bool) (n *node, product ntt.Matrix) {
	first := fo.countBefore(start)
	end := fo.countBefore(start + steps)
	if first == end || steps <= fo.leafSteps {
		if wanted {
			product = fo.product(start, steps)
		}
		return fo.batches(start, first, end), product
	}
	left := fo.leftSteps(steps)
	middle := fo.countBefore(start + left)
	n = &node{first: first, end: end, start: start}
	fo.Pool.Each(2, fo.unlessCancelled(func(i int) {
		if i == 0 {
			n.left, n.between = fo.build(start, left, wanted || middle < end)
		} else {
			n.right, product = fo.build(start+left, steps-left, wanted)
		}
	}))
	if fo.ctx.Err() != nil {
		return nil, nil
	}
	if wanted {
		product = fo.MulMatrix(n.between, product)
	}
	switch {
	case n.right == nil:
		return n.left, product
	case n.left == nil:
		n.modulus = n.right.modulus
	default:
		n.modulus = fo.Mul(n.left.modulus, n.right.modulus)
	}
	return n, product
}

// batches returns a tree over the primes of one leaf, which cuts them into batches of lanes.Width.
func (fo *forest) batches(start int64, first, end int) *node {
	if first == end {
		return nil
	}
	n := &node{first: first, end: end, start: start}
	if count := (end - first + lanes.Width - 1) / lanes.Width; count > 1 {
		middle := end - count/2*lanes.Width
		n.left = fo.batches(start, first, middle)
		n.right = fo.batches(start, middle, end)
		n.modulus = fo.Mul(n.left.modulus, n.right.modulus)
	} else {
		n.modulus = fo.modulus(first, end)
	}
	return n
}

// flushPrimes is how many primes for each thread are finished before they are passed on.
const flushPrimes = 512

// stream is like descend, but goes from left to right and flushes results as they come. It reports
// whether to go on.
func (fo *forest) stream(n *node, before ntt.Matrix) bool {
	switch {
	case n == nil || fo.ctx.Err() != nil:
		return fo.ctx.Err() == nil
	case n.end-n.first <= flushPrimes*fo.Threads:
		fo.descend(n, before)
		return fo.ctx.Err() == nil && fo.flush(n.end)
	}
	before = fo.Reduce(before, n.modulus)
	return fo.stream(n.left, before) && fo.stream(n.right, fo.productBeforeRight(n, before))
}

// descend finishes the primes of a node. before is the product of the matrices before the node's
// start, modulo some multiple of its primes.
func (fo *forest) descend(n *node, before ntt.Matrix) {
	if n == nil || fo.ctx.Err() != nil {
		return
	}
	before = fo.Reduce(before, n.modulus)
	if n.right == nil {
		fo.finish(n, before)
		return
	}
	fo.Pool.Each(2, func(i int) {
		if i == 0 {
			fo.descend(n.left, before)
		} else {
			fo.descend(n.right, fo.productBeforeRight(n, before))
		}
	})
}

// productBeforeRight takes the product before a node to that before its right child. It frees
// n.between.
func (fo *forest) productBeforeRight(n *node, before ntt.Matrix) ntt.Matrix {
	between := n.between
	n.between = nil
	if between == nil {
		return before
	}
	return fo.mulMod(before, between, n.right.modulus)
}

// A finisher holds the buffers for one batch.
type finisher struct {
	hassewitt.Stepper
	products [lanes.Width]hassewitt.Product
}

// finish takes a batch from the start of its leaf to its primes' last steps.
func (fo *forest) finish(n *node, before ntt.Matrix) {
	f, _ := fo.finishers.Get().(*finisher)
	if f == nil {
		f = new(finisher)
	}
	defer fo.finishers.Put(f)
	products := f.products[:n.end-n.first]
	r := fo.Size()
	for i := range products {
		h := &products[i]
		field := fp.New(fo.primes[n.first+i])
		*h = hassewitt.Product{P: uint64(field.P), F: field.ReduceAll(fo.coefficients)}
		reducer := ntt.NewReducer(field)
		for e, x := range before {
			h.U[e/r][e%r] = reducer.Mod(x)
		}
	}
	f.Finish(products, r, n.start)
	for i := range products {
		fo.use(n.first+i, &products[i])
	}
}
