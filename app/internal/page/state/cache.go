package state

import (
	"cmp"
	"slices"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
)

const (
	// residentBudget is the bytes of rows kept in memory once they are safe in storage: enough
	// for 1.6 million primes in genus 1. The collector needs as much again.
	residentBudget = 8 << 20
	// residentLimit is where a run stops when nothing can be stored. WASM has 4 GB at most.
	residentLimit = 1 << 30
)

// A blockSet holds every block that is known for one curve and method, whatever its range. After runs with different
// bounds, its blocks may overlap.
type blockSet struct {
	name    string // from blockSetName
	blocks  []*cachedBlock
	storing bool        // new blocks go to storage
	forest  *keptForest // nil unless one is unfinished
}

// A cachedBlock is a block whose rows are in memory, in storage, or in both. Its summary is always in memory.
type cachedBlock struct {
	block.Block
	set             *blockSet
	stored          bool
	saving, loading bool // a request to storage is under way
}

// toWire returns the block for a request. Its rows must be in memory.
func (b *cachedBlock) toWire() wire.Block { return wire.Block{Summary: b.Encode(), Data: b.Data} }

// The cache accounts for the rows that are in memory.
type cache struct {
	latest   *blockSet      // the last set that was loaded for the form
	resident []*cachedBlock // the blocks whose rows are in memory, oldest first
	bytes    int            // of those rows
	budget   int            // past this many bytes, stored rows are evicted
	limit    int            // past this many bytes, the run stops
}

func (c *cache) add(b *cachedBlock) {
	c.resident = append(c.resident, b)
	c.bytes += len(b.Data)
}

// sorted returns the blocks in order of their starts. Of two with the same start, the longer comes first.
func (set *blockSet) sorted() []*cachedBlock {
	slices.SortFunc(set.blocks, func(a, b *cachedBlock) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(b.To, a.To))
	})
	return set.blocks
}

// setsInUse returns the run's set, and the last that the form named.
func (s *State) setsInUse() (sets []*blockSet) {
	if s.Run != nil {
		sets = append(sets, s.Run.set)
	}
	if latest := s.cache.latest; latest != nil && !slices.Contains(sets, latest) {
		sets = append(sets, latest)
	}
	return sets
}

// openBlockSet calls done with the set of that name: at once if it is in use, or else when its summaries have loaded.
func (s *State) openBlockSet(name string, done func(*blockSet)) {
	for _, set := range s.setsInUse() {
		if set.name == name {
			done(set)
			return
		}
	}
	set := &blockSet{name: name}
	s.store(Store{Op: LoadForest, Name: name}, func(e Fetched) {
		s.readForest(set, e.Items)
		s.store(Store{Op: LoadSummaries, Name: name}, func(e Fetched) {
			set.readSummaries(e.Items)
			s.cache.latest = set
			done(set)
		})
	})
}

// readSummaries leaves out a damaged block, which is then computed again.
func (set *blockSet) readSummaries(summaries [][]byte) {
	for _, summary := range summaries {
		if b, err := block.Decode(summary, nil); err == nil {
			set.blocks = append(set.blocks, &cachedBlock{Block: b, set: set, stored: true})
		}
	}
}

// addBlock puts a new block, with its rows, in a set.
func (s *State) addBlock(set *blockSet, b block.Block) *cachedBlock {
	cached := &cachedBlock{Block: b, set: set}
	set.blocks = append(set.blocks, cached)
	s.cache.add(cached)
	s.save(cached)
	return cached
}

// startStoring saves the blocks of a set, and those that are added to it later.
func (s *State) startStoring(set *blockSet) {
	set.storing = true
	for _, b := range set.blocks {
		s.save(b)
	}
}

func (s *State) save(b *cachedBlock) {
	if !b.set.storing || b.stored || b.saving || s.Storage.Failure != "" {
		return
	}
	b.saving = true
	request := Store{
		Op:      SaveBlock,
		Name:    b.set.name,
		From:    b.From,
		To:      b.To,
		Rows:    b.Rows,
		Summary: b.Encode(),
		Data:    b.Data,
	}
	s.store(request, func(e Fetched) {
		// If the set has been deleted since the request, forgetStored has cleared b.saving.
		b.stored = b.saving && e.Failure == ""
		b.saving = false
	})
}

// loadRows reports whether a block's rows are in memory. If they are not, it asks storage for them, and the caller
// should try again at a later event.
func (s *State) loadRows(b *cachedBlock) bool {
	if b.Data != nil || b.Rows == 0 {
		return true
	}
	if b.loading {
		return false
	}
	b.loading = true
	s.store(Store{Op: LoadRows, Name: b.set.name, From: b.From, To: b.To}, func(e Fetched) {
		b.loading = false
		if len(e.Items) != 1 || !b.Matches(e.Items[0]) {
			s.recomputeLost(b)
			return
		}
		b.Data = e.Items[0]
		s.cache.add(b)
	})
	return false
}

// recomputeLost deals with a block that is damaged, or that another tab or the browser has deleted. One loss casts
// doubt on the rest, so all the set's rows that are not in memory are computed again.
func (s *State) recomputeLost(b *cachedBlock) {
	set := b.set
	if s.Download != nil && slices.Contains(s.Download.blocks, b) {
		s.failDownload("some stored results were lost; try again once they have been computed afresh")
	}
	if !slices.Contains(set.blocks, b) {
		return // an earlier loss has dealt with it
	}
	s.store(Store{Op: DeleteBlock, Name: set.name, From: b.From, To: b.To}, func(Fetched) {})
	wanted := s.Run != nil && s.Run.set == set && (s.Run.Active || s.Run.Done())
	s.Notice = cmp.Or(s.Notice, "Some stored results were missing or damaged, so they are computed again.")
	s.forgetStored(set)
	if wanted {
		s.resume()
	}
}

// forgetStored leaves in a set only the blocks whose rows are in memory, and pauses its run.
func (s *State) forgetStored(set *blockSet) {
	for _, b := range set.blocks {
		b.stored = false
		b.saving = false
	}
	set.blocks = slices.DeleteFunc(set.blocks, func(b *cachedBlock) bool { return b.Data == nil && b.Rows > 0 })
	if r := s.Run; r != nil && r.set == set {
		s.pause()
		r.collectBlocks()
	}
}

// evict forgets the sets that are out of use. While memory is over budget, it also frees the oldest rows that are
// stored and not on screen.
func (s *State) evict() {
	c := &s.cache
	inUse := s.setsInUse()
	shown := s.shownBlocks()
	c.resident = slices.DeleteFunc(c.resident, func(b *cachedBlock) bool {
		if !slices.Contains(inUse, b.set) {
			c.bytes -= len(b.Data) // b.Data stays, since a download may still need it
			return true
		}
		if c.bytes <= c.budget || !b.stored || slices.Contains(shown, b) {
			return false
		}
		c.bytes -= len(b.Data)
		b.Data = nil
		return true
	})
}
