package lfunc

import (
	"context"
	"math"
	"math/big"

	"lseries/engine"
	"lseries/engine/internal/local"
	"lseries/engine/internal/lpoly"
)

// MaxTerms is the most coefficients that are computed. Each takes 8 bytes.
const MaxTerms = 100_000_000

// A Series is the start of the Dirichlet series.
type Series struct {
	// C[n] is c_n, from n = 1. It is 0 where c_n is not Known.
	C []int64
	// Two is the status of the factor at 2, and so of c_n for even n. The others are proved.
	Two Status
	// Limit says why Two is Unknown.
	Limit *LimitError
}

// Known reports whether c_n depends on no unknown factor.
func (s *Series) Known(n int) bool { return n%2 == 1 || s.Two != Unknown }

// Dirichlet returns c_1, ..., c_n. The error is an [*InputError] or one of [engine.LPolys].
func (l *LFunction) Dirichlet(ctx context.Context, n int) (*Series, error) {
	if n < 1 || n > MaxTerms {
		return nil, refuse("terms", "the number of terms must be from 1 to 10^8")
	}
	l.spent = 0
	c, err := l.coefficients(ctx, n)
	if err != nil {
		return nil, err
	}
	if two, bad := l.bad[2]; !bad || two.Status == Proved || n == 1 {
		return &Series{C: c, Two: Proved}, nil
	}
	two, err := l.bestFactor(ctx, 2)
	if err != nil {
		return nil, err
	}
	includeFactor(c, 2, two.Coefficients)
	return &Series{C: c, Two: two.Status, Limit: two.Limit}, nil
}

// A table holds the engine's rows from 2 on.
type table struct {
	a1Only bool
	to     uint64
	rows   []row
}

// A row is an engine.LPoly in less room: p is below 2^27 for a1, and below 2^14 for the rest.
type row struct {
	p   int32
	a   [lpoly.MaxGenus]int32
	bad bool
}

// missing returns the job that would extend the table, and whether it needs extending.
func (l *LFunction) missing(t *table, to uint64) (job engine.Job, needed bool) {
	job = l.job(t.to+1, to)
	job.A1Only = t.a1Only
	return job, to > t.to
}

func (l *LFunction) extend(ctx context.Context, t *table, to uint64) error {
	job, needed := l.missing(t, to)
	if !needed {
		return nil
	}
	for r, err := range engine.LPolys(ctx, job, l.options.Threads) {
		if err == nil && r.Bad {
			_, err = l.badFactor(ctx, r.P)
		}
		if err != nil {
			return err
		}
		packed := row{p: int32(r.P), bad: r.Bad}
		for i, a := range r.A {
			packed.a[i] = int32(a)
		}
		t.rows = append(t.rows, packed)
		t.to = r.P
	}
	t.to = to
	return nil
}

// coefficients sieves c_1, ..., c_n from the proved factors: an unproved one at 2 counts as 1.
// A prime with p^2 > n needs only a1.
func (l *LFunction) coefficients(ctx context.Context, n int) ([]int64, error) {
	root := int(math.Sqrt(float64(n)))
	if err := l.extend(ctx, &l.full, uint64(root)); err != nil {
		return nil, err
	}
	if err := l.extend(ctx, &l.traces, uint64(n)); err != nil {
		return nil, err
	}
	c := make([]int64, n+1)
	c[1] = 1
	for _, r := range l.full.rows {
		if int(r.p) <= root {
			includeFactor(c, int(r.p), l.polynomial(r))
		}
	}
	for _, r := range l.traces.rows {
		p := int(r.p)
		cp := -int64(r.a[0])
		if p <= root || p > n {
			continue
		}
		if r.bad {
			if factor := l.polynomial(r); len(factor) > 1 {
				cp = -factor[1].Int64()
			}
		}
		for m, mp := 1, p; mp <= n; m, mp = m+1, mp+p {
			c[mp] = c[m] * cp
		}
	}
	return c, ctx.Err()
}

func (l *LFunction) polynomial(r row) []*big.Int {
	if r.bad {
		return l.bad[uint64(r.p)].Coefficients
	}
	var a lpoly.Coefficients
	for i, c := range r.a {
		a[i] = int64(c)
	}
	return local.LPoly(big.NewInt(int64(r.p)), a[:l.model.Genus])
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
