package fp

import "slices"

// MaxLogarithmPrime is above the primes that [Logarithms] serves.
const MaxLogarithmPrime = 1 << 16

// Logarithms tabulates the powers of the least generator g of a small field.
type Logarithms struct {
	Exp []uint16 // g^k for 0 <= k < p - 1
	Log []uint16 // the k for each element; Log[0] is 0
}

// Set fills the tables for an odd prime, and reuses their memory.
func (l *Logarithms) Set(f Field) {
	p := int(f.P)
	l.Exp = slices.Grow(l.Exp[:0], p-1)[:p-1]
	l.Log = slices.Grow(l.Log[:0], p)[:p]
	l.Log[0] = 0
	l.fill(f, f.generator())
}

// fill takes each power from the one a stride earlier, so that no product waits for the last.
// The upper half of the powers is minus the lower.
//
//wasm:kernel
//go:noinline
func (l *Logarithms) fill(f Field, g int64) {
	const stride = 16
	half := len(l.Exp) / 2
	step := int64(1)
	for k := 0; k < half; k++ {
		x := step
		if k < stride {
			step = f.Mul(step, g)
		} else {
			x = f.Mul(int64(l.Exp[k-stride]), step)
		}
		l.Exp[k] = uint16(x)
		l.Exp[k+half] = uint16(f.P - x)
		l.Log[x] = uint16(k)
		l.Log[f.P-x] = uint16(k + half)
	}
}

// generator returns the least generator of the multiplicative group. It factors p - 1 by trial division.
func (f Field) generator() int64 {
	var cofactors []uint64
	rest := f.P - 1
	for q := int64(2); rest > 1; q++ {
		if q*q > rest {
			q = rest
		}
		if rest%q == 0 {
			cofactors = append(cofactors, uint64((f.P-1)/q))
		}
		for rest%q == 0 {
			rest /= q
		}
	}
	g := int64(2)
	for slices.ContainsFunc(cofactors, func(e uint64) bool { return f.Pow(g, e) == 1 }) {
		g++
	}
	return g
}
