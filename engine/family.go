package engine

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"
	"sync"

	"lseries/engine/curve"
	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/model"
	"lseries/engine/internal/parallel"
	"lseries/engine/internal/primes"
)

const (
	maxShifts = 1 << 16
	// maxFamilyBound keeps the table of squares, a byte for each residue, to 256 MB on each thread.
	maxFamilyBound = 1 << 28
)

// Family yields, for each prime of the job in ascending order, a1 of the curves
//
//	y^2 + h(x) y = f(x) + k g(x),   k = 0, ..., shifts - 1,
//
// where k = 0 is the job's curve. The slice is indexed by k, and lasts until the
// next. A member that is singular or of another genus is Bad at every prime.
// The coefficients of g ascend, and nil stands for g = 1.
//
// It counts points, 32 curves at a time, whatever the job's method. It takes up
// to 2^16 shifts and primes to 2^28. Threads and errors are as for [LPolys].
func Family(ctx context.Context, job Job, g []*big.Rat, shifts, threads int) iter.Seq2[[]LPoly, error] {
	return func(yield func([]LPoly, error) bool) {
		f, err := newFamily(ctx, job, g, shifts)
		if err != nil {
			yield(nil, err)
			return
		}
		for rows := range parallel.InOrder(ctx, threadCount(threads), f.tasks, f.newWorker) {
			for row := range slices.Chunk(*rows, shifts) {
				if !yield(row, nil) {
					return
				}
			}
		}
		if err := ctx.Err(); err != nil {
			yield(nil, err)
		}
	}
}

// A family is y^2 = f + k g over Z, with the square completed.
type family struct {
	job         Job
	sieve       *primes.Sieve
	f, g        []fp.Integer
	denominator fp.Integer // the common denominator that was cleared
	members     []*member  // by k; nil where the equation is singular or of another genus
}

type member struct {
	discriminant fp.Integer
	model        func() *model.Model // made only if a prime divides the discriminant or the denominator
}

func newFamily(ctx context.Context, job Job, g []*big.Rat, shifts int) (*family, error) {
	if err := checkOverQ(job); err != nil {
		return nil, err
	}
	if g == nil {
		g = []*big.Rat{big.NewRat(1, 1)}
	}
	for len(g) > 0 && (g[len(g)-1] == nil || g[len(g)-1].Sign() == 0) {
		g = g[:len(g)-1]
	}
	degree := 2*job.Curve.Genus() + 2
	switch {
	case shifts < 1 || shifts > maxShifts:
		return nil, refuse("shifts", "a family has from 1 to %d members, not %d", maxShifts, shifts)
	case len(g) == 0:
		return nil, refuse("step", "the step is 0, so all members would be one curve")
	case len(g) > degree+1:
		return nil, refuse("step", "the step has degree %d, which would change the genus; the limit is %d",
			len(g)-1, degree)
	case job.To > maxFamilyBound:
		return nil, refuse("to", "the range is too large: %d is past the limit for a family, which is 2^28", job.To)
	}
	fam := &family{job: job, sieve: primes.NewSieve(job.To), members: make([]*member, shifts)}
	f, h := job.Curve.Coefficients()
	f, g = padded(f, degree+1), padded(g, degree+1)
	fam.clearDenominators(f, h, g)
	for k := range fam.members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if c, err := curve.New(f, h); err == nil && c.Genus() == job.Curve.Genus() {
			fam.members[k] = &member{
				discriminant: fp.NewInteger(c.Discriminant().Num()),
				model:        sync.OnceValue(func() *model.Model { return model.New(c) }),
			}
		} else if fault, ok := errors.AsType[*curve.Error](err); ok && fault.Cause == curve.TooLarge {
			return nil, refuse("step", "at shift %d, %s", k, fault.Message)
		}
		for i := range f {
			f[i] = new(big.Rat).Add(f[i], g[i])
		}
	}
	return fam, nil
}

// padded returns a copy with n coefficients, none of them nil.
func padded(c []*big.Rat, n int) []*big.Rat {
	z := make([]*big.Rat, n)
	for i := range z {
		z[i] = new(big.Rat)
		if i < len(c) && c[i] != nil {
			z[i].Set(c[i])
		}
	}
	return z
}

// clearDenominators sets the family's f to h^2 + 4f and its g to 4g, both times a square that makes them integral.
func (fam *family) clearDenominators(f, h, g []*big.Rat) {
	common := integer.CommonDenominator(slices.Concat(f, h, g))
	fam.denominator = fp.NewInteger(common)
	for _, a := range integer.Scaled(fam.job.Curve.CompletedSquare(), integer.Term(1, common, common), len(f)) {
		fam.f = append(fam.f, fp.NewInteger(a))
	}
	for _, a := range integer.Scaled(g, integer.Term(4, common, common), len(f)) {
		fam.g = append(fam.g, fp.NewInteger(a))
	}
}

// tasks yields ranges that bound both the time and the number of rows.
func (fam *family) tasks(context.Context) iter.Seq[Stage] {
	return func(yield func(Stage) bool) {
		shifts := float64(len(fam.members))
		for chunk := (Stage{From: fam.job.From}); chunk.From <= fam.job.To; chunk.From = chunk.To + 1 {
			p := float64(chunk.From)
			perPrime := (p + familySetUpPoints) * (shifts + familySetUpMembers) * familyPerPoint
			primes := min(chunkSeconds/perPrime, chunkPrimes/shifts)
			chunk.To = min(chunk.From+min(uint64(primes*primeGap(p)), chunk.From+256), fam.job.To)
			if !yield(chunk) {
				return
			}
		}
	}
}

func (fam *family) newWorker() func(context.Context, Stage, *[]LPoly) {
	counter := new(count.Family)
	sums := make([]int64, len(fam.members))
	var single count.Counter
	return func(ctx context.Context, chunk Stage, rows *[]LPoly) {
		counter.Cancelled = func() bool { return ctx.Err() != nil }
		*rows = (*rows)[:0]
		for _, p := range fam.sieve.Append(nil, chunk.From, chunk.To) {
			field := fp.New(p)
			together := p > 2 && field.Reduce(fam.denominator) != 0
			if together {
				counter.Sums(sums, field, field.ReduceAll(fam.f), field.ReduceAll(fam.g), len(fam.f)-1)
			}
			if ctx.Err() != nil {
				return
			}
			for k, m := range fam.members {
				row := LPoly{P: p, Bad: m == nil}
				if !row.Bad && together && field.Reduce(m.discriminant) != 0 {
					row.A[0] = sums[k]
				} else if !row.Bad {
					row = countOne(&single, m.model(), p)
				}
				*rows = append(*rows, row)
			}
		}
	}
}

// countOne returns the row of one curve, with only a1.
func countOne(counter *count.Counter, m *model.Model, p uint64) LPoly {
	row := LPoly{P: p}
	if p == 2 {
		f, h, good := m.ReduceAtTwo()
		row.Bad = !good
		if good {
			row.A = count.AtTwo(&f, &h, m.Genus, 1)
		}
		return row
	}
	f, good := m.Reduce(fp.New(p))
	row.Bad = !good
	if good {
		row.A = counter.Coefficients(fp.New(p), &f, 1)
	}
	return row
}
