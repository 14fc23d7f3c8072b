// Package theta evaluates an L-function of degree 2g from its Dirichlet
// coefficients and its functional equation, in double precision.
//
// With Q = sqrt(N) / (2 pi)^g and z = s - 1, the completed function
// Q^z Gamma(1+z)^g L(1+z) is a two-sided Laplace transform of the theta series
//
//	F(w) = sum of c_n / n * psi^(*g)(w + log n),  psi(v) = exp(v - e^v),
//
// where *g is a g-fold convolution. So F is the series of genus 1, convolved
// with psi g-1 times, and no special function is needed. Each integral is a
// trapezoid sum on one grid, which converges exponentially. The functional
// equation folds the transform at w = -log Q, past which F decays doubly exponentially.
//
// At height t the gamma factor is as small as exp(-g pi t / 2). Moving each v
// to v + i angle takes that out before it can cancel, at the price of more terms.
package theta

import (
	"context"
	"math"
	"math/cmplx"
)

// A grid is where F is sampled.
type grid struct {
	genus int
	angle float64 // from 0, and below pi/2
	depth float64 // psi is cut off where it has fallen to about exp(-depth)
	tail  float64 // and the series where its terms have fallen to about exp(-tail)
	step  float64
}

// The tails of a series for double precision, and for a rough test.
const fullTail, roughTail = 38, 22

// taylorTerms expand psi over half a step, which is at most 0.08 of the distance
// at which it starts to grow.
const taylorTerms = 17

// terms returns how many coefficients F needs from w = -log q on.
func (g grid) terms(q float64) float64 {
	n := float64(g.genus)
	return math.Ceil(q * math.Pow(g.tail/(n*math.Cos(g.angle)), n))
}

// top returns the v past which psi is dropped.
func (g grid) top() float64 { return math.Log(g.depth / math.Cos(g.angle)) }

// points returns about how many samples there are.
func (g grid) points(q float64) float64 {
	return (math.Abs(math.Log(q)) + float64(g.genus)*g.top()) / g.step
}

// These fitted times decide what is within a time limit. No benchmark isolates them, but
// BenchmarkCentralValue in package lfunc times a whole evaluation.
const (
	secondsPerTerm    = 4e-8 // to put a Dirichlet coefficient in its bin
	secondsPerProduct = 1e-9 // of a bin's moment and a Taylor coefficient
	secondsPerSample  = 3e-8 // in one sum on the critical line
)

// seconds returns about how long sample takes.
func (g grid) seconds(q float64) float64 {
	points := g.points(q)
	return secondsPerTerm*g.terms(q) + secondsPerProduct*taylorTerms*points*points
}

// A bin holds the sums of c_n / n * r^j over the n with log n = index * step + r.
type bin struct {
	index   int
	moments [taylorTerms]float64
}

func (g grid) bins(ctx context.Context, c []int64) (bins []bin) {
	// Summing blocks with Kahan's correction keeps rounding from growing with a bin's length.
	const block = 32
	for n := 1; n < len(c) && ctx.Err() == nil; {
		b := bin{index: int(math.Round(math.Log(float64(n)) / g.step))}
		centre := math.Exp(float64(b.index) * g.step)
		end := min(len(c), max(n+1, int(centre*math.Exp(g.step/2))+1))
		var lost [taylorTerms]float64
		for n < end {
			var sums [taylorTerms]float64
			for stop := min(end, n+block); n < stop; n++ {
				if c[n] == 0 {
					continue
				}
				x := float64(c[n]) / float64(n)
				r := math.Log(float64(n) / centre)
				for j := range sums {
					sums[j] += x
					x *= r
				}
			}
			for j, x := range sums {
				x -= lost[j]
				total := b.moments[j] + x
				b.moments[j], lost[j] = total, total-b.moments[j]-x
			}
		}
		bins = append(bins, b)
	}
	return bins
}

// taylor returns the coefficients of psi(v + r) in r, where x = e^v.
func taylor(x complex128) (y [taylorTerms]complex128) {
	y[0] = x * cmplx.Exp(-x)
	for j := range taylorTerms - 1 {
		var sum complex128 // psi' = (1 - x e^r) psi
		for i := range j + 1 {
			sum = y[i] + scale(sum, 1/float64(j-i+1))
		}
		y[j+1] = scale(y[j]-x*sum, 1/float64(j+1))
	}
	return y
}

func scale(z complex128, x float64) complex128 { return complex(real(z)*x, imag(z)*x) }

// sample returns F(m step - log q) for m = 0, 1, ... until it is negligible. c[n] is c_n.
// If ctx ends, the result is meaningless.
func (g grid) sample(ctx context.Context, c []int64, q float64) []complex128 {
	turn := cmplx.Rect(1, g.angle)
	reach := int(math.Ceil(g.top() / g.step))
	// Each convolution moves the first point up by reach, to end at m = 0.
	first := -(g.genus - 1) * reach
	length := max(reach+int(math.Ceil(math.Log(q)/g.step))-first+1, 1)
	expansions := make([][taylorTerms]complex128, length)
	for i := range expansions {
		expansions[i] = taylor(scale(turn, math.Exp(float64(first+i)*g.step)/q))
	}
	f := make([]complex128, length)
	for _, b := range g.bins(ctx, c[:int(g.terms(q))+1]) {
		for i := 0; i+b.index < length && ctx.Err() == nil; i++ {
			var sum complex128
			for j := taylorTerms - 1; j >= 0; j-- {
				sum += scale(expansions[i+b.index][j], b.moments[j])
			}
			f[i] += sum
		}
	}
	psi := make([]complex128, length) // from the top down
	for k := range psi {
		x := scale(turn, math.Exp(float64(reach-k)*g.step))
		psi[k] = scale(x*cmplx.Exp(-x), g.step)
	}
	for range g.genus - 1 {
		for i := 0; i < length && ctx.Err() == nil; i++ {
			var sum complex128
			for k := length - 1 - i; k >= 0; k-- {
				sum += f[i+k] * psi[k]
			}
			f[i] = sum
		}
	}
	return f
}
