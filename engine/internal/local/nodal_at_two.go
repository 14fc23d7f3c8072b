package local

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/model"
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
		// Newton's identities, on the points in excess of what H^0 and H^2 give.
		a := []int64{1}
		excess := []int64{0}
		h2 := int64(1)
		for k := 1; k <= 2*m.Genus-cycles; k++ {
			h2 *= 2 * second
			excess = append(excess, points(fibre, k)-1-1<<k-h2)
			var total int64
			for i := range k {
				total += a[i] * excess[k-i]
			}
			a = append(a, total/int64(k))
		}
		return &Reduction{Exponent: cycles, Known: NewPoly(a...)}
	}
	return nil
}

// lineSign returns 1 if some y = u(x) over F_2 lies in the fibre, and otherwise -1.
func lineSign(c model.Fibre) int64 {
	two := fp.New(2)
	for n := range int64(16) {
		if u := fp.NewPoly(n&1, n>>1&1, n>>2&1, n>>3); two.PolyMul(u, two.PolyAdd(u, c.H)) == c.F {
			return 1
		}
	}
	return -1
}

// points counts those of the fibre over the field of 2^k elements, for k up to 6.
func points(c model.Fibre, k int) (count int64) {
	modulus := [...]int64{1: 0b10, 0b111, 0b1011, 0b10011, 0b100101, 0b1000011}[k]
	times := func(a, b int64) (z int64) {
		for i := k - 1; i >= 0; i-- {
			z = min(z<<1, z<<1^modulus) ^ a*(b>>i&1)
		}
		return z
	}
	solve := func(f, h int64) {
		for y := range int64(1) << k {
			if times(y, y^h) == f {
				count++
			}
		}
	}
	solve(c.F.C[2*c.Genus+2], c.H.C[c.Genus+1])
	for x := range int64(1) << k {
		var f, h int64
		for i := 2*c.Genus + 2; i >= 0; i-- {
			f, h = times(f, x)^c.F.C[i], times(h, x)^c.H.C[i]
		}
		solve(f, h)
	}
	return count
}
