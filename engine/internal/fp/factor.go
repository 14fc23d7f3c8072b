package fp

import "math/bits"

// Squarefree reports whether a nonzero a has no repeated root.
func (f Field) Squarefree(a Poly) bool {
	d := f.GCD(a, f.Derivative(a))
	return d.Degree() == 0
}

// powLinear returns (x + c)^e mod m, for m of degree at most 8.
func (f Field) powLinear(c int64, e uint64, m Poly) Poly {
	z, base := NewPoly(1), NewPoly(c, 1)
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		z = f.Mod(f.PolyMul(z, z), m)
		if e>>i&1 != 0 {
			z = f.Mod(f.PolyMul(z, base), m)
		}
	}
	return z
}

// FactorDegrees returns the degrees of the irreducible factors of a squarefree
// a of degree at most 8, ascending, and the product of its linear factors. It
// is the distinct-degree factorisation.
func (f Field) FactorDegrees(a Poly) (degrees []int, linear Poly) {
	a = f.Monic(a)
	x := NewPoly(0, 1)
	frobenius := f.powLinear(0, uint64(f.P), a)
	power := frobenius // x^(p^d) mod a
	for d := 1; a.Degree() >= 2*d || d == 1; d++ {
		if d > 1 {
			power = f.compose(f.Mod(power, a), f.Mod(frobenius, a), a)
		}
		part := f.GCD(a, f.PolySub(power, x))
		if d == 1 {
			linear = part
		}
		for range part.Degree() / d {
			degrees = append(degrees, d)
		}
		a = f.Div(a, part)
	}
	if a.Degree() > 0 {
		degrees = append(degrees, a.Degree())
	}
	return degrees, linear
}

// DegreesFromRoots returns the degrees that FactorDegrees would, given the number of roots of a in
// F_p. It returns nil if the rest of a has degree above 5, which leaves them open. p must exceed
// the degree.
func (f Field) DegreesFromRoots(a Poly, roots int) []int {
	degrees := []int{1, 1, 1, 1, 1, 1, 1, 1}[:roots]
	rest := a.Degree() - roots
	switch {
	case rest > 5:
		return nil
	case rest == 0:
		return degrees
	// By Stickelberger's theorem, the discriminant is a square when the number of factors of even degree is even.
	case rest > 3 && (f.Legendre(f.discriminant(a)) == 1) == (rest == 4):
		return append(degrees, 2, rest-2)
	}
	return append(degrees, rest)
}

// discriminant returns the discriminant of a squarefree a, up to a square factor. It finds the
// resultant of a and its derivative by Euclid's algorithm.
func (f Field) discriminant(a Poly) int64 {
	z := a.Lead()
	negations := a.Degree() * (a.Degree() - 1) / 2
	for b := f.Derivative(a); b.n > 0; {
		r := f.Mod(a, b)
		if (a.Degree()-max(r.Degree(), 0))%2 != 0 {
			z = f.Mul(z, b.Lead())
		}
		negations += a.Degree() * b.Degree()
		a, b = b, r
	}
	return f.Lift(z * int64(1-negations%2*2))
}

// compose returns a(b) mod m.
func (f Field) compose(a, b, m Poly) (z Poly) {
	for i := a.Degree(); i >= 0; i-- {
		z = f.PolyAdd(f.Mod(f.PolyMul(z, b), m), NewPoly(a.C[i]))
	}
	return z
}

// Root returns a root of a monic product of distinct linear factors, for odd p.
func (f Field) Root(a Poly) int64 {
	// Some c < p gives two distinct roots r different characters at r + c.
	for c := int64(0); a.Degree() > 1; c = f.Add(c, 1) {
		part := f.GCD(a, f.PolySub(f.powLinear(c, uint64(f.P>>1), a), NewPoly(1)))
		if 0 < part.Degree() && part.Degree() < a.Degree() {
			a = part
		}
	}
	return f.Neg(a.C[0])
}
