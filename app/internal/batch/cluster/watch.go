package cluster

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
)

// A Scheduler runs tasks somewhere. It is a *Slurm or a *Parallel. Tasks are given by their numbers, ascending.
type Scheduler interface {
	// Script returns what submit would run, with the commands that start it as comments.
	Script(ctx context.Context, tasks []int) string
	// submit starts the first of the tasks, and returns how many.
	submit(ctx context.Context, tasks []int) (int, error)
	// active returns the tasks that are running or may yet run, each with a word for its state.
	active(ctx context.Context) (map[int]string, error)
	// log returns the name of the file with the messages of a task's last try.
	log(task int) string
	// end is called last. It says what, if anything, goes on without this process.
	end(ctx context.Context) string
}

// A Watch takes a Plan to its end. It submits each task once the tasks that it needs are done.
type Watch struct {
	Plan      *Plan
	Scheduler Scheduler
	Retries   int // of a task that fails without getting any further
	MaxQueued int // or 0 for no limit
	Say       func(string)

	tasks []taskState // by number
}

type taskState struct {
	done      bool
	needed    bool // it is a shard that is not done, or such a shard waits for it
	ready     bool // it is needed, and waits for no other task
	submitted bool
	failures  int    // in a row
	reached   uint64 // at the last submission
}

// The pause between two looks at the queue is the time so far over pauseDivisor, within these bounds. So a
// short job is answered at once, and a long one is no burden on a shared scheduler.
const (
	pauseDivisor = 20
	minPause     = 500 * time.Millisecond
	maxPause     = time.Minute
)

// maxChecks is how many checksums are computed at a time. The machine is often a login node that others share.
const maxChecks = 8

// Ready returns the tasks that are needed, and that could start now. There are none once every shard is done.
func (p *Plan) Ready(ctx context.Context) (ready []int) {
	states := make([]taskState, len(p.tasks))
	p.update(ctx, states)
	for number, s := range states {
		if s.ready {
			ready = append(ready, number)
		}
	}
	return ready
}

// update finds from the files which tasks are done, needed and ready. It reads only those that are needed.
func (p *Plan) update(ctx context.Context, states []taskState) {
	var needed []int
	for number := range states {
		states[number].needed = false
		states[number].ready = false
		if p.IsShard(number) {
			needed = append(needed, number)
		}
	}
	// Each pass goes one round further back.
	for len(needed) > 0 {
		needed = p.unfinished(ctx, needed, states)
		var inputs []int
		for _, number := range needed {
			states[number].needed = true
		}
		seen := make([]bool, len(states))
		for _, number := range needed {
			for _, input := range p.inputsToCome(number) {
				if !seen[input] && !states[input].needed {
					seen[input] = true
					inputs = append(inputs, input)
				}
			}
		}
		needed = inputs
	}
	isMissing := func(number int) bool { return !states[number].done }
	for number, s := range states {
		states[number].ready = s.needed && !slices.ContainsFunc(p.inputsToCome(number), isMissing)
	}
}

// unfinished marks the tasks whose files are sound as done, and returns the others. It checks several at a time.
func (p *Plan) unfinished(ctx context.Context, tasks []int, states []taskState) []int {
	isDone := func(number int) bool { return states[number].done }
	tasks = slices.DeleteFunc(tasks, isDone)
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), maxChecks))
	for _, number := range tasks {
		group.Go(func() error {
			states[number].done = outfile.Finished(ctx, p.File(number), p.Entry(number)) == nil
			return nil
		})
	}
	_ = group.Wait()
	return slices.DeleteFunc(tasks, isDone)
}

// inputsToCome returns the tasks whose files a task has yet to read.
func (p *Plan) inputsToCome(number int) []int {
	if p.hasCarry(number) {
		return nil
	}
	return p.tasks[number].inputs()
}

// hasCarry reports whether a task is a shard that has taken in its inputs. Should the carry be damaged,
// the shard computes it again.
func (p *Plan) hasCarry(number int) bool {
	if !p.SharesForest() || !p.IsShard(number) {
		return false
	}
	_, err := os.Stat(p.productFile(number))
	return err == nil
}

// reached returns the first integer that an unfinished task has yet to pass.
func (p *Plan) reached(number int) uint64 {
	next := outfile.Reached(p.File(number))
	if p.hasCarry(number) {
		return max(next, p.tasks[number].end)
	}
	if p.SharesForest() && p.IsShard(number) {
		return max(next, outfile.Reached(p.productFile(number)))
	}
	return next
}

// Run returns once every shard is done, or can get no further.
func (w *Watch) Run(ctx context.Context) error {
	w.tasks = make([]taskState, w.Plan.Tasks())
	defer func() {
		if left := w.Scheduler.end(ctx); left != "" {
			w.Say(left)
		}
	}()
	start := time.Now()
	lastStatus := ""
	for {
		status, over, err := w.step(ctx)
		if err != nil {
			return err
		}
		if status != lastStatus {
			w.Say(status)
			lastStatus = status
		}
		if over {
			return w.failure()
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(time.Since(start)/pauseDivisor, minPause), maxPause)):
		}
	}
}

// step submits what can start. It looks at the queue before the files, so that a task that ends between the two
// is not taken to have failed.
func (w *Watch) step(ctx context.Context) (status string, over bool, err error) {
	active, err := w.Scheduler.active(ctx)
	if err != nil {
		return "", false, err
	}
	w.Plan.update(ctx, w.tasks)
	if ctx.Err() != nil {
		return "", false, ctx.Err()
	}
	var wanted []int
	for number := range w.tasks {
		s := &w.tasks[number]
		if !s.ready || active[number] != "" {
			continue
		}
		if s.submitted {
			w.countStop(number)
		}
		if !w.hasFailed(number) {
			wanted = append(wanted, number)
		}
	}
	err = w.submit(ctx, wanted, active)
	status, busy := w.status(active)
	// A queue that is full will have room again when the active tasks end.
	if err != nil && busy && ctx.Err() == nil {
		return fmt.Sprintf("%s; the rest wait, since %v", status, err), false, nil
	}
	return status, len(wanted) == 0 && !busy, err
}

// submit starts as many of the tasks as it may, and adds them to the active ones.
func (w *Watch) submit(ctx context.Context, tasks []int, active map[int]string) error {
	if w.MaxQueued > 0 {
		room := max(w.MaxQueued-len(active), 0)
		tasks = tasks[:min(len(tasks), room)]
	}
	if len(tasks) == 0 {
		return nil
	}
	for _, number := range tasks {
		w.tasks[number].reached = w.Plan.reached(number)
	}
	started, err := w.Scheduler.submit(ctx, tasks)
	for _, number := range tasks[:started] {
		w.tasks[number].submitted = true
		active[number] = "submitted"
	}
	return err
}

// countStop counts a try that ended without a result. One that got further, as until a time limit, is no failure.
func (w *Watch) countStop(number int) {
	s := &w.tasks[number]
	s.submitted = false
	s.failures++
	if w.Plan.reached(number) > s.reached {
		s.failures = 0
	}
	if !w.hasFailed(number) {
		w.Say(fmt.Sprintf("%s %d stopped before its end, and will be resumed", w.Plan.tasks[number].kind, number))
	}
}

func (w *Watch) hasFailed(number int) bool { return w.tasks[number].failures > w.Retries }

// status returns a line for the user, and whether any task that is needed is active.
func (w *Watch) status(active map[int]string) (text string, busy bool) {
	var states []string
	counts := map[string]int{}
	for number, s := range w.tasks {
		state := active[number]
		switch {
		case !s.needed:
			continue
		case state != "":
			busy = true
		case w.hasFailed(number):
			state = "failed"
		default:
			continue
		}
		if !slices.Contains(states, state) {
			states = append(states, state)
		}
		counts[state]++
	}
	text = w.progress()
	for _, state := range states {
		text += fmt.Sprintf(", %d %s", counts[state], state)
	}
	return text, busy
}

// progress says how much is done. It takes all tasks to be equally long.
func (w *Watch) progress() string {
	work := 0.0
	left := map[kind]int{}
	for number, s := range w.tasks {
		if !s.needed {
			work++
			continue
		}
		left[w.Plan.tasks[number].kind]++
		if w.Plan.IsShard(number) && w.Plan.list == nil {
			work += shard.Progress(w.Plan.Parts[number], outfile.Reached(w.Plan.File(number)))
		}
	}
	shards := w.Plan.Shards
	text := fmt.Sprintf("%d%%: %d of %d shards done", int(100*work)/len(w.tasks), shards-left[shardTask], shards)
	if products := left[productTask] + left[combinationTask]; products > 0 {
		text += fmt.Sprintf(", %d of %d products to come", products, len(w.tasks)-shards)
	}
	return text
}

// failure returns nil if every shard is done.
func (w *Watch) failure() error {
	var failed []int
	for number, s := range w.tasks {
		if s.ready {
			failed = append(failed, number)
		}
	}
	if failed == nil {
		return nil
	}
	return fmt.Errorf("these %ss failed %d times in a row: %s. %s",
		w.Plan.taskWord(), w.Retries+1, spans(failed, 0), endOfLog(w.Scheduler.log(failed[0])))
}

// endOfLog quotes the last two lines of a log.
func endOfLog(name string) string {
	text, _ := os.ReadFile(name)
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	return fmt.Sprintf("%s ends: %.600s", name, strings.Join(lines[max(len(lines)-2, 0):], " "))
}
