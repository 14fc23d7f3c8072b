package model

import (
	"hash/fnv"
	"math/big"
	"slices"

	"lseries/engine/curve"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/numberfield"
)

// An Outcome is what becomes of a curve at a prime of a number field.
type Outcome uint8

// The outcomes.
const (
	Good       Outcome = iota
	Bad                // no equation is smooth there
	Singular           // none of the equations that were tried is smooth there
	NotMaximal         // the ideal of Z[a] is no prime of the field
)

// An OverField is a curve over a number field or a finite field, prepared for reduction. It is safe for
// concurrent use.
type OverField struct {
	Genus int
	Seed  uint64
	Field *numberfield.Field // over a finite field, it only holds the modulus

	f, h, square []numberfield.Poly // over Z[a], with y scaled to clear the denominators
	a, b         numberfield.Poly   // in genus 1, the Jacobian is y^2 = x^3 + a x + b
	rational     *Model             // if the coefficients are in Q

	// These are the last three, laid out to be reduced mod many primes.
	quickSquare    [][]fp.Integer
	quickA, quickB []fp.Integer
}

// NewOverField prepares a curve that is not over Q.
func NewOverField(c *curve.Curve) *OverField {
	hash := fnv.New64a()
	hash.Write([]byte(c.String()))
	field := c.Field()
	if field.Modulus == nil {
		field.Modulus = []*big.Int{new(big.Int), big.NewInt(1)}
	}
	m := &OverField{Genus: c.Genus(), Seed: hash.Sum64(), Field: numberfield.New(field.Modulus)}
	f, h := c.Coordinates()
	scale := integer.CommonDenominator(slices.Concat(slices.Concat(f, h)...))
	for _, a := range f {
		m.f = append(m.f, integer.Scaled(a, product(scale, scale), len(a)))
	}
	for _, a := range h {
		m.h = append(m.h, integer.Scaled(a, scale, len(a)))
	}
	if field.Characteristic == 0 {
		m.prepare()
		m.rational = rationalModel(f, h)
	}
	return m
}

// rationalModel returns nil unless the coefficients are in Q.
func rationalModel(f, h [][]*big.Rat) *Model {
	var sides [2][]*big.Rat
	for i, side := range [][][]*big.Rat{f, h} {
		for _, a := range side {
			if len(a) > 1 {
				return nil
			}
			sides[i] = append(sides[i], append(a, nil)[0])
		}
	}
	c, err := curve.New(sides[0], sides[1])
	if err != nil {
		return nil
	}
	return New(c)
}

// prepare completes the square, and in genus 1 finds the Jacobian from the invariants I and J of the quartic.
func (m *OverField) prepare() {
	term := func(sum numberfield.Poly, n int64, factors ...numberfield.Poly) numberfield.Poly {
		return sum.AddTimes(big.NewInt(n), m.Field.Mul(factors...))
	}
	quick := func(a numberfield.Poly) (z []fp.Integer) {
		for _, n := range a {
			z = append(z, fp.NewInteger(n))
		}
		return z
	}
	m.square = make([]numberfield.Poly, 2*m.Genus+3)
	for i, a := range m.f {
		m.square[i] = term(nil, 4, a)
	}
	for i, a := range m.h {
		for j, b := range m.h {
			m.square[i+j] = term(m.square[i+j], 1, a, b)
		}
	}
	for _, a := range m.square {
		m.quickSquare = append(m.quickSquare, quick(a))
	}
	if m.Genus > 1 {
		return
	}
	a, b, c, d, e := m.square[4], m.square[3], m.square[2], m.square[1], m.square[0]
	i := term(term(term(nil, 12, a, e), -3, b, d), 1, c, c)
	j := term(term(nil, 72, a, c, e), 9, b, c, d)
	j = term(term(term(j, -27, a, d, d), -27, e, b, b), -2, c, c, c)
	m.a, m.b = term(nil, -27, i), term(nil, -27, j)
	m.quickA, m.quickB = quick(m.a), quick(m.b)
}

func evaluate(field fp.Field, a []fp.Integer, root int64) (value int64) {
	for _, n := range slices.Backward(a) {
		value = field.Add(field.Mul(value, root), field.Reduce(n))
	}
	return value
}

// Weierstrass is [Model.Weierstrass] at the prime (p, a - root).
func (m *OverField) Weierstrass(field fp.Field, root int64) (a, b int64) {
	return evaluate(field, m.quickA, root), evaluate(field, m.quickB, root)
}

// ReduceAtRoot returns f such that y^2 = f(x) is the equation mod (p, a - root), and whether that is smooth.
// If it is not, Reduce decides.
func (m *OverField) ReduceAtRoot(field fp.Field, root int64) (f fp.Poly, smooth bool) {
	var coefficients [maxCoefficients]int64
	for i, a := range m.quickSquare {
		coefficients[i] = evaluate(field, a, root)
	}
	f = fp.NewPoly(coefficients[:]...)
	return f, field.P > 2 && f.Degree() > 2*m.Genus && field.Squarefree(f)
}

// Finite returns a curve over a finite field. If its coefficients lie in F_p, it is returned over F_p.
func (m *OverField) Finite(p uint64) gf.Curve {
	k := gf.Prime(p).Extend(m.Field.Modulus.Reduce(p))
	reduce := func(side []numberfield.Poly) (z gf.Poly) {
		for _, a := range side {
			z = append(z, k.Eval(a.Reduce(p), k.Generator()))
		}
		return z
	}
	return gf.Curve{Field: k, Genus: m.Genus, F: reduce(m.f), H: reduce(m.h)}
}

// Reduce returns a smooth equation modulo the prime (p, factor(a)) of a number field. In genus 1 it may be that of
// the Jacobian.
func (m *OverField) Reduce(p uint64, factor gf.Poly) (gf.Curve, Outcome) {
	P := m.Field.Prime(p, factor)
	if P == nil {
		return gf.Curve{}, NotMaximal
	}
	c := gf.Curve{Field: P.Residues, Genus: m.Genus}
	if m.Genus == 1 && p > 3 {
		// Here a minimal equation is short, so scaling alone finds it.
		a, b := split(P, m.a)[0], split(P, m.b)[0]
		scale := min(a.valuation/4, b.valuation/6)
		c.F = gf.Poly{b.over(6 * scale), a.over(4 * scale), 0, 1}
		if !c.IsSmooth() {
			return c, Bad
		}
		return c, Good
	}
	f, h := split(P, m.square...), []leading(nil)
	if p == 2 {
		f, h = split(P, m.f...), split(P, m.h...)
	}
	for i := range 2*maxSlope + 1 {
		slope := (i + 1) / 2 * (1 - i%2*2) // 0, -1, 1, -2 and so on
		scale := min(leastValuation(f, slope)>>1, leastValuation(h, slope))
		c.F, c.H = scaledResidues(f, slope, 2*scale), scaledResidues(h, slope, scale)
		if c.IsSmooth() {
			return c, Good
		}
	}
	if m.rational != nil {
		if overQ, good := m.rational.ReduceCurve(p); good {
			c.F, c.H = overQ.F, overQ.H
			return c, Good
		}
	}
	return c, Singular
}

// maxSlope is the largest power of a uniformiser by which x is scaled, in the search for a smooth equation.
const maxSlope = 48

// A leading is the first term of an element's expansion at a prime.
type leading struct {
	valuation int
	unit      gf.Element
}

func split(P *numberfield.Prime, elements ...numberfield.Poly) (terms []leading) {
	for _, a := range elements {
		valuation, unit := P.Split(a)
		terms = append(terms, leading{valuation: valuation, unit: unit})
	}
	return terms
}

// over returns the residue of the element over a power of the uniformiser, which must divide it.
func (l leading) over(power int) gf.Element {
	if l.valuation > power {
		return 0
	}
	return l.unit
}

// leastValuation is that of a polynomial's coefficients, once x is scaled by a power of the uniformiser.
func leastValuation(side []leading, slope int) int {
	least := numberfield.Infinite
	for i, l := range side {
		least = min(least, l.valuation+i*slope)
	}
	return least
}

func scaledResidues(side []leading, slope, power int) (z gf.Poly) {
	for i, l := range side {
		z = append(z, l.over(power-i*slope))
	}
	return z.Trim()
}

// ReduceCurve is Reduce and ReduceAtTwo in one, for package gf.
func (m *Model) ReduceCurve(p uint64) (c gf.Curve, good bool) {
	var f, h fp.Poly
	if p == 2 {
		f, h, good = m.ReduceAtTwo()
	} else {
		f, good = m.Reduce(fp.New(p))
	}
	return gf.Curve{Field: gf.Prime(p), Genus: m.Genus, F: gf.FromPrime(f), H: gf.FromPrime(h)}, good
}
