package fq

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

// A Poly holds ascending coefficients, the last of which is not zero. It never changes.
type Poly []Element

// Degree returns the degree, and -1 for 0.
func (a Poly) Degree() int { return len(a) - 1 }

func (a Poly) trim() Poly {
	for len(a) > 0 && a[len(a)-1].IsZero() {
		a = a[:len(a)-1]
	}
	return a
}

func (k *Field) add(a, b Poly) Poly {
	z := make(Poly, max(len(a), len(b)))
	copy(z, a)
	for i := range b {
		z[i] = k.Add(z[i], b[i])
	}
	return z.trim()
}

// PolyMul returns a b.
func (k *Field) PolyMul(a, b Poly) Poly {
	z := make(Poly, len(a)+len(b))
	for i := range a {
		for j := range b {
			z[i+j] = k.Add(z[i+j], k.Mul(a[i], b[j]))
		}
	}
	return z.trim()
}

// divide returns the quotient and remainder of a by a monic b.
func (k *Field) divide(a, b Poly) (q, r Poly) {
	if len(a) < len(b) {
		return nil, a
	}
	q = make(Poly, len(a)-len(b)+1)
	r = slices.Clone(a)
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = r[i+b.Degree()]
		minus := k.Neg(q[i])
		for j := range b.Degree() {
			r[i+j] = k.Add(r[i+j], k.Mul(minus, b[j]))
		}
	}
	return q, r[:b.Degree()].trim()
}

func (k *Field) mod(a, b Poly) Poly {
	_, r := k.divide(a, b)
	return r
}

func (k *Field) powerMod(a Poly, e *big.Int, m Poly) Poly {
	z := Poly{k.One()}
	for i := e.BitLen() - 1; i >= 0; i-- {
		z = k.mod(k.PolyMul(z, z), m)
		if e.Bit(i) == 1 {
			z = k.mod(k.PolyMul(z, a), m)
		}
	}
	return z
}

func (k *Field) monic(a Poly) Poly { return k.PolyMul(a, Poly{k.Pow(a[a.Degree()], -1)}) }

// gcd returns the monic greatest common divisor of a nonzero a and b.
func (k *Field) gcd(a, b Poly) Poly {
	for a = k.monic(a); len(b) > 0; {
		b = k.monic(b)
		a, b = b, k.mod(a, b)
	}
	return a
}

// A Power is a monic irreducible polynomial with its multiplicity.
type Power struct {
	Factor       Poly
	Multiplicity int
}

// Repeated returns the irreducible factors that divide a nonzero a more than once, and what is left
// of a without them. It is the distinct-degree factorisation of the gcd of a and its derivative.
func (k *Field) Repeated(a Poly) (powers []Power, rest Poly) {
	derivative := make(Poly, a.Degree())
	for i := range derivative {
		derivative[i] = k.Mul(a[i+1], k.FromInt(big.NewInt(int64(i+1))))
	}
	common := k.gcd(a, derivative.trim())
	x := Poly{{}, k.One()}
	frobenius := x // x^(q^d) mod common, whose factors have degree at least d
	for d := 1; common.Degree() > 0; d++ {
		factors := []Poly{common}
		if common.Degree() >= 2*d {
			frobenius = k.powerMod(frobenius, k.size, common)
			factors = k.split(k.gcd(common, k.add(frobenius, Poly{{}, k.Neg(k.One())})), d, rand.NewPCG(1, 1))
		}
		for _, factor := range factors {
			var multiplicity int
			common, _ = k.remove(common, factor)
			a, multiplicity = k.remove(a, factor)
			powers = append(powers, Power{Factor: factor, Multiplicity: multiplicity})
		}
	}
	return powers, a
}

// remove divides a by the factor as often as it can.
func (k *Field) remove(a, factor Poly) (rest Poly, times int) {
	for ; ; times++ {
		q, r := k.divide(a, factor)
		if len(r) > 0 {
			return a, times
		}
		a = q
	}
}

// split factors a product of distinct monic irreducibles of degree d, after Cantor and Zassenhaus.
func (k *Field) split(a Poly, d int, random *rand.PCG) []Poly {
	switch a.Degree() {
	case 0:
		return nil
	case d:
		return []Poly{a}
	}
	half := new(big.Int).Exp(k.size, big.NewInt(int64(d)), nil)
	half.Rsh(half, 1)
	for {
		part := k.gcd(a, k.add(k.powerMod(k.randomPoly(a.Degree(), random), half, a), Poly{k.One()}))
		if 0 < part.Degree() && part.Degree() < a.Degree() {
			other, _ := k.divide(a, part)
			return append(k.split(part, d, random), k.split(other, d, random)...)
		}
	}
}

func (k *Field) randomPoly(length int, random *rand.PCG) Poly {
	a := make(Poly, length)
	for i := range a {
		if k.base == nil {
			a[i] = k.FromInt(new(big.Int).SetUint64(random.Uint64()))
		} else {
			a[i].c = k.base.randomPoly(k.Modulus.Degree(), random)
		}
	}
	return a.trim()
}
