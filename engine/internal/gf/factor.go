package gf

import (
	"math/rand/v2"
	"slices"
)

// Factors returns the distinct monic irreducible factors of a nonzero a that have degree d.
func (k *Field) Factors(a Poly, d int) []Poly {
	x := Poly{0, 1}
	// x^(q^e) - x is the product of the irreducible polynomials whose degree divides e.
	multiples := make([]Poly, d+1)
	power := x
	for e := 1; e <= d; e++ {
		power = k.PowMod(power, k.Size, a)
		multiples[e] = k.PolySub(power, x)
	}
	part := k.GCD(a, multiples[d])
	for e := 1; 2*e <= d; e++ {
		part = k.Div(part, k.GCD(part, multiples[e]))
	}
	return k.split(part, d, rand.NewPCG(1, 1))
}

// split factors a product of distinct monic irreducibles of degree d, after Cantor and Zassenhaus.
func (k *Field) split(a Poly, d int, random *rand.PCG) []Poly {
	switch a.Degree() {
	case 0:
		return nil
	case d:
		return []Poly{a}
	}
	for {
		part := k.GCD(a, k.splitter(k.RandomPoly(min(a.Degree(), 2*d), random), d, a))
		if 0 < part.Degree() && part.Degree() < a.Degree() {
			return append(k.split(part, d, random), k.split(k.Div(a, part), d, random)...)
		}
	}
}

// splitter returns a polynomial in r that is zero modulo about half of the factors of a. It comes from the
// quadratic character of r, or in characteristic 2 from its trace.
func (k *Field) splitter(r Poly, d int, a Poly) Poly {
	z := r
	if k.P == 2 {
		for range k.Degree*d - 1 {
			r = k.PowMod(r, 2, a)
			z = k.PolyAdd(z, r)
		}
		return z
	}
	for range d - 1 {
		r = k.PowMod(r, k.Size, a)
		z = k.Mod(k.PolyMul(z, r), a)
	}
	return k.PolySub(k.PowMod(z, k.Size/2, a), Poly{1})
}

// RandomPoly returns a polynomial of degree less than length.
func (k *Field) RandomPoly(length int, random *rand.PCG) Poly {
	a := make(Poly, length)
	for i := range a {
		a[i] = k.Random(random)
	}
	return a.Trim()
}

// Roots returns the distinct roots of a nonzero a, by ascending Index.
func (k *Field) Roots(a Poly) (roots []Element) {
	for _, factor := range k.Factors(a, 1) {
		roots = append(roots, k.Neg(factor[0]))
	}
	slices.Sort(roots)
	return roots
}

// IsIrreducible reports whether a polynomial of positive degree has no factor of at most half that degree.
func (k *Field) IsIrreducible(a Poly) bool {
	x := Poly{0, 1}
	power := x
	for range a.Degree() / 2 {
		power = k.PowMod(power, k.Size, a)
		if k.GCD(a, k.PolySub(power, x)).Degree() > 0 {
			return false
		}
	}
	return true
}

// MonicAt returns x^degree plus the polynomial whose coefficients are the digits of the index in base p.
func (k *Field) MonicAt(index uint64, degree int) Poly {
	a := Monomial(1, degree)
	for i := 0; index > 0; i++ {
		a[i] = Element(index % k.P)
		index /= k.P
	}
	return a
}

// MonicIndex is the inverse of MonicAt.
func (k *Field) MonicIndex(a Poly) (index uint64) {
	for _, c := range slices.Backward(a[:a.Degree()]) {
		index = index*k.P + uint64(c)
	}
	return index
}

// firstIrreducible returns a monic irreducible polynomial of that degree over a prime field.
func (k *Field) firstIrreducible(degree int) Poly {
	for index := uint64(0); ; index++ {
		if a := k.MonicAt(index, degree); k.IsIrreducible(a) {
			return a
		}
	}
}
