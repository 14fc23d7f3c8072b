// Package state is the logic of the page, without the browser. An [Event] goes into [State.Apply], which changes the
// State and returns a list of [Effect] for the browser to perform. Package view draws the State.
//
// Results come about in these steps:
//
//   - form.go sends the form to a worker, which parses the curve and estimates the job.
//   - offer.go starts a short job at once, and offers a long one.
//   - schedule.go has the job split into chunks, which are ranges of primes, and deals them to the workers.
//     A chunk that is a remainder forest goes to all of them together, in forest.go.
//   - Each chunk comes back as a block of rows. cache.go keeps it in memory and in the browser's storage, and run.go
//     puts the blocks in order.
//   - table.go, charts.go and download.go read the ordered blocks.
//
// A list of curves is beside the run: list.go holds it, and means.go adds up its traces.
//
// Nothing here blocks or runs concurrently. A request to a worker or to storage carries a callback, which runs when
// the reply arrives as a later event. The state may have changed by then, so a callback first checks that its reply
// is still wanted.
package state

import (
	"slices"
	"strconv"

	"lseries/app/internal/page/link"
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

// The workers are numbered by their roles. web/src/page/loop.js and workers.js rely on these numbers.
const (
	// lfunctionWorker computes L-functions. It has a pool to itself, so that cancelling a run does not cancel it.
	lfunctionWorker = -1
	// foregroundWorker takes the short requests that the user waits for, such as reading the form or writing a file.
	// It computes no chunks, so typing is answered during a run.
	foregroundWorker = 0
	// firstChunkWorker and those after it compute the chunks of a run.
	firstChunkWorker = 1
)

// A State is all that the page knows. Only Apply changes it.
type State struct {
	Device           Device
	Cores            int
	ForestCores      int      // the most workers whose shares of a forest fit the memory
	Methods, Formats []string // the choices in the menus

	Form      link.Link      // the fields, as typed
	AutoTo    uint64         // the bound in use while Form.To is empty
	CurveInfo wire.CurveInfo // of Form.Curve
	Problem   wire.Problem   // with the form
	Offer     *Offer         // a job that waits for the user's consent, or nil
	Run       *Run           // the job whose results are on show, or nil
	Table     Table
	Charts    Charts
	LFunction LFunction
	Download  *Download // nil unless one is being written
	List      *List     // nil unless one is open
	Storage   Storage
	Notice    string // a message about a failure that stops nothing

	now           float64  // the time of the present event, in seconds
	effects       []Effect // of the present event
	optionsOpened bool
	awaitedList   *link.Link // the link of a list in the gallery that is being made, or nil
	pool          pool.Pool
	reader        formReader
	cache         cache
	groups        knownGroups
}

// Device is what the page shows of the browser that it runs in.
type Device struct {
	Scalar     bool    // there is no WASM SIMD
	Dark       bool    // the colour scheme
	Zoom       float64 // the size of text, where 1 is 16 pixels
	Offline    string  // "unavailable", "installing", "ready" or "update"; empty until known
	Persistent bool    // the browser has agreed not to delete what the page stores
}

// New returns the state before the first Navigated event.
func New(cores int) *State {
	s := &State{
		Cores:       max(cores, 1),
		ForestCores: max(cores, 1),
		Table:       Table{Count: initialWindowRows},
		Storage:     Storage{callbacks: map[int]func(Fetched){}},
		cache:       cache{budget: residentBudget, limit: residentLimit},
	}
	s.pool.Post = func(worker int, message []byte) { s.emit(Post{Worker: worker, Message: message}) }
	s.pool.Kill = func(worker int) { s.emit(Kill{Worker: worker}) }
	s.LFunction.pool.Post = func(_ int, message []byte) { s.emit(Post{Worker: lfunctionWorker, Message: message}) }
	s.LFunction.pool.Kill = func(int) { s.emit(Kill{Worker: lfunctionWorker}) }
	return s
}

// LimitMemory makes a run stop once the results that cannot be stored take this many bytes.
// It cannot raise the limit past residentLimit.
func (s *State) LimitMemory(bytes int64) { s.cache.limit = int(min(bytes, residentLimit)) }

// Apply takes an event that happened at a time in seconds, and returns what the browser must now do.
func (s *State) Apply(now float64, e Event) []Effect {
	s.now = now
	s.effects = nil
	e.apply(s)

	// Each part of the page now starts whatever work it lacks, so an event need not know which parts it affects.
	s.advanceBatch()
	s.advanceRun()
	s.advanceMeans()
	s.advanceDownload()
	s.advanceCharts()
	s.advanceTable()
	s.fetchCode()
	s.fetchGroups()
	s.advanceLFunction()
	s.evict()
	return s.effects
}

func (s *State) emit(e Effect) { s.effects = append(s.effects, e) }

// shortRequestSeconds is the cost that the pool is told of a request that needs no estimate. It sets the timeout.
const shortRequestSeconds = 1

// ask sends a short request to the foreground worker.
func ask[R wire.Message](s *State, request wire.Request[R], done func(R, wire.Problem)) {
	pool.Submit(&s.pool, foregroundWorker, request, shortRequestSeconds, done)
}

// poolOf returns a worker's pool, and its number there.
func (s *State) poolOf(worker int) (*pool.Pool, int) {
	if worker == lfunctionWorker {
		return &s.LFunction.pool, 0
	}
	return &s.pool, worker
}

// parseIndex reads the value of a button as an index in a list of that length.
func parseIndex(text string, length int) (i int, ok bool) {
	i, err := strconv.Atoi(text)
	return i, err == nil && 0 <= i && i < length
}

// Phase returns the value of data-state, which scripts rely on: idle, running, paused, done or error.
func (s *State) Phase() string {
	switch {
	case s.reader.pending:
		return "running"
	case s.Problem.Message != "":
		return "error"
	case s.Run != nil && s.Run.Active:
		return "running"
	case s.Run == nil || s.Offer != nil || s.CurveInfo.Genus == 0:
		return "idle"
	case s.Run.Fault != "":
		return "error"
	case !s.Run.Done():
		return "paused"
	case s.Batching(), s.isSampling(), s.listIsPending(), s.LFunction.Pending && s.Form.Tab == LFunctionTab:
		return "running"
	}
	return "done"
}

// OptionsOpen reports whether the fields under "More options" are on show. They are if one of them is at fault.
func (s *State) OptionsOpen() bool {
	return s.optionsOpened || slices.Contains([]string{"from", "method", "workers"}, s.Problem.Field)
}

// Stale reports whether the results on show are of another job than the form's.
func (s *State) Stale() bool {
	if s.Run == nil {
		return false
	}
	otherOffered := s.Offer != nil && s.Offer.run != s.Run
	otherCurve := s.Run.CurveInfo.Equation != s.CurveInfo.Equation && !s.reader.pending
	return s.Problem.Message != "" || otherOffered || otherCurve
}
