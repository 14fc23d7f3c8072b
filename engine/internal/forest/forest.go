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
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/ntt"
	"lseries/engine/internal/parallel"
)

// MaxPrime bounds the primes served.
const MaxPrime = minBlock << 24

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
		m := &ntt.Multiplier{Pool: parallel.New(options.Threads), Scratch: int(options.Memory / scratchShare)}
		results := make([]Result, len(primes))
		done := 0
		if r.overRoot {
			storeFactorials(ctx, results, primes, m, options)
		}
		main := newForest(ctx, r, primes, m, options)
		main.use = func(i int, h *hassewitt.Product) {
			switch out := &results[i]; {
			case h.F.C[0] == 0 || h.F.Degree() != r.Size():
				// The prime divides an end coefficient, so the result is not OK.
			case r.overRoot:
				out.A, out.OK = h.ResiduesOverRoot(out.A[0])
			default:
				out.A, out.OK = h.Residues()
			}
		}
		main.flush = func(end int) bool {
			part := results[done:end]
			done = end
			return yield(Part{Results: part})
		}
		main.run(func(s *State) bool { return yield(Part{State: s}) })
	}
}

// storeFactorials puts in each result's A[0] the product of the M_k for the polynomial 1 + x.
// That gives ((p-1)/2)! mod p, which an expansion about a root needs.
func storeFactorials(ctx context.Context, results []Result, primes []uint64, m *ntt.Multiplier, options Options) {
	one := big.NewInt(1)
	options.State = nil // it belongs to the curve's recurrence
	linear := newForest(ctx, Recurrence{f: []*big.Int{one, one}}, primes, m, options)
	linear.use = func(i int, h *hassewitt.Product) { results[i].A[0] = h.U[0][0] }
	linear.flush = func(int) bool { return true }
	linear.run(func(*State) bool { return true })
}

// A forest is one run of a recurrence over a list of primes.
//
// A step is one matrix M_k. A block is the product of blockSteps of them, and is found by
// evaluating polynomials. A leaf is leafSteps of them: below it no remainders are taken, and each
// prime takes its last steps one by one.
type forest struct {
	Recurrence
	*ntt.Multiplier
	ctx    context.Context
	primes []uint64
	Options
	coefficients []fp.Integer // of F

	blockSteps, leafSteps int64
	block                 [][]ntt.Int
	finishers             sync.Pool

	use   func(i int, h *hassewitt.Product) // takes the product for primes[i], on any thread
	flush func(end int) bool                // says that all before end have been used; false stops the work
}

// targetLeafSteps is about where another level of remainders costs as much as it saves in single
// steps, for matrices of size 4 or more. BenchmarkResidues renews it.
const targetLeafSteps = 1500

func newForest(ctx context.Context, r Recurrence, primes []uint64, m *ntt.Multiplier, options Options) *forest {
	fo := &forest{Recurrence: r, Multiplier: m, ctx: ctx, primes: primes, Options: options}
	for _, c := range r.f {
		fo.coefficients = append(fo.coefficients, fp.NewInteger(c))
	}
	fo.blockSteps = r.blockLength(int64(primes[len(primes)-1] / 2))
	if fo.State != nil {
		fo.blockSteps = fo.State.BlockSteps
	}
	fo.block = r.block(fo.blockSteps)
	for fo.leafSteps = fo.blockSteps; 3*fo.leafSteps < 2*targetLeafSteps*int64(min(r.Size(), 4))/4; {
		fo.leafSteps *= 2
	}
	return fo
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
	steps := fo.treeSteps(len(modulus))
	start := int64(0)
	carry := ntt.Identity(fo.Size())
	if fo.State != nil {
		start, carry = fo.State.Start, fo.State.carry
	}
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
// product is shorter than that of the primes and fits the memory.
func (fo *forest) treeSteps(modulusDigits int) int64 {
	last := int64(fo.primes[len(fo.primes)-1] / 2)
	lastBlock := fo.product(last-last%fo.blockSteps, fo.blockSteps)
	digitsPerStep := float64(lastBlock.Digits()) / float64(fo.blockSteps)
	longest := min(float64(modulusDigits), fo.TreeBits(fo.Memory)/ntt.DigitBits)
	steps := fo.leafSteps
	for 2*float64(steps)*digitsPerStep <= longest {
		steps *= 2
	}
	return steps
}

// modulus returns the product of primes[first:end].
func (fo *forest) modulus(first, end int) ntt.Int {
	if end-first > 256 {
		return fo.Mul(fo.modulus(first, (first+end)/2), fo.modulus((first+end)/2, end))
	}
	product := big.NewInt(1)
	factor := new(big.Int)
	for _, p := range fo.primes[first:end] {
		product.Mul(product, factor.SetUint64(p))
	}
	return ntt.FromBig(product)
}

// mulMod returns a b mod d.
func (fo *forest) mulMod(a, b ntt.Matrix, d ntt.Int) ntt.Matrix {
	if fo.ctx.Err() != nil {
		return nil
	}
	return fo.Reduce(fo.MulMatrix(fo.Reduce(a, d), fo.Reduce(b, d)), d)
}
