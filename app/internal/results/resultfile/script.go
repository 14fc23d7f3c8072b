package resultfile

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

var (
	scriptVersion = lazy.Regexp(`^\s*(\\\\|#|//) ` + layoutName + ` version (\d+)`)
	scriptRange   = lazy.Regexp(`^genus \d+, rows \[(.*)\] for (\d+) <= [pq] <= (\d+)(, of degree 1)?$`)
)

// A script is the source for PARI/GP, Sage and Magma. No parser of those languages is at hand, so the code
// around the rows must be just what package format writes. Only comments and empty lines may differ.
type script struct {
	*lines
	comment     string // starts one
	open, close string // stand around the numbers of a row
	separator   string // follows every row but the last

	// writer has written the same head as the file has, into written.
	writer  *format.Writer
	written bytes.Buffer

	rows      int
	separated bool // the last row had the separator
}

// maxHeadLines is more than any head has.
const maxHeadLines = 20

func (r *Reader) openScript(l *lines) error {
	first := scriptVersion().FindStringSubmatch(string(l.line.Text))
	s := &script{lines: l, comment: first[1], open: "[", close: "]", separator: ","}
	r.source = s
	if first[2] != "1" && first[2] != "2" {
		return r.fault("the file is of version %.12s, and this release reads up to version 2", first[2])
	}
	switch s.comment {
	case `\\`:
		r.Format = format.GP
		s.open = "listput(~lpolys,["
		s.close = "]);"
		s.separator = ""
	case "#":
		r.Format = format.Sage
	default:
		r.Format = format.Magma
	}
	code, err := s.readHead()
	if err != nil {
		return err
	}
	if !r.Ranged || r.Columns < 1 || r.Columns > results.MaxColumns {
		return s.damaged("the curve, the range and the columns should come before the rows")
	}
	if r.Format == format.Magma && r.field == results.NumberField {
		s.open, s.close = "[* ", " *]"
	}
	if !s.matchHead(code) {
		return s.damaged("the code up to here should define the curve of the comment, as lseries writes it")
	}
	return nil
}

// readHead takes the job from the comments, and returns the lines of code before the rows.
func (s *script) readHead() (code []string, err error) {
	equation := "" // the comment before that of the range
	for len(code) < maxHeadLines {
		if err := s.advance(); errors.Is(err, io.EOF) {
			return nil, s.fault(cutShort)
		} else if err != nil {
			return nil, err
		}
		line := string(s.line.Text)
		comment, isComment := strings.CutPrefix(line, s.comment)
		comment = strings.TrimSpace(comment)
		switch m := scriptRange().FindStringSubmatch(comment); {
		case s.line.Unfinished:
			return nil, s.damaged("rows should follow")
		case isComment && m != nil:
			shape, _ := results.ShapeOf(strings.Split(m[1], ", "))
			s.field, s.Columns = shape.Field, shape.Coefficients
			s.ExpectDegreeOne(m[4] != "")
			if err := s.setJob(equation, m[2], m[3]); err != nil {
				return nil, err
			}
		case isComment:
			equation = comment
		case strings.HasPrefix(line, "curves"):
			return nil, s.fault(ofList)
		case strings.HasPrefix(line, "lpolys "):
			return append(code, line), nil
		default:
			code = append(code, line)
		}
	}
	return code, nil
}

// matchHead tries each head that lseries writes, or has written, for the file's job.
func (s *script) matchHead(code []string) bool {
	for _, a1Only := range []bool{false, true} {
		for _, literal := range []bool{false, true} {
			s.writer = format.NewWriter(&s.written, format.Options{Format: s.Format, Columns: s.Columns, LiteralRows: literal})
			err := s.writer.Begin(engine.Job{Curve: s.Curve, From: s.From, To: s.To, A1Only: a1Only}, "")
			if err == nil && s.writer.Flush() == nil && slices.Equal(code, s.writtenCode()) {
				return true
			}
		}
	}
	return false
}

// writtenCode takes what the writer has written, and returns its lines of code.
func (s *script) writtenCode() []string {
	defer s.written.Reset()
	return slices.DeleteFunc(strings.Split(s.written.String(), "\n"), func(line string) bool {
		return line == "" || strings.HasPrefix(line, s.comment)
	})
}

// advanceToCode reads the next line that is no comment.
func (s *script) advanceToCode() error {
	for {
		if err := s.advance(); err != nil || !bytes.HasPrefix(s.line.Text, []byte(s.comment)) {
			return err
		}
	}
}

func (s *script) next() (record, error) {
	if err := s.advanceToCode(); errors.Is(err, io.EOF) {
		return record{}, s.fault(cutShort)
	} else if err != nil {
		return record{}, err
	}
	numbers, isRow := bytes.CutPrefix(s.line.Text, []byte(s.open))
	if s.rows > 0 && s.separator != "" && isRow != s.separated {
		return record{}, s.damaged("a comma should stand between two rows, and not after the last")
	}
	if !isRow {
		return record{}, io.EOF
	}
	s.rows++
	numbers, s.separated = bytes.CutSuffix(numbers, []byte(s.separator))
	numbers, isShut := bytes.CutSuffix(numbers, []byte(s.close))
	row, ok := s.parseRow(numbers)
	if !isShut || !ok {
		return record{}, s.notARow()
	}
	return record{Row: row}, nil
}

// finish starts at the line that next found to be no row.
func (s *script) finish(bad []uint64) error {
	for _, p := range bad {
		_ = s.writer.Row(results.Row{P: p, Bad: true}) // Close has the error
	}
	err := s.writer.Close()
	for _, want := range s.writtenCode() {
		if errors.Is(err, io.EOF) {
			return s.fault(cutShort)
		} else if err != nil {
			return err
		}
		if string(s.line.Text) != want {
			return s.damaged("it should be %s", excerpt([]byte(want)))
		}
		err = s.advanceToCode()
	}
	if err == nil {
		return s.fault("the file goes on after its end: %s", excerpt(s.line.Text))
	} else if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
