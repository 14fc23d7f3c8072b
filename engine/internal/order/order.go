// Package order finds an L-polynomial from the orders L(1) and L(-1) of the
// Jacobian and its twist, as in section 4 of Kedlaya and Sutherland (arXiv:0801.2778).
// It serves the primes from [MinPrime] that package jacobian serves, in a number of additions near
// the square root of the number of candidates.
//
// It starts from every polynomial that the Weil bounds and the known
// coefficients allow, and strikes out those whose order fails to kill an
// element, has the wrong 2-part, or is no multiple of a subgroup that it has
// built. It answers only when one is left.
package order

import (
	"context"
	"math/rand/v2"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/genus2"
	"lseries/engine/internal/jacobian"
	"lseries/engine/internal/lpoly"
)

// MinPrime is the least prime served.
const MinPrime = jacobian.MinPrime

// Known says what a Problem starts from.
type Known int

// What may be known.
const (
	Nothing  Known = iota // in genus 3 this needs p < 2^24, so that an order fits an int64
	A1                    // a1 itself, and Roots
	Residues              // every coefficient mod p
)

// A Problem is a smooth curve y^2 = F(x) over F_P.
type Problem struct {
	P     uint64
	F     fp.Poly
	Known Known
	Roots int                // the number of roots of F in F_P
	A     lpoly.Coefficients // what is known, and then the answer

	// Settled stays false if the two groups fit several polynomials, which
	// needs p < 1600, or if telling those apart would take too long.
	Settled bool
}

// A Solver holds the buffers that searches reuse. The zero value is ready.
type Solver struct {
	scheduler jacobian.Scheduler
	cursors   [2]jacobian.Cursor
	table     table

	// These are for the short cut.
	searcher *genus2.Searcher
	curves   []genus2.Curve
	owners   []*Problem
}

// Solve settles what it can, and gives up when ctx ends. The seed chooses the elements.
func (s *Solver) Solve(ctx context.Context, problems []Problem, seed uint64) {
	s.takeShortCut(problems, seed)
	s.search(ctx, problems, seed)
}

// search is the general way, for the problems that are not settled yet.
func (s *Solver) search(ctx context.Context, problems []Problem, seed uint64) {
	var open []*Problem
	for i := range problems {
		if !problems[i].Settled {
			open = append(open, &problems[i])
		}
	}
	s.scheduler.Each(len(open), func(i int, coroutine *jacobian.Coroutine) {
		problem := open[i]
		t := task{Solver: s, ctx: ctx, coroutine: coroutine, field: fp.New(problem.P), f: problem.F}
		t.weil = newWeil(t.field.P, (t.f.Degree()-1)/2)
		t.random.Seed(seed, problem.P)
		if a, ok := t.solve(problem.Known, problem.A, problem.Roots); ok {
			problem.A, problem.Settled = a, true
		}
	})
}

// A side is the Jacobian or its twist.
type side int

const (
	jacobianSide side = iota
	twistSide
)

// A task is the work on one Problem.
type task struct {
	*Solver
	weil
	ctx       context.Context
	coroutine *jacobian.Coroutine
	field     fp.Field
	f         fp.Poly
	random    rand.PCG

	groups    [2]*jacobian.Group
	subgroups [2]subgroup
	twoRank   int
	factored  bool
}

const (
	// maxElements bounds the random elements drawn. Six generate any of the
	// groups, so the chance of needing more is far below 2^-32.
	maxElements = 120
	// factorFrom is the number of candidates from which factoring f, for the
	// 2-rank and an equation of odd degree, saves more than it costs. BenchmarkSolve renews it.
	factorFrom = 1 << 22
	// fewOrders is how many candidates for L(1) may go on to meet the twist.
	fewOrders = 8
)

func (t *task) solve(known Known, a lpoly.Coefficients, roots int) (answer lpoly.Coefficients, ok bool) {
	var c candidates
	switch {
	case known == Residues:
		c = t.congruentTo(a)
	case t.genus == 1 || t.genus == 2 && known == A1:
		c = t.orders(known, a[0])
		// A long search factors f instead, which also gives it a root to move to infinity.
		if known == A1 && c.count() < factorFrom {
			t.useRoots(&c, roots)
		}
	default:
		// Several coefficients are unknown. Find L(1) first, and then list the polynomials that have it.
		orders := t.orders(known, a[0])
		if !t.narrow(&orders, 1, fewOrders) {
			return answer, false
		}
		c = t.withOrders(&orders, known, a[0])
	}
	if !t.narrow(&c, 2, 1) {
		return answer, false
	}
	return c.lines[0].a, true
}

// narrow strikes out candidates, using the Jacobian alone if sides is 1 and its twist too if it is
// 2. It reports whether the number left is between 1 and enough.
func (t *task) narrow(c *candidates, sides int, enough int64) bool {
	if c.count() >= factorFrom {
		t.useTwoRank(c)
	}
	for round := 0; c.count() > enough; round++ {
		s := side(round % sides)
		if round == maxElements || t.ctx.Err() != nil {
			return false
		}
		if t.isFixed(c, s) {
			continue
		}
		if t.groups[s] == nil {
			t.groups[s] = t.coroutine.NewGroup(t.field, t.f, s == twistSide)
			if t.groups[s] == nil {
				return false
			}
		}
		element := t.groups[s].Random(&t.random)
		if t.subgroups[s].tried && t.grow(c, s, element, enough) {
			if round >= 4*sides && !t.factored {
				t.useTwoRank(c)
			}
			continue
		}
		t.subgroups[s].tried = true
		if !t.keepKilling(c, s, element) {
			return false
		}
	}
	return c.count() > 0
}

// useTwoRank keeps the candidates with the right power of 2. The two orders
// are congruent mod 2, so the first side speaks for both when they are odd.
func (t *task) useTwoRank(c *candidates) {
	if !t.factored {
		degrees, linear := t.field.FactorDegrees(t.f)
		t.twoRank = jacobian.TwoRank(degrees)
		t.factored = true
		if t.f.Degree()%2 == 0 && linear.Degree() > 0 {
			t.f = jacobian.ToInfinity(t.field, t.f, t.field.Root(linear))
		}
	}
	residue, modulus := t.powerOfTwo()
	t.keepCongruent(c, jacobianSide, residue, uint64(modulus))
}

// useRoots is a much faster useTwoRank, for candidates on one line with a step of 1. It does
// nothing unless the number of roots of f decides the degrees of its factors.
func (t *task) useRoots(c *candidates, roots int) {
	degrees := t.field.DegreesFromRoots(t.f, roots)
	if degrees == nil {
		return
	}
	t.twoRank = jacobian.TwoRank(degrees)
	t.factored = true
	residue, modulus := t.powerOfTwo()
	firstOrder := t.value(jacobianSide, 1, c.lines[0].a).Int64()
	c.keep([]subset{{first: (residue - firstOrder) & (modulus - 1), gap: modulus}})
}

// powerOfTwo returns what the 2-rank says of the order.
func (t *task) powerOfTwo() (residue, modulus int64) {
	if t.twoRank == 0 {
		return 1, 2
	}
	return 0, 1 << t.twoRank
}
