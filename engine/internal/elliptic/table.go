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
	hits   []uint32 // the giants whose heads are in use
	found  [maxMatches]match
}

type match struct{ baby, giant int }

// maxMatches is more than a point of large order gives. A point with more decides nothing.
const maxMatches = 8

// resize leaves nearly all heads empty, so that few giants need a second look.
func (t *table) resize(babies, giants int) {
	t.mask = uint16(min(64<<bits.Len(uint(babies)), len(t.heads)) - 1)
	t.before = resized(t.before, babies)
	t.hits = resized(t.hits, giants)
}

// matches returns every pair with equal keys, or none if they are too many. The list lasts until the next call.
func (t *table) matches(babies, giants []keys, lane int) []match {
	if t.serial+len(babies) > math.MaxUint16 {
		clear(t.heads[:])
		t.serial = 0
	}
	n := t.match(babies, giants, lane)
	t.serial += len(babies)
	return t.found[:n]
}

// match fills found, and returns how much of it.
//
//wasm:kernel
//go:noinline
func (t *table) match(babies, giants []keys, lane int) (n int) {
	oldest := uint16(t.serial + 1)
	t.insert(babies, lane, oldest)
	for _, k := range t.hits[:t.findHits(giants, lane, oldest)] {
		key := giants[k].Col[lane]
		serial := t.heads[uint16(math.Float64bits(key))&t.mask]
		for ; serial >= oldest; serial = t.before[serial-oldest] {
			j := int(serial - oldest)
			if babies[j].Col[lane] != key {
				continue
			}
			if n == maxMatches {
				return 0
			}
			t.found[n] = match{baby: j, giant: int(k)}
			n++
		}
	}
	return n
}

// The two loops that follow are a quarter of the whole search. They walk by pointers, to check no bounds.

const keysBytes = int(unsafe.Sizeof(keys{}))

// lowBits returns those of the key of term i, which are those of its residue. first is the key of term 0.
func lowBits(first unsafe.Pointer, i int) uint16 {
	return uint16(*(*uint64)(unsafe.Add(first, i*keysBytes)))
}

func (t *table) insert(babies []keys, lane int, serial uint16) {
	first := unsafe.Pointer(&babies[0].Col[lane])
	before, mask := t.before[:len(babies)], t.mask
	for j := range before {
		head := &t.heads[lowBits(first, j)&mask]
		before[j] = *head
		*head = serial + uint16(j)
	}
}

// findHits fills hits, and returns how much of it. It writes every giant there, and steps past only those to be kept.
// A branch would be mispredicted at each of them.
func (t *table) findHits(giants []keys, lane int, oldest uint16) (n int) {
	first := unsafe.Pointer(&giants[0].Col[lane])
	hits, mask := unsafe.Pointer(&t.hits[:len(giants)][0]), t.mask
	for k := range len(giants) {
		*(*uint32)(unsafe.Add(hits, 4*n)) = uint32(k)
		age := uint64(oldest) - 1 - uint64(t.heads[lowBits(first, k)&mask])
		n += int(age >> 63)
	}
	return n
}
