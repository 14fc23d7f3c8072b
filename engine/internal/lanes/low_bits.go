package lanes

import (
	"math"
	"math/bits"
)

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

// A Comparison holds what comparing every baby with every giant has found. Each lane has four counters in a word,
// one for each quarter of the babies' words.
type Comparison struct {
	hits        [Width]uint64 // minus the number of equal pairs
	baby, giant [Width]uint64 // where the pair is, counted back from the end
	babies      int           // the numbers of words
	giants      int
}

// Compare needs [Vectorised], and at most [FewPairs] pairs.
func (c *Comparison) Compare(babies, giants []LowBits) {
	c.babies, c.giants = len(babies), len(giants)
	compareVector(c, babies, giants)
}

// Pair returns the indices of the baby and the giant with equal low bits in a lane, if there is just one such pair.
// The last key of each kind may count several times.
func (c *Comparison) Pair(lane int) (baby, giant int, single bool) {
	shift := bits.TrailingZeros64(c.hits[lane]) & 48
	quarter := shift >> 4
	baby = KeysPerWord*(c.babies+int(c.baby[lane]>>(shift&63)&0xffff)-1<<16) + quarter
	rotation := KeysPerWord*c.giants + int(c.giant[lane]>>(shift&63)&0xffff) - 1<<16
	giant = rotation&^3 + (rotation+quarter)&3
	return baby, giant, c.hits[lane] == 0xffff<<(shift&63)
}
