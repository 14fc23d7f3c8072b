package resultfile

// Over another field than Q, the rows are compared with the engine's list of primes, in place of the sieve.

import (
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"

	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/weil"
)

func (r *Reader) shape() results.Shape { return results.Shape{Field: r.field, Coefficients: r.Columns} }

// parseRow reads a row as lseries writes it, with commas between its cells.
func (r *Reader) parseRow(text []byte) (results.Row, bool) {
	if r.shape().IsPlain() {
		return parsePlain(text, r.Columns)
	}
	if r.field == results.Rationals {
		return r.shape().Parse(strings.Split(string(text), ","))
	}
	return r.parseCells(strings.Split(string(text), ","))
}

func (r *Reader) parseCells(cells []string) (results.Row, bool) {
	for i, cell := range cells {
		cells[i] = textfile.Unquote(strings.TrimSpace(cell))
		// Another program may have rewritten the number, as 3.0 or 3E+00.
		if n, err := textfile.ParseInteger(cell); err == nil {
			cells[i] = strconv.FormatInt(n, 10)
		}
	}
	shape := r.shape()
	if r.Format == format.LPData && r.field == results.NumberField {
		shape.Field = results.Rationals // it has no column for the ideal
	}
	row, ok := shape.Parse(cells)
	if r.field == results.FiniteField && r.Curve != nil {
		row.P = r.Curve.Field().Characteristic
	}
	return row, ok
}

// checkField makes sure that the columns of the file suit its curve.
func (r *Reader) checkField() error {
	switch {
	case r.Curve == nil && r.field != results.Rationals:
		return r.fault("the rows are of a curve over %v, which the file does not name; give the curve too", r.field)
	case r.Curve != nil && compute.FieldOf(r.Curve) != r.field:
		return r.fault("the columns are those of a curve over %v, so the file is of another curve", r.field)
	}
	return nil
}

// A fieldScan is the part of a scan over another field than Q.
type fieldScan struct {
	*scan
	next       func() (results.Row, error, bool) // yields the primes
	higherSeen bool                              // a row has been at a prime of degree above 1
	seconds    float64                           // left for comparing rows with the engine's
	due        int                               // the next row to compare
}

func (s *scan) allOverField() error {
	f := &fieldScan{scan: s, seconds: s.Recompute}
	rec, err := s.source.next()
	if !s.Ranged {
		s.From, s.To = rec.P, rec.P
	}
	job := engine.Job{Curve: s.Curve, From: s.From, To: s.To}
	if !s.Ranged && s.field == results.NumberField {
		job.To = s.limit
	}
	primes, stop := iter.Pull2(f.primes(job))
	defer stop()
	f.next = primes
	for ; err == nil; rec, err = s.source.next() {
		if err := f.take(rec); err != nil {
			return err
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	if s.expectedTo != nil && *s.expectedTo != s.To {
		return s.otherRange()
	}
	if _, err := f.passTo(&record{Row: results.Row{P: s.To + 1}}, "the rows end too soon"); err != nil {
		return err
	}
	return s.source.finish(s.bad)
}

// primes lists those of a job. Past the engine's limit for the others, it lists only those of degree 1.
func (s *fieldScan) primes(job engine.Job) iter.Seq2[results.Row, error] {
	return func(yield func(results.Row, error) bool) {
		all, rest := job, job
		all.DegreeOne, rest.DegreeOne = s.DegreeOne, true
		for all.To = s.limit; engine.Check(engine.Job{Curve: job.Curve, To: all.To}) != nil && all.To > 1; {
			all.To /= 2
		}
		all.To, rest.From = min(all.To, job.To), max(all.To+1, job.From)
		for _, part := range []engine.Job{all, rest} {
			if part.From > part.To {
				continue
			}
			for row, err := range compute.Primes(s.ctx, part) {
				if !yield(row, err) {
					return
				}
			}
		}
	}
}

// passTo yields the primes before that of a record, which must have no rows. It returns the record's prime.
func (s *fieldScan) passTo(rec *record, complaint string) (results.Row, error) {
	for {
		prime, err, more := s.next()
		degree, _ := prime.Ideal()
		switch {
		case err != nil:
			return prime, err
		case !more || prime.P > min(rec.P, s.To):
			return results.Row{}, nil
		case prime.P == rec.P && (prime.SamePrime(&rec.Row) || s.Format == format.LPData && prime.Bad == rec.Bad):
			return prime, nil
		case degree > 1 && s.DegreeOne:
		case prime.Bad:
			if err := s.emit(prime); err != nil {
				return prime, err
			}
		case degree > 1 && !s.higherSeen && !s.degreeKnown:
			s.DegreeOne = true
			s.note("The file has no row of norm %d, so it is taken to have only the primes of degree 1.", prime.P)
		default:
			return prime, s.fault("%s: the good prime %s has no row", complaint, prime.Name())
		}
	}
}

func (s *fieldScan) take(rec record) error {
	if !s.Ranged && rec.P <= s.limit {
		s.To = max(s.To, rec.P)
	}
	if rec.P < s.From || rec.P > s.To {
		return s.fault("%d is outside the range, which is from %d to %d", rec.P, s.From, s.To)
	}
	prime, err := s.passTo(&rec, "rows are missing before this line, or the file is of another curve")
	if err != nil {
		return err
	}
	degree, factor := prime.Ideal()
	switch {
	case prime.P == 0 || degree > 1 && s.DegreeOne:
		return s.fault("%s is not the next prime of the curve's field", rec.Name())
	case prime.Bad != rec.Bad:
		return s.fault("%s has a row but is left out, so the file is of another curve", prime.Name())
	case prime.Bad:
		return s.emit(prime)
	case !rec.Wide() && !weil.Admissible(s.Genus, rec.P, rec.Coefficients()...):
		return s.outsideWeil(rec.Row)
	}
	rec.SetIdeal(degree, factor)
	s.higherSeen = s.higherSeen || degree > 1
	// The gaps between the rows that are compared grow, so that they reach the end of a file of any length.
	if rec.unfinished || rec.Wide() || s.rows >= s.due && s.seconds > 0 {
		s.due = s.rows + s.rows/8
		job := s.job(rec.P, rec.P)
		job.DegreeOne = degree == 1
		s.seconds -= engine.Estimate(job)
		want, err := compute.Again(s.ctx, job, rec.Row)
		if err != nil {
			return err
		}
		if err := s.compare(rec, want); err != nil {
			return err
		}
	}
	s.rows++
	return s.emit(rec.Row)
}
