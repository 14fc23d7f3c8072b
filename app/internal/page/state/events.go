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

// Noticed reports a mishap in the browser.
type Noticed string

// Ticked comes once a second.
type Ticked struct{}

// Fetched answers the Store effect with the same Ticket.
type Fetched struct {
	Ticket  int
	Failure string   // "", "full" or "unavailable"
	Items   [][]byte // for "summaries" and "rows"
	Results []Stored // for "list"
}

// An Effect is something for the browser to do: a Post, Kill, Store, Navigate, Reveal, Spool or Save.
type Effect any

// Post sends a message to a worker, starting it if need be.
type Post struct {
	Worker  int
	Message []byte
}

// Kill ends a worker.
type Kill struct{ Worker int }

// Store asks something of the browser's storage, where blocks lie under the Name of their curve.
type Store struct {
	Ticket        int
	Op            string // "summaries", "rows", "save", "drop" a block, "list", "delete" a name, "clear"
	Name          string
	From, To      uint64
	Rows          int
	Summary, Data []byte
}

// Navigate changes the fragment, in a new entry of the history if Push is set.
type Navigate struct {
	Fragment string
	Push     bool
}

// Reveal scrolls the table until a row is on screen.
type Reveal struct{ Row int }

// Spool adds bytes to the download in the making, after it drops those so far if Afresh is set.
type Spool struct {
	Data   []byte
	Afresh bool
}

// Save hands the spooled bytes to the user as a file.
type Save struct{ Name, MediaType string }

func (e Changed) apply(s *State) { s.Device = Device(e) }
func (e Noticed) apply(s *State) { s.Notice = string(e) }

func (e Replied) apply(s *State) {
	p, i := s.poolOf(e.Worker)
	p.Answer(i, e.Message)
}

func (e Died) apply(s *State) {
	p, i := s.poolOf(e.Worker)
	p.Died(i, e.Cause)
}

func (Ticked) apply(s *State) {
	s.pool.Tick()
	s.Analysis.pool.Tick()
}

func (e Pressed) apply(s *State) {
	switch e.Action {
	case "compute":
		s.submit()
	case "confirm":
		s.confirm()
	case "decline":
		s.Offer = nil
		s.endBatch()
	case "pause":
		s.pause()
	case "stop":
		s.stop()
	case "example":
		s.example(e.Value)
	case "group-example":
		s.groupExample(e.Value)
	case "chart", "play", "replay-next", "member":
		s.pressChart(e.Action, e.Value)
	case "open-stored":
		s.openStored(e.Value)
	case "turn-list":
		s.turnList(e.Value)
	case "resume":
		if s.Offer != nil && s.Offer.run == s.Run {
			s.Offer = nil
		}
		s.resume()
	case "raise":
		s.raise()
	case "tab":
		s.setTab(e.Value)
	case "analyse-longer":
		s.analyseLonger()
	case "view":
		s.setView(e.Value)
	case "jump":
		s.jump(e.Value)
	case "go-outside":
		s.goOutside()
	case "open":
		s.openRow(e.Value)
	case "step":
		s.step(e.Value)
	case "close":
		s.closeRow()
	case "download":
		s.download(e.Value)
	case "cancel-download":
		s.dropExport()
		s.endBatch()
	case "read-as-list":
		Dropped{"Pasted text", []byte(s.Form.Curve)}.apply(s)
	case "pick":
		s.pick(e.Value)
	case "compute-list":
		s.beginBatch(e.Value)
	case "close-list":
		s.endBatch()
		s.List = nil
	case "persistence-refused":
		s.Storage.Refused = true
	case "list-stored":
		s.listStored()
	case "delete-stored":
		s.deleteStored(e.Value)
	case "options":
		s.options = !s.options
	case "dismiss":
		s.Notice = ""
	}
}
