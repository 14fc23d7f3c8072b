// Package compute gets rows from the engine. It is the application's one caller of [engine.LPolys].
// It is apart from package results so that the page's own program does not carry the engine.
package compute

import (
	"context"
	"iter"

	"lseries/app/internal/results"
	"lseries/engine"
)

// Columns returns the number of coefficients in the rows of a job.
func Columns(job engine.Job) int {
	if job.A1Only {
		return 1
	}
	return job.Curve.Genus()
}

// Rows yields a row for each prime of the job, bad ones too. Threads and errors are as for [engine.LPolys].
func Rows(ctx context.Context, job engine.Job, threads int) iter.Seq2[results.Row, error] {
	return func(yield func(results.Row, error) bool) {
		if err := engine.Check(job); err != nil {
			yield(results.Row{}, err)
			return
		}
		columns := Columns(job)
		for l, err := range engine.LPolys(ctx, job, threads) {
			if !yield(RowOf(l, columns), err) {
				return
			}
		}
	}
}

// RowOf returns a result of the engine as a row with so many coefficients.
func RowOf(l engine.LPoly, columns int) results.Row {
	row := results.Row{P: l.P, Bad: l.Bad}
	if !l.Bad {
		for _, a := range l.A[:columns] {
			row.Append(a)
		}
	}
	return row
}

// At returns the row of the job's curve at the prime p, whatever the job's range.
func At(ctx context.Context, job engine.Job, p uint64) (results.Row, error) {
	job.From, job.To = p, p
	for row, err := range Rows(ctx, job, 1) {
		return row, err
	}
	return results.Row{}, &engine.JobError{Field: "prime", Message: "the number is not prime"}
}
