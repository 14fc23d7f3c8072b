package fqcurve

import "lseries/engine/internal/gf"

// Elements lists the group, by trying every pair (u, v) and every multiplicity at infinity.
func (j *Jacobian) Elements() (all []Divisor) {
	k, g := j.curve.Field, j.curve.Genus
	polynomial := func(index uint64, length int) (a gf.Poly) {
		for range length {
			a = append(a, k.At(index%k.Size))
			index /= k.Size
		}
		return a
	}
	for degree, count := 0, uint64(1); degree <= g; degree, count = degree+1, count*k.Size {
		for index := range count * count {
			u := append(polynomial(index/count, degree), 1)
			v := polynomial(index%count, degree).Trim()
			if len(k.Mod(j.norm(v), u)) > 0 {
				continue
			}
			d := Divisor{degree: int8(degree)}
			copy(d.u[:], u[:degree])
			copy(d.v[:], v)
			if j.branches == nil {
				all = append(all, d)
			}
			for n := -(g + 1) / 2; j.branches != nil && -degree-n >= -(g/2); n++ {
				d.infinity = int8(n)
				if k.Size == j.q || j.conjugate(d) == d {
					all = append(all, d)
				}
			}
		}
	}
	return all
}

// IsPointless reports whether the curve has no rational point.
func (j *Jacobian) IsPointless() bool { return j.curve.Field.Size != j.q }

// These are the two ways of Coefficients.
var Count, Search = count, search
