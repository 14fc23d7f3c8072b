package structure

import "lseries/engine/internal/fp"

// Elliptic returns the smaller invariant of y^2 = x^3 + a x + b over F_p, for p > 3, given its number of points.
// It is 1 for a cyclic group. It is 0 at about one prime in twenty, which then needs a [Problem].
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
		if order/l%l != 0 {
			continue
		}
		if l > 3 {
			return 0
		}
		discriminant := field.FromInt(-16 * (4*field.Mul(a, field.Mul(a, a)) + 27*field.Mul(b, b)))
		if field.Pow(discriminant, uint64((field.P-1)/l)) != 1 {
			continue
		}
		if (field.P-1)%(l*l) == 0 && order%(l*l*l*l) == 0 {
			return 0
		}
		smaller *= l
	}
	return smaller
}
