package state

// An Event is something that happened in the browser.
type Event interface{ apply(*State) }

// Navigated reports the address's fragment: at the start, after Back, and when a link is followed.
type Navigated struct{ Fragment string }

// Edited reports the new text of a field, by its key in a link.
type Edited struct{ Field, Text string }

// Pressed reports a button or a key, by the name of its action.
type Pressed struct{ Action, Value string }

// Scrolled reports the rows of the table that are on screen, or near it.
type Scrolled struct{ First, Count int }

// Dropped brings a file of curves or of results.
type Dropped struct {
	Name string
	Data []byte
}

// Oversized reports a file longer than MaxFileBytes, which the browser has not read.
type Oversized struct{ Name string }

// Replied brings a message from a worker.
type Replied struct {
	Worker  int
	Message []byte
}

// Died reports that a worker has crashed, or could not start.
type Died struct {
	Worker int
	Cause  string
}

// Changed reports the device, at the start and at each change.
type Changed Device

// Noticed reports a failure in the browser, as a message for the user.
type Noticed string

// Ticked comes once a second.
type Ticked struct{}

// Fetched answers the Store effect with the same ID.
type Fetched struct {
	ID      int
	Failure string   // "", "full" or "unavailable"
	Items   [][]byte // for LoadSummaries, LoadRows and LoadForest
	Results []Stored // for ListSets
}

func (e Changed) apply(s *State) { s.Device = Device(e) }
func (e Noticed) apply(s *State) { s.Notice = string(e) }

func (e Replied) apply(s *State) {
	p, i := s.poolOf(e.Worker)
	p.Receive(i, e.Message)
}

func (e Died) apply(s *State) {
	p, i := s.poolOf(e.Worker)
	p.Died(i, e.Cause)
}

func (Ticked) apply(s *State) {
	s.pool.Tick()
	s.LFunction.pool.Tick()
}
