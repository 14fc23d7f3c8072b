package elliptic

import (
	"math"
	"math/bits"
	"unsafe"
)

// A table is a hash table of the baby steps of one lane at a time. Each baby gets the next
// serial number, so entries of earlier lanes are told by their age and need no clearing.
type table struct {
	heads  [1 << 16]uint16 // by the low bits of a key: the serial of the last such baby
	mask   uint16
	serial int      // the last one given out
	before []uint16 // by baby: what its head held before
	found  []match
}

type match struct{ baby, giant int }

// resize leaves nearly all heads empty, so that the test of one is well predicted.
func (t *table) resize(babies int) {
	t.mask = uint16(min(64<<bits.Len(uint(babies)), len(t.heads)) - 1)
	t.before = resized(t.before, babies)
}

// matches returns every pair with equal keys. The list lasts until the next call.
func (t *table) matches(babies, giants []keys, lane int) []match {
	if t.serial+len(babies) > math.MaxUint16 {
		clear(t.heads[:])
		t.serial = 0
	}
	oldest := uint16(t.serial + 1)
	t.serial += len(babies)
	t.insert(babies, lane, oldest)
	t.found = t.found[:0]
	for k := t.nextHit(giants, 0, lane, oldest); k < len(giants); k = t.nextHit(giants, k+1, lane, oldest) {
		key := giants[k].Col[lane]
		for serial := t.heads[giants[k].low(lane)&t.mask]; serial >= oldest; serial = t.before[serial-oldest] {
			if j := int(serial - oldest); babies[j].Col[lane] == key {
				t.found = append(t.found, match{baby: j, giant: k})
			}
		}
	}
	return t.found
}

// low returns the low bits of a key, which are those of its residue.
func (k *keys) low(lane int) uint16 {
	return uint16(*(*uint64)(unsafe.Add(unsafe.Pointer(k), 8*lane)))
}

// The two loops are unrolled four times, since in WebAssembly an iteration costs more than a key.

//go:noinline
func (t *table) insert(babies []keys, lane int, serial uint16) {
	before := t.before[:len(babies)]
	mask := t.mask
	heads := &t.heads
	put := func(baby *keys, before *uint16) {
		head := &heads[baby.low(lane)&mask]
		*before, *head, serial = *head, serial, serial+1
	}
	for ; len(babies) >= 4 && len(before) >= 4; babies, before = babies[4:], before[4:] {
		put(&babies[0], &before[0])
		put(&babies[1], &before[1])
		put(&babies[2], &before[2])
		put(&babies[3], &before[3])
	}
	for j := range babies {
		put(&babies[j], &before[j])
	}
}

// nextHit returns the first giant from k on whose head is in use, or len(giants).
//
//go:noinline
func (t *table) nextHit(giants []keys, k, lane int, oldest uint16) int {
	mask := t.mask
	heads := &t.heads
	free := func(giant *keys) bool { return heads[giant.low(lane)&mask] < oldest }
	for ; k+4 <= len(giants); k += 4 {
		if g := (*[4]keys)(giants[k:]); !free(&g[0]) || !free(&g[1]) || !free(&g[2]) || !free(&g[3]) {
			break
		}
	}
	for ; uint(k) < uint(len(giants)) && free(&giants[k]); k++ {
	}
	return k
}
