package resultfile

import (
	"iter"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// An audit compares rows with the engine's: all of them up to a prime, and then a sample.
type audit struct {
	pull   func() (results.Row, error, bool) // gives the engine's rows up to until; nil before the first
	cancel func()
	until  uint64
	due    int     // the number of the next row of the sample
	budget float64 // seconds left for the sample
}

func (a *audit) stop() {
	if a.cancel != nil {
		a.cancel()
	}
}

func (s *scan) job(from, to uint64) engine.Job {
	return engine.Job{Curve: s.Curve, From: from, To: to, A1Only: s.Columns == 1}
}

func (s *scan) computeOne(p uint64) (results.Row, error) { return compute.At(s.ctx, s.job(p, p), p) }

// startAudit spends half of the time on the longest range that it will pay for, and keeps half for the sample.
func (s *scan) startAudit(from uint64) {
	end := s.limit
	if s.Ranged {
		end = s.To
	}
	length := uint64(0)
	for from+length < end && engine.Estimate(s.job(from, min(from+2*length+1, end))) < s.Recompute/2 {
		length = 2*length + 1
	}
	s.audit = audit{until: min(from+length, end), budget: s.Recompute / 2}
	s.audit.pull, s.audit.cancel = iter.Pull2(compute.Rows(s.ctx, s.job(from, s.audit.until), 1))
}

// check compares a row with the engine's, if it is in doubt or the audit takes it.
// It returns the row, or the engine's where smalljac's is not that of the curve.
func (s *scan) check(rec record) (results.Row, error) {
	row := rec.Row
	mayBeRounded := s.doubts < maxDoubts && looksRounded(row)
	if mayBeRounded {
		s.doubts++
	}
	if s.Curve == nil {
		if s.doubts == maxDoubts {
			s.note("Some long numbers may have been rounded by another program. Give the curve to have that checked.")
		}
		if rec.unfinished {
			s.note("Line %d has no line ending, so its last number may be cut short. "+
				"Give the curve to have that checked.", s.Line())
		}
		return row, nil
	}
	// Only in genus 1 does smalljac write rows at bad primes.
	findBad := s.CheckBadPrimes || s.Format == format.LPData && s.Genus == 1
	if row.Bad || rec.unfinished || mayBeRounded || findBad && s.singular.has(s.Curve, row.P) {
		want, err := s.computeOne(row.P)
		if err != nil || s.smalljacWrites(row, want) {
			return want, err
		}
		return row, s.compare(rec, want)
	}
	want, isAudited, err := s.audited(row.P)
	if err == nil && isAudited {
		err = s.compare(rec, want)
	}
	return row, err
}

// audited returns the engine's row at p, if the audit takes that prime.
func (s *scan) audited(p uint64) (want results.Row, isAudited bool, err error) {
	if s.Recompute == 0 {
		return want, false, nil
	}
	if s.audit.pull == nil {
		s.startAudit(p)
	}
	switch a := &s.audit; {
	case p <= a.until:
		for more := true; more && err == nil && want.P < p; {
			want, err, more = a.pull()
		}
		return want, true, err
	case s.rows >= a.due && a.budget > 0:
		// The gaps grow, so that the sample reaches the end of a file of any length.
		a.due = s.rows + s.rows/8
		a.budget -= engine.Estimate(s.job(p, p+32))
		want, err = s.computeOne(p)
		return want, true, err
	}
	return want, false, nil
}

func (s *scan) compare(rec record, want results.Row) error {
	text := results.Row.Values
	cause := "damaged or of another curve"
	if rec.unfinished {
		cause = "cut short in this line, " + cause
	}
	if looksRounded(rec.Row) {
		cause = "rounded by a program that keeps only some 16 digits, " + cause
	}
	switch row := rec.Row; {
	case row == want:
		return nil
	case row.Bad:
		return s.fault("%d is marked as bad, and is a good prime", row.P)
	case want.Bad && s.Format == format.LPData:
		return s.fault("%d is a bad prime of the curve, and smalljac would not write %s there, so the file is %s",
			row.P, text(row), cause)
	case want.Bad:
		return s.fault("%d is a bad prime of the curve but has a row, so the file is of another curve", row.P)
	default:
		return s.fault("at p = %d the file has %s and the curve has %s, so the file is %s",
			row.P, text(row), text(want), cause)
	}
}
