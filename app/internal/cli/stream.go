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

// A streamer carries rows from the engine to a consumer, and keeps the bar and
// the checkpoints up with them. All that a row costs it is one load of due.
type streamer struct {
	messages *console.Console
	quiet    bool
	threads  int
	run      *outfile.Run // may be nil
	// settle writes what the consumer holds back, and adds its state to the place.
	settle func(*outfile.Place) error
	// spacing is the least time between two checkpoints that the clock asks for.
	spacing time.Duration

	place    outfile.Place
	kept     time.Time
	due      atomic.Bool // a tick has passed since the last write
	position atomic.Pointer[position]
	// Estimates in seconds: for all tasks, those before the present one, and what earlier runs did.
	total, finished, inherited float64
}

// A position is how far a run has come.
type position struct {
	share float64
	p     uint64
}

func (s *streamer) startClock() (stop func()) {
	start, ticker, stopped := time.Now(), time.NewTicker(tick), make(chan struct{})
	s.position.Store(&position{})
	var clock sync.WaitGroup
	clock.Go(func() {
		for {
			select {
			case <-stopped:
				return
			case <-ticker.C:
			}
			s.due.Store(true)
			if at := s.position.Load(); !s.quiet && s.total > 0 {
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

// compute hands on the rows of a job, from the resumed place unless that is nil.
// Whatever stops it, it leaves a checkpoint if it can.
func (s *streamer) compute(ctx context.Context, job engine.Job, resumed *outfile.Place, consume func(results.Row) error) error {
	rest := job
	if resumed != nil {
		rest.From = resumed.Next
		s.inherited = s.estimate(job, rest.From-1)
	}
	s.place.Next = rest.From
	var saveErr error
	if s.run != nil {
		rest.Checkpoint = &engine.Checkpoint{Save: func(state io.WriterTo) {
			if saveErr = cmp.Or(saveErr, s.checkpoint()); saveErr == nil {
				s.run.KeepForest(s.place.Curve, state)
			}
		}}
		if resumed != nil {
			rest.Checkpoint.State = s.run.Forest(s.place.Curve)
		}
	}
	if rest.From <= rest.To {
		for row, err := range compute.Rows(ctx, rest, s.threads) {
			if err != nil {
				_ = s.checkpoint() // the first error is the one to report
				return err
			}
			if err = consume(row); err == nil {
				if s.place.Next = row.P + 1; s.due.Load() {
					err = cmp.Or(saveErr, s.catchUp(job, row.P))
				}
			}
			if err != nil {
				return err
			}
		}
	}
	s.finished, s.place.Next = s.estimate(job, job.To), job.To+1
	if ctx.Err() != nil {
		_ = s.checkpoint()
	}
	return ctx.Err()
}

// estimate returns the seconds for all up to the prime p of the present job.
func (s *streamer) estimate(job engine.Job, p uint64) float64 {
	job.To = min(p, job.To)
	return s.finished + engine.Estimate(job)
}

// catchUp brings the output and the bar up to the prime p.
func (s *streamer) catchUp(job engine.Job, p uint64) error {
	s.due.Store(false)
	if !s.quiet && s.total > s.inherited {
		s.position.Store(&position{(s.estimate(job, p) - s.inherited) / (s.total - s.inherited), p})
	}
	if time.Since(s.kept) < s.spacing {
		return nil
	}
	s.kept = time.Now()
	return s.checkpoint()
}

func (s *streamer) checkpoint() error {
	if err := s.settle(&s.place); err != nil || s.run == nil {
		return err
	}
	return s.run.Keep(s.place)
}
