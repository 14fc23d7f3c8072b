package order

import (
	"math"
	"math/big"

	"lseries/engine/internal/jacobian"
	"lseries/engine/internal/primes"
)

// When the exponent of the group divides several candidates, no element tells
// them apart. The order of a subgroup does (Kedlaya and Sutherland, Proposition 1). It
// is built one prime at a time, the cheap ones first.

// A subgroup is the part of one side whose structure is known.
type subgroup struct {
	tried  bool    // some element of this side has been through keepKilling
	budget float64 // the largest discrete logarithm to attempt; it grows with each element
	sylows map[uint64]*sylow
}

const (
	firstBudget = 64
	maxBudget   = 1 << 20 // divisors in the table of one discrete logarithm
)

// A sylow is a basis of a group whose order is a power of a prime.
type sylow struct {
	group *jacobian.Group
	prime int64
	basis []generator
}

// A generator has order prime^depth. Its socle is its multiple of order prime, and the socles of a
// basis are independent.
type generator struct {
	element, socle jacobian.Divisor
	depth          int
}

// grow adds an element to the subgroup and keeps the candidates that its order
// divides. It reports false if some candidate does not even kill the element.
func (t *task) grow(c *candidates, s side, element jacobian.Divisor, enough int64) bool {
	g := t.groups[s]
	h := &t.subgroups[s]
	exponent := t.commonDivisor(c, s)
	if killed := g.Mul(element, exponent); !killed.IsZero() {
		return false
	}
	if !exponent.IsUint64() {
		return true
	}
	if h.sylows == nil {
		h.sylows = map[uint64]*sylow{}
	}
	h.budget = min(max(4*h.budget, firstBudget), maxBudget)
	for _, power := range primes.Factor(exponent.Uint64()) {
		y := h.sylows[power.Prime]
		if y == nil {
			y = &sylow{group: g, prime: int64(power.Prime)}
			h.sylows[power.Prime] = y
		}
		part := y.power(power.Exponent)
		if c.count() <= enough || y.cost() > h.budget || !t.anyMultiple(c, s, y.power(power.Exponent+1)) {
			continue
		}
		y.add(g.Mul(element, new(big.Int).Quo(exponent, part)))
		if order := y.order(); order.IsUint64() {
			t.keepCongruent(c, s, 0, order.Uint64())
		}
	}
	return true
}

func (w weil) anyMultiple(c *candidates, s side, of *big.Int) bool {
	if !of.IsUint64() {
		return false
	}
	multiples := *c
	w.keepCongruent(&multiples, s, 0, of.Uint64())
	return len(multiples.lines) > 0
}

func (y *sylow) power(k int) *big.Int {
	return new(big.Int).Exp(big.NewInt(y.prime), big.NewInt(int64(k)), nil)
}

func (y *sylow) order() *big.Int {
	k := 0
	for _, b := range y.basis {
		k += b.depth
	}
	return y.power(k)
}

// cost is about the number of steps in each half of a discrete logarithm.
func (y *sylow) cost() float64 { return math.Pow(float64(y.prime), float64(len(y.basis))/2) }

// add extends the basis by an element whose order is a power of the prime.
func (y *sylow) add(element jacobian.Divisor) {
	g := y.group
	for !element.IsZero() {
		next := generator{element: element}
		for d := element; !d.IsZero(); d = g.Times(d, y.prime) {
			next.socle = d
			next.depth++
		}
		relation := y.relation(next.socle)
		if relation == nil {
			y.basis = append(y.basis, next)
			return
		}
		var shallowest *generator
		for i, k := range relation {
			if b := &y.basis[i]; k != 0 && (shallowest == nil || b.depth < shallowest.depth) {
				shallowest = b
			}
		}
		if shallowest.depth < next.depth {
			element, *shallowest = shallowest.element, next
			continue
		}
		// Cancel the socle, which lowers the order of the element.
		for i, k := range relation {
			if b := &y.basis[i]; k != 0 {
				n := y.power(b.depth - next.depth)
				element = g.Add(element, g.Mul(b.element, n.Mul(n, big.NewInt(k))))
			}
		}
	}
}

// relation returns the k in [0, prime) with target + sum of k[i] socle[i] = 0,
// or nil if there are none. It meets in the middle, and cuts the middle generator in two.
func (y *sylow) relation(target jacobian.Divisor) []int64 {
	rank := len(y.basis)
	if rank == 0 {
		return nil
	}
	cut := int64(1)
	if rank%2 == 1 {
		cut = int64(math.Sqrt(float64(y.prime)))
	}
	var babyAxes, giantAxes []axis
	for i := range y.basis {
		switch {
		case i < rank/2:
			babyAxes = append(babyAxes, axis{generator: i, step: -1, n: y.prime})
		case i == rank/2:
			babyAxes = append(babyAxes, axis{generator: i, step: -1, n: cut})
			giantAxes = append(giantAxes, axis{generator: i, step: cut, n: (y.prime + cut - 1) / cut})
		default:
			giantAxes = append(giantAxes, axis{generator: i, step: 1, n: y.prime})
		}
	}
	babies := map[jacobian.Divisor]int{}
	for j, d := range y.box(jacobian.Divisor{}, babyAxes) {
		babies[d] = j
	}
	for i, d := range y.box(target, giantAxes) {
		if j, found := babies[d]; found {
			k := make([]int64, rank)
			addCoordinates(k, i, giantAxes)
			addCoordinates(k, j, babyAxes)
			k[rank/2] %= y.prime
			return k
		}
	}
	return nil
}

// An axis is the n multiples 0, step, 2 step, ... of the socle of one generator.
type axis struct {
	generator int
	step, n   int64
}

// box lists the sums of start and a point of each axis. The last varies fastest.
func (y *sylow) box(start jacobian.Divisor, axes []axis) []jacobian.Divisor {
	points := []jacobian.Divisor{start}
	for _, a := range axes {
		step := y.group.Times(y.basis[a.generator].socle, a.step)
		longer := make([]jacobian.Divisor, len(points)*int(a.n))
		for i, d := range points {
			y.group.FillProgression(longer[i*int(a.n):][:a.n], d, step)
		}
		points = longer
	}
	return points
}

// addCoordinates adds to k the absolute multiples at this index of a box.
func addCoordinates(k []int64, index int, axes []axis) {
	for i := len(axes) - 1; i >= 0; i-- {
		a := axes[i]
		k[a.generator] += int64(index) % a.n * max(a.step, -a.step)
		index /= int(a.n)
	}
}
