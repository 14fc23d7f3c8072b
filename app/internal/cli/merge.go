package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lseries/app/internal/batch/archive"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

type mergeCommand struct {
	Files []string `arg:"" name:"file" sep:"none" help:"Results that lpoly or stats wrote with -o, in any order, each with its manifest beside it. Or files of smalljac's lpdata."`

	statsOutputFlags `embed:"" set:"usual=that of the first range"`
}

// Help is the text that kong puts before the flags.
func (*mergeCommand) Help() string {
	return `Joins shards, or any ranges that meet, into the bytes that one run would have written. With one file and
--format, it converts.

Examples:

    lseries merge shard-*.csv -o all.csv
    lseries merge all.csv --format parquet -o all.parquet
    lseries merge run_lpdata_4_*.txt -o run_lpdata.txt

Exit status: 0 done; 2 a gap, an overlap, another curve or an unfinished file; 1 a damaged file.`
}

func (c *mergeCommand) Run(ctx context.Context, messages *console.Console) error {
	if err := c.check(rowFormats()); err != nil {
		return err
	}
	names := expandWildcards(c.Files)
	if !slices.ContainsFunc(names, func(name string) bool { return !isFromSmalljac(name) }) {
		return c.joinLPData(ctx, messages, names)
	}
	files, err := openToMerge(names)
	if err != nil {
		return err
	}
	return c.join(ctx, messages, files, true)
}

// openToMerge reads the manifests of the named results. It skips the name of a manifest whose result is named
// too, as happens with a pattern such as shards/*.
func openToMerge(names []string) (files []archive.File, err error) {
	var faults []string
	for _, name := range names {
		if result, ok := strings.CutSuffix(name, manifest.Suffix); ok && slices.Contains(names, result) {
			continue
		}
		f, err := archive.Open(name)
		if _, damaged := errors.AsType[*manifest.DamageError](err); damaged {
			return nil, err
		}
		switch {
		case errors.Is(err, archive.ErrNoManifest):
			err = fmt.Errorf("%w; write each shard with -o, and keep %s beside it", err, name+manifest.Suffix)
		case err == nil && f.Job.Command == manifest.Group && f.Job.List == "" && f.Job.Format == format.CSV:
		case err == nil && f.Job.Command != manifest.Stats && !f.HasRows() && !f.IsList():
			err = errors.New("only what lpoly or stats wrote can be merged, and not the table of lpoly for one curve")
		}
		files = append(files, f)
		if err != nil {
			faults = append(faults, fmt.Sprintf("%s: %v", name, err))
		}
	}
	return files, badInputs(faults)
}

// join writes nothing until it knows that the files fit and, if asked, that their checksums hold.
func (c *mergeCommand) join(
	ctx context.Context, messages *console.Console, files []archive.File, checksums bool,
) error {
	if slices.ContainsFunc(files, archive.File.IsList) {
		return c.joinList(ctx, messages, files, checksums)
	}
	var r resumable
	var faults []string
	r.job, faults = archive.Join(files)
	if faults != nil {
		return badInputs(faults)
	}
	whole, err := archive.File{Name: files[0].Name, Manifest: manifest.Manifest{Job: r.job}}.EngineJob()
	if err != nil {
		return err
	}
	if checksums {
		if err := archive.CheckAll(ctx, files); err != nil {
			return err
		}
	}
	if r.job.Command == manifest.Stats {
		c.Format = cmp.Or(c.Format, files[0].Job.Format)
		if err := c.checkStats(); err != nil {
			return err
		}
		return c.writeStatsResult(ctx, messages, r, func(destination) (statsResult, error) {
			return mergeStatistics(files, whole)
		})
	}
	if c.HTML != nil {
		return badInput(errHTMLOfRows)
	}
	if c.Format == "" && files[0].Job.Format != format.CSV {
		c.Format = files[0].Job.Format
	}
	return c.writeRows(ctx, messages, whole, r.job, func(out *format.Writer, to destination) error {
		for _, f := range files {
			if err := appendRows(ctx, out, to, f, whole); err != nil {
				return err
			}
		}
		return nil
	})
}

var errHTMLOfRows = errors.New("--html is for statistics; for rows, give the merged file to lseries stats --input")

func (c *mergeCommand) errUnfinished() error {
	return badInputf("-o %s: an unfinished run of lpoly has this name; resume that, or give another", *c.Output)
}

// writeRows writes the result of the whole job, whose rows come from fill.
func (c *mergeCommand) writeRows(ctx context.Context, messages *console.Console, whole engine.Job, entry manifest.Job,
	fill func(*format.Writer, destination) error) error {
	r := resumable{job: entry}
	if err := c.check(rowFormats()); err != nil {
		return err
	}
	if whole.Groups && cmp.Or(c.Format, format.CSV) != format.CSV {
		return badInputf("--format: the results of group are merged only as CSV")
	} else if whole.Groups {
		c.Format = format.CSV
	}
	r.layout.Field = compute.FieldOf(whole.Curve)
	r.layout.Columns = whole.Curve.Genus()
	if whole.A1Only {
		r.layout.Columns = 1
	}
	r.fill = func(to destination) ([]byte, error) {
		if to.resumed() != nil {
			return nil, c.errUnfinished()
		}
		out := format.NewWriter(to.Writer, to.layout)
		if err := out.Begin(whole, ""); err != nil {
			return nil, err
		}
		if err := fill(out, to); err != nil {
			return nil, err
		}
		return nil, out.Close()
	}
	if caution := c.Format.Caution(whole.Curve); caution != "" {
		c.say(messages, "note: %s", caution)
	}
	c.say(messages, "merging %.200s, from %d to %d", r.job.Curve, whole.From, whole.To)
	return c.writeResult(ctx, messages, r)
}

// appendRows copies CSV to CSV as bytes, since parsing would take far longer than a cluster's computing.
func appendRows(ctx context.Context, out *format.Writer, to destination, f archive.File, job engine.Job) error {
	if f.Job.Format == format.CSV && to.layout.Format == format.CSV {
		if err := out.Flush(); err != nil {
			return err
		}
		return f.CopyBody(ctx, to.Writer)
	}
	return f.EachRow(ctx, job, out.Row)
}
