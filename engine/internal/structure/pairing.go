package structure

import (
	"math/bits"

	"lseries/engine/internal/fp"
)

// This file settles a Sylow subgroup in genus 1 by Miller's method (The Weil pairing, and its efficient
// calculation, 2004). If P has order m, and m kills Q, then P and Q generate Z/m × Z/d, where d is the order of their
// Weil pairing.

// A weierstrass is the curve y^2 = x^3 + a x + b.
type weierstrass struct {
	fp.Field
	a, b int64
}

// A point is on a weierstrass. The zero value is the point at infinity.
type point struct {
	x, y   int64
	finite bool
}

// maxX bounds the x-coordinates that are tried. About half of them give a point.
const maxX = 64

// smallerByPairing returns the power of l in the smaller invariant, or 0 if the points that it tries leave that open.
// The power must be known to lie from least to largest.
func (e weierstrass) smallerByPairing(order, l, least, largest int64) int64 {
	cofactor := order
	for cofactor%l == 0 {
		cofactor /= l
	}
	size := order / cofactor // of the Sylow subgroup
	nonSquare := e.NonSquare()
	var p point   // the point of largest order so far
	m := int64(1) // its order
	for x := int64(1); x <= min(maxX, e.P-1); x++ {
		if e.Legendre(e.cubic(x)) < 0 {
			continue
		}
		q := e.multiple(x, cofactor, nonSquare)
		n := int64(1)
		for t := q; t.finite && n <= size; n *= l {
			t, _, _ = e.miller(t, l, point{})
		}
		if n > m {
			p, q = q, p
			m = n
		}
		if m*least < size && q.finite {
			d := int64(1)
			for root := e.pairing(p, q, m); root != 1 && d <= largest; d *= l {
				root = e.Pow(root, uint64(l))
			}
			least = max(least, d)
		}
		if m*least == size || least == largest {
			return least
		}
	}
	return 0
}

func (e weierstrass) cubic(x int64) int64 { return e.Add(e.Mul(x, e.Add(e.square(x), e.a)), e.b) }

// multiple returns n times one of the points with the given x-coordinate, which is not 0. It uses Montgomery's
// ladder with the formulas of Brier and Joye, which need neither y nor a division.
func (e weierstrass) multiple(x, n, nonSquare int64) point {
	// These are the fractions X/Z for k and k + 1 times the point, where k is the leading bits of n.
	xs, zs := [2]int64{1, x}, [2]int64{0, 1}
	fourB := e.times4(e.b)
	for i := bits.Len64(uint64(n)) - 1; i >= 0; i-- {
		bit := n >> i & 1
		xx, zz := e.Mul(xs[0], xs[1]), e.Mul(zs[0], zs[1])
		xz, zx := e.Mul(xs[0], zs[1]), e.Mul(zs[0], xs[1])
		sumX := e.Sub(e.square(e.Sub(xx, e.Mul(e.a, zz))), e.Mul(e.Mul(fourB, zz), e.Add(xz, zx)))
		sumZ := e.Mul(x, e.square(e.Sub(xz, zx)))

		xx, zz, xz = e.square(xs[bit]), e.square(zs[bit]), e.Mul(xs[bit], zs[bit])
		azz, bzz := e.Mul(e.a, zz), e.Mul(fourB, zz)
		xs[bit] = e.Sub(e.square(e.Sub(xx, azz)), e.Mul(e.Add(xz, xz), bzz))
		zs[bit] = e.Add(e.Mul(e.times4(xz), e.Add(xx, azz)), e.Mul(bzz, zz))
		xs[1-bit], zs[1-bit] = sumX, sumZ
	}
	if zs[0] == 0 {
		return point{}
	}
	x = e.Mul(xs[0], e.Inv(zs[0]))
	y, _ := e.Sqrt(e.cubic(x), nonSquare) // a multiple of a point is a point
	return point{x: x, y: y, finite: true}
}

func (e weierstrass) square(x int64) int64 { return e.Mul(x, x) }
func (e weierstrass) times4(x int64) int64 { return e.Add(e.Add(x, x), e.Add(x, x)) }

// pairing returns the Weil pairing of two finite points that m kills.
func (e weierstrass) pairing(p, q point, m int64) int64 {
	_, pTop, pBottom := e.miller(p, m, q)
	_, qTop, qBottom := e.miller(q, m, p)
	top, bottom := e.Mul(pTop, qBottom), e.Mul(pBottom, qTop)
	if top == 0 || bottom == 0 {
		return 1 // a line through multiples of one point meets the other, which is therefore a multiple too
	}
	if m%2 == 1 {
		top = e.Neg(top)
	}
	return e.Mul(top, e.Inv(bottom))
}

// miller returns n p. It also gives, as a fraction, the value at a finite point of the monic function whose divisor is
// n (p) - (n p) - (n - 1) (∞).
func (e weierstrass) miller(p point, n int64, at point) (multiple point, top, bottom int64) {
	multiple, top, bottom = p, 1, 1
	add := func(other point) {
		var line, vertical int64
		multiple, line, vertical = e.chord(multiple, other, at)
		top, bottom = e.Mul(top, line), e.Mul(bottom, vertical)
	}
	for i := bits.Len64(uint64(n)) - 2; i >= 0; i-- {
		top, bottom = e.square(top), e.square(bottom)
		add(multiple)
		if n>>i&1 == 1 {
			add(p)
		}
	}
	return multiple, top, bottom
}

// chord returns p + q. It also gives the values at a point of the line through p and q, and of the vertical line
// through their sum.
func (e weierstrass) chord(p, q, at point) (sum point, line, vertical int64) {
	rise, run := e.Sub(q.y, p.y), e.Sub(q.x, p.x)
	switch {
	case !p.finite:
		return q, 1, 1
	case !q.finite:
		return p, 1, 1
	case run == 0 && p.y == e.Neg(q.y):
		return point{}, e.Sub(at.x, p.x), 1
	case run == 0:
		rise, run = e.FromInt(3*e.square(p.x)+e.a), e.Add(p.y, p.y)
	}
	slope := e.Mul(rise, e.Inv(run))
	x := e.Sub(e.square(slope), e.Add(p.x, q.x))
	sum = point{x: x, y: e.Sub(e.Mul(slope, e.Sub(p.x, x)), p.y), finite: true}
	return sum, e.Sub(e.Sub(at.y, p.y), e.Mul(slope, e.Sub(at.x, p.x))), e.Sub(at.x, x)
}
