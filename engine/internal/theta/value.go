package theta

import (
	"context"
	"math"
	"math/cmplx"
)

const (
	epsilon = 0x1p-53
	// kernelDepth sets the cut-off of psi and the error of the trapezoid sums.
	kernelDepth = 44
	// Cancellation may cost a value a factor exp(loss) of its precision. More would save terms.
	loss = 6
	// margin multiplies the difference between two computations, to make it an error estimate.
	margin = 8
)

// grids returns two grids that serve s and the points below it. They share no
// sample, fold at different points of the plane, and cut the series at different
// terms, so their results differ by about as much as either is wrong.
func (s Shape) grids(at complex128) (pair [2]grid) {
	across, height := math.Abs(real(at)-1), math.Abs(imag(at))
	gap := min(math.Pi/2-0.05, max(loss/(float64(s.Genus)*height), math.Atan2(across, height)))
	for i, gap := range []float64{gap, min(1.05*gap, math.Pi/2)} {
		depth := kernelDepth + 3*across + float64(i)
		// The step is cut to ten bits, so that its multiples are exact.
		fraction, exponent := math.Frexp(2 * math.Pi * gap / (depth + 2*math.Log1p(height)))
		pair[i] = grid{
			genus: s.Genus,
			angle: math.Pi/2 - gap,
			depth: depth,
			tail:  fullTail,
			step:  math.Ldexp(math.Floor(fraction*1024), exponent-10),
		}
	}
	return pair
}

// Cost returns the cost of New.
func (s Shape) Cost(at complex128) Cost {
	g := s.grids(at)[0]
	return Cost{Terms: g.terms(s.q()), Seconds: 2 * g.seconds(s.q())}
}

// A Function is an L-function, ready near one point of the upper half plane and below it.
type Function struct {
	Shape
	transforms [2]transform
}

// A transform is G(z) = exp(-i g angle z) Q^z Gamma(1+z)^g L(1+z).
type transform struct {
	grid
	sign float64
	logQ float64
	f    []complex128 // weighted for the trapezoid rule
}

// New takes the coefficients, with c[n] = c_n, and the sign of the functional equation.
func (s Shape) New(ctx context.Context, c []int64, sign int, at complex128) *Function {
	l := &Function{Shape: s}
	for i, g := range s.grids(at) {
		f := g.sample(ctx, c, s.q())
		for m := range f {
			f[m] = scale(f[m], g.step)
		}
		f[0] /= 2
		l.transforms[i] = transform{grid: g, sign: float64(sign), logQ: math.Log(s.q()), f: f}
	}
	return l
}

// expand returns Taylor coefficients of G at z, and the scale of their rounding errors.
func (t *transform) expand(z complex128, length int) (g, rounding series) {
	g, rounding = make(series, length), make(series, length)
	for m := len(t.f) - 1; m >= 0; m-- {
		u := float64(m) * t.step
		up := t.f[m] * cmplx.Exp(scale(z, u))
		down := scale(cmplx.Conj(t.f[m]), t.sign) * cmplx.Exp(scale(z, -u))
		size := epsilon * (16 + u*cmplx.Abs(z)) * (cmplx.Abs(up) + cmplx.Abs(down))
		for j := range g {
			g[j] += up + down
			rounding[j] += complex(size, 0)
			k := u / float64(j+1)
			up = scale(up, k)
			down = scale(down, -k)
			size = size * k
		}
	}
	return g, rounding
}

// taylor is expand for L at s.
func (t *transform) taylor(s complex128, length int) (l, rounding series) {
	g, rounding := t.expand(s-1, length)
	h, size := overGamma(s, complex(-t.logQ, float64(t.genus)*t.angle), t.genus, length)
	l = g.mul(h)
	for j := range h {
		h[j] = complex(cmplx.Abs(h[j]), 0)
		rounding[j] += complex(2*epsilon*size*cmplx.Abs(g[j]), 0)
	}
	return l, rounding.mul(h)
}

// Taylor returns the first Taylor coefficients of L at s, and estimates of their errors.
func (l *Function) Taylor(s complex128, length int) (coefficients []complex128, errors []float64) {
	a, rounding := l.transforms[0].taylor(s, length)
	b, _ := l.transforms[1].taylor(s, length)
	for j := range a {
		errors = append(errors, real(rounding[j])+margin*cmplx.Abs(a[j]-b[j]))
	}
	return a, errors
}
