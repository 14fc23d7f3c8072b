package hassewitt

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/ntt"
)

// A BGS multiplies the M_k for one prime in about sqrt(p) steps, by the method of Bostan, Gaudry
// and Schost. The zero value is ready.
//
// The product of m consecutive M_k is a matrix of polynomials of degree m in the first k. It is
// held as its values at 0, s, ..., m s, where s is near sqrt(p). Shifting those values by Lagrange
// interpolation takes m to 2m + 1, until m = s. The values are then products of consecutive runs of
// s matrices.
type BGS struct {
	multiplier ntt.Multiplier
	stepper    Stepper
	field      fp.Field
	vector     lanes.Field
	product    *Product
	r          int
	samples    [4]samples
	scaled     []float64
	left       [maxSize]lanes.Tuple // by row
	right      [maxSize]lanes.Tuple // by column
}

// samples holds the values of each entry of a matrix, row by row, with room to the end of a column.
type samples [][]float64

func column(values []float64, at int) *lanes.Col { return (*lanes.Col)(values[at:][:lanes.Width]) }

// MaxPrime bounds the primes that a BGS serves.
const MaxPrime = 1 << 32

// MinBGSPrime bounds them from below.
const MinBGSPrime = 64

// Finish takes an empty product to k = n. It reports false if ctx ended first.
func (b *BGS) Finish(ctx context.Context, h *Product) bool {
	b.field = fp.New(h.P)
	b.product = h
	b.r = h.F.Degree()
	b.vector.Set(slices.Repeat([]uint64{h.P}, lanes.Width))
	// Doubling up to c values costs about as much as 2 doublingCost c further values.
	// BenchmarkProduct renews the constant.
	const doublingCost = 1.65
	n := int64(h.P / 2)
	c := 1 << (bits.Len(uint(math.Sqrt(float64(n)/doublingCost))) - 1)
	s := int64(c - 1)
	b.reset(c)
	for count := 1; count < c && ctx.Err() == nil; count *= 2 {
		b.double(count, s)
	}
	blocks := int(n / s)
	b.accumulate(b.samples[1], b.samples[0], c)
	for first := c; first < blocks && ctx.Err() == nil; {
		var targets []target
		for ; first < blocks && len(targets) < 3; first += c {
			targets = append(targets, target{
				from: int64(first), out: b.samples[1+len(targets)], at: 0, count: min(c, blocks-first),
			})
		}
		b.shift(c, targets)
		for _, t := range targets {
			b.accumulate(t.out, t.out, t.count)
		}
	}
	if ctx.Err() != nil {
		return false
	}
	finished := [1]Product{*h}
	b.stepper.Finish(finished[:], b.r, int64(blocks)*s)
	*h = finished[0]
	return true
}

// reset makes room for c values, of which the first is the identity.
func (b *BGS) reset(c int) {
	// The odd padding keeps the entries out of each other's cache sets.
	room := c + 2*lanes.Width + 8
	if len(b.scaled) < room || len(b.samples[0]) != b.r*b.r {
		b.scaled = make([]float64, room)
		for i := range b.samples {
			b.samples[i] = slices.Collect(slices.Chunk(make([]float64, b.r*b.r*room), room))
		}
		clear(b.left[:])
	}
	for e, values := range b.samples[0] {
		values[0] = float64(b.product.U[e/b.r][e%b.r])
	}
}

// double takes count values of the product of count - 1 matrices to 2 count values of the product
// of 2 count - 1.
func (b *BGS) double(count int, s int64) {
	f := b.field
	r := b.r
	first := b.samples[0]
	second := b.samples[1]
	// The longer product is first, then one M_k, then second, which starts count steps later.
	// The values are s steps apart, so that is a shift by count/s mod p.
	offset := f.Mul(int64(count), f.Inv(s))
	b.shift(count, []target{
		{from: int64(count), out: first, at: count, count: count},
		{from: offset, out: second, at: 0, count: count},
		{from: offset + int64(count), out: second, at: count, count: count},
	})
	var middle lanes.Tuple // the first column of the M_k between the two
	var lead, last lanes.Col
	for at := 0; at < 2*count; at += lanes.Width {
		for lane := range lanes.Width {
			twiceK := f.FromInt(2 * (int64(at+lane)*s + int64(count)))
			lead[lane] = float64(f.Centre(f.Mul(twiceK, b.product.F.C[0])))
			for a := range r {
				middle[a][lane] = float64(f.Centre(f.Mul(int64(a+1)-twiceK, b.product.F.C[a+1])))
			}
		}
		for i := range r {
			row := &b.left[i]
			for a := range r {
				row[a] = *column(first[i*r+a], at)
				b.right[a][i] = *column(second[i*r+a], at)
			}
			b.vector.Dot(&last, row, &middle, r)
			for a := r - 1; a > 0; a-- {
				b.vector.Mul(&row[a], &row[a-1], &lead)
			}
			row[0] = last
		}
		b.multiply(first, at)
	}
}

// multiply writes a column of products of left and right.
func (b *BGS) multiply(out samples, at int) {
	for e, values := range out {
		b.vector.Dot(column(values, at), &b.left[e/b.r], &b.right[e%b.r], b.r)
	}
}

// accumulate multiplies the Product by the first count matrices of in, in order. It multiplies
// neighbours in pairs, into work, which may be the same as in.
func (b *BGS) accumulate(work, in samples, count int) {
	f, r := b.field, b.r
	for ; count > 1; count, in = (count+1)/2, work {
		for at := 0; 2*at < count; at += lanes.Width {
			for e, values := range in {
				left := &b.left[e/r][e%r]
				right := &b.right[e%r][e/r]
				pairs := (*[2 * lanes.Width]float64)(values[2*at:])
				for lane := range lanes.Width {
					left[lane], right[lane] = pairs[2*lane], pairs[2*lane+1]
				}
				if odd := count/2 - at; count%2 == 1 && odd < lanes.Width {
					right[odd] = 0
					if e/r == e%r {
						right[odd] = 1
					}
				}
			}
			b.multiply(work, at)
		}
	}
	for i, row := range b.product.U[:r] {
		for j := range r {
			sum := int64(0)
			for k := range r {
				sum = f.Add(sum, f.Mul(row[k], int64(in[k*r+j][0])))
			}
			b.product.U[i][j] = sum
		}
	}
}
