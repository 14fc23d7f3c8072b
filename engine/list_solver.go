package engine

import (
	"context"
	"slices"

	"lseries/engine/internal/count"
	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/model"
	"lseries/engine/internal/order"
)

// queuedRows is how many rows wait in a solver's queues before those are emptied.
const queuedRows = 2048

// A listSolver fills the blocks of a list on one thread. It takes a block genus by genus, and then
// prime by prime. What a table or a count does not settle goes to the queues of a [solver], whose
// lanes then hold different curves.
type listSolver struct {
	list  *list
	block *Block

	// These describe the curves of the present genus.
	solver  solver
	indices []int // in the block
	models  []model.Listed
	a, b    []fp.Integer // of the Weierstrass equations, in genus 1

	waiting []waitingRow     // in the solver's queues; it never grows past its capacity
	sought  []elliptic.Curve // for the genus 1 search
	places  []place          // of those

	builder      elliptic.TableBuilder
	batch        *count.Batch
	aModP, bModP []int64
	tabulatedA1  []int64
}

// A place is an index among the curves of the present genus, and one among the primes.
type place struct{ member, prime int }

type waitingRow struct {
	place
	row LPoly
}

func (s *listSolver) solve(ctx context.Context, t listTask, block *Block) {
	*block = Block{First: t.first, Curves: t.curves, Primes: s.list.primes, cells: block.cells, err: t.err}
	block.allot(s.list.job.A1Only)
	s.block = block
	s.solver.counter.Cancelled = func() bool { return ctx.Err() != nil }
	for genus, plan := range t.plans {
		if block.err != nil || plan == nil || !s.choose(genus) {
			continue
		}
		s.solver.planner = plan.planner
		tables := 0
		if genus == 1 && plan.planner.isAuto() {
			tables = s.list.traces.build(ctx, t.elliptic, &s.builder)
		}
		for prime := 0; prime < plan.together && ctx.Err() == nil; prime++ {
			s.takePrime(ctx, prime, s.list.traces.at(prime, tables))
		}
		s.finishSearch(ctx)
		s.finishWaiting(ctx)
		s.takeRest(ctx, plan.together)
	}
	if ctx.Err() != nil {
		block.err = ctx.Err()
	}
}

// choose prepares the block's curves of one genus, and reports whether there are any.
func (s *listSolver) choose(genus int) bool {
	s.indices = s.indices[:0]
	for i, c := range s.block.Curves {
		if c.Genus() == genus {
			s.indices = append(s.indices, i)
		}
	}
	n := len(s.indices)
	s.models = resized(s.models, n)
	s.a, s.b = resized(s.a, n), resized(s.b, n)
	s.aModP, s.bModP = resized(s.aModP, n), resized(s.bModP, n)
	s.tabulatedA1 = resized(s.tabulatedA1, n)
	for member, i := range s.indices {
		s.models[member].Set(s.block.Curves[i])
		if genus == 1 {
			s.a[member], s.b[member] = s.models[member].Weierstrass()
		}
	}
	return n > 0
}

// resized returns a list of n elements with any values.
func resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

func (s *listSolver) set(at place, row *LPoly) { s.block.set(s.indices[at.member], at.prime, row) }

// takePrime settles or queues each curve at one prime. The table may be nil.
func (s *listSolver) takePrime(ctx context.Context, prime int, table *elliptic.TraceTable) {
	field := fp.New(s.list.primes[prime])
	method := s.solver.planner.method(s.list.primes[prime])
	switch {
	case field.P == 2:
		s.takeTwo(prime)
	case table != nil:
		s.lookUp(ctx, prime, field, table)
	case s.solver.planner.genus == 1 && method == Group:
		s.search(ctx, prime, field)
	default:
		counted := s.prepareBatch(field, method)
		for member := range s.models {
			s.start(ctx, place{member: member, prime: prime}, field, method, counted)
		}
	}
}

func (s *listSolver) takeTwo(prime int) {
	var f, h fp.Poly
	for member := range s.models {
		row := LPoly{Bad: !s.models[member].ReduceAtTwo(&f, &h)}
		if !row.Bad {
			row.A = count.AtTwo(&f, &h, s.solver.planner.genus, s.solver.planner.extensionDegree())
		}
		s.set(place{member: member, prime: prime}, &row)
	}
}

func (s *listSolver) lookUp(ctx context.Context, prime int, field fp.Field, table *elliptic.TraceTable) {
	field.ReduceEach(s.aModP, s.a)
	field.ReduceEach(s.bModP, s.b)
	table.Lookup(s.tabulatedA1, s.aModP, s.bModP)
	block := s.block
	cells := block.cells[prime*block.columns*block.stride:][:block.columns*block.stride]
	clear(cells[block.stride:]) // genus 1 comes first, so this loses no result
	for member, a1 := range s.tabulatedA1 {
		cells[s.indices[member]] = a1
		if a1 == elliptic.Singular || a1 == -elliptic.Singular {
			s.start(ctx, place{member: member, prime: prime}, field, Count, 0)
		}
	}
}

func (s *listSolver) search(ctx context.Context, prime int, field fp.Field) {
	for member := range s.models {
		a, b := field.Reduce(s.a[member]), field.Reduce(s.b[member])
		s.sought = append(s.sought, elliptic.Curve{P: uint64(field.P), A: a, B: b})
		s.places = append(s.places, place{member: member, prime: prime})
	}
	if len(s.sought) >= queuedRows {
		s.finishSearch(ctx)
	}
}

func (s *listSolver) finishSearch(ctx context.Context) {
	if len(s.sought) > 0 {
		lazily(&s.solver.searcher).Solve(s.sought, s.solver.seed)
	}
	for i, c := range s.sought {
		if c.Settled {
			s.set(s.places[i], &LPoly{A: [3]int64{c.A1}})
		} else {
			s.start(ctx, s.places[i], fp.New(c.P), Group, 0)
		}
	}
	s.sought, s.places = s.sought[:0], s.places[:0]
}

// prepareBatch returns the number of coefficients that a count.Batch should find at this prime, and
// makes its tables.
func (s *listSolver) prepareBatch(field fp.Field, method Method) (counted int) {
	pl := s.solver.planner
	p := uint64(field.P)
	if len(s.models) < batchCurves || !pl.isAuto() || !count.BatchServes(p, pl.genus, 1) {
		return 0
	}
	square := float64(p * p)
	planeSeconds := slowdown(wasmCount) * square * (planePerCurve + planeSetUp/float64(len(s.models)))
	switch wanted := pl.extensionDegree(); {
	case wanted == 2 && count.BatchServes(p, pl.genus, 2) && planeSeconds < pl.prime(method, float64(p)):
		counted = 2
	case wanted == 1 || method != Count && pl.serves(CountGroup, p):
		counted = 1
	default:
		return 0
	}
	lazily(&s.batch).Set(field, pl.genus, counted)
	return counted
}

// start settles or queues one curve at an odd prime. The batch finds so many of its coefficients.
func (s *listSolver) start(ctx context.Context, at place, field fp.Field, method Method, counted int) {
	var f fp.Poly
	row := LPoly{P: uint64(field.P), Bad: !s.models[at.member].Reduce(field, &f)}
	roots := 0
	if !row.Bad && counted >= 1 {
		row.A[0], roots = s.batch.A1AndRoots(&f)
	}
	if !row.Bad && counted == 2 {
		row.A[1] = s.batch.A2(&f, row.A[0], roots)
	}
	if row.Bad || counted == s.solver.planner.extensionDegree() {
		s.set(at, &row)
		return
	}
	if s.waiting == nil {
		s.waiting = make([]waitingRow, 0, queuedRows)
	}
	s.waiting = append(s.waiting, waitingRow{place: at, row: row})
	waiting := &s.waiting[len(s.waiting)-1].row
	if counted == 1 {
		s.solver.problems.add(order.Problem{P: row.P, F: f, Known: order.A1, Roots: roots, A: row.A}, waiting)
	} else {
		s.solver.startSmooth(waiting, method, field, f)
	}
	if len(s.waiting) == queuedRows {
		s.finishWaiting(ctx)
	}
}

func (s *listSolver) finishWaiting(ctx context.Context) {
	s.solver.finish(ctx)
	for i := range s.waiting {
		w := &s.waiting[i]
		if slices.Contains(s.solver.unsettled, &w.row) && s.block.err == nil {
			s.block.err = curveError(s.block.First+s.indices[w.member], unsettledError(w.row.P))
		}
		s.set(w.place, &w.row)
	}
	s.waiting = s.waiting[:0]
	s.solver.unsettled = s.solver.unsettled[:0]
}

// takeRest computes each curve alone, from the given prime on.
func (s *listSolver) takeRest(ctx context.Context, first int) {
	if first == len(s.list.primes) {
		return
	}
	job := s.list.job
	job.From = s.list.primes[first]
	for _, i := range s.indices {
		job.Curve = s.block.Curves[i]
		prime := first
		for row, err := range LPolys(ctx, job, 1) {
			if err != nil {
				s.block.err = curveError(s.block.First+i, err)
				return
			}
			s.block.set(i, prime, &row)
			prime++
		}
	}
}
