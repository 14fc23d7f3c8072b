package elliptic

import "lseries/engine/internal/lanes"

// twoTorsionFrom is the p from which knowing the 2-torsion saves more than it costs. BenchmarkSolve
// renews it.
const twoTorsionFrom = 1 << 20

// A congruence says that the orders of a curve and its twist are both residue mod 2^doublings.
type congruence struct{ doublings, residue int64 }

// The roots of the cubic are the points of order 2, so their number gives a congruence.
const (
	unknown = iota
	noRoot
	oneRoot
	threeRoots
)

var congruences = [...]congruence{
	unknown:    {doublings: 0, residue: 0},
	noRoot:     {doublings: 1, residue: 1},
	oneRoot:    {doublings: 1, residue: 0},
	threeRoots: {doublings: 2, residue: 0},
}

// sortByTwoTorsion puts each curve in the queue for its number of roots.
func (s *Searcher) sortByTwoTorsion(curves []Curve) {
	for i := range s.queues {
		s.queues[i] = s.queues[i][:0]
	}
	first := 0
	for ; first < len(curves) && curves[first].P < twoTorsionFrom; first++ {
		s.queues[unknown] = append(s.queues[unknown], first)
	}
	var batch [lanes.Width]*Curve
	for ; first < len(curves); first += lanes.Width {
		n := min(len(curves)-first, lanes.Width)
		for i := range n {
			batch[i] = &curves[first+i]
		}
		s.countRoots(batch[:n], first)
	}
}

// countRoots counts the roots of x^3 + a x + b. There is one if the discriminant
// is no square. If it is a square, Cardano's formula has three or none as w is
// a cube or not, where w + 1/w = t = -27 b^2/a^3 - 2. That w lies in a cyclic
// group of order 3k = p +- 1, so it is a cube when the Lucas number V_k(t) is 2.
//
// Each curve joins a queue by its index, which for batch[0] is first.
func (s *Searcher) countRoots(batch []*Curve, first int) {
	s.load(batch)
	f := &s.field
	var scaled, numerator, inverse, character, t, u, v lanes.Col
	f.CubicInvariants(&scaled, &numerator, &s.a, &s.b)
	f.HalfPower(&inverse, &scaled)
	f.Mul(&character, &inverse, &scaled)

	// The ladder leaves its pair swapped after a one bit, so it follows the
	// Gray code of k. As k is even, V_k ends in u.
	var gray [lanes.Width]uint64
	for i, c := range batch {
		k := (c.P + 1) / 3
		gray[i] = k ^ k>>1
	}
	s.swaps.Set(gray[:len(batch)])
	f.LucasStart(&u, &v, &t, &numerator, &inverse)
	for i := s.swaps.Len() - 1; i >= 0; i-- {
		f.LucasStep(&u, &v, &t, s.swaps.Bit(i))
	}

	for i := range batch {
		// A table, indexed by the character of the discriminant and by cube, avoids a branch.
		cube := 0
		if u[i] == 2 {
			cube = 1
		}
		roots := [3][2]int{{oneRoot, oneRoot}, {unknown, unknown}, {noRoot, threeRoots}}[int(character[i])+1][cube]
		s.queues[roots] = append(s.queues[roots], first+i)
	}
}
