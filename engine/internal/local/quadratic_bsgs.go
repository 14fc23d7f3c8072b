package local

// Counting points on a curve of genus 1 over F_(p^2), by baby steps and giant
// steps on its Jacobian and the twist.

import (
	"math"
	"math/rand/v2"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/fq"
)

const (
	// maxQuadraticBits keeps the table of 2 sqrt(p) baby steps within tens of megabytes.
	maxQuadraticBits = 34
	// searchFrom is the least p with p^2 > 229. From there on, the groups of a curve and its twist
	// decide the trace.
	searchFrom = 17
)

// A quadratic is F_p[t] with t^2 + c1 t + c0 = 0.
type quadratic struct {
	fp.Field
	c0, c1 int64
}

// A pair holds the coefficients of 1 and t.
type pair [2]int64

func (k quadratic) add(a, b pair) pair { return pair{k.Add(a[0], b[0]), k.Add(a[1], b[1])} }

func (k quadratic) sub(a, b pair) pair { return pair{k.Sub(a[0], b[0]), k.Sub(a[1], b[1])} }

func (k quadratic) mul(a, b pair) pair {
	top := k.Mul(a[1], b[1])
	low := pair{k.Mul(a[0], b[0]), k.Add(k.Mul(a[0], b[1]), k.Mul(a[1], b[0]))}
	return k.sub(low, pair{k.Mul(top, k.c0), k.Mul(top, k.c1)})
}

// term returns n times the factors.
func (k quadratic) term(n int64, factors ...pair) pair {
	z := pair{k.FromInt(n)}
	for _, a := range factors {
		z = k.mul(z, a)
	}
	return z
}

func (k quadratic) sum(terms ...pair) (z pair) {
	for _, a := range terms {
		z = k.add(z, a)
	}
	return z
}

func (k quadratic) conjugate(a pair) pair { return pair{k.Sub(a[0], k.Mul(a[1], k.c1)), k.Neg(a[1])} }

func (k quadratic) norm(a pair) int64 { return k.mul(a, k.conjugate(a))[0] }

func (k quadratic) div(a, b pair) pair {
	return k.mul(k.mul(a, k.conjugate(b)), pair{k.Inv(k.norm(b))})
}

// character returns f(x) and its quadratic character.
func (k quadratic) character(f []pair, x pair) (value pair, character int64) {
	for i := range f {
		value = k.add(k.mul(value, x), f[len(f)-1-i])
	}
	return value, k.Legendre(k.norm(value))
}

// traceOverQuadratic returns p^2 + 1 less the number of points.
func traceOverQuadratic(c Component) int64 {
	toPair := func(coordinates fq.Poly) (z pair) {
		for i, a := range coordinates {
			z[i] = a.Int().Int64()
		}
		return z
	}
	modulus := toPair(c.field.Modulus[:2])
	k := quadratic{Field: fp.New(c.field.P.Uint64()), c0: modulus[0], c1: modulus[1]}
	var f [5]pair
	for i, a := range c.f {
		f[i] = toPair(c.field.Coordinates(c.field.Base(), a))
	}
	if k.P < searchFrom {
		return k.count(f)
	}
	return k.search(f)
}

func (k quadratic) count(f [5]pair) int64 {
	excess := k.Legendre(k.norm(f[4]))
	for n := range k.P * k.P {
		_, character := k.character(f[:], pair{n % k.P, n / k.P})
		excess += character
	}
	return -excess
}

// search returns the trace of y^2 = f(x), by way of its Jacobian y^2 = x^3 - 27 I x - 27 J.
func (k quadratic) search(f [5]pair) int64 {
	a := f[4]
	b := f[3]
	c := f[2]
	d := f[1]
	e := f[0]
	i := k.sum(k.term(12, a, e), k.term(-3, b, d), k.term(1, c, c))
	j := k.sum(k.term(72, a, c, e), k.term(9, b, c, d), k.term(-27, a, d, d), k.term(-27, e, b, b), k.term(-2, c, c, c))
	cubic := []pair{k.term(-27, j), k.term(-27, i), {}, {1}}
	// The trace is first + step n, for some n from 0 to last.
	first := -2 * k.P
	step := int64(1)
	random := rand.New(rand.NewPCG(1, 1))
	for first+step <= 2*k.P {
		x := pair{random.Int64N(k.P), random.Int64N(k.P)}
		y, sign := k.character(cubic, x)
		if sign == 0 {
			continue
		}
		// The point lies on the twist by y, whose order is p^2 + 1 - sign trace.
		g := group{k: k, a: k.term(1, cubic[1], y, y)}
		P := point{x: k.mul(x, y), y: k.mul(y, y), finite: true}
		target := g.add(g.times(k.P, g.times(k.P, P)), g.times(1-sign*first, P))
		last := (2*k.P - first) / step
		n, period := g.logarithm(target, g.times(sign*step, P), last)
		first, step = first+step*n, step*period
	}
	return first
}

// A group is that of y^2 = x^3 + a x + b, whose law does not need b.
type group struct {
	k quadratic
	a pair
}

// The zero value of a point is the identity.
type point struct {
	x, y   pair
	finite bool
}

func (g group) add(P, Q point) point {
	k := g.k
	var slope pair
	switch {
	case !P.finite:
		return Q
	case !Q.finite:
		return P
	case P.x != Q.x:
		slope = k.div(k.sub(P.y, Q.y), k.sub(P.x, Q.x))
	case k.add(P.y, Q.y) == pair{}:
		return point{}
	default:
		slope = k.div(k.add(k.term(3, P.x, P.x), g.a), k.add(P.y, P.y))
	}
	x := k.sub(k.mul(slope, slope), k.add(P.x, Q.x))
	return point{x: x, y: k.sub(k.mul(slope, k.sub(P.x, x)), P.y), finite: true}
}

func (g group) times(n int64, P point) (Z point) {
	if n < 0 {
		n = -n
		P.y = g.k.sub(pair{}, P.y)
	}
	for ; n > 0; n, P = n>>1, g.add(P, P) {
		if n&1 == 1 {
			Z = g.add(Z, P)
		}
	}
	return Z
}

// logarithm returns the least n with n P = target, which must be at most last,
// and the distance to the next such n, or last+1 if that is past last.
func (g group) logarithm(target, P point, last int64) (n, period int64) {
	m := int64(math.Sqrt(float64(last))) + 1
	babies := make(map[point]int64, m)
	var Q point
	for j := range m {
		babies[Q] = j
		Q = g.add(Q, P)
		if !Q.finite {
			return babies[target], j + 1
		}
	}
	giant := g.times(-1, Q)
	n = -1
	for base := int64(0); base <= last; base, target = base+m, g.add(target, giant) {
		if j, found := babies[target]; found && n >= 0 {
			return n, base + j - n
		} else if found {
			n = base + j
		}
	}
	return n, last + 1
}
