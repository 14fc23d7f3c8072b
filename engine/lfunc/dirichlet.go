package lfunc

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"lseries/engine"
)

// MaxTerms is the most coefficients that are computed. Each takes 8 bytes.
const MaxTerms = 100_000_000

// A Series is the start of the Dirichlet series.
type Series struct {
	// C[n] is c_n, from n = 1. It is 0 where c_n is not Known.
	C []int64
	// Two is the status of the factor at 2, and so of c_n for even n.
	Two Status
	// Limit says why Two is Unknown.
	Limit *LimitError
	// Unknown holds the factors at odd primes that are so. It is empty up to genus 3. All others are proved.
	Unknown []Factor
}

// Known reports whether c_n depends on no unknown factor.
func (s *Series) Known(n int) bool {
	for _, factor := range s.Unknown {
		if int64(n)%factor.P.Int64() == 0 {
			return false
		}
	}
	return n%2 == 1 || s.Two != Unknown
}

// Dirichlet returns c_1, ..., c_n. The error is an [*InputError] or one of [engine.LPolys].
func (l *LFunction) Dirichlet(ctx context.Context, n int) (*Series, error) {
	if n < 1 || n > MaxTerms {
		return nil, refuse("terms", "the number of terms must be from 1 to 10^8")
	}
	l.spent = 0
	c, err := l.sieve(ctx, n)
	if err != nil {
		return nil, err
	}
	series := &Series{C: c, Two: Proved, Unknown: l.unknownFactors(n)}
	if two, bad := l.bad[2]; !bad || two.Status == Proved || n == 1 {
		return series, nil
	}
	two, err := l.bestFactor(ctx, 2)
	if err != nil {
		return nil, err
	}
	includeFactor(c, 2, two.Coefficients)
	series.Two, series.Limit = two.Status, two.Limit
	return series, nil
}

// unknownFactors returns those that the sieve has met at the odd primes up to n.
func (l *LFunction) unknownFactors(n int) (factors []Factor) {
	for _, p := range slices.Sorted(maps.Keys(l.bad)) {
		if p != 2 && p <= uint64(n) && l.bad[p].Status == Unknown {
			factors = append(factors, l.bad[p].clone())
		}
	}
	return factors
}

// A table holds a row for each prime up to a bound.
type table[R any] struct {
	to   uint64
	rows []R
}

// A fullRow holds the factor at a prime, or nil if it is not proved.
type fullRow struct {
	p      int
	factor []*big.Int
}

// A traceRow holds c_p, or 0 if it is not proved.
type traceRow struct{ p, trace int32 }

// missingTraces returns the job that would extend the traces. Its range may be empty.
func (l *LFunction) missingTraces(to uint64) engine.Job {
	job := l.job(l.traces.to+1, to)
	job.A1Only = true
	return job
}

// extend adds the rows of a job to a table.
func extend[R any](ctx context.Context, l *LFunction, t *table[R], job engine.Job, rowOf func(engine.Row) R) error {
	if job.From > job.To {
		return nil
	}
	for r, err := range engine.Rows(ctx, job, l.options.Threads) {
		if err == nil && r.Omitted != 0 {
			_, err = l.badFactor(ctx, r.P)
		}
		if err != nil {
			return err
		}
		t.rows = append(t.rows, rowOf(r))
		t.to = r.P
	}
	t.to = job.To
	return nil
}

func (l *LFunction) fullRow(r engine.Row) fullRow {
	if r.Omitted != 0 {
		return fullRow{p: int(r.P), factor: l.bad[r.P].Coefficients}
	}
	return fullRow{p: int(r.P), factor: r.Poly().Coefficients()}
}

func (l *LFunction) traceRow(r engine.Row) traceRow {
	row := traceRow{p: int32(r.P)}
	if r.Omitted == 0 {
		a, _ := r.A.Small()
		row.trace = -int32(a[0])
	} else if factor := l.bad[r.P].Coefficients; len(factor) > 1 {
		row.trace = -int32(factor[1].Int64())
	}
	return row
}

// coefficients is sieve for a caller that needs the factors at all the odd primes. The error may be a *LimitError.
func (l *LFunction) coefficients(ctx context.Context, n int) ([]int64, error) {
	c, err := l.sieve(ctx, n)
	if unknown := l.unknownFactors(n); err == nil && unknown != nil {
		return nil, unknown[0].Limit
	}
	return c, err
}

// sieve finds c_1, ..., c_n from the proved factors: any other counts as 1. A prime with p^2 > n needs only a1.
func (l *LFunction) sieve(ctx context.Context, n int) ([]int64, error) {
	root := int(math.Sqrt(float64(n)))
	if err := extend(ctx, l, &l.full, l.job(l.full.to+1, uint64(root)), l.fullRow); err != nil {
		return nil, err
	}
	if err := extend(ctx, l, &l.traces, l.missingTraces(uint64(n)), l.traceRow); err != nil {
		return nil, err
	}
	c := make([]int64, n+1)
	c[1] = 1
	for _, r := range l.full.rows {
		if r.p <= root {
			includeFactor(c, r.p, r.factor)
		}
	}
	for _, r := range l.traces.rows {
		p := int(r.p)
		if p <= root || p > n {
			continue
		}
		for m, mp := 1, p; mp <= n; m, mp = m+1, mp+p {
			c[mp] = c[m] * int64(r.trace)
		}
	}
	return c, ctx.Err()
}

// includeFactor divides the series by factor(p^-s). The series must not yet have terms at multiples
// of p.
func includeFactor(c []int64, p int, factor []*big.Int) {
	n := len(c) - 1
	powers := []int64{1} // c_(p^k)
	for q := n / p; q > 0; q /= p {
		var next int64
		for i := 1; i < len(factor) && i <= len(powers); i++ {
			next -= factor[i].Int64() * powers[len(powers)-i]
		}
		powers = append(powers, next)
	}
	for m := n / p; m > 0; m-- {
		for k, index := 1, m*p; c[m] != 0 && index <= n; k, index = k+1, index*p {
			c[index] = c[m] * powers[k]
		}
	}
}
