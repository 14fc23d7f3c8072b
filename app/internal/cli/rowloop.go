package cli

import (
	"cmp"
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
)

// tick is the time between two moves of the bar, and between two writes or checkpoints of a slow run.
const tick = 200 * time.Millisecond

// A rowLoop passes the engine's rows to a consumer, and meanwhile moves the progress bar and makes checkpoints.
// A clock sets the flag due at each tick, so that the cost for each row is only that of reading the flag.
type rowLoop struct {
	messages *console.Console
	quiet    bool
	threads  int
	run      *outfile.Run // nil if there are no checkpoints
	// flush writes what the consumer has buffered, and adds the consumer's state to the position.
	flush func(*outfile.Position) error
	// spacing is the least time between two checkpoints that the clock asks for.
	spacing time.Duration

	position       outfile.Position
	lastCheckpoint time.Time
	due            atomic.Bool // a tick has passed since the last write
	progress       atomic.Pointer[progress]

	// These are estimates of work, in seconds.
	total     float64 // for all the tasks
	finished  float64 // for the tasks before the present one
	inherited float64 // for what was done before the run was resumed
}

// A progress is what the bar shows: the share of the work that is done, and the prime reached.
type progress struct {
	share float64
	p     uint64
}

// startClock starts the goroutine that sets due and draws the bar.
func (s *rowLoop) startClock() (stop func()) {
	start := time.Now()
	ticker := time.NewTicker(tick)
	stopped := make(chan struct{})
	s.progress.Store(&progress{})
	var clock sync.WaitGroup
	clock.Go(func() {
		for {
			select {
			case <-stopped:
				return
			case <-ticker.C:
			}
			s.due.Store(true)
			if at := s.progress.Load(); !s.quiet && s.total > 0 {
				s.messages.Progress(at.share, at.p, time.Since(start))
			}
		}
	})
	return func() {
		ticker.Stop()
		close(stopped)
		clock.Wait()
		s.messages.EndProgress()
	}
}

// compute passes the rows of a job to consume, starting at the resumed position unless that is nil.
// If the engine fails or is interrupted, it leaves a checkpoint.
func (s *rowLoop) compute(
	ctx context.Context, job engine.Job, resumed *outfile.Position, consume func(results.Row) error,
) error {
	rest := job
	if resumed != nil {
		rest.From = resumed.Next
		s.inherited = s.estimate(job, rest.From-1)
	}
	s.position.Next = rest.From
	var saveErr error
	if s.run != nil {
		rest.Checkpoint = &engine.Checkpoint{Save: func(state io.WriterTo) {
			saveErr = cmp.Or(saveErr, s.checkpoint())
			if saveErr == nil {
				s.run.SaveForest(s.position.Curve, state)
			}
		}}
		if resumed != nil {
			rest.Checkpoint.State = s.run.LoadForest(s.position.Curve)
		}
		if rest.Checkpoint.State == nil && job.Checkpoint != nil {
			rest.Checkpoint.State = job.Checkpoint.State
		}
	}
	// Over a number field several rows may have one norm, and a checkpoint must not fall between them.
	sharesNorms := compute.FieldOf(job.Curve) == results.NumberField
	if rest.From <= rest.To {
		for row, err := range compute.Rows(ctx, rest, s.threads) {
			if err != nil {
				_ = s.checkpoint() // the first error is the one to report
				return err
			}
			if sharesNorms && s.due.Load() && row.P >= s.position.Next {
				if err := s.catchUp(job, row.P); err != nil {
					return err
				}
			}
			if err := consume(row); err != nil {
				return err
			}
			s.position.Next = row.P + 1
			if sharesNorms || !s.due.Load() {
				continue
			}
			if err := cmp.Or(saveErr, s.catchUp(job, row.P)); err != nil {
				return err
			}
		}
	}
	s.finished = s.estimate(job, job.To)
	s.position.Next = job.To + 1
	if ctx.Err() != nil {
		_ = s.checkpoint()
	}
	return ctx.Err()
}

// estimate returns the seconds for all the work up to the prime p of the present job.
func (s *rowLoop) estimate(job engine.Job, p uint64) float64 {
	job.To = min(p, job.To)
	job.Checkpoint = nil // reading its state would take longer than the estimate is worth
	return s.finished + engine.Estimate(job)
}

// catchUp brings the output and the bar up to the prime p.
func (s *rowLoop) catchUp(job engine.Job, p uint64) error {
	s.due.Store(false)
	if !s.quiet && s.total > s.inherited {
		share := (s.estimate(job, p) - s.inherited) / (s.total - s.inherited)
		s.progress.Store(&progress{share: share, p: p})
	}
	if time.Since(s.lastCheckpoint) < s.spacing {
		return nil
	}
	s.lastCheckpoint = time.Now()
	return s.checkpoint()
}

func (s *rowLoop) checkpoint() error {
	if err := s.flush(&s.position); err != nil || s.run == nil {
		return err
	}
	return s.run.Checkpoint(s.position)
}
