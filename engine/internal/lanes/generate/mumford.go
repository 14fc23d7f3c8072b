package main

import "fmt"

// The group law of the Jacobian of y^2 = f(x) on affine Mumford pairs (u, v),
// in the general case: Cantor's algorithm unrolled for polynomials of known
// degree. f is monic and has no term just below the leading one.
//
// The composition of (u1, v1) and (u2, v2) is (u1 u2, v1 + s u1), where the
// slope s is (v2 - v1)/u1 mod u2, or (f - v1^2)/(2 u1 v1) mod u1 for a double.
// The first stage finds s as a fraction, and names in Work[0] the one element
// whose inverse the next stage needs. That element is zero exactly where the
// case is not general.

// A law is the set of formulas for one degree of f.
type law struct {
	degree, genus int
	out, work     *param
	f             poly
	u1, v1        poly
	u2, v2        poly
}

// The layout of Work.
const (
	workInverse     = 0
	workDenominator = 1 // of the slope
	workSlope       = 2
	workU           = 1 // degree 8, between the two reductions
	workV           = 5
)

func mumfordKernels(degree int) (s set) {
	stage := func(name, doc string, body func(l *law)) {
		s.define(fmt.Sprint(name, degree), doc, func(k *kernel) {
			g := (degree - 1) / 2
			if g > 1 {
				k.bits = mediumBits
			}
			out, work := k.param("out", "Divisors"), k.param("w", "Work")
			a := k.param("a", "Divisors")
			b := k.param("b", "Divisors")
			f := k.param("c", "Coefficients")
			b.mayBeUniform = true
			body(&law{degree: degree, genus: g, out: out, work: work,
				f:  append(f.slice(0, degree-1), constant(0), constant(1)),
				u1: a.slice(0, g).monic(), v1: a.slice(3, g), u2: b.slice(0, g).monic(), v2: b.slice(3, g)})
		})
	}
	stage("chord", "is GroupLaw.Chord.", func(l *law) {
		l.slope(l.v2.sub(l.v1), l.u1.sub(l.u2)[:l.genus], l.u2)
	})
	stage("tangent", "is GroupLaw.Tangent.", func(l *law) {
		l.slope(l.cofactor().mod(l.u1), l.v1.times(2), l.u1)
	})
	if degree == 8 {
		stage("middle", "is GroupLaw.Middle.", (*law).balance)
	}
	stage("sum", "is GroupLaw.Sum.", func(l *law) {
		u, v := l.result()
		l.out.setFrom(0, u[:l.genus]...)
		l.out.setFrom(3, v...)
	})
	stage("key", "is GroupLaw.Key.", func(l *law) {
		u, _ := l.result()
		l.work.set(key(u[:l.genus]...))
	})
	return s
}

// cofactor returns (f - v1^2)/u1.
func (l *law) cofactor() poly { return l.f.sub(l.v1.square()).div(l.u1) }

// slope writes top/bottom mod u as a polynomial over the resultant of bottom and u.
func (l *law) slope(top, bottom, u poly) {
	// Cramer's rule, for the matrix whose columns are x^j bottom mod u.
	m := []poly{bottom}
	for j := 1; j < l.genus; j++ {
		m = append(m, append(poly{constant(0)}, m[j-1]...).mod(u))
	}
	adjugate := poly{constant(1)}
	switch l.genus {
	case 2:
		adjugate = poly{m[1][1], m[0][1].times(-1)}
	case 3:
		adjugate = tabulate(3, func(j int) *expr {
			a, b := m[(j+1)%3], m[(j+2)%3]
			return a[1].mul(b[2]).sub(a[2].mul(b[1]))
		})
	}
	r := constant(0)
	for j := range m {
		r = r.add(m[j][0].mul(adjugate[j]))
	}
	s := top.mul(adjugate).mod(u)
	l.work.setFrom(workInverse, r.mul(l.leading(s, r)))
	l.work.setFrom(workDenominator, r)
	l.work.setFrom(workSlope, s...)
}

// leading returns what must be inverted to make the reduced u monic, for the slope s/r.
func (l *law) leading(s poly, r *expr) *expr {
	switch top := s[l.genus-1]; l.degree {
	case 3:
		return constant(1)
	case 6:
		return top.sub(r).mul(top.add(r))
	default:
		return top
	}
}

// reduceOnce returns the composition after one step of reduction:
// u = (v^2 - f)/(u1 u2) made monic, and -v mod u.
func (l *law) reduceOnce() (u, v poly) {
	g := l.genus
	inverse := l.work.at(workInverse)
	r := l.work.at(workDenominator)
	s := l.work.slice(workSlope, g)
	leading := l.leading(s, r)
	overR, overLeading := inverse.mul(leading), inverse.mul(r)
	if l.degree == 3 || l.degree == 6 {
		s = s.scale(overR)
		su := s.mul(l.u1)
		u = s.mul(su.add(l.v1.times(2))).sub(l.cofactor()).div(l.u2)[:g]
		if l.degree == 3 {
			u = u.times(-1).monic()
		} else {
			u = u.scale(overLeading.mul(r.square())).monic()
		}
		return u, su.add(l.v1).mod(u).times(-1)
	}
	// Here the leading coefficient is that of s^2, so it pays to make s monic first.
	top, overTop := leading.mul(overR), overLeading.mul(r)
	s = s[:g-1].scale(overLeading).monic()
	su := s.mul(l.u1)
	u = s.mul(su.add(l.v1.scale(overTop.times(2)))).sub(l.cofactor().scale(overTop.square())).div(l.u2)
	return u, su.mod(u).scale(top).add(l.v1).times(-1)
}

// balance prepares the second reduction in degree 8. It moves v to the monic
// v + u, which is near y at one point at infinity, and so leaves the result
// balanced. (f - v^2)/u then leads with -2 v[3].
func (l *law) balance() {
	u, v := l.reduceOnce()
	v = v.add(u)
	l.work.setFrom(workInverse, v[3].times(-2))
	l.work.setFrom(workU, u[:4]...)
	l.work.setFrom(workV, v[:4]...)
}

// result returns the reduced sum.
func (l *law) result() (u, v poly) {
	if l.degree == 8 {
		u = l.work.slice(workU, 4).monic()
		v = l.work.slice(workV, 4).monic()
		u = l.f.sub(v.square())[:8].div(u)[:3].scale(l.work.at(workInverse)).monic()
		return u, v.mod(u).times(-1)
	}
	u, v = l.reduceOnce()
	if l.genus < 3 {
		return u, v
	}
	u = l.f.sub(v.square()).div(u)
	return u, v.mod(u).times(-1)
}
