// Package weil has the algebra of one L-polynomial: its factors, its roots, the point counts that it
// encodes, and the bounds that it obeys.
//
// At a good prime p, a curve of genus g has
//
//	L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g,  with a_(2g-i) = p^(g-i) a_i.
//
// Weil proved that all its roots have absolute value 1/sqrt(p). The package computes no L-polynomial
// itself, so a program can use it without the weight of package engine.
package weil

import (
	"math"
	"math/big"
	"slices"
)

// A Poly is the L-polynomial of a curve at a good prime. It never changes.
type Poly struct {
	p uint64
	a []int64 // a1 to ag
}

// New returns the polynomial with the coefficients a1 to ag at the prime p.
// They must be those of a curve of genus 1, 2 or 3, at a prime within the limits of package engine.
func New(p uint64, coefficients ...int64) Poly { return Poly{p: p, a: slices.Clone(coefficients)} }

// Coefficients returns all 2g + 1 coefficients, ascending.
func (l Poly) Coefficients() []*big.Int {
	g := len(l.a)
	c := []*big.Int{big.NewInt(1)}
	for _, a := range l.a {
		c = append(c, big.NewInt(a))
	}
	for i := 1; i <= g; i++ {
		term := l.power(i)
		c = append(c, term.Mul(term, c[g-i]))
	}
	return c
}

func (l Poly) power(n int) *big.Int {
	p := new(big.Int).SetUint64(l.p)
	power := big.NewInt(1)
	for range n {
		power.Mul(power, p)
	}
	return power
}

// Normalised returns a_i / p^(i/2), for 1 <= i <= g.
func (l Poly) Normalised(i int) float64 {
	return float64(l.a[i-1]) / math.Pow(float64(l.p), float64(i)/2)
}

// Order returns L_p(1), the number of points of the Jacobian over F_p.
func (l Poly) Order() *big.Int {
	sum := new(big.Int)
	for _, c := range l.Coefficients() {
		sum.Add(sum, c)
	}
	return sum
}

// Counts returns the numbers of points of the curve over F_p, F_(p^2), ..., F_(p^n).
func (l Poly) Counts(n int) []*big.Int {
	// #C(F_(p^k)) = p^k + 1 + s_k, where T L'(T) / L(T) is the sum of s_k T^k.
	c := l.Coefficients()
	s := make([]*big.Int, n+1)
	counts := make([]*big.Int, n)
	for k := 1; k <= n; k++ {
		s[k] = new(big.Int)
		if k < len(c) {
			s[k].Mul(c[k], big.NewInt(int64(k)))
		}
		for j := 1; j < min(k, len(c)); j++ {
			s[k].Sub(s[k], new(big.Int).Mul(c[j], s[k-j]))
		}
		count := l.power(k)
		counts[k-1] = count.Add(count.Add(count, s[k]), big.NewInt(1))
	}
	return counts
}

// A Factor is an irreducible polynomial over Q, ascending from 1, and its exponent.
type Factor struct {
	Coefficients []*big.Int
	Exponent     int
}

// Factors returns the factorisation of L_p(T) over Q.
//
// L_p(T) is the product of 1 + t T + p T^2 over the roots t of a monic integer polynomial of
// degree g <= 3, which is irreducible once its integer roots are gone. Each of its irreducible
// factors gives one of L_p, since t is real and the roots of 1 + t T + p T^2 are not. The one
// exception is t^2 = 4p, which gives (1 - p T^2)^2.
func (l Poly) Factors() []Factor {
	roots, rest := l.split()
	var factors []Factor
	for i, t := range roots {
		if i > 0 && t == roots[i-1] {
			factors[len(factors)-1].Exponent++
		} else {
			factors = append(factors, Factor{Coefficients: New(l.p, t).Coefficients(), Exponent: 1})
		}
	}
	p := int64(l.p)
	switch {
	case slices.Equal(rest, []int64{1, 0, -4 * p}):
		factors = append(factors, Factor{
			Coefficients: []*big.Int{big.NewInt(1), new(big.Int), big.NewInt(-p)}, Exponent: 2,
		})
	case len(rest) == 3:
		factors = append(factors, Factor{Coefficients: New(l.p, -rest[1], rest[2]+2*p).Coefficients(), Exponent: 1})
	case len(rest) == 4:
		factors = append(factors, Factor{Coefficients: l.Coefficients(), Exponent: 1})
	}
	return factors
}

// Angles returns the g angles 0 <= theta <= pi, ascending, such that the roots of L_p(T) are
// exp(+-i theta) / sqrt(p).
func (l Poly) Angles() []float64 {
	roots, rest := l.split()
	angles := realRoots(rest)
	for _, t := range roots {
		angles = append(angles, float64(t))
	}
	for i, t := range angles {
		angles[i] = math.Acos(max(-1, min(1, -t/(2*math.Sqrt(float64(l.p))))))
	}
	slices.Sort(angles)
	return angles
}

// split returns the integer roots t, ascending, and the rest of their polynomial, descending.
// Within the engine's limits |t|^g < 2^49, so nothing overflows.
func (l Poly) split() (roots, rest []int64) {
	p := int64(l.p)
	a := append(slices.Clone(l.a), 0, 0)
	rest = []int64{1, -a[0], a[1] - int64(len(l.a))*p, 2*p*a[0] - a[2]}[:len(l.a)+1]
	for _, near := range realRoots(rest) {
		// A triple root is off by at most 2^-16 of the largest |t|, which is 1.
		for t := int64(near) - 2; t <= int64(near)+2; t++ {
			for len(rest) > 1 {
				quotient := slices.Clone(rest)
				for i := 1; i < len(quotient); i++ {
					quotient[i] += t * quotient[i-1]
				}
				if quotient[len(rest)-1] != 0 {
					break
				}
				roots = append(roots, t)
				rest = quotient[:len(rest)-1]
			}
		}
	}
	slices.Sort(roots)
	return roots, rest
}

// realRoots solves a monic polynomial of degree at most 3, descending, whose roots are all real.
func realRoots(c []int64) []float64 {
	switch len(c) {
	case 2:
		return []float64{float64(-c[1])}
	case 3:
		d := math.Sqrt(max(0, float64(c[1]*c[1]-4*c[2])))
		return []float64{(float64(-c[1]) - d) / 2, (float64(-c[1]) + d) / 2}
	case 4:
		// Viete's cosine formula; q and r are exact.
		q := float64(c[1]*c[1] - 3*c[2])
		r := float64(9*c[1]*c[2] - 2*c[1]*c[1]*c[1] - 27*c[3])
		radius := math.Sqrt(max(q, 0))
		phase := 0.0
		if q > 0 {
			phase = math.Acos(max(-1, min(1, r/(2*q*radius))))
		}
		roots := make([]float64, 3)
		for k := range roots {
			roots[k] = (2*radius*math.Cos((phase+2*math.Pi*float64(k))/3) - float64(c[1])) / 3
		}
		return roots
	}
	return nil
}
