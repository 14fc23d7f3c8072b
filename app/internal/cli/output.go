package cli

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
)

// outputFlags say where results go, and in what form.
type outputFlags struct {
	Format format.Format `placeholder:"NAME" help:"One of ${formats} (default: ${usual=table on a terminal, otherwise csv})."`
	Output *string       `short:"o" placeholder:"FILE" help:"Write to FILE, which is named FILE.partial until it is whole."`
	Force  bool          `help:"Replace FILE if it exists."`
	Resume bool          `help:"Go on with the unfinished run of -o FILE. If there is none, start it; if FILE is whole, do nothing."`
	Quiet  bool          `short:"q" help:"Write only errors to standard error."`

	streams Streams
}

// AfterApply is called by kong when it has parsed the flags.
func (o *outputFlags) AfterApply(streams Streams) error {
	o.streams = streams
	return nil
}

// rowFormats returns the formats in which L-polynomials can be written.
func rowFormats() []format.Format { return append(format.All(), format.Parquet, format.Table) }

// check returns an error unless the flags name a usable file and one of the formats.
func (o *outputFlags) check(formats []format.Format) error {
	switch {
	case o.Format != "" && !slices.Contains(formats, o.Format):
		return badInputf("--format: unknown format %q for this result: use one of %s", o.Format, names(formats))
	case o.Output != nil && *o.Output == "":
		return badInputf("-o: the name of the file is empty")
	case o.Format == format.Parquet && o.isStandard() && console.IsTerminal(o.streams.Out):
		return badInputf("--format parquet is not text; add -o FILE")
	}
	return nil
}

// checkWithoutResume is check for a command that makes no checkpoints.
func (o *outputFlags) checkWithoutResume(formats []format.Format) error {
	if o.Resume {
		return badInputf("--resume: this command makes no checkpoints; run it again with --force")
	}
	return o.check(formats)
}

// isStandard reports whether the results go to standard output. That includes -o /dev/stdout, whose file
// must not be replaced.
func (o *outputFlags) isStandard() bool {
	return o.Output == nil || *o.Output == "-" || isSameFile(*o.Output, o.streams.Out)
}

// isFile reports whether the output is a regular file that -o names.
func (o *outputFlags) isFile() bool { return !o.isStandard() && !outfile.IsStream(*o.Output) }

func isSameFile(name string, file *os.File) bool {
	named, err := os.Stat(name)
	open, _ := file.Stat()
	return err == nil && os.SameFile(named, open)
}

// say writes a message unless the run is quiet.
func (o *outputFlags) say(messages *console.Console, layout string, args ...any) {
	if !o.Quiet {
		messages.Sayf(layout, args...)
	}
}

// noteNoLocks tells the user that a file or folder is being written without its lock.
func (o *outputFlags) noteNoLocks(messages *console.Console, name string) {
	o.say(messages, "note: this file system has no locks, so nothing keeps a second run from %s", name)
}

// noteEnding tells a user who expects the name of the file to choose its format.
func (o *outputFlags) noteEnding(messages *console.Console, chosen format.Format) {
	ending := format.Format(strings.TrimPrefix(strings.ToLower(filepath.Ext(*o.Output)), "."))
	if ending != chosen && slices.Contains(rowFormats(), ending) {
		o.say(messages, "note: The format of %s is %s; --format chooses it, and not the name.", *o.Output, chosen)
	}
}

// writePlain opens an output that has no checkpoints and no manifest, and calls fill to write it.
func (o *outputFlags) writePlain(messages *console.Console, fill func(io.Writer, format.Format) error) error {
	chosen := cmp.Or(o.Format, format.CSV)
	if o.isStandard() {
		if !console.IsTerminal(o.streams.Out) {
			return fill(o.streams.Out, chosen)
		}
		return fill(messages.Above(o.streams.Out), cmp.Or(o.Format, format.Table))
	}
	file, err := outfile.Create(*o.Output, o.Force)
	if err != nil {
		return creationError("-o", *o.Output, err)
	}
	if file.Unlocked() {
		o.noteNoLocks(messages, *o.Output)
	}
	o.noteEnding(messages, chosen)
	if err = fill(file, chosen); err == nil {
		err = file.Finish()
	}
	if err != nil {
		if kept := file.Abandon(); kept != "" {
			messages.Sayf("the output so far is in %s", kept)
		}
	}
	return err
}
