package cli

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// The curves of a list are computed together up to this bound, if they take less than so many seconds
// each. A longer curve has work for all threads, and checkpoints of its own.
const (
	togetherBound   = 1 << 17
	togetherSeconds = 0.5
)

// An lpolyRun writes the rows of lpoly.
type lpolyRun struct {
	*rowLoop
	in  input
	to  destination
	out *format.Writer
	// describesEach says that each curve gets messages of its own.
	describesEach bool

	// These count for a list that does not describe each curve.
	badPrimes, badCurves atomic.Int64
}

// write writes the whole output, or the rest of it. After an error the output
// ends with a whole row, and lacks whatever its format closes with.
func (c *lpolyCommand) write(
	ctx context.Context, messages *console.Console, in input, threads int, to destination,
) error {
	r := &lpolyRun{
		rowLoop:       &rowLoop{messages: messages, quiet: c.Quiet, threads: threads, run: to.run, total: in.seconds},
		in:            in,
		to:            to,
		out:           format.NewWriter(to.Writer, to.layout),
		describesEach: !c.Quiet && (in.list == nil || c.Verbose),
	}
	if in.list != nil && in.list.count() == 0 {
		frame := format.ListFrame(to.layout, in.list.job)
		_, err := fmt.Fprint(to, frame.Header, frame.Footer)
		return err
	}
	r.flush = func(position *outfile.Position) error {
		position.State = r.out.State()
		return r.out.Flush()
	}
	defer r.startClock()()
	if err := r.writeCurves(ctx); err != nil {
		return err
	}
	if err := r.checkpoint(); err != nil {
		return err
	}
	if bad := int(r.badPrimes.Load()); bad > 0 && !r.quiet {
		messages.Sayf("bad primes: %d in all, of %s; --verbose lists them", bad, counted(int(r.badCurves.Load()), "curve"))
	}
	return r.out.Close()
}

func (r *lpolyRun) writeCurves(ctx context.Context) error {
	list := r.in.list
	resumed := r.to.resumed()
	if list == nil {
		return r.writeCurve(ctx, r.in.first(), resumed)
	}
	secondsEach := r.in.seconds / float64(list.count())
	together := !r.describesEach && list.job.To <= togetherBound && secondsEach < togetherSeconds
	shape := results.Shape{Field: r.in.layout.Field, Coefficients: r.in.layout.Columns, Groups: list.job.Groups}
	together = together && shape.IsPlain()
	index := 0
	if resumed != nil {
		index = resumed.Curve
		r.finished = float64(index) * secondsEach
	}
	for t := range list.tasks(index) {
		if together && resumed == nil {
			return r.writeTogether(ctx, index)
		}
		r.position.Curve = index
		if err := r.writeCurve(ctx, t, resumed); err != nil {
			return err
		}
		resumed = nil // the later curves start at their beginning
		index++
	}
	return list.store.err
}

func (r *lpolyRun) writeCurve(ctx context.Context, t task, resumed *outfile.Position) (err error) {
	if r.describesEach {
		r.messages.Say(t.introduction()...)
		if caution := r.to.layout.Format.Caution(t.Curve); caution != "" {
			r.messages.Say("note: " + caution)
		}
	}
	if resumed != nil {
		err = r.out.Resume(t.Job, t.label, resumed.State)
	} else {
		err = r.out.Begin(t.Job, t.label)
	}
	if err != nil {
		return err
	}
	if err := r.compute(ctx, t.Job, resumed, r.out.Row); err != nil {
		return err
	}
	if !r.describesEach {
		r.countBad(len(r.out.State().Bad))
		return nil
	}
	err = r.out.Flush()
	r.messages.Say(summary(t.Job, r.out.State())...)
	return err
}

func (r *lpolyRun) countBad(primes int) {
	if primes > 0 {
		r.badPrimes.Add(int64(primes))
		r.badCurves.Add(1)
	}
}

// writeTogether writes the curves of a list from the given index on, a block at a time.
func (r *lpolyRun) writeTogether(ctx context.Context, first int) error {
	begun := first > 0
	err := r.in.list.eachBlock(ctx, r.rowLoop, first, func(block *engine.Block, lines []listedCurve) error {
		err := r.out.Curves(len(lines), cores(r.threads), func(out *format.Writer, i int) error {
			return r.writeFromBlock(out, block, i, lines[i].label)
		})
		if err != nil {
			begun = false // the output is not at any position
			return err
		}
		begun = true
		r.position = outfile.Position{Curve: first + block.First + len(lines) - 1, Next: r.in.list.job.To + 1}
		if !r.due.Swap(false) {
			return nil
		}
		return r.checkpoint()
	})
	if err != nil && begun {
		_ = r.checkpoint() // the first error is the one to report
	}
	return err
}

func (r *lpolyRun) writeFromBlock(out *format.Writer, block *engine.Block, i int, label string) error {
	job := r.in.list.job
	job.Curve = block.Curves[i]
	err := out.Begin(job, label)
	columns := compute.Columns(job)
	bad := 0
	for prime := 0; prime < len(block.Primes) && err == nil; prime++ {
		row := compute.RowOf(block.At(i, prime), columns)
		if row.Bad {
			bad++
		}
		err = out.Row(row)
	}
	r.countBad(bad)
	return err
}

// summary returns the message that follows the rows of a curve.
func summary(job engine.Job, state format.State) []string {
	if len(state.Omitted) > 0 {
		var lines []string
		for _, o := range state.Omitted {
			lines = append(lines, fmt.Sprintf("left out: %s of norm %d: %s", o.Name, o.Norm, o.Why))
		}
		return lines
	}
	var bad []string
	for _, p := range state.Bad {
		bad = append(bad, strconv.FormatUint(p, 10))
	}
	switch {
	case len(bad) > 0:
		return []string{"bad primes: " + strings.Join(bad, ", ")}
	case !state.Started:
		return []string{fmt.Sprintf("there is no prime from %d to %d", shard.Start(job), job.To)}
	}
	return nil
}
