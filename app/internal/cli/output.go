package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
)

// output is the flags that say where results go, and in what form.
type output struct {
	Format format.Format `placeholder:"NAME" help:"One of ${formats} (default: ${usual=table on a terminal, otherwise csv})."`
	Output *string       `short:"o" placeholder:"FILE" help:"Write to FILE, which is named FILE.partial until it is whole."`
	Force  bool          `help:"Replace FILE if it exists."`
	Resume bool          `help:"Go on with the unfinished run of -o FILE. If there is none, start it; if FILE is whole, do nothing."`
	Quiet  bool          `short:"q" help:"Write only errors to standard error."`
}

// rowFormats are those of L-polynomials.
func rowFormats() []format.Format { return append(format.All(), format.Parquet, format.Table) }

func (o *output) check(formats []format.Format) error {
	switch {
	case o.Format != "" && !slices.Contains(formats, o.Format):
		return refuse(fmt.Errorf("--format: unknown format %q for this result: use one of %s", o.Format, names(formats)))
	case o.Output != nil && *o.Output == "":
		return refuse(errors.New("-o: the name of the file is empty"))
	case o.Format == format.Parquet && o.isStandard() && console.IsTerminal(os.Stdout):
		return refuse(errors.New("--format parquet is not text; add -o FILE"))
	}
	return nil
}

// isStandard also holds for a name such as /dev/stdout, whose file must not be replaced.
func (o *output) isStandard() bool {
	return o.Output == nil || *o.Output == "-" || isSameFile(*o.Output, os.Stdout)
}

// isFile reports whether the output is a regular file that -o names.
func (o *output) isFile() bool { return !o.isStandard() && !outfile.IsStream(*o.Output) }

func isSameFile(name string, file *os.File) bool {
	named, err := os.Stat(name)
	open, _ := file.Stat()
	return err == nil && os.SameFile(named, open)
}

// say writes a message unless the run is quiet.
func (o *output) say(messages *console.Console, layout string, args ...any) {
	if !o.Quiet {
		messages.Sayf(layout, args...)
	}
}

// noteNoLocks tells the user that a file or folder is being written without its lock.
func (o *output) noteNoLocks(messages *console.Console, name string) {
	o.say(messages, "note: this file system has no locks, so nothing keeps a second run from %s", name)
}

// noteEnding tells a user who expects the name of the file to choose its format.
func (o *output) noteEnding(messages *console.Console, chosen format.Format) {
	ending := format.Format(strings.TrimPrefix(strings.ToLower(filepath.Ext(*o.Output)), "."))
	if ending != chosen && slices.Contains(rowFormats(), ending) {
		o.say(messages, "note: The format of %s is %s; --format chooses it, and not the name.", *o.Output, chosen)
	}
}

// open opens an output that gets no manifest, and finishes it if fill succeeds.
func (o *output) open(messages *console.Console, fill func(io.Writer, format.Format) error) error {
	chosen := cmp.Or(o.Format, format.CSV)
	if o.isStandard() {
		if !console.IsTerminal(os.Stdout) {
			return fill(os.Stdout, chosen)
		}
		return fill(messages.Above(os.Stdout), cmp.Or(o.Format, format.Table))
	}
	file, err := outfile.Create(*o.Output, o.Force)
	if err != nil {
		return unopened("-o", *o.Output, err)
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

// unopened is the error for a file that cannot be begun. Only a full disk is no fault of the arguments.
func unopened(flag, name string, err error) error {
	if outfile.IsFull(err) {
		return fmt.Errorf("%s %s: %w", flag, name, outfile.Cause(err))
	}
	return refuse(fmt.Errorf("%s %s: %w", flag, name, err))
}
