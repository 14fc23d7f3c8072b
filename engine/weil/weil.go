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
)

// A Poly is the L-polynomial of a curve over a field of q elements, such as its reduction at a good prime p = q.
// It never changes.
type Poly struct {
	q *big.Int
	a []*big.Int // a1 to ag
}

// New returns the polynomial with the coefficients a1 to ag at the prime p.
// They must be those of a curve of genus 1 to 10.
func New(p uint64, coefficients ...int64) Poly {
	l := Poly{q: new(big.Int).SetUint64(p)}
	for _, a := range coefficients {
		l.a = append(l.a, big.NewInt(a))
	}
	return l
}

// NewBig is New for any prime power q, and for coefficients of any size.
func NewBig(q *big.Int, coefficients ...*big.Int) Poly {
	l := Poly{q: new(big.Int).Set(q)}
	for _, a := range coefficients {
		l.a = append(l.a, new(big.Int).Set(a))
	}
	return l
}

// Coefficients returns all 2g + 1 coefficients, ascending.
func (l Poly) Coefficients() []*big.Int {
	g := len(l.a)
	c := []*big.Int{big.NewInt(1)}
	for _, a := range l.a {
		c = append(c, new(big.Int).Set(a))
	}
	for i := 1; i <= g; i++ {
		c = append(c, times(l.power(i), c[g-i]))
	}
	return c
}

func (l Poly) power(n int) *big.Int { return new(big.Int).Exp(l.q, big.NewInt(int64(n)), nil) }

// Normalised returns a_i / q^(i/2), for 1 <= i <= g.
func (l Poly) Normalised(i int) float64 { return l.normalise(l.a[i-1], i) }

// normalise returns n / q^(weight/2). Each is first cut to a size that a float holds.
func (l Poly) normalise(n *big.Int, weight int) float64 {
	shift := max(l.q.BitLen()-64, 0) / 2
	q, _ := new(big.Int).Rsh(l.q, uint(2*shift)).Float64()
	x := new(big.Float).SetInt(n)
	numerator, _ := x.SetMantExp(x, -shift*weight).Float64()
	return numerator / math.Pow(q, float64(weight)/2)
}

// Extend returns the L-polynomial of the same curve over the field of q^n elements, for n >= 1.
// Its roots are the n-th powers of these.
func (l Poly) Extend(n int) Poly {
	s := l.excesses(n * len(l.a))
	extended := Poly{q: l.power(n)}
	// Newton's identities take the sums s_n, s_2n, ... back to coefficients.
	for k := 1; k <= len(l.a); k++ {
		a := new(big.Int).Set(s[k*n])
		for j := 1; j < k; j++ {
			a.Add(a, times(extended.a[j-1], s[(k-j)*n]))
		}
		extended.a = append(extended.a, a.Quo(a, big.NewInt(int64(k))))
	}
	return extended
}

// Order returns L(1), the number of points of the Jacobian over F_q.
func (l Poly) Order() *big.Int {
	sum := new(big.Int)
	for _, c := range l.Coefficients() {
		sum.Add(sum, c)
	}
	return sum
}

// Counts returns the numbers of points of the curve over F_q, F_(q^2), ..., F_(q^n).
func (l Poly) Counts(n int) []*big.Int {
	counts := l.excesses(n)[1:]
	for k, s := range counts {
		s.Add(s, sum(l.power(k+1), big.NewInt(1)))
	}
	return counts
}

// excesses returns s_k = #C(F_(q^k)) - q^k - 1 at each index k from 1 to n. T L'(T) / L(T) is the sum of s_k T^k.
func (l Poly) excesses(n int) []*big.Int {
	c := l.Coefficients()
	s := make([]*big.Int, n+1)
	for k := 1; k <= n; k++ {
		s[k] = new(big.Int)
		if k < len(c) {
			s[k].Mul(c[k], big.NewInt(int64(k)))
		}
		for j := 1; j < min(k, len(c)); j++ {
			s[k].Sub(s[k], times(c[j], s[k-j]))
		}
	}
	return s
}
