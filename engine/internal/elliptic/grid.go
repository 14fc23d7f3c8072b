package elliptic

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"lseries/engine/internal/lanes"
)

// A grid is an arithmetic progression of points, of which a search needs only the x-coordinates. A
// few of the points, the centres and the offsets, are computed in full. Every other term is a
// centre plus or minus an offset, and that sum and difference share one inversion.
type grid struct {
	points  []lanes.Point // the offsets D, 2D, ..., r D, then the centres, (2r + 1) D apart
	r       int
	keys    []lanes.Col // of the offsets, then of the 2r + 1 terms around each centre
	terms   []term      // by key
	inverse []lanes.Col // of x(offset) - x(centre), by centre and then offset
}

func resized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

func (g *grid) resize(r, centres int) {
	changed := r != g.r || centres != len(g.points)-g.r
	g.r = r
	g.points = resized(g.points, r+centres)
	g.keys = resized(g.keys, r+centres*(2*r+1))
	if changed {
		g.listTerms()
	}
}

// A term says how the point with some key was found: as a centre plus sign times an offset.
// A point that was computed in full is a centre with the sign 0. The formula for a sum then gives minus that centre,
// so its centreSign is -1.
type term struct {
	centre, offset   int32 // indices of points
	inverse          int32
	sign, centreSign float64
}

func (g *grid) listTerms() {
	g.terms = g.terms[:0]
	for i := range g.r {
		g.terms = append(g.terms, term{centre: int32(i), centreSign: -1})
	}
	for j := range g.centres() {
		for i := -g.r; i <= g.r; i++ {
			offset := max(i, -i, 1) - 1
			g.terms = append(g.terms, term{
				centre:     int32(g.r + j),
				offset:     int32(offset),
				inverse:    int32(j*g.r + offset),
				sign:       float64(cmp.Compare(i, 0)),
				centreSign: float64(2*min(i*i, 1) - 1),
			})
		}
	}
}

func (g *grid) offsets() []lanes.Point { return g.points[:g.r] }
func (g *grid) centres() []lanes.Point { return g.points[g.r:] }

// keyIndex returns where the key of points[i] lies.
func (g *grid) keyIndex(i int) int {
	if i < g.r {
		return i
	}
	return 2*g.r + (i-g.r)*(2*g.r+1)
}

// multiplyGaps is the forward pass of a shared inversion. It multiplies products[0] by one x(offset) - x(centre)
// after another, and keeps each result.
//
//wasm:kernel
//go:noinline
func (g *grid) multiplyGaps(f *lanes.Field, products []lanes.Col) {
	n := 0
	for j := range len(g.centres()) {
		for i := range g.r {
			f.MulGap(&products[n+1], &products[n], &g.points[g.r+j], &g.points[i])
			n++
		}
	}
}

// fillKeys is the backward pass, which writes the keys around each centre. It starts with the inverse of the
// last product in run, and with the earlier products in g.inverse.
//
//wasm:kernel
//go:noinline
func (g *grid) fillKeys(f *lanes.Field, run *lanes.Col) {
	for j := len(g.centres()) - 1; j >= 0; j-- {
		centre := g.keyIndex(g.r + j)
		for i := g.r - 1; i >= 0; i-- {
			plus, minus := &g.keys[centre+i+1], &g.keys[centre-i-1]
			f.SumAndDifference(plus, minus, run, &g.inverse[j*g.r+i], &g.points[g.r+j], &g.points[i])
		}
	}
}

// A choice holds one term in each lane, as the parts from which its y follows.
type choice struct{ centreX, centreY, offsetY, inverse, x lanes.Col }

// choose puts the term whose key is keys[index] in one lane. It has no branch, so that the processor can work on
// several lanes at once.
func (g *grid) choose(c *choice, index, lane int) {
	t := &g.terms[index]
	c.centreX[lane] = g.points[t.centre][0][lane]
	c.centreY[lane] = g.points[t.centre][1][lane] * t.centreSign
	c.offsetY[lane] = g.points[t.offset][1][lane] * t.sign
	c.inverse[lane] = g.inverse[t.inverse][lane]
	c.x[lane] = lanes.Unkey(g.keys[index][lane])
}

// y writes the keys of the y-coordinates.
func (c *choice) y(f *lanes.Field, y *lanes.Col) {
	f.Ordinate(y, &c.centreX, &c.centreY, &c.offsetY, &c.inverse, &c.x)
}

// A shape is the sizes of the two grids.
type shape struct{ babyOffsets, babyCentres, giantOffsets int }

// stride returns the length of a giant step. The babies reach half of it.
func (h shape) stride() int64 { return int64((2*h.babyOffsets + 1) * (2*h.babyCentres + 1)) }

// shapeFor returns the cheapest shape for about n candidates.
func (s *Searcher) shapeFor(n int64) shape {
	// Round n up to six significant bits, so that few shapes are ever computed.
	n |= 1<<max(bits.Len64(uint64(n))-6, 0) - 1
	best, known := s.shapes[n]
	if known {
		return best
	}
	// A point computed in full costs this many terms more than its key. BenchmarkSolve renews it.
	const whole = 2
	guess := int(math.Sqrt(math.Sqrt(float64(n) / 8)))
	least := math.MaxInt
	for r := max(guess*3/4-1, 1); r <= guess*5/4+2; r++ {
		for c := r; c <= r+1; c++ {
			for giantOffsets := max(guess*3/4-1, 1); giantOffsets <= guess*5/4+2; giantOffsets++ {
				h := shape{babyOffsets: r, babyCentres: c, giantOffsets: giantOffsets}
				block := 2*giantOffsets + 1
				centres := (int(n/h.stride()) + 1 + block) / block
				if cost := int(h.stride())/2 + centres*block + whole*(r+c+giantOffsets+centres); cost < least {
					best, least = h, cost
				}
			}
		}
	}
	if s.shapes == nil {
		s.shapes = map[int64]shape{}
	}
	s.shapes[n] = best
	return best
}
