// Package match finds the giant steps that equal baby steps, for a search that has one group in each lane.
// The steps are columns of keys, and the babies of one lane at a time go into a hash table. A short search
// first compares all pairs in all lanes, which settles the usual lane with just one.
package match

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"lseries/engine/internal/lanes"
)

// A Pair is the indices of a baby and of a giant with equal keys.
type Pair struct{ Baby, Giant int32 }

// maxPairs is more than an element of large order gives in one lane. An element with more decides nothing.
const maxPairs = 8

// A Table holds the buffers that matching reuses. The zero value is ready.
//
// Each baby gets the next serial number, so entries of earlier lanes are told by their age and need no clearing.
type Table struct {
	heads  [1 << 16]uint16 // by the low bits of a key: the serial of the last such baby
	mask   uint16
	serial int      // the last one given out
	before []uint16 // by baby: what its head held before

	// One lane's keys lie far apart. Their low bits are packed first, so that fewer cache lines are read.
	babyBits, giantBits []lanes.LowBits

	comparison lanes.Comparison

	pairs [lanes.Width][maxPairs]Pair
	found [lanes.Width]int
}

// Match compares the keys in the first n lanes. There may be up to 2^15 babies.
func (t *Table) Match(babies, giants []lanes.Col, n int) {
	// Nearly all heads stay empty, so that few giants need a second look.
	t.mask = uint16(min(headsPerBaby<<bits.Len(uint(len(babies))), len(t.heads)) - 1)
	t.babyBits = pack(t.babyBits, babies)
	t.giantBits = pack(t.giantBits, giants)
	count := lanes.KeysPerWord * len(t.babyBits)
	t.before = slices.Grow(t.before[:0], count)[:count]
	few := lanes.Vectorised() && len(babies)*len(giants) <= lanes.FewPairs
	if few {
		t.comparison.Compare(t.babyBits, t.giantBits)
	}
	for lane := range n {
		if few && t.takeSinglePair(babies, giants, lane) {
			continue
		}
		if t.serial+count > math.MaxUint16 {
			clear(t.heads[:])
			t.serial = 0
		}
		t.found[lane] = t.matchLane(babies, giants, lane)
		t.serial += count
	}
}

// takeSinglePair reports whether the comparison has settled a lane.
//
//wasm:kernel
//go:noinline
func (t *Table) takeSinglePair(babies, giants []lanes.Col, lane int) bool {
	j, k, single := t.comparison.Pair(lane)
	if !single || babies[j][lane] != giants[k][lane] {
		return false
	}
	t.pairs[lane][0] = Pair{Baby: int32(j), Giant: int32(k)}
	t.found[lane] = 1
	return true
}

// headsPerBaby trades false hits for cache misses. BenchmarkSolve in package elliptic renews it.
const headsPerBaby = 32

// Pairs returns every pair of a lane, or none if they are too many.
func (t *Table) Pairs(lane int) []Pair { return t.pairs[lane][:t.found[lane]] }

func pack(packed []lanes.LowBits, keys []lanes.Col) []lanes.LowBits {
	words := (len(keys) + lanes.KeysPerWord - 1) / lanes.KeysPerWord
	packed = slices.Grow(packed[:0], words)[:words]
	lanes.PackLowBits(packed, keys)
	return packed
}

// matchLane fills the lane's pairs, and returns their number.
//
//wasm:kernel
//go:noinline
func (t *Table) matchLane(babies, giants []lanes.Col, lane int) (n int) {
	const wordsAtOnce = 64 / lanes.KeysPerWord
	lane &= lanes.Width - 1
	oldest := uint16(t.serial + 1)
	t.insert(lane, oldest)
	for start := 0; start < len(t.giantBits); start += wordsAtOnce {
		words := t.giantBits[start:min(start+wordsAtOnce, len(t.giantBits))]
		for hits := t.findHits(words, lane, oldest); hits != 0; hits &= hits - 1 {
			k := start*lanes.KeysPerWord + bits.TrailingZeros64(hits)
			low := lowBits(t.giantBits, k, lane)
			for serial := t.heads[low&t.mask]; serial >= oldest; serial = t.before[serial-oldest] {
				j := int(serial - oldest)
				if lowBits(t.babyBits, j, lane) != low || j >= len(babies) || k >= len(giants) ||
					babies[j][lane] != giants[k][lane] {
					continue
				}
				if n == maxPairs {
					return 0
				}
				t.pairs[lane][n] = Pair{Baby: int32(j), Giant: int32(k)}
				n++
			}
		}
	}
	return n
}

// lowBits returns those of key i.
func lowBits(packed []lanes.LowBits, i, lane int) uint16 {
	return uint16(packed[i>>2].Words[lane] >> (i * 16 & 63))
}

// The two loops that follow are a quarter of a search. They walk by pointers, to check no bounds.

const wordsApart = int(unsafe.Sizeof(lanes.LowBits{}))

// everyQuarter repeats a number in each quarter of a word.
const everyQuarter = 0x0001_0001_0001_0001

func (t *Table) insert(lane int, serial uint16) {
	first := unsafe.Pointer(&t.babyBits[0].Words[lane])
	before := unsafe.Pointer(&t.before[0])
	mask := uint64(t.mask) * everyQuarter
	for i := range len(t.babyBits) {
		word := *(*uint64)(unsafe.Add(first, i*wordsApart)) & mask
		old := (*[4]uint16)(unsafe.Add(before, 8*i))
		old[0] = t.swap(uint16(word), serial)
		old[1] = t.swap(uint16(word>>16), serial+1)
		old[2] = t.swap(uint16(word>>32), serial+2)
		old[3] = t.swap(uint16(word>>48), serial+3)
		serial += 4
	}
}

// swap puts a serial number in a head, and returns what was there.
func (t *Table) swap(head, serial uint16) uint16 {
	old := t.heads[head]
	t.heads[head] = serial
	return old
}

// findHits returns a bit for each of up to 64 giants, which is set if its head is in use.
// It does not branch on them, since each hit would be mispredicted.
func (t *Table) findHits(giants []lanes.LowBits, lane int, oldest uint16) (hits uint64) {
	first := unsafe.Pointer(&giants[0].Words[lane])
	mask := uint64(t.mask) * everyQuarter
	youngestStale := uint64(oldest) - 1
	for i := len(giants) - 1; i >= 0; i-- {
		word := *(*uint64)(unsafe.Add(first, i*wordsApart)) & mask
		// A difference is negative if the head is in use.
		a := (youngestStale - uint64(t.heads[uint16(word)])) >> 63
		b := (youngestStale - uint64(t.heads[uint16(word>>16)])) >> 63
		c := (youngestStale - uint64(t.heads[uint16(word>>32)])) >> 63
		d := (youngestStale - uint64(t.heads[uint16(word>>48)])) >> 63
		hits = hits<<4 + (a + 2*b + 4*(c+2*d))
	}
	return hits
}
