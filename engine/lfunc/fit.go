package lfunc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"lseries/engine/internal/integer"
	"lseries/engine/internal/local"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/theta"
)

const (
	// tolerance lies between the defect of a true functional equation, which is
	// rounding, and those of wrong candidates. docs/l-function.md has both.
	tolerance = 1e-10
	// roughTolerance only saves time: what passes is tested in full.
	roughTolerance = 1e-3
	// screenFrom is the number of terms from which a rough test, which needs fewer, saves time.
	screenFrom = 5000
)

// A solution is what is known of the functional equation.
type solution struct {
	odd       oddPart
	two       Factor   // Exponent is 0 if the Jacobian is good at 2
	conductor *big.Int // nil if unknown
	status    Status   // of the conductor
	sign      int      // 0 unless the equation was seen to hold
	defect    float64
	limit     *LimitError // why the sign is 0
}

// solve finds the conductor, the sign and the factor at 2, or as many of them as are within reach.
func (l *LFunction) solve(ctx context.Context) (*solution, error) {
	if l.solution != nil {
		return l.solution, nil
	}
	s := &solution{status: Unknown}
	var err error
	if s.two, err = l.provedFactor(ctx, big.NewInt(2)); err != nil {
		return nil, err
	}
	if s.two.Status == Proved {
		if err := l.checkExponent(s.two.P, s.two.Exponent); err != nil {
			return nil, err
		}
	}
	if s.odd, err = l.oddPart(ctx); err != nil {
		return nil, err
	}
	if err := l.fit(ctx, s); err != nil {
		return nil, err
	}
	if err := l.settle(s); err != nil {
		return nil, err
	}
	l.solution = s
	return s, nil
}

// fit tries the exponents at 2 in ascending order, each with every factor that
// can go with it, until the functional equation holds or the next try is beyond reach.
func (l *LFunction) fit(ctx context.Context, s *solution) error {
	// The equation cannot vouch for primes that were not examined: a twist by a
	// number that is a square mod every small prime has the same first coefficients.
	s.limit = s.odd.unfactored
	if s.limit != nil {
		return nil
	}
	// A proved factor at 2 is in the coefficients already, so the only candidate is then 1.
	candidates := []local.Candidate{{Factor: local.NewPoly(1), Least: s.two.Exponent, Most: s.two.Exponent}}
	if s.two.Status != Proved {
		candidates = l.candidatesAtTwo()
	}
	if candidates == nil {
		s.limit = &LimitError{
			Message: "no equation with only nodes mod 2 was found, and past genus 3 the factor at 2 must then be supplied",
		}
		return nil
	}
	least, most := l.exponentRange(candidates)
	for exponent := least; exponent <= most; exponent++ {
		conductor := new(big.Int).Lsh(s.odd.value, uint(exponent))
		what := "the conductor is " + abridged(conductor)
		if least < most {
			what = "the conductor is at least " + abridged(conductor)
		}
		matches, err := l.try(ctx, conductor, candidates, least < most, what+", and its functional equation")
		switch limit, beyond := errors.AsType[*LimitError](err); {
		case beyond:
			limit.number = cmp.Or(limit.number, conductor)
			s.limit = limit
			return nil
		case err != nil:
			return err
		case len(matches) > 1:
			s.limit = &LimitError{
				Message: fmt.Sprintf("the functional equation does not tell the factors %v and %v at 2 apart",
					matches[0].factor, matches[1].factor),
			}
			return nil
		case len(matches) == 1:
			s.conductor = conductor
			s.sign = matches[0].sign
			s.defect = matches[0].defect
			if s.two.Status != Proved {
				status := Fitted
				if l.model.Genus > lpoly.MaxGenus {
					status = Supplied // no other was tried
				}
				s.two = l.newBadFactor(s.two.P, status, matches[0].factor, exponent)
			}
			return nil
		}
	}
	if n := l.options.Conductor; n != nil {
		return refuse("conductor", "the functional equation does not hold with the conductor %s", abridged(n))
	}
	s.limit = &LimitError{Message: "the functional equation holds with no candidate for the conductor"}
	return nil
}

// exponentRange returns the exponents of 2 that the candidates allow. A supplied conductor leaves
// at most its own.
func (l *LFunction) exponentRange(candidates []local.Candidate) (least, most int) {
	least, most = candidates[0].Least, candidates[0].Most
	for _, c := range candidates {
		least = min(least, c.Least)
		most = max(most, c.Most)
	}
	if n := l.options.Conductor; n != nil {
		least, _ = integer.Valuation(n, big.NewInt(2))
		most = min(most, least)
	}
	return least, most
}

// A match is a factor at 2 with which the functional equation holds.
type match struct {
	factor local.Poly
	sign   int
	defect float64
}

// try returns the matches for one conductor. If that is likely to be wrong, it
// pays to screen it with a rough test first.
func (l *LFunction) try(
	ctx context.Context, conductor *big.Int, candidates []local.Candidate, screen bool, what string,
) (matches []match, err error) {
	shape := l.shape(conductor)
	exponent := int(conductor.TrailingZeroBits())
	if limit := l.limit(shape.TestCost(false), what); limit != nil {
		return nil, limit
	}
	if screen && shape.TestCost(false).Terms > screenFrom {
		l.spent += l.estimate(shape.TestCost(true))
		c, err := l.coefficients(ctx, int(shape.TestCost(true).Terms))
		if err != nil || matching(shape.NewTest(ctx, c, true), candidates, exponent, roughTolerance) == nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	l.spent += l.estimate(shape.TestCost(false))
	c, err := l.coefficients(ctx, int(shape.TestCost(false).Terms))
	if err != nil {
		return nil, err
	}
	return matching(shape.NewTest(ctx, c, false), candidates, exponent, tolerance), ctx.Err()
}

func matching(test theta.Test, candidates []local.Candidate, exponent int, tolerance float64) (matches []match) {
	for _, c := range candidates {
		if exponent < c.Least || exponent > c.Most {
			continue
		}
		factor := make([]float64, len(c.Factor))
		for i, a := range c.Factor {
			factor[i] = float64(a.Int64())
		}
		if sign, defect := test.Defect(factor); defect < tolerance {
			matches = append(matches, match{factor: c.Factor, sign: sign, defect: defect})
		}
	}
	return matches
}

// settle labels the results of fit, and falls back on what was supplied.
func (l *LFunction) settle(s *solution) error {
	supplied := local.Poly(l.options.Factors[2])
	switch {
	case s.two.Status == Fitted && supplied != nil && !supplied.Equal(s.two.Coefficients):
		return refuse("factor", "the functional equation holds with the factor %v at 2, not with %v",
			s.two.Coefficients, supplied)
	case s.two.Status == Unknown && supplied != nil:
		s.two = l.newBadFactor(s.two.P, Supplied, supplied, -1)
	case s.two.Status == Unknown:
		s.two.Limit = s.limit
	}
	switch {
	case l.options.Conductor != nil:
		s.conductor, s.status = l.options.Conductor, Supplied
	case s.two.Status == Proved && s.odd.unfactored == nil:
		s.conductor = new(big.Int).Lsh(s.odd.value, uint(s.two.Exponent))
		s.status = Proved
	case s.conductor != nil:
		s.status = Fitted
	}
	return nil
}

func (l *LFunction) shape(conductor *big.Int) theta.Shape {
	n, _ := conductor.Float64()
	return theta.Shape{Genus: l.model.Genus, Conductor: n}
}
