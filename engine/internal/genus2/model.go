package genus2

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// degree is that of the equations in the lanes. A quintic becomes a sextic too.
const degree = 6

type sextic [degree + 1]lanes.Col

// load puts in each lane the Jacobian of a curve or of its twist, and finds an element. It sets twist
// to 1 for the curve itself, and to -1 for the twist.
//
// It takes no square root. It moves a random x to infinity, and divides by the leading coefficient, which
// is the twist by f(x). Then f = r^2 + c u for a monic cubic r and a monic quadratic u, so (u, r) is a divisor.
func (g *group) load(batch []*Curve, seed uint64, element *lanes.Divisors, twist *lanes.Col) {
	var primes [lanes.Width]uint64
	var f sextic
	var x, half, minusSixth, minusOne lanes.Col
	for lane, c := range batch {
		field := fp.Field{P: int64(c.P)}
		primes[lane] = c.P
		for i := range f {
			f[i][lane] = float64(field.Centre(c.F.C[i]))
		}
		random := ((c.P+seed)*0x9e3779b97f4a7c15 ^ seed) * 0xbf58476d1ce4e5b9
		x[lane] = float64(random >> 44 * (c.P >> 1) >> 20)
		half[lane] = float64(-(field.P >> 1))
		// Every prime here is 1 or -1 mod 6.
		minusSixth[lane] = float64((field.P + 1) / 6 * (3 - field.P%6) / 2)
		minusOne[lane] = -1
	}
	g.field.Set(primes[:len(batch)])
	g.failed = 0
	field := &g.field

	g.translate(&f, &x)
	var inverse lanes.Col
	field.HalfPower(&inverse, &f[0])
	field.Mul(twist, &inverse, &f[0])
	field.Mul(&inverse, &inverse, twist)
	var monic sextic
	for i := range f {
		field.Mul(&monic[degree-i], &f[i], &inverse)
	}
	field.Mul(&x, &monic[degree-1], &minusSixth)
	g.translate(&monic, &x)
	copy(g.coefficients[:], monic[:degree-1])

	// Here r = x^3 + a x + b, so c u = (f2 - a^2) x^2 + (f1 - 2ab) x + (f0 - b^2).
	// Where f(x) was 0, all these are 0, and the inversion fails.
	var a, b, minusA, minusB, c lanes.Col
	u0, u1, v0, v1 := element.U(0), element.U(1), element.V(0), element.V(1)
	field.Mul(&a, &monic[4], &half)
	field.Mul(&b, &monic[3], &half)
	field.Mul(&minusA, &a, &minusOne)
	field.Mul(&minusB, &b, &minusOne)
	field.MulAdd(&c, &minusA, &a, &monic[2])
	field.MulAdd(u1, &minusA, &monic[3], &monic[1])
	field.MulAdd(u0, &minusB, &b, &monic[0])
	g.invert([]*lanes.Col{&c})
	field.Mul(u1, u1, &c)
	field.Mul(u0, u0, &c)
	// r mod u = (u1^2 - u0 + a) x + (u1 u0 + b)
	field.MulAdd(v1, u0, &minusOne, &a)
	field.MulAdd(v1, u1, u1, v1)
	field.MulAdd(v0, u1, u0, &b)
}

// translate replaces f(x) by f(x + shift).
func (g *group) translate(f *sextic, shift *lanes.Col) {
	for i := range degree {
		for j := degree - 1; j >= i; j-- {
			g.field.MulAdd(&f[j], shift, &f[j+1], &f[j])
		}
	}
}
