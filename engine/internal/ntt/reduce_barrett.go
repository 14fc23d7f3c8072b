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

// newDivider prepares for dividends of about the given number of digits. Release it when done.
func (m *Multiplier) newDivider(d *Modulus, dividend int) *divider {
	v := &divider{Multiplier: m, n: len(d.Int)}
	excess := max(dividend-v.n-1, 1)
	least := math.MaxFloat64
	for length := 16; length <= min(lengthFor(2*excess+12), maxLength/2); length *= 2 {
		precision := min(length/2-3, excess+1)
		if cost := float64(ceilDiv(excess, precision-1)) *
			(transformCost(length) + transformCost(lengthFor(max(v.n, precision)+4))); cost < least {
			v.precision, least = precision, cost
		}
	}
	mustBeExact(v.precision+2, digitSize)
	v.reciprocal = m.getBuffer(lengthFor(2*v.precision + 4))
	v.divisor = m.getBuffer(lengthFor(max(v.n, v.precision) + 4))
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
		// The remainder is small, so it is enough to know it mod B^length - 1.
		r, product := window[:length], buffer[:length]
		v.forward(product, digits)
		lanes.QuadDot(product, product, 0, v.divisor, 0, 1)
		wrapped := r.add(window[length:], 1) + r.addConvolution(v.inverse(product, 0, length))
		for wrapped != 0 {
			wrapped = r.carry(wrapped)
		}
		clear(window[length:])
		if len(r.trim()) > v.n+1 {
			panic("ntt: a quotient is not within its bound")
		}
	}
	return slices.Clone(window.trim())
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
	f := m.newFolder(d.Int, longest, len(a))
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

// A folder shortens integers that are many times longer than a divisor d. It
// cuts one into pieces, and adds each times its power of B mod d. That takes
// one transform for a piece, where Barrett's method takes four.
type folder struct {
	*Multiplier
	length, piece, terms int
	powers               []lanes.Quad // the transforms of B^(k piece) mod d
}

// newFolder returns nil where folding does not pay for its powers.
func (m *Multiplier) newFolder(d Int, dividend, count int) *folder {
	length := lengthFor(max(len(d)*5/3+2, 32))
	f := &folder{Multiplier: m, length: length, piece: length - len(d)}
	// A power costs a division, and a round of folding one more transform.
	f.terms = min(ceilDiv(dividend, f.piece), lanes.MaxTerms, count/2)
	for f.terms > 0 &&
		(!exact(f.terms*(len(d)+1), digitSize) || m.Scratch > 0 && 4*f.terms*length*quadBytes > m.Scratch) {
		f.terms--
	}
	if dividend < length*3/2 || f.terms*f.piece < length*3/2 || length > maxLength {
		return nil
	}
	f.powers = m.getBuffer(lengthFor(f.terms) * (length + pad))
	return f
}

// prepare transforms the powers, and computes those that d does not have yet.
func (f *folder) prepare(d *Modulus, v *divider) {
	if d.powers == nil {
		d.powers = []Int{{1}}
	}
	for k := range f.terms {
		if k == len(d.powers) {
			shifted := append(make(Int, f.piece), d.powers[k-1]...)
			d.powers = append(d.powers, v.remainder(shifted.trim()))
		}
		f.forward(f.powers[k*(f.length+pad):][:f.length], d.powers[k])
	}
}

// fold returns an integer congruent to x, with at most length + 2 digits.
func (f *folder) fold(x Int) Int {
	if f == nil || len(x) <= f.length+2 {
		return x
	}
	stride := f.length + pad
	buffer := f.getBuffer(len(f.powers))
	defer f.putBuffer(buffer)
	for len(x) > f.length+2 {
		low := max(len(x)-f.terms*f.piece, 0)
		terms := ceilDiv(len(x)-low, f.piece)
		for k := range terms {
			f.forward(buffer[k*stride:][:f.length], x.digits(low+k*f.piece, low+(k+1)*f.piece))
		}
		lanes.QuadDot(buffer[:f.length], buffer, stride, f.powers, stride, terms)
		shorter := make(Int, low+f.length+2)
		copy(shorter, x[:low])
		shorter[low:].addConvolution(f.inverse(buffer[:f.length], 0, f.length))
		x = shorter.trim()
	}
	return x
}
