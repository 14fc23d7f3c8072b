package engine

import (
	"context"
	"iter"
	"slices"

	"lseries/engine/internal/forest"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/primes"
)

// A Range is the integers from From to To, both included.
type Range struct{ From, To uint64 }

// ErrProduct is the error of [Share.Fold] for bytes that it cannot use. Compute that product again.
var ErrProduct = forest.ErrRefused

// checkForest returns a *JobError unless a forest serves some of the job's range.
func checkForest(job Job) error {
	if err := checkFitsLPoly(job); err != nil {
		return err
	}
	if job.To < hassewitt.MinPrime || job.To >= forest.MaxPrime {
		return refuse("to", "a forest must end from %d to %d", hassewitt.MinPrime, forest.MaxPrime-1)
	}
	return nil
}

// Trees returns the trees of one forest, as consecutive ranges from 0 to job.To. The job is a Forest
// stage of a [Plan]. Deal the trees to its job.Workers processes in turn. Those below job.From have no
// rows, but their products are needed. There are no trees if [NewShare] would refuse the job.
func Trees(job Job) (trees []Range) {
	if checkForest(job) != nil {
		return nil
	}
	pl := newPlanner(job)
	whole := forest.Range{From: job.From, To: job.To}
	for _, tree := range pl.recurrence().Trees(whole, pl.sharers, pl.memory) {
		trees = append(trees, Range(tree))
	}
	return trees
}

// A Share is one process's part in a remainder forest that several processes work on together,
// with no memory in common. They exchange products of matrices as bytes.
//
// For each of its [Trees], a process calls Multiply and sends the product to the others. It passes
// all products to Fold in order, its own too. Before it folds one of its own, it takes that tree's
// rows from LPolys. A share is not safe for concurrent use.
type Share struct {
	planner *planner
	own     []Range
	threads int
	share   *forest.Share
}

// NewShare returns the share of a job's forest that computes the primes in the given ranges, which
// ascend. It uses that many threads, or all cores if threads <= 0.
//
// Its first product starts at the integer start, which must be 0 if the share is to give rows. A share
// with a later start combines a run of products into one [Share.Carry], for others to fold.
func NewShare(job Job, own []Range, start uint64, threads int) (*Share, error) {
	if err := checkForest(job); err != nil {
		return nil, err
	}
	var ranges []forest.Range
	least := max(job.From, start, hassewitt.MinPrime)
	for _, r := range own {
		if r.From < least || r.To < r.From || r.To > job.To {
			return nil, refuse("from", "the range from %d to %d is not within %d to %d", r.From, r.To, least, job.To)
		}
		ranges = append(ranges, forest.Range(r))
		least = r.To + 1
	}
	job.Checkpoint = nil
	s := &Share{planner: newPlanner(job), own: slices.Clone(own), threads: threadCount(threads)}
	options := forest.Options{Threads: s.threads, Memory: s.planner.memory}
	s.share = s.planner.recurrence().NewShare(ranges, start, job.To, options)
	return s, nil
}

func (s *Share) checkTree(tree Range) error {
	if tree.From > tree.To || tree.To > s.planner.job.To {
		return refuse("to", "the tree from %d to %d is not within the forest", tree.From, tree.To)
	}
	return nil
}

// Multiply returns the product of a tree's matrices, with a version and a checksum. It is nil for the
// last tree, whose product nobody needs. Any share can multiply any tree. If the tree holds primes of
// this share, the share keeps it for LPolys, in place of any that it kept before.
func (s *Share) Multiply(ctx context.Context, tree Range) ([]byte, error) {
	if err := s.checkTree(tree); err != nil {
		return nil, err
	}
	return s.share.Multiply(ctx, forest.Range(tree))
}

// Next returns the integer at which the next product must start.
func (s *Share) Next() uint64 { return s.share.Next() }

// Fold takes in the next product, which Multiply or Carry returned. It returns [ErrProduct] for one that
// is damaged, of another curve or version, out of order, or reduced modulo other primes than the
// share needs. After an error the share is as it was.
func (s *Share) Fold(ctx context.Context, product []byte) error { return s.share.Fold(ctx, product) }

// Carry returns all that has been folded as one product, modulo the share's primes that are left. It is nil if
// the share has passed all its ranges. A new share that folds it goes on from where this one is.
func (s *Share) Carry() []byte { return s.share.Carry() }

// LPolys yields a result for each of the share's primes in the tree that starts at Next. It builds the
// tree, unless Multiply has kept it. Errors are as for the function [LPolys].
func (s *Share) LPolys(ctx context.Context, tree Range) iter.Seq2[LPoly, error] {
	return func(yield func(LPoly, error) bool) {
		err := s.checkTree(tree)
		if err == nil && !s.share.Reaches(forest.Range(tree)) {
			err = refuse("from", "the products from 0 up to %d must be folded first, and no others", tree.From)
		}
		if err != nil {
			yield(LPoly{}, err)
			return
		}
		tasks := func(ctx context.Context) iter.Seq[task] {
			return func(yield func(task) bool) {
				s.share.Residues(ctx, forest.Range(tree), func(list []uint64, results []forest.Result) bool {
					return yieldRuns(list, results, s.own, yield)
				})
			}
		}
		if err := s.planner.solveAll(ctx, primes.NewSieve(tree.To), s.threads, tasks, yieldEach(yield)); err != nil {
			yield(LPoly{}, err)
		}
	}
}

// yieldRuns is yieldLifts for primes that may lie in several ranges. A task takes all the primes
// between its ends, so it must keep within one.
func yieldRuns(list []uint64, results []forest.Result, ranges []Range, yield func(task) bool) bool {
	for _, r := range ranges {
		n, _ := slices.BinarySearch(list, r.To+1)
		if !yieldLifts(list, results[:n], yield) {
			return false
		}
		list = list[n:]
		results = results[n:]
	}
	return true
}
