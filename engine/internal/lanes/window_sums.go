package lanes

import "unsafe"

// A WindowSum is E + O and E - O, where E and O are sums of windows into one table of 32-bit words.
// A caller may pack two numbers of 16 bits into each word.
type WindowSum struct {
	// Even and Odd say where the windows of E and of O start, in bytes.
	Even, Odd [4]int32
	// Four says that the fourth window of each is used.
	Four bool
	// Plus is added to each word of E + O, and Minus to each word of E - O.
	Plus, Minus uint32
}

// WindowPadding is how many bytes may be read past the end of a window.
const WindowPadding = 32

// WindowRun is the most bytes of the windows that are added at a time.
const WindowRun = 2048

// WindowValues holds a run of E + O and one of E - O.
type WindowValues [2][WindowRun / 8]uint64

// Run adds length bytes of each window, from the given byte on. Each window must lie in the table,
// with its padding.
func (s *WindowSum) Run(out *WindowValues, table []byte, from, length int) {
	if Vectorised() {
		s.runVector(out, unsafe.Pointer(&table[from]), length)
	} else {
		s.runScalar(out, table[from:], length)
	}
}

func (s *WindowSum) runScalar(out *WindowValues, table []byte, length int) {
	windows := 3
	if s.Four {
		windows = 4
	}
	word := func(at int) uint32 {
		return uint32(table[at]) | uint32(table[at+1])<<8 | uint32(table[at+2])<<16 | uint32(table[at+3])<<24
	}
	clear(out[0][:(length+7)/8])
	clear(out[1][:(length+7)/8])
	for at := 0; at < length; at += 4 {
		var even, odd uint32
		for i := range windows {
			even += word(int(s.Even[i]) + at)
			odd += word(int(s.Odd[i]) + at)
		}
		out[0][at/8] |= uint64(even+odd+s.Plus) << (at % 8 * 8)
		out[1][at/8] |= uint64(even-odd+s.Minus) << (at % 8 * 8)
	}
}

// SumAtHalves returns the sum of the table at the first n numbers of 16 bits, in both runs.
//
//wasm:kernel
//go:noinline
func (v *WindowValues) SumAtHalves(table *[1 << 16]byte, n int) (sum int64) {
	at := 0
	// Loads are what limits the loop, so one run is read a number at a time and the other four at a time.
	for ; at+4 <= n; at += 4 {
		plus := (*[4]uint16)(unsafe.Add(unsafe.Pointer(v), 2*at))
		minus := *(*uint64)(unsafe.Add(unsafe.Pointer(v), 2*at+WindowRun))
		sum += int64(table[plus[0]] + table[plus[1]] + table[plus[2]] + table[plus[3]] +
			(table[uint16(minus)] + table[uint32(minus)>>16] + table[uint16(minus>>32)] + table[minus>>48]))
	}
	for ; at < n; at++ {
		plus := *(*uint16)(unsafe.Add(unsafe.Pointer(v), 2*at))
		minus := *(*uint16)(unsafe.Add(unsafe.Pointer(v), 2*at+WindowRun))
		sum += int64(table[plus] + table[minus])
	}
	return sum
}

// SumAtHighBytes returns the sum of the table at the first n words, in both runs. The index for a
// word is made of the high bytes of its two halves.
//
//wasm:kernel
//go:noinline
func (v *WindowValues) SumAtHighBytes(table *[1 << 16]byte, n int) (sum int64) {
	at := 0
	for ; at+2 <= n; at += 2 {
		plus := highBytes(*(*uint64)(unsafe.Add(unsafe.Pointer(v), 4*at)))
		minus := highBytes(*(*uint64)(unsafe.Add(unsafe.Pointer(v), 4*at+WindowRun)))
		sum += int64(table[uint16(plus)] + table[uint16(plus>>32)] + table[uint16(minus)] + table[uint16(minus>>32)])
	}
	if at < n {
		plus := highBytes(*(*uint64)(unsafe.Add(unsafe.Pointer(v), 4*at)))
		minus := highBytes(*(*uint64)(unsafe.Add(unsafe.Pointer(v), 4*at+WindowRun)))
		sum += int64(table[uint16(plus)] + table[uint16(minus)])
	}
	return sum
}

// highBytes moves bytes 1 and 3 of each word to its bytes 0 and 1.
func highBytes(words uint64) uint64 {
	words = words >> 8 & 0x00ff00ff_00ff00ff
	return words | words>>8
}
