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
	found  [maxMatches]match
}

type match struct{ baby, giant int }

// maxMatches is more than a point of large order gives. A point with more decides nothing.
const maxMatches = 8

// resize leaves nearly all heads empty, so that few giants need a second look.
func (t *table) resize(babies int) {
	t.mask = uint16(min(64<<bits.Len(uint(babies)), len(t.heads)) - 1)
	t.before = resized(t.before, babies)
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
	for start := 0; start < len(giants); start += 64 {
		for hits := t.findHits(giants[start:min(start+64, len(giants))], lane, oldest); hits != 0; hits &= hits - 1 {
			k := start + bits.TrailingZeros64(hits)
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
				t.found[n] = match{baby: j, giant: k}
				n++
			}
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
	j := 0
	// Some processors start no load until they know where the earlier stores go. So four keys are read first.
	for ; j+4 <= len(before); j += 4 {
		at := unsafe.Add(first, j*keysBytes)
		a, b, c, d := lowBits(at, 0)&mask, lowBits(at, 1)&mask, lowBits(at, 2)&mask, lowBits(at, 3)&mask
		old := (*[4]uint16)(unsafe.Pointer(&before[j]))
		old[0] = t.swap(a, serial)
		old[1] = t.swap(b, serial+1)
		old[2] = t.swap(c, serial+2)
		old[3] = t.swap(d, serial+3)
		serial += 4
	}
	for ; j < len(before); j++ {
		before[j] = t.swap(lowBits(first, j)&mask, serial)
		serial++
	}
}

// swap puts a serial number in a head, and returns what was there.
func (t *table) swap(head, serial uint16) uint16 {
	old := t.heads[head]
	t.heads[head] = serial
	return old
}

// findHits returns a bit for each of up to 64 giants, which is set if its head is in use.
// It does not branch on them, since each hit would be mispredicted.
func (t *table) findHits(giants []keys, lane int, oldest uint16) (hits uint64) {
	first := unsafe.Pointer(&giants[0].Col[lane])
	mask, youngestStale := t.mask, uint64(oldest)-1
	for k := len(giants) - 1; k >= 0; k-- {
		age := youngestStale - uint64(t.heads[lowBits(first, k)&mask])
		hits = 2*hits + age>>63
	}
	return hits
}
