package lfunc

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"lseries/engine"
	"lseries/engine/internal/local"
)

// A Status says how a result is known.
type Status string

const (
	// Proved results rest on theorems and exact arithmetic.
	Proved Status = "proved"
	// Fitted results are the only candidates with which the functional equation holds numerically.
	Fitted Status = "fitted"
	// Supplied results come from [Options], and nothing that was computed contradicts them.
	Supplied Status = "supplied"
	// Unknown results are beyond reach.
	Unknown Status = "unknown"
)

// A Reduction says what becomes of the curve and its Jacobian at a prime.
type Reduction string

const (
	// Good means that some equation of the curve is smooth mod p.
	Good Reduction = "good"
	// AlmostGood means that none is, but the Jacobian has good reduction. It needs genus 2 or more.
	AlmostGood Reduction = "almost good"
	// Bad means that none is, and that the Jacobian is bad too, unless the factor is [Unknown].
	Bad Reduction = "bad"
)

// A Factor is the Euler factor L_p(T) at one prime.
type Factor struct {
	P         *big.Int
	Reduction Reduction
	Status    Status
	// Coefficients ascend from the constant 1, and the last is not zero. They are nil if Unknown.
	Coefficients []*big.Int
	// Exponent is that of P in the conductor, or -1 if it is not known. At an odd prime it is always proved.
	Exponent int
	// Limit says why the factor is Unknown.
	Limit *LimitError
}

// clone copies the numbers, so that a caller cannot change those that are cached.
func (f Factor) clone() Factor {
	f.P = new(big.Int).Set(f.P)
	f.Coefficients = slices.Clone(f.Coefficients)
	for i, a := range f.Coefficients {
		f.Coefficients[i] = new(big.Int).Set(a)
	}
	return f
}

// Euler yields the factor at every prime from <= p <= to, in ascending order. An
// error ends the sequence: one of [engine.LPolys], or an [*InputError].
func (l *LFunction) Euler(ctx context.Context, from, to uint64) iter.Seq2[Factor, error] {
	return func(yield func(Factor, error) bool) {
		l.spent = 0
		for row, err := range engine.Rows(ctx, l.job(from, to), l.options.Threads) {
			var factor Factor
			switch {
			case err != nil:
			case row.Omitted == 0:
				factor = Factor{P: row.Norm(), Reduction: Good, Status: Proved, Coefficients: row.Poly().Coefficients()}
			default:
				factor, err = l.bestFactor(ctx, row.P)
				if err == nil {
					factor = factor.clone()
				}
			}
			if !yield(factor, err) || err != nil {
				return
			}
		}
	}
}

// bestFactor returns all that can be said at a prime where the curve is bad.
func (l *LFunction) bestFactor(ctx context.Context, p uint64) (Factor, error) {
	factor, err := l.badFactor(ctx, p)
	if err != nil || factor.Status == Proved || p != 2 {
		return factor, err
	}
	s, err := l.solve(ctx)
	if err != nil {
		return factor, err
	}
	return s.two, nil
}

// badFactor is provedFactor with a cache.
func (l *LFunction) badFactor(ctx context.Context, p uint64) (factor Factor, err error) {
	factor, known := l.bad[p]
	if !known {
		factor, err = l.provedFactor(ctx, new(big.Int).SetUint64(p))
		if err == nil {
			l.bad[p] = factor
		}
	}
	return factor, err
}

// provedFactor returns what theory says at a prime. It labels the curve as bad there.
func (l *LFunction) provedFactor(ctx context.Context, p *big.Int) (Factor, error) {
	r, err := local.At(ctx, l.model, p)
	if r == nil {
		return Factor{P: p, Reduction: Bad, Status: Unknown, Exponent: -1}, err
	}
	coefficients, err := eulerFactor(ctx, r)
	if errors.Is(err, errTooLarge) {
		limit := &LimitError{
			Message: fmt.Sprintf("the points of the reduction at %s are too many to count", abridged(p)),
			number:  p,
		}
		return Factor{P: p, Reduction: Bad, Status: Unknown, Exponent: r.Exponent, Limit: limit}, nil
	}
	return l.newBadFactor(p, Proved, coefficients, r.Exponent), err
}

func (l *LFunction) newBadFactor(p *big.Int, status Status, coefficients []*big.Int, exponent int) Factor {
	if len(coefficients) > 2*l.model.Genus {
		return Factor{P: p, Reduction: AlmostGood, Status: status, Coefficients: coefficients}
	}
	return Factor{P: p, Reduction: Bad, Status: status, Coefficients: coefficients, Exponent: exponent}
}
