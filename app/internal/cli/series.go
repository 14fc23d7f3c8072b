package cli

import (
	"cmp"
	"context"
	"strings"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// A resultWriter takes the results of the curves in turn.
type resultWriter interface {
	Label(string)
	Flush() error
	Close() error
}

// A seriesRun is a run of euler, dirichlet or lfunction, which writes its results to a W.
type seriesRun[W resultWriter] struct {
	command  string
	job      engine.Job
	onePrime bool
	request  string  // the command's own flags, for the manifest
	seconds  float64 // the default of --max-seconds
	// prepare does the part of the work on a curve in which the user's input can still be found wrong, so that
	// nothing has been written by then. It returns a function that does the rest.
	prepare func(task, *lfunc.LFunction) (writeFunc[W], error)
	// writer starts the output. Its curve is nil for a list.
	writer func(destination, *curve.Curve) W
}

// A writeFunc writes the results of one curve. After the row of a prime p it may call checkpoint(p), and a
// resumed task then starts past that prime.
type writeFunc[W resultWriter] func(w W, checkpoint func(p uint64) error) error

func (r seriesRun[W]) run(ctx context.Context, messages *console.Console, c *seriesFlags) error {
	options, err := c.options(r.seconds)
	if err := cmp.Or(c.check(format.RecordFormats()), err); err != nil {
		return err
	}
	if strings.HasPrefix(c.Curve, "@") && (c.Conductor != nil || c.Factor != nil) {
		return badInputf("--conductor and --factor are for one curve, not a list")
	}
	in, err := source{
		text:     c.Curve,
		job:      r.job,
		fields:   lfunctionField,
		onePrime: r.onePrime,
		quiet:    c.Quiet,
		outputs:  []*string{c.Output},
		stdin:    c.streams.In,
	}.read(ctx, messages)
	if err != nil {
		return err
	}
	defer in.close()
	prepare := func(t task) (writeFunc[W], error) {
		if !c.Quiet {
			messages.Say(t.introduction()...)
		}
		l, err := lfunc.New(ctx, t.Curve, options)
		if err != nil {
			return nil, err
		}
		return r.prepare(t, l)
	}
	result := resumable{layout: in.layout}
	result.fill = func(to destination) ([]byte, error) { return nil, r.write(in, to, prepare) }
	if c.isFile() {
		result.job = in.manifestJob(r.command)
		result.job.Options = r.request + describeOptions(options)
	}
	return in.outcome(blameFlag(c.writeResult(ctx, messages, result)))
}

// write writes nothing until the first curve is prepared.
func (r seriesRun[W]) write(in input, to destination, prepare func(task) (writeFunc[W], error)) error {
	var w W
	index := -1
	resumed := to.resumed()
	begun := false
	for t := range in.tasks {
		index++
		if resumed != nil && index < resumed.Curve {
			continue
		} else if resumed != nil && index == resumed.Curve {
			t.From = resumed.Next
		}
		write, err := prepare(t)
		if err != nil {
			return err
		}
		switch {
		case begun:
		case in.layout.List:
			w = r.writer(to, nil)
		default:
			w = r.writer(to, t.Curve)
		}
		begun = true
		if in.layout.List {
			w.Label(t.label)
		}
		err = write(w, func(p uint64) error {
			if err := w.Flush(); err != nil {
				return err
			}
			return to.checkpoint(outfile.Position{Curve: index, Next: p + 1})
		})
		if err = cmp.Or(err, w.Flush()); err != nil {
			return err
		}
	}
	return w.Close()
}

func recordWriter(layout format.Layout) func(destination, *curve.Curve) *format.RecordWriter {
	return func(to destination, c *curve.Curve) *format.RecordWriter {
		if to.resumed() != nil {
			return format.ResumeRecordWriter(to, to.layout, layout, c)
		}
		return format.NewRecordWriter(to, to.layout, layout, c)
	}
}
