package state

import (
	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
)

// Nameless reports whether the results are of a file that does not say what its curve is.
func (r *Run) Nameless() bool { return r.Job.Curve == "" }

// openResults shows the blocks of a file. They get a shelf of their own that is
// never stored: only a sample of them has been checked, so no computation may reuse them.
func (s *State) openResults(name string, reply wire.Reply) error {
	r := &Run{File: name, Reading: reply.Reading, Workers: s.input.workers, shelf: &shelf{name: "file"}}
	var blocks []block.Block
	for _, b := range reply.Blocks {
		summary, err := block.DecodeSummary(b.Summary)
		if err != nil {
			return err
		}
		blocks = append(blocks, block.Block{Summary: summary, Data: b.Data})
	}
	for _, b := range blocks {
		s.shelve(r.shelf, b)
	}
	r.Job = wire.Job{Curve: r.Reading.Equation, Method: "auto", From: blocks[0].From, To: blocks[len(blocks)-1].To}
	r.layOut()
	s.endBatch()
	s.setCurve(r.Job.Curve)
	f := &s.Form
	f.From, f.To, f.Method, f.Prime = "", bound.Format(r.Job.To), "", ""
	if r.Job.From > 2 {
		f.From = bound.Format(r.Job.From)
	}
	s.Reading, s.Problem, s.Offer, s.Notice = r.Reading, wire.Problem{}, nil, ""
	s.input.drafting, s.input.outdated = false, s.input.pending
	if s.replaceRun(r); !r.Nameless() {
		s.pushAddress()
	}
	return nil
}
