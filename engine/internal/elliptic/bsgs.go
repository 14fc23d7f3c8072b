package elliptic

import (
	"math"
	"math/bits"

	"lseries/engine/internal/lanes"
)

// search looks for the orders N = 2^doublings n + residue that kill a point P.
// With Q = 2^doublings P, the babies are j Q and the giants k stride Q + residue P.
func (s *Searcher) search(batch []*Curve, congruence congruence, seed uint64, attempt int) {
	first, last := batch[0].P, batch[len(batch)-1].P
	low := (int64(first) + 1 - hasseBound(first)) >> congruence.doublings
	high := (int64(last) + 1 + hasseBound(last)) >> congruence.doublings
	shape := s.shapeFor(high - low + 1)
	// A giant step that is itself the order fails, so each attempt takes another stride.
	shape.babyCentres += max(attempt-1, 0)
	stride := shape.stride()
	firstGiant := (low + stride/2) / stride
	block := int64(2*shape.giantOffsets + 1)
	s.babies.resize(shape.babyOffsets, shape.babyCentres)
	s.giants.resize(shape.giantOffsets, int(((high+stride/2)/stride-firstGiant)/block+1))

	s.load(batch)
	var x, twist, character, denominators lanes.Col
	for i, c := range batch {
		// A hash of the prime, the attempt and the seed picks x below p/2.
		random := ((c.P+uint64(attempt))*0x9e3779b97f4a7c15 ^ seed) * 0xbf58476d1ce4e5b9
		x[i] = float64(int64(random >> 44 * (c.P >> 1) >> 20))
	}
	var point lanes.Point
	s.field.TwistPoint(&point, &s.a, &twist, &x, &s.a, &s.b)
	s.computePoints(&point, congruence, uint64(firstGiant)+uint64(shape.giantOffsets))
	s.makeAffine(&character, &twist)
	s.fillGrids(&denominators)

	s.table.Match(s.babies.keys, s.giants.keys[s.giants.r:], len(batch))
	var found solutions
	steps := giantSteps{first: firstGiant, stride: stride, congruence: congruence}
	for round := 0; s.choosePairs(round, len(batch)); round++ {
		var babyY, giantY lanes.Col
		s.baby.y(&s.field, &babyY)
		s.giant.y(&s.field, &giantY)
		s.addSolutions(&found, steps, batch, round, &babyY, &giantY)
	}
	for lane, c := range batch {
		if character[lane] == 0 || denominators[lane] == 0 || found.count[lane] != 1 {
			continue
		}
		// The smooth points of a singular cubic are a group too, of order p - 1, p or p + 1.
		if trace := found.trace[lane]; trace*trace > 4 || !c.singular() {
			c.A1 = trace * int64(character[lane])
			c.Settled = true
		}
	}
}

// giantSteps says which multiples of the point the giants are.
type giantSteps struct {
	first, stride int64
	congruence
}

// solutions has, for each lane, the number of orders in the Hasse interval that kill the point, and one of
// them less p + 1.
type solutions struct{ count, trace [lanes.Width]int64 }

// choosePairs takes one more pair of each of the first n lanes, and reports whether any lane had one left.
//
//wasm:kernel
//go:noinline
func (s *Searcher) choosePairs(round, n int) (chosen bool) {
	for lane := range min(n, lanes.Width) {
		if pairs := s.table.Pairs(lane); round < len(pairs) {
			s.babies.choose(&s.baby, int(pairs[round].Baby), lane)
			s.giants.choose(&s.giant, s.giants.r+int(pairs[round].Giant), lane)
			chosen = true
		}
	}
	return chosen
}

// addSolutions takes the pairs of one round. The giant is plus or minus the baby, so each pair gives a multiple of the
// point's order.
//
//wasm:kernel
//go:noinline
func (s *Searcher) addSolutions(found *solutions, steps giantSteps, batch []*Curve, round int, babyY, giantY *lanes.Col) {
	for lane, c := range batch {
		pairs := s.table.Pairs(lane)
		if round >= len(pairs) {
			continue
		}
		if lanes.Unkey(babyY[lane]) == 0 {
			found.count[lane] += 2 // both signs hold
		}
		// This is 1 if the keys differ. A branch would be mispredicted half of the time.
		opposite := int64(-(math.Float64bits(babyY[lane]) ^ math.Float64bits(giantY[lane])) >> 63)
		j := int64(pairs[round].Baby+1) * (2*opposite - 1)
		order := ((steps.first+int64(pairs[round].Giant))*steps.stride+j)<<(steps.doublings&63) + steps.residue
		if t := order - int64(c.P) - 1; t*t <= 4*int64(c.P) {
			found.count[lane]++
			found.trace[lane] = t
		}
	}
}

// computePoints computes the offsets and centres of both grids. The first centre of the giants is k
// giant steps from zero.
func (s *Searcher) computePoints(point *lanes.Point, congruence congruence, k uint64) {
	f, q := &s.field, *point
	for i := range congruence.doublings {
		if congruence.residue == 1<<i {
			*point = q // from here on it is residue P
		}
		f.DoublePoint(&q, &q, point, &s.a)
	}
	s.multiples(s.babies.offsets(), &q)
	s.multiples(s.babies.centres(), &q)
	centres := s.giants.centres()
	s.multiply(&centres[0], q, k)
	s.multiples(s.giants.offsets(), &q)
	if congruence.residue != 0 {
		f.AlignPoints(&centres[0], point)
		f.AddPoint(&centres[0], &centres[0], point)
	}
	f.AlignPoints(&centres[0], &q)
	for i := 1; i < len(centres); i++ {
		f.AddPoint(&centres[i], &centres[i-1], &q)
	}
}

// multiples writes q, 2 q, ..., n q, and multiplies q by 2n + 1.
func (s *Searcher) multiples(out []lanes.Point, q *lanes.Point) {
	f := &s.field
	out[0] = *q
	for i := 1; i < len(out); i++ {
		if i == 1 {
			f.DoublePoint(&out[1], &out[0], q, &s.a)
		} else {
			f.AddPoint(&out[i], &out[i-1], q)
		}
	}
	var sum lanes.Point
	f.DoublePoint(&sum, &out[len(out)-1], q, &s.a)
	f.AddPoint(&sum, &sum, q)
	*q = sum
}

// multiply sets out = k q for k > 0, by the non-adjacent form of k: its digits
// are the bits of 3k less those of k, one place down.
func (s *Searcher) multiply(out *lanes.Point, q lanes.Point, k uint64) {
	*out = q
	for i := bits.Len64(3*k) - 2; i > 0; i-- {
		s.field.DoublePoint(out, out, &q, &s.a)
		switch int(3*k>>i&1) - int(k>>i&1) {
		case 1:
			s.field.AddPoint(out, out, &q)
		case -1:
			s.field.SubPoint(out, out, &q)
		}
	}
}

// makeAffine divides out every Z. The same power gives the character of twist,
// or zero in a lane where twist or some Z is zero.
func (s *Searcher) makeAffine(character, twist *lanes.Col) {
	f := &s.field
	grids := [...]*grid{&s.babies, &s.giants}
	s.products = resized(s.products, len(s.babies.points)+len(s.giants.points)+1)
	s.products[0] = *lanes.One()
	n := 0
	for _, g := range grids {
		for i := range g.points {
			f.Mul(&s.products[n+1], &s.products[n], &g.points[i][2])
			n++
		}
	}
	var once, twice, run lanes.Col
	f.Mul(&once, &s.products[n], twist)
	f.Mul(&twice, &s.products[n], &once)
	f.HalfPower(&run, &twice)
	f.Mul(character, &run, &twice)
	f.Mul(&run, &run, character)
	f.Mul(&run, &run, &once)
	for _, g := range [...]*grid{grids[1], grids[0]} {
		for i := len(g.points) - 1; i >= 0; i-- {
			n--
			f.MakeAffine(&g.points[i], &g.keys[g.keyIndex(i)], &run, &s.products[n])
		}
	}
}

// fillGrids writes the keys of the terms around each centre. It sets denominators to the product of
// all that it inverts, which is zero in a lane where some term is the point at infinity.
func (s *Searcher) fillGrids(denominators *lanes.Col) {
	f := &s.field
	babies := s.babies.r * len(s.babies.centres())
	s.products = resized(s.products, babies+s.giants.r*len(s.giants.centres())+1)
	s.products[0] = *lanes.One()
	s.babies.inverse = s.products[:babies]
	s.giants.inverse = s.products[babies:]
	s.babies.multiplyGaps(f, s.products)
	s.giants.multiplyGaps(f, s.products[babies:])
	*denominators = s.products[len(s.products)-1]
	var run lanes.Col
	f.Inverse(&run, denominators)
	s.giants.fillKeys(f, &run)
	s.babies.fillKeys(f, &run)
}
