package engine

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"lseries/engine/curve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/structure"
	"lseries/engine/weil"
)

// reduceOnce returns a smooth equation at the prime of one of the curve's rows, as solver.reduceAt does.
func reduceOnce(job Job, p Prime) (*solver, gf.Curve, error) {
	if job.Curve != nil && job.Curve.Field().Characteristic == 0 {
		job.From, job.To, job.DegreeOne = p.norm(), p.norm(), p.Degree == 1
	}
	if err := Check(job); err != nil {
		return nil, gf.Curve{}, err
	}
	for row, err := range Primes(context.Background(), job) {
		if err == nil && row.Prime == p && row.Omitted == 0 {
			s := newSolver(newPlanner(job), nil)
			c, _ := s.reduceAt(p)
			return s, c, nil
		}
	}
	return nil, gf.Curve{}, refuse("prime", "the curve has no L-polynomial at this prime of norm %v", p.Norm())
}

// Invariants returns the Group of one row, without computing its L-polynomial again. The polynomial must be
// that of the row. The errors are as for [Rows].
func Invariants(ctx context.Context, c *curve.Curve, p Prime, l weil.Poly) ([]*big.Int, error) {
	s, reduced, err := reduceOnce(Job{Curve: c, Groups: true}, p)
	if err != nil {
		return nil, err
	}
	if reduced.Field.Degree < p.Degree {
		reduced = reduced.Over(p.Degree)
	}
	problems := []structure.Problem{{Curve: reduced, L: l}}
	new(structure.Solver).Solve(ctx, problems, s.seed)
	if !problems[0].Settled {
		return nil, unsettledAt(p, "group of the Jacobian")
	}
	return problems[0].Invariants, nil
}

// Reduction returns a smooth curve over the residue field of a prime, with the L-polynomial of that prime's row. In
// genus 1 it may be the Jacobian. It returns nil if the prime has no such row.
func Reduction(c *curve.Curve, p Prime) *curve.Curve {
	_, reduced, err := reduceOnce(Job{Curve: c}, p)
	if err != nil {
		return nil
	}
	if c.Field().Characteristic > 0 {
		return c
	}
	k := reduced.Field
	if reduced.F.Degree() == 3 && reduced.H.Degree() < 2 {
		reduced = reduced.Monic()
	}
	sum := func(a gf.Poly, variable string, coefficient func(gf.Element) string) string {
		terms := []string{"0"}
		for i, c := range a {
			terms = append(terms, fmt.Sprintf("(%s)*%s^%d", coefficient(c), variable, i))
		}
		return strings.Join(terms, " + ")
	}
	residue := func(a gf.Element) string { return fmt.Sprint(a) }
	element := func(a gf.Element) string { return sum(k.Coordinates(a), "a", residue) }
	text := fmt.Sprintf("y^2 + (%s)*y = %s over GF(%d)[a]/(%s)",
		sum(reduced.H, "x", element), sum(reduced.F, "x", element), p.P, sum(p.factor(), "a", residue))
	over, _ := curve.ParseAny(text) // it is smooth, and within the limits
	return over
}
