package structure

import "lseries/engine/internal/fp"

// Elliptic returns the smaller invariant of y^2 = x^3 + a x + b over F_p, for p > 3, given its number of points.
// It is 1 for a cyclic group. It is 0 at a few primes in a hundred, which then need a [Problem].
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
		part := smallerPart(field, a, b, order, l, largest)
		if part == 0 {
			return 0
		}
		smaller *= part
	}
	return smaller
}

// smallerPart returns the power of l in the smaller invariant, which divides largest, or 0 if it cannot tell.
func smallerPart(field fp.Field, a, b, order, l, largest int64) int64 {
	// An ordinary curve with j = 0 or 1728 has all the integers of its field as endomorphisms. So n divides
	// Frobenius - 1 whenever the trace and the norm of the quotient are integers, as they are for largest.
	if largest == 1 || (a == 0 || b == 0) && order != field.P+1 {
		return largest
	}
	if l > 3 {
		return 0
	}
	discriminant := field.FromInt(-16 * (4*field.Mul(a, field.Mul(a, a)) + 27*field.Mul(b, b)))
	isPower := func(n int64) bool { return field.Pow(discriminant, uint64((field.P-1)/n)) == 1 }
	switch {
	case !isPower(l):
		return 1
	case largest == l:
		return l
	case l == 3:
		return 0
	// The points of order 4 are rational just if the three differences of the roots of the cubic are squares.
	// Their products in pairs are the values of its derivative, and the square of all three is the discriminant.
	case !isPower(4) || !derivativeIsSquare(field, a, b):
		return 2
	case largest == 4:
		return 4
	}
	return 0
}

// derivativeIsSquare reports whether 3x^2 + a is a square at each of the three roots of x^3 + a x + b in F_p.
func derivativeIsSquare(field fp.Field, a, b int64) bool {
	mul := func(u, v [3]int64) [3]int64 {
		var z [5]int64
		for i, x := range u {
			for j, y := range v {
				z[i+j] = field.Add(z[i+j], field.Mul(x, y))
			}
		}
		for top := 4; top >= 3; top-- {
			z[top-2] = field.Sub(z[top-2], field.Mul(a, z[top]))
			z[top-3] = field.Sub(z[top-3], field.Mul(b, z[top]))
		}
		return [3]int64(z[:3])
	}
	one := [3]int64{1}
	power, square := one, [3]int64{a, 0, 3}
	for e := field.P / 2; e > 0; e /= 2 {
		if e%2 == 1 {
			power = mul(power, square)
		}
		square = mul(square, square)
	}
	return power == one
}
