package state

import "lseries/app/internal/page/wire"

const (
	// maxTypedSeconds is the longest job that starts as the user types.
	maxTypedSeconds = 3
	// maxUnconfirmedSeconds is the longest job that a link or the Enter key starts without a question.
	maxUnconfirmedSeconds = 15 * 60
	// storeTypedSeconds is the cost past which the results of a job that was only typed are worth storing.
	storeTypedSeconds = 1
)

// An Offer is a job that is too long to start without the user's consent.
type Offer struct {
	Seconds   float64
	Bytes     int  // of the results
	Requested bool // the user did ask for it, but may not know that it is this long
	run       *Run
}

// startOrOffer starts the run that the form asks for, or offers it if it is long.
func (s *State) startOrOffer(r *Run) {
	s.Problem = wire.Problem{}
	s.Offer = nil
	source := s.reader.source
	if shown := s.Run; shown != nil && shown.sameStart(r) {
		if shown.Job.To == r.Job.To {
			shown.boundChosen = r.boundChosen
			// It is the run on show. If that is paused, only an explicit request resumes it.
			if shown.Active || source != submitted && source != batched {
				s.followRun(shown)
				return
			}
			r = shown
		} else if shown.Next == r.Job.To+1 {
			// The run on show was stopped at this bound, so its figures carry over.
			r.Seconds = shown.Seconds
			r.Reused = shown.Reused
		}
	}
	r.Workers = s.reader.workers
	r.collectBlocks()
	seconds := r.remaining() / float64(min(r.Workers, s.Cores))
	if seconds <= maxTypedSeconds || source != typed && seconds <= maxUnconfirmedSeconds {
		s.start(r)
	} else {
		s.offer(r, seconds)
	}
}

func (s *State) offer(r *Run, seconds float64) {
	s.Offer = &Offer{Seconds: seconds, Bytes: r.bytes(), Requested: s.reader.source != typed, run: r}
	if s.reader.source != linked {
		return
	}
	if r.Rows == 0 {
		s.replaceRun(nil)
		return
	}
	// This happens after a reload in a long run, whose results should not seem lost.
	s.replaceRun(r)
	s.followRun(r)
}

// confirm starts the job that is on offer.
func (s *State) confirm() {
	if s.Offer == nil || s.reader.pending {
		return
	}
	r := s.Offer.run
	s.Offer = nil
	if s.reader.source == typed {
		s.reader.source = submitted
	}
	s.start(r)
}

func (s *State) start(r *Run) {
	s.replaceRun(r)
	s.resume()
	s.followRun(r)
}

// followRun makes the address and the storage follow the run that the form asks for.
func (s *State) followRun(r *Run) {
	source := s.reader.source
	r.Workers = s.reader.workers
	if source == submitted || source == linked || source == typed && r.cost > storeTypedSeconds {
		s.startStoring(r.set)
	}
	if source == typed || source == submitted {
		s.emit(Navigate{Fragment: s.Link().String(), Push: !s.reader.drafting})
		s.reader.drafting = source == typed
	}
}
