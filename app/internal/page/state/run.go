package state

import (
	"math"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

const (
	// queued is the number of chunks at each worker: it computes one while the page takes in the last.
	queued = 2
	// The first chunks are short, and come while the page is busy with its first drawing. So a worker
	// gets up to mostQueued, until they hold queuedSeconds of work.
	mostQueued, queuedSeconds = 8, 0.4
	// Each request sets the engine up afresh, so chunks last shortChunk seconds, if that leaves
	// each worker fewChunks of them to even out the end.
	fewChunks, shortChunk = 6, 0.3
	// A long run has chunks of 1/manyChunks of its time, up to longChunk seconds: that bounds both
	// the number of blocks and the work that a crash can lose.
	manyChunks, longChunk = 2000, 2.0
)

// A Run is a job and its results so far. Blocks arrive in any order; Rows, History, the table and
// downloads cover those that join up from the start of the range.
type Run struct {
	Job     wire.Job
	Reading wire.Reading
	File    string // the name of the file that the results were read from, if any
	Workers int
	Active  bool
	Fault   string // why it stopped short
	Next    uint64 // the results cover Job.From <= p < Next
	Rows    int
	Reused  int // rows that earlier runs had computed
	History *stats.History
	Seconds float64 // spent computing

	shelf  *shelf
	pieces []*piece
	starts []int             // the index of each piece's first row
	ahead  map[uint64]*piece // past a gap, by From
	gaps   []wire.Chunk      // not yet planned
	chunks []wire.Chunk      // planned, not yet sent

	cost, costDone float64
	costTimed      float64 // what was done in Seconds
	stint          *stint
}

// A stint is the time from a start to a pause. Replies that belong to an earlier one are dropped.
type stint struct {
	since, before float64 // when it began, and Run.Seconds then
	planning      bool
	planned       float64      // the cost of the blocks that it began with, and of the chunks so far
	inForest      map[int]bool // by worker
}

// Done reports whether the results cover the whole range.
func (r *Run) Done() bool { return r.Next > r.Job.To }

func (r *Run) remaining() float64 {
	if r.Done() {
		return 0
	}
	return max(r.cost-r.costDone, 0)
}

// Progress is the share of the work that is done.
func (r *Run) Progress() float64 { return 1 - r.remaining()/max(r.cost, 1e-9) }

// Raised is the bound that makes the range four times as long, or else the engine's limit.
func (r *Run) Raised() uint64 {
	from := r.Job.From
	if from <= 2 {
		from = 0
	}
	return min(from+4*max(r.Job.To-from, 16), r.Reading.Limit)
}

// bytes estimates the size of all the run's rows.
func (r *Run) bytes() int {
	from, to := r.Job.From, r.Job.To
	typical := block.Summary{Genus: r.Reading.Genus, From: to - min(to-from, 1<<22), To: to}
	typical.Rows = int(float64(to-from) / max(math.Log(float64(to))-1, 1))
	return typical.Size()
}

// SecondsLeft starts from the engine's estimate, and moves to the speed that the run shows.
func (s *State) SecondsLeft() float64 {
	r := s.Run
	return r.remaining() * (r.Seconds + 1) / (r.costTimed + float64(min(r.Workers, s.Cores)))
}

// layOut starts afresh from the blocks on the shelf, and notes the gaps between them.
func (r *Run) layOut() {
	r.Next, r.Rows, r.costDone = r.Job.From, 0, 0
	r.History, _ = stats.NewHistory(satotate.Options{Genus: r.Reading.Genus})
	r.pieces, r.starts, r.ahead, r.gaps, r.chunks = nil, nil, map[uint64]*piece{}, nil, nil
	at, rows := r.Job.From, 0
	for _, p := range r.shelf.sorted() {
		if p.From < at || p.To > r.Job.To {
			continue
		}
		if p.From > at {
			r.gaps = append(r.gaps, wire.Chunk{From: at, To: p.From - 1})
		}
		r.place(p)
		at, rows = p.To+1, rows+p.Rows
	}
	if at <= r.Job.To {
		r.gaps = append(r.gaps, wire.Chunk{From: at, To: r.Job.To})
	}
	if r.Seconds == 0 {
		r.Reused = rows
	}
}

func (r *Run) place(p *piece) {
	r.costDone += p.Cost
	r.ahead[p.From] = p
	for p = r.ahead[r.Next]; p != nil; p = r.ahead[r.Next] {
		delete(r.ahead, p.From)
		r.pieces, r.starts = append(r.pieces, p), append(r.starts, r.Rows)
		r.Next, r.Rows = p.To+1, r.Rows+p.Rows
		_ = r.History.Merge(p.History()) // the blocks of a shelf are of one genus
	}
}

func (s *State) replaceRun(r *Run) {
	old := s.Run
	if old == r {
		return
	}
	s.pause()
	s.Run = r
	if old != nil && r != nil && (old.shelf != r.shelf || old.Job.From != r.Job.From || r.Job.To+1 < old.Next) {
		s.emit(Reveal{0})
	}
	s.seekLinkedPrime()
}

func (s *State) pause() {
	if r := s.Run; r != nil && r.Active {
		r.Seconds = r.stint.before + s.now - r.stint.since
		r.Active, r.stint = false, nil
		s.pool.Cancel(clerk + 1)
	}
}

func (s *State) resume() {
	r := s.Run
	if r == nil || r.Active {
		return
	}
	r.layOut()
	if r.Fault = ""; !r.Done() {
		r.Active, r.stint = true, &stint{since: s.now, before: r.Seconds, planned: r.costDone, inForest: map[int]bool{}}
	}
}

func (s *State) fail(fault string) {
	s.pause()
	s.Run.Fault = fault
}

// during wraps a handler so that it sees only good replies, and only while this stint lasts.
func (s *State) during(r *Run, handle func(wire.Reply)) func(wire.Reply) {
	own := r.stint
	return func(reply wire.Reply) {
		switch {
		case r.stint != own:
		case reply.Problem.Message != "":
			s.fail(reply.Problem.Message)
		default:
			handle(reply)
		}
	}
}

func (s *State) feedWorkers() {
	r := s.Run
	if r == nil || !r.Active {
		return
	}
	r.Seconds = r.stint.before + s.now - r.stint.since
	for depth := 1; depth <= mostQueued; depth++ {
		for w := clerk + 1; w <= clerk+r.Workers && len(r.chunks) > 0; w++ {
			// A worker keeps one forest, and loses it if other work comes between its parts.
			n := s.pool.Queued(w)
			hungry := n < depth && (n < queued || s.pool.Backlog(w) < queuedSeconds)
			if hungry && !r.stint.inForest[w] && (n == 0 || !r.chunks[0].Forest) {
				s.compute(r, w, r.chunks[0])
				r.chunks = r.chunks[1:]
			}
		}
	}
	if len(r.gaps) > 0 && !r.stint.planning && len(r.chunks) < 4*queued*r.Workers {
		s.plan(r)
	}
}

// part returns the job for a chunk. A forest is forced, or the worker might plan its range otherwise.
func (r *Run) part(c wire.Chunk) wire.Job {
	job := wire.Job{Curve: r.Job.Curve, Method: r.Job.Method, From: c.From, To: c.To}
	if c.Forest {
		job.Method = "forest"
	}
	return job
}

func (s *State) plan(r *Run) {
	r.stint.planning = true
	grain := max(min(r.cost/float64(fewChunks*r.Workers), shortChunk), min(r.cost/manyChunks, longChunk))
	request := wire.Request{Op: wire.Plan, Job: r.part(r.gaps[0]), Grain: grain, Workers: min(r.Workers, s.Cores)}
	s.pool.Submit(clerk, request, 1, s.during(r, func(reply wire.Reply) {
		r.stint.planning = false
		r.chunks = append(r.chunks, reply.Chunks...)
		if r.gaps[0].From = reply.Chunks[len(reply.Chunks)-1].To + 1; r.gaps[0].From > r.gaps[0].To {
			r.gaps = r.gaps[1:]
		}
		// Forests repeat some of each other's work, so the parts cost more than the whole.
		for _, c := range reply.Chunks {
			r.stint.planned += c.Cost
		}
		if r.stint.planned > r.cost || len(r.gaps) == 0 {
			r.cost = r.stint.planned
		}
	}))
}

func (s *State) compute(r *Run, worker int, c wire.Chunk) {
	r.stint.inForest[worker] = c.Forest
	s.pool.Submit(worker, wire.Request{Op: wire.Compute, Job: r.part(c)}, c.Cost, s.during(r, func(reply wire.Reply) {
		summary, err := block.DecodeSummary(reply.Summary)
		if err != nil {
			s.fail(err.Error())
			return
		}
		r.costTimed += summary.Cost
		if c.From, r.stint.inForest[worker] = summary.To+1, false; c.From <= c.To {
			s.compute(r, worker, c)
		}
		r.place(s.shelve(r.shelf, block.Block{Summary: summary, Data: reply.Data}))
		if r.Done() {
			s.pause()
		} else if s.cache.bytes > s.cache.limit {
			s.fail("the results no longer fit in memory and the browser is not storing them: download these, then go on from a higher first prime")
		}
	}))
}
