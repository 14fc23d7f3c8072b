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
)

// manyWorkers is the most that can be asked for, unless there are more cores than that.
const manyWorkers = 16

// An origin is how the form came to hold its text.
type origin int

const (
	welcome   origin = iota // the first screen's example
	typed                   // not yet asked for
	submitted               // by Enter or a button
	linked
	batched
)

// input follows the form from an edit to a job. One reading is under way at a time; edits that
// come meanwhile make it outdated, and it starts again from the latest text.
type input struct {
	origin            origin
	pending, outdated bool
	drafting          bool // typing made the present entry of the history, and may replace it
	workers           int
}

func (s *State) example(index string) {
	if i, err := strconv.Atoi(index); err == nil && i >= 0 && i < len(gallery.Examples) {
		e := gallery.Examples[i]
		own := gallery.Settings[e.Title]
		if own.Chart != "" {
			s.Form.Tab = ""
		}
		s.fill(link.Link{Curve: e.Curve, To: own.To, Chart: own.Chart})
	}
}

func (s *State) groupExample(name string) {
	if curve := gallery.OfGroup(name); curve != "" {
		s.Form.Tab = ""
		s.fill(link.Link{Curve: curve, Chart: s.Form.Chart})
	}
}

// fill puts a new job in the form, and starts it.
func (s *State) fill(l link.Link) {
	l.Workers, l.View = s.Form.Workers, s.Form.View
	l.Tab, l.At, l.Zeros = s.Form.Tab, s.Form.At, s.Form.Zeros
	s.Form, s.input.drafting = l, false
	s.options = s.options || l.From != "" || l.Method != ""
	s.submit()
}

func (e Edited) apply(s *State) {
	s.editQuestion(e)
	f := &s.Form
	fields := map[string]*string{"curve": &f.Curve, "from": &f.From, "to": &f.To, "method": &f.Method, "workers": &f.Workers}
	if field := fields[e.Field]; field != nil {
		s.endBatch()
		*field = e.Text
		s.read(typed)
	} else {
		s.editChart(e.Field, e.Text)
	}
}

func (s *State) submit() {
	s.endBatch()
	s.read(submitted)
}

// raise takes the bound up to four times as far, or adds that much to a range that starts high.
func (s *State) raise() {
	if r := s.Run; r != nil {
		s.rebound(r.Raised())
	}
}

// stop lowers the bound to what has been reached, so that the results are whole.
func (s *State) stop() {
	r := s.Run
	if s.pause(); r != nil && !r.Done() && r.Next > r.Job.From {
		s.rebound(r.Next - 1)
	}
}

// rebound asks for the job on show with another bound, whatever has been typed since.
func (s *State) rebound(to uint64) {
	l := s.Link()
	l.Curve, l.To = s.Run.Job.Curve, bound.Format(to)
	s.fill(l)
}

func (s *State) read(how origin) {
	s.input.origin = how
	if s.input.pending {
		s.input.outdated = true
		return
	}
	request, problem := s.parseForm()
	if strings.TrimSpace(s.Form.Curve) == "" {
		s.Reading, problem = wire.Reading{}, wire.Problem{}
		if how != typed {
			problem = wire.Problem{Field: "curve", Message: "there is no curve: type an equation such as y^2 = x^3 - x + 1"}
		}
		s.refuse(problem)
		return
	}
	s.input.pending = true
	s.pool.Submit(clerk, request, 1, func(reply wire.Reply) {
		if s.superseded() {
			return
		}
		s.Reading = reply.Reading
		if reply.Methods != nil {
			s.Methods, s.Formats = reply.Methods, reply.Formats
		}
		if reply.Reading.Genus == 0 || problem.Message == "" {
			problem = reply.Problem
		}
		if problem.Message != "" {
			s.refuse(problem)
			return
		}
		whole := reply.Chunks[0]
		request.Job.To, s.AutoTo = whole.To, whole.To
		s.input.pending = true
		s.openShelf(shelfName(reply.Reading.Equation, request.Job.Method), func(sh *shelf) {
			if !s.superseded() {
				s.decide(&Run{Job: request.Job, Reading: reply.Reading, cost: whole.Cost, shelf: sh})
			}
		})
	})
}

// superseded ends a wait, and starts the reading again if the form has changed during it.
func (s *State) superseded() bool {
	outdated := s.input.outdated
	s.input.pending, s.input.outdated = false, false
	if outdated {
		s.read(s.input.origin)
	}
	return outdated
}

// parseForm returns a request even with a problem, so that the curve is still shown as read.
func (s *State) parseForm() (request wire.Request, problem wire.Problem) {
	f := s.Form
	request.Job = wire.Job{Curve: f.Curve, Method: cmp.Or(f.Method, "auto")}
	number := func(field, text string) uint64 {
		n, err := bound.Parse(text)
		if err != nil {
			problem = wire.Problem{Field: field, Message: err.Error()}
		}
		return n
	}
	s.input.workers = s.Cores
	if text := strings.TrimSpace(f.Workers); text != "" {
		limit := max(manyWorkers, s.Cores)
		if n, err := strconv.Atoi(text); err == nil && n >= 1 && n <= limit {
			s.input.workers = n
		} else {
			problem = wire.Problem{Field: "workers", Message: fmt.Sprintf("the number of workers must be from 1 to %d", limit)}
		}
	}
	if strings.TrimSpace(f.To) == "" {
		request.AnyTo = 1
	} else {
		request.Job.To = number("to", f.To)
	}
	if strings.TrimSpace(f.From) != "" {
		request.Job.From = number("from", f.From)
	}
	return request, problem
}

// refuse leaves the last results on show, and running, unless a link has taken their place.
func (s *State) refuse(problem wire.Problem) {
	s.Problem, s.Offer = problem, nil
	if s.input.origin == linked {
		s.replaceRun(nil)
	}
}
