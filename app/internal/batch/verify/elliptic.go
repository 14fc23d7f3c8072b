package verify

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"lseries/engine/curve"
)

// mestre is the last prime at which the exponents of an elliptic curve and of
// its twist may leave a1 in doubt.
const mestre = 229

// A field is F_p for p < 2^63, by long division. It shares no arithmetic with
// the engine, which has only one method in genus 1 past 2^32.
type field uint64

func (p field) add(a, b uint64) uint64 { return (a + b) % uint64(p) }
func (p field) sub(a, b uint64) uint64 { return p.add(a, uint64(p)-b) }

func (p field) mul(factors ...uint64) uint64 {
	product := uint64(1)
	for _, factor := range factors {
		high, low := bits.Mul64(product, factor)
		product = bits.Rem64(high, low, uint64(p))
	}
	return product
}

func (p field) pow(a, e uint64) uint64 {
	power := uint64(1)
	for ; e > 0; a, e = p.mul(a, a), e/2 {
		if e%2 == 1 {
			power = p.mul(power, a)
		}
	}
	return power
}

func (p field) div(a, b uint64) uint64 { return p.mul(a, p.pow(b, uint64(p)-2)) }

// An elliptic is y^2 = x^3 + a x + b.
type elliptic struct {
	field
	a, b uint64
}

// jacobian returns y^2 = x^3 - 27 I x - 27 J for the invariants of the quartic
// h^2 + 4f, unless that equation has no smooth reduction.
func jacobian(c *curve.Curve, prime uint64) (_ elliptic, ok bool) {
	p, modulus, ok := field(prime), new(big.Int).SetUint64(prime), true
	reduce := func(x *big.Rat) uint64 {
		denominator := new(big.Int).Mod(x.Denom(), modulus).Uint64()
		ok = ok && denominator != 0
		return p.div(new(big.Int).Mod(x.Num(), modulus).Uint64(), denominator)
	}
	var q [5]uint64
	f, h := c.Coefficients()
	for i := range f {
		q[i] = p.mul(4, reduce(f[i]))
	}
	for i := range h {
		for j := range h {
			q[i+j] = p.add(q[i+j], p.mul(reduce(h[i]), reduce(h[j])))
		}
	}
	i := p.sub(p.add(p.mul(12, q[4], q[0]), p.mul(q[2], q[2])), p.mul(3, q[3], q[1]))
	j := p.sub(p.add(p.mul(72, q[4], q[2], q[0]), p.mul(9, q[3], q[2], q[1])),
		p.add(p.mul(27, p.add(p.mul(q[4], q[1], q[1]), p.mul(q[0], q[3], q[3]))), p.mul(2, q[2], q[2], q[2])))
	return elliptic{p, p.sub(0, p.mul(27, i)), p.sub(0, p.mul(27, j))}, ok && p.mul(4, i, i, i) != p.mul(j, j)
}

// hasTrace reports whether p + 1 + a1 kills random points of the curve, and
// p + 1 - a1 those of its twist. A wrong a1 fails on at least half of the points
// of one of the two, so it passes with a chance of about (3/4)^tries.
func (e elliptic) hasTrace(a1 int64, random *rand.Rand) bool {
	const tries = 50
	p := uint64(e.field)
	for range tries {
		// (d x, d^2) lies on the twist by d.
		x := random.Uint64N(p)
		d := e.add(e.mul(e.add(e.mul(x, x), e.a), x), e.b)
		order := int64(p) + 1 + a1
		if e.pow(d, p/2) != 1 {
			order -= 2 * a1
		}
		twist := elliptic{e.field, e.mul(e.a, d, d), e.mul(e.b, d, d, d)}
		if d != 0 && twist.times(point{e.mul(d, x), e.mul(d, d), true}, uint64(order)).affine {
			return false
		}
	}
	return true
}

// The zero value of a point is the identity.
type point struct {
	x, y   uint64
	affine bool
}

func (e elliptic) plus(s, t point) point {
	var slope uint64
	switch {
	case !s.affine:
		return t
	case !t.affine:
		return s
	case s.x != t.x:
		slope = e.div(e.sub(s.y, t.y), e.sub(s.x, t.x))
	case e.add(s.y, t.y) == 0:
		return point{}
	default:
		slope = e.div(e.add(e.mul(3, s.x, s.x), e.a), e.mul(2, s.y))
	}
	x := e.sub(e.mul(slope, slope), e.add(s.x, t.x))
	return point{x, e.sub(e.mul(slope, e.sub(s.x, x)), s.y), true}
}

func (e elliptic) times(s point, n uint64) (multiple point) {
	for ; n > 0; s, n = e.plus(s, s), n/2 {
		if n%2 == 1 {
			multiple = e.plus(multiple, s)
		}
	}
	return multiple
}
