package ntt

import "lseries/engine/internal/lanes"

// A folder shortens integers that are many times longer than a divisor d. It keeps as many low digits as its
// transform has points. It cuts the rest into pieces, and adds each times its power of B mod d. That takes
// one transform for a piece, where Barrett's method takes four.
type folder struct {
	*Multiplier
	length, piece, terms int
	powers               []lanes.Quad // the transforms of B^(length + k piece) mod d, for k < terms
}

// newFolder returns the cheapest folder for count dividends of that many digits, or nil if Barrett's method
// alone is cheaper.
func (m *Multiplier) newFolder(d *Modulus, dividend, count int) (best *folder) {
	n := len(d.Int)
	_, least := choosePrecision(n, dividend)
	least *= float64(count)
	// The lengths that are tried run from about 1.25 to 4 times the divisor's. Each must shorten the dividend.
	longest := min(dividend-3, max(4*n, 64), maxLength)
	for length := lengthFor(n*5/4 + 8); length <= longest; length = lengthFor(length + 1) {
		f := folder{Multiplier: m, length: length, piece: length - n}
		f.terms = min(ceilDiv(dividend-length, f.piece), lanes.MaxTerms, (count+1)/2)
		for f.terms > 0 && !f.fits(n) {
			f.terms--
		}
		if f.terms == 0 {
			continue
		}
		if cost := f.cost(d, dividend, count); cost < least {
			best, least = &f, cost
		}
	}
	if best != nil {
		best.powers = m.getBuffer(best.terms * (best.length + pad))
	}
	return best
}

// fits reports whether the sum of the terms is exact for a divisor of n digits, and within the memory.
func (f *folder) fits(n int) bool {
	return exact(f.terms*(n+1), digitSize) && (f.Scratch == 0 || 4*f.terms*f.length*quadBytes <= f.Scratch)
}

// termCost is what a piece costs, in transforms: one forward, and its share of the pointwise product.
const termCost = 1.1

// cost returns the cost of preparing the powers, and then of folding and dividing count dividends.
func (f *folder) cost(d *Modulus, dividend, count int) float64 {
	_, division := choosePrecision(len(d.Int), f.length+2)
	missing := f.terms
	if d.foldLength == f.length {
		missing = max(f.terms-len(d.powers), 0)
	}
	pieces := ceilDiv(dividend-f.length, f.piece)
	rounds := ceilDiv(pieces, f.terms)
	transforms := float64(count)*(termCost*float64(pieces)+float64(rounds)) + float64(f.terms)
	return transforms*transformCost(f.length) + float64(count+missing)*division
}

// prepare transforms the powers, and computes those that d does not have yet.
func (f *folder) prepare(d *Modulus, v *divider) {
	if d.foldLength != f.length {
		d.foldLength = f.length
		d.powers = []Int{v.remainder(append(make(Int, f.length), 1))}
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
		// The pieces start at the digit high, and their sum is added a transform's length below that.
		high := max(len(x)-f.terms*f.piece, f.length)
		terms := ceilDiv(len(x)-high, f.piece)
		for k := range terms {
			f.forward(buffer[k*stride:][:f.length], x.digits(high+k*f.piece, high+(k+1)*f.piece))
		}
		lanes.QuadDot(buffer[:f.length], buffer, stride, f.powers, stride, terms)
		shorter := make(Int, high+2)
		copy(shorter, x[:high])
		shorter[high-f.length:].addConvolution(f.inverse(buffer[:f.length], 0, f.length))
		x = shorter.trim()
	}
	return x
}
