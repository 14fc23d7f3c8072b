// Package pool keeps the queue of requests at each Web Worker, and replaces a worker that dies or falls silent.
//
// A worker answers in order, so a reply belongs to the head of its queue and needs no tag. Requests stay in the queue
// until they are answered, so that they can be sent again to a new worker.
package pool

import (
	"cmp"

	"lseries/app/internal/page/wire"
)

const (
	// maxAttempts is how many workers in a row may die at one request before it fails.
	maxAttempts = 3

	// A worker is replaced after timeoutSeconds + timeoutFactor * cost seconds without a reply, and each successor
	// gets twice as long. Both numbers are far past what a loaded machine needs, since a wrong guess loses work.
	timeoutSeconds = 15
	timeoutFactor  = 20

	// restartSeconds is the amount of cancelled work that takes longer to wait out than a new worker takes to start.
	restartSeconds = 0.5
)

// A Pool is a set of workers, numbered from 0.
type Pool struct {
	Post func(worker int, request []byte) // sends a message, and starts the worker if there is none
	Kill func(worker int)                 // ends a worker, after which nothing more is heard from it

	workers   []worker
	lastCause string // of a worker's death
}

type worker struct {
	queue         []task
	silentSeconds int // that it has had work and not replied
	failures      int // deaths since the last reply
}

// A task is a request that has not been answered yet.
type task struct {
	request  []byte
	cost     float64
	newReply func() wire.Message
	done     func(wire.Message, wire.Problem) // nil once the task is cancelled
	lasting  bool                             // Cancel spares it
}

func (p *Pool) worker(i int) *worker {
	for len(p.workers) <= i {
		p.workers = append(p.workers, worker{})
	}
	return &p.workers[i]
}

// Submit sends worker i a request that should take cost seconds. Unless the request is cancelled, done is called
// once. Its reply is never nil, but may be empty if there is a problem.
func Submit[R wire.Message](p *Pool, i int, request wire.Request[R], cost float64, done func(R, wire.Problem)) {
	t := task{
		request:  wire.EncodeRequest(request),
		cost:     cost,
		newReply: func() wire.Message { return request.NewReply() },
		done:     func(reply wire.Message, problem wire.Problem) { done(reply.(R), problem) },
	}
	w := p.worker(i)
	w.queue = append(w.queue, t)
	p.Post(i, t.request)
}

// SubmitLasting is Submit for a request that Cancel spares.
func SubmitLasting[R wire.Message](p *Pool, i int, request wire.Request[R], cost float64, done func(R, wire.Problem)) {
	Submit(p, i, request, cost, done)
	queue := p.workers[i].queue
	queue[len(queue)-1].lasting = true
}

// Queued returns the number of requests that worker i has yet to answer.
func (p *Pool) Queued(i int) int { return len(p.worker(i).queue) }

// Backlog returns the cost in seconds of the requests that worker i has yet to answer.
func (p *Pool) Backlog(i int) (cost float64) {
	for _, t := range p.worker(i).queue {
		cost += t.cost
	}
	return cost
}

// Receive takes a message from worker i. A worker whose message makes no sense is replaced.
func (p *Pool) Receive(i int, message []byte) {
	const unreadable = "its reply could not be read"
	w := p.worker(i)
	if len(w.queue) == 0 {
		p.Died(i, unreadable)
		return
	}
	t := w.queue[0]
	reply := t.newReply()
	problem, err := wire.DecodeReply(message, reply)
	if err != nil {
		p.Died(i, unreadable)
		return
	}
	*w = worker{queue: w.queue[1:]}
	if t.done != nil {
		t.done(reply, problem)
	}
}

// Died hands the requests of worker i to a new worker, or fails them after maxAttempts.
func (p *Pool) Died(i int, cause string) {
	p.Kill(i)
	p.lastCause = cause
	w := p.worker(i)
	failures := w.failures + 1
	var wanted []task
	for _, t := range w.queue {
		if t.done != nil {
			wanted = append(wanted, t)
		}
	}
	if len(wanted) > 0 && failures < maxAttempts {
		*w = worker{queue: wanted, failures: failures}
		for _, t := range wanted {
			p.Post(i, t.request)
		}
		return
	}
	*w = worker{}
	for _, t := range wanted {
		t.done(t.newReply(), wire.Problem{Message: p.Complaint()})
	}
}

// Complaint returns the message for work that has failed again and again, with the cause of the last death.
func (p *Pool) Complaint() string {
	return "a worker keeps stopping: " + cmp.Or(p.lastCause, "it could not use what it was sent")
}

// Tick must be called each second that the page is awake. A browser may end a worker without any event, and only a
// timeout finds that out.
func (p *Pool) Tick() {
	for i := range p.workers {
		w := &p.workers[i]
		if len(w.queue) == 0 {
			continue
		}
		w.silentSeconds++
		timeout := timeoutSeconds + timeoutFactor*w.queue[0].cost
		if float64(w.silentSeconds>>w.failures) > timeout {
			p.Died(i, "it does not answer")
		}
	}
}

// Cancel drops the requests of the workers from first on.
func (p *Pool) Cancel(first int) {
	for i := first; i < len(p.workers); i++ {
		w := &p.workers[i]
		var spared []task
		cancelled := 0.0
		for k, t := range w.queue {
			if t.lasting {
				spared = append(spared, t)
			} else {
				w.queue[k].done = nil
				cancelled += t.cost
			}
		}
		// A worker with failures is replaced too, so that they do not count against its next job.
		if cancelled > restartSeconds || w.failures > 0 {
			p.Kill(i)
			*w = worker{queue: spared}
			for _, t := range spared {
				p.Post(i, t.request)
			}
		}
	}
}
