package model

import (
	"math"
	"math/bits"

	"lseries/engine/curve"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lpoly"
)

// A Listed is a curve of a long list, prepared in a small part of the time that a [Model] takes.
// It works in machine words, and makes the Model only for large coefficients, or at the few
// primes where another equation might be smooth. It is not safe for concurrent use.
//
// Changing the equation changes the valuation of the discriminant by a multiple of 12, 10 or 28, as
// the genus is 1, 2 or 3. So a prime that divides the discriminant fewer than 10 times is bad.
type Listed struct {
	curve *curve.Curve
	full  *Model

	small  bool // the other fields are set
	f      [2*lpoly.MaxGenus + 3]int64
	h      [lpoly.MaxGenus + 2]int64
	square [2*lpoly.MaxGenus + 3]int64 // h^2 + 4f

	i, j         int64      // the invariants of an [elliptic], in genus 1
	discriminant fp.Integer // in genus 2 and 3
}

// Set prepares a curve.
func (m *Listed) Set(c *curve.Curve) {
	*m = Listed{curve: c}
	m.small = c.SmallCoefficients(m.f[:], m.h[:])
	if !m.small {
		return
	}
	for i, a := range m.f {
		m.square[i] = 4 * a
	}
	h := m.h[:c.Genus()+2]
	for i, a := range h {
		for j, b := range h {
			m.square[i+j] += a * b
		}
	}
	if c.Genus() == 1 {
		m.small = m.setInvariants()
	} else {
		m.discriminant = fp.NewInteger(c.Discriminant().Num())
	}
}

// setInvariants reports false if 27 I or 27 J might not fit an int64.
func (m *Listed) setInvariants() bool {
	e, d, c, b, a := m.square[0], m.square[1], m.square[2], m.square[3], m.square[4]
	m.i = 12*a*e - 3*b*d + c*c
	m.j = 72*a*c*e + 9*b*c*d - 27*a*d*d - 27*e*b*b - 2*c*c*c
	size := func(x int64) float64 { return math.Abs(float64(x)) }
	A, B, C, D, E := size(a), size(b), size(c), size(d), size(e)
	boundOfI := 12*A*E + 3*B*D + C*C
	boundOfJ := 72*A*C*E + 9*B*C*D + 27*A*D*D + 27*E*B*B + 2*C*C*C
	return boundOfI+boundOfJ < 1<<58
}

func (m *Listed) model() *Model {
	if m.full == nil {
		m.full = New(m.curve)
	}
	return m.full
}

// Weierstrass returns the integers that [Model.Weierstrass] reduces.
func (m *Listed) Weierstrass() (a, b fp.Integer) {
	if !m.small {
		return m.model().elliptic.a, m.model().elliptic.b
	}
	return fp.SmallInteger(-27 * m.i), fp.SmallInteger(-27 * m.j)
}

// Reduce is [Model.Reduce], and writes to f.
func (m *Listed) Reduce(field fp.Field, f *fp.Poly) (good bool) {
	if m.small && m.isSmooth(field) {
		if m.curve.Genus() == 1 && field.P > 3 {
			field.ReduceInts(f, []int64{-27 * m.j, -27 * m.i, 0, 1})
		} else {
			field.ReduceInts(f, m.square[:2*m.curve.Genus()+3])
		}
		return true
	}
	if m.small && m.isMinimal(field.P) {
		return false
	}
	*f, good = m.model().Reduce(field)
	return good
}

// isSmooth reports whether an odd p does not divide the discriminant.
func (m *Listed) isSmooth(field fp.Field) bool {
	if m.curve.Genus() > 1 {
		return field.Reduce(m.discriminant) != 0
	}
	// 4 I^3 - J^2 is 27 * 256 times the discriminant.
	if field.P == 3 {
		i, j := m.i%81, m.j%81
		return (4*i*i*i-j*j)%81 != 0
	}
	i, j := field.FromInt(m.i), field.FromInt(m.j)
	return field.FromInt(4*field.Mul(i, field.Mul(i, i))) != field.Mul(j, j)
}

// isMinimal reports whether it is easy to see that no equation has a smaller discriminant at p.
func (m *Listed) isMinimal(p int64) bool {
	if m.curve.Genus() == 1 {
		// A smaller discriminant would need p^4 to divide c4, which is I.
		for power, rest := 0, m.i; power < 4; power, rest = power+1, rest/p {
			if rest%p != 0 {
				return true
			}
		}
		return false
	}
	power := p
	for exponent := 1; exponent < 10 && power < fp.MaxModulus/p; exponent++ {
		power *= p
	}
	return fp.New(uint64(power)).Reduce(m.discriminant) != 0
}

// ReduceAtTwo is [Model.ReduceAtTwo], and writes to f and h.
func (m *Listed) ReduceAtTwo(f, h *fp.Poly) (good bool) {
	if m.small {
		switch valuation := m.valuationAtTwo(); {
		case valuation == 0:
			two := fp.New(2)
			two.ReduceInts(f, m.f[:])
			two.ReduceInts(h, m.h[:])
			return true
		case valuation < 10 || m.isMinimal(2):
			return false
		}
	}
	*f, *h, good = m.model().ReduceAtTwo()
	return good
}

// valuationAtTwo returns that of the discriminant if it is below 10, and otherwise 10 or more.
func (m *Listed) valuationAtTwo() int {
	if m.curve.Genus() == 1 {
		return bits.TrailingZeros64(uint64(4*m.i*m.i*m.i-m.j*m.j)) - 8
	}
	return bits.TrailingZeros64(uint64(fp.New(1 << 10).Reduce(m.discriminant)))
}
