// Package satotate gathers the statistics of a curve's normalised L-polynomials, computes what
// each Sato-Tate group predicts for them, and says which group the data point to.
//
// The groups are those of Fité, Kedlaya, Rotger and Sutherland, "Sato-Tate distributions and Galois
// endomorphism modules in genus 2", and of Fité, Kedlaya and Sutherland, "Sato-Tate groups of
// abelian threefolds: a preview of the classification". docs/sato-tate.md has the method.
package satotate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lseries/engine/internal/lpoly"
)

// A Quantity is a number that each good prime gives. With
//
//	L_p(T) = product over j of (1 - 2 sqrt(p) cos(theta_j) T + p T^2),
//
// A1, A2 and A3 are a_i / p^(i/2), and Angle is each of the g angles theta_j in [0, pi]. Order is
// L_p(1), with its Weil interval from (sqrt(p)-1)^2g to (sqrt(p)+1)^2g scaled to [-1, 1].
type Quantity int

// The quantities.
const (
	A1 Quantity = iota
	A2
	A3
	Angle
	Order
	quantities
)

// String returns "a1", "a2", "a3", "angle" or "order".
func (q Quantity) String() string { return [...]string{"a1", "a2", "a3", "angle", "order"}[q] }

// interval returns the least and the greatest value on USp(2g).
func (q Quantity) interval(genus int) (from, to float64) {
	switch {
	case q == A1:
		return float64(-2 * genus), float64(2 * genus)
	case q == A2 && genus == 2:
		return -2, 6
	case q == A2:
		return -1, 15
	case q == A3:
		return -20, 20
	case q == Angle:
		return 0, math.Pi
	}
	return -1, 1
}

// Options say which data a [Stats] gathers.
type Options struct {
	Genus  int
	A1Only bool // a2 and a3 are not known; it has no effect in genus 1, and always holds past genus 3
	// FieldDegree is the degree of the curve's number field. 0 and 1 stand for Q. Over a number field, p is the norm
	// of a prime ideal.
	FieldDegree int

	// If Modulus is not 0, only the primes congruent to one of Residues count.
	Modulus  uint64
	Residues []uint64
}

const (
	// bins has many divisors, so that coarser histograms are exact, and puts an edge at every
	// value where a point mass can lie.
	bins = 240
	// jointSide is the number of cells along each side of the joint histogram. Their centres run
	// from end to end of each interval, and include a1 = 0 and every integer a2.
	jointSide = 49
	// inverseRootUnit leaves room in 64 bits: the sum of 1/sqrt(p) to 2^45 is less than 2^19.
	inverseRootUnit = 1 << 44
)

// A histogram counts the values inside each bin, and apart from them those exactly on each edge.
type histogram struct {
	inside [bins]uint64
	edge   [bins + 1]uint64
}

// Stats holds statistics of good primes, in a size that does not depend on their number. All that
// it holds is integers, so it comes out the same however the primes are ordered, split and merged.
// Make one with [New] or [Stats.UnmarshalBinary]. It is not safe for concurrent use.
type Stats struct {
	options Options
	columns int     // how many of a1, a2, a3 are known
	scale   float64 // 1/2g

	primes     uint64
	histograms [quantities]histogram
	sums       [lpoly.MaxGenus]powerSums
	joint      []uint64          // by a1, then a2; nil with one column
	points     [jointSide]uint64 // by a2, the primes of a1 = 0 and an integer a2, which joint leaves out

	// The evidence for a group, from the primes past smallPrime.
	cells        []uint64
	factored     uint64 // the primes at which L_p has a factor 1 + t T + p T^2 over Z
	inverseRoots uint64 // the sum of inverseRootUnit/sqrt(p), which measures how many coincidences to expect
}

// New returns statistics of no primes.
func New(o Options) (*Stats, error) {
	if o.Genus < 1 || o.Genus > lpoly.MaxCurveGenus {
		return nil, fmt.Errorf("the genus is %d; it must be from 1 to %d", o.Genus, lpoly.MaxCurveGenus)
	}
	if (o.Modulus == 0) != (len(o.Residues) == 0) {
		return nil, errors.New("a modulus and its residues must be given together")
	}
	residues := make([]uint64, len(o.Residues))
	for i, r := range o.Residues {
		residues[i] = r % o.Modulus
	}
	slices.Sort(residues)
	o.Residues = slices.Compact(residues)
	o.A1Only = o.A1Only && o.Genus > 1 || o.Genus > lpoly.MaxGenus
	if o.FieldDegree <= 1 {
		o.FieldDegree = 0
	}
	s := &Stats{options: o, columns: o.Genus, scale: 1 / float64(2*o.Genus)}
	if o.A1Only {
		s.columns = 1
	}
	if s.columns > 1 {
		s.joint = make([]uint64, jointSide*jointSide)
	}
	s.cells = make([]uint64, [...]int{1: traceCells, 2: genus2Cells, 3: genus3Cells}[s.columns])
	return s, nil
}

// Options returns the options of s, with the residues reduced and in order.
func (s *Stats) Options() Options {
	o := s.options
	o.Residues = slices.Clone(o.Residues)
	return o
}

// Primes returns the number of primes counted.
func (s *Stats) Primes() uint64 { return s.primes }

// Quantities lists the quantities of which s has a histogram.
func (s *Stats) Quantities() []Quantity {
	list := []Quantity{A1, A2, A3}[:s.columns]
	if s.options.A1Only {
		return list
	}
	return append(list, Angle, Order)
}

// Add counts a good prime within the engine's limits, with the coefficients a1, a2, a3 of its
// L-polynomial, unless it is outside the residue classes.
func (s *Stats) Add(p uint64, a [3]int64) { s.add(p, a[0], a[1], a[2], true) }

// AddHigherDegree is Add for a prime of a number field whose norm q is not prime. It is no evidence for a group: such
// primes have density 0, and their Frobenius is often a power, which meets relations of its own.
func (s *Stats) AddHigherDegree(q uint64, a [3]int64) { s.add(q, a[0], a[1], a[2], false) }

// add has its arguments in registers. An array would pass through memory, and the processor would
// then not overlap the work on consecutive primes.
func (s *Stats) add(p uint64, a1, a2, a3 int64, isEvidence bool) {
	if m := s.options.Modulus; m != 0 {
		if _, in := slices.BinarySearch(s.options.Residues, p%m); !in {
			return
		}
	}
	s.primes++
	isEvidence = isEvidence && p > smallPrime
	r := 1 / math.Sqrt(float64(int64(p)))
	x := float64(float64(a1) * r)
	u := x * s.scale
	s.sums[A1].add(u)
	bin := centredBin(u)
	s.histograms[A1].add(bin, a1 == 0)
	cell := traceCell(bin, a1 == 0)
	switch {
	case s.columns > 1:
		cell = s.addHigher(int64(p), lpoly.Coefficients{a1, a2, a3}, x, r, isEvidence)
	case s.options.Genus == 1:
		// The order's place in its interval is u itself, so Histogram takes it from a1.
		s.histograms[Angle].add(angleBin(x), a1 == 0)
	}
	if isEvidence {
		s.cells[cell]++
		s.inverseRoots += uint64(int64(r * inverseRootUnit))
	}
}

// addHigher counts what needs a2, and returns the prime's cell. x is a1 r, and r is 1/sqrt(p).
//
// Here and elsewhere a conversion to float64 keeps a product from being fused with a sum, which
// would let a value fall into different bins on different processors.
func (s *Stats) addHigher(p int64, a lpoly.Coefficients, x, r float64, isEvidence bool) (cell int) {
	genus := s.options.Genus
	y := float64(a[1]) / float64(p)
	from, to := A2.interval(genus)
	s.sums[A2].add(y / to)
	// The quotient is exact, so that an integer a2/p lands on its edge.
	bin := clampBin(int((a[1] - int64(from)*p) * (bins / int64(to-from)) / p))
	s.histograms[A2].add(bin, a[1]%p == 0)
	if a2Cell := nearestCell((y - from) / (to - from)); a[0] == 0 && a[1]%p == 0 {
		s.points[a2Cell]++
	} else {
		s.joint[nearestCell(x/float64(4*genus)+0.5)*jointSide+a2Cell]++
	}
	if genus == 3 {
		u := float64(float64(a[2])*r) / float64(20*p)
		s.sums[A3].add(u)
		s.histograms[A3].add(centredBin(u), a[2] == 0)
	}

	t, factored := traces(genus, p, a, r)
	if factored && isEvidence {
		s.factored++
	}
	for _, t := range t[:genus] {
		if edge, on := angleEdge(t); on {
			s.histograms[Angle].edge[edge]++
		} else {
			s.histograms[Angle].inside[angleBin(t)]++
		}
	}
	if a[0] == 0 {
		s.histograms[Order].edge[bins/2]++
	} else {
		s.histograms[Order].inside[centredBin(orderPlace(t[:genus], r))]++
	}
	if genus == 2 {
		return genus2Cell(stratumOf(x, y), x, y, t)
	}
	return genus3Cell(t)
}

// orderPlace returns the value of Order. L_p(1) is the product of p + 1 + t sqrt(p).
func orderPlace(traces []float64, r float64) float64 {
	step := r / (1 + float64(r*r))
	order, low, high := 1.0, 1.0, 1.0
	for _, t := range traces {
		order = float64(order * (1 + float64(t*step)))
		low, high = float64(low*(1-2*step)), float64(high*(1+2*step))
	}
	return (2*order - low - high) / (high - low)
}

// add counts a value in a bin, or on its lower edge.
func (t *histogram) add(bin int, onEdge bool) {
	if onEdge {
		t.edge[bin]++
	} else {
		t.inside[bin]++
	}
}

// centredBin returns the bin of u in [-1, 1].
func centredBin(u float64) int { return int(min(uint(int(float64(u*(bins/2))+bins/2)), bins-1)) }

// nearestCell takes a place from 0 to 1.
func nearestCell(place float64) int {
	return min(max(int(float64(place*(jointSide-1))+0.5), 0), jointSide-1)
}

func clampBin(bin int) int { return min(max(bin, 0), bins-1) }

// Merge adds the primes of other, which must have the same options. It is for the caller to see
// that they are other primes of the same curve.
func (s *Stats) Merge(other *Stats) error {
	a, b := s.options, other.options
	if a.FieldDegree != b.FieldDegree {
		return errors.New("the statistics are over different fields")
	}
	if a.Genus != b.Genus || a.A1Only != b.A1Only || a.Modulus != b.Modulus || !slices.Equal(a.Residues, b.Residues) {
		return errors.New("the statistics differ in genus, coefficients or residue classes")
	}
	s.primes += other.primes
	s.factored += other.factored
	s.inverseRoots += other.inverseRoots
	theirs := other.counters()
	for i, counts := range s.counters() {
		for k, n := range theirs[i] {
			counts[k] += n
		}
	}
	for q := range s.columns {
		for k, sum := range other.sums[q].totals() {
			s.sums[q].earlier[k].merge(sum)
		}
	}
	return nil
}

// counters lists the arrays of counts, in the order of the encoding.
func (s *Stats) counters() [][]uint64 {
	list := [][]uint64{s.joint, s.points[:], s.cells}
	for _, q := range s.Quantities() {
		list = append(list, s.histograms[q].inside[:], s.histograms[q].edge[:])
	}
	return list
}
