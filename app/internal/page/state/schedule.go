package state

import (
	"lseries/app/internal/page/block"
	"lseries/app/internal/page/forest"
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
	began         float64          // as a value of State.now
	secondsBefore float64          // Run.Seconds at that time
	planning      bool             // a Plan request is under way
	costPlanned   float64          // of the blocks that it began with, and of the chunks planned since
	forestWorkers int              // how many workers share each forest
	forest        *forest.Schedule // nil unless one is under way
}

func (r *Run) updateSeconds(now float64) { r.Seconds = r.period.secondsBefore + now - r.period.began }

func (s *State) pause() {
	r := s.Run
	if r == nil || !r.Active {
		return
	}
	r.updateSeconds(s.now)
	r.Active = false
	s.pool.Cancel(firstChunkWorker)
	if r.period.forest != nil {
		s.closeShares(r.period.forest)
		s.saveForest(r.set)
	}
	r.period = nil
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
	r.period = &activePeriod{
		began:         s.now,
		secondsBefore: r.Seconds,
		costPlanned:   r.costDone,
		forestWorkers: s.forestWorkers(r.Workers),
	}
	s.resumeForest(r)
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

// advanceRun keeps the workers busy, and has more chunks planned before they run out.
func (s *State) advanceRun() {
	r := s.Run
	if r == nil || !r.Active {
		return
	}
	r.updateSeconds(s.now)
	s.dealChunks(r)
	if len(r.chunks) > 0 && r.chunks[0].IsForest() && r.period.forest == nil {
		s.startForest(r, r.chunks[0])
		r.chunks = r.chunks[1:]
	}
	s.advanceForest(r)
	if len(r.gaps) > 0 && !r.period.planning && len(r.chunks) < minPlanned*r.Workers {
		s.plan(r)
	}
}

// dealChunks gives the workers the chunks that come before the next forest, one each in turn.
func (s *State) dealChunks(r *Run) {
	for depth := 1; depth <= maxQueued; depth++ {
		for w := firstChunkWorker; w < firstChunkWorker+r.Workers && r.hasChunkToDeal(); w++ {
			queued := s.pool.Queued(w)
			if queued < depth && (queued < minQueued || s.pool.Backlog(w) < queuedSeconds) {
				s.compute(r, w, r.chunks[0])
				r.chunks = r.chunks[1:]
			}
		}
	}
}

// hasChunkToDeal reports whether the next chunk is for one worker, and need not wait for a forest below it.
func (r *Run) hasChunkToDeal() bool {
	if len(r.chunks) == 0 || r.chunks[0].IsForest() {
		return false
	}
	return r.period.forest == nil || r.chunks[0].From <= r.period.forest.To()
}

// partOfJob returns the run's job for a shorter range.
func (r *Run) partOfJob(from, to uint64) wire.Job {
	return wire.Job{Curve: r.Job.Curve, Method: r.Job.Method, From: from, To: to, DegreeOne: r.Job.DegreeOne}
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
	request := &wire.Plan{
		Job:          r.partOfJob(r.gaps[0].From, r.gaps[0].To),
		ChunkSeconds: r.chunkSeconds(),
		Workers:      r.period.forestWorkers,
	}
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
	cost := 0.0
	for _, c := range chunks {
		cost += c.Cost
	}
	r.addCost(cost)
}

// addCost counts work that has been planned. A forest must pass all smaller primes, so the parts of a job may
// cost more than the whole was estimated to.
func (r *Run) addCost(cost float64) {
	r.period.costPlanned += cost
	if r.period.costPlanned > r.cost || len(r.gaps) == 0 {
		r.cost = r.period.costPlanned
	}
}

// compute sends a chunk to a worker.
func (s *State) compute(r *Run, worker int, c wire.Chunk) {
	request := &wire.Compute{Job: r.partOfJob(c.From, c.To)}
	pool.Submit(&s.pool, worker, request, c.Cost, whileActive(s, r, func(reply *wire.Block) {
		b, err := block.Decode(reply.Summary, reply.Data)
		if err != nil {
			s.fail(err.Error())
			return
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
