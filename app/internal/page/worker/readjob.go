package worker

import (
	"math/big"

	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/describe"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// Where no bound is given, the length of the range is the largest power of 2 up to maxQuickLength that takes at most
// quickSeconds on one core. A length of minQuickLength is accepted whatever it takes, or half that
// past genus 3.
const (
	maxQuickLength = 1 << 20
	minQuickLength = 64
	quickSeconds   = 0.8
)

// maxBound is past the engine's limit in every genus, and exact as a JavaScript number.
const maxBound = 1 << 52

func (w *Worker) readJob(request *wire.ReadJob, reply *wire.ReadJobReply) error {
	for _, m := range engine.Methods() {
		reply.Methods = append(reply.Methods, string(m))
	}
	for _, f := range format.All() {
		reply.Formats = append(reply.Formats, string(f))
	}
	if request.ChooseBound {
		request.Job.To = request.Job.From
	}
	job, err := w.job(request.Job)
	if job.Curve != nil {
		reply.Curve = curveInfo(job, w.parsed.notes)
	}
	if reply.Curve.Field == results.FiniteField {
		// It has one row, whatever range the form holds.
		job.From, job.To = reply.Curve.Limit, reply.Curve.Limit
		request.ChooseBound = false
		err = engine.Check(job)
	}
	if err != nil {
		return err
	}
	if request.ChooseBound {
		job.To = quickBound(job)
	}
	job.Workers = request.Workers
	reply.Curve.Plan = describe.Plan(job)
	reply.From, reply.To = job.From, job.To
	reply.Cost = engine.Estimate(job)
	return nil
}

func curveInfo(job engine.Job, notes []string) wire.CurveInfo {
	c := job.Curve
	info := wire.CurveInfo{Genus: c.Genus(), Limit: largestBound(job), Equation: c.String(), Notes: notes}
	info.Field, info.FieldDegree = compute.FieldOf(c), c.Field().Degree
	info.Discriminant, info.Factored = describe.Discriminant(c)
	f, h := c.Coefficients()
	info.F, info.H = fractions(f), fractions(h)
	return info
}

func fractions(numbers []*big.Rat) (texts []string) {
	for _, n := range numbers {
		texts = append(texts, n.RatString())
	}
	return texts
}

// largestBound returns the largest power of 2 that the engine takes as a bound, or the characteristic of a finite
// field.
func largestBound(job engine.Job) uint64 {
	if p := job.Curve.Field().Characteristic; p > 0 {
		return p
	}
	to := uint64(maxBound)
	for engine.Check(engine.Job{Curve: job.Curve, To: to, DegreeOne: job.DegreeOne}) != nil {
		to /= 2
	}
	return to
}

func quickBound(job engine.Job) uint64 {
	least := uint64(minQuickLength)
	if job.Curve.Genus() > results.MaxWords {
		least /= 2
	}
	for length := uint64(maxQuickLength); length > 0; length /= 2 {
		job.To = job.From + length
		if engine.Check(job) == nil && (length <= least || engine.Estimate(job) <= quickSeconds) {
			return job.To
		}
	}
	return job.From
}
