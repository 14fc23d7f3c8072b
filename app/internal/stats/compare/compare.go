// Package compare prepares what a curve's statistics are compared with: a second curve, or a family of curves.
// It is apart from package stats so that the page's own program does not carry the engine.
package compare

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/stats"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/survey"
)

// SecondCurve reads a curve to compare with one of this genus. The caller has found that the text names no
// group. If it is no curve either, the error wraps a [*curve.Error].
func SecondCurve(text string, genus int) (*curve.Curve, error) {
	c, _, err := curvetext.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("this is no group of genus %d, nor a curve: %w", genus, err)
	}
	if c.Field().Characteristic > 0 {
		return nil, errors.New("this curve is over a finite field, and so has no statistics")
	}
	if c.Genus() != genus {
		return nil, fmt.Errorf("this curve has genus %d, and it must have genus %d like the first", c.Genus(), genus)
	}
	return c, nil
}

// ParseStep reads the polynomial g of a family. The result is not nil, which for the engine would stand for 1.
func ParseStep(text string) ([]*big.Rat, error) {
	g, err := curve.ParsePolynomial(text)
	return append([]*big.Rat{}, g...), err
}

// Family surveys the curves y^2 + h(x)y = f(x) + k step(x), for k from 0 to shifts - 1.
// The errors are those of [engine.Family], and one for a step that cannot be read.
func Family(ctx context.Context, c *curve.Curve, step string, shifts, threads int) (*stats.Survey, error) {
	g, err := ParseStep(step)
	if err != nil {
		return nil, &engine.JobError{Field: "step", Message: err.Error()}
	}
	members, err := survey.Family(ctx, engine.Job{Curve: c, To: stats.SurveyBound, A1Only: true}, g, shifts, threads)
	if err != nil {
		return nil, err
	}
	s := &stats.Survey{Genus: c.Genus()}
	for _, m := range members {
		member := stats.Member{Primes: m.Primes, Moment2: m.Moment2, Moment4: m.Moment4, ZeroShare: m.ZeroShare}
		if m.Exceptional != nil {
			member.Curve = m.Exceptional.String()
		}
		s.Members = append(s.Members, member)
	}
	return s, nil
}
