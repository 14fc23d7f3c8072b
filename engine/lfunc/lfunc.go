// Package lfunc computes the whole L-function of a curve's Jacobian,
//
//	L(s) = product over all primes of 1 / L_p(p^-s) = sum of c_n n^-s,
//
// with the factors at bad primes, the conductor, values and zeros.
//
// Past genus 1 its continuation and functional equation are conjectures.
// [Fitted] factors assume them, and so does all that [LFunction.Analyse] returns, except its
// proved factors. docs/l-function.md has the methods.
package lfunc

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/internal/local"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/model"
)

// Options holds what the user knows, and how long they will wait. The zero value serves most curves.
type Options struct {
	// Factors holds Euler factors by their primes, as in [Factor.Coefficients].
	// One is used only where none can be computed, and refused where another is.
	Factors map[uint64][]*big.Int
	// Conductor, if not nil, saves factoring the discriminant.
	Conductor *big.Int
	// Divisors are numbers that help to factor the discriminant.
	Divisors []*big.Int
	// Seconds limits the work that a call spends on the conductor, the factor at 2,
	// values and zeros. It is compared with estimates for one core, not with a
	// clock, so results repeat. 0 means DefaultSeconds.
	Seconds float64
	// Threads is as for [engine.LPolys].
	Threads int
}

// DefaultSeconds is the default of [Options.Seconds].
const DefaultSeconds = 10

// An InputError refuses an option or a request that is out of range, or that contradicts what was computed.
type InputError struct {
	Field   string // what to change: "curve", "factor", "conductor", "seconds", "terms", "at", "derivatives" or "zeros"
	Message string
}

func (e *InputError) Error() string { return e.Message }

func refuse(field, format string, a ...any) error {
	return &InputError{Field: field, Message: fmt.Sprintf(format, a...)}
}

// A LimitError says what is beyond reach.
type LimitError struct {
	Message string
	// Unfactored is true if [Options.Conductor] or [Options.Divisors] would help.
	Unfactored bool
	// Seconds is a value of [Options.Seconds] that would get further, or 0 if none is known to.
	Seconds float64

	number *big.Int // the one in Message that may be shortened there, or nil
}

func (e *LimitError) Error() string { return e.Message }

// Unabridged returns the message with all the digits of a long number, for output that a program reads.
func (e *LimitError) Unabridged() string {
	if e.number == nil {
		return e.Message
	}
	return strings.Replace(e.Message, abridged(e.number), e.number.String(), 1)
}

// An LFunction keeps what it has computed for later calls. It is not safe for concurrent use.
type LFunction struct {
	curve   *curve.Curve
	model   *model.Model
	options Options

	full     table[fullRow]    // at the primes up to the square root of the number of terms
	traces   table[traceRow]   // at all the primes
	bad      map[uint64]Factor // the factors at the bad primes met so far
	solution *solution
	spent    float64 // seconds, in the present call
}

// New prepares the L-function of a curve, and checks the supplied factors against
// those that theory gives. The error is an [*InputError] or the context's.
func New(ctx context.Context, c *curve.Curve, options Options) (*LFunction, error) {
	switch {
	case c == nil:
		return nil, refuse("curve", "no curve was given")
	case !c.OverQ():
		return nil, refuse("curve", "the L-function is computed only over Q, and this curve is over %.200v", c.Field())
	case !(options.Seconds >= 0):
		return nil, refuse("seconds", "the time limit must be positive")
	case options.Conductor != nil && options.Conductor.Sign() <= 0:
		return nil, refuse("conductor", "the conductor must be positive")
	case options.Seconds == 0:
		options.Seconds = DefaultSeconds
	}
	l := &LFunction{curve: c, model: model.New(c), options: options, bad: map[uint64]Factor{}}
	for _, p := range slices.Sorted(maps.Keys(options.Factors)) {
		if err := l.checkSupplied(ctx, p, options.Factors[p]); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (l *LFunction) checkSupplied(ctx context.Context, p uint64, supplied local.Poly) error {
	prime := new(big.Int).SetUint64(p)
	if !prime.ProbablyPrime(0) {
		return refuse("factor", "%d is not prime", p)
	}
	if err := engine.Check(l.job(p, p)); err != nil {
		return refuse("factor", "%v", err)
	}
	factor, err := l.provedFactor(ctx, prime)
	switch {
	case err != nil:
		return err
	case factor.Status == Proved && !supplied.Equal(factor.Coefficients):
		return refuse("factor", "the factor at %d is proved to be %v, not %v", p, factor.Coefficients, supplied)
	case factor.Status == Proved:
		return nil
	case p != 2:
		return refuse("factor", "the factor at %d is unknown, and only the one at 2 can be supplied", p)
	}
	for _, candidate := range l.candidatesAtTwo() {
		if supplied.Equal(candidate.Factor) {
			return nil
		}
	}
	return refuse("factor", "no curve of genus %d has the factor %v at 2; the coefficients ascend from the constant 1",
		l.model.Genus, supplied)
}

// candidatesAtTwo lists the factors to try. Past genus 3 there are too many, so only a supplied one is tried.
func (l *LFunction) candidatesAtTwo() []local.Candidate {
	if l.model.Genus <= lpoly.MaxGenus {
		return local.Candidates(l.model.Genus)
	}
	if candidate, ok := local.CandidateOf(l.options.Factors[2], l.model.Genus); ok {
		return []local.Candidate{candidate}
	}
	return nil
}

func (l *LFunction) job(from, to uint64) engine.Job {
	return engine.Job{Curve: l.curve, From: from, To: to}
}
