package geometry

// The chord and tangent law, as in Silverman, The Arithmetic of Elliptic Curves, section III.2. Here the leading
// coefficient of f need not be 1.

// HasGroupLaw reports whether the equation is a smooth cubic with one point at infinity. The other methods in this file
// need that. The singular point of such a cubic, if it has one, is always among its points in the plane.
func (r *Reduction) HasGroupLaw() bool {
	return r.genus == 1 && len(r.f) == 4 && len(r.h) <= 2 && len(r.Singular) == 0
}

// A Chord is the line through two points of a cubic, or the tangent if they are one point.
type Chord struct {
	Vertical         bool
	Slope, Intercept int   // unless it is vertical
	Third            Point // where it meets the curve again
	Sum              Point // of the two points, which is the negative of Third
}

// Chord returns the line through two points in the plane.
func (r *Reduction) Chord(a, b Point) Chord {
	rise, run := r.mod(b.Y-a.Y), r.mod(b.X-a.X)
	if a == b {
		rise, run = r.tangent(a)
	}
	if run == 0 {
		return Chord{Vertical: true, Third: Zero, Sum: Zero}
	}
	slope := r.divide(rise, run)
	intercept := r.mod(a.Y - slope*a.X)
	// On the line the equation is a cubic in x, whose two leading coefficients give the sum of its roots.
	rootSum := r.divide(slope*slope+coefficient(r.h, 1)*slope-r.f[2], r.f[3])
	x := r.mod(rootSum - a.X - b.X)
	y := r.mod(slope*x + intercept)
	return Chord{
		Slope:     slope,
		Intercept: intercept,
		Third:     Point{X: x, Y: y},
		Sum:       Point{X: x, Y: r.mod(-y - r.value(r.h, x))},
	}
}

// divide returns a/b, for b that is not 0 mod p. The prime is small enough to try each quotient.
func (r *Reduction) divide(a, b int) (quotient int) {
	for r.mod(quotient*b-a) != 0 {
		quotient++
	}
	return quotient
}

// Multiples returns a, 2a, 3a and so on up to Zero, so their number is the order of a.
func (r *Reduction) Multiples(a Point) []Point {
	multiples := []Point{a}
	for last := a; last != Zero; {
		last = r.Chord(last, a).Sum
		multiples = append(multiples, last)
	}
	return multiples
}
