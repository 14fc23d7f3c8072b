package cli

import (
	"context"
	"strconv"
	"time"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/lfunction"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/lfunc"
)

type eulerCommand struct {
	rangeOrPrimeFlags `embed:"" group:"Primes:"`
	seriesFlags       `embed:""`
}

// Help is the text that kong puts before the flags.
func (*eulerCommand) Help() string {
	return `The columns are p,reduction,status,coefficients. The coefficients of L_p(T) ascend from the constant 1.

The reduction is good, bad, or almost good (bad for the curve and good for its Jacobian). The status is
proved, fitted (to the functional equation), supplied or unknown. In genus 2 and 3 only the factor at 2 can
fail to be proved. In a higher genus, so can that at an odd bad prime. A note then says why.

Examples:

    lseries euler 'y^2 = x^5 - x + 1' --to 100
    lseries euler 'x^6 + 7' --prime 7`
}

// eulerSeconds is the default of --max-seconds. It is short, so that fitting the factor at 2 does not hold up
// all the other factors.
const eulerSeconds = 1

func (c *eulerCommand) Run(ctx context.Context, messages *console.Console) error {
	job, err := c.job()
	if err != nil {
		return err
	}
	layout := format.Layout{
		Name:     "euler",
		Variable: "factors",
		Columns:  []string{"p", "reduction", "status", "coefficients"},
		Widths:   []int{len(strconv.FormatUint(job.To, 10)), -len(lfunc.AlmostGood), -len(lfunc.Supplied), 0},
	}
	return seriesRun[*format.RecordWriter]{
		command:  manifest.Euler,
		job:      job,
		onePrime: c.Prime != nil,
		seconds:  eulerSeconds,
		writer:   recordWriter(layout),
		prepare: func(t task, l *lfunc.LFunction) (writeFunc[*format.RecordWriter], error) {
			// A supplied factor at 2 is checked only when it is computed, so compute it before writing anything.
			if t.From <= 2 && 2 <= t.To {
				for factor, err := range l.Euler(ctx, 2, 2) {
					if err != nil {
						return nil, err
					} else if !c.Quiet {
						noteFactorAtTwo(messages, factor.Status, factor.Limit)
					}
				}
			}
			return func(w *format.RecordWriter, checkpoint func(uint64) error) error {
				return c.write(ctx, messages, t, l, w, checkpoint)
			}, nil
		},
	}.run(ctx, messages, &c.seriesFlags)
}

func (c *eulerCommand) write(ctx context.Context, messages *console.Console, t task, l *lfunc.LFunction,
	w *format.RecordWriter, checkpoint func(uint64) error,
) error {
	if t.From > t.To { // it was resumed after its last row
		return nil
	}
	defer messages.EndProgress()
	start := time.Now()
	shown := time.Now()
	total := engine.Estimate(t.Job)
	for factor, err := range l.Euler(ctx, t.From, t.To) {
		if err != nil {
			return err
		}
		if !c.Quiet {
			noteOddFactor(messages, factor)
		}
		coefficients := format.Numbers(lfunction.Digits(factor.Coefficients))
		if factor.Status == lfunc.Unknown {
			coefficients = format.Unknown("")
		}
		err = w.Row(
			format.Number(factor.P.String()),
			format.Text(string(factor.Reduction)),
			format.Text(string(factor.Status)),
			coefficients)
		if err != nil {
			return err
		}
		if time.Since(shown) <= tick {
			continue
		}
		shown = time.Now()
		done := t.Job
		done.To = factor.P.Uint64()
		if err := checkpoint(done.To); err != nil {
			return err
		}
		if !c.Quiet {
			messages.Progress(engine.Estimate(done)/total, done.To, time.Since(start))
		}
	}
	return nil
}
