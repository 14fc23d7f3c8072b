package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/curvelist"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

// maxListBytes is enough for ten million curves with their data, and stops the reading of an endless pipe.
const maxListBytes = 1 << 30

// A listInput is the usable curves of a list, or a run of them.
type listInput struct {
	file       *curvelist.List // nil if the argument was one curve
	store      *listStore
	first, end int        // the run
	job        engine.Job // without a curve
	jobOf      func(*curve.Curve) engine.Job
}

// list reads all the lines, so that it reports every bad one at once and knows the columns. It stores the curves.
func (s source) list(ctx context.Context, messages *console.Console, name string) (in input, err error) {
	file, err := s.readList(messages, name)
	if err != nil {
		return in, badInputf("@%s: %w", name, err)
	}
	if name == "-" {
		name = "standard input"
	}
	in.layout.List = true
	in.list = &listInput{file: file, store: new(listStore), job: s.job, jobOf: s.jobOf}
	if err := s.checkLines(ctx, messages, name, &in); err != nil {
		in.close()
		return input{}, err
	}
	in.selectCurves(0, in.list.store.count)
	return in, nil
}

// readAsList is read for a command that treats one curve as a list of one.
func (s source) readAsList(ctx context.Context, messages *console.Console) (input, error) {
	in, err := s.read(ctx, messages)
	if err != nil || in.list != nil {
		return in, err
	}
	t := in.first()
	if !s.quiet {
		messages.Say(t.introduction()...)
	}
	stored := listedCurve{label: t.Curve.String(), text: s.text}
	if s.choose != nil {
		if stored.cell, _, err = s.choose(&curvelist.Entry{}); err != nil {
			return in, err
		}
	}
	in.list = &listInput{store: new(listStore), end: 1, job: s.job, jobOf: s.jobOf}
	in.layout.LabelWidth = min(len(stored.label), format.MaxLabelWidth)
	return in, in.list.store.add(stored)
}

// A genusTally is what the first curve of a genus has shown, and the number of such curves.
type genusTally struct {
	checked bool // a curve over Q has set refusal
	refusal error
	seconds float64
	curves  int
}

func (s source) checkLines(ctx context.Context, messages *console.Console, name string, in *input) error {
	list := in.list
	var notes noteCounter
	var genera []*genusTally
	unwanted := 0
	for e := range list.file.All {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		var tally *genusTally
		if e.Err == nil {
			tally = s.tallyFor(&genera, e.Curve)
			e.Err = s.checkListed(in, tally, e.Curve)
		}
		// Only the limits on the range and on the field depend on the curve.
		if fault, ok := errors.AsType[*engine.JobError](e.Err); ok && fault.Field != "to" && fault.Field != "curve" {
			return badInput(e.Err)
		}
		stored := listedCurve{label: e.Label, text: e.Text}
		wanted := true
		if e.Err == nil && s.choose != nil {
			stored.cell, wanted, e.Err = s.choose(&e)
		}
		if _, isFatal := errors.AsType[inputError](e.Err); isFatal {
			return e.Err
		}
		if e.Err != nil {
			in.skipped++
			messages.Sayf("lseries: %s, line %d: %v", name, e.Line, e.Err)
			messages.Say(pointAt(e.Text, e.Err)...)
			continue
		}
		if !wanted {
			unwanted++
			continue
		}
		if s.verbose {
			stored.notes = strings.Join(e.Notes, "\n")
		} else if !s.quiet {
			countNotes(&notes, &e, s.format)
		}
		if err := list.store.add(stored); err != nil {
			return err
		}
		in.layout.Field = compute.FieldOf(e.Curve)
		tally.curves++
		in.seconds += tally.seconds
		in.layout.Columns = max(in.layout.Columns, e.Curve.Genus())
		in.layout.LabelWidth = max(in.layout.LabelWidth, min(utf8.RuneCountInString(e.Label), format.MaxLabelWidth))
	}
	if err := list.file.Err(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if !s.quiet {
		for _, note := range list.file.Notes {
			messages.Sayf("note: %s", note)
		}
	}
	if list.store.count == 0 && unwanted > 0 {
		return badInputf("no curve of %s is among those asked for", name)
	}
	if list.store.count == 0 {
		return badInputf("%s has no curve that can be used", name)
	}
	if !s.quiet {
		messages.Say(describeGenera(genera))
		messages.Say(notes.lines()...)
	}
	return nil
}

func (s source) tallyFor(genera *[]*genusTally, c *curve.Curve) *genusTally {
	for len(*genera) <= c.Genus() {
		*genera = append(*genera, nil)
	}
	if (*genera)[c.Genus()] == nil {
		job := s.jobOf(c)
		(*genera)[c.Genus()] = &genusTally{seconds: engine.Estimate(job)}
		limitHeap(job)
	}
	return (*genera)[c.Genus()]
}

// checkListed returns an error unless a curve can join a list. Over Q, that depends only on its genus.
func (s source) checkListed(in *input, tally *genusTally, c *curve.Curve) error {
	if field := compute.FieldOf(c); in.list.store.count > 0 && field != in.layout.Field {
		const text = "the curve is over %v and the first is over %v, so their rows have different columns; " +
			"put it in a list of its own"
		return cmp.Or(s.fields.check(c), fmt.Errorf(text, field, in.layout.Field))
	}
	if !c.OverQ() {
		return s.check(s.jobOf(c))
	}
	if !tally.checked {
		tally.refusal, tally.checked = s.check(s.jobOf(c)), true
	}
	return tally.refusal
}

func countNotes(notes *noteCounter, e *curvelist.Entry, f format.Format) {
	for _, note := range e.Notes {
		notes.add(note, e.Line)
	}
	if caution := f.Caution(e.Curve); caution != "" {
		notes.add(caution, e.Line)
	}
}

func describeGenera(genera []*genusTally) string {
	var parts []string
	for genus, tally := range genera {
		if tally != nil && tally.curves > 0 {
			parts = append(parts, fmt.Sprintf("%s of genus %d", counted(tally.curves, "curve"), genus))
		}
	}
	return "list: " + strings.Join(parts, ", ")
}

// selectCurves narrows the input to a run of the list's curves.
func (in *input) selectCurves(first, end int) {
	list := in.list
	if list.count() > 0 {
		in.seconds *= float64(end-first) / float64(list.count())
	}
	list.first, list.end = first, end
	in.tasks = list.tasks(0)
}

func (l *listInput) count() int { return l.end - l.first }

// tasks yields those of the run, but for its first few.
func (l *listInput) tasks(skip int) iter.Seq[task] {
	return func(yield func(task) bool) {
		for c := range l.store.between(l.first+skip, l.end) {
			job := l.jobOf(c.curve())
			if !yield(task{Job: job, label: c.label, notes: c.noteList()}) {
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
