// Package pool keeps the queue of requests at each Web Worker, and replaces a worker that dies or
// falls silent. A worker answers in order, so a reply needs no tag.
package pool

import "lseries/app/internal/page/wire"

const (
	// attempts is how many workers in a row may die at one request before it fails.
	attempts = 3
	// A worker is given up after patience + slack * cost ticks without a reply, and its successor
	// after twice that. Both are far past what a loaded machine needs: a wrong guess loses work.
	patience, slack = 15, 20
	// worthKilling is the work, in seconds, that takes longer to wait out than a new worker to start.
	worthKilling = 0.5
)

// A Pool is a set of workers, numbered from 0.
type Pool struct {
	Post func(worker int, request []byte) // starts the worker if there is none
	Kill func(worker int)                 // nothing more is heard from it

	workers []worker
}

type worker struct {
	queue    []task
	silent   int // ticks since the last sign of life
	failures int // since the last reply
}

type task struct {
	request []byte
	cost    float64
	done    func(wire.Reply) // nil once cancelled
}

func (p *Pool) worker(i int) *worker {
	for len(p.workers) <= i {
		p.workers = append(p.workers, worker{})
	}
	return &p.workers[i]
}

// Submit sends a request that should take cost seconds. Unless it is cancelled, done is called
// once, with the reply or with a Problem that says why there is none.
func (p *Pool) Submit(i int, request wire.Request, cost float64, done func(wire.Reply)) {
	w, t := p.worker(i), task{wire.Encode(&request), cost, done}
	w.queue = append(w.queue, t)
	p.Post(i, t.request)
}

// Queued is the number of requests that worker i has yet to answer.
func (p *Pool) Queued(i int) int { return len(p.worker(i).queue) }

// Backlog is their cost.
func (p *Pool) Backlog(i int) (cost float64) {
	for _, t := range p.worker(i).queue {
		cost += t.cost
	}
	return cost
}

// Answer takes a message from worker i.
func (p *Pool) Answer(i int, message []byte) {
	w := p.worker(i)
	var reply wire.Reply
	if err := wire.Decode(message, &reply); err != nil || len(w.queue) == 0 {
		p.Died(i, "its reply could not be read")
		return
	}
	t := w.queue[0]
	*w = worker{queue: w.queue[1:]}
	if t.done != nil {
		t.done(reply)
	}
}

// Died hands the requests of worker i to a new one, or fails them if that has been tried.
func (p *Pool) Died(i int, cause string) {
	p.Kill(i)
	w := p.worker(i)
	old := *w
	*w = worker{}
	var live []task
	for _, t := range old.queue {
		if t.done != nil {
			live = append(live, t)
		}
	}
	if len(live) > 0 && old.failures+1 < attempts {
		*w = worker{queue: live, failures: old.failures + 1}
		for _, t := range live {
			p.Post(i, t.request)
		}
		return
	}
	for _, t := range live {
		t.done(wire.Reply{Problem: wire.Problem{Message: "a worker keeps stopping: " + cause}})
	}
}

// Tick is called each second that the page is awake. A browser that ends a worker says nothing.
func (p *Pool) Tick() {
	for i := range p.workers {
		w := &p.workers[i]
		if len(w.queue) == 0 {
			continue
		}
		if w.silent++; float64(w.silent>>w.failures) > patience+slack*w.queue[0].cost {
			p.Died(i, "it does not answer")
		}
	}
}

// Cancel drops the requests of the workers from first on.
func (p *Pool) Cancel(first int) {
	for i := first; i < len(p.workers); i++ {
		w := &p.workers[i]
		for k := range w.queue {
			w.queue[k].done = nil
		}
		// One that has been dying starts its next job with no failures against it.
		if p.Backlog(i) > worthKilling || w.failures > 0 {
			p.Kill(i)
			*w = worker{}
		}
	}
}
