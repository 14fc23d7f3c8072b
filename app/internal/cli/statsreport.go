package cli

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"math"
	"path/filepath"
	"slices"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/statsreport"
	"lseries/engine/curve"
)

// statsOutput is the flags that say where statistics go, and in what form.
type statsOutput struct {
	output `embed:""`
	HTML   *string `name:"html" placeholder:"FILE" help:"Also write the statistics as a report with charts: one file, which needs no network."`
}

// A statsResult is the statistics of one curve, and what they are compared with.
type statsResult struct {
	Curve    *curve.Curve // nil if a file does not name it
	Label    string
	From, To uint64
	History  *stats.History
	Other    *stats.Other
	Family   *stats.Survey
}

func (r statsResult) analyse() statsreport.Report {
	report := statsreport.Report{Analysis: stats.Analyse(r.History, math.MaxUint64), Label: r.Label, From: r.From, To: r.To}
	if report.Other, report.Family = r.Other, r.Family; r.Curve != nil {
		report.Curve = r.Curve.String()
	}
	return report
}

var statsWriters = map[format.Format]func(io.Writer, []statsreport.Report, bool) error{
	format.Table: statsreport.Text, format.JSON: statsreport.JSON, format.CSV: statsreport.CSV,
}

// checkStats also chooses the format.
func (o *statsOutput) checkStats() error {
	if o.HTML != nil && (*o.HTML == "" || *o.HTML == "-" || o.Output != nil && filepath.Clean(*o.HTML) == filepath.Clean(*o.Output)) {
		return refuse(errors.New("--html: give the report a file of its own"))
	}
	o.Format = cmp.Or(o.Format, format.Table)
	return o.check(slices.Sorted(maps.Keys(statsWriters)))
}

// report opens the files, so that a long run cannot end in their refusal, and then writes what
// gather returns: one result, or those of a list.
func (o *statsOutput) report(messages *console.Console, list bool, gather func() ([]statsResult, error)) error {
	return o.withPage(func(page *page) error {
		return o.open(messages, func(file io.Writer, _ format.Format) error {
			results, err := gather()
			if err != nil {
				return err
			}
			return o.write(file, page, list, results)
		})
	})
}

// A page is the file of --html.
type page struct {
	*outfile.File
	finished bool
}

// withPage calls use with the open page, or with nil if none is asked for.
func (o *statsOutput) withPage(use func(*page) error) error {
	if o.HTML == nil {
		return use(nil)
	}
	file, err := outfile.Create(*o.HTML, o.Force)
	if err != nil {
		return unopened("--html", *o.HTML, err)
	}
	p := &page{File: file}
	if err = use(p); !p.finished {
		p.Abandon()
	}
	return err
}

// write writes the results to the output even if the page fails.
func (o *statsOutput) write(out io.Writer, p *page, list bool, results []statsResult) (err error) {
	reports := make([]statsreport.Report, len(results))
	for i, result := range results {
		reports[i] = result.analyse()
	}
	if p != nil {
		if err = statsreport.HTML(p, reports); err == nil {
			err = p.Finish()
		}
		p.finished = err == nil
	}
	return errors.Join(err, statsWriters[o.Format](out, reports, list))
}
