package model

import (
	"iter"

	"lseries/engine/internal/fp"
)

// A Fibre is the curve y^2 + H(x) y = F(x) over F_2, with H not zero, to which
// an equation over Z_2 reduces. It may be singular.
type Fibre struct {
	Genus int
	F, H  fp.Poly
}

// FibresAtTwo yields reductions of the curve mod 2. One of them is smooth if
// that of any equation is; in genus 2 and 3 the same holds for nodal ones.
func (m *Model) FibresAtTwo() iter.Seq[Fibre] {
	forms := iter.Seq[form](m.form.formsAtTwo)
	if m.elliptic != nil {
		forms = m.elliptic.minimalForms(2)
	}
	return func(yield func(Fibre) bool) {
		for form := range forms {
			if fibre, ok := form.fibreAtTwo(); ok && !yield(fibre) {
				return
			}
		}
	}
}

// Nodes counts the singular points over the algebraic closure, if all are nodes.
func (c Fibre) Nodes() (nodes int, onlyNodes bool) {
	affine, ok := singularities(c.F, c.H)
	reversed, reversedOK := singularities(c.F.Reverse(2*c.Genus+2), c.H.Reverse(c.Genus+1))
	return affine.Degree() + int(1-reversed.C[0]), ok && reversedOK
}

// singularities returns the polynomial that vanishes under the singular points of
// y^2 + h y = f. At those h = 0, y^2 = f and h' y = f'; at a node h' is not 0.
func singularities(f, h fp.Poly) (locus fp.Poly, onlyNodes bool) {
	two := fp.New(2)
	// The products are taken mod h, so that they fit a Poly.
	times := func(a, b fp.Poly) fp.Poly { return two.Mod(two.PolyMul(two.Mod(a, h), two.Mod(b, h)), h) }
	df, dh := two.Derivative(f), two.Derivative(h)
	locus = two.GCD(h, two.PolyAdd(times(df, df), times(f, times(dh, dh))))
	worse := two.GCD(locus, dh)
	return locus, worse.Degree() == 0
}
