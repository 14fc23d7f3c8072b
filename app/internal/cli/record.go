package cli

import (
	"cmp"
	"context"
	"errors"
	"io"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
	"lseries/app/internal/results/parquetfile"
)

// A record is a result that gets a manifest if it goes to a file.
type record struct {
	job    manifest.Job // but for its format
	layout format.Options
	// fill writes the result, or the rest of it, and returns the manifest's statistics.
	fill func(destination) ([]byte, error)
}

// A destination is where a record is being written.
type destination struct {
	io.Writer
	layout format.Options
	run    *outfile.Run // nil unless there are checkpoints
}

// resumed returns the place from which to go on, or nil to start at the beginning.
func (d destination) resumed() *outfile.Place {
	if d.run == nil {
		return nil
	}
	return d.run.Resumed
}

// keep makes a checkpoint, if the destination takes any, after all that was written to it.
func (d destination) keep(place outfile.Place) error {
	if d.run == nil {
		return nil
	}
	return d.run.Keep(place)
}

// record is open for a result that can be resumed and verified.
func (o *output) record(ctx context.Context, messages *console.Console, r record) error {
	if !o.isFile() {
		return o.recordToStream(messages, r)
	}
	r.job.Format = cmp.Or(o.Format, format.CSV)
	run, err := outfile.Begin(ctx, *o.Output, r.job, outfile.Options{Resume: o.Resume, Replace: o.Force})
	switch {
	case errors.Is(err, outfile.ErrDone):
		o.say(messages, "%s is complete; there is nothing to do", *o.Output)
		return nil
	case err != nil:
		return unopened("-o", *o.Output, err)
	case run.Lock.Missing:
		o.noteNoLocks(messages, *o.Output)
	}
	if o.noteEnding(messages, r.job.Format); run.Resumed != nil {
		o.say(messages, "resuming at %d", run.Resumed.Next)
	}
	layout, convert := written(r.layout, r.job.Format)
	layout.LiteralRows = run.LiteralRows()
	statistics, err := r.fill(destination{run, layout, run})
	if err == nil {
		err = run.Finish(statistics, convert)
	}
	if _, damaged := errors.AsType[*manifest.Damage](err); damaged {
		run.Discard() // a merge; nothing that it wrote can be trusted
	} else if err != nil {
		if kept := run.Abandon(); kept != "" {
			messages.Sayf("the work so far is in %s and beside it; add --resume to go on", kept)
		}
	}
	return err
}

func (o *output) recordToStream(messages *console.Console, r record) error {
	if o.Resume {
		return refuse(errors.New("--resume needs -o FILE, since the checkpoints lie beside the file"))
	}
	return o.open(messages, func(out io.Writer, chosen format.Format) error {
		layout, convert := written(r.layout, chosen)
		fill := func(out io.Writer) error {
			_, err := r.fill(destination{out, layout, nil})
			return err
		}
		if convert == nil {
			return fill(out)
		}
		return pipe(fill, func(in io.Reader) error { return convert(out, in) })
	})
}

// written returns the layout in which to write for a format, and what makes the result of that, if anything.
func written(layout format.Options, chosen format.Format) (format.Options, outfile.Converter) {
	if layout.Format = chosen; chosen != format.Parquet {
		return layout, nil
	}
	layout.Format = format.JSON
	return layout, func(out io.Writer, in io.Reader) error { return parquetfile.FromJSON(out, in, layout) }
}

// pipe runs the two together. The error of either ends the other.
func pipe(write func(io.Writer) error, read func(io.Reader) error) error {
	in, out := io.Pipe()
	ended := make(chan error)
	go func() {
		err := write(out)
		out.CloseWithError(err)
		ended <- err
	}()
	err := read(in)
	in.CloseWithError(err)
	return cmp.Or(err, <-ended)
}
