package worker

import (
	"context"
	"errors"
	"slices"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/compare"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

func newHistory(genus, fieldDegree int, classes string) (h *stats.History, err error) {
	o := satotate.Options{Genus: genus, FieldDegree: fieldDegree}
	o.Modulus, o.Residues, err = stats.ParseClasses(classes)
	if err != nil {
		return nil, err
	}
	return stats.NewHistory(o)
}

const (
	// secondCurveSeconds bounds one request's work on a second curve. The same worker answers typing.
	secondCurveSeconds = 0.25
	// familySize is the number of curves in a survey.
	familySize = 128
	// maxFamilyBits bounds the total size of a family's coefficients, since each member needs its discriminant.
	maxFamilyBits = 8000
)

func countClasses(request *wire.CountClasses, reply *wire.CountClassesReply) error {
	b, err := block.Decode(request.Block.Summary, request.Block.Data)
	if err != nil {
		return err
	}
	h, err := newHistory(b.Genus, b.FieldDegree, request.Classes)
	if err != nil {
		return err
	}
	for row := range b.All {
		h.Add(row)
	}
	reply.History, err = h.MarshalBinary()
	return err
}

func sampleRows(request *wire.SampleRows, reply *wire.SampleRowsReply) error {
	b, err := block.Decode(request.Block.Summary, request.Block.Data)
	if err != nil {
		return err
	}
	reply.Sampler = request.Sampler
	for row := range b.All {
		if sample, ok := reply.Sampler.Add(row); ok {
			reply.Samples = append(reply.Samples, sample)
		}
	}
	return nil
}

func countSecondCurve(request *wire.CountSecondCurve, reply *wire.CountSecondCurveReply) error {
	c, err := compare.SecondCurve(request.Curve, request.Genus)
	if err != nil {
		return err
	}
	h, err := newHistory(c.Genus(), request.FieldDegree, request.Classes)
	if err != nil {
		return err
	}
	job := engine.Job{Curve: c, From: request.From, To: request.To, DegreeOne: request.DegreeOne}
	job.A1Only = stats.OnlyA1(c.Genus())
	for job.To > job.From && engine.Estimate(job) > secondCurveSeconds {
		job.To = job.From + (job.To-job.From)*3/4
	}
	for row, err := range compute.Rows(context.Background(), job, 1) {
		if err != nil {
			return err
		}
		h.Add(row)
	}
	reply.Equation = c.String()
	reply.To = job.To
	reply.Cost = engine.Estimate(job)
	reply.History, err = h.MarshalBinary()
	return err
}

func (w *Worker) surveyFamily(request *wire.SurveyFamily, reply *wire.SurveyFamilyReply) error {
	job, err := w.job(wire.Job{Curve: request.Curve})
	if err != nil {
		return err
	}
	g, _ := curve.ParsePolynomial(request.Step) // compare.Family reports the error
	f, h := job.Curve.Coefficients()
	bits := 0
	for _, a := range slices.Concat(f, h, g) {
		bits += a.Num().BitLen() + a.Denom().BitLen()
	}
	if bits > maxFamilyBits {
		return errors.New("the coefficients are too long for a survey in the page: use lseries stats --shifts")
	}
	survey, err := compare.Family(context.Background(), job.Curve, request.Step, familySize, 1)
	if err != nil {
		return err
	}
	reply.Members = survey.Members
	return nil
}
