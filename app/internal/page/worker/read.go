package worker

import (
	"bytes"
	"errors"
	"fmt"

	"lseries/app/internal/input/curvelist"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/describe"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

const (
	// Where no bound is given, the range is the longest power of 2, up to quickLength, that takes
	// at most quickSeconds on one core.
	quickLength, quickSeconds = 1 << 20, 0.8
)

func (w *Worker) read(request *wire.Request, reply *wire.Reply) error {
	for _, m := range engine.Methods() {
		reply.Methods = append(reply.Methods, string(m))
	}
	for _, f := range format.All() {
		reply.Formats = append(reply.Formats, string(f))
	}
	if request.AnyTo != 0 {
		request.Job.To = request.Job.From
	}
	job, err := w.job(request.Job)
	if job.Curve != nil {
		reply.Reading = reading(job.Curve, w.notes)
	}
	if err != nil {
		return err
	}
	if request.AnyTo != 0 {
		job.To = quickBound(job)
	}
	reply.Reading.Plan = describe.Plan(job)
	reply.Chunks = []wire.Chunk{{From: job.From, To: job.To, Cost: engine.Estimate(job)}}
	return nil
}

func reading(c *curve.Curve, notes []string) wire.Reading {
	r := wire.Reading{Genus: c.Genus(), Limit: limit(c), Equation: c.String(), Notes: notes}
	r.Discriminant, r.Factored = describe.Discriminant(c)
	return r
}

// limit returns the largest power of 2 that the engine takes as a bound.
func limit(c *curve.Curve) uint64 {
	to := uint64(1) << 52
	for engine.Check(engine.Job{Curve: c, To: to}) != nil {
		to /= 2
	}
	return to
}

func quickBound(job engine.Job) uint64 {
	for length := uint64(quickLength); length > 0; length /= 2 {
		job.To = job.From + length
		if engine.Check(job) == nil && (length <= 64 || engine.Estimate(job) <= quickSeconds) {
			return job.To
		}
	}
	return job.From
}

// maxListBytes is the size of the largest file of curves that the page takes.
const maxListBytes = 16 << 20

func readList(data []byte, reply *wire.Reply) error {
	list, err := curvelist.Read(bytes.NewReader(data), maxListBytes)
	if errors.Is(err, textfile.ErrTooLarge) {
		return fmt.Errorf("it is past the page's limit of %d MB for a list; the lseries command takes longer ones", maxListBytes>>20)
	} else if err != nil {
		return err
	}
	reply.Reading.Notes = list.Notes
	for e := range list.All {
		if e.Err != nil {
			reply.Entries = append(reply.Entries, wire.Entry{Line: e.Line, Fault: e.Err.Error()})
		} else {
			reply.Entries = append(reply.Entries, wire.Entry{Line: e.Line, Genus: e.Curve.Genus(), Label: e.Label, Curve: e.Text})
		}
	}
	return nil
}
