package engine

import (
	"context"
	"fmt"
	"iter"
	"math"

	"lseries/engine/curve"
	"lseries/engine/internal/parallel"
	"lseries/engine/internal/primes"
)

// A Block holds the results for some consecutive curves of a list, at some consecutive primes.
type Block struct {
	First  int // the index in the list of Curves[0]
	Curves []*curve.Curve
	Primes []uint64
	// More says that the next block has further primes of the same curve. Such a block has one curve.
	More bool

	columns int     // the coefficients that are stored for each curve and prime
	stride  int     // the cells of one coefficient at one prime
	cells   []int64 // by prime, coefficient and curve
	err     error
}

// badCell stands for a1 at a bad prime.
const badCell = math.MinInt64

// At returns the result for Curves[curve] at Primes[prime].
func (b *Block) At(curve, prime int) LPoly {
	l := LPoly{P: b.Primes[prime]}
	a1, good := b.A1(curve, prime)
	if !good {
		l.Bad = true
		return l
	}
	l.A[0] = a1
	for i := 1; i < b.columns; i++ {
		l.A[i] = b.cells[(prime*b.columns+i)*b.stride+curve]
	}
	return l
}

// A1 is a faster At for a1 alone. It is fastest in a loop over the curves.
func (b *Block) A1(curve, prime int) (a1 int64, good bool) {
	a1 = b.cells[prime*b.columns*b.stride+curve]
	return a1, a1 != badCell
}

// allot makes room for the results, and reuses the memory that the block has.
func (b *Block) allot(a1Only bool) {
	b.columns = 1
	for _, c := range b.Curves {
		if !a1Only {
			b.columns = max(b.columns, c.Genus())
		}
	}
	// An odd number of cache lines keeps the cells of one curve out of each other's cache sets.
	b.stride = len(b.Curves)
	if b.stride > 64 {
		b.stride = ((b.stride+7)/8 | 1) * 8
	}
	size := len(b.Primes) * b.columns * b.stride
	if cap(b.cells) < size {
		b.cells = make([]int64, size)
	}
	b.cells = b.cells[:size]
}

func (b *Block) set(curve, prime int, l *LPoly) {
	at := prime*b.columns*b.stride + curve
	for i := range b.columns {
		b.cells[at+i*b.stride] = l.A[i]
	}
	if l.Bad {
		b.cells[at] = badCell
	}
}

// List yields the results of a job for each of a sequence of curves, which may differ in genus. The
// job's own curve and checkpoint are not used. A block lasts until the next is yielded, and memory does not
// grow with the number of curves. It is many times as fast as [LPolys] on each curve, since work
// that belongs to a prime is done once. The sequence may be read on another goroutine.
//
// Threads and errors are as for LPolys. An error about one curve names its index, from 0.
func List(ctx context.Context, job Job, curves iter.Seq[*curve.Curve], threads int) iter.Seq2[*Block, error] {
	job.Checkpoint = nil
	job.Workers = 1
	threads = threadCount(threads)
	if job.To > maxListBound {
		return curveByCurve(ctx, job, curves, threads)
	}
	return func(yield func(*Block, error) bool) {
		l := &list{job: job, threads: threads}
		if job.From <= job.To {
			l.primes = primes.NewSieve(job.To).Append(nil, job.From, job.To)
		}
		l.traces = newTraceTables(l.primes, job.Memory)
		tasks := func(context.Context) iter.Seq[listTask] { return l.tasks(curves) }
		newWorker := func() func(context.Context, listTask, *Block) { return (&listSolver{list: l}).solve }
		for block := range parallel.InOrder(ctx, threads, tasks, newWorker) {
			if block.err != nil {
				yield(nil, block.err)
				return
			}
			if !yield(block, nil) {
				return
			}
		}
		if err := ctx.Err(); err != nil {
			yield(nil, err)
		}
	}
}

const (
	// maxListBound is the largest bound for which a block holds all the primes. Past it, one curve has
	// enough primes to fill the lanes and the threads.
	maxListBound = 1 << 17
	// These bound a block. Its seconds are those of the cost model, for one curve at a time.
	blockCurves  = 4096
	blockRows    = 1 << 19
	blockSeconds = 1.5
)

func curveError(index int, err error) error {
	return fmt.Errorf("curve %d of the list: %w", index, err)
}

// A list is what the threads of one call of List share.
type list struct {
	job     Job
	threads int
	primes  []uint64
	traces  *traceTables
}

// A genusPlan says how the curves of one genus are computed. The first of them stands for all.
type genusPlan struct {
	planner *planner
	seconds float64 // for one curve
	// together is the number of primes that are taken for many curves at once. A forest takes the rest.
	together int
}

// A listTask is the curves of a block, or the error that ends the list.
type listTask struct {
	first    int
	curves   []*curve.Curve
	plans    [len(maxBound)]*genusPlan
	elliptic int // the curves of genus 1 so far, these included
	err      error
}

func (l *list) tasks(curves iter.Seq[*curve.Curve]) iter.Seq[listTask] {
	return func(yield func(listTask) bool) {
		var t listTask
		seconds := 0.0
		blocks := 0
		for c := range curves {
			if c == nil || !c.OverQ() || t.plans[c.Genus()] == nil {
				plan, err := l.plan(c)
				if err != nil {
					if len(t.curves) == 0 || yield(t) {
						yield(listTask{err: curveError(t.first+len(t.curves), err)})
					}
					return
				}
				t.plans[c.Genus()] = plan
			}
			t.curves = append(t.curves, c)
			seconds += t.plans[c.Genus()].seconds
			if c.Genus() == 1 {
				t.elliptic++
			}
			if len(t.curves) < blockCurves && len(t.curves)*len(l.primes) < blockRows && seconds < l.seconds(blocks) {
				continue
			}
			if !yield(t) {
				return
			}
			t.first += len(t.curves)
			t.curves = make([]*curve.Curve, 0, len(t.curves))
			seconds = 0
			blocks++
		}
		if len(t.curves) > 0 {
			yield(t)
		}
	}
}

// seconds returns the length of a block. The first ones are short, so that a short list keeps all threads busy.
func (l *list) seconds(block int) float64 {
	if l.threads == 1 {
		return blockSeconds
	}
	return min(blockSeconds/16*math.Exp2(float64(block/l.threads)), blockSeconds)
}

func (l *list) plan(c *curve.Curve) (*genusPlan, error) {
	job := l.job
	job.Curve = c
	if err := checkFitsLPoly(job); err != nil {
		return nil, err
	}
	plan := &genusPlan{planner: newPlanner(job), together: len(l.primes)}
	for _, stage := range plan.planner.stages() {
		plan.seconds += stage.Seconds
		for stage.Method == Forest && plan.together > 0 && l.primes[plan.together-1] >= stage.From {
			plan.together--
		}
	}
	return plan, nil
}

// curveByCurve is List for a long range. A block has one curve and some of its primes.
func curveByCurve(ctx context.Context, job Job, curves iter.Seq[*curve.Curve], threads int) iter.Seq2[*Block, error] {
	const blockPrimes = 1 << 10
	return func(yield func(*Block, error) bool) {
		var block Block
		var rows []LPoly
		flush := func(more bool) bool {
			block.More = more
			block.Primes = block.Primes[:0]
			for _, row := range rows {
				block.Primes = append(block.Primes, row.P)
			}
			block.allot(job.A1Only)
			for i := range rows {
				block.set(0, i, &rows[i])
			}
			rows = rows[:0]
			return yield(&block, nil)
		}
		for job.Curve = range curves {
			block.Curves = append(block.Curves[:0], job.Curve)
			for row, err := range LPolys(ctx, job, threads) {
				if err != nil {
					yield(nil, curveError(block.First, err))
					return
				}
				if len(rows) == blockPrimes && !flush(true) {
					return
				}
				rows = append(rows, row)
			}
			if !flush(false) {
				return
			}
			block.First++
		}
	}
}
