package order

import (
	"math"
	"math/bits"
	"slices"

	"lseries/engine/internal/jacobian"
)

// maxBabies bounds a table to 64 MB. Past it a search takes more giant steps.
const maxBabies = 1 << 22

// A table holds the keys of the babies j = 1, 2, ..., in chains.
//
// Nearly every giant matches no baby. A filter tells most of those at one read, from a sixth of the
// memory of the chains: each baby sets two bits in one word of it.
type table struct {
	filter  []uint64
	heads   []uint32 // the last baby of each chain, or 0
	entries []entry  // by j
	shift   int      // takes a hash to its head
	passed  [keysAtOnce]uint16
}

// keysAtOnce is how many giants go through the filter together.
const keysAtOnce = 512

// headsPerWord makes the filter 16 to 32 bits for each baby.
const headsPerWord = 4

type entry struct{ check, next uint32 }

// A match says that a giant and a baby have the same key. Baby 0 is the identity.
type match struct{ giant, baby int64 }

func (t *table) reset(babies int64) {
	size := max(bits.Len64(uint64(babies)), 6)
	t.shift = 64 - size
	t.heads = slices.Grow(t.heads[:0], 1<<size)[:1<<size]
	clear(t.heads)
	t.filter = slices.Grow(t.filter[:0], len(t.heads)/headsPerWord)[:len(t.heads)/headsPerWord]
	clear(t.filter)
	t.entries = append(slices.Grow(t.entries[:0], int(babies)+1), entry{})
	// The identity passes the filter too.
	h := hash(jacobian.ZeroKey)
	t.filter[t.head(h)/headsPerWord] |= filterBits(h)
}

func hash(key float64) uint64 { return math.Float64bits(key) * 0x9e3779b97f4a7c15 }

// These take different bits of a hash.
func (t *table) head(h uint64) uint64 { return h >> (t.shift & 63) }
func filterBits(h uint64) uint64      { return 1<<(h>>34&63) | 1<<(h>>28&63) }
func check(h uint64) uint32           { return uint32(h >> 10) }

// insert adds the next babies, up to the first that is the identity, and reports whether there was none.
func (t *table) insert(keys []float64) bool {
	n := slices.Index(keys, jacobian.ZeroKey)
	if n >= 0 {
		keys = keys[:n]
	}
	first := len(t.entries)
	t.entries = t.entries[:first+len(keys)]
	t.link(keys, first)
	return n < 0
}

//wasm:kernel
//go:noinline
func (t *table) link(keys []float64, first int) {
	heads, filter, entries := t.heads, t.filter, t.entries[first:][:len(keys)]
	for i, key := range keys {
		h := hash(key)
		head := t.head(h)
		filter[head/headsPerWord] |= filterBits(h)
		entries[i] = entry{check: check(h), next: heads[head]}
		heads[head] = uint32(first + i)
	}
}

// sift lists the indices of the keys that pass the filter, and returns their number. It does not branch
// on them, so that many reads of the filter are under way at once.
//
//wasm:kernel
//go:noinline
func (t *table) sift(keys []float64) (n int) {
	filter := t.filter
	for i, key := range keys {
		h := hash(key)
		missing := filterBits(h) &^ filter[t.head(h)/headsPerWord]
		t.passed[n&(keysAtOnce-1)] = uint16(i)
		n += int((missing|-missing)>>63 ^ 1)
	}
	return n
}

// appendMatches looks up the giants from number first on, until it has at least limit matches.
func (t *table) appendMatches(matches []match, first int64, keys []float64, limit int) []match {
	for part := range slices.Chunk(keys, keysAtOnce) {
		for _, i := range t.passed[:t.sift(part)] {
			giant := first + int64(i)
			if part[i] == jacobian.ZeroKey {
				matches = append(matches, match{giant: giant, baby: 0})
			}
			h := hash(part[i])
			for j := t.heads[t.head(h)]; j != 0; j = t.entries[j].next {
				if t.entries[j].check == check(h) {
					matches = append(matches, match{giant: giant, baby: int64(j)})
				}
			}
			if len(matches) >= limit {
				return matches
			}
		}
		first += keysAtOnce
	}
	return matches
}
