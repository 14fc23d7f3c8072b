package resultfile

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"math"
	"math/big"
	"slices"

	"lseries/app/internal/format"
	"lseries/engine"
)

// limits is the largest prime in each genus, as in the engine, for a file that names no curve.
var limits = [...]uint64{1: 1 << 45, 2: 1 << 32, 3: 1 << 30}

// longestGap is the most primes in a row that are taken as bad where there is no curve to ask.
const longestGap = 16

// Rows yields a result for every prime of the file's range, bad ones too, once. An error ends the
// sequence: it is an *Error, or the context's.
//
// It checks the syntax, that the primes ascend and that none is missing, the Weil bounds, and that
// the file ends as it should. A CSV file has no mark at its end, so one that has lost whole lines
// there is noticed only if it is Ranged. Without a curve, a few missing primes pass as bad ones.
func (r *Reader) Rows(ctx context.Context) iter.Seq2[engine.LPoly, error] {
	return func(yield func(engine.LPoly, error) bool) {
		s := &scan{Reader: r, ctx: ctx, yield: yield, next: r.From}
		defer s.audit.stop()
		if err := s.all(); err != nil && !errors.Is(err, errStopped) {
			yield(engine.LPoly{}, err)
		}
	}
}

var errStopped = errors.New("the caller wants no more rows")

type scan struct {
	*Reader
	ctx   context.Context
	yield func(engine.LPoly, error) bool
	sieve sieve
	audit audit
	next  uint64 // all primes below it are done
	rows  int
	// singular is a multiple of each bad prime, where those have ordinary rows.
	singular *big.Int
}

func (s *scan) all() error {
	if s.Format == format.LPData && s.Genus == 1 {
		d := s.Curve.Discriminant()
		s.singular = new(big.Int).Mul(d.Num(), d.Denom())
	}
	for {
		line, err := s.Reader.next()
		switch {
		case errors.Is(err, io.EOF) && s.syntax.last != "":
			return s.fault("the file is cut short after this line")
		case errors.Is(err, io.EOF):
			return s.finish("the file is cut short after this line")
		case err != nil:
			return err
		}
		row, ok := s.parseRow(line)
		switch {
		case ok:
			err = s.take(row)
		case len(line) == 0:
		case s.syntax.last != "" && (line[0] == ']' || bytes.HasPrefix(line, []byte(s.syntax.last))):
			return s.tail(line)
		case s.Format == format.LPData && lpdataHead().Match(line):
			err = s.fault("a second file starts here; give one curve and one range")
		default:
			err = s.fault("the line is damaged: a row is a prime and %d integer(s), but this is %s", s.Columns, excerpt(line))
		}
		if err != nil {
			return err
		}
	}
}

// tail reads what follows the rows of JSON or a script.
func (s *scan) tail(line []byte) (err error) {
	if err = s.finish("the rows end too soon"); err == nil && line[0] == ']' {
		line, err = s.more()
	}
	if err == nil && !bytes.HasPrefix(line, []byte(s.syntax.last)) {
		return s.fault("the line is damaged: the bad primes should follow the rows, but this is %s", excerpt(line))
	}
	for err == nil {
		if line, err = s.Reader.next(); err == nil && len(line) > 0 {
			return s.fault("the file goes on after its end: %s", excerpt(line))
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (s *scan) finish(complaint string) error {
	if !s.Ranged {
		return nil
	}
	return s.skipTo(s.To+1, complaint)
}

func (s *scan) take(row engine.LPoly) (err error) {
	if s.rows++; s.rows%4096 == 0 && s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	switch {
	case row.P > limits[s.Genus]:
		return s.fault("%d is past the largest prime in genus %d", row.P, s.Genus)
	case s.Ranged && (row.P < s.From || row.P > s.To):
		return s.fault("%d is outside the range, which is from %d to %d", row.P, s.From, s.To)
	case s.rows > 1 && row.P < s.next:
		return s.fault("the primes do not ascend: %d follows %d", row.P, s.next-1)
	case s.rows == 1 && !s.Ranged:
		s.From, s.next = row.P, row.P
	}
	if s.sieve.from(s.next) != row.P {
		// The test is exact below 2^64.
		if !new(big.Int).SetUint64(row.P).ProbablyPrime(0) {
			return s.fault("%d is not prime", row.P)
		}
		if err := s.skipTo(row.P, "rows are missing before this line, or the file is of another curve"); err != nil {
			return err
		}
	}
	if s.next = row.P + 1; !s.Ranged {
		s.To = row.P
	}
	if !row.Bad && !withinWeil(s.Genus, s.Columns, row) {
		if s.Curve == nil && s.Columns == 1 {
			return s.fault("a1 = %d is outside the Weil bound of genus 1 at p = %d; if the file has a1 alone of a higher genus, give its curve", row.A[0], row.P)
		}
		return s.fault("the row of p = %d is outside the Weil bounds, so it is damaged or of another curve", row.P)
	}
	if row, err = s.compare(row); err != nil {
		return err
	}
	return s.emit(row)
}

func (s *scan) emit(row engine.LPoly) error {
	if !s.yield(row, nil) {
		return errStopped
	}
	return nil
}

// skipTo passes the primes below end, which have no rows and so must be bad.
func (s *scan) skipTo(end uint64, complaint string) error {
	first := s.sieve.from(s.next)
	for n, p := 1, first; p < end; n, p = n+1, s.sieve.from(p+1) {
		if s.Curve == nil && n > longestGap {
			return s.fault("%s: there is none from p = %d to %d", complaint, first, end-1)
		} else if s.Curve != nil {
			if row, err := s.computeOne(p); err != nil {
				return err
			} else if !row.Bad {
				return s.fault("%s: the good prime %d has no row", complaint, p)
			}
		}
		if err := s.emit(engine.LPoly{P: p, Bad: true}); err != nil {
			return err
		}
	}
	return nil
}

// withinWeil reports whether the row can be that of a polynomial whose roots all have absolute
// value 1/sqrt(p): whether the real polynomial of the traces has all its roots in [-2, 2].
func withinWeil(genus, columns int, row engine.LPoly) bool {
	p := float64(row.P)
	x, y, z := float64(row.A[0])/math.Sqrt(p), float64(row.A[1])/p, float64(row.A[2])/(p*math.Sqrt(p))
	margins := []float64{float64(2*genus) - math.Abs(x), 0, 0, 0}
	switch columns {
	case 2:
		margins[1], margins[2] = x*x-4*(y-2), y+2-2*math.Abs(x)
	case 3:
		e2, e3 := y-3, z-2*x
		q, r := x*x-3*e2, 2*x*x*x-9*x*e2+27*e3
		margins[1], margins[2], margins[3] = 4*q*q*q-r*r, 8+2*e2-math.Abs(4*x+e3), 12+e2-4*math.Abs(x)
	}
	return slices.Min(margins) > -1e-9
}
