package ntt

import (
	"math"
	"math/bits"

	"lseries/engine/internal/lanes"
)

// A Matrix is square, and lists its entries row by row.
type Matrix []Int

// Identity returns the r by r identity matrix.
func Identity(r int) Matrix {
	a := make(Matrix, r*r)
	for i := range r {
		a[i*r+i] = Small(1)
	}
	return a
}

// Digits returns the length of the longest entry.
func (a Matrix) Digits() (n int) {
	for _, x := range a {
		n = max(n, len(x))
	}
	return n
}

func (a Matrix) size() int { return int(math.Sqrt(float64(len(a)))) }

func (a Matrix) transpose() Matrix {
	r := a.size()
	t := make(Matrix, len(a))
	for i, x := range a {
		t[i%r*r+i/r] = x
	}
	return t
}

// Mul returns x y.
func (m *Multiplier) Mul(x, y Int) Int { return m.MulMatrix(Matrix{x}, Matrix{y})[0] }

// MulMatrix returns a b. It transforms each entry once, or each piece of one if
// the entries are too long or too unequal for that.
func (m *Multiplier) MulMatrix(a, b Matrix) Matrix {
	long, short := a.Digits(), b.Digits()
	if long < short {
		return m.MulMatrix(b.transpose(), a.transpose()).transpose()
	}
	c := make(Matrix, len(a))
	if short == 0 {
		return c
	}
	r := a.size()
	room := long + short + 1
	n, aPiece, bPiece := m.choosePieces(long, short, r)
	mustBeExact(r*bPiece, digitSize)
	digits := make(Int, len(c)*room)
	for i := range c {
		c[i] = digits[i*room:][:room:room]
	}
	stride := n + pad
	buffer := m.getBuffer((2*len(a) + r) * stride)
	defer m.putBuffer(buffer)
	// The product z starts one row before x. So each of its rows overwrites a row of x that is no longer needed.
	z, x, y := buffer, buffer[r*stride:], buffer[(r+len(a))*stride:]
	for j := 0; j < short; j += bPiece {
		m.each(len(b), n, func(k int) { m.forward(y[k*stride:][:n], b[k].digits(j, j+bPiece)) })
		for i := 0; i < long; i += aPiece {
			m.each(len(a), n, func(k int) { m.forward(x[k*stride:][:n], a[k].digits(i, i+aPiece)) })
			m.pointwise(z, x, y, r, n)
			length := min(aPiece, long-i) + min(bPiece, short-j) - 1
			m.each(len(c), n, func(k int) { c[k][i+j:].addConvolution(m.inverse(z[k*stride:][:n], 0, length)) })
		}
	}
	for i := range c {
		c[i] = c[i].trim()
	}
	return c
}

// choosePieces returns the cheapest way to multiply r by r matrices whose entries have long and
// short digits: the length of the transform, and those of the pieces into which each factor is cut.
func (m *Multiplier) choosePieces(long, short, r int) (n, longPiece, shortPiece int) {
	longest := min(lengthFor(long+short-1), maxLength)
	least := math.MaxFloat64
	for m.Scratch > 0 && r > 1 && longest > 64 && 2*r*r*longest*quadBytes > m.Scratch {
		longest /= 2
	}
	// A transform far shorter than the short factor would not pay.
	for length := lengthFor(min(short, longest) / 4); length <= longest; length = lengthFor(length + 1) {
		fewest := ceilDiv(short, length*3/4)
		for !exact(r*ceilDiv(short, fewest), digitSize) {
			fewest++
		}
		for count := fewest; count <= fewest+max(fewest/2, 1); count++ {
			piece := ceilDiv(short, count)
			if cost := float64(count) * (1 + longPieceCost*float64(ceilDiv(long, length-piece+1))) *
				transformCost(length); cost < least {
				n = length
				longPiece = length - piece + 1
				shortPiece = piece
				least = cost
			}
		}
	}
	return n, longPiece, shortPiece
}

// longPieceCost is what a piece of the long factor costs, in transforms: one forward, one inverse
// and the pointwise product. BenchmarkBesideGMP shows the effect of changing it.
const longPieceCost = 2.7

func ceilDiv(n, size int) int { return (n + size - 1) / size }

// transformCost is the relative cost of a transform, with loading and the overhead of a call.
func transformCost(n int) float64 { return float64((n + 8) * (bits.Len(uint(n-1)) + 5)) }

// pointwise sets z to the product of the matrices of transforms x and y, row by row.
func (m *Multiplier) pointwise(z, x, y []lanes.Quad, r, n int) {
	// A block of both matrices stays in the second-level cache, and a row of one in the first.
	const block, blocks = 64, 8
	stride := n + pad
	m.each(ceilDiv(n, block*blocks), n, func(part int) {
		for at := part * block * blocks; at < min(n, (part+1)*block*blocks); at += block {
			size := min(block, n-at)
			for i := range r {
				row := at + i*r*stride
				for j := range r {
					lanes.QuadDot(z[row+j*stride:][:size], x[row:], stride, y[at+j*stride:], r*stride, r)
				}
			}
		}
	})
}
