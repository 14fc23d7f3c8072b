package engine

import (
	"context"

	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/structure"
)

// findGroups adds the invariants of the Jacobian to the rows of a task.
func (s *solver) findGroups(ctx context.Context, out *outcome) {
	for i := range out.rows {
		out.wide = append(out.wide, s.planner.rowOf(&out.rows[i]))
	}
	out.rows = out.rows[:0]

	var problems []structure.Problem
	var waiting []*Row
	for i := range out.wide {
		row := &out.wide[i]
		if row.Omitted != 0 {
			continue
		}
		c, settled := s.startGroup(row)
		if !settled {
			problems = append(problems, structure.Problem{Curve: c, L: row.Poly()})
			waiting = append(waiting, row)
		}
	}
	lazily(&s.structures).Solve(ctx, problems, s.seed)
	for i, row := range waiting {
		if !problems[i].Settled {
			out.stopAt(row.Prime, "group of the Jacobian")
			return
		}
		row.Group = bigIntegers(problems[i].Invariants)
	}
}

// startGroup fills in the group of a row where that is quick. Otherwise it returns the curve over the residue field.
func (s *solver) startGroup(row *Row) (c gf.Curve, settled bool) {
	if e, ok := s.shortEquation(row.Prime); ok {
		order := int64(row.P) + 1 + row.A.small[0]
		switch smaller := structure.Elliptic(fp.New(row.P), e.A, e.B, order); smaller {
		case 0:
			return gf.Curve{Field: gf.Prime(row.P), Genus: 1, F: gf.Poly{gf.Element(e.B), gf.Element(e.A), 0, 1}}, false
		case 1:
			row.Group = smallIntegers(order)
		default:
			row.Group = smallIntegers(smaller, order/smaller)
		}
		return c, true
	}
	c, _ = s.reduceAt(row.Prime)
	if c.Field.Degree < row.Degree {
		c = c.Over(row.Degree)
	}
	return c, false
}

// shortEquation returns a smooth y^2 = x^3 + A x + B at a large prime of degree 1, in genus 1, if one is at hand.
func (s *solver) shortEquation(p Prime) (e elliptic.Curve, ok bool) {
	if s.planner.genus > 1 || p.Degree > 1 || p.P < elliptic.MinPrime || s.planner.field.Characteristic > 0 {
		return e, false
	}
	field := fp.New(p.P)
	if s.model != nil {
		e.A, e.B = s.model.Weierstrass(field)
	} else {
		e.A, e.B = s.overField.Weierstrass(field, field.Neg(int64(p.Factor)))
	}
	return e, field.FromInt(4*field.Mul(e.A, field.Mul(e.A, e.A))+27*field.Mul(e.B, e.B)) != 0
}
