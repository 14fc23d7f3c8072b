package verify

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"lseries/engine"
	"lseries/engine/curve"
)

// mestreBound is the last prime at which the orders of points on an elliptic curve and on its twist may fail
// to determine a1, by a theorem of Mestre.
const mestreBound = 229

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

// An elliptic is the curve y^2 = x^3 + a x + b.
type elliptic struct {
	field
	a, b uint64
}

// jacobian returns the Jacobian of a curve of genus 1 mod p, unless its equation has no smooth reduction.
func jacobian(c *curve.Curve, prime uint64) (e elliptic, ok bool) {
	e.field = field(prime)
	a, b := engine.Jacobian(c)
	var aReduces, bReduces bool
	e.a, aReduces = e.reduce(a)
	e.b, bReduces = e.reduce(b)
	discriminant := e.add(e.mul(4, e.a, e.a, e.a), e.mul(27, e.b, e.b))
	return e, aReduces && bReduces && discriminant != 0
}

// reduce returns false if p divides the denominator.
func (p field) reduce(x *big.Rat) (uint64, bool) {
	modulus := new(big.Int).SetUint64(uint64(p))
	numerator := new(big.Int).Mod(x.Num(), modulus).Uint64()
	denominator := new(big.Int).Mod(x.Denom(), modulus).Uint64()
	return p.div(numerator, denominator), denominator != 0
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
		twist := elliptic{field: e.field, a: e.mul(e.a, d, d), b: e.mul(e.b, d, d, d)}
		onTwist := point{x: e.mul(d, x), y: e.mul(d, d), affine: true}
		if d != 0 && twist.times(onTwist, uint64(order)).affine {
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
	return point{x: x, y: e.sub(e.mul(slope, e.sub(s.x, x)), s.y), affine: true}
}

func (e elliptic) times(s point, n uint64) (multiple point) {
	for ; n > 0; s, n = e.plus(s, s), n/2 {
		if n%2 == 1 {
			multiple = e.plus(multiple, s)
		}
	}
	return multiple
}
