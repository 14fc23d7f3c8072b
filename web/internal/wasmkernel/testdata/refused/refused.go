// Package refused has kernels that must not compile. The first line of each comment is a part of the reason.
package refused

import "strconv"

var counter int

// neither a constant nor a local variable
//
//wasm:kernel
//go:noinline
func global() int { return counter }

// cannot store or return a pointer
//
//wasm:kernel
//go:noinline
func storePointer(to **int, p *int) { *to = p }

// cannot call make
//
//wasm:kernel
//go:noinline
func allocate() int { return len(make([]int, 3)) }

// cannot call strconv.IsPrint
//
//wasm:kernel
//go:noinline
func foreign() bool { return strconv.IsPrint(1) }

// shift by a constant below 64
//
//wasm:kernel
//go:noinline
func shift(n uint) int { return 1 << n }

// cannot take the address of a local variable
//
//wasm:kernel
//go:noinline
func address(n int) int { return *&n }

// cannot be recursive
//
//wasm:kernel
//go:noinline
func recursive(n int) int { return recursive(n) }

// not from a switch
//
//wasm:kernel
//go:noinline
func breakFromSwitch(n int) {
	for range n {
		switch {
		case n > 1:
			break
		}
	}
}

// cannot do this to a value of type
//
//wasm:kernel
//go:noinline
func compareStructs(a, b struct{ x, y int }) bool { return a == b }
