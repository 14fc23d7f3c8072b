// Package resultfile reads the L-polynomials of one curve from a file, and names the line of any fault.
// The file is one that package format or smalljac's lpdata wrote, perhaps saved again by another program.
//
// Each kind of file has a source, which knows its syntax and yields its rows: a table, JSON, a script or
// lpdata. [Reader.Rows] then checks what is the same for all of them.
package resultfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

// An Error is a fault in the file.
type Error struct {
	File    string // empty unless several files were joined
	Line    int
	Message string
}

func (e *Error) Error() string {
	if e.File != "" {
		return fmt.Sprintf("%s, line %d: %s", e.File, e.Line, e.Message)
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// A Reader has read the head of a file.
type Reader struct {
	Format format.Format // CSV stands for any table
	Curve  *curve.Curve  // nil if the file names none and none was given
	// Columns is the number of coefficients in a row: 1 or the genus. Without a curve, Genus is
	// taken to be Columns.
	Genus, Columns int
	// From and To are the range of primes. Unless Ranged, the file does not state them, and they
	// follow the rows as those are read. To also rises where joined lpdata files go on to another range.
	From, To uint64
	Ranged   bool
	// DegreeOne says that the file has only the primes of degree 1 of a number field. A table does not state that,
	// so it may turn out as the rows are read.
	DegreeOne bool

	// Notes are sentences on what was left out, could not be checked, or was computed in place of being read.
	// They are complete when the rows have been read.
	Notes []string

	// Recompute is about how many seconds Rows spends on comparing rows with the engine's, if it
	// has a curve: half on all the first rows, and half on a sample of the others.
	Recompute float64
	// CheckBadPrimes makes Rows look for a row at a bad prime. That takes the discriminant,
	// which is slow for a curve with thousands of digits.
	CheckBadPrimes bool
	// AllowMissingJobs lets the file have only some jobs of a run that smalljac split.
	// Rows then passes over the primes of the others.
	AllowMissingJobs bool

	source      source
	jobs        jobSet
	expectedTo  *uint64
	field       results.Field
	degreeKnown bool
}

// A source yields the rows of one kind of file, as they stand there.
type source interface {
	// next returns io.EOF after the last row.
	next() (record, error)
	// place returns the file and line of what was last read.
	place() Error
	// finish reads what follows the rows. It is given the primes that have none.
	finish(bad []uint64) error
}

// A record is a row as a file has it. Bad stands for the question mark of lpdata.
type record struct {
	results.Row
	unfinished bool // the file ends here, perhaps within the last number
}

// Open reads the head of a file. If c is not nil, the file must be of that curve.
func Open(file io.Reader, c *curve.Curve) (*Reader, error) {
	r := &Reader{Curve: c}
	if err := r.readHead(file); err != nil {
		return nil, err
	}
	if err := r.checkField(); err != nil {
		return nil, err
	}
	r.Genus = r.Columns
	if r.Curve != nil {
		r.Genus = r.Curve.Genus()
	}
	if r.Columns != 1 && r.Columns != r.Genus {
		return nil, r.fault("the rows have %d coefficients, so they are of another curve than this one, of genus %d",
			r.Columns, r.Genus)
	}
	return r, nil
}

// Expect gives the range that the file should have. Call it before Rows.
func (r *Reader) Expect(from, to uint64) error {
	if !r.Ranged {
		r.From, r.To = from, to
		r.Ranged = true
	}
	if max(r.From, 2) != max(from, 2) || r.To > to {
		return r.otherRange()
	}
	r.expectedTo = &to
	return nil
}

// ExpectDegreeOne says whether the file should have only the primes of degree 1. Call it before Rows.
func (r *Reader) ExpectDegreeOne(only bool) { r.DegreeOne, r.degreeKnown = only, true }

func (r *Reader) otherRange() error {
	return r.fault("the file states another range, from %d to %d", r.From, r.To)
}

// Line returns the number of the last line that was read.
func (r *Reader) Line() int { return r.source.place().Line }

// setJob takes the curve and the range that a file states.
func (r *Reader) setJob(equation, from, to string) error {
	job, err := r.parseJob(equation, from, to)
	if err == nil {
		r.Curve = job.Curve
		r.From, r.To = job.From, job.To
		r.Ranged = true
	}
	return err
}

func (r *Reader) parseJob(equation, from, to string) (job engine.Job, err error) {
	if job.Curve, err = curve.ParseAny(equation); err != nil {
		return job, r.fault("the file's curve cannot be read: %v", err)
	}
	if r.Curve != nil && job.Curve.String() != r.Curve.String() {
		return job, r.fault("the file is of another curve: %.200s", job.Curve.String())
	}
	// Other jobs may have a lower limit, which Rows sees to.
	job.DegreeOne = true
	job.A1Only = true
	var fromErr, toErr error
	job.From, fromErr = strconv.ParseUint(from, 10, 64)
	job.To, toErr = strconv.ParseUint(to, 10, 64)
	if fromErr != nil || toErr != nil {
		return job, r.fault("the range is too large, or is not two whole numbers")
	}
	if err := engine.Check(job); err != nil {
		return job, r.fault("%v", err)
	}
	return job, nil
}

// fault returns an *Error at the line that was last read.
func (r *Reader) fault(layout string, args ...any) error {
	e := r.source.place()
	e.Message = fmt.Sprintf(layout, args...)
	return &e
}

// maxNotes keeps a strange file from burying the result.
const maxNotes = 20

func (r *Reader) note(layout string, args ...any) {
	note := fmt.Sprintf(layout, args...)
	switch {
	case slices.Contains(r.Notes, note):
	case len(r.Notes) < maxNotes:
		r.Notes = append(r.Notes, note)
	default:
		r.Notes[maxNotes-1] = "More was left out than is listed here."
	}
}

// lines is the part of a source that reads a file line by line.
type lines struct {
	*Reader
	text *textfile.Reader
	line textfile.Line // the last one, without spaces at its end
}

func (l *lines) place() Error { return Error{Line: max(l.line.Number, 1)} }

// advance reads the next line that is not empty, or returns io.EOF.
func (l *lines) advance() error {
	for {
		line, err := l.text.ReadLine()
		if errors.Is(err, io.EOF) {
			return err
		} else if err != nil {
			return l.fault("%v", err)
		}
		l.line = line
		if len(line.Text) > textfile.MaxLine {
			return l.fault("the line is over %d kB long, so this is no file of results", textfile.MaxLine/1000)
		}
		l.line.Text = bytes.TrimRight(line.Text, " ")
		if len(bytes.TrimSpace(line.Text)) > 0 {
			return nil
		}
	}
}

// damaged returns the fault of a line that is not what it should be.
func (l *lines) damaged(layout string, args ...any) error {
	if l.line.Unfinished {
		return l.fault("the file is cut short in the middle of this line: %s", excerpt(l.line.Text))
	}
	return l.fault("the line is damaged: %s, but this is %s", fmt.Sprintf(layout, args...), excerpt(l.line.Text))
}

func (l *lines) notARow() error { return l.damaged("a row is a prime and %d integer(s)", l.Columns) }

const cutShort = "the file is cut short after this line"

func excerpt(text []byte) string {
	const length = 60
	if len(text) > length {
		return strconv.Quote(string(text[:length])) + "..."
	}
	return strconv.Quote(string(text))
}
