package stats

import (
	"sync"

	"lseries/app/internal/results"
)

const (
	// batchRows is enough rows that handing them to a thread costs little beside counting them.
	batchRows = 4096
	// computingPerAdding is how many threads of the engine one thread of an Adder keeps up with. It leaves a
	// margin: BenchmarkGenus1 gives the times of both in the engine's quickest case.
	computingPerAdding = 8
)

// An Adder adds rows to a History on other threads, so that its caller only has to copy them.
// The result does not depend on the number of threads, since a History does not depend on the order of its rows.
// Its methods are for one goroutine. The history lacks some rows until Flush is called.
type Adder struct {
	history *History
	parts   int
	batch   []results.Row
	idle    chan *part // has room for all the parts
	busy    sync.WaitGroup
}

// A part is what one thread of an Adder works on.
type part struct {
	history History
	batch   []results.Row
}

// NewAdder returns an adder for rows that the given number of threads compute.
func NewAdder(h *History, computing int) *Adder {
	a := &Adder{history: h}
	if computing <= 1 {
		return a
	}
	a.parts = 1 + computing/computingPerAdding
	a.idle = make(chan *part, a.parts)
	for range a.parts {
		a.idle <- &part{history: History{options: h.options}}
	}
	return a
}

// Add counts a row, unless its prime is bad.
func (a *Adder) Add(row results.Row) {
	if a.parts == 0 {
		a.history.Add(row)
		return
	}
	a.batch = append(a.batch, row)
	if len(a.batch) < batchRows {
		return
	}
	p := <-a.idle
	p.batch, a.batch = a.batch, p.batch[:0]
	a.busy.Go(func() {
		p.history.addAll(p.batch)
		a.idle <- p
	})
}

// Flush brings the history up to date. No thread is at work after it.
func (a *Adder) Flush() {
	a.history.addAll(a.batch)
	a.batch = a.batch[:0]
	a.busy.Wait()
	for range a.parts {
		p := <-a.idle
		_ = a.history.Merge(&p.history) // the options are the same
		clear(p.history.byStep[:])
		a.idle <- p
	}
}

func (h *History) addAll(rows []results.Row) {
	for _, row := range rows {
		h.Add(row)
	}
}
