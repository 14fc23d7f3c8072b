package geometry

import (
	"math"
	"math/big"
	"slices"
)

// A Locus is the real points of a curve, in a window that shows all its turns.
type Locus struct {
	Left, Right, Bottom, Top float64
	Arcs                     [][][2]float64 // they may leave the window above and below
	Ovals, Branches          int            // the bounded and the unbounded pieces in the plane
}

const (
	// maxDrawnBits bounds the numerators and the denominators, so that floating point holds their products.
	maxDrawnBits = 200
	// narrowest is the least width or height of a window, as a share of its distance from 0, that an axis can label.
	narrowest = 1e-5
	arcPoints = 120
)

// Real returns the real points. It reports false if the numbers are too large or too close together to draw.
func (e Equation) Real() (l Locus, ok bool) {
	for _, a := range slices.Concat(e.F, e.H) {
		if max(a.Num().BitLen(), a.Denom().BitLen()) > maxDrawnBits {
			return l, false
		}
	}
	square := e.square()
	n := len(square) - 1
	if n < 3 {
		return l, false
	}
	// The work is in t = x - centre, where the centre is the mean of the roots. That avoids most cancellation.
	centre := new(big.Rat).Quo(square[n-1], square[n])
	centre.Quo(centre, big.NewRat(int64(-n), 1))
	shift, _ := centre.Float64()
	d, h := shifted(square, centre), shifted(e.H, centre)
	height := func(t, sign float64) float64 { return (sign*math.Sqrt(max(d.at(t), 0)) - h.at(t)) / 2 }

	roots := d.realRoots()
	turns := slices.Concat(roots, d.derivative().realRoots(), []float64{0})
	first, last := slices.Min(turns), slices.Max(turns)
	margin := 0.45 * max(last-first, 2*d.rootSize())
	left, right := first-margin, last+margin
	l.Left, l.Right = left+shift, right+shift

	ends := slices.Concat([]float64{left}, roots, []float64{right})
	for i := range len(ends) - 1 {
		from, to := ends[i], ends[i+1]
		if d.at((from+to)/2) <= 0 {
			continue
		}
		for _, sign := range []float64{1, -1} {
			l.Arcs = append(l.Arcs, arc(from, to, func(t float64) [2]float64 { return [2]float64{t + shift, height(t, sign)} }))
		}
		switch {
		case len(roots) == 0:
			l.Branches += 2
		case i == 0 || i == len(roots):
			l.Branches++
		default:
			l.Ovals++
		}
	}

	// The window has the heights between the outer turns, and some room for the branches to leave.
	room := math.Sqrt(math.Abs(d[n])*math.Pow(d.rootSize(), float64(n))) / 2
	low, high := height(0, 0)-room/2, height(0, 0)+room/2
	for _, point := range arc(first, last, func(t float64) [2]float64 { return [2]float64{height(t, -1), height(t, 1)} }) {
		low, high = min(low, point[0]), max(high, point[1])
	}
	l.Bottom, l.Top = low-0.6*(high-low), high+0.6*(high-low)
	return l, isDrawable(l.Left, l.Right) && isDrawable(l.Bottom, l.Top)
}

// isDrawable is false if either end is infinite or not a number.
func isDrawable(from, to float64) bool { return to-from > narrowest*max(math.Abs(from), math.Abs(to)) }

// arc samples a function more closely near the ends of an interval, where a curve is steep.
func arc(from, to float64, point func(t float64) [2]float64) (points [][2]float64) {
	for i := range arcPoints + 1 {
		share := (1 - math.Cos(math.Pi*float64(i)/arcPoints)) / 2
		points = append(points, point(from+share*(to-from)))
	}
	return points
}

// A polynomial has ascending coefficients.
type polynomial []float64

// shifted returns a(t + c). It rounds only at the end.
func shifted(a []*big.Rat, c *big.Rat) polynomial {
	b := slices.Clone(a)
	out := make(polynomial, len(b))
	for i := range b {
		for j := len(b) - 2; j >= i; j-- {
			term := new(big.Rat).Mul(b[j+1], c)
			b[j] = term.Add(term, b[j])
		}
		out[i], _ = b[i].Float64()
	}
	return out
}

func (a polynomial) at(t float64) (value float64) {
	for _, c := range slices.Backward(a) {
		value = value*t + c
	}
	return value
}

func (a polynomial) derivative() (b polynomial) {
	for i := 1; i < len(a); i++ {
		b = append(b, float64(i)*a[i])
	}
	return b
}

// rootSize returns a number that is at least half of the absolute value of each complex root. This is Fujiwara's bound.
func (a polynomial) rootSize() (size float64) {
	n := len(a) - 1
	for i := range n {
		size = max(size, math.Pow(math.Abs(a[i]/a[n]), 1/float64(n-i)))
	}
	return size
}

// realRoots returns the places where the sign changes, in ascending order. There is at most one between two
// neighbouring roots of the derivative, and bisection finds it.
func (a polynomial) realRoots() (roots []float64) {
	if len(a) < 2 {
		return nil
	}
	bound := 2.5*a.rootSize() + 1
	ends := slices.Concat([]float64{-bound}, a.derivative().realRoots(), []float64{bound})
	for i := range len(ends) - 1 {
		low, high := ends[i], ends[i+1]
		rising := a.at(high) > 0
		if (a.at(low) > 0) == rising {
			continue
		}
		const halvings = 100
		for range halvings {
			if middle := (low + high) / 2; (a.at(middle) > 0) == rising {
				high = middle
			} else {
				low = middle
			}
		}
		roots = append(roots, low)
	}
	return roots
}
