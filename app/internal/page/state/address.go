package state

import (
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/link"
)

func (e Navigated) apply(s *State) {
	l, err := link.Parse(e.Fragment)
	l = withTourStep(l)
	source := linked
	if err != nil {
		l = link.Link{}
		s.Notice = "This link cannot be opened: " + err.Error() + "."
	} else if l.Curve == "" {
		l.Curve = gallery.Examples[0].Curve
		source = welcome
	}
	s.endBatch()
	s.followListLink(l)
	s.setForm(l)
	s.seekLinkedPrime()
	s.readForm(source)
}

// Link returns the link to the results on show.
func (s *State) Link() link.Link {
	l, r := s.withList(s.Form), s.Run
	if r == nil {
		return l
	}
	// The canonical equation reads best, unless it spells out a number like 10^1000.
	l.Curve = strings.Replace(strings.ReplaceAll(r.CurveInfo.Equation, " ", ""), "over", " over ", 1)
	if len(l.Curve) > maxEquationGrowth+len(r.Job.Curve) {
		l.Curve = r.Job.Curve
	}
	l.From = ""
	l.To = bound.Format(r.Job.To)
	l.Method = ""
	if r.Job.From > 0 {
		l.From = bound.Format(r.Job.From)
	}
	l.Degree = ""
	if r.Job.DegreeOne {
		l.Degree = "1"
	}
	if r.IsFinite() {
		l.From, l.To, l.Prime = "", "", ""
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
	s.reader.drafting = false
	s.emit(Navigate{Fragment: s.Link().String(), Push: true})
}

// replaceAddress puts the link in the present entry of the history.
func (s *State) replaceAddress() { s.emit(Navigate{Fragment: s.Link().String(), Push: false}) }

// maxEquationGrowth is how much longer than the typed curve its canonical equation may be, and still go in a link.
const maxEquationGrowth = 100
