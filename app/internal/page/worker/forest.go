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
	// forestRows is how many rows a forest answers with at a time: about half a second of work.
	forestRows = 1024
	// memoryBesideForest is the bytes that a worker needs for all but its forest.
	memoryBesideForest = 16 << 20
)

// An openForest is a remainder forest that is suspended between requests. A forest is too long for one reply and too
// costly to start again, so it gives its rows in parts. The zero value means that none is open.
type openForest struct {
	rest           engine.Job // what it has yet to give
	costPerInteger float64    // the estimate, spread evenly over its range
	next           func() (results.Row, error, bool)
	stop           func()
	liftLimit      func() // undoes limitMemory
}

func (f *openForest) close() {
	if f.stop != nil {
		f.stop()
		f.liftLimit()
	}
	*f = openForest{}
}

// take returns the next forestRows rows, or fewer if the range ends.
func (f *openForest) take() ([]results.Row, error) {
	var rows []results.Row
	for len(rows) < forestRows {
		row, err, more := f.next()
		if err != nil {
			return nil, err
		}
		if !more {
			break
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// hasForest reports whether a job runs a remainder forest. Even a job that forces that method does not if all its
// primes are past the method's limit.
func hasForest(job engine.Job) bool {
	isForest := func(s engine.Stage) bool { return s.Method == engine.Forest }
	return job.Method == engine.Forest && slices.ContainsFunc(engine.Plan(job), isForest)
}

// limitMemory has the collector keep the worker near its forest's allowance, until lift is called.
// Left to itself it lets the heap grow to twice what is in use, and WebAssembly never gives memory
// back. Other work has no allowance, and under a limit that it cannot meet it would only be slow.
func (w *Worker) limitMemory() (lift func()) {
	if w.SetMemoryLimit == nil {
		return func() {}
	}
	previous := w.SetMemoryLimit(w.Memory*7/8 + memoryBesideForest)
	return func() { w.SetMemoryLimit(previous) }
}

// computeForest answers with the first part of the range. A request for the rest goes on from there.
func (w *Worker) computeForest(job engine.Job, reply *wire.Block) error {
	f := &w.forest
	if f.rest != job {
		f.close()
		f.liftLimit = w.limitMemory()
		f.next, f.stop = iter.Pull2(compute.Rows(context.Background(), job, 1))
		f.costPerInteger = engine.Estimate(job) / float64(job.To-job.From+1)
	}
	rows, err := f.take()
	if err != nil {
		f.close()
		return err
	}
	to := job.To
	if len(rows) == forestRows {
		to = rows[forestRows-1].P
	}
	cost := f.costPerInteger * float64(to-job.From+1)
	builder := block.NewBuilder(job.Curve.Genus(), job.From, to, cost, w.scratch)
	for _, row := range rows {
		builder.Add(row)
	}
	*reply = finishBlock(builder)
	w.scratch = reply.Data

	f.rest = job
	f.rest.From = to + 1
	if to == job.To {
		f.close()
	}
	return nil
}
