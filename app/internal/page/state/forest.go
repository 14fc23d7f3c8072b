package state

// This file runs a remainder forest on the chunk workers, and keeps its checkpoints. Package forest decides the steps.

import (
	"lseries/app/internal/page/block"
	"lseries/app/internal/page/forest"
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

// forestSaveSeconds is the least time between two writes of a forest's checkpoints, which may be tens of megabytes.
const forestSaveSeconds = 3

// A keptForest is the unfinished forest of a set of blocks.
type keptForest struct {
	*forest.Forest
	stored  map[int]int // by share, the tree of the checkpoint that storage has
	savedAt float64     // as a value of State.now
}

// forestWorkers returns the number of workers that share a forest.
func (s *State) forestWorkers(workers int) int { return min(workers, s.ForestCores) }

// readForest takes the records of a set's forest from storage.
func (s *State) readForest(set *blockSet, records [][]byte) {
	f := forest.Read(records)
	if f == nil {
		return
	}
	set.forest = &keptForest{Forest: f, stored: map[int]int{}, savedAt: s.now}
	for share, c := range f.Checkpoints {
		set.forest.stored[share] = c.Tree
	}
}

// startForest begins the forest of a chunk, in place of any that the set has kept.
func (s *State) startForest(r *Run, c wire.Chunk) {
	s.dropForest(r.set)
	f := forest.New(c, r.period.forestWorkers)
	r.set.forest = &keptForest{Forest: f, stored: map[int]int{}, savedAt: s.now}
	r.period.forest, _, _ = f.Start(r.Job.Curve, []wire.Range{{From: c.From, To: c.To}})
}

// resumeForest gives the set's forest the gaps that it can fill. It is of no use to a run that starts above it,
// or that has another number of workers.
func (s *State) resumeForest(r *Run) {
	f := r.set.forest
	if f == nil || r.Job.From > f.From || f.Shares() != r.period.forestWorkers {
		return
	}
	schedule, gaps, cost := f.Start(r.Job.Curve, r.gaps)
	if schedule.Done() {
		return
	}
	r.period.forest = schedule
	r.gaps = gaps
	r.addCost(cost)
}

// advanceForest gives each worker of the forest its next step, if it can take one.
func (s *State) advanceForest(r *Run) {
	schedule := r.period.forest
	if schedule == nil {
		return
	}
	for share := range schedule.Shares() {
		request := schedule.Next(share)
		if request == nil {
			continue
		}
		receive := func(reply *wire.ShareReply) { s.receiveFromShare(r, schedule, share, reply) }
		pool.Submit(&s.pool, firstChunkWorker+share, request, schedule.TreeCost(), whileActive(s, r, receive))
	}
	if s.now-r.set.forest.savedAt >= forestSaveSeconds {
		s.saveForest(r.set)
	}
}

func (s *State) receiveFromShare(r *Run, schedule *forest.Schedule, share int, reply *wire.ShareReply) {
	if schedule.Done() {
		return // the others have given the last rows without this step
	}
	var b block.Block
	hasBlock := reply.Block.Summary != nil
	if hasBlock {
		var err error
		if b, err = block.Decode(reply.Block.Summary, reply.Block.Data); err != nil {
			s.fail(err.Error())
			return
		}
	}
	if !schedule.Receive(share, reply, b.To) {
		s.fail(s.pool.Complaint())
		return
	}
	if schedule.Done() {
		s.closeShares(schedule)
		r.period.forest = nil
		// A run with a lower bound may have wanted only some of the forest.
		if r.Job.To >= schedule.To() {
			s.dropForest(r.set)
		}
	}
	if hasBlock {
		s.receiveBlock(r, b)
	}
}

func (s *State) closeShares(schedule *forest.Schedule) {
	for share := range schedule.Shares() {
		pool.Submit(&s.pool, firstChunkWorker+share, &wire.CloseShare{}, 0, func(*wire.ShareReply, wire.Problem) {})
	}
}

// saveForest stores the checkpoints that storage lacks. The rows before them are on their way there already.
func (s *State) saveForest(set *blockSet) {
	f := set.forest
	if !set.storing || s.Storage.Failure != "" {
		return
	}
	for share, c := range f.Checkpoints {
		if c.Tree != f.stored[share] {
			f.stored[share] = c.Tree
			f.savedAt = s.now
			s.store(Store{Op: SaveForest, Name: set.name, From: uint64(share), Data: f.Record(share)}, func(Fetched) {})
		}
	}
}

func (s *State) dropForest(set *blockSet) {
	if set.forest != nil && len(set.forest.stored) > 0 {
		s.store(Store{Op: DeleteForest, Name: set.name}, func(Fetched) {})
	}
	set.forest = nil
}
