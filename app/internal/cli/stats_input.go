package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"lseries/app/internal/batch/archive"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/app/internal/results/resultfile"
	"lseries/app/internal/stats"
	"lseries/engine"
	"lseries/engine/curve"
)

// recomputeSeconds is the time spent on comparing a file's rows with the engine's.
const recomputeSeconds = 2

// fromFile is Run for --input. The job has no curve and no range.
func (r *statsRun) fromFile(ctx context.Context, job engine.Job) (err error) {
	name := *r.Input
	t := task{Job: job}
	t.From, t.To = *cmp.Or(r.From, new(uint64)), *cmp.Or(r.To, new(uint64(math.MaxUint64)))
	switch {
	case t.From > t.To:
		return badInputf("--from: the range is reversed: it starts at %d and ends at %d", t.From, t.To)
	case strings.HasPrefix(r.Curve, "@"):
		return badInputf("--input reads the results of one curve, not of a list")
	case r.Curve != "":
		if t.Curve, t.notes, err = curvetext.Parse(r.Curve); err != nil {
			return badInput(err, pointAt(r.Curve, err)...)
		}
	}
	file := r.streams.In
	if name != "-" {
		if file, err = os.Open(name); err != nil {
			return badInputf("--input %s: %w", name, outfile.Cause(err))
		}
		defer file.Close()
	}
	if wouldOverwrite([]*string{r.Output, r.HTML}, file) {
		return badInputf("--input %s: the output would replace this file", name)
	}
	text := archive.Text(file)
	defer text.Close()
	m := manifestOfRows(name)
	in, err := openResults(text, m, t.Curve)
	if err != nil {
		return blameFile(name, err)
	}
	t.Curve = in.Curve
	if t.Curve != nil && statsField.check(t.Curve) != nil {
		return badInput(statsField.check(t.Curve))
	}
	in.Recompute = recomputeSeconds
	r.options.A1Only = r.A1Only || in.Columns < in.Genus
	return r.report(r.messages, false, func() ([]statsResult, error) {
		result, err := r.analyse(ctx, t, in.Genus, func(h *stats.History, job *engine.Job) error {
			return r.read(ctx, in, h, job)
		})
		if err == nil && m != nil {
			err = m.Check(ctx, name)
		}
		if _, damaged := errors.AsType[*manifest.DamageError](err); damaged {
			err = badInput(err, "If you changed the file on purpose, remove its manifest.")
		}
		return []statsResult{result}, blameFile(name, err)
	})
}

// blameFile turns a fault in the named input into an inputError. It leaves other errors as they are.
func blameFile(name string, err error) error {
	if _, ok := errors.AsType[*resultfile.Error](err); !ok {
		return err
	}
	if name == "-" {
		name = "standard input"
	}
	return badInputf("%s, %w", name, err)
}

// manifestOfRows returns the manifest of a result of lpoly, or nil. A manifest that cannot be read is ignored
// here; lseries verify reports it.
func manifestOfRows(name string) *manifest.Manifest {
	m, err := manifest.Read(outfile.Resolve(name))
	if err != nil || name == "-" || m.Job.Command != manifest.LPoly {
		return nil
	}
	return &m
}

// openResults opens a file of rows. A CSV file does not state its curve and range, so they are taken from the
// manifest, unless that is nil.
func openResults(file io.Reader, m *manifest.Manifest, want *curve.Curve) (*resultfile.Reader, error) {
	described := m != nil && m.Job.Format == format.CSV
	if described && want == nil {
		want, _ = curve.ParseAny(m.Job.Curve)
	}
	in, err := resultfile.Open(file, want)
	if err != nil || !described || in.Ranged {
		return in, err
	}
	if engine.Check(engine.Job{Curve: want, From: m.Job.From, To: m.Job.To, DegreeOne: m.Job.DegreeOne}) == nil {
		in.ExpectDegreeOne(m.Job.DegreeOne)
		err = in.Expect(m.Job.From, m.Job.To)
	}
	return in, err
}

// read adds the file's primes that are in the job's range, and narrows that to the file's.
func (r *statsRun) read(ctx context.Context, in *resultfile.Reader, h *stats.History, job *engine.Job) error {
	skipped := 0
	for row, err := range in.Rows(ctx) {
		switch degree, _ := row.Ideal(); {
		case err != nil:
			return err
		case row.P < job.From || row.P > job.To, degree > 1 && r.DegreeOne:
		case row.Bad:
			skipped++
		default:
			h.Add(row)
		}
	}
	if r.From == nil || in.Curve == nil { // without a curve, the first primes may be bad
		job.From = max(job.From, in.From)
	} else if p := firstGood(ctx, in.Curve, job.From, in.From); p < in.From {
		message := fmt.Sprintf("the file starts after --from: it has no row for the prime %d", p)
		return &resultfile.Error{Line: 1, Message: message}
	}
	if r.To == nil {
		job.To = max(in.To, job.From)
	} else if p := firstGood(ctx, in.Curve, in.To+1, job.To); p <= job.To {
		message := fmt.Sprintf("the file is cut short, or ends before --to: it has no row for the prime %d", p)
		return &resultfile.Error{Line: in.Line(), Message: message}
	}
	for _, note := range in.Notes {
		r.say(r.messages, "note: %s", note)
	}
	if !r.Quiet && in.Curve == nil {
		r.messages.Sayf("note: the file names no curve, so it is taken to be of genus %d, "+
			"and the %d primes between its rows to be bad. Give the curve to have that checked.", in.Genus, skipped)
	}
	if !r.Quiet && !in.Ranged && r.To == nil {
		r.messages.Sayf("note: the file does not say where it should end. Its last prime is %d, in line %d.",
			in.To, in.Line())
	}
	return nil
}

// firstGood returns the first prime in the range that is not known to be bad, or else a number past the range.
func firstGood(ctx context.Context, c *curve.Curve, from, to uint64) (p uint64) {
	for p = from; p <= to; p++ {
		if !isPrime(p) {
			continue
		}
		// The engine refuses a job without a curve. A number field may have no prime of norm p.
		for row, err := range compute.Primes(ctx, engine.Job{Curve: c, From: p, To: p, DegreeOne: true}) {
			if err != nil || !row.Bad {
				return p
			}
		}
	}
	return p
}
