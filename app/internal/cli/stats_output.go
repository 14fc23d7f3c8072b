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

// statsOutputFlags say where statistics go, and in what form.
type statsOutputFlags struct {
	outputFlags `embed:""`
	HTML        *string `name:"html" placeholder:"FILE" help:"Also write the statistics as a report with charts: one file, which needs no network."`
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
	report := statsreport.Report{
		Analysis: stats.Analyse(r.History, math.MaxUint64),
		Label:    r.Label,
		From:     r.From,
		To:       r.To,
	}
	report.Other = r.Other
	report.Family = r.Family
	if r.Curve != nil {
		report.Curve = r.Curve.String()
	}
	return report
}

var statsWriters = map[format.Format]func(io.Writer, []statsreport.Report, bool) error{
	format.Table: statsreport.Text, format.JSON: statsreport.JSON, format.CSV: statsreport.CSV,
}

func (o *statsOutputFlags) checkHTML() error {
	if o.HTML != nil {
		isOutput := o.Output != nil && filepath.Clean(*o.HTML) == filepath.Clean(*o.Output)
		if *o.HTML == "" || *o.HTML == "-" || isOutput {
			return badInputf("--html: give the report a file of its own")
		}
	}
	return nil
}

// checkStats checks the flags, and fills in the default format.
func (o *statsOutputFlags) checkStats() error {
	o.Format = cmp.Or(o.Format, format.Table)
	return cmp.Or(o.checkHTML(), o.check(slices.Sorted(maps.Keys(statsWriters))))
}

// report writes what compute returns: one result, or those of a list. It opens the files first, so that a long
// run cannot end by finding that they cannot be written.
func (o *statsOutputFlags) report(messages *console.Console, list bool, compute func() ([]statsResult, error)) error {
	return o.withHTML(func(html *htmlFile) error {
		return o.writePlain(messages, func(file io.Writer, _ format.Format) error {
			results, err := compute()
			if err != nil {
				return err
			}
			return o.write(file, html, list, results)
		})
	})
}

// An htmlFile is the file of --html.
type htmlFile struct {
	*outfile.File
	finished bool
}

// fill writes the file and finishes it. It does nothing if the file is nil.
func (p *htmlFile) fill(write func(io.Writer) error) error {
	if p == nil {
		return nil
	}
	err := write(p)
	if err == nil {
		err = p.Finish()
	}
	p.finished = err == nil
	return err
}

// withHTML calls use with the open file of --html, or with nil if none is asked for.
func (o *statsOutputFlags) withHTML(use func(*htmlFile) error) error {
	if o.HTML == nil {
		return use(nil)
	}
	file, err := outfile.Create(*o.HTML, o.Force)
	if err != nil {
		return creationError("--html", *o.HTML, err)
	}
	p := &htmlFile{File: file}
	err = use(p)
	if !p.finished {
		p.Abandon()
	}
	return err
}

// write writes the results to the HTML file, unless that is nil, and to the output even if that fails.
func (o *statsOutputFlags) write(out io.Writer, p *htmlFile, list bool, results []statsResult) (err error) {
	reports := make([]statsreport.Report, len(results))
	for i, result := range results {
		reports[i] = result.analyse()
	}
	err = p.fill(func(out io.Writer) error { return statsreport.HTML(out, reports) })
	return errors.Join(err, statsWriters[o.Format](out, reports, list))
}
