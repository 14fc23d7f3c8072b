package state

import (
	"lseries/app/internal/page/block"
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

// How many chunks wait at each worker.
const (
	// minQueued lets a worker compute one chunk while the page takes in the last.
	minQueued = 2
	// The first chunks are short, and come while the page is busy with its first drawing. So a worker gets up to
	// maxQueued chunks, until they hold queuedSeconds of work.
	maxQueued     = 8
	queuedSeconds = 0.4
	// minPlanned is the number of unsent chunks for each worker below which more are planned.
	minPlanned = 4 * minQueued
)

// How long a chunk is.
const (
	// Each request sets the engine up afresh, so chunks last shortChunkSeconds, provided that this leaves each worker
	// minChunksPerWorker of them to even out the end.
	shortChunkSeconds  = 0.3
	minChunksPerWorker = 6
	// A long run has chunksPerLongRun chunks, of at most longChunkSeconds. The first number keeps the blocks few, and
	// the second bounds the work that a crash can lose.
	chunksPerLongRun = 2000
	longChunkSeconds = 2.0
)

// An activePeriod lasts from a start or a resumption of a run to its next pause. Replies to the requests of an
// earlier period are dropped.
type activePeriod struct {
	began         float64      // as a value of State.now
	secondsBefore float64      // Run.Seconds at that time
	planning      bool         // a Plan request is under way
	costPlanned   float64      // of the blocks that it began with, and of the chunks planned since
	inForest      map[int]bool // the workers that are in the middle of a remainder forest
}

func (r *Run) updateSeconds(now float64) { r.Seconds = r.period.secondsBefore + now - r.period.began }

func (s *State) pause() {
	if r := s.Run; r != nil && r.Active {
		r.updateSeconds(s.now)
		r.Active = false
		r.period = nil
		s.pool.Cancel(firstChunkWorker)
	}
}

func (s *State) resume() {
	r := s.Run
	if r == nil || r.Active {
		return
	}
	r.collectBlocks()
	r.Fault = ""
	if r.Done() {
		return
	}
	r.Active = true
	r.period = &activePeriod{began: s.now, secondsBefore: r.Seconds, costPlanned: r.costDone, inForest: map[int]bool{}}
}

// fail pauses the run, and says why.
func (s *State) fail(fault string) {
	s.pause()
	s.Run.Fault = fault
}

// whileActive wraps a callback, so that it sees only the good replies that come before the run's next pause.
func whileActive[R any](s *State, r *Run, handle func(R)) func(R, wire.Problem) {
	period := r.period
	return func(reply R, problem wire.Problem) {
		if r.period != period {
			return
		}
		if problem.Message != "" {
			s.fail(problem.Message)
			return
		}
		handle(reply)
	}
}

// advanceRun deals chunks to the workers, one each in turn, and has more planned before they run out.
func (s *State) advanceRun() {
	r := s.Run
	if r == nil || !r.Active {
		return
	}
	r.updateSeconds(s.now)
	for depth := 1; depth <= maxQueued; depth++ {
		for w := firstChunkWorker; w < firstChunkWorker+r.Workers && len(r.chunks) > 0; w++ {
			if s.pool.Queued(w) < depth && s.canTake(w, r.chunks[0]) {
				s.compute(r, w, r.chunks[0])
				r.chunks = r.chunks[1:]
			}
		}
	}
	if len(r.gaps) > 0 && !r.period.planning && len(r.chunks) < minPlanned*r.Workers {
		s.plan(r)
	}
}

// canTake reports whether a chunk may join a worker's queue. A worker loses its forest if other work comes between
// the parts, so a forest has the queue to itself.
func (s *State) canTake(worker int, c wire.Chunk) bool {
	queued := s.pool.Queued(worker)
	if s.Run.period.inForest[worker] || c.Forest && queued > 0 {
		return false
	}
	return queued < minQueued || s.pool.Backlog(worker) < queuedSeconds
}

// chunkJob returns the job for a chunk. A forest is forced, or the worker might choose another method for its range.
func (r *Run) chunkJob(c wire.Chunk) wire.Job {
	job := wire.Job{Curve: r.Job.Curve, Method: r.Job.Method, From: c.From, To: c.To}
	if c.Forest {
		job.Method = "forest"
	}
	return job
}

// chunkSeconds returns the cost that a chunk of this run should have.
func (r *Run) chunkSeconds() float64 {
	short := min(r.cost/float64(minChunksPerWorker*r.Workers), shortChunkSeconds)
	long := min(r.cost/chunksPerLongRun, longChunkSeconds)
	return max(short, long)
}

// plan has the start of the first gap split into chunks.
func (s *State) plan(r *Run) {
	r.period.planning = true
	request := &wire.Plan{Job: r.chunkJob(r.gaps[0]), ChunkSeconds: r.chunkSeconds(), Workers: min(r.Workers, s.Cores)}
	ask(s, request, whileActive(s, r, func(reply *wire.PlanReply) {
		r.period.planning = false
		r.addChunks(reply.Chunks)
	}))
}

// addChunks takes chunks that cover the start of the first gap.
func (r *Run) addChunks(chunks []wire.Chunk) {
	r.chunks = append(r.chunks, chunks...)
	gap := &r.gaps[0]
	gap.From = chunks[len(chunks)-1].To + 1
	if gap.From > gap.To {
		r.gaps = r.gaps[1:]
	}
	// Forests repeat some of each other's work, so the chunks may cost more than the job was estimated to.
	for _, c := range chunks {
		r.period.costPlanned += c.Cost
	}
	if r.period.costPlanned > r.cost || len(r.gaps) == 0 {
		r.cost = r.period.costPlanned
	}
}

// compute sends a chunk to a worker. If the reply covers only its start, the rest goes to the same worker.
func (s *State) compute(r *Run, worker int, c wire.Chunk) {
	r.period.inForest[worker] = c.Forest
	request := &wire.Compute{Job: r.chunkJob(c)}
	pool.Submit(&s.pool, worker, request, c.Cost, whileActive(s, r, func(reply *wire.Block) {
		b, err := block.Decode(reply.Summary, reply.Data)
		if err != nil {
			s.fail(err.Error())
			return
		}
		r.period.inForest[worker] = false
		if b.To < c.To {
			c.From = b.To + 1
			s.compute(r, worker, c)
		}
		s.receiveBlock(r, b)
	}))
}

func (s *State) receiveBlock(r *Run, b block.Block) {
	r.costTimed += b.Cost
	r.insert(s.addBlock(r.set, b))
	if r.Done() {
		s.pause()
	} else if s.cache.bytes > s.cache.limit {
		s.fail("the results no longer fit in memory and the browser is not storing them: " +
			"download these, then go on from a higher first prime")
	}
}
