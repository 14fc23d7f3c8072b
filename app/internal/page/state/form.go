package state

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/link"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
)

// maxWorkers is the most workers that can be asked for, unless the device has more cores than that.
const maxWorkers = 16

// A formSource says how the form came to hold its text. That decides whether a long job starts, whether its results
// are stored, and whether the address follows.
type formSource int

const (
	welcome   formSource = iota // the example on the first screen
	typed                       // the user is typing, and has not pressed Enter
	submitted                   // by Enter or a button
	linked                      // by the address
	batched                     // by "Compute all", for a list of curves
)

// A formReader follows the form from an edit to a job, which takes a reply from a worker and then one from storage.
// It waits for one reply at a time. An edit during the wait makes it start again from the latest text.
type formReader struct {
	source   formSource
	pending  bool // a reply is awaited
	outdated bool // the form has changed since the request
	drafting bool // typing made the present entry of the history, so more typing may replace it
	workers  int  // the number that the form asks for
}

func (e Edited) apply(s *State) {
	if e.Field == "curve" {
		s.setCurve(e.Text)
	}
	switch e.Field {
	case "curve", "from", "to", "method", "workers", "degree":
		s.endBatch()
		s.Form.Set(e.Field, e.Text)
		s.readForm(typed)
	case "at", "zeros", "conductor", "factor", "compare", "residues", "step":
		// These leave the job as it is. advanceLFunction and advanceCharts notice the change.
		s.Form.Set(e.Field, e.Text)
		s.replaceAddress()
	case "compare-group":
		s.Form.Compare = e.Text
		s.replaceAddress()
	case ListToField, ListByField, ConductorsField:
		s.editList(e.Field, e.Text)
	case FirstPointField, SecondPointField:
		s.choosePoint(e.Field, e.Text)
	case "replay":
		s.seekReplay(e.Text)
	}
}

// setCurve changes the form's curve, and forgets what the user knew of the last curve's L-function.
func (s *State) setCurve(text string) {
	s.Form.Curve = text
	s.Form.Conductor = ""
	s.Form.Factor = ""
}

// setForm replaces all the fields, and opens the options if the new job uses them.
func (s *State) setForm(l link.Link) {
	s.Form = l
	s.reader.drafting = false
	if l.From != "" || l.Method != "" || l.Degree != "" {
		s.optionsOpened = true
	}
}

func (s *State) submit() {
	s.endBatch()
	s.readForm(submitted)
}

// submitLink puts a new job in the form and submits it. The settings that suit any curve stay as they are.
func (s *State) submitLink(l link.Link) {
	l.Workers = s.Form.Workers
	l.View = s.Form.View
	l.Tab = s.Form.Tab
	l.At = s.Form.At
	l.Zeros = s.Form.Zeros
	l.Tour = s.Form.Tour
	l.Present = s.Form.Present
	s.setForm(l)
	s.submit()
}

func (s *State) example(index string) {
	i, ok := parseIndex(index, len(gallery.Examples))
	if !ok {
		return
	}
	example := gallery.Examples[i]
	settings := gallery.Settings[example.Title]
	if settings.Chart != "" {
		s.Form.Tab = ""
	}
	s.submitLink(link.Link{Curve: example.Curve, To: settings.To, Chart: settings.Chart})
}

func (s *State) groupExample(name string) {
	if curve := gallery.OfGroup(name); curve != "" {
		s.Form.Tab = ""
		s.submitLink(link.Link{Curve: curve, Chart: s.Form.Chart})
	}
}

// raise goes on to the run's next bound.
func (s *State) raise() {
	if r := s.Run; r != nil {
		s.changeBound(r.NextBound())
	}
}

// stop lowers the bound to what has been reached, so that the results cover their whole range.
func (s *State) stop() {
	s.pause()
	if r := s.Run; r != nil && !r.Done() && r.Next > r.Job.From {
		s.changeBound(r.Next - 1)
	}
}

// changeBound submits the job on show with another bound, whatever has been typed since it started.
func (s *State) changeBound(to uint64) {
	l := s.Link()
	l.Curve = s.Run.Job.Curve
	l.To = bound.Format(to)
	s.submitLink(l)
}

// readForm has a worker parse the form. A valid job then goes to startOrOffer, and any other to refuse.
func (s *State) readForm(source formSource) {
	s.reader.source = source
	if s.reader.pending {
		s.reader.outdated = true
		return
	}
	request, fieldProblem := s.parseForm()
	if isBlank(s.Form.Curve) {
		s.refuseBlankCurve()
		return
	}
	s.reader.pending = true
	ask(s, request, func(reply *wire.ReadJobReply, problem wire.Problem) {
		if s.restartIfOutdated() {
			return
		}
		s.CurveInfo = reply.Curve
		if reply.Methods != nil {
			s.Methods = reply.Methods
			s.Formats = reply.Formats
		}
		// An unreadable curve is reported first, then an unreadable number, and then the worker's refusal.
		if reply.Curve.Genus != 0 && fieldProblem.Message != "" {
			problem = fieldProblem
		}
		if problem.Message != "" {
			s.refuse(problem)
			return
		}
		s.AutoTo = reply.To
		job := request.Job
		job.From, job.To = reply.From, reply.To
		job.DegreeOne = job.DegreeOne && reply.Curve.Field == results.NumberField
		s.prepareRun(&Run{Job: job, CurveInfo: reply.Curve, cost: reply.Cost, boundChosen: request.ChooseBound})
	})
}

// prepareRun finds the blocks that are already known for a run's curve, and then starts or offers the run.
func (s *State) prepareRun(r *Run) {
	s.reader.pending = true
	s.openBlockSet(blockSetName(r.CurveInfo.Equation, storedMethod(r.Job)), func(set *blockSet) {
		if !s.restartIfOutdated() {
			r.set = set
			s.startOrOffer(r)
		}
	})
}

// restartIfOutdated ends a wait. If the form has changed during it, it reads the form again and reports true.
func (s *State) restartIfOutdated() bool {
	outdated := s.reader.outdated
	s.reader.pending = false
	s.reader.outdated = false
	if outdated {
		s.readForm(s.reader.source)
	}
	return outdated
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// parseForm reads the form's numbers. It returns a request even with a problem, so that the curve is still shown.
func (s *State) parseForm() (request *wire.ReadJob, problem wire.Problem) {
	f := s.Form
	request = &wire.ReadJob{
		Job:         wire.Job{Curve: f.Curve, Method: cmp.Or(f.Method, "auto"), DegreeOne: f.Degree == "1"},
		ChooseBound: isBlank(f.To),
	}
	s.reader.workers = s.Cores
	if !isBlank(f.Workers) {
		limit := max(maxWorkers, s.Cores)
		if n, err := strconv.Atoi(strings.TrimSpace(f.Workers)); err == nil && n >= 1 && n <= limit {
			s.reader.workers = n
		} else {
			message := fmt.Sprintf("the number of workers must be from 1 to %d", limit)
			problem = wire.Problem{Field: "workers", Message: message}
		}
	}
	request.Workers = s.forestWorkers(s.reader.workers)
	parseBound := func(field, text string) uint64 {
		if isBlank(text) {
			return 0
		}
		n, err := bound.Parse(text)
		if err != nil {
			problem = wire.Problem{Field: field, Message: err.Error()}
		}
		return n
	}
	request.Job.To = parseBound("to", f.To)
	request.Job.From = parseBound("from", f.From)
	return request, problem
}

// refuseBlankCurve complains of an empty field only if the user is not in the middle of typing.
func (s *State) refuseBlankCurve() {
	s.CurveInfo = wire.CurveInfo{}
	var problem wire.Problem
	if s.reader.source != typed {
		problem.Field = "curve"
		problem.Message = "there is no curve: type an equation such as y^2 = x^3 - x + 1"
	}
	s.refuse(problem)
}

// refuse shows a problem with the form. The last run stays on show and goes on, unless a link has replaced it.
func (s *State) refuse(problem wire.Problem) {
	s.Problem = problem
	s.Offer = nil
	if s.reader.source == linked {
		s.replaceRun(nil)
	}
}
