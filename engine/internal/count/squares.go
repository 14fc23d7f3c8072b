package count

import (
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// halfTableFrom is the p from which a bit for half of the residues beats a byte
// for each, which by then is far larger than the caches.
// BenchmarkCount shows both.
const halfTableFrom = 1 << 24

// The table gives each residue a weight, and counting adds up the weights of the values of f.
// Zero has weight 1, a non-square has weight 0, and a nonzero square has one of these.
const (
	pointWeight = 2  // the sum is then the number of affine points
	rootWeight  = 16 // more than f has roots, so the sum counts the squares and the roots separately
)

// squares is the quadratic character of F_p, in one of two forms.
type squares struct {
	p       uint32
	half    bool
	square  byte     // the weight of a nonzero square
	weights []byte   // unless half: the weight of each residue
	bits    []uint64 // if half: which of 1, ..., (p-1)/2 are squares
}

// tabulate builds the table of squares, unless it is there already.
func (c *Counter) tabulate(field fp.Field, weight byte) {
	if field != c.field || weight != c.squares.square {
		c.field = field
		c.tabulateAs(field.P >= halfTableFrom, weight)
	}
}

func (c *Counter) tabulateAs(half bool, weight byte) {
	s := &c.squares
	s.p = uint32(c.field.P)
	s.half = half
	s.square = weight
	square := fp.NewPoly(0, 0, 1)
	length := c.startProgressions(&square, c.field.P/2+1)
	if half {
		s.bits = cleared(s.bits, int(s.p/128+1))
		c.run(length, s.markBits)
		return
	}
	s.weights = cleared(s.weights, int(s.p))
	c.inRounds(length, cancelInterval, func(n int) { c.progressions.Mark(s.weights, weight, n) })
	s.weights[0] = 1
}

func cleared[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}

// fold returns the lesser of v and p - v, and 1 if its character is opposite to that of v.
func (s *squares) fold(v uint32) (index uint32, opposite uint64) {
	upper := uint32((int64(s.p>>1) - int64(v)) >> 63)
	return v ^ (v^(s.p-v))&upper, uint64(upper & (s.p >> 1) & 1)
}

func (s *squares) markBits(values []lanes.Values) {
	for i := range values {
		for _, v := range &values[i] {
			index, opposite := s.fold(v)
			s.bits[index/64] |= (1 - opposite) << (index % 64)
		}
	}
}

func (s *squares) weight(v int64) int64 {
	switch {
	case !s.half:
		return int64(s.weights[v])
	case v == 0:
		return 1
	}
	index, opposite := s.fold(uint32(v))
	return int64(s.bits[index/64]>>(index%64)&1^opposite) * int64(s.square)
}

func (s *squares) character(v int64) int64 { return min(s.weight(v), 2) - 1 }

// weigh returns the weight of the next n values of each progression.
func (c *Counter) weigh(n int64) (sum int64) {
	if s := &c.squares; s.half {
		c.run(n, func(values []lanes.Values) { sum += s.weighBits(values) })
	} else {
		c.inRounds(n, cancelInterval, func(n int) { sum += c.progressions.Sum(s.weights, n) })
	}
	return sum
}

func (s *squares) weighBits(values []lanes.Values) int64 {
	var sum uint64
	for i := range values {
		for _, v := range &values[i] {
			if v == 0 {
				sum++
				continue
			}
			index, opposite := s.fold(v)
			sum += (s.bits[index/64]>>(index%64)&1 ^ opposite) * uint64(s.square)
		}
	}
	return int64(sum)
}
