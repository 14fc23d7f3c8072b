// Package survey computes a stats.Survey. It is apart from that package so that the page's main
// program does not carry the engine.
package survey

import (
	"context"
	"fmt"
	"math/big"

	"lseries/app/internal/stats"
	"lseries/engine"
	"lseries/engine/curve"
)

// Of surveys the curves y^2 + h(x)y = f(x) + k step(x), for k from 0 to shifts - 1.
// The errors are those of engine.Family, and one for a step that cannot be read.
func Of(ctx context.Context, c *curve.Curve, step string, shifts, threads int) (*stats.Survey, error) {
	g, err := curve.ParsePolynomial(step)
	if err != nil {
		return nil, &engine.JobError{Field: "step", Message: fmt.Sprint(err)}
	}
	s := &stats.Survey{Genus: c.Genus()}
	for rows, err := range engine.Family(ctx, engine.Job{Curve: c, To: stats.SurveyBound}, append([]*big.Rat{}, g...), shifts, threads) {
		if err != nil {
			return nil, err
		}
		if s.Members == nil {
			s.Members = make([]stats.Member, shifts)
		}
		for k, row := range rows {
			if !row.Bad {
				s.Members[k].Add(row.P, row.A[0])
			}
		}
	}
	for k, m := range s.Members {
		if !m.Exceptional() {
			continue
		}
		f, h := c.Coefficients()
		for i, coefficient := range g {
			if i == len(f) {
				f = append(f, new(big.Rat))
			}
			f[i] = new(big.Rat).Add(f[i], new(big.Rat).Mul(coefficient, big.NewRat(int64(k), 1)))
		}
		member, err := curve.New(f, h)
		if err != nil {
			return nil, err
		}
		s.Members[k].Curve = member.String()
	}
	return s, nil
}
