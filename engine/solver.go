package engine

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"lseries/engine/internal/count"
	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/forest"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/model"
	"lseries/engine/internal/order"
	"lseries/engine/internal/primes"
	"lseries/engine/internal/structure"
	"lseries/engine/internal/trace"
)

// A solver does the tasks of one job on one thread, and keeps its buffers between them.
//
// A prime passes through up to three queues, each of which works on many at
// once: the genus 1 search, the recurrence mod p, and the group orders. A fourth is for the trace formula.
type solver struct {
	planner  *planner
	model    *model.Model // nil for the curves of a list, and over other fields than Q
	seed     uint64
	sieve    *primes.Sieve
	integral []fp.Integer // the equation that a forest uses

	primes    []uint64
	curves    []elliptic.Curve
	products  queue[hassewitt.Product]
	problems  queue[order.Problem]
	traces    queue[fp.Poly]
	unsettled []*LPoly
	long      map[*LPoly][]*big.Int // the coefficients of the rows that have no room for them

	// These serve over other fields than Q.
	overField *model.OverField
	ideals    []ideal
	results   []LPoly // for each ideal

	// The large ones are made when first needed.
	counter    count.Counter
	searcher   *elliptic.Searcher
	stepper    *hassewitt.Stepper
	bgs        *hassewitt.BGS
	orders     *order.Solver
	tracer     *trace.Solver
	structures *structure.Solver
}

// A queue lists unfinished work, each item with the row that waits for it.
type queue[T any] struct {
	work []T
	rows []*LPoly
}

func (q *queue[T]) add(work T, row *LPoly) {
	q.work, q.rows = append(q.work, work), append(q.rows, row)
}
func (q *queue[T]) clear() { q.work, q.rows = q.work[:0], q.rows[:0] }

// lazily returns *pointer, after allocating it if it is nil.
func lazily[T any](pointer **T) *T {
	if *pointer == nil {
		*pointer = new(T)
	}
	return *pointer
}

func newSolver(pl *planner, sieve *primes.Sieve) *solver {
	if !pl.job.Curve.OverQ() {
		return &solver{planner: pl, overField: pl.overField(), seed: pl.overField().Seed, sieve: sieve}
	}
	return &solver{planner: pl, model: pl.model(), seed: pl.model().Seed, sieve: sieve}
}

// solve does a task, and reuses the rows that out holds.
func (s *solver) solve(ctx context.Context, t task, out *outcome) {
	*out = outcome{rows: out.rows[:0], wide: out.wide[:0], state: t.state}
	if t.state != nil {
		return
	}
	s.unsettled = s.unsettled[:0]
	clear(s.long)
	s.counter.Cancelled = func() bool { return ctx.Err() != nil }
	switch {
	case s.overField != nil:
		s.solveOverField(ctx, t, out)
	case s.planner.primesOnly:
		s.listOverQ(t, out)
	default:
		s.solveOverQ(ctx, t, out)
	}
	if s.planner.job.Groups && ctx.Err() == nil {
		s.findGroups(ctx, out)
	}
	if ctx.Err() != nil {
		*out = outcome{rows: out.rows[:0], wide: out.wide[:0], err: ctx.Err()}
	}
}

func (s *solver) solveOverQ(ctx context.Context, t task, out *outcome) {
	s.primes = s.sieve.Append(s.primes[:0], t.From, t.To)
	rows := slices.Grow(out.rows, len(s.primes))[:len(s.primes)]
	s.startAll(ctx, t, rows)
	s.finish(ctx)
	if s.planner.a1Only {
		for i := range rows {
			clear(rows[i].A[1:])
		}
	}
	out.rows = rows
	if len(s.unsettled) > 0 {
		p := slices.MinFunc(s.unsettled, func(a, b *LPoly) int { return cmp.Compare(a.P, b.P) }).P
		out.rows = rows[:slices.Index(s.primes, p)]
		out.err = unsettledError(p)
	}
	if s.planner.isLong() {
		s.widenLongRows(out)
	}
}

func unsettledError(p uint64) error {
	return fmt.Errorf("the L-polynomial at p = %d could not be settled", p)
}

// finish empties the queues. Each may hand primes to the other.
func (s *solver) finish(ctx context.Context) {
	for len(s.products.work)+len(s.problems.work) > 0 {
		s.finishProducts(ctx)
		s.finishProblems(ctx)
	}
	s.finishTraces(ctx)
}

// startAll fills in the row of each prime, or puts it in a queue.
func (s *solver) startAll(ctx context.Context, t task, rows []LPoly) {
	searched := t.Method == Group && s.model.Genus == 1
	if searched {
		s.searchElliptic()
	}
	for i, p := range s.primes {
		rows[i] = LPoly{P: p}
		switch {
		case searched && s.curves[i].Settled:
			rows[i].A[0] = s.curves[i].A1
		case ctx.Err() != nil:
			// The rows will be dropped.
		case t.Method == Forest:
			s.start(&rows[i], t.Method, t.residues[i])
		default:
			s.start(&rows[i], t.Method, forest.Result{})
		}
	}
}

func (s *solver) searchElliptic() {
	s.curves = slices.Grow(s.curves[:0], len(s.primes))[:len(s.primes)]
	for i, p := range s.primes {
		a, b := s.model.Weierstrass(fp.New(p))
		s.curves[i] = elliptic.Curve{P: p, A: a, B: b}
	}
	lazily(&s.searcher).Solve(s.curves, s.seed)
}

// start fills in a row, or puts it in a queue.
func (s *solver) start(row *LPoly, method Method, residues forest.Result) {
	if row.P == 2 {
		f, h, good := s.model.ReduceAtTwo()
		row.Bad = !good
		if good {
			s.countAtTwo(row, &f, &h)
		}
		return
	}
	field := fp.New(row.P)
	f, good := s.model.Reduce(field)
	row.Bad = !good
	if row.Bad {
		return
	}
	// Where the equation had to change to be smooth mod p, the forest's residues are of no use.
	switch {
	case method != Forest:
		s.startSmooth(row, method, field, f)
	case residues.OK && f == s.reduceIntegral(field, f):
		s.lift(row, f, residues.A)
	default:
		s.startSmooth(row, s.planner.method(row.P), field, f)
	}
}

// startSmooth is start for the smooth curve y^2 = f(x), and a method other than Forest.
func (s *solver) startSmooth(row *LPoly, method Method, field fp.Field, f fp.Poly) {
	switch method {
	case Count:
		row.A = s.counter.Coefficients(field, &f, s.planner.extensionDegree())
	case CountGroup:
		problem := order.Problem{P: row.P, F: f, Known: order.A1}
		problem.A[0], problem.Roots = s.counter.A1AndRoots(field, &f)
		s.problems.add(problem, row)
	case Trace:
		s.traces.add(f, row)
	case Padic:
		s.products.add(hassewitt.Start(field, f), row)
	default:
		s.problems.add(order.Problem{P: row.P, F: f}, row)
	}
}

// reduceIntegral returns the forest's equation mod p. If a square factor gives it the leading
// coefficient of f, it is scaled by that.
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

// lift finds the coefficients from their residues mod p. The Weil bound alone fixes a1 once p > 16
// g^2, and anything more needs the group orders.
func (s *solver) lift(row *LPoly, f fp.Poly, residues lpoly.Coefficients) {
	switch g := uint64(s.planner.genus); {
	case s.planner.extensionDegree() == 1 && row.P > 16*g*g:
		row.A[0] = fp.New(row.P).Centre(residues[0])
	case g > lpoly.MaxGenus:
		s.startSmooth(row, Count, fp.New(row.P), f)
	default:
		s.problems.add(order.Problem{P: row.P, F: f, Known: order.Residues, A: residues}, row)
	}
}

// finishProducts runs the recurrence for the primes in its queue, and lifts the residues.
func (s *solver) finishProducts(ctx context.Context) {
	defer s.products.clear()
	all := s.products.work
	for first := 0; first < len(all) && ctx.Err() == nil; {
		end := first + s.multiplyFirst(ctx, all[first:])
		for ; first < end; first++ {
			if residues, ok := all[first].Residues(); ok {
				s.lift(s.products.rows[first], all[first].F, residues)
			} else {
				s.unsettled = append(s.unsettled, s.products.rows[first])
			}
		}
	}
}

// multiplyFirst finishes either a batch of products step by step, or only the first by the method
// of Bostan, Gaudry and Schost, whichever is faster. It returns how many: 0 if ctx ended.
func (s *solver) multiplyFirst(ctx context.Context, products []hassewitt.Product) int {
	degree := products[0].F.Degree()
	n := 1
	// The primes of a batch must ascend. Over a number field, a small p comes late for a prime of norm p^2.
	for n < min(len(products), lanes.Width) && products[n].F.Degree() == degree && products[n].P >= products[n-1].P {
		n++
	}
	p := float64(products[n-1].P)
	if products[0].P < hassewitt.MinBGSPrime || s.planner.steps(p, n) < float64(n)*s.planner.bgs(p) {
		lazily(&s.stepper).Finish(products[:n], degree, 0)
		return n
	}
	if !lazily(&s.bgs).Finish(ctx, &products[0]) {
		return 0
	}
	return 1
}

// finishProblems finds the group orders for the primes in its queue. A prime that they leave open
// goes to the recurrence, or failing that to point counting.
func (s *solver) finishProblems(ctx context.Context) {
	defer s.problems.clear()
	if len(s.problems.work) > 0 {
		lazily(&s.orders).Solve(ctx, s.problems.work, s.seed)
	}
	for i, row := range s.problems.rows {
		problem := &s.problems.work[i]
		field := fp.New(row.P)
		switch {
		case problem.Settled:
			row.A = problem.A
		case ctx.Err() != nil:
		case problem.Known != order.Residues && s.planner.serves(Padic, row.P):
			s.products.add(hassewitt.Start(field, problem.F), row)
		case s.planner.serves(Count, row.P):
			row.A = s.counter.Coefficients(field, &problem.F, s.planner.extensionDegree())
		default:
			s.unsettled = append(s.unsettled, row)
		}
	}
}
