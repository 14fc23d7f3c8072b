package engine

import (
	"context"
	"fmt"
	"slices"

	"lseries/engine/internal/count"
	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/forest"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/model"
	"lseries/engine/internal/order"
	"lseries/engine/internal/primes"
)

// A solver does the tasks of one job on one thread, and keeps its buffers between them.
//
// A prime passes through up to three queues, each of which works on many at
// once: the genus 1 search, the recurrence mod p, and the group orders.
type solver struct {
	planner  *planner
	model    *model.Model
	sieve    *primes.Sieve
	integral []fp.Integer // the equation that a forest uses

	primes    []uint64
	curves    []elliptic.Curve
	halves    queue[hassewitt.Half]
	problems  queue[order.Problem]
	unsettled []uint64

	// The large ones are made when first needed.
	counter  count.Counter
	searcher *elliptic.Searcher
	stepper  *hassewitt.Stepper
	leaper   *hassewitt.Leaper
	orders   *order.Solver
}

// A queue is pieces of work, each with the row that waits for it.
type queue[T any] struct {
	work []T
	rows []*LPoly
}

func (q *queue[T]) add(work T, row *LPoly) {
	q.work, q.rows = append(q.work, work), append(q.rows, row)
}
func (q *queue[T]) clear() { q.work, q.rows = q.work[:0], q.rows[:0] }

func made[T any](pointer **T) *T {
	if *pointer == nil {
		*pointer = new(T)
	}
	return *pointer
}

func newSolver(pl *planner, sieve *primes.Sieve) *solver {
	return &solver{planner: pl, model: pl.model(), sieve: sieve}
}

func (s *solver) solve(ctx context.Context, t task, out *outcome) {
	if *out = (outcome{rows: out.rows[:0], state: t.state}); t.state != nil {
		return
	}
	s.primes = s.sieve.Append(s.primes[:0], t.From, t.To)
	rows := slices.Grow(out.rows, len(s.primes))[:len(s.primes)]
	s.counter.Cancelled = func() bool { return ctx.Err() != nil }
	searched := t.Method == Group && s.model.Genus == 1
	if searched {
		s.searchElliptic()
	}
	for i, p := range s.primes {
		switch rows[i] = (LPoly{P: p}); {
		case searched && s.curves[i].Settled:
			rows[i].A[0] = s.curves[i].A1
		case ctx.Err() != nil:
		case t.Method == Forest:
			s.start(&rows[i], t.Method, t.residues[i])
		default:
			s.start(&rows[i], t.Method, forest.Result{})
		}
	}
	for s.unsettled = s.unsettled[:0]; len(s.halves.work)+len(s.problems.work) > 0; {
		s.finishHalves(ctx)
		s.finishProblems(ctx)
	}
	if s.planner.a1Only {
		for i := range rows {
			clear(rows[i].A[1:])
		}
	}
	if out.rows, out.err = rows, ctx.Err(); out.err != nil {
		out.rows = rows[:0]
	} else if len(s.unsettled) > 0 {
		p := slices.Min(s.unsettled)
		out.rows, out.err = rows[:slices.Index(s.primes, p)], fmt.Errorf("the L-polynomial at p = %d could not be settled", p)
	}
}

func (s *solver) searchElliptic() {
	s.curves = slices.Grow(s.curves[:0], len(s.primes))[:len(s.primes)]
	for i, p := range s.primes {
		a, b := s.model.Weierstrass(fp.New(p))
		s.curves[i] = elliptic.Curve{P: p, A: a, B: b}
	}
	made(&s.searcher).Solve(s.curves, s.model.Seed)
}

// start fills in a row, or puts it in a queue.
func (s *solver) start(row *LPoly, method Method, residues forest.Result) {
	if row.P == 2 {
		f, h, good := s.model.ReduceAtTwo()
		if row.Bad = !good; good {
			row.A = count.AtTwo(&f, &h, s.model.Genus)
		}
		return
	}
	field := fp.New(row.P)
	f, good := s.model.Reduce(field)
	if row.Bad = !good; row.Bad {
		return
	}
	if method == Forest && (!residues.OK || f != s.reduceIntegral(field, f)) {
		method = s.planner.method(row.P)
	}
	switch method {
	case Count:
		row.A = s.counter.Coefficients(field, &f, s.planner.counted())
	case CountGroup:
		problem := order.Problem{P: row.P, F: f, Known: order.A1}
		problem.A[0], problem.Roots = s.counter.A1AndRoots(field, &f)
		s.problems.add(problem, row)
	case Padic:
		s.halves.add(hassewitt.Start(field, f), row)
	case Forest:
		s.lift(row, f, residues.A)
	default:
		s.problems.add(order.Problem{P: row.P, F: f}, row)
	}
}

// reduceIntegral returns the forest's equation mod p, scaled by a square to lead as f does if it can be.
func (s *solver) reduceIntegral(field fp.Field, f fp.Poly) fp.Poly {
	if s.integral == nil {
		for _, c := range s.model.Integral() {
			s.integral = append(s.integral, fp.NewInteger(c))
		}
	}
	own := field.ReduceAll(s.integral)
	if own.Degree() != f.Degree() || own.Lead() == f.Lead() {
		return own
	}
	if ratio := field.Mul(f.Lead(), field.Inv(own.Lead())); field.Legendre(ratio) == 1 {
		return field.Scale(own, ratio)
	}
	return own
}

// lift goes on from the coefficients mod p. The Weil bound fixes a1 once p > 16 g^2.
func (s *solver) lift(row *LPoly, f fp.Poly, residues [3]int64) {
	if g := uint64(s.model.Genus); s.planner.counted() == 1 && row.P > 16*g*g {
		row.A[0] = fp.New(row.P).Centre(residues[0])
	} else {
		s.problems.add(order.Problem{P: row.P, F: f, Known: order.Residues, A: residues}, row)
	}
}

func (s *solver) finishHalves(ctx context.Context) {
	defer s.halves.clear()
	for first, all := 0, s.halves.work; first < len(all) && ctx.Err() == nil; {
		r, end := all[first].F.Degree(), first+1
		for end < min(len(all), first+lanes.Width) && all[end].F.Degree() == r {
			end++
		}
		p := float64(all[end-1].P)
		if all[first].P < hassewitt.LeapFrom || s.planner.steps(p, end-first) < float64(end-first)*s.planner.leap(p) {
			made(&s.stepper).Finish(all[first:end], r, 0)
		} else if end = first + 1; !made(&s.leaper).Finish(ctx, &all[first]) {
			return
		}
		for ; first < end; first++ {
			if residues, ok := all[first].Residues(); ok {
				s.lift(s.halves.rows[first], all[first].F, residues)
			} else {
				s.unsettled = append(s.unsettled, all[first].P)
			}
		}
	}
}

// finishProblems settles the rows that it can, and hands the others to a method that knows more.
func (s *solver) finishProblems(ctx context.Context) {
	defer s.problems.clear()
	if len(s.problems.work) > 0 {
		made(&s.orders).Solve(ctx, s.problems.work, s.model.Seed)
	}
	for i, row := range s.problems.rows {
		problem, field := &s.problems.work[i], fp.New(row.P)
		switch {
		case problem.Settled:
			row.A = problem.A
		case ctx.Err() != nil:
		case problem.Known != order.Residues && s.planner.serves(Padic, row.P):
			s.halves.add(hassewitt.Start(field, problem.F), row)
		case s.planner.serves(Count, row.P):
			row.A = s.counter.Coefficients(field, &problem.F, s.planner.counted())
		default:
			s.unsettled = append(s.unsettled, row.P)
		}
	}
}
