// Package compute gets rows from the engine. It is the application's one caller of [engine.Rows].
// It is apart from package results so that the page's own program does not carry the engine.
package compute

import (
	"context"
	"iter"

	"lseries/app/internal/results"
	"lseries/engine"
	"lseries/engine/curve"
)

// Columns returns the number of coefficients in the rows of a job.
func Columns(job engine.Job) int {
	if job.A1Only {
		return 1
	}
	return job.Curve.Genus()
}

// FieldOf returns the kind of a curve's field.
func FieldOf(c *curve.Curve) results.Field {
	switch {
	case c.OverQ():
		return results.Rationals
	case c.Field().Characteristic == 0:
		return results.NumberField
	}
	return results.FiniteField
}

// Rows yields a row for each prime of the job, bad ones too. Threads and errors are as for [engine.Rows].
func Rows(ctx context.Context, job engine.Job, threads int) iter.Seq2[results.Row, error] {
	return convert(job, engine.Rows(ctx, job, threads))
}

// Primes is Rows without the coefficients.
func Primes(ctx context.Context, job engine.Job) iter.Seq2[results.Row, error] {
	return convert(job, engine.Primes(ctx, job))
}

func convert(job engine.Job, rows iter.Seq2[engine.Row, error]) iter.Seq2[results.Row, error] {
	return func(yield func(results.Row, error) bool) {
		var field results.Field
		if job.Curve != nil {
			field = FieldOf(job.Curve)
		}
		for r, err := range rows {
			row := results.Row{P: r.P, Bad: r.Omitted != 0}
			if field == results.NumberField {
				for range r.Degree - 1 {
					row.P *= r.P
				}
				row.SetIdeal(r.Degree, r.Factor)
				row.Why = results.Omission(r.Omitted)
			}
			if small, ok := r.A.Small(); ok && field != results.FiniteField {
				for _, a := range small {
					row.Append(a)
				}
			} else {
				row.SetWide(r.Norm(), r.A.Big())
			}
			if job.Groups && !row.Bad {
				setGroup(&row, &r.Group)
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

func setGroup(row *results.Row, invariants *engine.Integers) {
	if small, ok := invariants.Small(); ok {
		row.SetSmallGroup(small)
	} else {
		row.SetGroup(invariants.Big())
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

// Again is At for the prime of a row, over any field.
func Again(ctx context.Context, job engine.Job, at results.Row) (results.Row, error) {
	degree, _ := at.Ideal()
	job.From, job.To, job.DegreeOne = at.P, at.P, degree == 1
	for row, err := range Rows(ctx, job, 1) {
		if err != nil || row.SamePrime(&at) {
			return row, err
		}
	}
	return results.Row{}, &engine.JobError{Field: "prime", Message: at.Name() + " is no prime of the curve's field"}
}

// PrimeOf returns the prime of one of a curve's rows.
func PrimeOf(c *curve.Curve, row results.Row) engine.Prime {
	degree, factor := row.Ideal()
	if degree == 0 {
		degree = c.Field().Degree
	}
	return engine.Prime{P: row.Characteristic(), Degree: degree, Factor: factor}
}
