package worker

import (
	"context"
	"iter"
	"slices"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
)

const (
	// planned is the number of chunks in one reply.
	planned = 128
	// widest bounds the range of a joined chunk, and so its rows: a block must be quick for the
	// page's main thread to copy and check.
	widest = 1 << 22
	// forestRows is how many rows a forest answers with: about half a second of work.
	forestRows = 1024
	// besideForest is the bytes that a worker needs for all but its forest.
	besideForest = 16 << 20
)

// plan returns the first chunks of a job, with the engine's joined until they cost grain seconds.
// They grow to that by doubling, so that results start at once.
func plan(job engine.Job, grain float64, workers int) (chunks []wire.Chunk) {
	before := 0.0 // the cost of all chunks but the last
	for part := range engine.Split(job, workers) {
		next := wire.Chunk{From: part.From, To: part.To, Cost: engine.Estimate(part), Forest: part.Method == engine.Forest}
		if n := len(chunks) - 1; n >= 0 {
			last := &chunks[n]
			if last.Cost+next.Cost <= min(grain, before) && part.To-last.From < widest && !last.Forest && !next.Forest {
				last.To, last.Cost = part.To, last.Cost+next.Cost
				continue
			}
			// The forests of a job are sized together, so they go in one reply.
			if before += last.Cost; len(chunks) >= planned && !next.Forest {
				break
			}
		}
		chunks = append(chunks, next)
	}
	return chunks
}

func (w *Worker) compute(job engine.Job, reply *wire.Reply) error {
	if job == w.forest.rest || hasForest(job) {
		return w.computeForest(job, reply)
	}
	w.forest.close()
	builder := block.NewBuilder(job.Curve.Genus(), job.From, job.To, engine.Estimate(job), w.scratch)
	for row, err := range compute.Rows(context.Background(), job, 1) {
		if err != nil {
			return err
		}
		builder.Add(row)
	}
	w.send(builder, reply)
	return nil
}

// hasForest is false for a chunk that the forced method hands on, as it does the primes past its limit.
func hasForest(job engine.Job) bool {
	return job.Method == engine.Forest && slices.ContainsFunc(engine.Plan(job), func(s engine.Stage) bool { return s.Method == engine.Forest })
}

func (w *Worker) send(builder *block.Builder, reply *wire.Reply) {
	b := builder.Block()
	w.scratch, reply.Summary, reply.Data = b.Data, b.Encode(), b.Data
}

// A forest is a long run of the engine, which waits between requests.
type forest struct {
	rest engine.Job
	rate float64 // the estimate for each integer of its range
	next func() (results.Row, error, bool)
	stop func()

	liftLimit func() // undoes limitMemory
}

func (f *forest) close() {
	if f.stop != nil {
		f.stop()
		f.liftLimit()
	}
	*f = forest{}
}

// limitMemory has the collector keep the worker near its forest's allowance, until lift is called.
// Left to itself it lets the heap grow to twice what is in use, and WebAssembly never gives memory
// back. Other work has no allowance, and under a limit that it cannot meet it would only be slow.
func (w *Worker) limitMemory() (lift func()) {
	if w.SetMemoryLimit == nil {
		return func() {}
	}
	previous := w.SetMemoryLimit(w.Memory*7/8 + besideForest)
	return func() { w.SetMemoryLimit(previous) }
}

// computeForest answers with the first part of the range. A request for the rest goes on from there.
func (w *Worker) computeForest(job engine.Job, reply *wire.Reply) error {
	f := &w.forest
	if f.rest != job {
		f.close()
		f.liftLimit = w.limitMemory()
		f.next, f.stop = iter.Pull2(compute.Rows(context.Background(), job, 1))
		f.rate = engine.Estimate(job) / float64(job.To-job.From+1)
	}
	var rows []results.Row
	to := job.To
	for {
		row, err, more := f.next()
		if err != nil {
			f.close()
			return err
		} else if !more {
			break
		}
		if rows = append(rows, row); len(rows) == forestRows {
			to = row.P
			break
		}
	}
	builder := block.NewBuilder(job.Curve.Genus(), job.From, to, f.rate*float64(to-job.From+1), w.scratch)
	for _, row := range rows {
		builder.Add(row)
	}
	w.send(builder, reply)
	f.rest = job
	if f.rest.From = to + 1; to == job.To {
		f.close()
	}
	return nil
}
