package state

import (
	"math"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/stats"
)

// A Run is a job and its results so far. Blocks arrive in any order; Rows, History, the table and
// downloads cover those that join up from the start of the range.
type Run struct {
	Job       wire.Job
	CurveInfo wire.CurveInfo
	File      string // the name of the file that the results were read from, if any
	Workers   int
	Active    bool   // it is being computed
	Fault     string // why it stopped short, if it did
	Next      uint64 // the results cover Job.From <= p < Next
	Rows      int
	Reused    int // rows that earlier runs had computed
	History   *stats.History
	Seconds   float64 // spent computing

	boundChosen bool // by the page, since the form gave none

	set    *blockSet
	blocks []*cachedBlock          // those that join up, in order
	starts []int                   // the index of the first row of each
	ahead  map[uint64]*cachedBlock // those past a gap, by From
	gaps   []wire.Range            // ranges that are not yet planned
	chunks []wire.Chunk            // planned, and not yet sent

	// A cost is the engine's estimate, in seconds on one core.
	cost      float64 // of the whole job
	costDone  float64 // of the blocks so far, reused ones too
	costTimed float64 // of the blocks that were computed in Seconds

	period *activePeriod // nil unless Active
}

// Done reports whether the results cover the whole range.
func (r *Run) Done() bool { return r.Next > r.Job.To }

// IsFinite reports whether the curve is over a finite field, and so has one row and no statistics.
func (r *Run) IsFinite() bool { return r.CurveInfo.Field == results.FiniteField }

// CurveUnknown reports whether the results are of a file that does not say what its curve is.
func (r *Run) CurveUnknown() bool { return r.Job.Curve == "" }

// sameStart reports whether two runs differ at most in their bounds.
func (r *Run) sameStart(other *Run) bool { return r.set == other.set && r.Job.From == other.Job.From }

// remaining returns the cost of what is left to compute.
func (r *Run) remaining() float64 {
	if r.Done() {
		return 0
	}
	return max(r.cost-r.costDone, 0)
}

// Progress returns the share of the work that is done.
func (r *Run) Progress() float64 { return 1 - r.remaining()/max(r.cost, 1e-9) }

// NextBound returns the bound that makes the range four times as long, or else the engine's limit.
func (r *Run) NextBound() uint64 {
	const shortestRange = 16
	from := r.Job.From
	if from <= 2 {
		from = 0
	}
	return min(from+4*max(r.Job.To-from, shortestRange), r.CurveInfo.Limit)
}

// bytes estimates the size of all the run's rows, from the prime number theorem and the width of the last rows.
func (r *Run) bytes() int {
	const longestBlock = 1 << 22 // as package worker plans them
	length := r.Job.To - r.Job.From
	all := block.Summary{
		Genus: r.CurveInfo.Genus,
		Field: r.CurveInfo.Field,
		From:  r.Job.To - min(length, longestBlock),
		To:    r.Job.To,
		Rows:  int(float64(length) / max(math.Log(float64(r.Job.To))-1, 1)),
	}
	return all.Size()
}

// SecondsLeft estimates the time to the end of the run. It counts one imaginary second at the speed that the engine
// predicts, so it starts from that speed and moves to the measured one.
func (s *State) SecondsLeft() float64 {
	r := s.Run
	return r.remaining() * (r.Seconds + 1) / (r.costTimed + float64(min(r.Workers, s.Cores)))
}

// collectBlocks builds the results again from the blocks of the run's set, and notes the gaps between them.
func (r *Run) collectBlocks() {
	r.Next = r.Job.From
	r.Rows = 0
	r.History, _ = stats.NewHistory(r.CurveInfo.Statistics()) // the genus is that of a curve
	r.blocks = nil
	r.starts = nil
	r.ahead = map[uint64]*cachedBlock{}
	r.gaps = nil
	r.chunks = nil
	r.costDone = 0

	next, rows := r.Job.From, 0
	for _, b := range r.set.sorted() {
		if b.From < next || b.To > r.Job.To {
			continue
		}
		if b.From > next {
			r.gaps = append(r.gaps, wire.Range{From: next, To: b.From - 1})
		}
		r.insert(b)
		next = b.To + 1
		rows += b.Rows
	}
	if next <= r.Job.To {
		r.gaps = append(r.gaps, wire.Range{From: next, To: r.Job.To})
	}
	if r.Seconds == 0 {
		r.Reused = rows
	}
}

// insert adds a block, and extends the results over all the blocks that now join up.
func (r *Run) insert(added *cachedBlock) {
	r.costDone += added.Cost
	r.ahead[added.From] = added
	for b := r.ahead[r.Next]; b != nil; b = r.ahead[r.Next] {
		delete(r.ahead, b.From)
		r.blocks = append(r.blocks, b)
		r.starts = append(r.starts, r.Rows)
		r.Next = b.To + 1
		r.Rows += b.Rows
		_ = r.History.Merge(b.History()) // the blocks of a set are of one genus
	}
}

// replaceRun puts another run on show, or none. The table keeps its place if the new run extends the old.
func (s *State) replaceRun(r *Run) {
	old := s.Run
	if old == r {
		return
	}
	s.pause()
	s.Run = r
	if old != nil && r != nil && (!old.sameStart(r) || r.Job.To+1 < old.Next) {
		s.emit(Reveal{Row: 0})
	}
	s.seekLinkedPrime()
}
