package gf

import (
	"slices"

	"lseries/engine/internal/primes"
)

// conwayWork bounds the search to a second or two. A candidate of degree n costs about n^2 in characteristic 2, and
// otherwise n^3.
const conwayWork = 400_000_000

// Conway returns the Conway polynomial of that degree over F_p, or nil if the search for it would take too long.
// The field must fit.
//
// It is the least polynomial whose root is primitive, and has a root of the Conway polynomial as its norm to each
// subfield. Polynomials x^n - c1 x^(n-1) + c2 x^(n-2) - ... are ordered as the words c1 c2 ... in a dictionary.
// The search follows this definition, which is from Frank Lübeck's tables of Conway polynomials.
func Conway(p uint64, degree int) Poly {
	k := Prime(p)
	if degree == 1 {
		factors := primes.Factor(p - 1)
		root := Element(1)
		for !k.isPrimitive(root, factors) {
			root++
		}
		return Poly{k.Neg(root), 1}
	}
	var subfields []Poly // the largest ones
	for _, factor := range primes.Factor(uint64(degree)) {
		subfields = append(subfields, Conway(p, degree/int(factor.Prime)))
	}
	if slices.ContainsFunc(subfields, func(m Poly) bool { return m == nil }) {
		return nil
	}
	// The last letter is the norm to F_p.
	norm := uint64(k.Neg(Conway(p, 1)[0]))
	factors := primes.Factor(k.Extend(Monomial(1, degree)).Size - 1)
	cost := uint64(degree * degree)
	if p > 2 {
		cost *= uint64(degree)
	}
	for word := range conwayWork / cost {
		m := k.MonicAt(word*p+norm, degree)
		for i := degree - 1; i >= 0; i -= 2 {
			m[i] = k.Neg(m[i])
		}
		if k.Eval(m, 1) == 0 || k.Eval(m, k.Neg(1)) == 0 {
			continue
		}
		// A ring with a primitive element is a field, so m need not be tested for factors.
		if ring := k.Extend(m); ring.hasNorms(subfields) && ring.isPrimitive(ring.Generator(), factors) {
			return m
		}
	}
	return nil
}

// hasNorms reports whether the generator's norm to the field of each polynomial is a root of that polynomial.
func (k *Field) hasNorms(subfields []Poly) bool {
	for _, m := range subfields {
		size := uint64(1)
		for range m.Degree() {
			size *= k.P
		}
		if k.Eval(m, k.Pow(k.Generator(), (k.Size-1)/(size-1))) != 0 {
			return false
		}
	}
	return true
}
