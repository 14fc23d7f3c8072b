package satotate

import (
	"math"
	"sync"
)

// A shape describes the conjugacy classes in one component of a group. Their g angles are affine in
// some variables x. By Weyl's integration formula, Haar measure gives x a density proportional to
// the product of 2 - 2 cos(alpha(x)) over the positive roots alpha.
type shape struct {
	genus, variables int
	angles           [3]angle
	roots            [9][3]int // the unused are zero
	// oriented says that a change of one variable's sign changes the density. Otherwise each
	// variable need only run over [0, pi].
	oriented bool
}

// An angle is x[variable] + twelfths pi/12, or only the second term if variable is constant.
type angle struct{ variable, twelfths int }

const constant = -1

// A component is a connected component of a group: its shape, and its integrals under Haar measure,
// each computed when first needed.
type component struct {
	shape
	moments   [3]func() [powers + 1]uint64
	densities [Order]func() *density
	cells     func() []float64
}

func newComponent(s shape) *component {
	l := &component{shape: s, cells: sync.OnceValue(s.cellShares)}
	for q := range l.moments {
		l.moments[q] = sync.OnceValue(func() [powers + 1]uint64 { return s.exactMoments(Quantity(q)) })
	}
	for q := range l.densities {
		l.densities[q] = sync.OnceValue(func() *density { return s.density(Quantity(q)) })
	}
	return l
}

// times returns the shape of a direct product.
func (s shape) times(other shape) shape {
	for _, a := range other.angles[:other.genus] {
		if a.variable != constant {
			a.variable += s.variables
		}
		s.angles[s.genus] = a
		s.genus++
	}
	used := len(s.positiveRoots())
	for i, root := range other.positiveRoots() {
		copy(s.roots[used+i][s.variables:], root[:])
	}
	s.variables += other.variables
	return s
}

func (s *shape) positiveRoots() [][3]int {
	n := 0
	for n < len(s.roots) && s.roots[n] != [3]int{} {
		n++
	}
	return s.roots[:n]
}

// at returns the angle at x, in units of which there are halfTurn in pi.
func (a angle) at(x [3]int, halfTurn int) int {
	if a.variable == constant {
		return a.twelfths * halfTurn / 12
	}
	return a.twelfths*halfTurn/12 + x[a.variable]
}

func dot(root, x [3]int) int { return root[0]*x[0] + root[1]*x[1] + root[2]*x[2] }

// halfTurn is pi on the grid of the numerical integrals. Twice any number of steps divides it.
const halfTurn = 2880

var cosines = sync.OnceValue(func() *[2 * halfTurn]float64 {
	var table [2 * halfTurn]float64
	for i := range table {
		table[i] = 2 * math.Cos(math.Pi*float64(i)/halfTurn)
	}
	return &table
})

// around brings an angle of less than four turns either way into one turn.
func around(angle int) uint { return uint(angle+8*halfTurn) % (2 * halfTurn) }

// integrate applies the midpoint rule, with steps[v] steps of variable v in each half turn. It
// returns the sum of the weights.
func (s *shape) integrate(steps [3]int, visit func(x [3]int, weight float64)) (total float64) {
	first := [3]int{}
	step := [3]int{1, 1, 1}
	end := [3]int{1, 1, 1}
	for v := range s.variables {
		step[v] = halfTurn / steps[v]
		end[v] = halfTurn
		first[v] = step[v] / 2
		if s.oriented && v > 0 {
			end[v] = 2 * halfTurn
		}
	}
	cos := cosines()
	roots := s.positiveRoots()
	var x [3]int
	for x[0] = first[0]; x[0] < end[0]; x[0] += step[0] {
		for x[1] = first[1]; x[1] < end[1]; x[1] += step[1] {
			for x[2] = first[2]; x[2] < end[2]; x[2] += step[2] {
				weight := 1.0
				for _, root := range roots {
					weight *= 2 - cos[around(dot(root, x))]
				}
				total += weight
				visit(x, weight)
			}
		}
	}
	return total
}

// traces returns 2 cos of each angle, and 0 past the genus.
func (s *shape) traces(x [3]int) (t [3]float64) {
	cos := cosines()
	for j, a := range s.angles[:s.genus] {
		t[j] = cos[around(a.at(x, halfTurn))]
	}
	return t
}

// coefficient returns that of T^(q+1) in the product of 1 + t T + T^2.
func (s *shape) coefficient(q Quantity, x [3]int) float64 {
	switch t := s.traces(x); q {
	case A1:
		return t[0] + t[1] + t[2]
	case A2:
		return float64(s.genus) + t[0]*t[1] + (t[0]+t[1])*t[2]
	default:
		return 2*(t[0]+t[1]+t[2]) + t[0]*t[1]*t[2]
	}
}

// generalPoints satisfy no relation that does not hold throughout a component.
var generalPoints = [2][3]int{{101, 457, 1069}, {2203, 829, 1601}}

// cellShares returns the share of each cell: of any component in genus 2, and of an identity
// component in genus 3.
func (s shape) cellShares() []float64 {
	shares := make([]float64, [...]int{2: genus2Cells, 3: genus3Cells}[s.genus])
	where := stratumOf(s.coefficient(A1, generalPoints[0]), s.coefficient(A2, generalPoints[0]))
	steps := [...][3]int{1: {360}, 2: {72, 72}, 3: {24, 24, 24}}[s.variables]
	total := s.integrate(steps, func(x [3]int, weight float64) {
		if t := s.traces(x); s.genus == 2 {
			shares[genus2Cell(where, t[0]+t[1], 2+t[0]*t[1], t)] += weight
		} else {
			shares[identityCell(s.variables, t)] += weight
		}
	})
	for i := range shares {
		shares[i] /= total
	}
	return shares
}
