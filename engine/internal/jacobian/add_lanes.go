package jacobian

import (
	"iter"
	"math/bits"

	"lseries/engine/internal/lanes"
)

// A batch is a divisor in each lane. The special ones, with deg u < g, do not fit the columns and
// are kept beside them.
type batch struct {
	lanes.Divisors
	special  uint32                    // the lanes whose divisor is in specials
	_        [lanes.CacheLine - 4]byte // so that each batch of a list starts on a cache line
	specials [lanes.Width]Divisor
}

func (r *batch) set(lane int, g *Group, d *Divisor) {
	if int(d.degree) < g.genus {
		r.special |= 1 << lane
		r.specials[lane] = *d
		return
	}
	r.special &^= 1 << lane
	g.store(&r.Divisors, lane, d)
}

func (g *Group) store(cols *lanes.Divisors, lane int, d *Divisor) {
	for i := range g.genus {
		cols.U(i)[lane], cols.V(i)[lane] = float64(g.field.Centre(d.u[i])), float64(g.field.Centre(d.v[i]))
	}
}

func (r *batch) get(lane int, g *Group, d *Divisor) {
	if r.special>>lane&1 != 0 {
		*d = r.specials[lane]
		return
	}
	*d = Divisor{degree: int8(g.genus), infinity: int8((g.f.Degree()%2 - 1) * (g.genus + 1) / 2)}
	for i := range g.genus {
		d.u[i] = g.field.Lift(int64(r.U(i)[lane]))
		d.v[i] = g.field.Lift(int64(r.V(i)[lane]))
	}
}

// copyLane copies one lane from another batch.
func (r *batch) copyLane(lane int, g *Group, from *batch) {
	if from.special>>lane&1 != 0 {
		r.set(lane, g, &from.specials[lane])
		return
	}
	r.special &^= 1 << lane
	for i := range g.genus {
		r.U(i)[lane], r.V(i)[lane] = from.U(i)[lane], from.V(i)[lane]
	}
}

func lanesOf(mask uint32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; mask != 0 && yield(bits.TrailingZeros32(mask)); mask &= mask - 1 {
		}
	}
}

// An adder adds batches by the explicit formulas, and by Cantor's algorithm in the lanes where
// those fail. Each lane has its own group, but all the curves have the same degree.
type adder struct {
	field        lanes.Field
	coefficients lanes.Coefficients
	works        [maxSums]lanes.Work
	law          *lanes.GroupLaw
	groups       [lanes.Width]*Group
	inUse        uint32
	_            [lanes.CacheLine - 12]byte // so that what follows an adder starts on a cache line
	fallback     [lanes.Width]Divisor
}

// load takes the first n of u.groups.
func (u *adder) load(n int) {
	var primes [lanes.Width]uint64
	for lane, g := range u.groups[:n] {
		primes[lane] = uint64(g.field.P)
		for i, c := range g.f.C[:g.f.Degree()-1] {
			u.coefficients[i][lane] = float64(g.field.Centre(c))
		}
	}
	u.field.Set(primes[:n])
	u.law = lanes.GroupLawFor(u.groups[0].f.Degree())
	u.inUse = uint32(uint64(1)<<n - 1)
}

// maxSums is how many additions in a lane may share their inversions.
const maxSums = 5

// add sets out = a + b. The batches may alias.
func (u *adder) add(out, a, b *batch) { u.addEach([]*batch{out}, []*batch{a}, b) }

// addEach sets out[i] = a[i] + b. Batches may alias if there is one sum, and else only
// out[i] and a[i]. If a[0] is b, that double also serves the lanes where a later a[i] equals b.
func (u *adder) addEach(out, a []*batch, b *batch) {
	failed := u.begin(a, b)
	for i := range a {
		for lane := range lanesOf(failed[i]) {
			var x, y Divisor
			g := u.groups[lane]
			a[i].get(lane, g, &x)
			b.get(lane, g, &y)
			if i > 0 && a[0] == b && x == y {
				out[0].get(lane, g, &u.fallback[lane])
			} else {
				u.fallback[lane] = g.Add(x, y)
			}
		}
		u.finish(i, out[i], a[i], b)
		for lane := range lanesOf(failed[i]) {
			out[i].set(lane, u.groups[lane], &u.fallback[lane])
		}
	}
}

// begin runs all but the last stage of each a[i] + b, and returns the lanes where the formulas do not hold.
func (u *adder) begin(a []*batch, b *batch) (failed [maxSums]uint32) {
	var inverted [maxSums]*lanes.Col
	for i := range a {
		stage := u.law.Chord
		if a[i] == b {
			stage = u.law.Tangent
		}
		stage(&u.field, nil, &u.works[i], &a[i].Divisors, &b.Divisors, &u.coefficients)
		inverted[i] = &u.works[i][0]
		failed[i] = a[i].special | b.special
	}
	u.field.InvertAll(inverted[:len(a)], failed[:len(a)])
	if u.law.Middle != nil {
		for i := range a {
			u.law.Middle(&u.field, nil, &u.works[i], &a[i].Divisors, &b.Divisors, &u.coefficients)
		}
		u.field.InvertAll(inverted[:len(a)], failed[:len(a)])
	}
	for i := range a {
		failed[i] &= u.inUse
	}
	return failed
}

func (u *adder) finish(i int, out, a, b *batch) {
	u.law.Sum(&u.field, &out.Divisors, &u.works[i], &a.Divisors, &b.Divisors, &u.coefficients)
	out.special = 0
}

// A singleAdder is an adder with one lane, for additions that come one at a time.
type singleAdder struct {
	adder
	a, b batch
}

// Add returns a + b. It never waits.
func (g *Group) Add(a, b Divisor) Divisor {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	case int(min(a.degree, b.degree)) < g.genus:
		return g.cantor(&a, &b)
	case a.u == b.u && g.Symmetric() && a == g.Neg(b):
		return Divisor{}
	}
	s := &g.coroutine.scheduler.singleAdder
	if s.groups[0] != g {
		s.groups[0] = g
		s.load(1)
	}
	other := &s.a
	s.a.set(0, g, &a)
	if a != b {
		other = &s.b
		s.b.set(0, g, &b)
	}
	if s.begin([]*batch{&s.a}, other)[0] != 0 {
		return g.cantor(&a, &b)
	}
	s.finish(0, &s.a, &s.a, other)
	s.a.get(0, g, &a)
	return a
}
