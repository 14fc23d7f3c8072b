// Package survey looks for exceptional curves in a family: those whose Sato-Tate group is not USp(2g).
//
// It follows Kedlaya and Sutherland, "Computing L-series of hyperelliptic curves", in going by a1 alone,
// which is quick to count for many curves at once. What it finds is statistical evidence, not a proof.
package survey

import (
	"context"
	"math"
	"math/big"

	"lseries/engine"
	"lseries/engine/curve"
)

// A Member describes one curve of a family by the values of a1/sqrt(p) at its good primes.
type Member struct {
	Primes           int     // 0 if the member is singular or of another genus
	Moment2, Moment4 float64 // the means of the squares and of the fourth powers
	ZeroShare        float64 // the share of primes with a1 = 0

	// Exceptional is the member's equation if its group is plainly not USp(2g), and otherwise nil.
	Exceptional *curve.Curve
}

// Family surveys the curves y^2 + h(x) y = f(x) + k g(x) at the primes of the job. The result is indexed by k.
// The arguments and errors are those of [engine.Family].
func Family(ctx context.Context, job engine.Job, g []*big.Rat, shifts, threads int) ([]Member, error) {
	var totals []sums
	for rows, err := range engine.Family(ctx, job, g, shifts, threads) {
		if err != nil {
			return nil, err
		}
		if totals == nil {
			totals = make([]sums, shifts)
		}
		for k, row := range rows {
			totals[k].add(row)
		}
	}
	members := make([]Member, shifts)
	for k, total := range totals {
		members[k] = total.means()
		if !members[k].isExceptional() {
			continue
		}
		var err error
		if members[k].Exceptional, err = shifted(job.Curve, g, k); err != nil {
			return nil, err
		}
	}
	return members, nil
}

type sums struct {
	primes, zeros    int
	squares, fourths float64
}

func (s *sums) add(row engine.LPoly) {
	if row.Bad {
		return
	}
	a1 := row.A[0]
	square := float64(a1*a1) / float64(row.P)
	s.primes++
	s.squares += square
	s.fourths += square * square
	if a1 == 0 {
		s.zeros++
	}
}

func (s sums) means() Member {
	n := float64(max(s.primes, 1))
	return Member{Primes: s.primes, Moment2: s.squares / n, Moment4: s.fourths / n, ZeroShare: float64(s.zeros) / n}
}

// USp(2g) has a second moment of 1, and a1 = 0 on a set of measure 0. Every other group has a second moment of at
// least 2, or else a1 = 0 on at least 1/3 of its components. These thresholds lie between.
const (
	momentThreshold = 1.3
	zeroThreshold   = 0.15
)

// isExceptional raises the thresholds by a margin that grows as the primes get fewer.
func (m Member) isExceptional() bool {
	margin := 4 / math.Sqrt(float64(m.Primes))
	return m.Primes > 0 && (m.Moment2 > momentThreshold+2*margin || m.ZeroShare > zeroThreshold+margin)
}

// shifted returns the member k of the family.
func shifted(c *curve.Curve, g []*big.Rat, k int) (*curve.Curve, error) {
	if g == nil {
		g = []*big.Rat{big.NewRat(1, 1)}
	}
	f, h := c.Coefficients()
	for i, coefficient := range g {
		if i == len(f) {
			f = append(f, new(big.Rat))
		}
		if coefficient != nil {
			f[i].Add(f[i], new(big.Rat).Mul(coefficient, big.NewRat(int64(k), 1)))
		}
	}
	return curve.New(f, h)
}
