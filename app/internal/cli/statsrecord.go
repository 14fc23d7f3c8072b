package cli

import (
	"context"
	"fmt"
	"io"
	"os"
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

// recorded is Run for one curve alone, whose statistics can be resumed and merged.
func (r *statsRun) recorded(ctx context.Context, t task) (err error) {
	var entry record
	if t.Job, entry.job, err = r.narrow(manifest.Stats, t.Job); err != nil {
		return err
	}
	if t.From = entry.job.From; r.options.Modulus > 1 {
		entry.job.Options = fmt.Sprintf("residues %v mod %d", r.options.Residues, r.options.Modulus)
	}
	return r.recordStats(ctx, r.messages, entry, func(to destination) (statsResult, error) {
		return r.analyse(ctx, t, t.Curve.Genus(), func(h *stats.History, _ *engine.Job) error { return r.gather(ctx, t.Job, h, to) })
	})
}

// gather adds the good primes of a job to an empty history. The destination may be the zero value.
func (r *statsRun) gather(ctx context.Context, job engine.Job, h *stats.History, to destination) error {
	s := &streamer{messages: r.messages, quiet: r.Quiet, threads: r.workers, run: to.run, total: engine.Estimate(job), spacing: statsSpacing}
	s.settle = func(place *outfile.Place) (err error) {
		if to.run != nil {
			place.Statistics, err = h.MarshalBinary()
		}
		return err
	}
	if place := to.resumed(); place != nil {
		if err := h.UnmarshalBinary(place.Statistics); err != nil {
			return fmt.Errorf("the checkpoint cannot be used: %w", err)
		}
	}
	defer s.startClock()()
	return s.compute(ctx, job, to.resumed(), func(row results.Row) error {
		h.Add(row)
		return nil
	})
}

// recordStats is report for one result, with its accumulators in the manifest.
func (o *statsOutput) recordStats(ctx context.Context, messages *console.Console, r record, gather func(destination) (statsResult, error)) error {
	r.job.Format = o.Format
	if o.Resume && o.isFile() && outfile.Finished(ctx, outfile.Resolve(*o.Output), r.job) == nil {
		if err := o.addPage(); err != nil {
			return err
		}
		o.HTML = nil
	}
	return o.withPage(func(page *page) error {
		r.fill = func(to destination) ([]byte, error) {
			result, err := gather(to)
			if err == nil {
				err = o.write(to, page, false, []statsResult{result})
			}
			if err != nil {
				return nil, err
			}
			return result.History.MarshalBinary()
		}
		return o.record(ctx, messages, r)
	})
}

// addPage writes the report of --html from the manifest of a finished result, unless there is one.
func (o *statsOutput) addPage() error {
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
	return o.withPage(func(page *page) error { return o.write(io.Discard, page, false, []statsResult{result}) })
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
			return result, &manifest.Damage{Name: f.Name + manifest.Suffix, How: err.Error()}
		}
	}
	return result, nil
}
