package satotate

import (
	"math"
	"slices"
)

// The connected groups from which all the others are built.
var (
	u1   = shape{genus: 1, variables: 1}
	su2  = shape{genus: 1, variables: 1, roots: [9][3]int{{2}}}
	usp4 = shape{
		genus: 2, variables: 2,
		angles: [3]angle{{variable: 0}, {variable: 1}},
		roots:  [9][3]int{{2}, {0, 2}, {1, 1}, {1, -1}},
	}
	usp6 = shape{
		genus: 3, variables: 3,
		angles: [3]angle{{variable: 0}, {variable: 1}, {variable: 2}},
		roots:  [9][3]int{{2}, {0, 2}, {0, 0, 2}, {1, 1}, {1, -1}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1}},
	}
	u3 = shape{
		genus: 3, variables: 3, oriented: true,
		angles: [3]angle{{variable: 0}, {variable: 1}, {variable: 2}},
		roots:  [9][3]int{{1, -1}, {1, 0, -1}, {0, 1, -1}},
	}
	// flipped is the other component of the normaliser of U(1) in SU(2), where every trace is 0.
	flipped = shape{genus: 1, angles: [3]angle{{variable: constant, twelfths: 6}}}
)

// diagonal returns U(1) or SU(2) acting alike on n planes.
func diagonal(factor shape, n int) shape {
	factor.genus = n
	return factor
}

// generate lists the finite group with those generators.
func generate[E any](one E, generators []E, times func(E, E) E, same func(E, E) bool) []E {
	elements := []E{one}
	for i := 0; i < len(elements); i++ {
		for _, g := range generators {
			product := times(elements[i], g)
			if !slices.ContainsFunc(elements, func(e E) bool { return same(e, product) }) {
				elements = append(elements, product)
			}
		}
	}
	return elements
}

// A coset is an element of (SU(2)/+-1) x <J>, the normaliser of U(1)_2 in USp(4) modulo U(1)_2.
// J has order 2, commutes with SU(2) and inverts U(1)_2.
//
// The normaliser of SU(2)_2 modulo SU(2)_2 is O(2)/+-1. That is the subgroup of the rotations
// zeta(n), and their products with the reflection Jj.
type coset struct {
	quaternion [4]float64
	j          bool
}

// zeta returns exp(2 pi i / n).
func zeta(n int) coset {
	sin, cos := math.Sincos(2 * math.Pi / float64(n))
	return coset{quaternion: [4]float64{cos, sin}}
}

func (t coset) withJ() coset { return coset{quaternion: t.quaternion, j: !t.j} }

func (t coset) times(u coset) coset {
	a, b := t.quaternion, u.quaternion
	return coset{quaternion: [4]float64{
		a[0]*b[0] - a[1]*b[1] - a[2]*b[2] - a[3]*b[3],
		a[0]*b[1] + a[1]*b[0] + a[2]*b[3] - a[3]*b[2],
		a[0]*b[2] - a[1]*b[3] + a[2]*b[0] + a[3]*b[1],
		a[0]*b[3] + a[1]*b[2] - a[2]*b[1] + a[3]*b[0],
	}, j: t.j != u.j}
}

func (t coset) same(u coset) bool {
	a, b := t.quaternion, u.quaternion
	return t.j == u.j && math.Abs(a[0]*b[0]+a[1]*b[1]+a[2]*b[2]+a[3]*b[3]) > 0.999
}

// cosetComponents returns the components of the group that the cosets generate with U(1)_2 or SU(2)_2.
// Its matrices are tensor products, whose eigenvalues are the products of those of their factors.
func cosetComponents(factor shape, generators ...coset) (components []shape) {
	for _, t := range generate(zeta(1), generators, coset.times, coset.same) {
		// The quaternion has the eigenvalues exp(+-i phi).
		phi := int(math.Round(math.Acos(min(math.Abs(t.quaternion[0]), 1)) * 12 / math.Pi))
		s := diagonal(factor, 2)
		switch {
		case !t.j:
			s.angles = [3]angle{{variable: 0, twelfths: phi}, {variable: 0, twelfths: -phi}}
		case factor == su2: // a reflection has the eigenvalues +-1
			s.angles = [3]angle{{variable: 0, twelfths: 0}, {variable: 0, twelfths: 12}}
		default: // and so has J times any element of U(1)_2
			s = shape{
				genus:  2,
				angles: [3]angle{{variable: constant, twelfths: phi}, {variable: constant, twelfths: 12 - phi}},
			}
		}
		components = append(components, s)
	}
	return components
}

// A monomial normalises a product of two factors U(1) or SU(2). It inverts each U(1) that it
// flips, and then may swap the factors.
type monomial struct {
	flip [2]bool
	swap bool
}

func (m monomial) times(n monomial) monomial {
	if m.swap {
		n.flip = [2]bool{n.flip[1], n.flip[0]}
	}
	return monomial{flip: [2]bool{m.flip[0] != n.flip[0], m.flip[1] != n.flip[1]}, swap: m.swap != n.swap}
}

// monomialComponents returns the components of the group that the monomials generate with the two factors.
func monomialComponents(first, second shape, generators ...monomial) (components []shape) {
	part := func(factor shape, flip bool) shape {
		if flip {
			return flipped
		}
		return factor
	}
	for _, m := range generate(monomial{}, generators, monomial.times, func(m, n monomial) bool { return m == n }) {
		if m.swap {
			components = append(components, squareRoots(part(first, m.flip[0] != m.flip[1])))
		} else {
			components = append(components, part(first, m.flip[0]).times(part(second, m.flip[1])))
		}
	}
	return components
}

// squareRoots returns the shape of a matrix that swaps two planes, given that of its square on one
// of them. The angle 2x becomes x and x + pi.
func squareRoots(s shape) shape {
	half := angle{variable: s.angles[0].variable, twelfths: s.angles[0].twelfths / 2}
	s.genus = 2
	s.angles = [3]angle{half, {variable: half.variable, twelfths: half.twelfths + 12}}
	s.roots[0][0] *= 2
	return s
}
