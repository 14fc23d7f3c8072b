// Package worker answers the page's requests. It is all of a Web Worker but the browser's bindings.
package worker

import (
	"errors"
	"fmt"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/page/reproduce"
	"lseries/app/internal/page/wire"
	"lseries/engine"
	"lseries/engine/curve"
)

// A Worker keeps the last curve and an open file between requests. The zero value is ready.
type Worker struct {
	Memory int64 // for a remainder forest, as in engine.Job

	// SetMemoryLimit is runtime/debug.SetMemoryLimit if the worker has its process to itself, or else nil.
	SetMemoryLimit func(bytes int64) int64

	forest  forest
	text    string
	curve   *curve.Curve
	notes   []string
	scratch []byte
	file    *file

	lfunction lastLFunction
}

// Answer returns the encoded reply to an encoded request.
func (w *Worker) Answer(message []byte) []byte {
	var request wire.Request
	var reply wire.Reply
	err := wire.Decode(message, &request)
	if err == nil {
		err = w.answer(&request, &reply)
	}
	if err != nil {
		reply.Problem = problem(err)
	}
	return wire.Encode(&reply)
}

func (w *Worker) answer(request *wire.Request, reply *wire.Reply) error {
	switch request.Op {
	case wire.Read:
		return w.read(request, reply)
	case wire.ReadFile:
		return readFile(request, reply)
	case wire.BeginFile, wire.BeginCurve, wire.WriteRows, wire.EndFile:
		return w.write(request, reply)
	case wire.Tally:
		return tally(request, reply)
	case wire.Sample:
		return sample(request, reply)
	}
	job, err := w.job(request.Job)
	if err != nil {
		return err
	}
	switch request.Op {
	case wire.Plan:
		reply.Chunks = plan(job, request.Grain, request.Workers)
	case wire.Compute:
		return w.compute(job, reply)
	case wire.Analyse:
		return w.analyse(job.Curve, request.Question, reply)
	case wire.Survey:
		return surveyFamily(job.Curve, request.Text, reply)
	case wire.Reproduce:
		reply.Code = wire.Code(reproduce.At(job.Curve, job.From))
	default:
		return fmt.Errorf("request %d is not known", request.Op)
	}
	return nil
}

func problem(err error) wire.Problem {
	p := wire.Problem{Message: err.Error()}
	if e, ok := errors.AsType[*curve.Error](err); ok {
		p.Field, p.Start, p.End = "curve", e.Start, e.End
	} else if e, ok := errors.AsType[*engine.JobError](err); ok {
		p.Field = e.Field
	}
	return p
}

// job returns the job with its curve, if that can be read, even when the job is refused.
func (w *Worker) job(j wire.Job) (engine.Job, error) {
	if w.curve == nil || j.Curve != w.text {
		c, notes, err := curvetext.Parse(j.Curve)
		if err != nil {
			return engine.Job{}, err
		}
		w.text, w.curve, w.notes = j.Curve, c, notes
	}
	job := engine.Job{Curve: w.curve, From: j.From, To: j.To, Method: engine.Method(j.Method), Memory: w.Memory}
	return job, engine.Check(job)
}
