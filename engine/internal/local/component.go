package local

import (
	"context"
	"errors"
	"math"
	"math/big"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/internal/fq"
)

// A Component is a smooth curve y^2 = f(x) of positive genus over F_p, or of
// genus 1 over F_(p^2). The genus of the whole fibre leaves room for no other.
type Component struct {
	field *fq.Field
	f     fq.Poly
}

// Genus returns the genus over the component's own field.
func (c Component) Genus() int { return (c.f.Degree() - 1) / 2 }

// ErrTooLarge says that the prime is past the limit for counting points.
var ErrTooLarge = errors.New("the prime is too large for counting points")

// job lifts a component over F_p to Q, where p is good for it.
func (c Component) job() (engine.Job, error) {
	var f []*big.Rat
	for _, a := range c.f {
		f = append(f, new(big.Rat).SetInt(a.Int()))
	}
	if p := c.field.P; p.IsUint64() {
		lifted, err := curve.New(f, nil)
		if job := (engine.Job{Curve: lifted, From: p.Uint64(), To: p.Uint64()}); err != nil || engine.Check(job) == nil {
			return job, err
		}
	}
	return engine.Job{}, ErrTooLarge
}

// factor returns the component's part of the Euler factor.
func (c Component) factor(ctx context.Context) (Poly, error) {
	p := c.field.P
	if c.field.Degree == 2 {
		if p.BitLen() > maxQuadraticBits {
			return nil, ErrTooLarge
		}
		return LPoly(mul(p, p), []int64{-traceOverQuadratic(c)}).inflate(2), nil
	}
	job, err := c.job()
	if err != nil {
		return nil, err
	}
	var factor Poly
	for row, err := range engine.LPolys(ctx, job, 1) {
		if err != nil {
			return nil, err
		}
		factor = LPoly(p, row.A[:c.Genus()])
	}
	return factor, nil
}

// Factor returns the Euler factor.
func (r *Reduction) Factor(ctx context.Context) (Poly, error) {
	product := r.Known
	for _, c := range r.Components {
		factor, err := c.factor(ctx)
		if err != nil {
			return nil, err
		}
		product = product.Mul(factor)
	}
	return product, nil
}

// Seconds returns about how long Factor takes.
func (r *Reduction) Seconds() (total float64) {
	for _, c := range r.Components {
		if p, _ := c.field.P.Float64(); c.field.Degree == 2 {
			total += 4e-6 * math.Sqrt(p)
		} else if job, err := c.job(); err == nil {
			total += engine.Estimate(job)
		}
	}
	return total
}
