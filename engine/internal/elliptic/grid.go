package elliptic

import (
	"math"
	"math/bits"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// A grid is an arithmetic progression of points, of which a search needs only the x-coordinates. A
// few of the points, the centres and the offsets, are computed in full. Every other term is a
// centre plus or minus an offset, and that sum and difference share one inversion.
type grid struct {
	points  []lanes.Point // the offsets D, 2D, ..., r D, then the centres, (2r + 1) D apart
	r       int
	keys    []keys      // of the offsets, then of the 2r + 1 terms around each centre
	inverse []lanes.Col // of x(offset) - x(centre), by centre and then offset
}

// keys holds the lanes.Key of one term's x in each lane. Without the padding, the keys of one lane
// would fall in a quarter of the cache's sets.
type keys struct {
	lanes.Col
	_ [8]float64
}

func resized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

func (g *grid) resize(r, centres int) {
	g.r = r
	g.points = resized(g.points, r+centres)
	g.keys = resized(g.keys, r+centres*(2*r+1))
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
			plus, minus := &g.keys[centre+i+1].Col, &g.keys[centre-i-1].Col
			f.SumAndDifference(plus, minus, run, &g.inverse[j*g.r+i], &g.points[g.r+j], &g.points[i])
		}
	}
}

// y returns the y of the term whose key is keys[index], in one lane.
//
//wasm:kernel
//go:noinline
func (g *grid) y(f fp.Field, index, lane int) int64 {
	if index < g.r {
		return f.Lift(fp.Round(g.points[index][1][lane]))
	}
	j := int(uint32(index-g.r) / uint32(2*g.r+1))
	centre := &g.centres()[j]
	i := index - g.keyIndex(g.r+j)
	x0 := f.Lift(fp.Round(centre[0][lane]))
	y0 := f.Lift(fp.Round(centre[1][lane]))
	if i == 0 {
		return y0
	}
	offset := max(i, -i) - 1
	rise := f.Sub(f.Lift(fp.Round(g.points[offset][1][lane])*int64(i>>63|1)), y0)
	slope := f.Mul(rise, fp.Round(g.inverse[j*g.r+offset][lane]))
	return f.Sub(f.Mul(slope, f.Sub(x0, f.Lift(fp.Round(lanes.Unkey(g.keys[index].Col[lane]))))), y0)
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
