package state

import (
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/link"
)

func (e Navigated) apply(s *State) {
	l, err := link.Parse(e.Fragment)
	how := linked
	if l.Curve == "" && err == nil {
		l.Curve, how = gallery.Examples[0].Curve, welcome
	}
	if err != nil {
		l, s.Notice = link.Link{}, "This link cannot be opened: "+err.Error()+"."
	}
	s.endBatch()
	s.Form, s.input.drafting = l, false
	s.options = s.options || l.From != "" || l.Method != ""
	s.seekLinkedPrime()
	s.read(how)
}

// Link returns the link to the results on show.
func (s *State) Link() link.Link {
	l, r := s.Form, s.Run
	if r == nil {
		return l
	}
	// The canonical equation reads best, unless it spells out a number like 10^1000.
	l.Curve = strings.ReplaceAll(r.Reading.Equation, " ", "")
	if len(l.Curve) > 100+len(r.Job.Curve) {
		l.Curve = r.Job.Curve
	}
	l.From, l.To, l.Method = "", bound.Format(r.Job.To), ""
	if r.Job.From > 0 {
		l.From = bound.Format(r.Job.From)
	}
	if r.Job.Method != "auto" {
		l.Method = r.Job.Method
	}
	if s.Problem.Field == "workers" {
		l.Workers = ""
	}
	return l
}

// pushAddress puts the link in a new entry of the history, which typing will not replace.
func (s *State) pushAddress() {
	s.input.drafting = false
	s.emit(Navigate{s.Link().String(), true})
}

// replaceAddress puts the link in the present entry of the history.
func (s *State) replaceAddress() { s.emit(Navigate{s.Link().String(), false}) }
