//go:build goexperiment.simd

package lanes

import (
	"math"
	"unsafe"
)

// Recombine is the Chinese remainder step for the first quads of x, four at a time. It returns how many it has taken.
// A reduced quad y stands for the sum of y[i] M/p[i], mod M, which must be below 0.49 M in absolute value.
//
// The sum s of y[i]/p[i] is found to within 2^-50, and q is the integer nearest it. So (s - q) M is the
// integer to within 2^49, and gives the high part. The low part is below 2^51, so it is enough to know the
// integer mod 2^52. For that each M/p[i] is cut into signed pieces of 26 bits. The |y[i]| add up to less than
// 2^25.5, so each sum of products is below 2^51, and is exact.
func Recombine(out *Recombined, x []Quad) int {
	if !Vectorised() {
		return 0
	}
	n := min(len(x), RecombineRun) &^ 3
	// Adding this leaves an integer in the low bits of a float.
	shift := broadcast(3 << 51)
	shiftBits := shift.ToBits()
	half, mask := broadcastLongs(1<<51), broadcastLongs(1<<52-1)
	c := recombineConstants
	for i := 0; i < n; i += 4 {
		y0, y1, y2, y3 := transpose(unsafe.Pointer(&x[i]))
		s := y0.MulAdd(c.inverse[0], y1.Mul(c.inverse[1])).Add(y2.MulAdd(c.inverse[2], y3.Mul(c.inverse[3])))
		q := s.Round()
		high := s.Sub(q).MulAdd(c.highScale, shift).ToBits().Sub(shiftBits)
		a := y0.MulAdd(c.bottom[0], y1.MulAdd(c.bottom[1], y2.MulAdd(c.bottom[2], y3.MulAdd(c.bottom[3], shift))))
		b := y0.MulAdd(c.top[0], y1.MulAdd(c.top[1], y2.MulAdd(c.top[2], y3.MulAdd(c.top[3], shift))))
		low := q.MulAdd(c.bottom[4], a).ToBits().Sub(shiftBits)
		low = low.Add(q.MulAdd(c.top[4], b).ToBits().ShiftAllLeft(pieceBits))
		low = low.Sub(high.ShiftAllLeft(HighShift))
		*longsAt(unsafe.Pointer(&out.Low), 8*i) = low.Add(half).And(mask).Sub(half)
		*longsAt(unsafe.Pointer(&out.High), 8*i) = high
	}
	leaveVectors()
	return n
}

// transpose returns the residues of four quads, by prime.
func transpose(x unsafe.Pointer) (y0, y1, y2, y3 vector) {
	q := (*[4]longs)(x)
	a, b := q[0].InterleaveLoGrouped(q[1]), q[0].InterleaveHiGrouped(q[1])
	c, d := q[2].InterleaveLoGrouped(q[3]), q[2].InterleaveHiGrouped(q[3])
	return a.ConcatPermute128Scalars(0, 2, c).BitsToFloat64(), b.ConcatPermute128Scalars(0, 2, d).BitsToFloat64(),
		a.ConcatPermute128Scalars(1, 3, c).BitsToFloat64(), b.ConcatPermute128Scalars(1, 3, d).BitsToFloat64()
}

const pieceBits = 26

// crtConstants has each number in all lanes. The pieces are those of each M/p[i], and then of -M.
type crtConstants[V any] struct {
	inverse     [4]V
	bottom, top [5]V
	highScale   V
}

// These are computed as quads, since the processor may have no vectors.
var recombineConstants = (*crtConstants[vector])(unsafe.Pointer(newCRTConstants()))

func newCRTConstants() *crtConstants[Quad] {
	const word = 1 << (2 * pieceBits)
	everywhere := func(x float64) Quad { return Quad{x, x, x, x} }
	c := &crtConstants[Quad]{highScale: everywhere(Modulus / (1.0 << HighShift))}
	for i, p := range [...]float64{Prime0, Prime1, Prime2, Prime3} {
		c.inverse[i] = everywhere(1 / p)
	}
	for i, m := range [...]float64{
		Modulus / Prime0 % word, Modulus / Prime1 % word, Modulus / Prime2 % word, Modulus / Prime3 % word, -Modulus % word,
	} {
		bottom := math.Remainder(m, 1<<pieceBits)
		c.bottom[i] = everywhere(bottom)
		c.top[i] = everywhere(math.Remainder((m-bottom)/(1<<pieceBits), 1<<pieceBits))
	}
	return c
}
