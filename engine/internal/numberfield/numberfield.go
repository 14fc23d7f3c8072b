// Package numberfield is arithmetic in the order Z[a] of a number field Q[a]/(m): whether m is irreducible, which
// primes lie above p, and the valuations at them.
package numberfield

import (
	"math/big"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/gf"
)

// MaxDegree is the largest degree of a field.
const MaxDegree = 16

// A Poly is a polynomial over Z, or the element of Z[a] that it gives. Its coefficients ascend, and never change.
// It may have leading zeros.
type Poly []*big.Int

// Mul returns a b.
func (a Poly) Mul(b Poly) Poly {
	z := zeros(max(len(a)+len(b)-1, 0))
	var product big.Int
	for i, x := range a {
		for j, y := range b {
			z[i+j].Add(z[i+j], product.Mul(x, y))
		}
	}
	return z
}

// AddTimes returns a + c b.
func (a Poly) AddTimes(c *big.Int, b Poly) Poly {
	z := zeros(max(len(a), len(b)))
	for i, y := range b {
		z[i].Mul(c, y)
	}
	for i, x := range a {
		z[i].Add(z[i], x)
	}
	return z
}

// Mod returns the remainder of a by a monic m.
func (a Poly) Mod(m Poly) Poly {
	n := len(m) - 1
	z := zeros(n).AddTimes(big.NewInt(1), a)
	var product big.Int
	for top := len(z) - 1; top >= n; top-- {
		for j, c := range m[:n] {
			z[top-n+j].Sub(z[top-n+j], product.Mul(z[top], c))
		}
	}
	return z[:n]
}

// IsZero reports whether a = 0.
func (a Poly) IsZero() bool {
	return !slices.ContainsFunc(a, func(c *big.Int) bool { return c.Sign() != 0 })
}

// divided returns a / d, and whether that is exact.
func (a Poly) divided(d *big.Int) (z Poly, exact bool) {
	z = zeros(len(a))
	var remainder big.Int
	for i, c := range a {
		z[i].QuoRem(c, d, &remainder)
		if remainder.Sign() != 0 {
			return nil, false
		}
	}
	return z, true
}

// Reduce returns a mod p.
func (a Poly) Reduce(p uint64) gf.Poly {
	prime := new(big.Int).SetUint64(p)
	z := make(gf.Poly, len(a))
	var residue big.Int
	for i, c := range a {
		z[i] = gf.Element(residue.Mod(c, prime).Uint64())
	}
	return z.Trim()
}

// Lift returns the polynomial with the least residues as its coefficients.
func Lift(a gf.Poly) Poly {
	z := zeros(len(a))
	for i, c := range a {
		z[i].SetUint64(uint64(c))
	}
	return z
}

func zeros(n int) Poly {
	z := make(Poly, n)
	for i := range z {
		z[i] = new(big.Int)
	}
	return z
}

// A Field is Q[a]/(m), for a monic irreducible m over Z. It is safe for concurrent use.
type Field struct {
	Modulus Poly

	prepared     []fp.Integer // the modulus
	discriminant fp.Integer   // in degree 2
}

// New returns the field with that modulus.
func New(modulus Poly) *Field {
	k := &Field{Modulus: modulus}
	for _, c := range modulus {
		k.prepared = append(k.prepared, fp.NewInteger(c))
	}
	if len(modulus) == 3 {
		d := new(big.Int).Mul(modulus[1], modulus[1])
		k.discriminant = fp.NewInteger(d.Sub(d, new(big.Int).Lsh(modulus[0], 2)))
	}
	return k
}

// Mul returns the product of elements of Z[a].
func (k *Field) Mul(factors ...Poly) Poly {
	z := factors[0]
	for _, a := range factors[1:] {
		z = z.Mul(a).Mod(k.Modulus)
	}
	return z
}

// Cyclotomic returns the minimal polynomial of the primitive n-th roots of unity, for n < 105. Its coefficients are
// then 0, 1 and -1, so they are found modulo a small prime.
func Cyclotomic(n int) Poly {
	k := gf.Prime(3)
	divisors := make([]gf.Poly, n+1)
	for d := 1; d <= n; d++ {
		divisors[d] = k.PolySub(gf.Monomial(1, d), gf.Poly{1})
		for e := 1; e < d; e++ {
			if d%e == 0 {
				divisors[d] = k.Div(divisors[d], divisors[e])
			}
		}
	}
	z := Lift(divisors[n])
	for _, c := range z {
		centre(c, big.NewInt(3))
	}
	return z
}
