// Package forest finds L_p(T) mod p at many primes together, by the accumulating remainder forest
// of Harvey and Sutherland (arXiv:1410.5222). It serves the primes from hassewitt.MinPrime to
// [MaxPrime], in a time for each that is a power of log p.
//
// The matrices M_k of package hassewitt have integer entries that do not depend on p, and each p
// needs their product up to k = (p-1)/2, mod p. A product tree multiplies them exactly. A remainder
// tree then takes the product of all earlier matrices down to the primes, reducing it at each node
// modulo the primes below.
//
// One tree over all k would hold numbers ten times longer than the product of all the primes. So
// the range of k is cut into a sequence of trees, the forest. The product of the earlier trees,
// called the carry, passes from each to the next modulo the primes that are left.
//
// [Recurrence.Residues] runs a whole forest in one process. A [Share] runs some of its trees, and
// exchanges their products with the processes that run the others.
package forest

import (
	"context"
	"iter"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/ntt"
	"lseries/engine/internal/parallel"
)

// MaxPrime bounds the primes served.
const MaxPrime = min(minBlock<<24, lanes.ReducerLimit)

// A Result is a1, ..., ag mod p. It is not OK where p divides an end
// coefficient of the recurrence, and means nothing where p is bad for it.
type Result struct {
	A  lpoly.Coefficients
	OK bool
}

// Each use may take the memory divided by its constant. With their copies they fill
// under two thirds of it, and the garbage collector needs the rest.
const (
	scratchShare = 7  // for one product; buffers of other sizes add as much again
	carryShare   = 16 // for the carry, of which three or four copies exist at once
	treeShare    = 48 // for the product of one tree, which keeps half as much at each level
)

// MaxBits returns the size of the largest product of primes that fits the given bytes of memory.
func (r Recurrence) MaxBits(memory int64) float64 {
	return ntt.DigitBits * min(r.digitsIn(memory/carryShare), ntt.MaxDivisor*0.7)
}

// TreeBits returns the size of the largest product of one tree that fits the given bytes of memory.
func (r Recurrence) TreeBits(memory int64) float64 {
	return ntt.DigitBits * r.digitsIn(memory/treeShare)
}

func (r Recurrence) digitsIn(bytes int64) float64 {
	return float64(bytes) / float64(8*r.Size()*r.Size())
}

// Options say how a run may work.
type Options struct {
	Threads int
	Memory  int64  // bytes
	State   *State // of an earlier run, or nil; it must serve all the primes
}

// A Part is the next results of a run, or else a state that serves all that are to come.
type Part struct {
	Results []Result
	State   *State
}

// Residues yields a Result for each of the primes, in order, a few at a time.
// The primes ascend from hassewitt.MinPrime or more, and fit [Recurrence.MaxBits].
// It stops short if ctx ends.
func (r Recurrence) Residues(ctx context.Context, primes []uint64, options Options) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		if len(primes) == 0 {
			return
		}
		m := options.multiplier()
		last := primes[len(primes)-1]
		results := make([]Result, len(primes))
		if r.overRoot {
			linear := newForest(factorial(), last, m, options)
			linear.State = options.State.ofFactorial()
			linear.serve(ctx, primes)
			linear.storeFactorials(results)
			linear.run(func(*State) bool { return true })
		}
		main := newForest(r, last, m, options)
		main.serve(ctx, primes)
		main.yieldResidues(results, func(part []Result) bool { return yield(Part{Results: part}) })
		main.run(func(s *State) bool { return yield(Part{State: s}) })
	}
}

func (o Options) multiplier() *ntt.Multiplier {
	return &ntt.Multiplier{Pool: parallel.New(o.Threads), Scratch: int(o.Memory / scratchShare)}
}

// storeFactorials makes the forest of [factorial] put its product for each prime in that result's A[0].
func (fo *forest) storeFactorials(results []Result) {
	fo.use = func(i int, h *hassewitt.Product) { results[i].A[0] = h.U[0][0] }
	fo.flush = func(int) bool { return true }
}

// yieldResidues makes a curve's forest fill in the results, and yield them in order.
// They must hold the factorials by then, if the recurrence needs those.
func (fo *forest) yieldResidues(results []Result, yield func([]Result) bool) {
	fo.use = func(i int, h *hassewitt.Product) {
		switch out := &results[i]; {
		case h.F.C[0] == 0 || h.F.Degree() != fo.Size() || h.P/2 < uint64(fo.Size()):
			// The prime divides an end coefficient or is too small, so the result is not OK.
		case fo.overRoot:
			out.A, out.OK = h.ResiduesOverRoot(out.A[0])
		default:
			out.A, out.OK = h.Residues()
		}
	}
	done := 0
	fo.flush = func(end int) bool {
		part := results[done:end]
		done = end
		return yield(part)
	}
}

// A forest is one run of a recurrence over a list of primes.
//
// A step is one matrix M_k. A block is the product of blockSteps of them, and is found by
// evaluating polynomials. A leaf is leafSteps of them, within which each prime takes its last
// steps one by one.
type forest struct {
	Recurrence
	*ntt.Multiplier
	ctx    context.Context
	primes []uint64
	Options
	coefficients []fp.Integer // of F

	blockSteps, leafSteps int64
	block                 [][]ntt.Int // the product of block j, which follows blockOffset + j blockSteps steps
	blockOffset           int64
	multiplied            atomic.Int64 // how many M_k have gone into products
	finishers             sync.Pool

	use   func(i int, h *hassewitt.Product) // takes the product for primes[i], on any thread
	flush func(end int) bool                // says that all before end have been used; false stops the work
}

// leafBlocks is the number of blocks in a leaf. With fewer, a tree would keep more levels for little gain.
const leafBlocks = 4

// newForest returns a forest for primes up to last. Call serve and alignBlocks before building a tree.
func newForest(r Recurrence, last uint64, m *ntt.Multiplier, options Options) *forest {
	fo := &forest{Recurrence: r, Multiplier: m, Options: options}
	for _, c := range r.f {
		fo.coefficients = append(fo.coefficients, fp.NewInteger(c))
	}
	fo.blockSteps = r.blockLength(int64(last / 2))
	if fo.State != nil && fo.State.BlockSteps > 0 {
		fo.blockSteps = fo.State.BlockSteps
	}
	fo.leafSteps = leafBlocks * fo.blockSteps
	return fo
}

// shortestTree returns the fewest steps in a tree, which are those of a block times a power of 2. For matrices of
// size 4 or more they are 1000 to 2000.
func (r Recurrence) shortestTree(blockSteps int64) int64 {
	steps := blockSteps
	for steps < 250*int64(min(r.Size(), 4)) {
		steps *= 2
	}
	return steps
}

// serve sets the primes of the work that follows, and the context that may cancel it.
func (fo *forest) serve(ctx context.Context, primes []uint64) {
	fo.ctx = ctx
	fo.primes = primes
}

// alignBlocks makes a block begin after start steps, and so after any whole number of blocks more or fewer.
func (fo *forest) alignBlocks(start int64) {
	offset := start % fo.blockSteps
	if fo.block == nil || offset != fo.blockOffset {
		fo.block = fo.Recurrence.block(offset, fo.blockSteps, fo.blockSteps)
		fo.blockOffset = offset
	}
}

// countBefore returns the number of primes that need fewer than the given number of steps.
func (fo *forest) countBefore(steps int64) int {
	n, _ := slices.BinarySearch(fo.primes, uint64(2*steps))
	return n
}

// run builds and descends the trees in turn. Between two trees it calls save, which may stop it.
func (fo *forest) run(save func(*State) bool) {
	// modulus is the product of the primes from index modulusFrom on.
	modulus := fo.modulus(0, len(fo.primes))
	modulusFrom := 0
	start := int64(0)
	carry := ntt.Identity(fo.Size())
	if fo.State != nil {
		start, carry = fo.State.Start, fo.State.carry
	}
	fo.alignBlocks(start)
	steps := fo.treeSteps(len(modulus.Int))
	build := func() (*node, ntt.Matrix) {
		primesFollow := fo.countBefore(start+steps) < len(fo.primes)
		return fo.build(start, steps, primesFollow)
	}
	tree, product := build()
	for fo.ctx.Err() == nil {
		// The next tree is built while this one is descended, so that the threads have work
		// during the serial parts of either.
		end := fo.countBefore(start + steps)
		current, before := tree, carry
		var stopped atomic.Bool
		fo.Pool.Each(2, func(i int) {
			if i == 0 {
				stopped.Store(!fo.stream(current, before))
			} else if end < len(fo.primes) && !stopped.Load() {
				// Renew the modulus once an eighth of its primes are done.
				if 8*(len(fo.primes)-end) < 7*(len(fo.primes)-modulusFrom) {
					modulus = fo.modulus(end, len(fo.primes))
					modulusFrom = end
				}
				start += steps
				carry = fo.mulMod(before, product, modulus)
				tree, product = build()
			}
		})
		if stopped.Load() || end == len(fo.primes) || fo.ctx.Err() != nil {
			return
		}
		header := stateHeader{
			Recurrence: fo.hash(),
			First:      fo.primes[end],
			Last:       fo.primes[len(fo.primes)-1],
			Start:      start,
			BlockSteps: fo.blockSteps,
		}
		if !save(&State{stateHeader: header, carry: carry}) {
			return
		}
	}
}

// treeSteps returns the number of steps in each tree. A larger tree is faster, as long as its
// product is somewhat shorter than that of the primes, and fits the memory.
func (fo *forest) treeSteps(modulusDigits int) int64 {
	last := int64(fo.primes[len(fo.primes)-1] / 2)
	lastBlock := evaluate(fo.block, last/fo.blockSteps)
	digitsPerStep := float64(lastBlock.Digits()) / float64(fo.blockSteps)
	longest := min(0.75*float64(modulusDigits), fo.TreeBits(fo.Memory)/ntt.DigitBits)
	steps := fo.shortestTree(fo.blockSteps)
	for 2*float64(steps)*digitsPerStep <= longest {
		steps *= 2
	}
	return steps
}

// modulus returns the product of primes[first:end].
func (fo *forest) modulus(first, end int) *ntt.Modulus {
	return &ntt.Modulus{Int: fo.productOf(fo.primes[first:end])}
}

func (fo *forest) productOf(primes []uint64) ntt.Int {
	if half := len(primes) / 2; half > 128 {
		return fo.Mul(fo.productOf(primes[:half]), fo.productOf(primes[half:]))
	}
	product := big.NewInt(1)
	factor := new(big.Int)
	for _, p := range primes {
		product.Mul(product, factor.SetUint64(p))
	}
	return ntt.FromBig(product)
}

// mulMod returns a b mod d.
func (fo *forest) mulMod(a, b ntt.Matrix, d *ntt.Modulus) ntt.Matrix {
	if fo.ctx.Err() != nil {
		return nil
	}
	return fo.Reduce(fo.MulMatrix(fo.Reduce(a, d), fo.Reduce(b, d)), d)
}
