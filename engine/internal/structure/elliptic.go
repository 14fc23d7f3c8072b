package structure

import "lseries/engine/internal/fp"

// Elliptic returns the smaller invariant of y^2 = x^3 + a x + b over F_p, for p > 3, given its number of points.
// It is 1 for a cyclic group. It is 0 at the rare primes that need a [Problem].
//
// The smaller invariant divides p - 1, by the Weil pairing, and its square divides the order. For l = 2 and 3, suppose
// that l divides both p - 1 and the order. Then all points of order l are rational just if the discriminant is an
// l-th power, since its l-th root generates a subfield of degree l in the field of those points.
func Elliptic(field fp.Field, a, b, order int64) (smaller int64) {
	common, rest := field.P-1, order%(field.P-1)
	for rest != 0 {
		common, rest = rest, common%rest
	}
	smaller = 1
	for l := int64(2); common > 1; l++ {
		if l*l > common {
			l = common
		}
		if common%l != 0 {
			continue
		}
		for common%l == 0 {
			common /= l
		}
		largest := int64(1) // the power of l that the order and p - 1 allow
		for n := l; (field.P-1)%n == 0 && order/n%n == 0; n *= l {
			largest = n
		}
		part := weierstrass{Field: field, a: a, b: b}.smallerPart(order, l, largest)
		if part == 0 {
			return 0
		}
		smaller *= part
	}
	return smaller
}

// smallerPart returns the power of l in the smaller invariant, which divides largest, or 0 if it cannot tell.
func (e weierstrass) smallerPart(order, l, largest int64) int64 {
	// An ordinary curve with j = 0 or 1728 has all the integers of its field as endomorphisms. So n divides
	// Frobenius - 1 whenever the trace and the norm of the quotient are integers, as they are for largest.
	if largest == 1 || (e.a == 0 || e.b == 0) && order != e.P+1 {
		return largest
	}
	if l > 3 {
		return e.smallerByPairing(order, l, 1, largest)
	}
	discriminant := e.FromInt(-16 * (4*e.Mul(e.a, e.square(e.a)) + 27*e.square(e.b)))
	isPower := func(n int64) bool { return e.Pow(discriminant, uint64((e.P-1)/n)) == 1 }
	switch {
	case !isPower(l):
		return 1
	case largest == l:
		return l
	// If the points of order 4 are rational, the three differences of the roots of the cubic are squares.
	// The discriminant is then a fourth power.
	case l == 2 && !isPower(4):
		return 2
	}
	return e.smallerByPairing(order, l, l, largest)
}
