package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"time"

	"lseries/app/internal/batch/archive"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results"
	"lseries/app/internal/stats"
	"lseries/engine"
)

// statsSpacing is the time between two checkpoints of statistics, which are far larger than those of rows.
const statsSpacing = 2 * time.Second

// runResumable is Run for one curve alone, whose statistics can be resumed and merged.
func (r *statsRun) runResumable(ctx context.Context, t task) (err error) {
	var entry resumable
	if t.Job, entry.job, err = r.selectShard(manifest.Stats, t.Job); err != nil {
		return err
	}
	t.From = entry.job.From
	if r.options.Modulus > 1 {
		entry.job.Options = fmt.Sprintf("residues %v mod %d", r.options.Residues, r.options.Modulus)
	}
	return r.writeStatsResult(ctx, r.messages, entry, func(to destination) (statsResult, error) {
		return r.analyse(ctx, t, t.Curve.Genus(), func(h *stats.History, _ *engine.Job) error {
			return r.accumulate(ctx, t.Job, h, to)
		})
	})
}

// accumulate adds the good primes of a job to an empty history. The destination may be the zero value.
func (r *statsRun) accumulate(ctx context.Context, job engine.Job, h *stats.History, to destination) error {
	s := &rowLoop{
		messages: r.messages,
		quiet:    r.Quiet,
		threads:  r.workers,
		run:      to.run,
		total:    engine.Estimate(job),
		spacing:  statsSpacing,
	}
	adder := stats.NewAdder(h, cmp.Or(r.workers, runtime.GOMAXPROCS(0)))
	defer adder.Flush()
	s.flush = func(position *outfile.Position) (err error) {
		if to.run != nil {
			adder.Flush()
			position.Statistics, err = h.MarshalBinary()
		}
		return err
	}
	if position := to.resumed(); position != nil {
		if err := h.UnmarshalBinary(position.Statistics); err != nil {
			return fmt.Errorf("the checkpoint cannot be used: %w", err)
		}
	}
	defer s.startClock()()
	return s.compute(ctx, job, to.resumed(), func(row results.Row) error {
		adder.Add(row)
		return nil
	})
}

// writeStatsResult writes the result that compute returns, and stores its accumulators in the manifest.
func (o *statsOutputFlags) writeStatsResult(
	ctx context.Context, messages *console.Console, r resumable, compute func(destination) (statsResult, error),
) error {
	r.job.Format = o.Format
	if o.Resume && o.isFile() && outfile.Finished(ctx, outfile.Resolve(*o.Output), r.job) == nil {
		if err := o.addMissingHTML(); err != nil {
			return err
		}
		o.HTML = nil
	}
	return o.withHTML(func(html *htmlFile) error {
		r.fill = func(to destination) ([]byte, error) {
			result, err := compute(to)
			if err == nil {
				err = o.write(to, html, false, []statsResult{result})
			}
			if err != nil {
				return nil, err
			}
			return result.History.MarshalBinary()
		}
		return o.writeResult(ctx, messages, r)
	})
}

// addMissingHTML writes the report of --html from the manifest of a finished result, unless it exists already.
func (o *statsOutputFlags) addMissingHTML() error {
	if o.HTML == nil {
		return nil
	}
	if info, err := os.Stat(*o.HTML); err == nil && info.Size() > 0 && !o.Force {
		return nil
	}
	f, err := archive.Open(*o.Output)
	if err != nil {
		return err
	}
	job, err := f.EngineJob()
	if err != nil {
		return err
	}
	result, err := mergeStatistics([]archive.File{f}, job)
	if err != nil {
		return err
	}
	return o.withHTML(func(html *htmlFile) error { return o.write(io.Discard, html, false, []statsResult{result}) })
}

// mergeStatistics adds up the accumulators of files that make up the whole job.
func mergeStatistics(files []archive.File, whole engine.Job) (statsResult, error) {
	result := statsResult{Curve: whole.Curve, From: whole.From, To: whole.To}
	for _, f := range files {
		part := new(stats.History)
		err := part.UnmarshalBinary(f.Statistics)
		if result.History == nil {
			result.History = part
		} else if err == nil {
			err = result.History.Merge(part)
		}
		if err != nil {
			return result, &manifest.DamageError{Name: f.Name + manifest.Suffix, How: err.Error()}
		}
	}
	return result, nil
}
