package cli

import (
	"context"
	"errors"
	"fmt"
	"iter"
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
	// maxListBytes is enough for all of Cremona's tables, and stops the reading of an endless pipe.
	maxListBytes = 512 << 20
	// maxLabelWidth keeps one long label from pushing a table's numbers off the screen.
	maxLabelWidth = 40
)

// list reads the list twice: first to report every bad line at once and to find
// the columns, then curve by curve as the run goes.
func (s source) list(ctx context.Context, messages *console.Console, name string) (input, error) {
	list, err := s.readList(messages, name)
	if err != nil {
		return input{}, badInputf("@%s: %w", name, err)
	}
	if name == "-" {
		name = "standard input"
	}
	for _, note := range list.Notes {
		if !s.quiet {
			messages.Sayf("note: %s", note)
		}
	}
	in := input{layout: format.Options{List: true}}
	job := s.job
	for e := range list.All {
		if ctx.Err() != nil {
			return input{}, ctx.Err()
		}
		job.Curve = e.Curve
		if e.Err == nil {
			e.Err = s.check(job)
		}
		// Only the limit on the range depends on the curve.
		if fault, ok := errors.AsType[*engine.JobError](e.Err); ok && fault.Field != "to" {
			return input{}, badInput(e.Err)
		}
		if e.Err != nil {
			in.skipped++
			messages.Sayf("lseries: %s, line %d: %v", name, e.Line, e.Err)
			messages.Say(pointAt(e.Text, e.Err)...)
			continue
		}
		limitHeap(job)
		in.seconds += engine.Estimate(job)
		in.layout.Columns = max(in.layout.Columns, e.Curve.Genus())
		in.layout.LabelWidth = max(in.layout.LabelWidth, min(utf8.RuneCountInString(e.Label), maxLabelWidth))
	}
	if in.layout.Columns == 0 {
		return input{}, badInputf("%s has no curve that can be used", name)
	}
	in.tasks = s.usableTasks(list)
	return in, nil
}

// usableTasks yields a task for each line of the list that can be computed. A note on how curves were read
// comes only with the first curve that it applies to.
func (s source) usableTasks(list *curvelist.List) iter.Seq[task] {
	return func(yield func(task) bool) {
		job := s.job
		said := map[string]bool{}
		for e := range list.All {
			job.Curve = e.Curve
			if e.Err != nil || engine.Check(job) != nil {
				continue
			}
			fresh := slices.DeleteFunc(e.Notes, func(note string) bool { return said[note] })
			for _, note := range fresh {
				said[note] = true
			}
			if !yield(task{Job: job, label: e.Label, notes: fresh}) {
				return
			}
		}
	}
}

func (s source) readList(messages *console.Console, name string) (list *curvelist.List, err error) {
	file := s.stdin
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
	if wouldOverwrite(s.outputs, file) {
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

// wouldOverwrite reports whether one of the outputs is the file that is being read.
func wouldOverwrite(outputs []*string, file *os.File) bool {
	isInput := func(name *string) bool { return name != nil && isSameFile(*name, file) }
	return !console.IsTerminal(file) && slices.ContainsFunc(outputs, isInput)
}
