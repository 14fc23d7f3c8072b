package lanes

import "math"

// KeysPerWord is the number of keys whose low 16 bits fill a word.
const KeysPerWord = 4

// LowBits holds the low bits of four columns of keys, the first lowest in each word.
type LowBits struct {
	Words [Width]uint64
	_     [8]uint64 // without this, the words of one lane would fall in a quarter of the cache's sets
}

// PackLowBits packs the keys. If their number is no multiple of four, the last is repeated.
func PackLowBits(packed []LowBits, keys []Col) {
	whole := 0
	if Vectorised() {
		whole = len(keys) / KeysPerWord
		packVector(packed[:whole], keys)
	}
	for i := whole; i < len(packed); i++ {
		key := func(k int) *Col { return &keys[min(KeysPerWord*i+k, len(keys)-1)] }
		packFour(&packed[i], key(0), key(1), key(2), key(3))
	}
}

//wasm:kernel
//go:noinline
func packFour(packed *LowBits, a, b, c, d *Col) {
	const low = 1<<16 - 1
	for lane := range Width {
		packed.Words[lane] = math.Float64bits(a[lane])&low | math.Float64bits(b[lane])&low<<16 |
			math.Float64bits(c[lane])&low<<32 | math.Float64bits(d[lane])<<48
	}
}
