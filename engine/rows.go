package engine

import (
	"context"
	"iter"
)

// Rows is [LPolys] for a curve over any field, and for [Job.Groups]. It yields a row for each prime whose norm is
// in the job's range, those that are omitted too. They ascend by norm. Those of one norm ascend by the residue of
// a if their degree is 1, and otherwise by Factor.
//
// An error never falls between two rows of the same norm.
func Rows(ctx context.Context, job Job, threads int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		if err := Check(job); err != nil {
			yield(Row{}, err)
			return
		}
		job.Workers = 1
		if err := newPlanner(job).yieldRows(ctx, threads, yield); err != nil {
			yield(Row{}, err)
		}
	}
}

// Primes yields the rows of [Rows] without their coefficients and groups. It takes little time.
func Primes(ctx context.Context, job Job) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		if err := Check(job); err != nil {
			yield(Row{}, err)
			return
		}
		pl := newPlanner(Job{Curve: job.Curve, From: job.From, To: job.To, DegreeOne: job.DegreeOne})
		pl.primesOnly = true
		if err := pl.yieldRows(ctx, 1, yield); err != nil {
			yield(Row{}, err)
		}
	}
}

func (pl *planner) yieldRows(ctx context.Context, threads int, yield func(Row, error) bool) error {
	return pl.run(ctx, threads, func(out *outcome) bool {
		for _, row := range out.wide {
			if !yield(row, nil) {
				return false
			}
		}
		for i := range out.rows {
			if !yield(pl.rowOf(&out.rows[i]), nil) {
				return false
			}
		}
		return true
	})
}

// rowOf widens the result at a prime of Q.
func (pl *planner) rowOf(l *LPoly) Row {
	if l.Bad {
		return Row{Prime: Prime{P: l.P, Degree: 1}, Omitted: BadReduction}
	}
	return Row{Prime: Prime{P: l.P, Degree: 1}, A: Integers{length: pl.extensionDegree(), small: l.A}}
}
