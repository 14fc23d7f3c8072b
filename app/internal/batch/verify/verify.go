// Package verify recomputes a random sample of a result's rows.
//
// A file does not say which method made a row, so each is recomputed in two
// ways, of which at most one can be that method. Past genus 3 there is one
// method for whole rows, so that is given another equation of the curve.
package verify

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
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

// A way is a job that computes one row again.
type way struct {
	engine.Job
	name string
}

// quickSeconds is the time up to which the trace formula is the second way, even if another is quicker. It does
// not use the group law, which the other methods share.
const quickSeconds = 0.02

// ways returns two of the methods that serve at p, the quickest first. Where only one does, another can often still
// give a1.
func ways(job engine.Job, p uint64) (list []way) {
	job.From, job.To = p, p
	genus := job.Curve.Genus()
	list = serving(job, engine.Count, engine.CountGroup, engine.Group, engine.Padic)
	if trace := serving(job, engine.Trace); genus > 1 && trace != nil {
		if len(list) < 2 || engine.Estimate(trace[0].Job) < quickSeconds && p > 2 {
			list = append(list[:min(len(list), 1)], trace...)
		}
	}
	if len(list) != 1 || list[0].Method == engine.Count {
		return list[:min(len(list), 2)]
	}
	if genus > results.MaxWords && !job.A1Only && job.Curve.OverQ() {
		list[0].Curve = shifted(job.Curve)
		list[0].name += " (with x + 1 for x)"
	}
	job.A1Only = true
	others := serving(job, engine.Count)
	if genus > results.MaxWords {
		others = serving(job, engine.Count, engine.Padic)
	}
	if len(others) > 0 && others[0].Method != list[0].Method {
		others[0].name += " (a1 alone)"
		list = append(list, others[0])
	}
	return list
}

// serving returns those of the methods that take the job's prime, the quickest first.
func serving(job engine.Job, methods ...engine.Method) (list []way) {
	for _, job.Method = range methods {
		if engine.Plan(job)[0].Method == job.Method {
			list = append(list, way{Job: job, name: string(job.Method)})
		}
	}
	slices.SortFunc(list, func(a, b way) int { return cmp.Compare(engine.Estimate(a.Job), engine.Estimate(b.Job)) })
	return list
}

// shifted returns the equation with x + 1 for x. It has the same L-polynomials, by way of other matrices.
// If its coefficients would be too long for the engine, the curve comes back as it is.
func shifted(c *curve.Curve) *curve.Curve {
	f, h := c.Coefficients()
	for _, a := range [][]*big.Rat{f, h} {
		for i := range a {
			for j := len(a) - 2; j >= i; j-- {
				a[j].Add(a[j], a[j+1])
			}
		}
	}
	moved, _ := curve.New(f, h)
	return cmp.Or(moved, c)
}

func (r *Report) recompute(ctx context.Context, job engine.Job, row results.Row, random *rand.Rand) error {
	degree, _ := row.Ideal()
	job.DegreeOne = degree == 1
	jobs := ways(job, row.P)
	if degree > 1 || compute.FieldOf(job.Curve) == results.FiniteField {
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
		again, err := compute.Again(ctx, way.Job, row)
		if err != nil {
			return err
		}
		if again.Bad {
			return Mismatch(fmt.Sprintf("%d is a bad prime, and has a row", row.P))
		}
		for i := 1; i <= again.Columns(); i++ {
			if again.Text(i) != row.Text(i) {
				return Mismatch(fmt.Sprintf("at p = %d it has %s, and %s gives %s",
					row.P, row.Values(), way.name, again.Values()))
			}
		}
		r.Ways[way.name]++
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
