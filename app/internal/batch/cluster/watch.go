package cluster

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
)

// An Engine runs shards somewhere. It is a *Slurm or a *Parallel.
type Engine interface {
	// Script returns what Submit would run, with the commands that start it as comments.
	Script(ctx context.Context, shards []int) string
	// submit starts the shards, or as many as it returns with an error.
	submit(ctx context.Context, shards []int) (int, error)
	// active returns the shards that are running or may yet run, each with a word for its state.
	active(ctx context.Context) (map[int]string, error)
	// log returns the name of the file with the messages of a shard's last try.
	log(shard int) string
	// end is called last. It says what, if anything, goes on without this process.
	end(ctx context.Context) string
}

// A Watch takes a Plan to its end.
type Watch struct {
	Plan      *Plan
	Engine    Engine
	Retries   int // of a shard that fails without getting any further
	MaxQueued int // or 0 for no limit
	Say       func(string)

	shards []progress
}

type progress struct {
	done, submitted bool
	failures        int    // in a row
	reached         uint64 // at the last submission
}

// Missing returns the shards that have no sound result.
func (p *Plan) Missing(ctx context.Context) (missing []int) {
	for i := range p.Parts {
		if !p.isDone(ctx, i) {
			missing = append(missing, i)
		}
	}
	return missing
}

func (p *Plan) isDone(ctx context.Context, i int) bool {
	return outfile.Finished(ctx, p.File(i), p.Job.Part(p.Parts[i], i, p.Shards)) == nil
}

// Run returns once every shard is done or has used up its retries.
func (w *Watch) Run(ctx context.Context) error {
	w.shards = make([]progress, w.Plan.Shards)
	defer func() {
		if left := w.Engine.end(ctx); left != "" {
			w.Say(left)
		}
	}()
	said := ""
	for start := time.Now(); ; {
		status, over, err := w.step(ctx)
		if err != nil {
			return err
		}
		if status != said {
			w.Say(status)
		}
		if said = status; over {
			return w.failure()
		}
		// A short job is answered at once, and a long one is no burden on a shared scheduler.
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(time.Since(start)/20, 500*time.Millisecond), time.Minute)):
		}
	}
}

// step looks at the queue before the files, so that a shard that ends between the two is not taken to have failed.
func (w *Watch) step(ctx context.Context) (status string, over bool, err error) {
	active, err := w.Engine.active(ctx)
	if err != nil {
		return "", false, err
	}
	var wanted []int
	for i := range w.shards {
		s := &w.shards[i]
		if s.done = s.done || w.Plan.isDone(ctx, i); ctx.Err() != nil {
			return "", false, ctx.Err()
		}
		if s.done || active[i] != "" {
			continue
		}
		if s.submitted {
			w.stopped(i)
		}
		if s.failures <= w.Retries {
			wanted = append(wanted, i)
		}
	}
	over = len(wanted) == 0
	if w.MaxQueued > 0 {
		wanted = wanted[:min(len(wanted), max(w.MaxQueued-len(active), 0))]
	}
	for _, i := range wanted {
		w.shards[i].reached = outfile.Reached(w.Plan.File(i))
	}
	if len(wanted) > 0 {
		var n int
		n, err = w.Engine.submit(ctx, wanted)
		for _, i := range wanted[:n] {
			w.shards[i].submitted, active[i] = true, "submitted"
		}
	}
	status, busy := w.status(active)
	// A queue that is full will have room again when the active shards end.
	if err != nil && busy && ctx.Err() == nil {
		status, err = fmt.Sprintf("%s; the rest wait, since %v", status, err), nil
	}
	return status, over && !busy, err
}

// stopped counts a try that ended without a result. One that got further, as
// until a time limit, is no failure.
func (w *Watch) stopped(i int) {
	s := &w.shards[i]
	s.submitted = false
	if s.failures++; outfile.Reached(w.Plan.File(i)) > s.reached {
		s.failures = 0
	}
	if s.failures <= w.Retries {
		w.Say(fmt.Sprintf("shard %d stopped before its end, and will be resumed", i))
	}
}

func (w *Watch) status(active map[int]string) (text string, busy bool) {
	done, work := 0, 0.0
	var states []string
	counts := map[string]int{}
	for i, s := range w.shards {
		state := active[i]
		if s.done {
			done, work = done+1, work+1
			continue
		}
		work += shard.Share(w.Plan.Parts[i], outfile.Reached(w.Plan.File(i)))
		if busy = busy || state != ""; state == "" && s.failures > w.Retries {
			state = "failed"
		}
		if counts[state]++; state != "" && counts[state] == 1 {
			states = append(states, state)
		}
	}
	text = fmt.Sprintf("%d%%: %d of %d shards done", int(100*work)/len(w.shards), done, len(w.shards))
	for _, state := range states {
		text += fmt.Sprintf(", %d %s", counts[state], state)
	}
	return text, busy
}

func (w *Watch) failure() error {
	var failed []int
	for i, s := range w.shards {
		if !s.done {
			failed = append(failed, i)
		}
	}
	if failed == nil {
		return nil
	}
	return fmt.Errorf("these shards failed %d times in a row: %s. %s", w.Retries+1, spans(failed, 0), lastWords(w.Engine.log(failed[0])))
}

// lastWords quotes the end of a log.
func lastWords(name string) string {
	text, _ := os.ReadFile(name)
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	return fmt.Sprintf("%s ends: %.600s", name, strings.Join(lines[max(len(lines)-2, 0):], " "))
}
