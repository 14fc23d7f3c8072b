package elliptic

import (
	"cmp"
	"slices"

	"lseries/engine/internal/lanes"
)

// These are the p from which knowing the points of order 2, and then those of order 4, saves more than it costs.
// BenchmarkSolve renews them.
const (
	twoTorsionFrom  = 1 << 20
	fourTorsionFrom = 1 << 23
)

// A congruence says that the orders of a curve and its twist are both residue mod 2^doublings.
type congruence struct{ doublings, residue int64 }

// These name what is known of the order.
const (
	unknown = iota
	odd
	even
	twiceOdd
	multipleOfFour
	threeRoots // the same congruence, in a queue of its own so that each queue ascends
)

var congruences = [...]congruence{
	unknown:        {doublings: 0, residue: 0},
	odd:            {doublings: 1, residue: 1},
	even:           {doublings: 1, residue: 0},
	twiceOdd:       {doublings: 2, residue: 2},
	multipleOfFour: {doublings: 2, residue: 0},
	threeRoots:     {doublings: 2, residue: 0},
}

// sortByTwoTorsion puts each curve in the queue for its congruence. The roots of the cubic are the points of order 2.
func (s *Searcher) sortByTwoTorsion(curves []Curve) {
	for i := range s.queues {
		s.queues[i] = s.queues[i][:0]
	}
	s.slopes = resized(s.slopes, len(curves))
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
	s.halveRoots(curves)
}

// countRoots counts the roots of x^3 + a x + b. There is one if the discriminant
// is no square. If it is a square, Cardano's formula has three or none as w is
// a cube or not, where w + 1/w = t = -27 b^2/a^3 - 2. That w lies in a cyclic
// group of order 3k = p +- 1, so it is a cube when the Lucas number V_k(t) is 2.
//
// If there is one root r, then w lies in a group of order 3k -+ 2, and its cube root there is w^(1 +- k). So the
// ladder also gives the slope 3r^2 + a of the cubic at r, which is -a (V_(k+-1)(t) + 1).
//
// Each curve joins a queue by its index, which for batch[0] is first.
func (s *Searcher) countRoots(batch []*Curve, first int) {
	s.load(batch)
	f := &s.field
	var scaled, numerator, inverse, character, t, u, v, back, slopes lanes.Col
	f.CubicInvariants(&scaled, &numerator, &s.a, &s.b)
	f.HalfPower(&inverse, &scaled)
	f.Mul(&character, &inverse, &scaled)
	f.Mul(&inverse, &inverse, &character)

	// The ladder leaves its pair swapped after a one bit, so it follows the
	// Gray code of k. As k is even, V_k ends in u.
	var gray [lanes.Width]uint64
	for i, c := range batch {
		k := (c.P + 1) / 3
		gray[i] = k ^ k>>1
		back[i] = float64(int64(3*k+1-c.P) >> 1)
	}
	s.swaps.Set(gray[:len(batch)])
	f.LucasStart(&u, &v, &t, &numerator, &inverse)
	for i := s.swaps.Len() - 1; i >= 0; i-- {
		f.LucasStep(&u, &v, &t, s.swaps.Bit(i))
	}
	f.SlopeAtRoot(&slopes, &u, &v, &t, &back, &s.a)
	copy(s.slopes[first:], slopes[:len(batch)])

	for i := range batch {
		// A table, indexed by the character of the discriminant and by cube, avoids a branch.
		cube := 0
		if u[i] == 2 {
			cube = 1
		}
		known := [3][2]int{{even, even}, {unknown, unknown}, {odd, threeRoots}}[int(character[i])+1][cube]
		s.queues[known] = append(s.queues[known], first+i)
	}
}

// halveRoots moves curves with one point of order 2 to the queues for their order mod 4. That point is twice
// another just if the slope of the cubic there is a square.
func (s *Searcher) halveRoots(curves []Curve) {
	queue := s.queues[even]
	first, _ := slices.BinarySearchFunc(queue, fourTorsionFrom, func(i int, p uint64) int {
		return cmp.Compare(curves[i].P, p)
	})
	s.queues[even] = queue[:first]
	for batch := range slices.Chunk(queue[first:], lanes.Width) {
		var primes [lanes.Width]uint64
		var slopes, character lanes.Col
		for lane, i := range batch {
			primes[lane] = curves[i].P
			slopes[lane] = s.slopes[i]
		}
		s.field.Set(primes[:len(batch)])
		s.field.HalfPower(&character, &slopes)
		s.field.Mul(&character, &character, &slopes)
		for lane, i := range batch {
			known := [2]int{twiceOdd, multipleOfFour}[(int(character[lane])+1)/2] // the root is simple, so the slope is not 0
			s.queues[known] = append(s.queues[known], i)
		}
	}
}
