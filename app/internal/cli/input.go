package cli

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/curvelist"
	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/describe"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
	"lseries/engine"
	"lseries/engine/curve"
)

// A task is one curve to compute.
type task struct {
	engine.Job
	label string   // in a list
	notes []string // on how the curve was read
}

// An input is the curves that the argument CURVE stands for. Each of its tasks has passed [engine.Check].
type input struct {
	tasks   iter.Seq[task]
	seconds float64 // the estimate for them all
	layout  format.Options
	list    *listInput // nil for one curve
	skipped int        // lines of a list that gave no task
}

// close frees what a list holds.
func (in input) close() {
	if in.list == nil {
		return
	}
	in.list.store.spool.Close()
	if in.list.file != nil {
		in.list.file.Close()
	}
}

// A source is the argument CURVE, and what is to be done with each of its curves.
type source struct {
	text     string
	job      engine.Job // without a curve
	onePrime bool       // the range is that of --prime
	quiet    bool
	outputs  []*string // the names of the files to be written; a nil one was not given
	stdin    *os.File  // for the list @-

	statistics bool // past genus 3, only a1 is wanted

	fields   fieldRule
	rangeErr error // why the flags give no range, which only a curve over a finite field can do without

	// These are for a list.
	verbose bool          // keep each curve's notes for its task, in place of counting them
	format  format.Format // whose cautions count as notes
	// choose, unless nil, says whether a curve is wanted, and picks a cell to keep with it. An
	// inputError ends the command, and any other makes the line a bad one.
	choose func(*curvelist.Entry) (cell string, wanted bool, err error)
}

func (s source) read(ctx context.Context, messages *console.Console) (input, error) {
	if name, isList := strings.CutPrefix(s.text, "@"); isList {
		return s.list(ctx, messages, name)
	}
	t, err := s.one()
	if err != nil {
		return input{}, err
	}
	layout := format.Options{Field: compute.FieldOf(t.Curve)}
	return input{tasks: slices.Values([]task{t}), seconds: engine.Estimate(t.Job), layout: layout}, nil
}

// one reads the argument as a single curve.
func (s source) one() (t task, err error) {
	if strings.HasPrefix(s.text, "@") {
		return t, badInputf("this command takes one curve, not a list")
	}
	if t.Curve, t.notes, err = curvetext.Parse(s.text); err != nil {
		if info, _ := os.Stat(s.text); info != nil && !info.IsDir() || s.text == "-" {
			return t, badInputf("%s is no curve; to read curves from it, write @%[1]s", s.text)
		}
		return t, badInput(err, pointAt(s.text, err)...)
	}
	t.Job = s.jobOf(t.Curve)
	t.notes = append(t.notes, s.fieldNotes(t.Curve)...)
	if err := s.check(t.Job); err != nil {
		return t, badInput(err)
	}
	prepareHeap(t.Job)
	return t, nil
}

// jobOf returns the job of one of the source's curves.
func (s source) jobOf(c *curve.Curve) engine.Job {
	job := jobFor(s.job, c)
	job.A1Only = job.A1Only || s.statistics && stats.OnlyA1(c.Genus())
	return job
}

// check names the flag at fault in a job that the engine refuses.
func (s source) check(job engine.Job) error {
	if err := s.checkField(job.Curve); err != nil {
		return err
	}
	err := engine.Check(job)
	fault, ok := errors.AsType[*engine.JobError](err)
	if !ok || fault.Field == "curve" {
		return err
	}
	flag := fault.Field
	if s.onePrime && flag == "to" {
		flag = "prime"
	}
	return fmt.Errorf("--%s: %w", flag, err)
}

func (in input) first() (t task) {
	for t = range in.tasks {
		break
	}
	return t
}

// manifestJob describes the input for a manifest. It identifies a list by the checksum of its curves, since
// the list's file may be edited or be a pipe.
func (in input) manifestJob(command string) manifest.Job {
	job := in.first().Job
	if !in.layout.List {
		return manifest.NewJob(command, job)
	}
	sum := sha256.New()
	for t := range in.tasks {
		fmt.Fprintf(sum, "%q %v\n", t.label, t.Curve)
	}
	return manifest.Job{
		Command:   command,
		List:      fmt.Sprintf("%x", sum.Sum(nil)),
		From:      shard.Start(job),
		To:        job.To,
		A1Only:    job.A1Only,
		DegreeOne: job.DegreeOne,
	}
}

// outcome returns the error of a run. If the run succeeded, it reports the lines of a list that were skipped.
func (in input) outcome(err error) error {
	if err == nil && in.list != nil {
		err = in.list.store.err
	}
	if err == nil && in.skipped > 0 {
		return badInputf("%d of the list's lines could not be used; the output has the curves of all the others",
			in.skipped)
	}
	return err
}

// maxEquation is the length of the longest equation that a message gives in full.
const maxEquation = 1000

// introduction shows the curve as it was read.
func (t task) introduction() []string {
	equation := t.Curve.String()
	if len(equation) > maxEquation {
		start := equation[:maxEquation/4]
		end := equation[len(equation)-maxEquation/4:]
		equation = fmt.Sprintf("%s ... %s (%d characters)", start, end, len(equation))
	}
	discriminant, factored := describe.Discriminant(t.Curve)
	if factored != "" {
		discriminant += " = " + factored
	}
	name := "curve"
	if t.label != "" && t.label != t.Curve.String() {
		name += " " + t.label
	}
	lines := []string{name + ": " + equation, fmt.Sprintf("genus %d", t.Curve.Genus())}
	if discriminant != "" {
		lines[1] += ", discriminant " + discriminant
	}
	for _, note := range t.notes {
		lines = append(lines, "note: "+note)
	}
	return lines
}
