package parallel

import (
	"context"
	"iter"
	"sync"
)

// InOrder runs the tasks on the given number of threads, and yields their outcomes in the order
// of the tasks. It calls newWorker once on each thread. It may stop early once ctx ends, and all
// work has stopped when the loop over it ends.
//
// An outcome is valid until the next is yielded, since a worker then fills it again. At most two
// outcomes for each thread exist at once, so a slow reader does not make memory grow.
func InOrder[Task, Outcome any](
	ctx context.Context,
	threads int,
	tasks func(context.Context) iter.Seq[Task],
	newWorker func() func(context.Context, Task, *Outcome),
) iter.Seq[*Outcome] {
	return func(yield func(*Outcome) bool) {
		if threads == 1 {
			runSerially(ctx, tasks(ctx), newWorker(), yield)
			return
		}
		var running sync.WaitGroup
		defer running.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		// A slot goes from free to both queue, for a worker, and ordered, for the reader.
		// Each channel can hold every slot, so no send blocks.
		free := make(chan *slot[Task, Outcome], 2*threads)
		queue := make(chan *slot[Task, Outcome], cap(free))
		ordered := make(chan *slot[Task, Outcome], cap(free))
		for range cap(free) {
			free <- &slot[Task, Outcome]{done: make(chan struct{}, 1)}
		}
		worker := func() {
			work := newWorker()
			for s := range queue {
				work(ctx, s.task, &s.outcome)
				s.done <- struct{}{}
			}
		}
		running.Go(func() {
			defer close(queue)
			defer close(ordered)
			started := 0
			for task := range tasks(ctx) {
				if started < threads {
					started++
					running.Go(worker)
				}
				select {
				case s := <-free:
					s.task = task
					queue <- s
					ordered <- s
				case <-ctx.Done():
					return
				}
			}
		})
		for s := range ordered {
			<-s.done
			if !yield(&s.outcome) {
				return
			}
			free <- s
		}
	}
}

// A slot holds one task and its outcome.
type slot[Task, Outcome any] struct {
	task    Task
	outcome Outcome
	done    chan struct{}
}

func runSerially[Task, Outcome any](
	ctx context.Context, tasks iter.Seq[Task], work func(context.Context, Task, *Outcome), yield func(*Outcome) bool,
) {
	var outcome Outcome
	for task := range tasks {
		work(ctx, task, &outcome)
		if !yield(&outcome) {
			return
		}
	}
}
