package local

import (
	"math/big"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/model"
	"lseries/engine/internal/trace"
	"lseries/engine/weil"
)

// nodalAtTwo serves a curve with an equation that is smooth mod 2 or has only
// nodes. That is a semistable model, so the points of its fibre give the factor.
func nodalAtTwo(m *model.Model) *Reduction {
	for fibre := range m.FibresAtTwo() {
		nodes, ok := fibre.Nodes()
		if !ok {
			continue
		}
		// With g+1 nodes the fibre is two lines, which Frobenius keeps or swaps.
		cycles := min(nodes, m.Genus)
		second := int64(0)
		if nodes > m.Genus {
			second = lineSign(fibre)
		}
		// Newton's identities apply to the points in excess of what H^0 and H^2 give. Those of a smooth
		// fibre need only go as far as the genus.
		length := 2*m.Genus - cycles
		if nodes == 0 {
			length = m.Genus
		}
		c := gf.Curve{Field: gf.Prime(2), Genus: m.Genus, F: gf.FromPrime(fibre.F), H: gf.FromPrime(fibre.H)}
		var excesses []*big.Int
		h2 := int64(1)
		for k := 1; k <= length; k++ {
			h2 *= 2 * second
			excesses = append(excesses, big.NewInt(fqcurve.Excess(c, k)-h2))
		}
		a := trace.FromExcesses(excesses)
		if nodes == 0 {
			return &Reduction{Known: weil.NewBig(big.NewInt(2), a...).Coefficients()}
		}
		return &Reduction{Exponent: cycles, Known: append(NewPoly(1), a...).trim()}
	}
	return nil
}

// lineSign returns 1 if some y = u(x) over F_2 lies in the fibre, and otherwise -1.
func lineSign(c model.Fibre) int64 {
	two := fp.New(2)
	for n := range int64(4) << c.Genus {
		var bits []int64
		for i := range c.Genus + 2 {
			bits = append(bits, n>>i&1)
		}
		if u := fp.NewPoly(bits...); two.PolyMul(u, two.PolyAdd(u, c.H)) == c.F {
			return 1
		}
	}
	return -1
}
