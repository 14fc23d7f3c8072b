package resultfile

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/format"
	"lseries/app/internal/lazy"
	"lseries/engine"
	"lseries/engine/curve"
)

// A syntax is the text that a format has around its rows.
type syntax struct {
	open, shut string
	// last starts the last line that is read, in a format that has one after its rows.
	last string
}

var (
	csvHead    = lazy.Regexp(`^p,a1(,a2(,a3)?)?$`)
	bareRow    = lazy.Regexp(`^\d+(,-?\d+){1,3}\r?\n`)
	lpdataJob  = lazy.Regexp(`\](\s+\d+){4}$`)
	lpdataHead = lazy.Regexp(`^(\S.*)\s+(\d+)\s+(\d+)$`)
	version    = lazy.Regexp(`lseries-lpoly\W+version\W+(\d+)`)
	jsonCurve  = lazy.Regexp(`^"curve":"(.*)","genus":\d,"from":(\d+),"to":(\d+),$`)
	scriptRows = lazy.Regexp(`^\S+ genus \d, rows \[(.*)\] for (\d+) <= p <= (\d+)$`)
)

const ofList = "the file is of a list of curves; write one file for each curve"

func (r *Reader) readHead() error {
	start, _ := r.in.Peek(80)
	if row := bareRow().Find(start); row != nil { // CSV without its header
		r.Format, r.Columns = format.CSV, bytes.Count(row, []byte(","))
		return nil
	}
	if bytes.HasPrefix(start, []byte("PAR1")) {
		return r.fault("this is a Parquet file, which only the command reads, and by its name; lseries merge FILE --format csv converts it")
	}
	line, err := r.next()
	if errors.Is(err, io.EOF) {
		return r.fault("the file is empty")
	} else if err != nil {
		return err
	}
	first := strings.TrimPrefix(string(line), "\uFEFF")
	if m := version().FindStringSubmatch(first); m != nil {
		if m[1] != "1" {
			return r.fault("the file is of version %.12s, and this release reads version 1", m[1])
		}
		return r.readPreamble(first)
	}
	if csvHead().MatchString(first) {
		r.Format, r.Columns = format.CSV, strings.Count(first, ",")
		return nil
	}
	if strings.HasPrefix(first, "curve,p,") {
		return r.fault(ofList)
	}
	if lpdataJob().MatchString(first) {
		return r.fault("the file is one of several jobs of lpdata, and has only some of the primes; sort the rows of all of them under one line [curve] low high")
	}
	m := lpdataHead().FindStringSubmatch(first)
	if m == nil {
		return r.fault("a file of results starts with p,a1 or [curve] low high, or as lseries lpoly wrote it, but this one with %s", excerpt(line))
	}
	r.Format = format.LPData
	if err := r.setJob(m[1], m[2], m[3]); err != nil {
		return err
	}
	r.Columns = r.peekColumns()
	return nil
}

// peekColumns finds how many coefficients an lpdata file has, which its head does not say.
func (r *Reader) peekColumns() int {
	ahead, _ := r.in.Peek(maxLine)
	for line := range bytes.Lines(ahead) {
		if n := bytes.Count(line, []byte(",")); n > 0 && !bytes.Contains(line, []byte("?")) {
			if n == 1 && bytes.HasSuffix(line, []byte("\n")) {
				return 1
			}
			break
		}
	}
	return r.Curve.Genus()
}

// readPreamble reads JSON or a script up to its first row.
func (r *Reader) readPreamble(first string) error {
	r.syntax = syntax{open: "[", shut: "]", last: "bad_primes"}
	switch first[0] {
	case '{':
		r.Format, r.syntax.last = format.JSON, `"bad_primes"`
	case '\\':
		r.Format, r.syntax.open, r.syntax.shut = format.GP, "listput(~lpolys,[", "]);"
	case '#':
		r.Format = format.Sage
	default:
		r.Format = format.Magma
	}
	for before := ""; ; {
		text, err := r.more()
		if err != nil {
			return err
		}
		line := string(text)
		if m := jsonCurve().FindStringSubmatch(line); m != nil {
			err = r.setJob(m[1], m[2], m[3])
		} else if m := scriptRows().FindStringSubmatch(line); m != nil {
			_, equation, _ := strings.Cut(before, " ")
			r.Columns, err = strings.Count(m[1], ","), r.setJob(equation, m[2], m[3])
		}
		switch before = line; {
		case err != nil:
			return err
		case strings.HasPrefix(strings.TrimPrefix(line, `"`), "curves"):
			return r.fault(ofList)
		case strings.HasPrefix(line, `"columns":`):
			r.Columns = strings.Count(line, `"a`)
		case line == `"rows":[` || strings.HasPrefix(line, "lpolys "):
			if !r.Ranged || r.Columns == 0 {
				return r.fault("the head of the file is damaged: the rows start before the curve, range and columns are given")
			}
			return nil
		}
	}
}

func (r *Reader) setJob(equation, from, to string) error {
	c, err := curve.Parse(equation)
	if err != nil {
		return r.fault("the file's curve cannot be read: %v", err)
	}
	if r.Curve != nil && c.String() != r.Curve.String() {
		return r.fault("the file is of another curve: %.200s", c.String())
	}
	low, lowErr := strconv.ParseUint(from, 10, 64)
	high, highErr := strconv.ParseUint(to, 10, 64)
	if lowErr != nil || highErr != nil {
		return r.fault("the range is too large")
	}
	if err := engine.Check(engine.Job{Curve: c, From: low, To: high}); err != nil {
		return r.fault("%v", err)
	}
	r.Curve, r.From, r.To, r.Ranged = c, low, high, true
	return nil
}

// parseRow reads the line of a prime. A bad one is p,? in lpdata.
func (r *Reader) parseRow(line []byte) (row engine.LPoly, ok bool) {
	if r.syntax.open != "" {
		var opened, shut bool
		line, opened = bytes.CutPrefix(bytes.TrimSuffix(line, []byte(",")), []byte(r.syntax.open))
		if line, shut = bytes.CutSuffix(line, []byte(r.syntax.shut)); !opened || !shut {
			return row, false
		}
	}
	p, rest, ok := integer(line)
	if row.P = uint64(p); !ok || p < 0 {
		return row, false
	}
	if row.Bad = r.Format == format.LPData && slices.Equal(rest, []byte(",?")); row.Bad {
		return row, true
	}
	for i := range r.Columns {
		if len(rest) == 0 || rest[0] != ',' {
			return row, false
		}
		if row.A[i], rest, ok = integer(rest[1:]); !ok {
			return row, false
		}
	}
	return row, len(rest) == 0
}

// integer reads a number of up to 18 digits, without the allocation that strconv would need.
func integer(text []byte) (n int64, rest []byte, ok bool) {
	text, negative := bytes.CutPrefix(text, []byte("-"))
	digits := 0
	for ; digits < len(text) && '0' <= text[digits] && text[digits] <= '9'; digits++ {
		n = 10*n + int64(text[digits]-'0')
	}
	if negative {
		n = -n
	}
	return n, text[digits:], 0 < digits && digits <= 18
}
