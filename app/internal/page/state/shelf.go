package state

import (
	"cmp"
	"slices"

	"lseries/app/internal/page/block"
)

const (
	// residentBudget is the bytes of rows kept in memory once they are safe in storage: enough
	// for 1.6 million primes in genus 1. The collector needs as much again.
	residentBudget = 8 << 20
	// residentLimit is where a run stops when nothing can be stored. WASM has 4 GB at most.
	residentLimit = 1 << 30
)

// A shelf holds every block known for one curve and method, whatever the range. Blocks may
// overlap, after runs with different bounds.
type shelf struct {
	name   string
	pieces []*piece
	kept   bool // new blocks go to storage
}

// A piece is a block and where its rows are: in memory, in storage, or both.
type piece struct {
	block.Block
	shelf                   *shelf
	stored, saving, loading bool
}

// cache is the shelves in use, and the pieces that have their rows in memory, oldest first.
type cache struct {
	latest               *shelf
	resident             []*piece
	bytes, budget, limit int
	tickets              int
	waiting              map[int]func(Fetched)
}

// sorted puts the longer of two blocks with one start first.
func (sh *shelf) sorted() []*piece {
	slices.SortFunc(sh.pieces, func(a, b *piece) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(b.To, a.To))
	})
	return sh.pieces
}

// shelves returns those in use: the run's, and the last that the form named.
func (s *State) shelves() (list []*shelf) {
	if s.Run != nil {
		list = append(list, s.Run.shelf)
	}
	if sh := s.cache.latest; sh != nil && !slices.Contains(list, sh) {
		list = append(list, sh)
	}
	return list
}

func (s *State) openShelf(name string, then func(*shelf)) {
	for _, sh := range s.shelves() {
		if sh.name == name {
			then(sh)
			return
		}
	}
	s.store(Store{Op: "summaries", Name: name}, func(e Fetched) {
		sh := &shelf{name: name}
		for _, item := range e.Items {
			// A damaged block is left out, and so computed again.
			if summary, err := block.DecodeSummary(item); err == nil {
				sh.pieces = append(sh.pieces, &piece{Block: block.Block{Summary: summary}, shelf: sh, stored: true})
			}
		}
		s.cache.latest = sh
		then(sh)
	})
}

func (s *State) shelve(sh *shelf, b block.Block) *piece {
	p := &piece{Block: b, shelf: sh}
	sh.pieces = append(sh.pieces, p)
	s.admit(p)
	s.save(p)
	return p
}

func (s *State) admit(p *piece) {
	s.cache.resident = append(s.cache.resident, p)
	s.cache.bytes += len(p.Data)
}

func (s *State) keep(sh *shelf) {
	sh.kept = true
	for _, p := range sh.pieces {
		s.save(p)
	}
}

func (s *State) save(p *piece) {
	if !p.shelf.kept || p.stored || p.saving || s.Storage.Failure != "" {
		return
	}
	p.saving = true
	request := Store{Op: "save", Name: p.shelf.name, From: p.From, To: p.To, Rows: p.Rows, Summary: p.Encode(), Data: p.Data}
	s.store(request, func(e Fetched) {
		// A deletion since the request has cleared saving.
		p.stored, p.saving = p.saving && e.Failure == "", false
	})
}

// ready reports whether the rows of p are in memory, and sends for them if they are not.
func (s *State) ready(p *piece) bool {
	if p.Data != nil || p.Rows == 0 {
		return true
	}
	if !p.loading {
		p.loading = true
		s.store(Store{Op: "rows", Name: p.shelf.name, From: p.From, To: p.To}, func(e Fetched) {
			if p.loading = false; len(e.Items) == 1 && p.Matches(e.Items[0]) {
				p.Data = e.Items[0]
				s.admit(p)
			} else {
				s.lose(p)
			}
		})
	}
	return false
}

// lose computes again what storage no longer has: another tab or the browser has deleted it, or
// it is damaged. One loss casts doubt on all the rows that are not in memory.
func (s *State) lose(p *piece) {
	sh := p.shelf
	if s.Export != nil && slices.Contains(s.Export.pieces, p) {
		s.failExport("some stored results were lost; try again once they have been computed afresh")
	}
	if !slices.Contains(sh.pieces, p) {
		return
	}
	s.store(Store{Op: "drop", Name: sh.name, From: p.From, To: p.To}, func(Fetched) {})
	wanted := s.Run != nil && s.Run.shelf == sh && (s.Run.Active || s.Run.Done())
	s.Notice = cmp.Or(s.Notice, "Some stored results were missing or damaged, so they are computed again.")
	if s.unstore(sh); wanted {
		s.resume()
	}
}

// unstore leaves on a shelf only what is in memory, and pauses its run.
func (s *State) unstore(sh *shelf) {
	sh.pieces = slices.DeleteFunc(sh.pieces, func(p *piece) bool {
		p.stored, p.saving = false, false
		return p.Data == nil && p.Rows > 0
	})
	if r := s.Run; r != nil && r.shelf == sh {
		s.pause()
		r.layOut()
	}
}

// evict forgets the shelves that are out of use, and then old rows that storage holds.
func (s *State) evict() {
	c := &s.cache
	inUse, shown := s.shelves(), s.shownPieces()
	c.resident = slices.DeleteFunc(c.resident, func(p *piece) bool {
		if !slices.Contains(inUse, p.shelf) {
			c.bytes -= len(p.Data) // a download may still hold the piece
			return true
		}
		if c.bytes <= c.budget || !p.stored || slices.Contains(shown, p) {
			return false
		}
		c.bytes -= len(p.Data)
		p.Data = nil
		return true
	})
}
