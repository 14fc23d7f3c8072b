package lanes

import (
	"math"
	"math/bits"
	"slices"

	"lseries/engine/internal/fp"
)

// An Exponent is an integer below 2^46 for each lane, as columns of bits.
type Exponent struct {
	bits     [46]Col
	all, any uint64 // the bits set in every lane, and in some
}

var zeros, ones = Col{}, Col(slices.Repeat([]float64{1}, Width))

// One returns the column of ones, which is for reading only.
func One() *Col { return &ones }

// Set takes a value for each lane in use.
func (e *Exponent) Set(values []uint64) {
	e.all = ^uint64(0)
	e.any = 0
	for _, v := range values {
		e.all, e.any = e.all&v, e.any|v
	}
	var padded [Width]uint64
	copy(padded[:], values)
	for mixed := e.any &^ e.all; mixed != 0; mixed &= mixed - 1 {
		i := bits.TrailingZeros64(mixed)
		if Vectorised() {
			spreadBitVector(&e.bits[i], &padded, i)
		} else {
			spreadBitScalar(&e.bits[i], &padded, i)
		}
	}
}

// bitsOfOne are those of the float 1.
const bitsOfOne = 0x3ff << 52

// spreadBitScalar sets each lane to bit i of its value.
func spreadBitScalar(z *Col, values *[Width]uint64, i int) {
	for lane, v := range values {
		z[lane] = math.Float64frombits(-(v >> i & 1) & bitsOfOne)
	}
}

// Len returns the number of bits in the largest value.
func (e *Exponent) Len() int { return bits.Len64(e.any) }

// Bit returns bit i of each value, for reading only.
func (e *Exponent) Bit(i int) *Col {
	switch {
	case e.all>>i&1 != 0:
		return &ones
	case e.any>>i&1 == 0:
		return &zeros
	}
	return &e.bits[i]
}

// HalfPower sets z = x^((p-3)/2), which is 1/x times the quadratic character
// of x. z and x must differ.
func (f *Field) HalfPower(z, x *Col) {
	if !f.halfReady {
		var values [Width]uint64
		for i, p := range f.primes[:f.n] {
			values[i] = (p - 3) / 2
		}
		f.half.Set(values[:f.n])
		f.halfReady = true
	}
	*z = ones
	f.raise(z, x, &f.half)
}

// raise sets z = x^e by squaring and multiplying, given z = 1.
//
//wasm:kernel
//go:noinline
func (f *Field) raise(z, x *Col, e *Exponent) {
	for i := 63 - bits.LeadingZeros64(e.any); i >= 0; i-- {
		switch {
		case e.any>>(i&63)&1 == 0:
			f.Mul(z, z, z)
		case e.all>>(i&63)&1 == 1:
			f.squareMul(z, x)
		default:
			f.squareMulIf(z, x, &e.bits[i])
		}
	}
}

// Legendre sets z to the quadratic character of x. z and x must differ.
func (f *Field) Legendre(z, x *Col) {
	f.HalfPower(z, x)
	f.Mul(z, z, x)
}

// Inverse sets z = 1/x, and 0 where x is. z and x must differ.
func (f *Field) Inverse(z, x *Col) {
	if f.n == 1 {
		field := fp.New(f.primes[0])
		z[0] = float64(field.Centre(field.Inv(field.Lift(int64(x[0])))))
		return
	}
	f.HalfPower(z, x)
	f.squareMul(z, x)
}

// InvertAll inverts the columns in place, with one inversion for each lane
// (Montgomery's trick). Where cols[i] is zero it sets that lane's bit in
// failed[i] and leaves 1, so that the other columns are not spoilt.
func (f *Field) InvertAll(cols []*Col, failed []uint32) {
	if len(f.products) < len(cols) {
		f.products = make([]Col, len(cols))
	}
	products := f.products[:len(cols)]
	for f.multiplyUp(products, cols) {
		for lane, product := range products[len(cols)-1][:f.n] {
			for i := 0; product == 0 && i < len(cols); i++ {
				if cols[i][lane] == 0 {
					cols[i][lane] = 1
					failed[i] |= 1 << lane
				}
			}
		}
	}
	run := cols[0] // products[0] has its value
	f.Inverse(run, &products[len(cols)-1])
	for i := len(cols) - 1; i > 0; i-- {
		f.unwind(cols[i], run, &products[i-1])
	}
}

// multiplyUp writes the partial products of cols, and reports whether the last has a zero.
func (f *Field) multiplyUp(products []Col, cols []*Col) bool {
	products[0] = *cols[0]
	for i := 1; i < len(cols); i++ {
		f.Mul(&products[i], &products[i-1], cols[i])
	}
	return slices.Contains(products[len(cols)-1][:f.n], 0)
}
