package weil

// L(T) is the product of 1 + t T + q T^2 over g real numbers t. They are the roots of a monic integer polynomial,
// which is called the real polynomial here.

import (
	"math"
	"math/big"
	"slices"
)

// A Factor is an irreducible polynomial over Q, ascending from 1, and its exponent.
type Factor struct {
	Coefficients []*big.Int
	Exponent     int
}

// Factors returns the factorisation of L(T) over Q.
//
// The real polynomial has degree g <= 3, so it is irreducible once its integer roots are gone. Each of its
// irreducible factors gives one of L, since t is real and the roots of 1 + t T + q T^2 are not. The one
// exception is t^2 = 4q. That gives (1 - q T^2)^2, or (1 + t T/2)^2 if q is a square.
func (l Poly) Factors() []Factor {
	roots, rest := l.split()
	one := big.NewInt(1)
	var factors []Factor
	for i, t := range roots {
		factor := Factor{Coefficients: NewBig(l.q, t).Coefficients(), Exponent: 1}
		if times(t, t).Cmp(scaled(4, l.q)) == 0 {
			factor = Factor{Coefficients: []*big.Int{one, new(big.Int).Quo(t, big.NewInt(2))}, Exponent: 2}
		}
		if i > 0 && t.Cmp(roots[i-1]) == 0 {
			factors[len(factors)-1].Exponent += factor.Exponent
		} else {
			factors = append(factors, factor)
		}
	}
	switch {
	case len(rest) == 3 && rest[1].Sign() == 0 && rest[2].Cmp(scaled(-4, l.q)) == 0:
		factors = append(factors, Factor{Coefficients: []*big.Int{one, new(big.Int), scaled(-1, l.q)}, Exponent: 2})
	case len(rest) == 3:
		quartic := NewBig(l.q, scaled(-1, rest[1]), sum(rest[2], scaled(2, l.q)))
		factors = append(factors, Factor{Coefficients: quartic.Coefficients(), Exponent: 1})
	case len(rest) == 4:
		factors = append(factors, Factor{Coefficients: l.Coefficients(), Exponent: 1})
	}
	return factors
}

// Angles returns the g angles 0 <= theta <= pi, ascending, such that the roots of L(T) are
// exp(+-i theta) / sqrt(q).
func (l Poly) Angles() []float64 {
	roots, rest := l.split()
	angles := l.realRoots(rest)
	for _, t := range roots {
		angles = append(angles, l.normalise(t, 1))
	}
	for i, t := range angles {
		angles[i] = math.Acos(max(-1, min(1, -t/2)))
	}
	slices.Sort(angles)
	return angles
}

// split returns the integer roots of the real polynomial, ascending, and the rest of it, descending.
func (l Poly) split() (roots, rest []*big.Int) {
	g := len(l.a)
	a := append(slices.Clone(l.a), new(big.Int), new(big.Int))
	rest = []*big.Int{
		big.NewInt(1),
		scaled(-1, a[0]),
		sum(a[1], scaled(int64(-g), l.q)),
		sum(scaled(2, times(l.q, a[0])), scaled(-1, a[2])),
	}[:g+1]
	bound := sum(new(big.Int).Sqrt(scaled(4, l.q)), big.NewInt(1))
	for _, t := range floorsOfRoots(rest, bound) {
		for len(rest) > 1 {
			quotient, remainder := divide(rest, t)
			if remainder.Sign() != 0 {
				break
			}
			roots = append(roots, t)
			rest = quotient
		}
	}
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots, rest
}

// divide divides a descending polynomial by x - t. The remainder is its value at t.
func divide(c []*big.Int, t *big.Int) (quotient []*big.Int, remainder *big.Int) {
	remainder = c[0]
	for _, next := range c[1:] {
		quotient = append(quotient, remainder)
		remainder = sum(times(remainder, t), next)
	}
	return quotient, remainder
}

// floorsOfRoots returns ascending integers, among which is the floor of each root of a descending polynomial
// between -bound and bound. Between the roots of its derivative the polynomial is monotonic, so bisection finds them.
func floorsOfRoots(c []*big.Int, bound *big.Int) (floors []*big.Int) {
	if len(c) == 1 {
		return []*big.Int{bound}
	}
	var derivative []*big.Int
	for i, a := range c[:len(c)-1] {
		derivative = append(derivative, scaled(int64(len(c)-1-i), a))
	}
	sign := func(t *big.Int) int {
		_, value := divide(c, t)
		return value.Sign()
	}
	one := big.NewInt(1)
	low := scaled(-1, bound)
	for _, turn := range floorsOfRoots(derivative, bound) {
		if first := sign(low); low.Cmp(turn) < 0 && first != sign(turn) {
			for high := turn; sum(low, one).Cmp(high) < 0; {
				middle := new(big.Int).Rsh(sum(low, high), 1)
				if first == 0 || sign(middle) == -first {
					high = middle
				} else {
					low = middle
				}
			}
			floors = append(floors, low)
		}
		floors = append(floors, turn)
		low = sum(turn, one)
	}
	return floors
}

// realRoots solves a monic polynomial of degree at most 3, descending, whose roots are all real.
// It returns them over sqrt(q).
func (l Poly) realRoots(c []*big.Int) []float64 {
	switch len(c) {
	case 3:
		b := l.normalise(c[1], 1)
		d := math.Sqrt(max(0, l.normalise(sum(times(c[1], c[1]), scaled(-4, c[2])), 2)))
		return []float64{(-b - d) / 2, (-b + d) / 2}
	case 4:
		// Viete's cosine formula. Its two invariants are exact before they are normalised.
		square := times(c[1], c[1])
		u := l.normalise(sum(square, scaled(-3, c[2])), 2)
		v := l.normalise(sum(times(c[1], sum(scaled(9, c[2]), scaled(-2, square))), scaled(-27, c[3])), 3)
		radius := math.Sqrt(max(u, 0))
		phase := 0.0
		if u > 0 {
			phase = math.Acos(max(-1, min(1, v/(2*u*radius))))
		}
		roots := make([]float64, 3)
		for k := range roots {
			roots[k] = (2*radius*math.Cos((phase+2*math.Pi*float64(k))/3) - l.normalise(c[1], 1)) / 3
		}
		return roots
	}
	return nil
}

func sum(a, b *big.Int) *big.Int          { return new(big.Int).Add(a, b) }
func times(a, b *big.Int) *big.Int        { return new(big.Int).Mul(a, b) }
func scaled(n int64, a *big.Int) *big.Int { return times(big.NewInt(n), a) }
