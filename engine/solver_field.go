package engine

// Over another field than Q, the solver lists the primes of that field and reduces the curve at each. A reduction with
// coefficients in F_p then joins the same queues as one over Q. The others go to package fqcurve.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/model"
	"lseries/engine/internal/primes"
	"lseries/engine/weil"
)

// An ideal is a prime of the curve's field, while its row is in the making.
type ideal struct {
	Prime
	omitted  Omission
	isSimple bool // its degree is 1, and its root of the modulus is simple
	extend   bool // the result is over F_p, and is yet to be taken to the residue field
}

func (p *ideal) root() int64 { return fp.Field{P: int64(p.P)}.Neg(int64(p.Factor)) }

// solveOverField is solve for a curve that is not over Q.
func (s *solver) solveOverField(ctx context.Context, t task, out *outcome) {
	s.listIdeals(t.Stage)
	s.results = slices.Grow(s.results[:0], len(s.ideals))[:len(s.ideals)]
	s.curves = slices.Grow(s.curves[:0], len(s.ideals))
	out.wide = slices.Grow(out.wide, len(s.ideals))
	if t.Method == Group && s.planner.genus == 1 && !s.planner.primesOnly {
		s.searchAtRoots()
	}
	searched := s.curves
	for i := range s.ideals {
		at, result := &s.ideals[i], &s.results[i]
		*result = LPoly{P: at.P}
		var found *elliptic.Curve
		if at.isSimple && len(searched) > 0 {
			found, searched = &searched[0], searched[1:]
		}
		switch {
		case found != nil && found.Settled:
			result.A[0] = found.A1
		case ctx.Err() == nil:
			s.startIdeal(ctx, at, result, t.Method)
		}
	}
	s.finish(ctx)

	var unsettled *ideal
	for i := range s.ideals {
		if slices.Contains(s.unsettled, &s.results[i]) {
			unsettled = &s.ideals[i]
			break
		}
		out.wide = append(out.wide, s.rowAt(&s.ideals[i], &s.results[i]))
	}
	if unsettled != nil {
		out.stopAt(unsettled.Prime, "L-polynomial")
	}
}

// stopAt ends the wide rows before those of a prime's norm, with an error that names the prime.
func (out *outcome) stopAt(p Prime, what string) {
	out.wide = slices.DeleteFunc(out.wide, func(row Row) bool { return row.norm() >= p.norm() })
	out.err = unsettledAt(p, what)
}

func unsettledAt(p Prime, what string) error {
	return fmt.Errorf("the %s at the prime of norm %v could not be settled", what, p.Norm())
}

// listIdeals lists the primes whose norm is in a range, in the order of their rows.
func (s *solver) listIdeals(chunk Stage) {
	s.ideals = s.ideals[:0]
	if k := s.planner.field; k.Characteristic > 0 {
		s.ideals = append(s.ideals, ideal{Prime: Prime{P: k.Characteristic, Degree: k.Degree}})
		return
	}
	field := s.overField.Field
	s.primes = s.sieve.Append(s.primes[:0], chunk.From, chunk.To)
	s.ideals = slices.Grow(s.ideals, len(s.primes)) // that is their number on average
	var roots []int64
	for _, p := range s.primes {
		var simple bool
		roots, simple = field.AppendRoots(roots[:0], fp.New(p))
		for _, root := range roots {
			prime := Prime{P: p, Degree: 1, Factor: uint64(fp.Field{P: int64(p)}.Neg(root))}
			s.ideals = append(s.ideals, ideal{Prime: prime, isSimple: simple})
		}
	}
	for degree := 2; degree < len(field.Modulus) && !s.planner.job.DegreeOne; degree++ {
		root := func(n uint64) uint64 { return uint64(math.Pow(float64(n), 1/float64(degree))) }
		for _, p := range primes.NewSieve(root(chunk.To)+1).Append(nil, root(chunk.From), root(chunk.To)+1) {
			prime := Prime{P: p, Degree: degree}
			if prime.norm() < chunk.From || prime.norm() > chunk.To {
				continue
			}
			for _, factor := range field.Factors(p, degree) {
				prime.Factor = gf.Prime(p).MonicIndex(factor)
				i, _ := slices.BinarySearchFunc(s.ideals, prime, func(a ideal, b Prime) int {
					return cmp.Or(cmp.Compare(a.norm(), b.norm()), cmp.Compare(a.Factor, b.Factor))
				})
				s.ideals = slices.Insert(s.ideals, i, ideal{Prime: prime})
			}
		}
	}
}

// searchAtRoots is searchElliptic for the simple ideals.
func (s *solver) searchAtRoots() {
	for i := range s.ideals {
		if at := &s.ideals[i]; at.isSimple {
			a, b := s.overField.Weierstrass(fp.New(at.P), at.root())
			s.curves = append(s.curves, elliptic.Curve{P: at.P, A: a, B: b})
		}
	}
	lazily(&s.searcher).Solve(s.curves, s.seed)
}

// startIdeal fills in a result, or puts it in a queue.
func (s *solver) startIdeal(ctx context.Context, at *ideal, result *LPoly, method Method) {
	field := fp.New(at.P)
	if at.isSimple {
		if f, smooth := s.overField.ReduceAtRoot(field, at.root()); smooth {
			if !s.planner.primesOnly {
				s.startSmooth(result, method, field, f)
			}
			return
		}
	}
	var c gf.Curve
	c, at.omitted = s.reduceAt(at.Prime)
	if at.omitted != 0 || s.planner.primesOnly {
		return
	}
	// Over a larger field, even a1 depends on all the coefficients over F_p.
	a1Only := s.planner.extensionDegree() < s.planner.genus
	if c.InPrimeField() && (at.Degree == 1 || !a1Only) {
		c.Field = gf.Prime(at.P)
		at.extend = at.Degree > 1
	}
	if c.Field.Degree == 1 && at.P > 2 {
		s.startSmooth(result, s.planner.method(at.P), field, c.CompletedSquare().ToPrime())
		return
	}
	if c.Genus > lpoly.MaxGenus {
		f, h := c.F.ToPrime(), c.H.ToPrime()
		s.countAtTwo(result, &f, &h)
		return
	}
	var settled bool
	result.A, settled = fqcurve.Coefficients(ctx, c, a1Only, s.seed)
	if !settled {
		s.unsettled = append(s.unsettled, result)
	}
}

var omissions = [...]Omission{model.Bad: BadReduction, model.Singular: SingularEquation, model.NotMaximal: DividesIndex}

// reduceAt returns a smooth equation over the residue field. For a curve over a finite field whose coefficients lie in
// F_p, it is over F_p.
func (s *solver) reduceAt(p Prime) (gf.Curve, Omission) {
	switch {
	case s.model != nil:
		c, good := s.model.ReduceCurve(p.P)
		if !good {
			return c, BadReduction
		}
		return c, 0
	case s.planner.field.Characteristic > 0:
		return s.overField.Finite(p.P), 0
	}
	c, outcome := s.overField.Reduce(p.P, p.factor())
	return c, omissions[outcome]
}

func (s *solver) rowAt(at *ideal, result *LPoly) Row {
	row := Row{Prime: at.Prime, Omitted: at.omitted}
	columns := s.planner.genus
	if s.planner.job.A1Only {
		columns = 1
	}
	switch {
	case at.omitted != 0 || s.planner.primesOnly:
	case at.extend:
		extended := weil.NewBig(new(big.Int).SetUint64(at.P), s.coefficientsOf(result).Big()...).Extend(at.Degree)
		row.A = bigIntegers(extended.Coefficients()[1 : 1+columns])
	case columns == 1:
		row.A = smallIntegers(result.A[0])
	default:
		row.A = s.coefficientsOf(result)
	}
	return row
}

// listOverQ is solve for [Primes] over Q.
func (s *solver) listOverQ(t task, out *outcome) {
	for _, p := range s.sieve.Append(nil, t.From, t.To) {
		row := Row{Prime: Prime{P: p, Degree: 1}}
		_, row.Omitted = s.reduceAt(row.Prime)
		out.wide = append(out.wide, row)
	}
}
