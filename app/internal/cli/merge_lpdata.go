package cli

import (
	"cmp"
	"context"
	"errors"
	"os"

	"lseries/app/internal/batch/archive"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/app/internal/results/resultfile"
	"lseries/engine"
)

// isFromSmalljac reports whether a file is in the format of lpdata, and has no manifest.
func isFromSmalljac(name string) (is bool) {
	if _, err := archive.Open(name); !errors.Is(err, archive.ErrNoManifest) {
		return false
	}
	_ = archive.Read(name, nil, func(r *resultfile.Reader) error { // a file that cannot be read is not smalljac's
		is = r.Format == format.LPData
		return nil
	})
	return is
}

// joinLPData merges files of smalljac: its ranges, or the jobs of a split run. They have no checksums,
// so they are read twice: first to check them, and then to write them.
func (c *mergeCommand) joinLPData(ctx context.Context, messages *console.Console, names []string) error {
	if c.HTML != nil {
		return badInput(errHTMLOfRows)
	}
	checked, err := readLPData(ctx, names, recomputeSeconds, func(results.Row) error { return nil })
	if err != nil {
		return err
	}
	for _, note := range checked.Notes {
		c.say(messages, "note: %s", note)
	}
	job := engine.Job{Curve: checked.Curve, From: checked.From, To: checked.To, A1Only: checked.Columns < checked.Genus}
	c.Format = cmp.Or(c.Format, format.LPData)
	entry := manifest.NewJob(manifest.LPoly, job)
	return c.writeRows(ctx, messages, job, entry, func(out *format.Writer, _ destination) error {
		_, err := readLPData(ctx, names, 0, out.Row)
		return err
	})
}

// readLPData passes the rows of all the files to use, in order. It spends the given seconds on recomputing
// some of them, as a check.
func readLPData(
	ctx context.Context, names []string, seconds float64, use func(results.Row) error,
) (*resultfile.Reader, error) {
	var parts []resultfile.Part
	for _, name := range names {
		file, err := os.Open(name)
		if err != nil {
			return nil, badInputf("%s: %w", name, outfile.Cause(err))
		}
		defer file.Close()
		parts = append(parts, resultfile.Part{Name: name, File: file})
	}
	in, err := resultfile.Join(parts)
	if err != nil {
		return nil, badInput(err)
	}
	in.Recompute = seconds
	in.CheckBadPrimes = true
	for row, err := range in.Rows(ctx) {
		if _, isFault := errors.AsType[*resultfile.Error](err); isFault {
			return nil, badInput(err)
		} else if err != nil {
			return nil, err
		}
		if err := use(row); err != nil {
			return nil, err
		}
	}
	return in, nil
}
