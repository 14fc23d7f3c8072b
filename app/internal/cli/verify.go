package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"lseries/app/internal/batch/archive"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/batch/verify"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/resultfile"
	"lseries/engine"
)

type verifyCommand struct {
	File   string  `arg:"" help:"A result of lseries, or of smalljac's lpdata. It may be compressed with gzip."`
	Sample int     `placeholder:"N" default:"32" help:"Recompute N rows (default: 32)."`
	Seed   *uint64 `placeholder:"N" help:"Draw the sample with this seed (default: a new one each time)."`

	Curve      *string `group:"For a CSV file without its manifest:" placeholder:"CURVE" help:"The curve."`
	degreeFlag `embed:"" group:"For a CSV file without its manifest:"`
	rangeFlags `embed:"" group:"For a CSV file without its manifest:"`
}

// Help is the text that kong puts before the flags.
func (*verifyCommand) Help() string {
	return `Checks the checksum in FILE.manifest, that each good prime of the range has one row, and the Weil bounds.
Then it recomputes a random sample of the rows, each in two ways.

Examples:

    lseries verify all.csv --sample 1000
    lseries verify piped.csv --curve 'x^5 - x + 1' --to 2^20

Exit status: 0 sound, 1 damaged or unfinished, 2 bad usage.`
}

func (c *verifyCommand) Run(ctx context.Context, streams Streams) error {
	report := console.New(streams.Out)
	job, err := c.contents(ctx, report)
	if err != nil || job.Curve == nil {
		return err
	}
	return archive.Read(c.File, job.Curve, func(r *resultfile.Reader) error {
		if job.To > 0 || !r.Ranged {
			if err := archive.Expect(r, job); err != nil {
				return err
			}
		}
		return c.checkRows(ctx, report, r, job)
	})
}

func (c *verifyCommand) checkRows(
	ctx context.Context, report *console.Console, r *resultfile.Reader, job engine.Job,
) error {
	seed := uint64(rand.Uint32())
	if c.Seed != nil {
		seed = *c.Seed
	}
	r.CheckBadPrimes = true
	r.AllowMissingJobs = true
	found, err := verify.Rows(ctx, job, r.Rows(ctx), c.Sample, seed)
	if wrong, ok := errors.AsType[verify.Mismatch](err); ok {
		return &manifest.DamageError{Name: c.File, How: wrong.Error()}
	} else if err != nil {
		return err
	}
	var ways []string
	for _, way := range slices.Sorted(maps.Keys(found.Ways)) {
		ways = append(ways, fmt.Sprintf(", %d by %s", found.Ways[way], way))
	}
	job.From, job.To = r.From, r.To
	report.Sayf("curve: %.200s", job.Curve.String())
	report.Sayf("primes: none is missing from %d to %d; %d are good and %d bad",
		shard.Start(job), job.To, found.Good, found.Bad)
	report.Say("Weil bounds: all rows meet them")
	report.Sayf("sample: %d rows (--seed %d) are confirmed%s", found.Sampled, seed, strings.Join(ways, ""))
	for _, note := range r.Notes {
		report.Sayf("note: %s", note)
	}
	report.Sayf("%s: ok", c.File)
	return nil
}

// contents checks the checksum, and returns the job whose rows the file should hold. The job has no curve if
// there are no rows to read.
func (c *verifyCommand) contents(ctx context.Context, report *console.Console) (job engine.Job, err error) {
	f, err := archive.Open(c.File)
	_, damaged := errors.AsType[*manifest.DamageError](err)
	switch {
	case damaged:
		return job, err
	case errors.Is(err, archive.ErrUnfinished):
		return job, fmt.Errorf("%s: %w", c.File, err)
	case errors.Is(err, archive.ErrNoManifest):
		if job, err = c.statedJob(); err == nil {
			report.Sayf("checksum: not checked, since there is no %s", c.File+manifest.Suffix)
		}
		return job, err
	case err != nil:
		return job, badInputf("%s: %w", c.File, err)
	case c.Curve != nil || c.From != nil || c.To != nil:
		return job, badInputf("%s gives the curve and the range; leave out --curve, --from and --to",
			c.File+manifest.Suffix)
	}
	if err := f.Check(ctx, c.File); err != nil {
		return job, err
	}
	report.Sayf("checksum: %d bytes, SHA-256 %s", f.Bytes, f.SHA256)
	if f.HasRows() {
		return f.EngineJob()
	}
	report.Sayf("%s: ok, by its checksum alone; "+
		"only the rows that lpoly wrote for one curve are read, and not from a table", c.File)
	return job, nil
}

// statedJob returns the job that the flags and the head of the file state.
// It has no range unless the flags give one.
func (c *verifyCommand) statedJob() (job engine.Job, err error) {
	if c.Curve != nil {
		if job.Curve, _, err = curvetext.Parse(*c.Curve); err != nil {
			return job, badInput(fmt.Errorf("--curve: %w", err), pointAt(*c.Curve, err)...)
		}
	}
	err = archive.Read(c.File, job.Curve, func(r *resultfile.Reader) (err error) {
		if c.To != nil || c.From != nil {
			job, err = c.job()
		}
		if err != nil {
			return err
		}
		job.Curve = r.Curve
		job.A1Only = r.Columns == 1
		job.DegreeOne = c.DegreeOne || r.DegreeOne
		if r.Curve != nil && (c.To != nil || compute.FieldOf(r.Curve) == results.FiniteField) {
			job = jobFor(job, r.Curve)
		}
		if r.Curve == nil || job.To == 0 && c.To == nil && !r.Ranged {
			return badInputf("%s has no manifest, and CSV does not say what it holds; give --curve and --to", c.File)
		}
		if err := engine.Check(job); err != nil {
			return badInput(err)
		}
		return nil
	})
	if damage, ok := errors.AsType[*manifest.DamageError](err); ok {
		err = fmt.Errorf("%s has no manifest, and is damaged or holds no L-polynomials of one curve: %s",
			c.File, damage.How)
	} else if errors.Is(err, fs.ErrPermission) {
		err = badInput(err)
	}
	return job, err
}
