package local

import (
	"math/big"
	"slices"

	"lseries/engine/weil"
)

// A Poly holds the ascending coefficients of a polynomial over Z. They never change.
type Poly []*big.Int

// NewPoly returns the polynomial with these coefficients.
func NewPoly(c ...int64) Poly {
	a := make(Poly, len(c))
	for i := range c {
		a[i] = big.NewInt(c[i])
	}
	return a.trim()
}

// LPoly returns 1 + a1 T + ... + q^g T^2g from a1, ..., ag.
func LPoly(q *big.Int, a []int64) Poly {
	numbers := make([]*big.Int, len(a))
	for i, c := range a {
		numbers[i] = big.NewInt(c)
	}
	return weil.NewBig(q, numbers...).Coefficients()
}

func (a Poly) trim() Poly {
	for len(a) > 0 && a[len(a)-1].Sign() == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Equal reports whether a = b.
func (a Poly) Equal(b Poly) bool { return slices.CompareFunc(a, b, (*big.Int).Cmp) == 0 }

func zeros(n int) Poly {
	z := make(Poly, n)
	for i := range z {
		z[i] = new(big.Int)
	}
	return z
}

// Mul returns a b.
func (a Poly) Mul(b Poly) Poly { return a.mulAdd(b, nil) }

// mulAdd returns a b + c.
func (a Poly) mulAdd(b, c Poly) Poly {
	z := zeros(max(len(a)+len(b), len(c)))
	for i := range c {
		z[i].Set(c[i])
	}
	for i := range a {
		for j := range b {
			z[i+j].Add(z[i+j], mul(a[i], b[j]))
		}
	}
	return z.trim()
}

// divide returns the quotient and remainder of a by b, whose leading coefficient is 1 or -1.
func (a Poly) divide(b Poly) (q, r Poly) {
	d := len(b) - 1
	if len(a) <= d {
		return nil, a
	}
	q = make(Poly, len(a)-d)
	r = slices.Clone(a)
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = mul(r[i+d], b[d])
		for j := range d {
			r[i+j] = new(big.Int).Sub(r[i+j], mul(q[i], b[j]))
		}
	}
	return q, r[:d].trim()
}

// digits returns the first n coefficients of a in base key.
func (a Poly) digits(key Poly, n int) []Poly {
	digits := make([]Poly, n)
	for i := range digits {
		a, digits[i] = a.divide(key)
	}
	return digits
}

// inflate returns a(T^d).
func (a Poly) inflate(d int) Poly {
	z := zeros((len(a)-1)*d + 1)
	for i, c := range a {
		z[i*d] = c
	}
	return z
}

func mul(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func power(a *big.Int, n int) *big.Int { return new(big.Int).Exp(a, big.NewInt(int64(n)), nil) }
