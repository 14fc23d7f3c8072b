// Package parallel spreads work over a fixed number of threads. A [Pool] runs loops that may nest,
// and [InOrder] runs a stream of tasks whose results must keep their order.
package parallel

import (
	"sync"
	"sync/atomic"
)

// A Pool counts the idle threads that a loop may take on. A nil Pool runs every loop on the
// caller's goroutine.
type Pool struct{ idle atomic.Int32 }

// New returns a pool of the given number of threads, counting the caller's.
func New(threads int) *Pool {
	if threads <= 1 {
		return nil
	}
	p := new(Pool)
	p.idle.Store(int32(threads - 1))
	return p
}

// Each calls do for each i in [0, n), on this thread and any that fall idle meanwhile.
// The call for 0 is on this goroutine.
func (p *Pool) Each(n int, do func(i int)) {
	if p == nil {
		for i := range n {
			do(i)
		}
		return
	}
	var next atomic.Int32
	var helpers sync.WaitGroup
	var work func()
	work = func() {
		for i := int(next.Add(1)); i <= n; i = int(next.Add(1)) {
			if idle := p.idle.Load(); i < n && idle > 0 && p.idle.CompareAndSwap(idle, idle-1) {
				helpers.Go(work)
			}
			do(i - 1)
		}
		p.idle.Add(1) // while the caller waits for the others, its own thread is idle too
	}
	work()
	helpers.Wait()
	p.idle.Add(-1)
}
