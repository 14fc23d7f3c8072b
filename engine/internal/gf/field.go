// Package gf is scalar arithmetic in a finite field of any characteristic, and in its polynomial ring.
// An element is one machine word. The field is F_p with p < 2^48, or has at most [MaxSize] elements.
//
// Package fp is faster in prime fields, and package fq takes fields of any size.
package gf

import (
	"math/bits"
	"math/rand/v2"

	"lseries/engine/internal/fp"
)

const (
	// MaxSize is the size of the largest field that is not prime. Its elements just fit a word.
	MaxSize = 1 << 32

	maxDegree = 32
)

// An Element of F_p[a]/(m) is a polynomial in a. Its coefficients, from 0 to p - 1, are packed side by side with
// the constant term lowest. So the elements of F_p are the integers from 0 to p - 1 in every field.
//
// Each coefficient has a spare bit above it, which lets one addition of words add them all.
type Element uint64

// A Field is F_p[a]/(m). It is safe for concurrent use, except for [Field.Tabulate].
type Field struct {
	P      uint64
	Degree int
	Size   uint64

	prime  fp.Field
	low    []int64 // a^Degree, as a polynomial of lower degree
	packed Element // the same, as an element
	width  uint    // the bits of a coefficient, with the spare one
	ones   Element // 1 in every coefficient
	table  *Logarithms
}

// Prime returns F_p.
func Prime(p uint64) *Field {
	return &Field{P: p, Degree: 1, Size: p, prime: fp.New(p), width: uint(bits.Len64(p-1)) + 1, ones: 1}
}

// Fits reports whether this package serves the field of p^degree elements.
func Fits(p uint64, degree int) bool {
	size := p
	for range degree - 1 {
		if size > MaxSize/p {
			return false
		}
		size *= p
	}
	return true
}

// Extend returns F_p[a]/(m), for a prime field and a monic m of a degree that [Fits]. If m is reducible, that is
// only a ring, in which all but Inv and Tabulate work.
func (k *Field) Extend(m Poly) *Field {
	e := &Field{P: k.P, Degree: m.Degree(), Size: 1, prime: k.prime, width: k.width}
	e.low = make([]int64, e.Degree)
	for i := range e.low {
		e.low[i] = int64(k.Neg(m[i]))
		e.packed |= Element(e.low[i]) << (uint(i) * e.width)
		e.Size *= k.P
		e.ones = e.ones<<e.width | 1
	}
	return e
}

// Generator returns a.
func (k *Field) Generator() Element {
	if k.Degree == 1 {
		return k.packed
	}
	return 1 << k.width
}

// FromInt returns the element to which an integer reduces.
func (k *Field) FromInt(n int64) Element { return Element(k.prime.FromInt(n)) }

// InPrimeField reports whether a lies in F_p.
func (k *Field) InPrimeField(a Element) bool { return uint64(a) < k.P }

func (k *Field) coefficient(a Element, i int) int64 {
	return int64(a >> (uint(i) * k.width) & (1<<k.width - 1))
}

// Coordinates returns a as a polynomial over F_p in the generator.
func (k *Field) Coordinates(a Element) (coordinates Poly) {
	for i := range k.Degree {
		coordinates = append(coordinates, Element(k.coefficient(a, i)))
	}
	return coordinates.Trim()
}

// Index numbers the elements from 0 to Size - 1. The coordinates are the digits in base p.
func (k *Field) Index(a Element) (index uint64) {
	for i := k.Degree - 1; i >= 0; i-- {
		index = index*k.P + uint64(k.coefficient(a, i))
	}
	return index
}

// At is the inverse of Index.
func (k *Field) At(index uint64) (a Element) {
	for shift := uint(0); index > 0; shift += k.width {
		a |= Element(index%k.P) << shift
		index /= k.P
	}
	return a
}

// Random returns an element.
func (k *Field) Random(random *rand.PCG) Element { return k.At(random.Uint64() % k.Size) }

// Add returns a + b.
func (k *Field) Add(a, b Element) Element {
	// Adding 2^top - p to a coefficient below 2p sets its spare bit just if it is p or more.
	top := (k.width - 1) & 63
	sum := a + b
	large := (sum + k.ones*(1<<top-Element(k.P))) >> top & k.ones
	return sum - large*Element(k.P)
}

// Sub returns a - b.
func (k *Field) Sub(a, b Element) Element { return k.Add(a, k.ones*Element(k.P)-b) }

// Neg returns -a.
func (k *Field) Neg(a Element) Element { return k.Sub(0, a) }

// Mul returns a b.
func (k *Field) Mul(a, b Element) Element {
	switch {
	case k.Degree == 1:
		return Element(k.prime.Mul(int64(a), int64(b)))
	case k.Degree == 2:
		return k.mulQuadratic(a, b)
	case a == 0 || b == 0:
		return 0
	case k.table != nil:
		return k.table.Power(k.table.Of(a) + k.table.Of(b))
	case k.P == 2:
		return k.mulBinary(a, b)
	}
	return k.mulSchoolbook(a, b)
}

// mulQuadratic reduces each coefficient once. As p < 2^16, none passes 2^49 before that.
func (k *Field) mulQuadratic(a, b Element) Element {
	a0, a1 := k.coefficient(a, 0), k.coefficient(a, 1)
	b0, b1 := k.coefficient(b, 0), k.coefficient(b, 1)
	z0 := k.reduce(a0*b0 + a1*b1*k.low[0])
	z1 := k.reduce(a0*b1 + a1*b0 + a1*b1*k.low[1])
	return Element(z0 | z1<<k.width)
}

// reduce returns n mod p for 0 <= n < 2^50, without a division.
func (k *Field) reduce(n int64) int64 { return k.prime.Mul(n, 1) }

// mulBinary shifts and adds. A coefficient takes two bits here.
func (k *Field) mulBinary(a, b Element) (z Element) {
	last := 2 * (k.Degree - 1)
	for ; b != 0; b >>= 2 {
		z ^= a * (b & 1)
		a = a<<2&k.ones ^ k.packed*(a>>last)
	}
	return z
}

// mulSchoolbook takes time in proportion to the degree of b. As p < 2^11, no sum passes 2^30.
func (k *Field) mulSchoolbook(a, b Element) (z Element) {
	var left [maxDegree]int32
	var product [2 * maxDegree]int32
	n := k.Degree
	for i := range n {
		left[i] = int32(k.coefficient(a, i))
	}
	length := 0
	for ; b != 0; b >>= k.width {
		c := int32(k.coefficient(b, 0))
		for i, x := range left[:n] {
			product[length+i] += c * x
		}
		length++
	}
	for top := n + length - 2; top >= n; top-- {
		c := int32(k.reduce(int64(product[top])))
		for i, x := range k.low {
			product[top-n+i] += c * int32(x)
		}
	}
	for i := n - 1; i >= 0; i-- {
		z = z<<k.width | Element(k.reduce(int64(product[i])))
	}
	return z
}

// Pow returns a^e.
func (k *Field) Pow(a Element, e uint64) Element {
	z := Element(1)
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		z = k.Mul(z, z)
		if e>>i&1 == 1 {
			z = k.Mul(z, a)
		}
	}
	return z
}

// Inv returns 1/a, for a nonzero a.
func (k *Field) Inv(a Element) Element {
	switch {
	case k.InPrimeField(a):
		return Element(k.prime.Inv(int64(a)))
	case k.Degree == 2:
		// The generator and its conjugate add up to low[1], and a times its conjugate lies in F_p.
		a0, a1 := k.coefficient(a, 0), k.coefficient(a, 1)
		conjugate := Element(k.reduce(a0+a1*k.low[1]) | k.prime.Neg(a1)<<k.width)
		return k.Mul(conjugate, k.Inv(k.Mul(a, conjugate)))
	case k.table != nil:
		return k.table.Power(k.Size - 1 - k.table.Of(a))
	}
	return k.Pow(a, k.Size-2)
}

// Trace returns the trace of a to F_p.
func (k *Field) Trace(a Element) (trace Element) {
	for range k.Degree {
		trace = k.Add(trace, a)
		a = k.Pow(a, k.P)
	}
	return trace
}

// Larger returns the extension of k of that degree, which must fit, and the embedding of k into it.
func (k *Field) Larger(degree int) (*Field, func(Element) Element) {
	prime := Prime(k.P)
	large := prime.Extend(prime.firstIrreducible(k.Degree * degree))
	if k.Degree == 1 {
		return large, func(a Element) Element { return a }
	}
	modulus := make(Poly, k.Degree, k.Degree+1)
	for i, c := range k.low {
		modulus[i] = prime.Neg(Element(c))
	}
	image := large.Roots(append(modulus, 1))[0]
	return large, func(a Element) Element { return large.Eval(k.Coordinates(a), image) }
}
