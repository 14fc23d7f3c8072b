package state

import (
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

const (
	// LFunctionTab is the value of a link's key tab that shows the L-function.
	LFunctionTab = "lfunction"
	// analyst is the worker for that tab. It has a pool to itself, so that it and a run are cancelled apart.
	analyst = -1
	// analysisSeconds is what an L-function may take until the user asks for more.
	analysisSeconds = 10
)

// An Analysis is the L-function of the run's curve. It is computed only while its tab is open.
type Analysis struct {
	Result  *wire.LFunction // the last for this curve, if any
	Problem wire.Problem
	Pending bool
	Seconds float64 // allowed

	equation string
	asked    wire.Question
	pool     pool.Pool
}

// poolOf returns a worker's pool, and its number there.
func (s *State) poolOf(worker int) (*pool.Pool, int) {
	if worker == analyst {
		return &s.Analysis.pool, 0
	}
	return &s.pool, worker
}

func (s *State) setTab(tab string) {
	s.Form.Tab = tab
	s.pushAddress()
}

// setCurve changes the form's curve, and forgets what the user knew of the last one.
func (s *State) setCurve(text string) {
	s.Form.Curve, s.Form.Conductor, s.Form.Factor = text, "", ""
}

// editQuestion takes an edit if it is of the tab's own fields.
func (s *State) editQuestion(e Edited) {
	f := &s.Form
	if e.Field == "curve" {
		s.setCurve(e.Text)
	}
	if field := map[string]*string{"at": &f.At, "zeros": &f.Zeros, "conductor": &f.Conductor, "factor": &f.Factor}[e.Field]; field != nil {
		*field = e.Text
		s.replaceAddress()
	}
}

// analyseLonger allows the time that the last result asked for.
func (s *State) analyseLonger() {
	if a := &s.Analysis; a.Result != nil {
		a.Seconds = max(a.Seconds, a.Result.Longer)
	}
}

// advanceAnalysis asks again whenever the curve or the question has changed.
func (s *State) advanceAnalysis() {
	a, f := &s.Analysis, s.Form
	if s.Run == nil || s.Run.Reading.Equation != a.equation {
		a.pool.Cancel(0)
		*a = Analysis{Seconds: analysisSeconds, pool: a.pool}
	}
	// While the form is being read, its question may be about the next curve.
	if s.Run == nil || f.Tab != LFunctionTab || s.input.pending {
		return
	}
	q := wire.Question{At: f.At, Zeros: f.Zeros, Conductor: f.Conductor, Factor: f.Factor, Seconds: a.Seconds}
	if q == a.asked {
		return
	}
	a.pool.Post = func(_ int, message []byte) { s.emit(Post{analyst, message}) }
	a.pool.Kill = func(int) { s.emit(Kill{analyst}) }
	a.pool.Cancel(0)
	a.equation, a.asked, a.Pending, a.Problem = s.Run.Reading.Equation, q, true, wire.Problem{}
	a.pool.Submit(0, wire.Request{Op: wire.Analyse, Job: wire.Job{Curve: s.Run.Job.Curve}, Question: q}, q.Seconds, func(reply wire.Reply) {
		if a.Pending, a.Problem = false, reply.Problem; a.Problem.Message == "" {
			a.Result = &reply.LFunction
		}
	})
}
