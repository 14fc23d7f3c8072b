package local

// The Euler factor of y^2 = F(x) at an odd p, tame or wild, from the tree of
// p-adic discs that the roots of F span: their cluster picture, modulo Galois.
//
// The inertia invariants of H^1 are the H^1 of the special fibre of a regular
// model. That fibre is a double cover of a tree of lines, and the cover is
// tame. Over each vertex lies y^2 = (the residue of F), whose L-polynomial
// is a factor. The cycles of the dual graph give the rest: an edge or a vertex
// has two preimages where F is a square over the maximal unramified extension,
// and H_1 of the graph is what those edges span, less what those vertices do.
//
// The wild part of the conductor is that of the permutation action on the roots,
// which differs from the action on the 2-torsion by trivial pieces only.
// It comes from the discriminant and the index of F, which the Newton polygons
// count (Guardia, Montes and Nart, arXiv:0807.2620, the theorem of the index).

import (
	"context"
	"math/big"

	"lseries/engine/internal/fq"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/model"
)

// A tree collects what the walk over the discs finds.
type tree struct {
	ctx context.Context
	f   Poly // its roots are integral

	components []Component
	cycles     map[orbit]int // split edges less split vertices
	index      int           // of Z_p[x]/f in its maximal order
	residual   int           // the sum of the residue degrees of the irreducible factors of f
	wild       bool
}

// An orbit of Frobenius on pairs of preimages has the factor 1 - sign T^length.
type orbit struct{ length, sign int }

func fromTree(ctx context.Context, m *model.Model, p *big.Int) (*Reduction, error) {
	// Scale x by a power of p that makes the roots integral.
	F := Poly(m.Form())
	d := len(F) - 1
	integers := &stage{step: valueOfP, field: fq.Prime(p)}
	lead := integers.value(F[d:]) / valueOfP
	scale := 0
	for i := range d {
		if F[i].Sign() != 0 {
			scale = max(scale, (lead-integers.value(F[i:i+1])/valueOfP+d-i-1)/(d-i))
		}
	}
	t := tree{ctx: ctx, cycles: map[orbit]int{}}
	for i, a := range F {
		t.f = append(t.f, mul(a, power(p, scale*(d-i)+scale*d%2)))
	}
	t.walk(integers, NewPoly(0, 1), 0, d, true)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// The tame part of the exponent is 2g less the degree of the Euler factor.
	r := &Reduction{Known: t.toric(), Components: t.components}
	r.Exponent = 2*m.Genus - (len(r.Known) - 1)
	for _, c := range r.Components {
		r.Exponent -= 2 * c.Genus() * c.field.Degree
	}
	if t.wild {
		v, _ := integer.Valuation(m.Discriminant(), p)
		ofRoots := v - (4*m.Genus+2)*lead + scale*d*(d-1)
		r.Exponent += ofRoots - 2*t.index - (d - t.residual)
	}
	return r, nil
}

// walk visits the discs around key that hold roots of f. They correspond to the sides of the Newton
// polygon of f in base key, from index 0 to length. Their slopes are above floor. top is true only
// at the root of the tree.
func (t *tree) walk(s *stage, key Poly, floor, length int, top bool) {
	digits := t.f.digits(key, length+1)
	values := make([]int, len(digits))
	for i, a := range digits {
		values[i] = s.value(a)
	}
	end := 0
	if values[0] == infinite { // key divides f
		end = 1
		t.leaves(s, 1, 1)
	}
	for right := length; right > end && t.ctx.Err() == nil; {
		left := end
		for i := end + 1; i < right; i++ {
			if values[i] != infinite &&
				(values[i]-values[right])*(right-left) < (values[left]-values[right])*(right-i) {
				left = i
			}
		}
		d := s.disc(key, (values[left]-values[right])/(right-left))
		for i := max(left, 1); i < right; i++ {
			height := values[right] + (right-i)*d.slope - values[length] - (length-i)*floor
			t.index += s.field.Degree * (height / s.step)
		}
		// Along the edge into the disc, f is its term at right.
		if (right < length || !top) && right%2 == 0 && values[right]%(2*s.step) == 0 {
			c := s.residue(digits[right], s.monomial(values[right]/2).power(-2))
			t.cycles[orbit{length: s.field.Degree, sign: s.field.Character(c)}]++
		}
		t.visit(d, digits[left:right+1], left, values[left])
		right = left
	}
}

// visit records what one disc contributes, and walks on into the smaller discs where its residual
// polynomial has a repeated factor. The digits are those along the disc's side of the Newton
// polygon. The first of them has index left and the given value.
func (t *tree) visit(d disc, digits []Poly, left, value int) {
	first := d.monomial(value)
	var residual fq.Poly
	for j := 0; j*d.e < len(digits); j++ {
		residual = append(residual, d.residue(digits[j*d.e], d.ratio.power(j).timesPower(-1, first)))
	}
	repeated, odd := d.field.Repeated(residual)
	t.leaves(d.stage, d.e, odd.Degree())
	for _, r := range repeated {
		if r.Multiplicity%2 == 1 {
			odd = d.field.PolyMul(odd, r.Factor)
		}
		next, key := d.towards(r.Factor)
		t.walk(next, key, d.e*r.Factor.Degree()*d.slope, r.Multiplicity, false)
	}
	// Divide f by the square of a monomial times key^n. If none has its value,
	// the cover is ramified along the line, and adds nothing.
	for n := range d.e {
		rest := value + (left-2*n)*d.slope
		if rest%(2*d.step) != 0 {
			continue
		}
		j := (left - 2*n) / d.e
		factor := fq.Poly{d.unit(first.timesPower(j, d.ratio).timesPower(-2, d.monomial(rest/2)))}
		if j%2 != 0 {
			factor = fq.Poly{{}, factor[0]}
		}
		switch f := d.field.PolyMul(odd, factor); {
		case f.Degree() == 0:
			t.cycles[orbit{length: d.field.Degree, sign: d.field.Character(f[0])}]--
		case f.Degree() > 2:
			t.components = append(t.components, Component{field: d.field, f: f})
		}
	}
}

// leaves records irreducible factors of f, whose ramification index and total
// residue degree over the stage are e and degree.
func (t *tree) leaves(s *stage, e, degree int) {
	t.residual += s.field.Degree * degree
	if p := s.field.P; degree > 0 && p.IsInt64() && int64(valueOfP/s.step*e)%p.Int64() == 0 {
		t.wild = true
	}
}

// toric returns the characteristic polynomial of Frobenius on the cycles.
func (t *tree) toric() Poly {
	edges, vertices := NewPoly(1), NewPoly(1)
	for o, count := range t.cycles {
		factor := NewPoly(1, int64(-o.sign)).inflate(o.length)
		for ; count > 0; count-- {
			edges = edges.Mul(factor)
		}
		for ; count < 0; count++ {
			vertices = vertices.Mul(factor)
		}
	}
	q, _ := edges.divide(vertices)
	return q
}
