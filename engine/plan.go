package engine

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sort"
	"sync"

	"lseries/engine/internal/forest"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/model"
)

// A Stage is a range of primes with the method that takes it. The few primes
// at which that method degenerates go to another.
type Stage struct {
	From, To uint64
	Method   Method  // never Auto
	Seconds  float64 // about how long it takes on one core
}

// Plan returns the consecutive stages in which [LPolys] does a job, or none if
// [Check] refuses it. Each Forest stage is one forest.
func Plan(job Job) []Stage {
	if Check(job) != nil {
		return nil
	}
	return newPlanner(job).stages()
}

// Estimate returns about how many seconds a job takes on one core of a recent
// desktop processor, on this platform, or 0 if [Check] refuses it. A forest
// must pass all smaller primes, so the parts of a range may add up to more than the whole.
func Estimate(job Job) (seconds float64) { return total(Plan(job)) }

type planner struct {
	costs
	job        Job
	memory     int64
	workers    int // that share no memory
	model      func() *model.Model
	recurrence func() forest.Recurrence
	resumed    *forest.State // for the first stage
}

func newPlanner(job Job) *planner {
	pl := &planner{job: job, workers: 1, memory: cmp.Or(job.Memory, defaultMemory)}
	f, h := job.Curve.Coefficients()
	pl.genus, pl.a1Only = job.Curve.Genus(), job.A1Only
	pl.degree = max(len(f)-1, 2*len(h)-2, 2*pl.genus+1)
	for _, c := range slices.Concat(f, h) {
		pl.limbs += float64((c.Num().BitLen() + c.Denom().BitLen()) / 56)
	}
	pl.model = sync.OnceValue(func() *model.Model { return model.New(job.Curve) })
	pl.recurrence = sync.OnceValue(func() forest.Recurrence { return forest.New(pl.model().Integral()) })
	if job.Checkpoint != nil && len(job.Checkpoint.State) > 0 && (pl.isAuto() || job.Method == Forest) {
		first := job.From
		for !new(big.Int).SetUint64(first).ProbablyPrime(0) {
			first++
		}
		if s := pl.recurrence().ReadState(job.Checkpoint.State); s != nil && s.First <= first && first <= s.Last {
			pl.resumed = s
		}
	}
	return pl
}

func (pl *planner) isAuto() bool { return pl.job.Method == "" || pl.job.Method == Auto }

// method returns the forced method at p if it serves, or else the fastest other than Forest.
func (pl *planner) method(p uint64) Method {
	best, least := Count, math.Inf(1)
	for _, method := range [...]Method{Count, CountGroup, Group, Padic} {
		if !pl.serves(method, p) {
			continue
		}
		if method == pl.job.Method {
			return method
		}
		if seconds := pl.prime(method, float64(p)); seconds < least {
			best, least = method, seconds
		}
	}
	return best
}

// cellEnd returns the end of the cell that holds p. One method takes a whole
// cell. There are four between powers of 2, whatever the job.
func cellEnd(p uint64) uint64 {
	end := p
	if p >= 8 {
		end = p | (1<<(int(math.Log2(float64(p)))-2) - 1)
	}
	for _, limit := range ends {
		if p < limit {
			end = min(end, limit-1)
		}
	}
	return end
}

// cells returns stages for a range without a forest, one for each cell.
func (pl *planner) cells(from, to uint64) (cells []Stage) {
	for from <= to {
		end := cellEnd(from)
		cell := Stage{From: from, To: min(end, to), Method: pl.method(end)}
		middle := (float64(cell.From) + float64(cell.To)) / 2
		// A range of one integer is likely to have been chosen as a prime.
		primes := float64(cell.To-cell.From+1) / primeGap(middle)
		if pl.job.From == pl.job.To {
			primes = 1
		}
		cell.Seconds = primes * pl.prime(cell.Method, max(middle, 2))
		cells, from = append(cells, cell), cell.To+1
	}
	return cells
}

const (
	// forestSeconds is the work below which a forest is not worth planning. It
	// is more than a chunk, so Split's chunks keep their methods.
	forestSeconds = 2 * chunkSeconds
	// maxGrowth is the bits in a step past which no forest is of use.
	maxGrowth = 2000
)

func (pl *planner) stages() (stages []Stage) {
	add := func(more ...Stage) {
		for _, s := range more {
			if n := len(stages) - 1; n >= 0 && s.Method != Forest && stages[n].Method == s.Method {
				stages[n].To, stages[n].Seconds = s.To, stages[n].Seconds+s.Seconds
			} else {
				stages = append(stages, s)
			}
		}
	}
	from, to := pl.job.From, pl.job.To
	if s := pl.resumed; s != nil {
		stage := pl.forestStage(from, min(to, s.Last))
		stage.Seconds = max(stage.Seconds-pl.forestStage(from, from).Seconds, stage.Seconds*float64(stage.To-from)/float64(stage.To))
		add(stage)
		from = stage.To + 1
	}
	first, last := max(from, hassewitt.MinPrime), min(to, forest.MaxPrime-1)
	cells := pl.cells(from, to)
	wanted := pl.job.Method == Forest || pl.isAuto() && pl.genus > 1 && total(cells) > forestSeconds
	if !wanted || first > last || pl.recurrence().Growth() > maxGrowth {
		add(cells...)
		return stages
	}
	add(pl.cells(from, first-1)...)
	// The primes of a range have a product of about e to its length. Each forest
	// pays for the primes below it, so the one that is not full comes first.
	window := uint64(pl.recurrence().MaxBits(pl.memory) / math.Log2E)
	workers := max(pl.workers/int((last-first)/window+1), 1)
	for end := first + (last-first)%window; end <= last; first, end = end+1, end+window {
		add(pl.window(first, end, workers)...)
	}
	add(pl.cells(last+1, to)...)
	return stages
}

// window returns the quickest stages for a range that fits one forest: cells,
// which the workers share, and then up to one forest for each.
func (pl *planner) window(from, to uint64, workers int) []Stage {
	forced, cells, whole := pl.job.Method == Forest, pl.cells(from, to), pl.forestStage(from, to)
	best, least := cells, total(cells)/float64(workers)
	if forced || whole.Seconds < least {
		best, least = []Stage{whole}, whole.Seconds
	}
	if workers == 1 {
		for i := 1; i < len(cells) && !forced; i++ {
			if top := pl.forestStage(cells[i].From, to); total(cells[:i])+top.Seconds < least {
				best, least = append(cells[:i:i], top), total(cells[:i])+top.Seconds
			}
		}
		return best
	}
	// Each forest pays for all the primes below it, so higher ones take shorter ranges.
	for share := 0.99; share > 0.3; share -= 0.02 {
		var forests []Stage
		end := to + 1
		for len(forests) < workers && end > from {
			length := sort.Search(int(end-from), func(n int) bool { return pl.forestStage(end-1-uint64(n), end-1).Seconds > share*whole.Seconds })
			if length == 0 {
				break
			}
			forests, end = slices.Insert(forests, 0, pl.forestStage(end-uint64(length), end-1)), end-uint64(length)
		}
		rest := pl.cells(from, end-1)
		if seconds := total(rest)/float64(workers) + share*whole.Seconds; seconds < least && (!forced || end == from) {
			best, least = append(rest, forests...), seconds
		}
	}
	return best
}

func (pl *planner) forestStage(from, to uint64) Stage {
	return Stage{from, to, Forest, pl.forest(pl.recurrence(), float64(from), float64(to+1), pl.memory)}
}

func total(stages []Stage) (seconds float64) {
	for _, s := range stages {
		seconds += s.Seconds
	}
	return seconds
}
