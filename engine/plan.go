package engine

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sort"
	"sync"

	"lseries/engine/curve"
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
// With job.Workers, it is the time of all the workers together.
func Estimate(job Job) (seconds float64) { return totalSeconds(Plan(job)) }

// A planner chooses the methods for one job.
type planner struct {
	costs
	job        Job
	memory     int64
	workers    int // how many processes divide the job, each with forests of its own
	sharers    int // how many processes work on each forest together; this or workers is 1
	model      func() *model.Model
	recurrence func() forest.Recurrence
	field      curve.Field
	overField  func() *model.OverField // takes the place of model, unless the curve is over Q
	primesOnly bool                    // for Primes
	resumed    *forest.State           // the saved state from which the first stage goes on, or nil
}

func newPlanner(job Job) *planner {
	pl := &planner{job: job, workers: 1, memory: cmp.Or(job.Memory, defaultMemory)}
	pl.sharers = min(max(job.Workers, 1), maxThreads)
	pl.genus = job.Curve.Genus()
	pl.a1Only = job.A1Only
	pl.setField()
	pl.overField = sync.OnceValue(func() *model.OverField { return model.NewOverField(job.Curve) })
	pl.model = sync.OnceValue(func() *model.Model { return model.New(job.Curve) })
	pl.recurrence = sync.OnceValue(func() forest.Recurrence { return forest.New(pl.model().Integral()) })
	pl.resumed = pl.savedState()
	return pl
}

// savedState returns the state in the job's checkpoint if it serves the first prime, and otherwise nil.
func (pl *planner) savedState() *forest.State {
	checkpoint := pl.job.Checkpoint
	mayUseForest := pl.job.Curve.OverQ() && !pl.isLong() && (pl.isAuto() || pl.job.Method == Forest)
	if checkpoint == nil || len(checkpoint.State) == 0 || !mayUseForest {
		return nil
	}
	first := pl.job.From
	for !new(big.Int).SetUint64(first).ProbablyPrime(0) {
		first++
	}
	state := pl.recurrence().ReadState(checkpoint.State)
	if state == nil || first < state.First || first > state.Last {
		return nil
	}
	return state
}

func (pl *planner) isAuto() bool { return pl.job.Method == "" || pl.job.Method == Auto }

// method returns the forced method at p if it serves, or else the fastest other than Forest.
func (pl *planner) method(p uint64) Method {
	best := Count
	least := math.Inf(1)
	for _, method := range [...]Method{Count, CountGroup, Group, Padic, Trace} {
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

// seconds returns the whole time for one of many rational primes near p.
func (pl *planner) seconds(method Method, p float64) float64 {
	if pl.primesOnly {
		return pl.reduce()
	}
	return pl.prime(method, p) + pl.fieldSeconds(p)
}

// segmentEnd returns the end of the segment that holds p. A segment is a range that one method
// takes whole: a quarter of the way between two powers of 2, cut again at methodLimits. Segments do
// not depend on the job, so a prime gets the same method however the range is split.
func segmentEnd(p uint64) uint64 {
	end := p
	if p >= 8 {
		end = p | (1<<(int(math.Log2(float64(p)))-2) - 1)
	}
	for _, limit := range methodLimits {
		if p < limit {
			end = min(end, limit-1)
		}
	}
	return end
}

// segments returns stages for a range without a forest, one for each segment.
func (pl *planner) segments(from, to uint64) (segments []Stage) {
	for from <= to {
		end := segmentEnd(from)
		segment := Stage{From: from, To: min(end, to), Method: pl.method(end)}
		middle := (float64(segment.From) + float64(segment.To)) / 2
		// A range of one integer is likely to have been chosen as a prime.
		primes := float64(segment.To-segment.From+1) / primeGap(middle)
		if pl.job.From == pl.job.To {
			primes = 1
		}
		segment.Seconds = primes * pl.seconds(segment.Method, max(middle, 2))
		segments = append(segments, segment)
		from = segment.To + 1
	}
	return segments
}

const (
	// forestSeconds is the work below which a forest is not worth planning. It is more than a
	// chunk, so planning one of Split's chunks again does not turn it into a forest.
	forestSeconds = 2 * chunkSeconds
	// maxGrowth is the number of bits that the entries may gain in a step. Past it no forest is of
	// use.
	maxGrowth = 2000
	// A shared forest starts below its end over sharedStart. The matrices below its start are one more tree,
	// for which all the processes wait.
	sharedStart = 100
)

// stages returns the plan.
func (pl *planner) stages() (stages []Stage) {
	from, to := pl.job.From, pl.job.To
	if pl.resumed != nil {
		stages = []Stage{pl.resumedStage()}
		from = stages[0].To + 1
	}
	segments := pl.segments(from, to)
	first := max(from, hassewitt.MinPrime)
	last := min(to, forest.MaxPrime-1)
	wanted := pl.job.Method == Forest || pl.isAuto() && pl.genus > 1 && totalSeconds(segments) > forestSeconds
	// A forest's matrices are over Z, so it serves only Q.
	wanted = wanted && pl.job.Curve.OverQ() && !pl.primesOnly
	if !wanted || pl.isLong() || first > last || pl.recurrence().Growth() > maxGrowth {
		return appendStages(stages, segments)
	}
	stages = appendStages(stages, pl.segments(from, first-1))
	// A window is the longest range whose primes fit one forest: their product is about e to its
	// length. Each forest also pays for the primes below it, so the short window comes first.
	// Processes that share a forest each hold only their own primes.
	window := uint64(pl.sharers) * uint64(pl.recurrence().MaxBits(pl.memory)/math.Log2E)
	workers := max(pl.workers/int((last-first)/window+1), 1)
	for end := first + (last-first)%window; end <= last; end += window {
		stages = appendStages(stages, pl.planWindow(first, end, workers))
		first = end + 1
	}
	return appendStages(stages, pl.segments(last+1, to))
}

// appendStages joins neighbours that have the same method, unless they are forests.
func appendStages(stages, more []Stage) []Stage {
	for _, s := range more {
		if n := len(stages) - 1; n >= 0 && s.Method != Forest && stages[n].Method == s.Method {
			stages[n].To = s.To
			stages[n].Seconds += s.Seconds
		} else {
			stages = append(stages, s)
		}
	}
	return stages
}

// resumedStage returns the forest that goes on from the saved state, which spares it the work
// below its first prime.
func (pl *planner) resumedStage() Stage {
	from := pl.job.From
	stage := pl.forestStage(from, min(pl.job.To, pl.resumed.Last))
	spared := pl.forestStage(from, from).Seconds
	inProportion := stage.Seconds * float64(stage.To-from) / float64(stage.To)
	stage.Seconds = max(stage.Seconds-spared, inProportion)
	return stage
}

// planWindow returns the quickest stages for a range that fits one forest: first segments, which
// the workers share, and then up to one forest for each worker.
func (pl *planner) planWindow(from, to uint64, workers int) []Stage {
	segments := pl.segments(from, to)
	whole := pl.forestStage(from, to)
	best := segments
	least := totalSeconds(segments) / float64(workers)
	consider := func(stages []Stage, seconds float64) {
		if seconds < least {
			best, least = stages, seconds
		}
	}
	forced := pl.job.Method == Forest
	if forced {
		least = math.Inf(1)
	}
	consider([]Stage{whole}, whole.Seconds)

	if workers == 1 {
		// Try a forest over the top of the range, from each segment on.
		for i := 1; i < len(segments) && !forced; i++ {
			if pl.sharers > 1 && segments[i].From > to/sharedStart && i > 1 {
				break
			}
			top := pl.forestStage(segments[i].From, to)
			consider(append(segments[:i:i], top), totalSeconds(segments[:i])+top.Seconds)
		}
		return best
	}
	// Try giving each worker a forest that takes this share of the time of the whole.
	for share := 0.99; share > 0.3; share -= 0.02 {
		forests, start := pl.topForests(from, to, workers, share*whole.Seconds)
		if forced && start != from {
			continue
		}
		rest := pl.segments(from, start-1)
		consider(append(rest, forests...), totalSeconds(rest)/float64(workers)+share*whole.Seconds)
	}
	return best
}

// topForests covers the top of a range with up to n forests that take at most the given time each,
// and returns where they start. A forest pays for all the primes below it, so higher ones are shorter.
func (pl *planner) topForests(from, to uint64, n int, seconds float64) (forests []Stage, start uint64) {
	start = to + 1
	for len(forests) < n && start > from {
		last := start - 1
		tooSlow := func(length int) bool { return pl.forestStage(last-uint64(length), last).Seconds > seconds }
		length := sort.Search(int(start-from), tooSlow)
		if length == 0 {
			break
		}
		start -= uint64(length)
		forests = slices.Insert(forests, 0, pl.forestStage(start, last))
	}
	return forests, start
}

func (pl *planner) forestStage(from, to uint64) Stage {
	return Stage{
		From:    from,
		To:      to,
		Method:  Forest,
		Seconds: pl.forest(pl.recurrence(), float64(from), float64(to+1), pl.memory, pl.sharers),
	}
}

func totalSeconds(stages []Stage) (seconds float64) {
	for _, s := range stages {
		seconds += s.Seconds
	}
	return seconds
}
