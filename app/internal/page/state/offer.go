package state

import "lseries/app/internal/page/wire"

const (
	// followSeconds is the longest job that starts as the user types.
	followSeconds = 3
	// askSeconds is the longest job that a link or the Enter key starts without a question.
	askSeconds = 15 * 60
)

// An Offer is a job that is too long to start unasked.
type Offer struct {
	Seconds float64
	Bytes   int  // of the results
	Asking  bool // the user did ask, but may not know that it is this long
	run     *Run
}

// decide starts the job that the form asks for, or offers it, unless it is the one on show.
func (s *State) decide(r *Run) {
	s.Problem, s.Offer = wire.Problem{}, nil
	how := s.input.origin
	if old := s.Run; old != nil && old.shelf == r.shelf && old.Job.From == r.Job.From && old.Job.To == r.Job.To {
		if how != submitted && how != batched || old.Active {
			s.adopt(old)
			return
		}
		r = old
	}
	if old := s.Run; old != nil && old.shelf == r.shelf && old.Job.From == r.Job.From && old.Next == r.Job.To+1 {
		r.Seconds, r.Reused = old.Seconds, old.Reused // it was stopped here
	}
	r.Workers = s.input.workers
	r.layOut()
	seconds := r.remaining() / float64(min(s.input.workers, s.Cores))
	if seconds <= followSeconds || how != typed && seconds <= askSeconds {
		s.start(r)
		return
	}
	s.Offer = &Offer{Seconds: seconds, Bytes: r.bytes(), Asking: how != typed, run: r}
	switch {
	case how != linked:
	case r.Rows > 0: // as after a reload, whose results should not seem lost
		s.replaceRun(r)
		s.adopt(r)
	default:
		s.replaceRun(nil)
	}
}

func (s *State) confirm() {
	if o := s.Offer; o != nil && !s.input.pending {
		if s.Offer = nil; s.input.origin == typed {
			s.input.origin = submitted
		}
		s.start(o.run)
	}
}

func (s *State) start(r *Run) {
	s.replaceRun(r)
	s.resume()
	s.adopt(r)
}

// adopt makes the address and the storage follow the run that the form asks for.
func (s *State) adopt(r *Run) {
	how := s.input.origin
	r.Workers = s.input.workers
	if how == submitted || how == linked || how == typed && r.cost > 1 {
		s.keep(r.shelf)
	}
	if how == typed || how == submitted {
		s.emit(Navigate{s.Link().String(), !s.input.drafting})
		s.input.drafting = how == typed
	}
}
