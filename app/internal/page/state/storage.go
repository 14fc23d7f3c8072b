package state

import (
	"cmp"
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/link"
	"lseries/app/internal/page/wire"
)

// Storage is what the page knows of the browser's storage.
type Storage struct {
	Failure  string // "", "full" or "unavailable"
	Results  []Stored
	Listings int  // how often Results has been fetched
	Refused  bool // the user asked for persistent storage, and the browser did not grant it

	lastID    int
	callbacks map[int]func(Fetched) // of the requests under way, by ID
}

// Stored describes the stored blocks of one curve and method.
type Stored struct {
	Name        string
	From, To    uint64 // the least range that holds the blocks
	Rows, Bytes int
}

// blockSetName returns the name under which a set is stored, so its form is released. Each method has its own set,
// since whoever forces a method wants to see it run.
func blockSetName(equation, method string) string { return method + ":" + equation }

// degreeOneMark follows the method in the name of a set that has only the primes of degree 1.
const degreeOneMark = ", degree 1"

func storedMethod(job wire.Job) string {
	if job.DegreeOne {
		return job.Method + degreeOneMark
	}
	return job.Method
}

// Job returns the curve and the method of stored results. The method may end in degreeOneMark.
func (r Stored) Job() (equation, method string) {
	method, equation, _ = strings.Cut(r.Name, ":")
	return equation, method
}

// store sends a request to storage, and calls done with the answer, even if that is a failure.
func (s *State) store(request Store, done func(Fetched)) {
	s.Storage.lastID++
	request.ID = s.Storage.lastID
	s.Storage.callbacks[request.ID] = done
	s.emit(request)
}

func (e Fetched) apply(s *State) {
	if done := s.Storage.callbacks[e.ID]; done != nil {
		delete(s.Storage.callbacks, e.ID)
		s.Storage.Failure = cmp.Or(e.Failure, s.Storage.Failure)
		done(e)
	}
}

func (s *State) listStored() {
	s.store(Store{Op: ListSets}, func(e Fetched) {
		s.Storage.Results = e.Results
		s.Storage.Listings = s.Storage.Listings + 1
	})
}

func (s *State) openStored(index string) {
	i, ok := parseIndex(index, len(s.Storage.Results))
	if !ok {
		return
	}
	stored := s.Storage.Results[i]
	l := link.Link{To: bound.Format(stored.To)}
	l.Curve, l.Method = stored.Job()
	if method, ok := strings.CutSuffix(l.Method, degreeOneMark); ok {
		l.Method, l.Degree = method, "1"
	}
	if stored.From > 0 {
		l.From = bound.Format(stored.From)
	}
	s.submitLink(l)
}

// deleteStored takes an index in Storage.Results, or "all".
func (s *State) deleteStored(which string) {
	request := Store{Op: DeleteAll}
	if which != "all" {
		i, ok := parseIndex(which, len(s.Storage.Results))
		if !ok {
			return
		}
		request = Store{Op: DeleteSet, Name: s.Storage.Results[i].Name}
	}
	for _, set := range s.setsInUse() {
		if which == "all" || set.name == request.Name {
			set.storing = false
			s.forgetStored(set)
		}
	}
	s.store(request, func(e Fetched) {
		// There may be room again.
		s.Storage.Failure = e.Failure
		for _, set := range s.setsInUse() {
			if set.storing {
				s.startStoring(set)
			}
		}
		s.listStored()
	})
}
