package ntt

import (
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/lanes"
)

// MaxDivisor is the length of the longest divisor, in digits.
const MaxDivisor = maxLength/2 - 8

// A Modulus is a divisor, with what earlier divisions by it have prepared. It is not safe for concurrent use.
type Modulus struct {
	Int
	reciprocal Int
	precision  int   // of the reciprocal
	powers     []Int // those that a [folder] needs
	foldLength int   // the length of that folder
}

// reciprocalOf is reciprocal, but reuses one of higher precision. Dropping low digits rounds, so that is still within 2.
func (m *Multiplier) reciprocalOf(d *Modulus, precision int) Int {
	if d.precision < precision {
		d.reciprocal = m.reciprocal(d.Int, precision)
		d.precision = precision
	}
	return d.reciprocal[d.precision-precision:]
}

// reciprocal returns B^(len(d) + precision)/d to within 2, by Newton's method.
func (m *Multiplier) reciprocal(d Int, precision int) Int {
	d = d[max(len(d)-precision-4, 0):]
	if precision <= 48 {
		power := new(big.Int).Lsh(big.NewInt(1), uint((len(d)+precision)*DigitBits))
		return FromBig(power.Quo(power, d.Big()))
	}
	half := precision/2 + 2
	y := m.reciprocal(d, half)
	residual := make(Int, len(d)+half+3)
	residual[len(d)+half] = 1
	residual.add(m.Mul(d, y), -1)
	// Only the leading digits of the residual reach the result.
	cut := len(d) + 2*half - precision
	dropped := max(cut-len(y)-1, 0)
	correction := m.Mul(y, residual[dropped:].trim()).digits(cut-dropped, math.MaxInt)
	z := make(Int, precision+3)
	copy(z[precision-half:], y)
	z.add(correction, 1)
	return z.trim()
}

// A divider is Barrett's method for one divisor of n digits. Each pass takes
// n + precision digits to n + 1.
type divider struct {
	*Multiplier
	n, precision        int
	reciprocal, divisor []lanes.Quad // the transforms of 1/d and -d
}

// choosePrecision returns the cheapest precision with which to divide that many digits by n, and the
// cost of one such division.
func choosePrecision(n, dividend int) (precision int, cost float64) {
	excess := max(dividend-n-1, 1)
	cost = math.MaxFloat64
	for length := 16; length <= min(lengthFor(2*excess+12), maxLength/2); length = lengthFor(length + 1) {
		tried := min(length/2-3, excess+1)
		pass := 2 * (transformCost(length) + transformCost(wrappedLength(n, tried)))
		if total := float64(ceilDiv(excess, tried-1)) * pass; total < cost {
			precision, cost = tried, total
		}
	}
	return precision, cost
}

// wrappedLength returns the length of the transform in which a divider multiplies a quotient by the divisor.
func wrappedLength(n, precision int) int {
	digits := max(n, precision) + 4
	// If the length is no power of 2, twice as many products may meet in one coefficient.
	if exact(2*(precision+2), digitSize) {
		return lengthFor(digits)
	}
	return CyclicLength(digits)
}

// newDivider prepares for dividends of about the given number of digits. Release it when done.
func (m *Multiplier) newDivider(d *Modulus, dividend int) *divider {
	v := &divider{Multiplier: m, n: len(d.Int)}
	v.precision, _ = choosePrecision(v.n, dividend)
	mustBeExact(v.precision+2, digitSize)
	v.reciprocal = m.getBuffer(lengthFor(2*v.precision + 4))
	v.divisor = m.getBuffer(wrappedLength(v.n, v.precision))
	m.forward(v.reciprocal, m.reciprocalOf(d, v.precision))
	m.forward(v.divisor, d.Int)
	lanes.ScaleQuads(v.divisor, &lanes.Quad{-1, -1, -1, -1})
	return v
}

func (v *divider) release() {
	v.putBuffer(v.reciprocal)
	v.putBuffer(v.divisor)
}

// remainder returns a copy of x less a multiple of the divisor, with at most n + 1 digits.
func (v *divider) remainder(x Int) Int {
	if len(x) <= v.n+1 {
		return slices.Clone(x)
	}
	length := len(v.divisor)
	buffer := v.getBuffer(max(len(v.reciprocal), length))
	defer v.putBuffer(buffer)
	// The window moves down x. Its digits past the first n + 1 are zero after each pass.
	window := make(Int, max(length, v.n+v.precision))
	q := make(Int, v.precision+8)
	for low, kept := len(x), 0; low > 0; kept = v.n + 1 {
		more := min(low, v.n+v.precision-kept)
		copy(window[more:], window[:kept])
		copy(window, x[low-more:low])
		low -= more
		digits := v.quotient(q, window[:kept+more], buffer[:len(v.reciprocal)])
		// The remainder is small, so it is enough to know it modulo N: see addWrapped.
		r, product := window[:length], buffer[:length]
		v.forward(product, digits)
		lanes.QuadDot(product, product, 0, v.divisor, 0, 1)
		wrapped := r.addWrapped(window[length:]) + r.addConvolution(v.inverse(product, 0, length))
		for wrapped != 0 {
			wrapped = r.addWrapped(Small(wrapped))
		}
		clear(window[length:])
		if len(r.trim()) > v.n+1 {
			panic("ntt: a quotient is not within its bound")
		}
	}
	return slices.Clone(window.trim())
}

// addWrapped adds high B^len(z) to z modulo N, and returns what does not fit. A transform as long as z multiplies
// modulo this N. It is B^len(z) - 1 if the length is a power of 2, and (B^(2m) + 1)(B^m - 1) if the length is 3m.
func (z Int) addWrapped(high Int) int64 {
	m := len(z) / 3
	if len(z) != 3*m {
		return z.add(high, 1)
	}
	// Modulo N, B^(3m) is 1 - B^m + B^(2m), and B^(4m) is 1.
	first, rest := high.digits(0, m), high.digits(m, len(high))
	return z.add(first, 1) + z[m:].add(first, -1) + z[2*m:].add(first, 1) + z.add(rest, 1)
}

// quotient returns x/divisor to within 3, in q, for x of up to n + precision digits.
func (v *divider) quotient(q, x Int, product []lanes.Quad) Int {
	// A coefficient has under 3 digits, so those more than 3 below the units do not matter.
	const guard = 3
	dropped := max(v.n-2, 0)
	units := v.n + v.precision - dropped
	v.forward(product, x.digits(dropped, len(x)))
	lanes.QuadDot(product, product, 0, v.reciprocal, 0, 1)
	clear(q)
	q.addConvolution(v.inverse(product, units-guard, units+v.precision+1))
	return q[guard:].trim()
}

// Reduce returns a matrix congruent to a mod d whose entries are at most one digit longer than d.
func (m *Multiplier) Reduce(a Matrix, d *Modulus) Matrix {
	longest := a.Digits()
	if longest <= len(d.Int)+1 {
		return a
	}
	f := m.newFolder(d, longest, len(a))
	if f != nil {
		defer m.putBuffer(f.powers)
		longest = f.length + 2
	}
	v := m.newDivider(d, longest)
	defer v.release()
	if f != nil {
		f.prepare(d, v)
	}
	// Each thread at work has buffers of its own.
	reduced := make(Matrix, len(a))
	threads := len(a)
	quads := 2 * max(len(v.reciprocal), len(v.divisor))
	if f != nil {
		quads += len(f.powers)
	}
	if m.Scratch > 0 {
		threads = min(threads, max(2*m.Scratch/(quads*quadBytes), 2))
	}
	m.each(threads, longest, func(first int) {
		for i := first; i < len(a); i += threads {
			reduced[i] = v.remainder(f.fold(a[i]))
		}
	})
	return reduced
}
