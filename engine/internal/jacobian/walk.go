package jacobian

import "lseries/engine/internal/lanes"

const (
	// shortWalk is the length up to which a walk takes one lane. A longer one
	// repays the cost of spreading it over all of them.
	shortWalk = 5 * lanes.Width
	// maxJumps is how many additions in a lane share an inversion. More would
	// not fit the first-level cache.
	maxJumps = 16
)

// A Walk is a progression of divisors, prepared so that a Cursor can list its keys.
type Walk struct {
	group *Group
	n     int64
	terms []Divisor // all of a short walk, or one for each lane
	jumps []Divisor // the multiples of Width steps
}

// Walk returns the n > 0 terms start, start + step, and so on. It waits.
func (g *Group) Walk(start, step Divisor, n int64) *Walk {
	w := &Walk{group: g, n: n}
	if n <= shortWalk {
		w.terms = g.strand.divisors(n)
	} else {
		w.terms, w.jumps = g.strand.divisors(lanes.Width), g.strand.divisors(min(n/(2*lanes.Width)+1, maxJumps))
		jump := g.Times(step, lanes.Width)
		g.Progression(w.jumps, jump, jump)
	}
	g.Progression(w.terms, start, step)
	return w
}

// At returns term i. It waits.
func (w *Walk) At(i int64) Divisor {
	if i < int64(len(w.terms)) {
		return w.terms[i]
	}
	return w.group.Add(w.terms[i%lanes.Width], w.group.Times(w.jumps[0], i/lanes.Width))
}

// ZeroKey is the key of the identity.
const ZeroKey = 0.5

// key returns a fingerprint of u, the one that the kernels write.
func (g *Group) key(d *Divisor) float64 {
	if d.IsZero() {
		return ZeroKey
	}
	var least [3]int64
	for i, c := range d.u {
		least[i] = g.field.Centre(c)
	}
	return lanes.Key(least[:g.genus]...)
}

// A Cursor lists the keys of a walk. Equal divisors have equal keys, and others
// seldom do unless they are opposite. It never waits. The zero value is ready for Start.
type Cursor struct {
	unit
	walk   *Walk
	listed int64
	base   row
	jumps  [maxJumps]lanes.Divisors
	stages [maxJumps]lanes.Work
	keys   [maxJumps * lanes.Width]float64
}

// Start goes to the beginning of a walk.
func (c *Cursor) Start(w *Walk) {
	c.walk, c.listed = w, 0
	if w.jumps == nil {
		return
	}
	for lane := range lanes.Width {
		c.groups[lane] = w.group
		c.base.set(lane, w.group, &w.terms[lane])
	}
	c.load(lanes.Width)
	for j := range w.jumps {
		c.jumps[j].Alike = true
		for lane := range lanes.AlikeLanes {
			w.group.store(&c.jumps[j], lane, &w.jumps[j])
		}
	}
}

// Next returns the next keys and the index of the first. There are none at the
// end of the walk. They last until the next call.
func (c *Cursor) Next() (first int64, keys []float64) {
	w := c.walk
	first, keys = c.listed, c.keys[:0]
	if first == 0 {
		for i := range w.terms {
			keys = append(keys, w.group.key(&w.terms[i]))
		}
	} else if left := w.n - first; left > 0 {
		keys = c.keys[:min(left, int64(len(w.jumps)*lanes.Width))]
		c.jump((len(keys) + lanes.Width - 1) / lanes.Width)
	}
	c.listed += int64(len(keys))
	return first, keys
}

// jump writes the keys of the base plus each of the first n jumps, and moves the base by the last.
func (c *Cursor) jump(n int) {
	g, base := c.walk.group, &c.base
	var inverted [maxJumps]*lanes.Col
	var failed [maxJumps]uint32
	for j := range n {
		inverted[j], failed[j] = &c.stages[j][0], base.special
		if int(c.walk.jumps[j].degree) < g.genus {
			failed[j] = c.inUse
		}
	}
	for _, stage := range [...]lanes.Stage{c.law.Chord, c.law.Middle} {
		if stage != nil {
			for j := range n {
				stage(&c.field, nil, &c.stages[j], &base.Divisors, &c.jumps[j], &c.coefficients)
			}
			c.field.InvertAll(inverted[:n], failed[:n])
		}
	}
	c.works[0] = c.stages[n-1]
	for j := range n {
		c.law.Key(&c.field, nil, &c.stages[j], &base.Divisors, &c.jumps[j], &c.coefficients)
		copy(c.keys[j*lanes.Width:], c.stages[j][0][:])
		for lane := range lanesOf(failed[j]) {
			base.get(lane, g, &c.mended[lane])
			c.mended[lane] = g.Add(c.mended[lane], c.walk.jumps[j])
			c.keys[j*lanes.Width+lane] = g.key(&c.mended[lane])
		}
	}
	c.law.Sum(&c.field, &base.Divisors, &c.works[0], &base.Divisors, &c.jumps[n-1], &c.coefficients)
	base.special = 0
	for lane := range lanesOf(failed[n-1]) {
		base.set(lane, g, &c.mended[lane])
	}
}
