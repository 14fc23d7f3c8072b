// Package fq is arithmetic in towers of finite fields of any odd
// characteristic. It is general and slow: it serves the few bad primes of a curve.
package fq

import "math/big"

// A Field is F_p, or a simple extension of another Field.
type Field struct {
	P       *big.Int
	Degree  int  // over F_p
	Modulus Poly // monic, over base; nil for F_p

	base *Field
	size *big.Int
}

// An Element never changes. The zero value is 0 in every field.
type Element struct {
	n *big.Int // in F_p: from 1 to p-1, or nil
	c Poly     // in an extension: the remainder mod the modulus
}

// IsZero reports whether a = 0.
func (a Element) IsZero() bool { return a.n == nil && len(a.c) == 0 }

// Int returns the least residue of an element of F_p.
func (a Element) Int() *big.Int {
	if a.n == nil {
		return new(big.Int)
	}
	return new(big.Int).Set(a.n)
}

// Prime returns F_p.
func Prime(p *big.Int) *Field { return &Field{P: p, Degree: 1, size: p} }

// Extend adjoins a root of a monic irreducible polynomial. For a linear one the field is k itself.
func (k *Field) Extend(modulus Poly) (extension *Field, root Element) {
	d := modulus.Degree()
	if d == 1 {
		return k, k.Neg(modulus[0])
	}
	size := new(big.Int).Exp(k.size, big.NewInt(int64(d)), nil)
	return &Field{P: k.P, Degree: k.Degree * d, Modulus: modulus, base: k, size: size}, Element{c: Poly{{}, k.One()}}
}

// Embed maps an element of sub, which is k or the field that k extends, into k.
func (k *Field) Embed(sub *Field, a Element) Element {
	if sub == k {
		return a
	}
	return Element{c: Poly{a}.trim()}
}

// Coordinates writes a as a polynomial in the adjoined root. sub is as for Embed.
func (k *Field) Coordinates(sub *Field, a Element) Poly {
	if sub == k {
		return Poly{a}.trim()
	}
	return a.c
}

// Base returns the field that k extends.
func (k *Field) Base() *Field { return k.base }

// FromInt returns the element to which n reduces.
func (k *Field) FromInt(n *big.Int) Element {
	if k.base != nil {
		return k.Embed(k.base, k.base.FromInt(n))
	}
	n = new(big.Int).Mod(n, k.P)
	if n.Sign() == 0 {
		return Element{}
	}
	return Element{n: n}
}

// One returns 1.
func (k *Field) One() Element { return k.FromInt(big.NewInt(1)) }

// Add returns a + b.
func (k *Field) Add(a, b Element) Element {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	case k.base != nil:
		return Element{c: k.base.add(a.c, b.c)}
	}
	return k.FromInt(new(big.Int).Add(a.n, b.n))
}

// Neg returns -a.
func (k *Field) Neg(a Element) Element { return k.Mul(a, k.FromInt(big.NewInt(-1))) }

// Mul returns a b.
func (k *Field) Mul(a, b Element) Element {
	switch {
	case a.IsZero() || b.IsZero():
		return Element{}
	case k.base != nil:
		return Element{c: k.base.mod(k.base.PolyMul(a.c, b.c), k.Modulus)}
	}
	return k.FromInt(new(big.Int).Mul(a.n, b.n))
}

func (k *Field) power(a Element, e *big.Int) Element {
	if k.base != nil {
		return Element{c: k.base.powerMod(a.c, e, k.Modulus)}
	}
	return k.FromInt(new(big.Int).Exp(a.n, e, k.P))
}

// Pow returns a^e for a nonzero a and any integer e.
func (k *Field) Pow(a Element, e int) Element {
	exponent := big.NewInt(int64(e))
	return k.power(a, exponent.Mod(exponent, new(big.Int).Sub(k.size, big.NewInt(1))))
}

// Character returns 1 if a nonzero a is a square, and otherwise -1.
func (k *Field) Character(a Element) int {
	if k.Add(k.power(a, new(big.Int).Rsh(k.size, 1)), k.One()).IsZero() {
		return -1
	}
	return 1
}
