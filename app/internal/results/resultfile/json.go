package resultfile

import (
	"bytes"
	"encoding/json/jsontext"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
)

// A jsonFile is the source for JSON, with any spacing and with its keys in any order.
// The rows are read as a stream, unless they come before a key that is needed to check them.
type jsonFile struct {
	*Reader
	object *decoder // reads the file
	rows   *decoder // is object, or else reads a copy of the rows
	active *decoder // the one that read last
	// values has the items of each key but the rows. A lone value is one item.
	values map[string][]string
	ended  bool // the object is closed
}

// headKeys are those that must be known before the rows can be checked.
var headKeys = []string{"format", "version", "curve", "from", "to", "columns"}

func (r *Reader) openJSON(text io.Reader) error {
	j := &jsonFile{Reader: r, object: newDecoder(text, 1), values: map[string][]string{}}
	j.active = j.object
	r.Format = format.JSON
	r.source = j
	if _, err := j.object.ReadToken(); err != nil {
		return j.syntaxFault(err)
	}
	if err := j.readMembers(); err != nil {
		return err
	}
	if j.value("format") != layoutName {
		return j.fault(`the file is JSON, but not that of lseries lpoly, whose "format" is %q; `+
			`save a table as CSV`, layoutName)
	}
	if version := j.value("version"); version != "1" && version != "2" {
		return j.fault("the file is of version %.12s, and this release reads up to version 2", version)
	}
	shape, isShape := results.ShapeOf(j.values["columns"])
	r.field, r.Columns = shape.Field, shape.Coefficients
	r.ExpectDegreeOne(j.value("degree_one") == "true")
	if j.rows == nil || !isShape {
		return j.fault(`the file lacks its "rows", or its "columns" are not p, a1 and so on`)
	}
	if err := r.setJob(j.value("curve"), j.value("from"), j.value("to")); err != nil {
		return err
	}
	j.active = j.rows
	if open, err := j.rows.ReadToken(); err != nil {
		return j.syntaxFault(err)
	} else if open.Kind() != '[' {
		return j.fault(`the "rows" are no list`)
	}
	return nil
}

// value returns the one item of a key, or "".
func (j *jsonFile) value(key string) string {
	if items := j.values[key]; len(items) == 1 {
		return items[0]
	}
	return ""
}

// readMembers reads to the end of the object, or else up to rows that can be read as a stream.
func (j *jsonFile) readMembers() error {
	for {
		token, err := j.object.ReadToken()
		if err != nil {
			return j.syntaxFault(err)
		}
		if token.Kind() == '}' {
			j.ended = true
			return nil
		}
		switch key := token.String(); key {
		case "curves":
			return j.fault(ofList)
		case "rows":
			if !slices.ContainsFunc(headKeys, func(key string) bool { return j.values[key] == nil }) {
				j.rows = j.object
				return nil
			}
			j.rows, err = j.object.copyValue()
		case "left_out": // it repeats the bad primes, with their reasons
			err = j.object.SkipValue()
		case "degree_one", "format", "version", "convention", "curve", "genus", "from", "to", "columns", "bad_primes":
			j.values[key], err = j.object.readItems()
		default:
			j.note("The key %s was not read.", excerpt([]byte(key)))
			err = j.object.SkipValue()
		}
		if err != nil {
			return j.syntaxFault(err)
		}
	}
}

func (j *jsonFile) next() (record, error) {
	if j.rows.PeekKind() == ']' {
		return record{}, io.EOF
	}
	value, err := j.rows.ReadValue()
	if err != nil {
		return record{}, j.syntaxFault(err)
	}
	if value.Kind() == '[' {
		if row, ok := j.parseJSONRow(value[1 : len(value)-1]); ok {
			return record{Row: row}, nil
		}
	}
	return record{}, j.fault("the line is damaged: a row is a prime and %d integer(s), but this is %s",
		j.Columns, excerpt(value))
}

// parseJSONRow reads what is between the brackets of a row.
func (j *jsonFile) parseJSONRow(items []byte) (results.Row, bool) {
	if row, ok := j.parseRow(items); ok {
		return row, true
	}
	numbers := strings.Split(string(items), ",")
	for i, number := range numbers {
		numbers[i] = plainDigits(strings.TrimSpace(number))
	}
	return j.parseRow([]byte(strings.Join(numbers, ",")))
}

func (j *jsonFile) finish(bad []uint64) error {
	if _, err := j.rows.ReadToken(); err != nil {
		return j.syntaxFault(err)
	}
	j.active = j.object
	if !j.ended {
		if err := j.readMembers(); err != nil {
			return err
		}
	}
	if _, err := j.object.ReadToken(); !errors.Is(err, io.EOF) {
		return j.fault("the file goes on after its end")
	}
	var want []string
	for _, p := range bad {
		want = append(want, strconv.FormatUint(p, 10))
	}
	stated, isStated := j.values["bad_primes"]
	switch {
	case !isStated || !slices.Equal(stated, want):
		return j.fault(`the "bad_primes" should be %.200s, and are %.200s`, listOf(want), listOf(stated))
	case j.values["genus"] != nil && j.value("genus") != strconv.Itoa(j.Genus):
		return j.fault(`the "genus" should be %d`, j.Genus)
	case j.values["convention"] != nil && j.value("convention") != format.Convention:
		return j.fault(`the "convention" is not that of lseries`)
	}
	return nil
}

func listOf(items []string) string { return "[" + strings.Join(items, ",") + "]" }

func (j *jsonFile) place() Error { return Error{Line: j.active.line()} }

func (j *jsonFile) syntaxFault(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return &Error{Line: j.active.counter.lastLine(), Message: "the file is cut short in or after this line"}
	}
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	if !ok {
		return j.fault("%v", err)
	}
	// The fault lies somewhere in the text that the decoder has not yet passed.
	unread := j.active.UnreadBuffer()
	before := unread[:min(max(syntax.ByteOffset-j.active.InputOffset(), 0), int64(len(unread)))]
	line := j.active.line() + bytes.Count(before, newline)
	return &Error{Line: line, Message: "the JSON is broken: " + syntax.Err.Error()}
}
