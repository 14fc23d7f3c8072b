// Package verify recomputes a random sample of a result's rows.
//
// A file does not say which method made a row, so each is recomputed in two
// ways, of which at most one can be that method.
package verify

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
)

// A Report says what was checked.
type Report struct {
	Good, Bad int            // primes
	Sampled   int            // rows
	Ways      map[string]int // how many of them each way has confirmed
}

// A Mismatch is a row that is wrong.
type Mismatch string

func (m Mismatch) Error() string { return string(m) }

// Rows reads the rows of a job, and recomputes size good ones, drawn uniformly by reservoir sampling.
func Rows(
	ctx context.Context, job engine.Job, rows iter.Seq2[results.Row, error], size int, seed uint64,
) (Report, error) {
	report := Report{Ways: map[string]int{}}
	random := rand.New(rand.NewPCG(seed, 0))
	var sample []results.Row
	for row, err := range rows {
		if err != nil {
			return report, err
		}
		if row.Bad {
			report.Bad++
			continue
		}
		report.Good++
		if len(sample) < size {
			sample = append(sample, row)
		} else if i := random.IntN(report.Good); i < size {
			sample[i] = row
		}
	}
	slices.SortFunc(sample, func(a, b results.Row) int { return cmp.Compare(a.P, b.P) })
	for _, row := range sample {
		if err := report.recompute(ctx, job, row, random); err != nil {
			return report, err
		}
		report.Sampled++
	}
	return report, nil
}

// ways returns jobs for the two quickest methods that serve at p. Where only one
// does, counting can often still give a1.
func ways(job engine.Job, p uint64) (jobs []engine.Job) {
	job.From, job.To = p, p
	add := func(method engine.Method) {
		job.Method = method
		if engine.Plan(job)[0].Method == method {
			jobs = append(jobs, job)
		}
	}
	for _, method := range []engine.Method{engine.Count, engine.CountGroup, engine.Group, engine.Padic} {
		add(method)
	}
	slices.SortFunc(jobs, func(a, b engine.Job) int { return cmp.Compare(engine.Estimate(a), engine.Estimate(b)) })
	if len(jobs) == 1 && jobs[0].Method != engine.Count {
		job.A1Only = true
		add(engine.Count)
	}
	return jobs[:min(len(jobs), 2)]
}

func (r *Report) recompute(ctx context.Context, job engine.Job, row results.Row, random *rand.Rand) error {
	degree, _ := row.Ideal()
	job.DegreeOne = degree == 1
	jobs := ways(job, row.P)
	if degree > 1 || row.Wide() {
		// The engine has one way over a field that is not prime.
		again, err := compute.Again(ctx, job, row)
		if err == nil && again != row {
			return Mismatch(fmt.Sprintf("at %s it has %s, and the curve has %s",
				row.Name(), row.Values(), again.Values()))
		}
		r.Ways["computing again"]++
		return err
	}
	for _, way := range jobs {
		again, err := compute.Again(ctx, way, row)
		if err != nil {
			return err
		}
		name := string(way.Method)
		if way.A1Only != job.A1Only {
			name += " (a1 alone)"
		}
		if again.Bad {
			return Mismatch(fmt.Sprintf("%d is a bad prime, and has a row", row.P))
		}
		stated := row.Coefficients()[:again.Columns()]
		if !slices.Equal(again.Coefficients(), stated) {
			return Mismatch(fmt.Sprintf("at p = %d it has %v, and %s gives %v",
				row.P, stated, name, again.Coefficients()))
		}
		r.Ways[name]++
	}
	if len(jobs) == 1 && job.Curve.Genus() == 1 && job.Curve.OverQ() && row.P > mestreBound {
		e, ok := jacobian(job.Curve, row.P)
		if ok && !e.hasTrace(row.A(1), random) {
			return Mismatch(fmt.Sprintf("at p = %d it has a1 = %d, which is against the order of a point",
				row.P, row.A(1)))
		} else if ok {
			r.Ways["orders of points"]++
		}
	}
	return nil
}
