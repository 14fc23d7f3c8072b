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

// A resumable is a result that gets checkpoints and a manifest if it goes to a file.
type resumable struct {
	job    manifest.Job // writeResult fills in the format
	layout format.Options
	// fill writes the result, or the rest of it, and returns the manifest's statistics.
	fill func(destination) ([]byte, error)
}

// A destination is where a resumable is being written.
type destination struct {
	io.Writer
	layout format.Options
	run    *outfile.Run // nil unless there are checkpoints
}

// resumed returns the position from which to go on, or nil to start at the beginning.
func (d destination) resumed() *outfile.Position {
	if d.run == nil {
		return nil
	}
	return d.run.Resumed
}

// checkpoint records that what has been written is the output up to the position. It does nothing for a stream.
func (d destination) checkpoint(position outfile.Position) error {
	if d.run == nil {
		return nil
	}
	return d.run.Checkpoint(position)
}

// writeResult writes a result to the output that the flags name, or resumes it there.
func (o *outputFlags) writeResult(ctx context.Context, messages *console.Console, r resumable) error {
	if !o.isFile() {
		return o.writeToStream(messages, r)
	}
	r.job.Format = cmp.Or(o.Format, format.CSV)
	run, err := outfile.Begin(ctx, *o.Output, r.job, outfile.Options{Resume: o.Resume, Replace: o.Force})
	switch {
	case errors.Is(err, outfile.ErrDone):
		o.say(messages, "%s is complete; there is nothing to do", *o.Output)
		return nil
	case err != nil:
		return creationError("-o", *o.Output, err)
	case run.Lock.Missing:
		o.noteNoLocks(messages, *o.Output)
	}
	o.noteEnding(messages, r.job.Format)
	if run.Resumed != nil {
		o.say(messages, "resuming at %d", run.Resumed.Next)
	}
	layout, convert := intermediate(r.layout, r.job.Format)
	layout.LiteralRows = run.LiteralRows()
	statistics, err := r.fill(destination{Writer: run, layout: layout, run: run})
	if err == nil {
		err = run.Finish(statistics, convert)
	}
	if _, damaged := errors.AsType[*manifest.DamageError](err); damaged {
		run.Discard() // an input of merge is damaged, so nothing that was written can be trusted
	} else if err != nil {
		if kept := run.Abandon(); kept != "" {
			messages.Sayf("the work so far is in %s and beside it; add --resume to go on", kept)
		}
	}
	return err
}

// writeToStream is writeResult for standard output, a pipe or a device.
func (o *outputFlags) writeToStream(messages *console.Console, r resumable) error {
	if o.Resume {
		return badInputf("--resume needs -o FILE, since the checkpoints lie beside the file")
	}
	return o.writePlain(messages, func(out io.Writer, chosen format.Format) error {
		layout, convert := intermediate(r.layout, chosen)
		fill := func(out io.Writer) error {
			_, err := r.fill(destination{Writer: out, layout: layout, run: nil})
			return err
		}
		if convert == nil {
			return fill(out)
		}
		return pipe(fill, func(in io.Reader) error { return convert(out, in) })
	})
}

// intermediate returns the options with which to write rows for the chosen format. Parquet cannot be
// appended to, so its rows are written as JSON, and a converter is returned too.
func intermediate(layout format.Options, chosen format.Format) (format.Options, outfile.Converter) {
	layout.Format = chosen
	if chosen != format.Parquet {
		return layout, nil
	}
	layout.Format = format.JSON
	return layout, func(out io.Writer, in io.Reader) error { return parquetfile.FromJSON(out, in, layout) }
}

// pipe runs write and read at the same time, joined by a pipe. An error in either ends the other.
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
