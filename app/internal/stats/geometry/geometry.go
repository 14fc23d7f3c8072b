// Package geometry finds what the page's pictures of a curve show: its real points, and its points mod a small prime
// with their group law. It tries every point, and shares no code with the engine, so its counts check the rows.
package geometry

import "math/big"

// An Equation is y^2 + h(x) y = f(x) over Q. The coefficients ascend from the constant term.
type Equation struct {
	Genus int
	F, H  []*big.Rat
}

// square returns h^2 + 4f, which equals (2y + h)^2 on the curve. It has no leading zeros.
func (e Equation) square() []*big.Rat {
	d := make([]*big.Rat, max(len(e.F), 2*len(e.H)))
	for i := range d {
		d[i] = new(big.Rat)
	}
	for i, a := range e.F {
		d[i].Mul(a, big.NewRat(4, 1))
	}
	for i, a := range e.H {
		for j, b := range e.H {
			d[i+j].Add(d[i+j], new(big.Rat).Mul(a, b))
		}
	}
	for len(d) > 0 && d[len(d)-1].Sign() == 0 {
		d = d[:len(d)-1]
	}
	return d
}
