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
type table struct {
	heads   []uint32 // the last baby of each chain, or 0
	entries []entry  // by j
	shift   int
}

type entry struct{ check, next uint32 }

// A match says that a giant and a baby have the same key. Baby 0 is the identity.
type match struct{ giant, baby int64 }

// reset leaves most heads empty, so that the test of one is well predicted.
func (t *table) reset(babies int64) {
	size := min(bits.Len64(uint64(babies))+3, max(bits.Len64(uint64(babies)), 18))
	t.shift = 64 - size
	t.heads = slices.Grow(t.heads[:0], 1<<size)[:1<<size]
	clear(t.heads)
	t.entries = append(slices.Grow(t.entries[:0], int(babies)+1), entry{})
}

func (t *table) hash(key float64) (head *uint32, check uint32) {
	h := math.Float64bits(key) * 0x9e3779b97f4a7c15
	return &t.heads[h>>(t.shift&63)], uint32(h >> 10)
}

// insert adds the next babies, up to the first that is the identity, and reports whether there was none.
func (t *table) insert(keys []float64) bool {
	for _, key := range keys {
		if key == jacobian.ZeroKey {
			return false
		}
		head, check := t.hash(key)
		t.entries = append(t.entries, entry{check: check, next: *head})
		*head = uint32(len(t.entries) - 1)
	}
	return true
}

// appendMatches looks up the giants from number first on, until it has at least limit matches.
func (t *table) appendMatches(matches []match, first int64, keys []float64, limit int) []match {
	for i, key := range keys {
		head, check := t.hash(key)
		if *head == 0 && key != jacobian.ZeroKey {
			continue
		}
		if key == jacobian.ZeroKey {
			matches = append(matches, match{giant: first + int64(i), baby: 0})
		}
		for j := *head; j != 0; j = t.entries[j].next {
			if t.entries[j].check == check {
				matches = append(matches, match{giant: first + int64(i), baby: int64(j)})
			}
		}
		if len(matches) >= limit {
			break
		}
	}
	return matches
}
