package cli

import (
	"context"
	"strconv"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/lfunc"
)

type dirichletCommand struct {
	Terms uint64 `required:"" placeholder:"N" help:"Print c_1, ..., c_N, for N up to 10^8."`

	seriesFlags `embed:""`
}

// Help is the text that kong puts before the flags.
func (*dirichletCommand) Help() string {
	return `Prints n,c for the coefficients of L(s) = sum of c_n n^-s. At a good prime, c_p = p + 1 - #C(F_p). A
coefficient that depends on an unknown Euler factor is printed as ?.

Examples:

    lseries dirichlet '[0,-1,1,-10,-20]' --terms 100
    lseries dirichlet 'x^5 - x + 1' --terms 1e6 -o series.csv`
}

// longWaitSeconds is the estimated time from which the user is warned of the wait.
const longWaitSeconds = 10

func (c *dirichletCommand) Run(ctx context.Context, messages *console.Console) error {
	terms := c.Terms
	if terms < 1 || terms > lfunc.MaxTerms {
		return badInputf("--terms: the number of terms must be from 1 to 10^8")
	}
	digits := len(strconv.FormatUint(terms, 10))
	layout := format.Layout{
		Name:     "dirichlet",
		Variable: "coefficients",
		Columns:  []string{"n", "c"},
		Widths:   []int{digits, digits/2 + 4},
	}
	return seriesRun[*format.RecordWriter]{
		command: manifest.Dirichlet,
		job:     engine.Job{To: terms, A1Only: true},
		writer:  recordWriter(layout),
		prepare: func(t task, l *lfunc.LFunction) (writeFunc[*format.RecordWriter], error) {
			if seconds := engine.Estimate(t.Job); seconds > longWaitSeconds && !c.Quiet {
				messages.Sayf("note: This takes about %.0f s of one core, and the rows come at the end.", seconds)
			}
			series, err := l.Dirichlet(ctx, int(terms))
			if err == nil && !c.Quiet {
				noteFactorAtTwo(messages, series.Two, series.Limit)
				for _, factor := range series.Unknown {
					noteOddFactor(messages, factor)
				}
			}
			return func(w *format.RecordWriter, _ func(uint64) error) error { return writeSeries(ctx, w, series) }, err
		},
	}.run(ctx, messages, &c.seriesFlags)
}

func writeSeries(ctx context.Context, w *format.RecordWriter, series *lfunc.Series) error {
	for n := 1; n < len(series.C) && ctx.Err() == nil; n++ {
		value := format.Unknown("?")
		if series.Known(n) {
			value = format.Number(strconv.FormatInt(series.C[n], 10))
		}
		if err := w.Row(format.Number(strconv.Itoa(n)), value); err != nil {
			return err
		}
	}
	return ctx.Err()
}
