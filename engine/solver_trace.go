package engine

// Past genus 3 a row has more coefficients than an LPoly holds, and they may pass 64 bits. The solver still keeps an
// LPoly for each prime, and keeps the coefficients of such a row beside it.

import (
	"context"
	"math/big"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/trace"
)

// isLong reports whether the job's rows do not fit an LPoly.
func (c costs) isLong() bool { return c.extensionDegree() > lpoly.MaxGenus }

// setCoefficients fills in a row. Nil leaves it unsettled.
func (s *solver) setCoefficients(row *LPoly, a []*big.Int) {
	switch {
	case a == nil:
		s.unsettled = append(s.unsettled, row)
	case s.planner.isLong():
		if s.long == nil {
			s.long = map[*LPoly][]*big.Int{}
		}
		s.long[row] = a
		row.A[0] = a[0].Int64()
	default:
		for i, n := range a {
			row.A[i] = n.Int64()
		}
	}
}

// coefficientsOf returns those that the job wants, of a row that is settled.
func (s *solver) coefficientsOf(row *LPoly) Integers {
	if s.planner.isLong() {
		return bigIntegers(s.long[row])
	}
	return smallIntegers(row.A[:s.planner.extensionDegree()]...)
}

// finishTraces applies the trace formula to the primes in its queue.
func (s *solver) finishTraces(ctx context.Context) {
	defer s.traces.clear()
	for i, row := range s.traces.rows {
		if ctx.Err() == nil {
			a := lazily(&s.tracer).Coefficients(ctx, fp.New(row.P), s.traces.work[i], s.planner.extensionDegree())
			s.setCoefficients(row, a)
		}
	}
}

// countAtTwo fills in the row of the smooth curve y^2 + h(x) y = f(x) over F_2.
func (s *solver) countAtTwo(row *LPoly, f, h *fp.Poly) {
	var excesses []*big.Int
	for degree := 1; degree <= s.planner.extensionDegree(); degree++ {
		excesses = append(excesses, big.NewInt(count.ExcessAtTwo(f, h, s.planner.genus, degree)))
	}
	s.setCoefficients(row, trace.FromExcesses(excesses))
}

// widenLongRows moves the rows of a task over Q to those that are wide enough for them.
func (s *solver) widenLongRows(out *outcome) {
	for i := range out.rows {
		row := Row{Prime: Prime{P: out.rows[i].P, Degree: 1}, Omitted: BadReduction}
		if !out.rows[i].Bad {
			row.Omitted = 0
			row.A = s.coefficientsOf(&out.rows[i])
		}
		out.wide = append(out.wide, row)
	}
	out.rows = out.rows[:0]
}
