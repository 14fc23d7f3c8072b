package structure

import (
	"testing"

	"lseries/engine/internal/fp"
)

// listPoints returns the finite points of a curve.
func listPoints(e weierstrass) (points []point) {
	roots := make([][]int64, e.P)
	for y := range e.P {
		roots[e.square(y)] = append(roots[e.square(y)], y)
	}
	for x := range e.P {
		for _, y := range roots[e.cubic(x)] {
			points = append(points, point{x: x, y: y, finite: true})
		}
	}
	return points
}

// smallerByListing returns the largest n for which n^2 points are killed by n.
func smallerByListing(e weierstrass, points []point) (smaller int64) {
	order := int64(len(points) + 1)
	for n := int64(1); n*n <= order; n++ {
		if order%(n*n) != 0 {
			continue
		}
		killed := int64(1)
		for _, p := range points {
			if multiple, _, _ := e.miller(p, n, point{}); !multiple.finite {
				killed++
			}
		}
		if killed == n*n {
			smaller = n
		}
	}
	return smaller
}

// Each p - 1 has high powers of small primes. The curves have every j, and a twist of each.
func TestEllipticAgreesWithAListing(t *testing.T) {
	seen := map[int64]bool{}
	curves, open := 0, 0
	for _, p := range []uint64{73, 101, 211, 257, 433, 577, 601, 701} {
		field := fp.New(p)
		for _, twist := range []int64{1, field.NonSquare()} {
			for c := int64(1); c < field.P; c++ {
				e := weierstrass{Field: field, a: field.Mul(c, twist*twist), b: field.Mul(c, field.Pow(twist, 3))}
				if field.FromInt(4*c+27) == 0 {
					continue
				}
				points := listPoints(e)
				got := Elliptic(field, e.a, e.b, int64(len(points)+1))
				curves++
				seen[got] = true
				if got == 0 {
					open++
				} else if want := smallerByListing(e, points); got != want {
					t.Fatalf("x^3 + %d x + %d mod %d: got %d, want %d", e.a, e.b, p, got, want)
				}
			}
		}
	}
	if 1000*open > curves || !seen[5] || !seen[7] || !seen[8] || !seen[9] {
		t.Errorf("%d of %d curves were left open, and the answers were %v", open, curves, seen)
	}
}
