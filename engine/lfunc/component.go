package lfunc

import (
	"cmp"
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
	if c.IsOverExtension() {
		factor, ok := c.ExtensionFactor(ctx)
		if !ok {
			return nil, cmp.Or(ctx.Err(), errTooLarge)
		}
		return factor, nil
	}
	job, err := componentJob(c)
	if err != nil {
		return nil, err
	}
	var factor local.Poly
	for row, err := range engine.Rows(ctx, job, 1) {
		if err != nil {
			return nil, err
		}
		factor = row.Poly().Coefficients()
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
		if c.IsOverExtension() {
			total += c.ExtensionSeconds()
		} else if job, err := componentJob(c); err == nil {
			total += engine.Estimate(job)
		}
	}
	return total
}
