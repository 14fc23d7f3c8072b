package theta

import (
	"math"
	"math/cmplx"
)

// A Zero is 1 + i T.
type Zero struct {
	T, Error     float64
	Multiplicity int // as far as double precision tells
}

// maxMultiplicity is that of the zeros of L(E, s)^3.
const maxMultiplicity = 3

// phase returns the argument of the gamma factor at 1 + i t, over pi: the number
// of zeros up to there, on average.
func (s Shape) phase(t float64) float64 {
	return (t*math.Log(s.q()) + float64(s.Genus)*imag(logGamma(complex(1, t)))) / math.Pi
}

// Height returns the height below which there are about the given number of zeros.
func (s Shape) Height(zeros float64) float64 {
	t := 0.25
	for s.phase(t) < zeros {
		t *= 1.02
	}
	return t
}

// sumsPerZero is about how many sums over the samples it takes to find one zero.
const sumsPerZero = 60

// SearchCost returns the cost of New and Zeros for a height.
func (s Shape) SearchCost(height float64) Cost {
	at := complex(1, height)
	cost := s.Cost(at)
	cost.Seconds += sumsPerZero * secondsPerSample * (s.phase(height) + 8) * s.grids(at)[0].points(s.q())
	return cost
}

// onLine returns the k-th derivative of G(i t), or of G(i t) / i if the sign is -1. That is real.
func (t *transform) onLine(height float64, k int) float64 {
	var sum complex128
	for m := len(t.f) - 1; m >= 0; m-- {
		u := float64(m) * t.step
		term := t.f[m] * cmplx.Rect(2, u*height)
		for range k {
			term *= complex(0, u)
		}
		sum += term
	}
	if t.sign < 0 {
		return imag(sum)
	}
	return real(sum)
}

// Hardy returns Z(t), which is real, with |Z(t)| = |L(1 + i t)|.
func (l *Function) Hardy(t float64) float64 {
	a := &l.transforms[0]
	return a.onLine(t, 0) * math.Exp(-float64(l.Genus)*(a.angle*t+real(logGamma(complex(1, t)))))
}

// noise estimates the errors of onLine up to a height, for each derivative.
func (l *Function) noise(height float64) (noise [maxMultiplicity + 1]float64) {
	const points = 32
	a, b := &l.transforms[0], &l.transforms[1]
	var difference float64
	for i := range points {
		t := height * float64(i+1) / points
		difference = max(difference,
			math.Abs(a.onLine(t, 0)-b.onLine(t, 0)*math.Exp(float64(l.Genus)*(a.angle-b.angle)*t)))
	}
	_, rounding := a.expand(complex(0, height), len(noise))
	factor := 1 + margin*difference/real(rounding[0])
	for k := range noise {
		noise[k] = factor * real(rounding[k])
		factor *= float64(k + 1)
	}
	return noise
}

// Zeros returns the zeros on the critical line above 1, up to the height for which l was made.
//
// A function is monotonic between the zeros of its derivative. So the search
// goes down from the third derivative, and misses no close pair or multiple zero.
func (l *Function) Zeros(height float64) (zeros []Zero) {
	a := &l.transforms[0]
	noise := l.noise(height)
	step := height / (16 * (l.phase(height) + 8))
	start := step / 1024 // clear of the zero at the centre
	for start < height && math.Abs(a.onLine(start, 0)) < 16*noise[0] {
		start *= 1.5
	}
	for t := start + step; t < height; t += step {
		zeros = append(zeros, Zero{T: t})
	}
	for k := maxMultiplicity; k >= 0; k-- {
		turns := append(zeros, Zero{T: height})
		zeros = nil
		left := start
		before := a.onLine(start, k)
		for _, turn := range turns {
			value := a.onLine(turn.T, k)
			if turn.Multiplicity > 0 && k < maxMultiplicity-1 && math.Abs(value) < noise[k] {
				turn.Multiplicity++
				value = 0
				zeros = append(zeros, turn)
			} else if before*value < 0 {
				t := a.root(left, turn.T, before, k)
				zeros = append(zeros, Zero{
					T: t, Error: noise[k]/math.Abs(a.onLine(t, k+1)) + 4*epsilon*t, Multiplicity: 1,
				})
			}
			left, before = turn.T, value
		}
	}
	return zeros
}

// root finds the sign change of the k-th derivative, by Newton's method kept within a bracket.
func (t *transform) root(left, right, atLeft float64, k int) float64 {
	x := (left + right) / 2
	for range 100 {
		value := t.onLine(x, k)
		if value*atLeft > 0 {
			left = x
		} else {
			right = x
		}
		next := x - value/t.onLine(x, k+1)
		if math.Abs(next-x) <= 8*epsilon*x || right-left <= 8*epsilon*x {
			break
		}
		x = next
		if !(left < x && x < right) {
			x = (left + right) / 2
		}
	}
	return x
}

// Count returns the number of zeros in the critical strip with |Im s| < t, by
// the argument principle, or -1 if one is too close to that height.
func (l *Function) Count(t float64) int {
	at := func(sigma float64) complex128 {
		value, _ := l.transforms[0].taylor(complex(sigma, t), 1)
		return value[0]
	}
	// From here on |log L| <= 6 log zeta(3) < pi, so the argument is the principal one.
	sigma := 3.5
	step := 1. / 16
	value := at(sigma)
	argument := cmplx.Phase(value)
	for sigma > 1 {
		next := at(max(sigma-step, 1))
		if turn := cmplx.Phase(next / value); math.Abs(turn) < 0.5 {
			sigma -= step
			value = next
			argument += turn
		} else {
			step /= 2
			if step < 1e-4 {
				return -1
			}
		}
	}
	return int(math.Round(2 * (l.phase(t) + argument/math.Pi)))
}
