// Package state is the page without the browser: events go in, the State changes, and effects
// come out. Package view draws the State.
//
// Typed text goes to the clerk, a worker that reads curves, plans chunks and writes files. The
// chunks go to the other workers, and come back as blocks, which a Run puts in order.
package state

import (
	"slices"

	"lseries/app/internal/page/link"
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

// The clerk is worker 0, so that typing is answered while the others are deep in a chunk.
const clerk = 0

// A State is all that the page knows. Only Apply changes it.
type State struct {
	Device           Device
	Cores            int
	Methods, Formats []string

	Form     link.Link    // the fields, as typed
	AutoTo   uint64       // the bound in use while Form.To is empty
	Reading  wire.Reading // of Form.Curve
	Problem  wire.Problem // with the form
	Offer    *Offer       // a job that waits to be asked for
	Run      *Run         // the last job that was started
	Table    Table
	Charts   Charts
	Analysis Analysis
	Export   *Export
	List     *List
	Storage  Storage
	Notice   string // a mishap that stops nothing

	now     float64
	options bool // the user has opened them
	effects []Effect
	pool    pool.Pool
	input   input
	cache   cache
}

// Device is what the page shows of the browser that it runs in.
type Device struct {
	Scalar  bool    // there is no WASM SIMD
	Dark    bool    // the colour scheme
	Zoom    float64 // the size of text, where 1 is 16 pixels
	Offline string  // "unavailable", "installing", "ready" or "update"; empty until known

	Persistent bool // the browser has agreed not to delete what the page stores
}

// New returns the state before the first Navigated event.
func New(cores int) *State {
	s := &State{Cores: max(cores, 1), Table: Table{Count: 40}}
	s.cache = cache{budget: residentBudget, limit: residentLimit, waiting: map[int]func(Fetched){}}
	s.pool.Post = func(worker int, message []byte) { s.emit(Post{worker, message}) }
	s.pool.Kill = func(worker int) { s.emit(Kill{worker}) }
	return s
}

// LimitMemory makes a run stop once the results that cannot be stored take this many bytes.
// It cannot raise the limit past residentLimit.
func (s *State) LimitMemory(bytes int64) { s.cache.limit = int(min(bytes, residentLimit)) }

// Apply takes an event that happened at a time in seconds, and returns what must now be done.
func (s *State) Apply(now float64, e Event) []Effect {
	s.now, s.effects = now, nil
	e.apply(s)
	s.advanceBatch()
	s.feedWorkers()
	s.advanceExport()
	s.advanceCharts()
	s.fillTable()
	s.fetchCode()
	s.advanceAnalysis()
	s.evict()
	return s.effects
}

func (s *State) emit(e Effect) { s.effects = append(s.effects, e) }

// Phase is the value of data-state: idle, running, paused, done or error.
func (s *State) Phase() string {
	switch {
	case s.input.pending:
		return "running"
	case s.Problem.Message != "":
		return "error"
	case s.Run != nil && s.Run.Active:
		return "running"
	case s.Run == nil || s.Offer != nil || s.Reading.Genus == 0:
		return "idle"
	case s.Run.Fault != "":
		return "error"
	case !s.Run.Done():
		return "paused"
	case s.Batching(), s.Analysis.Pending && s.Form.Tab == LFunctionTab:
		return "running"
	}
	return "done"
}

// OptionsOpen reports whether the less usual fields are on show. One that is at fault always is.
func (s *State) OptionsOpen() bool {
	return s.options || slices.Contains([]string{"from", "method", "workers"}, s.Problem.Field)
}

// Stale reports whether the results on show are of another job than the form's.
func (s *State) Stale() bool {
	return s.Run != nil && (s.Problem.Message != "" || s.Offer != nil && s.Offer.run != s.Run || s.Run.Reading.Equation != s.Reading.Equation && !s.input.pending)
}
