package geometry

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// MaxPrime is the largest prime whose grid is coarse enough to draw.
const MaxPrime = 199

// A Point has coordinates from 0 to p - 1.
type Point struct{ X, Y int }

// Zero is the point at infinity of a cubic, which is the zero of its group.
var Zero = Point{X: -1, Y: -1}

func (a Point) String() string {
	if a == Zero {
		return "O"
	}
	return fmt.Sprintf("(%d,%d)", a.X, a.Y)
}

// A Reduction is an equation mod a prime, and its solutions.
type Reduction struct {
	P          int
	Points     []Point // in the plane, by x and then by y
	Singular   []Point // those of them at which both partial derivatives vanish
	AtInfinity int     // 0, 1 or 2

	genus int
	f, h  []int // without leading zeros
}

// Reduce solves the equation mod a prime up to MaxPrime. It returns nil if the prime divides a denominator.
func (e Equation) Reduce(p int) *Reduction {
	f, fIsIntegral := residues(e.F, p)
	h, hIsIntegral := residues(e.H, p)
	if !fIsIntegral || !hIsIntegral {
		return nil
	}
	r := &Reduction{P: p, genus: e.Genus, f: f, h: h}
	for x := range p {
		for _, y := range r.solve(r.value(h, x), r.value(f, x)) {
			point := Point{X: x, Y: y}
			r.Points = append(r.Points, point)
			if rise, run := r.tangent(point); rise == 0 && run == 0 {
				r.Singular = append(r.Singular, point)
			}
		}
	}
	// Put x = 1/u and y = v/u^(g+1), and clear the denominators. The points at infinity are those with u = 0.
	r.AtInfinity = len(r.solve(coefficient(h, e.Genus+1), coefficient(f, 2*e.Genus+2)))
	return r
}

func residues(a []*big.Rat, p int) (out []int, integral bool) {
	modulus := big.NewInt(int64(p))
	for _, c := range a {
		n := new(big.Int).ModInverse(c.Denom(), modulus)
		if n == nil {
			return nil, false
		}
		n.Mul(n, c.Num())
		out = append(out, int(n.Mod(n, modulus).Int64()))
	}
	for len(out) > 0 && out[len(out)-1] == 0 {
		out = out[:len(out)-1]
	}
	return out, true
}

func coefficient(a []int, i int) int {
	if i < len(a) {
		return a[i]
	}
	return 0
}

// solve returns the roots of y^2 + by = c.
func (r *Reduction) solve(b, c int) (roots []int) {
	for y := range r.P {
		if (y*y+b*y)%r.P == c {
			roots = append(roots, y)
		}
	}
	return roots
}

func (r *Reduction) mod(n int) int { return (n%r.P + r.P) % r.P }

func (r *Reduction) value(a []int, x int) (value int) {
	for _, c := range slices.Backward(a) {
		value = (value*x + c) % r.P
	}
	return value
}

func (r *Reduction) derivative(a []int, x int) (value int) {
	for i := len(a) - 1; i > 0; i-- {
		value = (value*x + i*a[i]) % r.P
	}
	return value
}

// tangent returns the direction of the tangent at a point. Both numbers are 0 at a singular point.
func (r *Reduction) tangent(a Point) (rise, run int) {
	return r.mod(r.derivative(r.f, a.X) - r.derivative(r.h, a.X)*a.Y), r.mod(2*a.Y + r.value(r.h, a.X))
}

// Count returns the number of points, with those at infinity.
func (r *Reduction) Count() int { return len(r.Points) + r.AtInfinity }

// Find reads up to two points from text such as "(0,1)(3,5)". It stops at one that is not on the curve.
func (r *Reduction) Find(text string) (found []Point) {
	for len(found) < 2 {
		i := slices.IndexFunc(r.Points, func(a Point) bool { return strings.HasPrefix(text, a.String()) })
		if i < 0 {
			break
		}
		found = append(found, r.Points[i])
		text = text[len(r.Points[i].String()):]
	}
	return found
}
