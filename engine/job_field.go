package engine

import (
	"math"
	"math/bits"

	"lseries/engine/curve"
	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/lpoly"
)

// checkOverQ is Check for the calls whose types describe only the L-polynomials of a curve over Q.
func checkOverQ(job Job) error {
	if job.Curve != nil && !job.Curve.OverQ() {
		return refuse("curve", "this takes only a curve over Q, and the curve is over %.200v", job.Curve.Field())
	}
	if job.Groups {
		return refuse("groups", "this has no place for the group of the Jacobian; use Rows")
	}
	return Check(job)
}

// checkFitsLPoly is checkOverQ for the calls that yield the type LPoly.
func checkFitsLPoly(job Job) error {
	if job.Curve != nil && job.Curve.Genus() > lpoly.MaxGenus && !job.A1Only {
		return refuse("curve", "this has room for only three coefficients, and the curve has genus %d; "+
			"use Rows, or ask for a1 alone", job.Curve.Genus())
	}
	return checkOverQ(job)
}

// checkField is the part of Check for the curve's field and the group.
func checkField(job Job) error {
	if job.Groups && job.A1Only {
		return refuse("a1-only", "the group of the Jacobian needs all the coefficients")
	}
	if g := job.Curve.Genus(); job.Groups && g > lpoly.MaxGenus {
		return refuse("curve", "the group of the Jacobian is found only in genus 1, 2 and 3, and the curve has genus %d", g)
	}
	if job.Curve.OverQ() {
		return nil
	}
	k, g := job.Curve.Field(), job.Curve.Genus()
	limit := fqcurve.MaxSize(min(g, lpoly.MaxGenus)) // past genus 3 the coefficients lie in F_p
	exponent := bits.Len64(limit) - 1
	switch size := math.Pow(float64(k.Characteristic), float64(k.Degree)); {
	case k.Characteristic == 0 && !job.DegreeOne && job.To > limit && job.To <= maxBound[g]:
		return refuse("to", "in genus %d, primes of degree above 1 go only to norm 2^%d; "+
			"to go further with those of degree 1 alone, add --degree-one", g, exponent)
	case k.Characteristic == 0:
	case k.Characteristic > maxBound[g]:
		return refuse("curve", "the field is too large: its characteristic is past the limit in genus %d, "+
			"which is 2^%d", g, bits.Len64(maxBound[g])-1)
	case k.Modulus != nil && size > float64(limit):
		return refuse("curve", "the field is too large: in genus %d the limit is 2^%d elements, "+
			"unless the coefficients lie in F_%d", g, exponent, k.Characteristic)
	case job.Groups && !gf.Fits(k.Characteristic, k.Degree):
		return refuse("curve", "the field is too large for the group: unless it is prime, the limit is 2^32 elements")
	}
	return nil
}

// finiteRange returns the range in which the planner finds the one row of a curve over a finite field: its
// characteristic, or else a range with no integer.
func finiteRange(job Job, k curve.Field) (from, to uint64) {
	if p := k.Characteristic; job.To == 0 || job.From <= p && p <= job.To {
		return p, p
	}
	return 1, 0
}

// setField fills in the parts of the cost model that depend on the curve's field.
func (pl *planner) setField() {
	job := &pl.job
	pl.field = job.Curve.Field()
	f, h := job.Curve.Coordinates()
	pl.degree = max(len(f)-1, 2*len(h)-2, 2*pl.genus+1)
	for _, coefficient := range append(f, h...) {
		for _, c := range coefficient {
			pl.limbs += float64((c.Num().BitLen() + c.Denom().BitLen()) / limbBits)
		}
	}
	if pl.field.Characteristic > 0 {
		job.From, job.To = finiteRange(*job, pl.field)
		pl.a1Only = pl.a1Only && (pl.field.Degree == 1 || pl.field.Modulus != nil)
	}
}

// fieldSeconds returns the time that the curve's field and the group add, for each rational prime near p. On average
// one prime of degree 1 lies over it, so the methods take as long as over Q.
func (pl *planner) fieldSeconds(p float64) (seconds float64) {
	if pl.job.Groups {
		seconds = groupSeconds[pl.genus]
	}
	n := float64(pl.field.Degree)
	switch {
	case pl.field.Modulus == nil:
	case pl.field.Characteristic > 0:
		seconds += pl.extensionSeconds(math.Pow(p, n))
	case n == 2:
		seconds += quadraticRoots
	default:
		seconds += rootsFixed + rootsPerProduct*n*n*math.Log2(p)
	}
	if pl.field.Modulus != nil && pl.field.Characteristic == 0 && !pl.job.DegreeOne {
		// About half of the squares of primes are norms, and those are 1/sqrt(p) as dense as the primes.
		seconds += pl.extensionSeconds(p) / 2 / math.Sqrt(p)
	}
	return slowdown(wasmGroup) * seconds
}

// extensionSeconds returns the time of package fqcurve for a field of q elements.
func (pl *planner) extensionSeconds(q float64) float64 {
	steps := math.Pow(q, [...]float64{1: 0.25, 2: 0.5, 3: 1}[pl.genus])
	if pl.genus == 1 {
		return extensionPerStep * steps
	}
	return extensionPerPoint*q + extensionPerStep*steps
}
