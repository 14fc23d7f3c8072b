package cli

import (
	"cmp"
	"context"
	"io"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/traces"
	"lseries/engine"
)

type nagaoCommand struct {
	Curve string  `arg:"" help:"A curve, or @FILE for a list, written as for lpoly."`
	To    *uint64 `group:"Primes:" placeholder:"B" help:"Sum over the primes up to B."`

	outputFlags `embed:"" group:"Output:" set:"formats=csv, json, gp, sage, magma, table"`
	threadFlag  `embed:"" group:"Computation:"`
}

// Help is the text that kong puts before the flags.
func (*nagaoCommand) Help() string {
	return `Prints, for each curve,

    -(1/log B) times the sum over the good p <= B of a_p log(p)/p,

where a_p = -a1 is the trace. ` + stats.NagaoCaveat + `

Examples:

    lseries nagao '[0,0,1,-7,6]' --to 2^20
    lseries nagao @curves.txt --to 2^13 -o sums.csv`
}

func (c *nagaoCommand) Run(ctx context.Context, messages *console.Console) error {
	job, err := rangeFlags{To: c.To}.job()
	threads, threadsErr := c.threads()
	if err := cmp.Or(err, threadsErr, c.checkWithoutResume(format.RecordFormats())); err != nil {
		return err
	}
	if job.To < 2 {
		return badInputf("--to: the bound must be at least 2")
	}
	job.A1Only = true
	in, err := source{
		text:    c.Curve,
		job:     job,
		quiet:   c.Quiet,
		outputs: []*string{c.Output},
		stdin:   c.streams.In,
	}.readAsList(ctx, messages)
	if err != nil {
		return err
	}
	defer in.close()
	c.say(messages, "note: %s", stats.NagaoCaveat)
	return in.outcome(c.writePlain(messages, func(out io.Writer, chosen format.Format) error {
		in.layout.Format = chosen
		w := format.NewRecordWriter(out, in.layout, traces.NagaoLayout, nil)
		loop := &rowLoop{messages: messages, quiet: c.Quiet, threads: threads, total: in.seconds}
		if err := writeNagaoSums(ctx, loop, in.list, w); err != nil {
			return err
		}
		return w.Close()
	}))
}

func writeNagaoSums(ctx context.Context, loop *rowLoop, list *listInput, w *format.RecordWriter) error {
	defer loop.startClock()()
	var sums []float64
	return list.eachBlock(ctx, loop, 0, func(block *engine.Block, lines []listedCurve) error {
		if sums == nil {
			sums = make([]float64, len(lines))
		}
		traces.AddNagao(sums, block, list.job.To)
		if block.More {
			return nil
		}
		for i, line := range lines {
			w.Label(line.label)
			_ = w.Row(format.Number(traces.Decimal(sums[i]))) // Flush returns the error
		}
		sums = nil
		return w.Flush()
	})
}
