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

type euler struct {
	spanOrPrime `embed:"" group:"Primes:"`
	wholeSeries `embed:""`
}

// Help is the text that kong puts before the flags.
func (*euler) Help() string {
	return `The columns are p,reduction,status,coefficients. The coefficients of L_p(T) ascend from the constant 1.

The reduction is good, bad, or almost good (bad for the curve and good for its Jacobian). The status is proved, fitted (to the functional equation), supplied or unknown. Only a factor at 2 in genus 2 or 3 can fail to be proved.

Examples:

    lseries euler 'y^2 = x^5 - x + 1' --to 100
    lseries euler 'x^6 + 7' --prime 7`
}

// eulerSeconds keeps the factor at 2 from holding up the rest.
const eulerSeconds = 1

func (c *euler) Run(ctx context.Context, messages *console.Console) error {
	job, err := c.job()
	if err != nil {
		return err
	}
	layout := format.Layout{
		Name: "euler", Variable: "factors", Columns: []string{"p", "reduction", "status", "coefficients"},
		Widths: []int{len(strconv.FormatUint(job.To, 10)), -len(lfunc.AlmostGood), -len(lfunc.Supplied), 0},
	}
	return seriesRun[*format.RecordWriter]{
		command: manifest.Euler, job: job, onePrime: c.Prime != nil, seconds: eulerSeconds, writer: recordWriter(layout),
		prepare: func(t task, l *lfunc.LFunction) (writing[*format.RecordWriter], error) {
			// Only at 2 can what was supplied still be refused.
			if t.From <= 2 && 2 <= t.To {
				for factor, err := range l.Euler(ctx, 2, 2) {
					if err != nil {
						return nil, err
					} else if !c.Quiet {
						sayOfTwo(messages, factor.Status, factor.Limit)
					}
				}
			}
			return func(w *format.RecordWriter, keep func(uint64) error) error {
				return c.write(ctx, messages, t, l, w, keep)
			}, nil
		},
	}.run(ctx, messages, &c.wholeSeries)
}

func (c *euler) write(ctx context.Context, messages *console.Console, t task, l *lfunc.LFunction, w *format.RecordWriter, keep func(uint64) error) error {
	if t.From > t.To { // it was resumed after its last row
		return nil
	}
	defer messages.EndProgress()
	start, shown, total := time.Now(), time.Now(), engine.Estimate(t.Job)
	for factor, err := range l.Euler(ctx, t.From, t.To) {
		if err != nil {
			return err
		}
		coefficients := format.Numbers(lfunction.Digits(factor.Coefficients))
		if factor.Status == lfunc.Unknown {
			coefficients = format.Unknown("")
		}
		err = w.Row(format.Number(factor.P.String()), format.Text(string(factor.Reduction)), format.Text(string(factor.Status)), coefficients)
		if err == nil && time.Since(shown) > tick {
			done := t.Job
			done.To = factor.P.Uint64()
			if shown, err = time.Now(), keep(done.To); !c.Quiet {
				messages.Progress(engine.Estimate(done)/total, done.To, time.Since(start))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}
