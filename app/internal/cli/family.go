package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats/compare"
	"lseries/engine"
)

type familyCommand struct {
	Curve  string `arg:"" help:"The member k = 0, written as for lpoly."`
	Shifts int    `required:"" placeholder:"K" help:"Take k = 0, ..., K-1."`
	Step   string `placeholder:"G" default:"1" help:"The polynomial g(x) (default: 1)."`

	rangeFlags  `embed:"" group:"Primes:"`
	outputFlags `embed:"" group:"Output:" set:"formats=csv, json, table"`
	threadFlag  `embed:"" group:"Computation:"`
}

// Help is the text that kong puts before the flags.
func (*familyCommand) Help() string {
	return `Prints shift,p,a1 for the curves y^2 + h(x)y = f(x) + k g(x), by prime and then by the shift k. A member
has no row at its bad primes. K may be up to 65536, and B up to 2^28.

Examples:

    lseries family 'x^5 - x' --shifts 100 --to 2^16
    lseries family 'x^6 + 1' --step 'x^3' --shifts 32 --to 1e4`
}

func (c *familyCommand) Run(ctx context.Context, messages *console.Console) error {
	job, err := c.job()
	threads, threadsErr := c.threads()
	if err := cmp.Or(err, threadsErr, c.check([]format.Format{format.CSV, format.JSON, format.Table})); err != nil {
		return err
	}
	step, err := compare.ParseStep(c.Step)
	if err != nil {
		return badInput(fmt.Errorf("--step: %w", err), pointAt(c.Step, err)...)
	}
	t, err := source{text: c.Curve, job: job, statistics: true}.one()
	if err != nil {
		return err
	}
	// With a context that has ended, the engine checks the family and computes no row.
	ended, end := context.WithCancel(ctx)
	end()
	for _, err := range engine.Family(ended, t.Job, step, c.Shifts, 1) {
		if _, refused := errors.AsType[*engine.JobError](err); refused {
			return blameFlag(err)
		}
	}
	r := resumable{job: manifest.NewJob(manifest.Family, t.Job)}
	r.job.Options = fmt.Sprintf("shifts %d step %v", c.Shifts, step)
	r.fill = func(to destination) ([]byte, error) {
		return nil, c.write(ctx, messages, t, step, threads, to)
	}
	return c.writeResult(ctx, messages, r)
}

func (c *familyCommand) write(
	ctx context.Context, messages *console.Console, t task, step []*big.Rat, threads int, to destination,
) error {
	defer messages.EndProgress()
	rest := t.Job
	resumed := to.resumed()
	if resumed != nil {
		rest.From = resumed.Next
	}
	if !c.Quiet {
		messages.Say(t.introduction()...)
	}
	w := newFamilyWriter(to, to.layout.Format, t.Job, step, c.Shifts, resumed)
	if rest.From > rest.To {
		return w.close()
	}
	start := time.Now()
	shown := time.Now()
	for rows, err := range engine.Family(ctx, rest, step, c.Shifts, threads) {
		if err != nil {
			return errors.Join(err, w.out.Flush())
		}
		w.prime(rows)
		if time.Since(shown) < tick {
			continue
		}
		if err := w.out.Flush(); err != nil {
			return err
		}
		position := outfile.Position{Next: rows[0].P + 1, State: format.State{Started: w.started}}
		if err := to.checkpoint(position); err != nil {
			return err
		}
		// The cost of a prime is in proportion to it, so the work up to p grows as p^2.
		p := float64(rows[0].P)
		low := float64(rest.From)
		high := float64(rest.To)
		shown = time.Now()
		if !c.Quiet {
			messages.Progress((p*p-low*low)/(high*high-low*low+1), rows[0].P, time.Since(start))
		}
	}
	// A resumed run has not seen the earlier rows.
	if empty := w.emptyShifts(); empty != "" && resumed == nil {
		c.say(messages, "shifts that are singular, of another genus, or bad at every prime of the range: %s", empty)
	}
	return w.close()
}
