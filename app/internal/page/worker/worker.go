// Package worker answers the requests of package wire. It is the whole of a Web Worker except for the browser's
// bindings, which are in app/cmd/page.
//
// Every worker can answer every request; package state decides which gets what. A worker answers one request at a
// time, and between them keeps what the next is likely to need.
package worker

import (
	"errors"
	"fmt"
	"strings"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/page/reproduce"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// A Worker answers requests. The zero value is ready for use.
type Worker struct {
	Memory int64 // bytes for a remainder forest, as in engine.Job

	// SetMemoryLimit is runtime/debug.SetMemoryLimit if the worker has its process to itself, or else nil.
	SetMemoryLimit func(bytes int64) int64

	parsed    parsedCurve
	share     *openShare // nil unless it takes part in a forest
	download  *download  // nil unless one is being written
	lfunction cachedLFunction
	scratch   []byte // the rows of the last block, which the next writes over
}

// A parsedCurve is the last curve that was read. All the chunks of a job name the same one.
type parsedCurve struct {
	text  string
	curve *curve.Curve
	notes []string
}

// Answer returns the encoded reply to an encoded request.
func (w *Worker) Answer(message []byte) []byte {
	request, err := wire.DecodeRequest(message)
	if err != nil {
		return wire.EncodeReply(nil, problemOf(err))
	}
	reply, err := w.answer(request)
	return wire.EncodeReply(reply, problemOf(err))
}

func (w *Worker) answer(request wire.Message) (wire.Message, error) {
	switch r := request.(type) {
	case *wire.ReadJob:
		return handle(r, w.readJob)
	case *wire.Plan:
		return handle(r, w.plan)
	case *wire.Compute:
		return handle(r, w.compute)
	case *wire.OpenShare:
		return handle(r, w.openShare)
	case *wire.MultiplyTree:
		return handleShare(w, r, w.multiplyTree)
	case *wire.FoldProducts:
		return handleShare(w, r, w.foldProducts)
	case *wire.DescendTree:
		return handleShare(w, r, w.descendTree)
	case *wire.CloseShare:
		w.closeShare()
		return r.NewReply(), nil
	case *wire.Reproduce:
		return handle(r, w.reproduce)
	case *wire.FindGroups:
		return handle(r, w.findGroups)
	case *wire.ReadFile:
		return handle(r, readFile)
	case *wire.BeginFile:
		return handle(r, w.beginFile)
	case *wire.BeginCurve:
		return handle(r, w.beginCurve)
	case *wire.WriteRows:
		return handle(r, w.writeRows)
	case *wire.EndFile:
		return handle(r, w.endFile)
	case *wire.WriteList:
		return handle(r, w.writeList)
	case *wire.SumTraces:
		return handle(r, w.sumTraces)
	case *wire.Means:
		return handle(r, writeMeans)
	case *wire.FindInvariants:
		return handle(r, findInvariants)
	case *wire.AnalyseLFunction:
		return handle(r, w.analyseLFunction)
	case *wire.CountClasses:
		return handle(r, countClasses)
	case *wire.CountSecondCurve:
		return handle(r, countSecondCurve)
	case *wire.SampleRows:
		return handle(r, sampleRows)
	case *wire.SurveyFamily:
		return handle(r, w.surveyFamily)
	}
	return nil, fmt.Errorf("request %T is not known", request)
}

// handle has a handler fill in the reply to a request. What it fills in before an error reaches the page too.
func handle[Q wire.Request[R], R wire.Message](request Q, handler func(Q, R) error) (wire.Message, error) {
	reply := request.NewReply()
	return reply, handler(request, reply)
}

// problemOf describes an error for the page, with the field to change if the error names one. It accepts nil.
func problemOf(err error) wire.Problem {
	if err == nil {
		return wire.Problem{}
	}
	if e, ok := errors.AsType[*lfunc.InputError](err); ok {
		return wire.Problem{Field: e.Field, Message: e.Message}
	}
	if e, ok := errors.AsType[*curve.Error](err); ok {
		return wire.Problem{Field: "curve", Message: err.Error(), Start: e.Start, End: e.End}
	}
	if e, ok := errors.AsType[*engine.JobError](err); ok {
		message := strings.Replace(err.Error(), "add --degree-one", "choose that degree under More options", 1)
		return wire.Problem{Field: e.Field, Message: message}
	}
	return wire.Problem{Message: err.Error()}
}

// job parses and checks a job. If the curve can be read, the result has it even when the job is refused.
func (w *Worker) job(j wire.Job) (engine.Job, error) {
	if w.parsed.curve == nil || j.Curve != w.parsed.text {
		c, notes, err := curvetext.Parse(j.Curve)
		if err != nil {
			return engine.Job{}, err
		}
		w.parsed = parsedCurve{text: j.Curve, curve: c, notes: notes}
	}
	job := engine.Job{Curve: w.parsed.curve, From: j.From, To: j.To, Method: engine.Method(j.Method), Memory: w.Memory}
	job.DegreeOne = j.DegreeOne
	return job, engine.Check(job)
}

func (w *Worker) reproduce(request *wire.Reproduce, reply *wire.Code) error {
	job, err := w.job(wire.Job{Curve: request.Curve})
	if err != nil {
		return err
	}
	*reply = wire.Code(reproduce.AtPrime(job.Curve, compute.PrimeOf(job.Curve, request.Row.Result())))
	return nil
}
