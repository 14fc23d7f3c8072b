package forest

import "lseries/engine/internal/ntt"

// A node of a tree covers a range of steps, and holds primes[first:end]: those whose last step lies
// in that range. A node with no primes is nil.
type node struct {
	first, end  int
	modulus     *ntt.Modulus // the product of the primes; a group has it only once it is needed
	start       int64        // the steps before the range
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
		if first < end {
			n = &node{first: first, end: end, start: start}
		}
		return n, product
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
	case !n.isGroup():
		n.modulus = &ntt.Modulus{Int: fo.Mul(fo.modulusOf(n.left).Int, fo.modulusOf(n.right).Int)}
	}
	return n, product
}

func (fo *forest) modulusOf(n *node) *ntt.Modulus {
	if n.modulus == nil {
		n.modulus = fo.modulus(n.first, n.end)
	}
	return n.modulus
}

// stream is like descend, but goes from left to right, and flushes the results once each thread has finished
// about one group. It reports whether to go on.
func (fo *forest) stream(n *node, before ntt.Matrix) bool {
	switch {
	case n == nil || fo.ctx.Err() != nil:
		return fo.ctx.Err() == nil
	case n.end-n.first <= groupPrimes*fo.Threads:
		fo.descend(n, before)
		return fo.ctx.Err() == nil && fo.flush(n.end)
	}
	before = fo.enter(n, before)
	return fo.stream(n.left, before) && fo.stream(n.right, fo.productBeforeRight(n, before))
}

// descend finishes the primes of a node. before is the product of the matrices before the node's
// start, modulo some multiple of its primes.
func (fo *forest) descend(n *node, before ntt.Matrix) {
	if n == nil || fo.ctx.Err() != nil {
		return
	}
	before = fo.enter(n, before)
	if n.isGroup() {
		fo.finishGroup(n, before)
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

// enter reduces the product before a node modulo its primes. It frees n.modulus.
func (fo *forest) enter(n *node, before ntt.Matrix) ntt.Matrix {
	modulus := fo.modulusOf(n)
	n.modulus = nil
	return fo.Reduce(before, modulus)
}

// productBeforeRight takes the product before a node to that before its right child. It frees
// n.between.
func (fo *forest) productBeforeRight(n *node, before ntt.Matrix) ntt.Matrix {
	between := n.between
	n.between = nil
	if between == nil {
		return before
	}
	return fo.mulMod(before, between, fo.modulusOf(n.right))
}
