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

const (
	// sampleSeconds is how long the clerk works on a second curve before it attends to typing again.
	sampleSeconds = 0.25
	// members is the size of a family.
	members = 128
	// surveyBits bounds the size of a family's coefficients, since each member needs its discriminant.
	surveyBits = 8000
)

func newHistory(genus int, classes string) (h *stats.History, err error) {
	o := satotate.Options{Genus: genus}
	if o.Modulus, o.Residues, err = stats.ParseClasses(classes); err != nil {
		return nil, err
	}
	return stats.NewHistory(o)
}

// tally counts the rows of a block again, in residue classes.
func tally(request *wire.Request, reply *wire.Reply) error {
	summary, err := block.DecodeSummary(request.Summary)
	if err != nil {
		return err
	}
	h, err := newHistory(summary.Genus, request.Text)
	if err != nil {
		return err
	}
	for row := range (&block.Block{Summary: summary, Data: request.Data}).All {
		h.Add(row)
	}
	reply.Data, err = h.MarshalBinary()
	return err
}

// sample computes the start of a range for a second curve.
func sample(request *wire.Request, reply *wire.Reply) error {
	c, err := compare.SecondCurve(request.Job.Curve, request.Genus)
	if err != nil {
		return err
	}
	h, err := newHistory(c.Genus(), request.Text)
	if err != nil {
		return err
	}
	job := engine.Job{Curve: c, From: request.Job.From, To: request.Job.To}
	for job.To > job.From && engine.Estimate(job) > sampleSeconds {
		job.To = job.From + (job.To-job.From)*3/4
	}
	for row, err := range compute.Rows(context.Background(), job, 1) {
		if err != nil {
			return err
		}
		h.Add(row)
	}
	reply.Reading.Equation, reply.Chunks = c.String(), []wire.Chunk{{From: job.From, To: job.To, Cost: engine.Estimate(job)}}
	reply.Data, err = h.MarshalBinary()
	return err
}

func surveyFamily(c *curve.Curve, step string, reply *wire.Reply) error {
	g, _ := curve.ParsePolynomial(step) // compare.Family reports the error
	f, h := c.Coefficients()
	bits := 0
	for _, a := range slices.Concat(f, h, g) {
		bits += a.Num().BitLen() + a.Denom().BitLen()
	}
	if bits > surveyBits {
		return errors.New("the coefficients are too long for a survey in the page: use lseries stats --shifts")
	}
	s, err := compare.Family(context.Background(), c, step, members, 1)
	if err == nil {
		reply.Members = s.Members
	}
	return err
}
