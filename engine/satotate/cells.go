package satotate

import "math"

// For the choice of a group, the conjugacy classes of USp(2g) are sorted into cells. They go first
// by the exact relations between their angles, since each component of a group has its own, and
// then coarsely by the angles. Every group contains -1, so a class shares a cell with its negative.
// That makes the evidence the same for all quadratic twists, and blind to the bias of a high rank.

// smallPrime is the last prime left out of the evidence. Up to it, relations hold by chance too
// often.
const smallPrime = 31

// sectors is the number of parts of [0, pi], and folded that of [0, pi/2].
const sectors, folded = 12, 6

func sector(t float64) int { return angleBin(t) * sectors / bins }

func foldedSector(t float64) int { return min(sector(-math.Abs(t)), folded-1) }

// From a1 alone: cell 0 is a1 = 0, and the others go by |a1|.
const traceCells = 1 + sectors

func traceCell(bin int, zero bool) int {
	if zero {
		return 0
	}
	return 1 + int(uint8(min(bin, bins-1-bin))/(bins/2/sectors))
}

// A stratum is a set of classes in USp(4), in terms of the normalised (x, y) = (a1, a2).
// The strata meet only at p <= 3.
type stratum int

const (
	// For k from 0 to 4, stratum k is the parabola x^2 = k (y + 2 - k), where the angles are
	// theta +- phi with k = 4 cos^2 phi. The first is the line x = 0.
	parabolas  stratum = 5
	rightAngle stratum = 5 // y = 2: one angle is pi/2
	point      stratum = 6 // x = 0, and y is an integer from -2 to 2
	plane      stratum = 7 // no relation
)

// Genus 2: the cells of the six lines come first, then the points, then the plane.
const (
	firstPoint  = int(point) * folded
	firstPlane  = firstPoint + 5
	genus2Cells = firstPlane + sectors*sectors
)

func stratumOf(x, y float64) stratum {
	if math.Abs(x) < exact && math.Abs(y-math.Round(y)) < exact {
		return point
	}
	for line := range parabolas {
		if k := float64(line); math.Abs(x*x-k*(y+2-k)) < exact {
			return line
		}
	}
	if math.Abs(y-2) < exact {
		return rightAngle
	}
	return plane
}

func genus2Cell(where stratum, x, y float64, t [3]float64) int {
	along := x
	switch where {
	case point:
		return firstPoint + min(max(int(math.Round(y))+2, 0), 4)
	case plane:
		low, high := sector(min(t[0], t[1])), sector(max(t[0], t[1]))
		return firstPlane + min(low*sectors+high, (sectors-1-high)*sectors+sectors-1-low)
	case 0:
		along = t[0]
	case 1, 2, 3, 4:
		along = x / math.Sqrt(float64(where))
	}
	return int(where)*folded + foldedSector(along)
}

// Genus 3. The rank of a class is the number of its angles that are independent modulo rational
// multiples of pi. A group whose torus has dimension r has no class of higher rank, and those of
// rank r in which related angles are equal are the general classes of its identity component.
const (
	otherLowRank = 0 // rank 0 or 1
	otherRank2   = 1
	firstOfRank1 = 2                            // (theta, theta, theta)
	firstOfRank2 = firstOfRank1 + folded        // (theta, psi, psi)
	firstOfRank3 = firstOfRank2 + folded*folded // no relation
	octants      = 8
	genus3Cells  = firstOfRank3 + octants*octants*octants
)

// identityCells holds at r-1 and r the bounds of the cells of the identity components of rank r.
var identityCells = [...]int{firstOfRank1, firstOfRank2, firstOfRank3, genus3Cells}

func genus3Cell(t [3]float64) int {
	// Each angle is measured in units of 2 pi / 5040, of which every root of unity that has degree
	// at most 12 and an order prime to 11 and 13 is a multiple. A false relation is found at about
	// two primes in 10^6.
	const turn, tolerance = 5040, 1e-7
	whole := func(f float64) bool { return math.Abs(f-math.Round(f)) < tolerance }
	var free []float64
	for _, t := range t {
		f := float64(math.Acos(t/2) * (turn / (2 * math.Pi)))
		related := whole(f)
		for _, e := range free {
			related = related || whole(f+e) || whole(f-e)
		}
		if !related {
			free = append(free, f)
		}
	}
	t = ascending(t)
	switch rank := len(free); {
	case rank == 3, rank == 1 && t[0] == t[2]:
		return identityCell(rank, t)
	case rank < 2:
		return otherLowRank
	case t[0] == t[1]:
		return identityCell(2, [3]float64{t[2], t[0], t[1]})
	case t[1] == t[2]:
		return identityCell(2, t)
	}
	return otherRank2
}

// identityCell returns the cell of a class in an identity component of this rank. In rank 2, the
// trace that is not repeated comes first in t.
func identityCell(rank int, t [3]float64) int {
	switch rank {
	case 1:
		return firstOfRank1 + foldedSector(t[0])
	case 2:
		return firstOfRank2 + foldedSector(t[0])*folded + foldedSector(t[1])
	}
	t = ascending(t)
	cell, negative := 0, 0
	for j := range t {
		cell = cell*octants + angleBin(t[j])*octants/bins
		negative = negative*octants + octants - 1 - angleBin(t[2-j])*octants/bins
	}
	return firstOfRank3 + min(cell, negative)
}

func ascending(t [3]float64) [3]float64 {
	low := min(t[0], t[1])
	high := max(t[0], t[1])
	return [3]float64{min(low, t[2]), max(low, min(high, t[2])), max(high, t[2])}
}
