package resultfile

import (
	"context"
	"errors"
	"io"
	"iter"
	"math/big"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// limits is the largest prime in each genus up to 3, as in the engine, for a file that names no curve.
var limits = [...]uint64{1: 1 << 45, 2: 1 << 32, 3: 1 << 30}

// largestPrime returns the limit for the file's rows. Past genus 3 it is lower, and depends on the columns.
func (s *scan) largestPrime() uint64 {
	limit := limits[min(s.Genus, results.MaxWords)]
	for s.Genus > results.MaxWords && s.Curve != nil && limit > 1 && engine.Check(s.job(0, limit)) != nil {
		limit /= 2
	}
	return limit
}

// longestGap is the most primes in a row that are taken as bad where there is no curve to ask.
const longestGap = 16

// Rows yields a result for every prime of the file's range, bad ones too, once. An error ends the
// sequence: it is an *Error, or the context's.
//
// It checks the syntax, that the primes ascend and that none is missing, the Weil bounds, and that
// the file ends as it should. A table has no mark at its end, so one that has lost whole lines
// there is noticed only if it is Ranged. Without a curve, a few missing primes pass as bad ones.
func (r *Reader) Rows(ctx context.Context) iter.Seq2[results.Row, error] {
	return func(yield func(results.Row, error) bool) {
		s := &scan{Reader: r, ctx: ctx, yield: yield}
		s.limit = s.largestPrime()
		defer s.audit.stop()
		if err := s.all(); err != nil && !errors.Is(err, errStopped) {
			yield(results.Row{}, err)
		}
	}
}

var errStopped = errors.New("the caller wants no more rows")

// A scan is one pass over the rows.
type scan struct {
	*Reader
	ctx      context.Context
	yield    func(results.Row, error) bool
	sieve    sieve
	audit    audit
	singular singularPrimes

	limit  uint64 // the largest prime
	doubts int    // rows that looked rounded
	rows   int
	last   results.Row // the last row, as the file has it
	bad    []uint64
}

func (s *scan) all() error {
	if s.field != results.Rationals {
		return s.allOverField()
	}
	for {
		rec, err := s.source.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = s.take(rec)
		}
		if err != nil {
			return err
		}
	}
	if s.expectedTo != nil && *s.expectedTo != s.To {
		return s.otherRange()
	}
	if s.Ranged {
		complaint := "the rows end too soon"
		if s.Format == format.CSV || s.Format == format.LPData {
			complaint = cutShort
		}
		if err := s.skipTo(s.To+1, complaint); err != nil {
			return err
		}
	}
	return s.source.finish(s.bad)
}

// nextPrime returns the first prime that is yet to be yielded.
func (s *scan) nextPrime() uint64 { return s.sieve.from(max(s.From, s.last.P+1)) }

// take checks a row and yields it, after any primes before it that have none.
func (s *scan) take(rec record) error {
	row := rec.Row
	if s.rows%4096 == 0 && s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	switch {
	case row.P > s.limit:
		return s.fault("%d is past the largest prime in genus %d", row.P, s.Genus)
	case s.Ranged && (row.P < s.From || row.P > s.To):
		return s.fault("%d is outside the range, which is from %d to %d", row.P, s.From, s.To)
	case s.rows > 0 && row == s.last && s.Format == format.LPData:
		return nil // ranges share their ends, and the jobs of a split run repeat rows
	case s.rows > 0 && row.P == s.last.P && row != s.last:
		return s.fault("the prime %d has two rows, which differ", row.P)
	case s.rows > 0 && row.P <= s.last.P:
		return s.fault("the primes do not ascend: %d follows %d", row.P, s.last.P)
	case s.rows == 0 && !s.Ranged:
		s.From = row.P
	}
	if s.nextPrime() != row.P {
		// The test is exact below 2^64.
		if !new(big.Int).SetUint64(row.P).ProbablyPrime(0) {
			return s.fault("%d is not prime", row.P)
		}
		if err := s.skipTo(row.P, "rows are missing before this line, or the file is of another curve"); err != nil {
			return err
		}
	}
	s.rows++
	s.last = row
	if !s.Ranged {
		s.To = row.P
	}
	if !row.Bad && !isAdmissible(s.Genus, row) {
		return s.outsideWeil(row)
	}
	row, err := s.check(rec)
	if err != nil {
		return err
	}
	return s.emit(row)
}

func (s *scan) outsideWeil(row results.Row) error {
	if s.Curve == nil && s.Columns == 1 {
		return s.fault("a1 = %d is outside the Weil bound of genus 1 at p = %d; "+
			"if the file has a1 alone of a higher genus, give its curve", row.A(1), row.P)
	}
	return s.fault("the row of p = %d is outside the Weil bounds, so it is damaged or of another curve", row.P)
}

func (s *scan) emit(row results.Row) error {
	if row.Bad {
		s.bad = append(s.bad, row.P)
	}
	if !s.yield(row, nil) {
		return errStopped
	}
	return nil
}

// skipTo passes the primes below end, which have no rows.
func (s *scan) skipTo(end uint64, complaint string) error {
	first := s.nextPrime()
	skipped := 0
	for p := first; p < end; p = s.sieve.from(p + 1) {
		skipped++
		id, isMissing := s.jobs.missing(p)
		if isMissing && s.AllowMissingJobs {
			s.note("The file has only some of the %d jobs of a split run. The primes of the others were passed over.",
				s.jobs.count)
			continue
		}
		if isMissing {
			return s.fault("job %d of the %d of this split run is missing; "+
				"give the files of all of them to lseries merge", id, s.jobs.count)
		}
		if s.Curve == nil && skipped > longestGap {
			return s.fault("%s: there is none from p = %d to %d", complaint, first, end-1)
		}
		row, err := s.withoutRow(p, complaint)
		if err == nil {
			err = s.emit(row)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// withoutRow returns the result at a prime that has no row, and so should be bad.
func (s *scan) withoutRow(p uint64, complaint string) (results.Row, error) {
	if s.Curve == nil {
		return results.Row{P: p, Bad: true}, nil
	}
	row, err := s.computeOne(p)
	if err != nil || row.Bad {
		return row, err
	}
	if !s.smalljacPassesOver(p) {
		return row, s.fault("%s: the good prime %d has no row", complaint, p)
	}
	s.noteComputed(p)
	return row, nil
}
