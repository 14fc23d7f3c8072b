package ntt

import (
	"math/big"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// DigitBits is the size of a digit. A sum of 2^18 products of two digits is still exact.
const DigitBits = lanes.DigitBits

const (
	digitSize = 1 << (DigitBits - 1)
	spareBits = 64 - DigitBits
)

// An Int is an integer in base B = 2^DigitBits, least significant digit first,
// with digits in [-B/2, B/2) and no zero at the end. So there is no sign to
// keep, a product of digits is a quarter of B^2, and dropping digits rounds.
// An Int is never changed once it has been returned.
type Int []int64

// split returns the digit that x ends in, and what it carries.
func split(x int64) (digit, carry int64) {
	carry = (x + digitSize) >> DigitBits
	return x - carry<<DigitBits, carry
}

// Small returns an integer below 2^62 as an Int.
func Small(x int64) Int {
	low, high := split(x)
	return Int{low, high}.trim()
}

// FromBig converts x.
func FromBig(x *big.Int) Int {
	const size = DigitBits / 8
	z := make(Int, x.BitLen()/DigitBits+2)
	bytes := x.FillBytes(make([]byte, size*len(z)))
	carry := int64(0)
	for i := range z {
		for _, b := range bytes[len(bytes)-size*(i+1):][:size] {
			z[i] = z[i]<<8 | int64(b)
		}
		z[i], carry = split(z[i]*int64(x.Sign()) + carry)
	}
	return z.trim()
}

// Big converts x.
func (x Int) Big() *big.Int {
	if len(x) <= 1 {
		return big.NewInt(append(x[:len(x):len(x)], 0)[0])
	}
	z := x[len(x)/2:].Big()
	return z.Add(z.Lsh(z, uint(len(x)/2*DigitBits)), x[:len(x)/2].Big())
}

func (x Int) trim() Int {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// digits returns x[from:to], or as much of it as exists.
func (x Int) digits(from, to int) Int { return x[min(from, len(x)):min(to, len(x))] }

// carry adds a small integer to z, and returns what does not fit.
func (z Int) carry(c int64) int64 {
	for i := 0; c != 0 && i < len(z); i++ {
		z[i], c = split(z[i] + c)
	}
	return c
}

// add adds sign x to z, which is no shorter, and returns what does not fit.
//
//wasm:kernel
//go:noinline
func (z Int) add(x Int, sign int64) int64 {
	c := int64(0)
	for i, d := range x {
		z[i], c = split(z[i] + sign*d + c)
	}
	return z[len(x):].carry(c)
}

// addConvolution adds the result of [Multiplier.inverse] to z, and returns what does not fit.
func (z Int) addConvolution(x []lanes.Quad) int64 {
	var parts lanes.Recombined
	carry := int64(0)
	for n := lanes.Recombine(&parts, x); n > 0; n = lanes.Recombine(&parts, x) {
		carry = z[:n].addRecombined(&parts, carry)
		z, x = z[n:], x[n:]
	}
	return z.addConvolutionScalar(x, carry)
}

// addRecombined is kept from inlining, which would leave its loop short of registers.
//
//go:noinline
func (z Int) addRecombined(parts *lanes.Recombined, carry int64) int64 {
	// The high part of one coefficient goes to the next digit. It is added apart from the carry, for which all waits.
	high := int64(0)
	for i := range z[:min(len(z), lanes.RecombineRun)] {
		sum := z[i] + parts.Low[i] + high + carry
		z[i] = sum << spareBits >> spareBits
		carry = (sum + digitSize) >> DigitBits
		high = parts.High[i] << (lanes.HighShift - DigitBits)
	}
	return carry + high
}

// addConvolutionScalar is addConvolution without vectors. It also adds c.
//
//wasm:kernel
//go:noinline
func (z Int) addConvolutionScalar(x []lanes.Quad, c int64) int64 {
	const spare = 8 // low bits that the high part does without, to be below 2^51
	head := z[:len(x)]
	for i := range x {
		// Integers give the coefficient mod 2^64, and floats give it to within 2^50. Together they fix it.
		y := &x[i]
		s := crtQuotient(y)
		q := nearest(s)
		low := lowWord(y, s)
		high := fp.Round((s-q)*(modulus/(1.0<<(DigitBits+spare)))) << spare
		head[i], c = split(head[i] + (low - high<<DigitBits) + c)
		c += high
	}
	return z[len(x):].carry(c)
}

// lowWord returns the coefficient that y stands for, mod 2^64, given its [crtQuotient].
func lowWord(y *lanes.Quad, quotient float64) int64 {
	// The constants are each M/p[i], and M itself, as signed words mod 2^64.
	const m, word = modulus, 1 << 64

	const (
		m0    = (m/lanes.Prime0+word/2)%word - word/2
		m1    = (m/lanes.Prime1+word/2)%word - word/2
		m2    = (m/lanes.Prime2+word/2)%word - word/2
		m3    = (m/lanes.Prime3+word/2)%word - word/2
		whole = (m+word/2)%word - word/2
	)
	return fp.Round(y[0])*m0 + fp.Round(y[1])*m1 + fp.Round(y[2])*m2 + fp.Round(y[3])*m3 - fp.Round(quotient)*whole
}

// Evaluate returns the polynomial with these ascending coefficients at 0 <= t < 2^23.
func Evaluate(coefficients []Int, t int64) Int {
	room := 0
	for i, c := range coefficients {
		room = max(room, len(c)+(23*i)/DigitBits+2)
	}
	z := make(Int, room)
	n := 0
	for i := len(coefficients) - 1; i >= 0; i-- {
		n = max(n, len(coefficients[i]))
		if carry := z[:n].mulAdd(t, coefficients[i]); carry != 0 {
			z[n] = carry
			n++
		}
	}
	return z[:n].trim()
}

// mulAdd sets z to z t + x, where z is no shorter than x, and returns what does not fit.
//
//wasm:kernel
//go:noinline
func (z Int) mulAdd(t int64, x Int) (carry int64) {
	head, tail := z[:len(x)], z[len(x):]
	for k, d := range x {
		head[k], carry = split(head[k]*t + d + carry)
	}
	for k, d := range tail {
		tail[k], carry = split(d*t + carry)
	}
	return carry
}
