package jacobian

import (
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/lpoly"
)

const (
	// shortProgression is the length up to which a progression takes one lane. A longer one
	// repays the cost of spreading it over all of them.
	shortProgression = 5 * lanes.Width
	// maxJumps is how many additions in a lane share an inversion. More would
	// not fit the first-level cache.
	maxJumps = 16
)

// A Progression is an arithmetic progression of divisors, such as the baby steps of a search. It
// holds only enough of them for a Cursor to list the keys of all.
type Progression struct {
	group *Group
	n     int64
	terms []Divisor // all of a short progression, or one for each lane
	jumps []Divisor // the multiples of Width steps
}

// NewProgression returns the n > 0 terms start, start + step, and so on. It waits.
func (g *Group) NewProgression(start, step Divisor, n int64) *Progression {
	p := &Progression{group: g, n: n}
	if n <= shortProgression {
		p.terms = g.coroutine.divisors(n)
	} else {
		p.terms = g.coroutine.divisors(lanes.Width)
		p.jumps = g.coroutine.divisors(min(n/(2*lanes.Width)+1, maxJumps))
		jump := g.Times(step, lanes.Width)
		g.FillProgression(p.jumps, jump, jump)
	}
	g.FillProgression(p.terms, start, step)
	return p
}

// At returns term i. It waits.
func (p *Progression) At(i int64) Divisor {
	if i < int64(len(p.terms)) {
		return p.terms[i]
	}
	return p.group.Add(p.terms[i%lanes.Width], p.group.Times(p.jumps[0], i/lanes.Width))
}

// ZeroKey is the key of the identity.
const ZeroKey = 0.5

// key returns a fingerprint of u, the one that the kernels write.
func (g *Group) key(d *Divisor) float64 {
	if d.IsZero() {
		return ZeroKey
	}
	var least [lpoly.MaxGenus]int64
	for i, c := range d.u {
		least[i] = g.field.Centre(c)
	}
	return lanes.Key(least[:g.genus]...)
}

// A Cursor lists the keys of a progression. Equal divisors have equal keys, and others
// seldom do unless they are opposite. It never waits. The zero value is ready for Start.
type Cursor struct {
	adder
	base        batch
	jumps       [maxJumps]lanes.Divisors
	stages      [maxJumps]lanes.Work
	keys        [maxJumps * lanes.Width]float64
	progression *Progression
	listed      int64
	_           [lanes.CacheLine - 16]byte // so that each cursor of a list starts on a cache line
}

// Start goes to the beginning of a progression.
func (c *Cursor) Start(p *Progression) {
	c.progression, c.listed = p, 0
	if p.jumps == nil {
		return
	}
	for lane := range lanes.Width {
		c.groups[lane] = p.group
		c.base.set(lane, p.group, &p.terms[lane])
	}
	c.load(lanes.Width)
	for j := range p.jumps {
		c.jumps[j].Uniform = true
		for lane := range lanes.UniformLanes {
			p.group.store(&c.jumps[j], lane, &p.jumps[j])
		}
	}
}

// Next returns the next keys and the index of the first. There are none at the
// end of the progression. They last until the next call.
func (c *Cursor) Next() (first int64, keys []float64) {
	p := c.progression
	first = c.listed
	keys = c.keys[:0]
	if first == 0 {
		for i := range p.terms {
			keys = append(keys, p.group.key(&p.terms[i]))
		}
	} else if left := p.n - first; left > 0 {
		keys = c.keys[:min(left, int64(len(p.jumps)*lanes.Width))]
		c.jump((len(keys) + lanes.Width - 1) / lanes.Width)
	}
	c.listed += int64(len(keys))
	return first, keys
}

// jump writes the keys of the base plus each of the first n jumps, and moves the base by the last.
func (c *Cursor) jump(n int) {
	g := c.progression.group
	base := &c.base
	var inverted [maxJumps]*lanes.Col
	var failed [maxJumps]uint32
	for j := range n {
		inverted[j] = &c.stages[j][0]
		failed[j] = base.special
		if int(c.progression.jumps[j].degree) < g.genus {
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
			base.get(lane, g, &c.fallback[lane])
			c.fallback[lane] = g.Add(c.fallback[lane], c.progression.jumps[j])
			c.keys[j*lanes.Width+lane] = g.key(&c.fallback[lane])
		}
	}
	c.law.Sum(&c.field, &base.Divisors, &c.works[0], &base.Divisors, &c.jumps[n-1], &c.coefficients)
	base.special = 0
	for lane := range lanesOf(failed[n-1]) {
		base.set(lane, g, &c.fallback[lane])
	}
}
