// Package model reduces a curve over Q mod p, and decides whether p is good.
//
// A prime is good when some equation of the curve is smooth mod p, whichever
// was typed. In genus 1 the curve is replaced by its Jacobian.
package model

import (
	"hash/fnv"
	"math/big"
	"slices"

	"lseries/engine/curve"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/lpoly"
)

// maxCoefficients is the length of a binary form of degree 2g + 2, in the largest genus.
const maxCoefficients = 2*lpoly.MaxCurveGenus + 3

// A Model is a curve prepared for reduction at many primes. It is safe for
// concurrent use.
type Model struct {
	Genus int
	Seed  uint64 // a hash of the curve, for the choices that algorithms make at random

	curve    *curve.Curve
	scale    *big.Int // form is scale^2 (h^2 + 4f), past genus 1
	form     form
	elliptic *elliptic // in genus 1
}

// New prepares a curve.
func New(c *curve.Curve) *Model {
	coefficients, scale := completeSquare(c)
	hash := fnv.New64a()
	for _, a := range coefficients {
		hash.Write(a.Bytes())
	}
	m := &Model{Genus: c.Genus(), Seed: hash.Sum64(), curve: c, scale: scale, form: newForm(c.Genus(), coefficients)}
	if m.Genus == 1 {
		m.elliptic = newElliptic(coefficients)
		m.form = newForm(1, m.elliptic.cubic())
	}
	return m
}

// completeSquare returns the coefficients of h^2 + 4f up to x^(2g+2), times the square of a scale that makes them integers.
func completeSquare(c *curve.Curve) (coefficients []*big.Int, scale *big.Int) {
	scale = integer.CommonDenominator(slices.Concat(c.Coefficients()))
	return integer.Scaled(c.CompletedSquare(), product(scale, scale), 2*c.Genus()+3), scale
}

// Reduce returns f such that y^2 = f(x) is the curve mod an odd p, or its
// Jacobian in genus 1, and whether p is good.
func (m *Model) Reduce(field fp.Field) (f fp.Poly, good bool) {
	f, good = m.form.reduce(field)
	if good {
		return f, good
	}
	if m.elliptic == nil {
		return m.form.reduceMinimal(field)
	}
	for form := range m.elliptic.minimalForms(field.P) {
		f, good = form.reduce(field)
		if good {
			break
		}
	}
	return f, good
}

// ReduceAtTwo is Reduce for p = 2, where the curve is y^2 + h(x) y = f(x).
func (m *Model) ReduceAtTwo() (f, h fp.Poly, good bool) {
	for fibre := range m.FibresAtTwo() {
		if nodes, ok := fibre.Nodes(); ok && nodes == 0 {
			return fibre.F, fibre.H, true
		}
	}
	return f, h, false
}

// Weierstrass returns a and b such that y^2 = x^3 + a x + b is the Jacobian of
// a curve of genus 1 mod p, unless that equation is singular. Then Reduce decides.
func (m *Model) Weierstrass(field fp.Field) (a, b int64) {
	return field.Reduce(m.elliptic.a), field.Reduce(m.elliptic.b)
}

// Integral returns the ascending coefficients of an f over Z such that
// y^2 = f(x) is the curve, or its Jacobian in genus 1. Its leading one may be zero.
func (m *Model) Integral() []*big.Int {
	// Square factors of the content would only lengthen a remainder forest's numbers.
	content := new(big.Int).Set(m.form.content)
	for q := int64(2); q < 100; q++ {
		if v, rest := integer.Valuation(content, big.NewInt(q*q)); v > 0 {
			content = rest
		}
	}
	f := make([]*big.Int, len(m.form.primitive))
	for i, a := range m.form.primitive {
		f[i] = product(content, a)
	}
	return f
}

// Form returns an F over Z such that y^2 = F(x) is the curve, or in genus 1 its
// Jacobian y^2 = x^3 + a x + b. The coefficients ascend, and the last is not zero.
func (m *Model) Form() []*big.Int {
	var F []*big.Int
	for _, a := range m.form.primitive {
		F = append(F, product(m.form.content, a))
	}
	for F[len(F)-1].Sign() == 0 {
		F = F[:len(F)-1]
	}
	return F
}

// Discriminant returns the discriminant of Form as a binary form of degree 2g+2, up to
// sign. It is slow for coefficients of thousands of digits.
func (m *Model) Discriminant() *big.Int {
	if e := m.elliptic; e != nil {
		return integer.Sum(integer.Term(4*27*27*27, e.i, e.i, e.i), integer.Term(-27*27*27, e.j, e.j))
	}
	n := int64(2*m.Genus + 2)
	d := m.curve.Discriminant()
	z := product(d.Num(), new(big.Int).Exp(m.scale, big.NewInt(4*n-4), nil))
	return z.Quo(z.Lsh(z, uint(2*n)), d.Denom())
}
