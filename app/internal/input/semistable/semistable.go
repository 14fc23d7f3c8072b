// Package semistable makes a family of elliptic curves whose conductors and root numbers need no tables.
// It gives the page a murmuration with no file and no network.
//
// If c4 and the discriminant have no common factor, the equation is minimal and every bad prime is
// multiplicative. The conductor is then the product of the bad primes. The root number is -1 times the
// product of their -a_p, and a_p is 1 just when -c6 is a square in Q_p.
package semistable

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// The family has the curves with conductors in this range, whose a4 and discriminant are within the bounds.
const (
	MinConductor = 4000
	MaxConductor = 8000

	maxA4           = 3000
	maxDiscriminant = 1 << 23
)

// A Curve is y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6.
type Curve struct {
	A          [5]int64
	Conductor  int64
	RootNumber int
}

// CSV returns the family as a table of curves.
func CSV() []byte {
	text := []byte("ainvs,conductor,root number\n")
	for _, c := range Curves() {
		a := c.A
		text = fmt.Appendf(text, "\"[%d,%d,%d,%d,%d]\",%d,%d\n", a[0], a[1], a[2], a[3], a[4], c.Conductor, c.RootNumber)
	}
	return text
}

// Curves returns the family by ascending conductor. No two are isomorphic, but a few are isogenous.
func Curves() (curves []Curve) {
	factors := primeFactors()
	// Every curve has just one minimal equation with such a1, a2 and a3.
	for i := range int64(12) {
		for a4 := int64(-maxA4); a4 <= maxA4; a4++ {
			curves = appendWithSmallDiscriminant(curves, [5]int64{i % 2, i/4 - 1, i / 2 % 2, a4}, factors)
		}
	}
	slices.SortStableFunc(curves, func(a, b Curve) int { return cmp.Compare(a.Conductor, b.Conductor) })
	return curves
}

// appendWithSmallDiscriminant tries each a6 for which c6^2 is near c4^3, since 1728 times the
// discriminant is c4^3 - c6^2.
func appendWithSmallDiscriminant(curves []Curve, a [5]int64, factors []uint16) []Curve {
	b2 := a[0]*a[0] + 4*a[1]
	b4 := 2*a[3] + a[0]*a[2]
	c4 := b2*b2 - 24*b4
	cube := c4 * c4 * c4
	if cube < -1728*maxDiscriminant {
		return curves
	}
	base := -b2*b2*b2 + 36*b2*b4 - 216*a[2]*a[2] // c6 is this, less 864 a6
	least := int64(math.Sqrt(float64(max(cube-1728*maxDiscriminant, 0))))
	most := int64(math.Sqrt(float64(cube+1728*maxDiscriminant))) + 1
	for _, span := range [][2]int64{{-most, -max(least, 1)}, {least, most}} {
		first := span[0] + ((base-span[0])%864+864)%864
		for c6 := first; c6 <= span[1]; c6 += 864 {
			a[4] = (base - c6) / 864
			if c, ok := classify(a, c4, c6, factors); ok {
				curves = append(curves, c)
			}
		}
	}
	return curves
}

// classify reports false for a curve that is not of the family.
func classify(a [5]int64, c4, c6 int64, factors []uint16) (Curve, bool) {
	discriminant := (c4*c4*c4 - c6*c6) / 1728
	rest := max(discriminant, -discriminant)
	c := Curve{A: a, Conductor: 1, RootNumber: -1}
	if rest > maxDiscriminant {
		return c, false
	}
	var buffer [8]int64
	primes := buffer[:0]
	for rest > 1 {
		p := rest
		if rest%2 == 0 {
			p = 2
		} else if factors[rest/2] != 0 {
			p = int64(factors[rest/2])
		}
		c.Conductor *= p
		if c.Conductor > MaxConductor || c4%p == 0 {
			return c, false
		}
		primes = append(primes, p)
		for rest%p == 0 {
			rest /= p
		}
	}
	if c.Conductor < MinConductor {
		return c, false
	}
	for _, p := range primes {
		if isSquare(-c6, p) {
			c.RootNumber = -c.RootNumber
		}
	}
	return c, true
}

// isSquare reports whether a unit of Z_p is a square. For an odd p that is Euler's criterion.
func isSquare(unit, p int64) bool {
	if p == 2 {
		return unit&7 == 1
	}
	power, base := int64(1), (unit%p+p)%p
	for e := p / 2; e > 0; e /= 2 {
		if e%2 == 1 {
			power = power * base % p
		}
		base = base * base % p
	}
	return power == 1
}

// primeFactors returns, at n/2, a prime factor of each odd composite n up to maxDiscriminant.
func primeFactors() []uint16 {
	factors := make([]uint16, maxDiscriminant/2+1)
	for p := 3; p*p <= maxDiscriminant; p += 2 {
		for i := p * p / 2; factors[p/2] == 0 && i < len(factors); i += p {
			factors[i] = uint16(p)
		}
	}
	return factors
}
