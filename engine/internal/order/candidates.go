package order

import (
	"iter"
	"math/big"

	"lseries/engine/internal/lpoly"
)

// candidates is a set of L-polynomials that contains the true one. In the space of coefficients it
// is a few parallel line segments. So on each side, the group orders along a line form an
// arithmetic progression, with the same step for every line.
type candidates struct {
	lines []line
	delta lpoly.Coefficients
	guess spread // of the last coefficient, if that alone varies
}

// A line is the coefficients a + t delta for t in [0, n), where n > 0.
type line struct {
	a lpoly.Coefficients
	n int64
}

// A subset is the t = first, first + gap, ... of a line. A negative first makes
// it empty, and a zero gap leaves only the first.
type subset struct{ first, gap int64 }

var none = subset{first: -1}

func (c *candidates) count() (n int64) {
	for _, l := range c.lines {
		n += l.n
	}
	return n
}

func (c *candidates) at(l line, t int64) lpoly.Coefficients {
	return lpoly.Coefficients{l.a[0] + t*c.delta[0], l.a[1] + t*c.delta[1], l.a[2] + t*c.delta[2]}
}

func (c *candidates) all() iter.Seq[lpoly.Coefficients] {
	return func(yield func(lpoly.Coefficients) bool) {
		for _, l := range c.lines {
			for t := range l.n {
				if !yield(c.at(l, t)) {
					return
				}
			}
		}
	}
}

// keep replaces each line by a subset. Those with two members must have one gap.
func (c *candidates) keep(subsets []subset) {
	var lines []line
	gap := int64(1)
	for i, l := range c.lines {
		s := subsets[i]
		if s.first < 0 || s.first >= l.n {
			continue
		}
		n := int64(1)
		if s.gap > 0 && s.gap < l.n-s.first {
			n = (l.n-1-s.first)/s.gap + 1
			gap = s.gap
		}
		lines = append(lines, line{a: c.at(l, s.first), n: n})
	}
	c.lines, c.delta = lines, c.at(line{}, gap)
}

// step returns the difference between the orders along a line, or 0 if each has just one.
func (w weil) step(c *candidates, s side) *big.Int {
	if c.count() == int64(len(c.lines)) {
		return new(big.Int)
	}
	return w.value(s, 0, c.delta)
}

// isFixed reports whether all candidates have one order on this side.
func (w weil) isFixed(c *candidates, s side) bool {
	if w.step(c, s).Sign() != 0 {
		return false
	}
	first := w.value(s, 0, c.lines[0].a)
	for _, l := range c.lines[1:] {
		if w.value(s, 0, l.a).Cmp(first) != 0 {
			return false
		}
	}
	return true
}

// commonDivisor returns the greatest common divisor of the candidates' orders on this side.
func (w weil) commonDivisor(c *candidates, s side) *big.Int {
	d := w.step(c, s)
	for _, l := range c.lines {
		d.GCD(nil, nil, d, w.value(s, 1, l.a))
	}
	return d
}

// keepCongruent keeps the candidates whose order on this side is residue mod modulus.
func (w weil) keepCongruent(c *candidates, s side, residue int64, modulus uint64) {
	m := new(big.Int).SetUint64(modulus)
	inverse := new(big.Int)
	d := new(big.Int).GCD(inverse, nil, w.step(c, s), m)
	m.Quo(m, d)
	subsets := make([]subset, len(c.lines))
	for i, l := range c.lines {
		t, remainder := new(big.Int).QuoRem(new(big.Int).Sub(big.NewInt(residue), w.value(s, 1, l.a)), d, new(big.Int))
		subsets[i] = none
		t.Mod(t.Mul(t, inverse), m)
		if remainder.Sign() == 0 && t.IsInt64() {
			subsets[i].first = t.Int64()
			if m.IsInt64() {
				subsets[i].gap = m.Int64()
			}
		}
	}
	c.keep(subsets)
}
