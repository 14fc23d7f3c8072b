package lfunc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"

	"lseries/engine/internal/local"
	"lseries/engine/internal/theta"
)

// A Request says what to compute besides the conductor, the sign, the rank and the leading coefficient.
type Request struct {
	At          []complex128 // points s, with |Re s| <= 20 and |Im s| <= 1000
	Derivatives int          // how many at each of them, up to 10
	Zeros       int          // how many, up to 1000
	Samples     int          // how many values of Z(t), from 0 to past those zeros, up to 10000
}

// An Analysis describes the completed function
//
//	Lambda(s) = N^(s/2) ((2 pi)^-s Gamma(s))^g L(s) = RootNumber Lambda(2 - s).
type Analysis struct {
	Conductor       *big.Int // nil if Unknown
	ConductorStatus Status
	// Factors holds those at the primes that divide the conductor or may do so, as far as they were found.
	Factors []Factor

	// RootNumber is 1 or -1, or 0 if it is beyond reach. Then the fields below are
	// empty, but for Limits and for Values with Re s >= 4.
	RootNumber int
	// Defect is the relative difference between the sides of the functional equation, at test points.
	Defect float64
	// Rank is the index of the first Taylor coefficient at s = 1 that can be told from 0,
	// and Leading is that coefficient.
	Rank    int
	Leading Number

	Values []Value
	// Zeros holds the first t > 0 with L(1 + i t) = 0, each as often as its multiplicity.
	// The argument principle has shown that no other zero lies below the last.
	Zeros []Number
	// Z holds Hardy's function, which is real with |Z(t)| = |L(1 + i t)|, in equal steps from 0 to Height.
	Z      []float64
	Height float64

	// Limits says what is missing, and why.
	Limits []*LimitError
}

// A Value is the derivative of some order of L at S.
type Value struct {
	S      complex128
	Order  int
	Re, Im Number
}

// maxRank is past the analytic rank of any curve whose conductor is within reach.
const maxRank = 15

// nonzeroMargin is how many times its error a Taylor coefficient must be, to count as nonzero.
const nonzeroMargin = 100

// negligibleSeconds is the time for an Euler factor that is spent even past the limit.
const negligibleSeconds = 0.1

func (r Request) check() error {
	for _, s := range r.At {
		if !(math.Abs(real(s)) <= 20 && math.Abs(imag(s)) <= 1000) {
			return refuse("at", "s = %v is past the limits, which are |Re s| <= 20 and |Im s| <= 1000", s)
		}
	}
	switch {
	case r.Derivatives < 0 || r.Derivatives > 10:
		return refuse("derivatives", "the number of derivatives must be from 0 to 10")
	case r.Zeros < 0 || r.Zeros > 1000:
		return refuse("zeros", "the number of zeros must be from 0 to 1000")
	case r.Samples < 0 || r.Samples > 10000:
		return refuse("zeros", "the number of samples must be from 0 to 10000")
	}
	return nil
}

// Analyse computes as much as is within reach, and lists the rest in
// [Analysis.Limits]. The error is an [*InputError] or one of [engine.LPolys].
func (l *LFunction) Analyse(ctx context.Context, request Request) (*Analysis, error) {
	if err := request.check(); err != nil {
		return nil, err
	}
	l.spent = 0
	s, err := l.solve(ctx)
	if err != nil {
		return nil, err
	}
	a := &Analysis{ConductorStatus: s.status}
	if s.conductor != nil {
		a.Conductor = new(big.Int).Set(s.conductor)
	}
	if a.Factors, err = l.badFactors(ctx, s); err != nil {
		return nil, err
	}
	if s.sign == 0 {
		a.Limits = append(a.Limits, s.limit)
		a.Values, err = l.direct(ctx, s.two, request)
		return a, err
	}
	a.RootNumber, a.Defect = s.sign, s.defect
	w := analyser{LFunction: l, Analysis: a, equation: s, shape: l.shape(s.conductor)}
	if err := w.centre(ctx); err != nil {
		return nil, err
	}
	for _, at := range request.At {
		if err := a.keepLimit(w.values(ctx, at, request.Derivatives)); err != nil {
			return nil, err
		}
	}
	if request.Zeros > 0 {
		if err := a.keepLimit(w.zeros(ctx, request)); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// keepLimit keeps an error that is a limit, and returns any other.
func (a *Analysis) keepLimit(err error) error {
	if limit, ok := errors.AsType[*LimitError](err); ok {
		a.Limits = append(a.Limits, limit)
		return nil
	}
	return err
}

// badFactors fills in the factors whose points can be counted in time.
func (l *LFunction) badFactors(ctx context.Context, s *solution) (factors []Factor, err error) {
	if s.two.Exponent != 0 {
		factors = append(factors, s.two.clone())
	}
	for _, factor := range s.odd.factors {
		r, err := local.At(ctx, l.model, factor.P)
		if err != nil {
			return nil, err
		}
		if seconds := eulerFactorSeconds(r); s.sign != 0 || seconds < negligibleSeconds ||
			l.spent+seconds < l.options.Seconds {
			l.spent += seconds
			if factor, err = l.provedFactor(ctx, factor.P); err != nil {
				return nil, err
			}
		}
		factors = append(factors, factor.clone())
	}
	return factors, nil
}

// An analyser fills in an Analysis once the functional equation is known.
type analyser struct {
	*LFunction
	*Analysis
	equation *solution
	shape    theta.Shape
}

// function prepares L near a point of the upper half plane. The coefficients c lack any unproved factor at 2.
func (w analyser) function(ctx context.Context, c []int64, at complex128) (*theta.Function, error) {
	if two := w.equation.two; two.Status != Proved {
		includeFactor(c, 2, two.Coefficients)
	}
	return w.shape.New(ctx, c, w.RootNumber, at), ctx.Err()
}

// centre finds the rank and the leading coefficient. It does not count against the time limit,
// since it needs fewer terms than the test of the functional equation before it.
func (w analyser) centre(ctx context.Context) error {
	c, err := w.coefficients(ctx, int(w.shape.Cost(1).Terms))
	if err != nil {
		return err
	}
	f, err := w.function(ctx, c, 1)
	if err != nil {
		return err
	}
	taylor, errs := f.Taylor(1, maxRank+1)
	for rank := (1 - w.RootNumber) / 2; rank <= maxRank; rank += 2 {
		if math.Abs(real(taylor[rank])) > nonzeroMargin*errs[rank] {
			w.Rank = rank
			w.Leading = Number{Value: real(taylor[rank]), Error: errs[rank]}
			return nil
		}
	}
	return errors.New("no Taylor coefficient at s = 1 can be told from 0")
}

func (w analyser) values(ctx context.Context, s complex128, derivatives int) error {
	upper := complex(real(s), math.Abs(imag(s)))
	what := fmt.Sprintf("the value at s = %v", s)
	c, err := w.chargedCoefficients(ctx, w.shape.Cost(upper), what)
	if err != nil {
		return err
	}
	f, err := w.function(ctx, c, upper)
	if err != nil {
		return err
	}
	taylor, errs := f.Taylor(upper, derivatives+1)
	factorial := 1.0
	for k, z := range taylor {
		z, e := z*complex(factorial, 0), errs[k]*factorial
		switch {
		case cmplx.IsInf(z) || cmplx.IsNaN(z) || !(e < math.Inf(1)):
			return &LimitError{Message: what + " is too large for double precision"}
		case imag(s) < 0:
			z = cmplx.Conj(z)
		case imag(s) == 0:
			z = complex(real(z), 0)
		}
		w.Values = append(w.Values, Value{
			S:     s,
			Order: k,
			Re:    Number{Value: real(z), Error: e},
			Im:    Number{Value: imag(z), Error: e},
		})
		factorial *= float64(k + 1)
	}
	return nil
}
