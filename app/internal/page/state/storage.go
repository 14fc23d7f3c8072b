package state

import (
	"cmp"
	"strconv"
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/link"
)

// Storage is what the user is shown of the browser's storage.
type Storage struct {
	Failure  string // "", "full" or "unavailable"
	Results  []Stored
	Listings int  // how often Results has been fetched
	Refused  bool // the user asked for persistent storage, and the browser did not grant it
}

// Stored describes a shelf in storage.
type Stored struct {
	Name        string
	From, To    uint64 // the least range that holds its blocks
	Rows, Bytes int
}

// A forced method has a shelf of its own: whoever forces one wants to see it run.
func shelfName(equation, method string) string { return method + ":" + equation }

// Job returns the curve and the method of a stored shelf.
func (r Stored) Job() (equation, method string) {
	method, equation, _ = strings.Cut(r.Name, ":")
	return equation, method
}

func (s *State) store(request Store, done func(Fetched)) {
	s.cache.tickets++
	request.Ticket = s.cache.tickets
	s.cache.waiting[request.Ticket] = done
	s.emit(request)
}

func (e Fetched) apply(s *State) {
	if done := s.cache.waiting[e.Ticket]; done != nil {
		delete(s.cache.waiting, e.Ticket)
		s.Storage.Failure = cmp.Or(e.Failure, s.Storage.Failure)
		done(e)
	}
}

func (s *State) listStored() {
	s.store(Store{Op: "list"}, func(e Fetched) { s.Storage.Results, s.Storage.Listings = e.Results, s.Storage.Listings+1 })
}

func (s *State) openStored(index string) {
	if i, err := strconv.Atoi(index); err == nil && i >= 0 && i < len(s.Storage.Results) {
		r := s.Storage.Results[i]
		l := link.Link{To: bound.Format(r.To)}
		if l.Curve, l.Method = r.Job(); r.From > 0 {
			l.From = bound.Format(r.From)
		}
		s.fill(l)
	}
}

// deleteStored takes an index in Storage.Results, or "all".
func (s *State) deleteStored(which string) {
	request := Store{Op: "clear"}
	if which != "all" {
		i, err := strconv.Atoi(which)
		if err != nil || i < 0 || i >= len(s.Storage.Results) {
			return
		}
		request = Store{Op: "delete", Name: s.Storage.Results[i].Name}
	}
	for _, sh := range s.shelves() {
		if which == "all" || sh.name == request.Name {
			sh.kept = false
			s.unstore(sh)
		}
	}
	s.store(request, func(e Fetched) {
		// There may be room again.
		s.Storage.Failure = e.Failure
		for _, sh := range s.shelves() {
			if sh.kept {
				s.keep(sh)
			}
		}
		s.listStored()
	})
}
