package lfunc

import (
	"context"
	"errors"

	"lseries/engine"
	"lseries/engine/internal/local"
)

// errTooLarge says that a bad prime is past the limit for counting points on its components.
var errTooLarge = errors.New("the prime is too large for counting points")

// eulerFactor multiplies what theory gives at a bad prime by the L-polynomials of the components of the reduction.
func eulerFactor(ctx context.Context, r *local.Reduction) (local.Poly, error) {
	product := r.Known
	for _, c := range r.Components {
		factor, err := componentFactor(ctx, c)
		if err != nil {
			return nil, err
		}
		product = product.Mul(factor)
	}
	return product, nil
}

func componentFactor(ctx context.Context, c local.Component) (local.Poly, error) {
	if c.IsOverQuadratic() {
		factor, ok := c.QuadraticFactor()
		if !ok {
			return nil, errTooLarge
		}
		return factor, nil
	}
	job, err := componentJob(c)
	if err != nil {
		return nil, err
	}
	var factor local.Poly
	for row, err := range engine.LPolys(ctx, job, 1) {
		if err != nil {
			return nil, err
		}
		factor = local.LPoly(c.Prime(), row.A[:c.Genus()])
	}
	return factor, nil
}

// componentJob asks the engine for a component over F_p, by way of a curve over Q that reduces to it.
func componentJob(c local.Component) (engine.Job, error) {
	if !c.Prime().IsUint64() {
		return engine.Job{}, errTooLarge
	}
	lifted, err := c.Lift()
	if err != nil {
		return engine.Job{}, err
	}
	p := c.Prime().Uint64()
	job := engine.Job{Curve: lifted, From: p, To: p}
	if engine.Check(job) != nil {
		return engine.Job{}, errTooLarge
	}
	return job, nil
}

// eulerFactorSeconds returns about how long eulerFactor takes.
func eulerFactorSeconds(r *local.Reduction) (total float64) {
	for _, c := range r.Components {
		if c.IsOverQuadratic() {
			total += c.QuadraticSeconds()
		} else if job, err := componentJob(c); err == nil {
			total += engine.Estimate(job)
		}
	}
	return total
}
