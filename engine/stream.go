package engine

import (
	"context"
	"iter"
	"runtime"
	"slices"

	"lseries/engine/internal/forest"
	"lseries/engine/internal/parallel"
	"lseries/engine/internal/primes"
)

// LPolys yields a result for each prime of the job, bad primes included, in
// ascending order. It uses that many threads, or all cores if threads <= 0.
//
// The curve must be over Q, and past genus 3 the job must be for a1 alone. [Rows] takes any curve.
//
// An error ends the sequence. It is a *JobError, the context's error, or one
// that names a prime whose L-polynomial could not be settled. All work has
// stopped by the time that a loop over the sequence ends.
func LPolys(ctx context.Context, job Job, threads int) iter.Seq2[LPoly, error] {
	return func(yield func(LPoly, error) bool) {
		if err := checkFitsLPoly(job); err != nil {
			yield(LPoly{}, err)
			return
		}
		job.Workers = 1
		if err := newPlanner(job).run(ctx, threads, yieldEach(yield)); err != nil {
			yield(LPoly{}, err)
		}
	}
}

// run does the whole job, and passes each outcome to use until that returns false.
func (pl *planner) run(ctx context.Context, threads int, use func(*outcome) bool) error {
	sieve := primes.NewSieve(pl.job.To)
	threads = threadCount(threads)
	tasks := func(ctx context.Context) iter.Seq[task] { return pl.tasks(ctx, sieve, threads) }
	return pl.solveAll(ctx, sieve, threads, tasks, use)
}

// solveAll does the tasks on that many threads, and passes their outcomes to use in order.
func (pl *planner) solveAll(
	ctx context.Context, sieve *primes.Sieve, threads int,
	tasks func(context.Context) iter.Seq[task], use func(*outcome) bool,
) error {
	newWorker := func() func(context.Context, task, *outcome) { return newSolver(pl, sieve).solve }
	for out := range parallel.InOrder(ctx, threads, tasks, newWorker) {
		if !use(out) {
			return nil
		}
		if out.err != nil {
			return out.err
		}
		if out.state != nil {
			pl.job.Checkpoint.Save(out.state)
		}
	}
	return ctx.Err()
}

// yieldEach returns a use for solveAll that yields each row.
func yieldEach(yield func(LPoly, error) bool) func(*outcome) bool {
	return func(out *outcome) bool {
		for _, row := range out.rows {
			if !yield(row, nil) {
				return false
			}
		}
		return true
	}
}

// maxThreads keeps a mistyped count from exhausting memory.
const maxThreads = 1024

func threadCount(threads int) int {
	if threads <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(threads, maxThreads)
}

// A task is a chunk to solve, with its residues if the method is Forest. A task with a state is no
// work: it only keeps the state's place among the rows.
type task struct {
	Stage
	residues []forest.Result
	state    *forest.State
}

// An outcome is the rows of a task. With an error they are those that precede it.
type outcome struct {
	rows  []LPoly
	wide  []Row // takes the place of rows, if an LPoly cannot hold the results
	state *forest.State
	err   error
}

// liftPrimes is how many of a forest's results make a task.
const liftPrimes = 512

// tasks yields the job's work in order. It runs the forests itself.
func (pl *planner) tasks(ctx context.Context, sieve *primes.Sieve, threads int) iter.Seq[task] {
	return func(yield func(task) bool) {
		options := forest.Options{Threads: threads, Memory: pl.memory, State: pl.resumed}
		for chunk := range pl.chunks() {
			if chunk.Method != Forest {
				if !yield(task{Stage: chunk}) {
					return
				}
				continue
			}
			if !pl.runForest(ctx, sieve.Append(nil, chunk.From, chunk.To), options, yield) {
				return
			}
			options.State = nil // it serves only the first forest
		}
	}
}

// runForest yields the tasks that lift a forest's residues, and reports whether to go on.
func (pl *planner) runForest(ctx context.Context, list []uint64, options forest.Options, yield func(task) bool) bool {
	saving := pl.job.Checkpoint != nil && pl.job.Checkpoint.Save != nil
	for part := range pl.recurrence().Residues(ctx, list, options) {
		if part.State != nil && saving && !yield(task{state: part.State}) {
			return false
		}
		if !yieldLifts(list, part.Results, yield) {
			return false
		}
		list = list[len(part.Results):]
	}
	return ctx.Err() == nil
}

// yieldLifts yields the tasks that lift the results for the first primes of a list, and reports whether to go on.
func yieldLifts(list []uint64, results []forest.Result, yield func(task) bool) bool {
	for residues := range slices.Chunk(results, liftPrimes) {
		chunk := Stage{From: list[0], To: list[len(residues)-1], Method: Forest}
		if !yield(task{Stage: chunk, residues: residues}) {
			return false
		}
		list = list[len(residues):]
	}
	return true
}
