// Package abelian finds the order and the structure of a finite abelian group from its law alone.
//
// Random elements only propose generators. Each answer rests on a basis of a subgroup, whose order is known
// exactly. The method follows Sutherland, "Structure computation and discrete logarithms in finite abelian
// p-groups" (arXiv:0809.3413).
package abelian

import (
	"math"
	"math/big"
	"math/rand/v2"
)

// A Group is a finite abelian group. The zero value of E is the identity, and == is equality.
type Group[E comparable] interface {
	Add(a, b E) E
	// Mul returns n a, for n of either sign.
	Mul(a E, n *big.Int) E
	// FillProgression fills terms with start, start + step, and so on.
	FillProgression(terms []E, start, step E)
	Random(*rand.PCG) E
}

// MaxCost is the largest [Sylow.Cost] at which to add an element. It bounds the table of a discrete logarithm.
const MaxCost = 1 << 20

// A Sylow is a basis of a subgroup whose order is a power of a prime.
type Sylow[E comparable] struct {
	group Group[E]
	prime int64
	basis []generator[E]
}

// NewSylow returns the trivial subgroup.
func NewSylow[E comparable](group Group[E], prime uint64) *Sylow[E] {
	return &Sylow[E]{group: group, prime: int64(prime)}
}

// A generator has order prime^depth. Its socle is its multiple of order prime, and the socles of a
// basis are independent.
type generator[E comparable] struct {
	element, socle E
	depth          int
}

// Power returns prime^k.
func (y *Sylow[E]) Power(k int) *big.Int {
	return new(big.Int).Exp(big.NewInt(y.prime), big.NewInt(int64(k)), nil)
}

// Order returns the number of elements.
func (y *Sylow[E]) Order() *big.Int { return y.Power(y.length()) }

// length is the exponent of the prime in the order.
func (y *Sylow[E]) length() (k int) {
	for _, b := range y.basis {
		k += b.depth
	}
	return k
}

// Cost is about the number of steps in each half of a discrete logarithm.
func (y *Sylow[E]) Cost() float64 { return math.Pow(float64(y.prime), float64(len(y.basis))/2) }

// Add extends the basis by an element whose order is a power of the prime.
func (y *Sylow[E]) Add(element E) {
	var zero E
	g := y.group
	for element != zero {
		next := generator[E]{element: element}
		for d := element; d != zero; d = g.Mul(d, big.NewInt(y.prime)) {
			next.socle = d
			next.depth++
		}
		relation := y.relation(next.socle)
		if relation == nil {
			y.basis = append(y.basis, next)
			return
		}
		var shallowest *generator[E]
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
				n := y.Power(b.depth - next.depth)
				element = g.Add(element, g.Mul(b.element, n.Mul(n, big.NewInt(k))))
			}
		}
	}
}

// relation returns the k in [0, prime) with target + sum of k[i] socle[i] = 0,
// or nil if there are none. It meets in the middle, and cuts the middle generator in two.
func (y *Sylow[E]) relation(target E) []int64 {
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
	var zero E
	babies := map[E]int{}
	for j, d := range y.box(zero, babyAxes) {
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
func (y *Sylow[E]) box(start E, axes []axis) []E {
	points := []E{start}
	for _, a := range axes {
		step := y.group.Mul(y.basis[a.generator].socle, big.NewInt(a.step))
		longer := make([]E, len(points)*int(a.n))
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
