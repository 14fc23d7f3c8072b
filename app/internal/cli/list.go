package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"unicode/utf8"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/curvelist"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

const (
	// maxListBytes holds all of Cremona's tables, and ends the reading of a file that has no end.
	maxListBytes = 512 << 20
	// maxLabelWidth keeps one long label from pushing a table's numbers off the screen.
	maxLabelWidth = 40
)

// list reads the list twice: first to report every bad line at once and to find
// the columns, then curve by curve as the run goes.
func (s source) list(ctx context.Context, messages *console.Console, name string) (input, error) {
	list, err := s.readList(messages, name)
	if err != nil {
		return input{}, refuse(fmt.Errorf("@%s: %w", name, err))
	}
	if name == "-" {
		name = "standard input"
	}
	for _, note := range list.Notes {
		if !s.quiet {
			messages.Sayf("note: %s", note)
		}
	}
	in, job := input{layout: format.Options{List: true}}, s.job
	for e := range list.All {
		if ctx.Err() != nil {
			return input{}, ctx.Err()
		}
		if job.Curve = e.Curve; e.Err == nil {
			e.Err = s.check(job)
		}
		// Only the limit on the range depends on the curve.
		if fault, ok := errors.AsType[*engine.JobError](e.Err); ok && fault.Field != "to" {
			return input{}, refuse(e.Err)
		}
		if e.Err != nil {
			in.skipped++
			messages.Sayf("lseries: %s, line %d: %v", name, e.Line, e.Err)
			messages.Say(pointAt(e.Text, e.Err)...)
			continue
		}
		holdMemory(job)
		in.seconds += engine.Estimate(job)
		in.layout.Columns = max(in.layout.Columns, e.Curve.Genus())
		in.layout.LabelWidth = max(in.layout.LabelWidth, min(utf8.RuneCountInString(e.Label), maxLabelWidth))
	}
	if in.layout.Columns == 0 {
		return input{}, refuse(fmt.Errorf("%s has no curve that can be used", name))
	}
	in.tasks = func(yield func(task) bool) {
		said := map[string]bool{}
		for e := range list.All {
			if job.Curve = e.Curve; e.Err != nil || engine.Check(job) != nil {
				continue
			}
			fresh := slices.DeleteFunc(e.Notes, func(note string) bool { return said[note] })
			for _, note := range fresh {
				said[note] = true
			}
			if !yield(task{job, e.Label, fresh}) {
				return
			}
		}
	}
	return in, nil
}

func (s source) readList(messages *console.Console, name string) (list *curvelist.List, err error) {
	file := os.Stdin
	switch {
	case name == "":
		return nil, errors.New("the name of the file is missing; write @FILE, or @- for standard input")
	case name != "-":
		if file, err = os.Open(name); err != nil {
			return nil, outfile.Cause(err)
		}
		defer file.Close()
	case console.IsTerminal(file):
		messages.Say("Type one curve on each line, and end with Ctrl-D.")
	}
	if replaces(s.outputs, file) {
		return nil, errors.New("the output has this name too, and would replace the list")
	}
	// A file is refused by its size. Only a pipe or a compressed file must be read to find that out.
	tooLarge := fmt.Errorf("the file is past the limit of %d MB; split it", maxListBytes>>20)
	if info, err := file.Stat(); err == nil && info.Size() > maxListBytes {
		return nil, tooLarge
	}
	list, err = curvelist.Read(file, maxListBytes)
	if errors.Is(err, textfile.ErrTooLarge) {
		return nil, tooLarge
	}
	return list, outfile.Cause(err)
}

// replaces reports whether one of the outputs is the file that is being read.
func replaces(outputs []*string, file *os.File) bool {
	return !console.IsTerminal(file) && slices.ContainsFunc(outputs, func(name *string) bool { return name != nil && isSameFile(*name, file) })
}
