// Sample prints what kernels of every construct give, on values at the edges of their types.
package main

import (
	"fmt"
	"math"
	"math/bits"
	"os"
	"unsafe"
)

//wasm:kernel
//go:noinline
func integers(a, b int64) (sum int64, mixed uint64, less bool) {
	sum = a + b - a*b + -a>>3 + a<<(b&63) + ^a&^b + min(a, b, 5) - max(a, b)
	if b != 0 && b != -1 {
		sum += a/b + a%b
	}
	x, y := uint64(a), uint64(b)
	mixed = x>>7 | y ^ max(x, y) + x/(y|1) + uint64(bits.TrailingZeros64(x)) + 1<<63
	return sum, mixed, a < b || !(x >= y)
}

//wasm:kernel
//go:noinline
func narrow(a int64, b uint8, c uint16) (uint8, uint16, int32, uint32, int64) {
	b -= uint8(a)
	c = c*uint16(b) + uint16(a)<<3
	c++
	signed := int32(a) >> 2
	return b, c, signed / 3, uint32(signed) / 3, int64(signed) + int64(uint32(a)) + int64(uint8(c))
}

//wasm:kernel
//go:noinline
func floats(a int64, x float64) (float64, int64, uint64) {
	y := -x*0.1 + float64(a)/3 - float64(uint64(a)) + float64(int32(a))
	return math.Sqrt(math.Abs(y)), int64(x), math.Float64bits(y)
}

type pair struct{ low, high int64 }

type record struct {
	flag bool
	pair
	table [5]uint16
	list  []pair
}

func (p pair) swapped() pair { return pair{high: p.low, low: p.high} }

func (p *pair) grow(by int64) {
	by *= 2
	p.low += by
}

func firstAbove(list []pair, limit int64) (index int) {
	for i, p := range list {
		if p.low > limit {
			return i
		}
	}
	index--
	return
}

//wasm:kernel
//go:noinline
func (r *record) change(n int64) (total int64) {
	r.pair = r.swapped()
	r.grow(n)
	r.low, r.high = r.high, r.low
	r.flag = !r.flag
	for i := range r.table {
		r.table[i] += uint16(n) + uint16(i)
	}
	for i := 0; ; i++ {
		var local pair
		local.high = n
		if i >= len(r.list) || r.list[i].low == 7 {
			break
		} else if i%2 == 0 {
			continue
		}
		switch {
		case n < 0:
			r.list[i] = local.swapped()
		case n > 1000:
			r.list[i].grow(n)
		default:
			total += r.list[1:][i-1].high
		}
	}
	last := (*pair)(unsafe.Add(unsafe.Pointer(&r.list[0]), 16*(len(r.list)-1)))
	before := (*int64)(unsafe.Add(unsafe.Pointer(&last.high), -16))
	return total + int64(firstAbove(r.list[:3], n)) + *before + int64(len(r.table[2:]))
}

//wasm:kernel
//go:noinline
func element(list []int64, i int) int64 { return list[i] }

//wasm:kernel
//go:noinline
func (r *record) callOthers(n int64) int64 {
	sum, mixed, less := integers(n, r.change(n))
	if less {
		return sum
	}
	return sum + int64(mixed)
}

func main() {
	edges := []int64{0, 1, -1, 7, 255, 256, 65537, -1 << 31, 1<<32 + 5, math.MaxInt64, math.MinInt64}
	if len(os.Args) > 1 {
		fmt.Println(element(edges[:2], 2))
	}
	r := &record{pair: pair{1, 2}, list: []pair{{3, 4}, {5, 6}, {9, 8}, {1, 2}, {7, 7}, {0, 1}}}
	for _, a := range edges {
		for _, b := range edges {
			fmt.Println(integers(a, b))
			fmt.Println(narrow(a, uint8(b), uint16(b)))
			fmt.Println(floats(a, float64(b%1e9)/7))
		}
		fmt.Println(r.change(a), r.callOthers(a), *r, element(edges, 3))
	}
}
