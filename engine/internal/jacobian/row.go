package jacobian

import (
	"iter"
	"math/bits"

	"lseries/engine/internal/lanes"
)

// A row is a divisor in each lane. Those with deg u < g do not fit the columns.
type row struct {
	lanes.Divisors
	special uint32 // the lanes whose divisor is in outside
	outside [lanes.Width]Divisor
}

func (r *row) set(lane int, g *Group, d *Divisor) {
	if int(d.degree) < g.genus {
		r.special, r.outside[lane] = r.special|1<<lane, *d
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

func (r *row) get(lane int, g *Group, d *Divisor) {
	if r.special>>lane&1 != 0 {
		*d = r.outside[lane]
		return
	}
	*d = Divisor{degree: int8(g.genus), infinity: int8((g.f.Degree()%2 - 1) * (g.genus + 1) / 2)}
	for i := range g.genus {
		d.u[i], d.v[i] = g.field.Lift(int64(r.U(i)[lane])), g.field.Lift(int64(r.V(i)[lane]))
	}
}

// take copies one lane from another row.
func (r *row) take(lane int, g *Group, from *row) {
	if from.special>>lane&1 != 0 {
		r.set(lane, g, &from.outside[lane])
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

// A unit does group operations on rows, for a group in each lane. All have one degree.
type unit struct {
	field        lanes.Field
	coefficients lanes.Coefficients
	works        [together]lanes.Work
	law          *lanes.Law
	groups       [lanes.Width]*Group
	inUse        uint32
	mended       [lanes.Width]Divisor
}

// load takes the first n of u.groups.
func (u *unit) load(n int) {
	var primes [lanes.Width]uint64
	for lane, g := range u.groups[:n] {
		primes[lane] = uint64(g.field.P)
		for i, c := range g.f.C[:g.f.Degree()-1] {
			u.coefficients[i][lane] = float64(g.field.Centre(c))
		}
	}
	u.field.Set(primes[:n])
	u.law, u.inUse = lanes.LawFor(u.groups[0].f.Degree()), uint32(uint64(1)<<n-1)
}

// together is how many additions in a lane may share their inversions.
const together = 5

// add sets out = a + b. The rows may alias.
func (u *unit) add(out, a, b *row) { u.addEach([]*row{out}, []*row{a}, b) }

// addEach sets out[i] = a[i] + b. Rows may alias if there is one sum, and else only
// out[i] and a[i]. If a[0] is b, that double also serves the lanes where a later a[i] equals b.
func (u *unit) addEach(out, a []*row, b *row) {
	failed := u.begin(a, b)
	for i := range a {
		for lane := range lanesOf(failed[i]) {
			var x, y Divisor
			g := u.groups[lane]
			a[i].get(lane, g, &x)
			b.get(lane, g, &y)
			if i > 0 && a[0] == b && x == y {
				out[0].get(lane, g, &u.mended[lane])
			} else {
				u.mended[lane] = g.Add(x, y)
			}
		}
		u.finish(i, out[i], a[i], b)
		for lane := range lanesOf(failed[i]) {
			out[i].set(lane, u.groups[lane], &u.mended[lane])
		}
	}
}

// begin runs all but the last stage of each a[i] + b, and returns the lanes where the formulas do not hold.
func (u *unit) begin(a []*row, b *row) (failed [together]uint32) {
	var inverted [together]*lanes.Col
	for i := range a {
		stage := u.law.Chord
		if a[i] == b {
			stage = u.law.Tangent
		}
		stage(&u.field, nil, &u.works[i], &a[i].Divisors, &b.Divisors, &u.coefficients)
		inverted[i], failed[i] = &u.works[i][0], a[i].special|b.special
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

func (u *unit) finish(i int, out, a, b *row) {
	u.law.Sum(&u.field, &out.Divisors, &u.works[i], &a.Divisors, &b.Divisors, &u.coefficients)
	out.special = 0
}

// A single is a unit with one lane, for operations that do not come in numbers.
type single struct {
	unit
	a, b row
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
	s := &g.strand.machine.single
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
	if s.begin([]*row{&s.a}, other)[0] != 0 {
		return g.cantor(&a, &b)
	}
	s.finish(0, &s.a, &s.a, other)
	s.a.get(0, g, &a)
	return a
}
