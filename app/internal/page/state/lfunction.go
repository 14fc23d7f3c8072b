package state

import (
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

const (
	// LFunctionTab is the value of a link's key "tab" that shows the L-function.
	LFunctionTab = "lfunction"
	// lfunctionSeconds is what an L-function may take until the user allows more.
	lfunctionSeconds = 10
)

// LFunction is the state of the L-function of the run's curve. It is computed only while its tab is open.
type LFunction struct {
	Result  *wire.LFunction // the last for this curve, if any
	Problem wire.Problem
	Pending bool
	Seconds float64 // that it may take

	equation string              // the curve of the last request
	asked    wire.LFunctionQuery // the query of the last request
	pool     pool.Pool           // of lfunctionWorker alone
}

func (s *State) setTab(tab string) {
	s.Form.Tab = tab
	s.pushAddress()
}

// analyseLonger allows the time that the last result asked for.
func (s *State) analyseLonger() {
	if l := &s.LFunction; l.Result != nil {
		l.Seconds = max(l.Seconds, l.Result.SecondsNeeded)
	}
}

// advanceLFunction sends a new request whenever the curve or the query has changed.
func (s *State) advanceLFunction() {
	l, f := &s.LFunction, s.Form
	if s.Run == nil || s.Run.CurveInfo.Equation != l.equation {
		l.pool.Cancel(0)
		*l = LFunction{Seconds: lfunctionSeconds, pool: l.pool}
	}
	// While the form is being read, its query may be about the next curve.
	if s.Run == nil || f.Tab != LFunctionTab || s.reader.pending {
		return
	}
	query := wire.LFunctionQuery{At: f.At, Zeros: f.Zeros, Conductor: f.Conductor, Factor: f.Factor, Seconds: l.Seconds}
	if query == l.asked {
		return
	}
	l.pool.Cancel(0)
	l.equation = s.Run.CurveInfo.Equation
	l.asked = query
	l.Pending = true
	l.Problem = wire.Problem{}
	request := &wire.AnalyseLFunction{Curve: s.Run.Job.Curve, Query: query}
	pool.Submit(&l.pool, 0, request, query.Seconds, func(result *wire.LFunction, problem wire.Problem) {
		l.Pending = false
		l.Problem = problem
		if problem.Message == "" {
			l.Result = result
		}
	})
}
