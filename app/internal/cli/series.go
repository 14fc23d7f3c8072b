package cli

import (
	"cmp"
	"context"
	"errors"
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

// A seriesRun is one of the three commands, whose results go to a W.
type seriesRun[W resultWriter] struct {
	command  string
	job      engine.Job
	onePrime bool
	request  string  // the command's own flags, for the manifest
	seconds  float64 // the default of --max-seconds
	// prepare does the work that the user's input can still fail, and returns the rest.
	prepare func(task, *lfunc.LFunction) (writing[W], error)
	// writer is given the curve unless there is a list.
	writer func(destination, *curve.Curve) W
}

// A writing writes the results of one curve. It may call keep after the row of
// a prime, to make a checkpoint; a resumed task starts past that prime.
type writing[W resultWriter] func(w W, keep func(p uint64) error) error

func (r seriesRun[W]) run(ctx context.Context, messages *console.Console, c *wholeSeries) error {
	options, err := c.options(r.seconds)
	if err := cmp.Or(c.check(format.RecordFormats()), err); err != nil {
		return err
	}
	if strings.HasPrefix(c.Curve, "@") && (c.Conductor != nil || c.Factor != nil) {
		return refuse(errors.New("--conductor and --factor are for one curve, not a list"))
	}
	in, err := source{c.Curve, r.job, r.onePrime, c.Quiet, []*string{c.Output}}.read(ctx, messages)
	if err != nil {
		return err
	}
	entry := record{layout: in.layout, fill: func(to destination) ([]byte, error) {
		return nil, r.write(in, to, func(t task) (writing[W], error) {
			if !c.Quiet {
				messages.Say(t.introduction()...)
			}
			l, err := lfunc.New(ctx, t.Curve, options)
			if err != nil {
				return nil, err
			}
			return r.prepare(t, l)
		})
	}}
	if c.isFile() {
		entry.job = in.entry(r.command)
		entry.job.Options = r.request + describeOptions(options)
	}
	return in.outcome(nameFlag(c.record(ctx, messages, entry)))
}

// write writes nothing until the first curve is prepared.
func (r seriesRun[W]) write(in input, to destination, prepare func(task) (writing[W], error)) error {
	var w W
	index, resumed, begun := -1, to.resumed(), false
	for t := range in.tasks {
		if index++; resumed != nil && index < resumed.Curve {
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
		if begun = true; in.layout.List {
			w.Label(t.label)
		}
		err = write(w, func(p uint64) error {
			if err := w.Flush(); err != nil {
				return err
			}
			return to.keep(outfile.Place{Curve: index, Next: p + 1})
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
