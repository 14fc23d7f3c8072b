// Package curvelist reads a file of curves as people save one: a curve on each
// line, a spreadsheet's table, or a download from the LMFDB.
package curvelist

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
	"lseries/engine/curve"
)

// An Entry is a line that should hold a curve. It has a Curve or an Err.
type Entry struct {
	Line  int    // from 1
	Label string // the line's own, or else the equation, or the line's number if that is long
	Text  string // the curve as it is written, for curvetext.Parse
	Curve *curve.Curve
	Notes []string // on how the curve was read
	Err   error    // a *curve.Error has its place in Text

	columns *header // of the table that the line is a row of, or nil
	cells   []string
}

// Columns returns the titles of the columns, if the line is a row of a table.
func (e *Entry) Columns() []string {
	if e.columns == nil {
		return nil
	}
	return e.columns.titles
}

// Cell returns the line's cell in the column with this title. Case and punctuation need not be the same.
func (e *Entry) Cell(title string) (cell string, found bool) {
	if e.columns == nil {
		return "", false
	}
	i := e.columns.find(title)
	if i < 0 {
		return "", false
	}
	return e.cells[i], true
}

// A List reads the curves of a file one by one, in memory that does not grow with it. Only a program is held whole.
type List struct {
	// Notes say what was guessed about the file, and what was left out. They are complete once All has ended.
	Notes []string

	text     textfile.Spool
	rest     recordReader
	records  []record // that come before the rest
	header   *header
	cremona  *header // made for the first line in the form of Cremona's tables
	program  bool
	numbered bool // each line starts with its number
}

// headRecords is how many records decide whether a file is a program.
const headRecords = 1000

// Read starts to read a file of curves. It fails only if the file is not text, or has no line that might be a curve.
// For a text of more than limit bytes, the error is [textfile.ErrTooLarge]. Close the list when done.
func Read(file io.Reader, limit int) (*List, error) {
	l := new(List)
	err := l.readHead(file, limit)
	if err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}

func (l *List) readHead(file io.Reader, limit int) (err error) {
	if l.rest.in, err = textfile.NewLimitedReader(file, limit, &l.text); err != nil {
		return err
	}
	firstLines := slices.Clone(l.rest.peek(describingLines))
	l.records = l.rest.upTo(nil, headRecords)
	if slices.ContainsFunc(l.records, opensList) {
		l.records = l.rest.upTo(l.records, math.MaxInt)
	}
	if entries := scriptEntries(l.records); entries != nil {
		l.records = entries
		l.program = true
		l.header = describedColumns(firstLines, ',')
		first, last := entries[0].line, entries[len(entries)-1].line
		note := fmt.Sprintf("The file is a program: only its list, on lines %d to %d, was read.", first, last)
		l.Notes = append(l.Notes, note)
		return l.Err()
	}
	l.header = describedColumns(firstLines, '\t')
	l.skipHeadings()
	if len(l.records) == 0 {
		return cmp.Or(l.Err(), errors.New("the file holds no curve; put one on each line"))
	}
	l.numbered = firstNumberPattern().MatchString(l.records[0].text)
	return l.Err()
}

// Err returns the error that cut All short, if there was one.
func (l *List) Err() error { return l.rest.failure() }

// Text returns the whole text of the file, unpacked. Read gives the same list for it.
func (l *List) Text() io.Reader { return l.text.Reader() }

// Close frees the text of the file.
func (l *List) Close() { l.text.Close() }

// eachRecord yields the records that are left, but for a total in the last row of a table.
func (l *List) eachRecord(yield func(record) bool) {
	next := func() (record, bool) {
		if len(l.records) == 0 {
			return l.rest.next()
		}
		r := l.records[0]
		l.records = l.records[1:]
		return r, true
	}
	current, more := next()
	for first := true; more; first = false {
		var following record
		following, more = next()
		if !more && !first && !l.program && l.header != nil && textfile.IsTotal(current.text) {
			l.Notes = append(l.Notes, fmt.Sprintf("Line %d was taken as a total, and left out.", current.line))
		} else if !yield(current) {
			return
		}
		current = following
	}
	l.Notes = slices.Concat(l.rest.in.Notes, l.Notes)
}

// skipHeadings passes over the titles and the header before the first curve.
func (l *List) skipHeadings() {
	for range min(textfile.MaxTitles, len(l.records)) {
		r := l.records[0]
		h := headerOf(r.text)
		switch {
		case len(r.text) > textfile.MaxLine:
			return
		case h != nil:
			l.header = h
		case l.header != nil && len(l.header.names) > 1:
			return
		case isTitle(r.text):
			l.Notes = append(l.Notes, fmt.Sprintf("Line %d was taken as a heading, and left out.", r.line))
		case !isEmpty(readLine(r.text).Err):
			return
		}
		l.records = l.records[1:]
	}
}

var (
	wordPattern     = lazy.Regexp(`\pL{3,}|\p{Han}`)
	sentenceOpening = lazy.Regexp(`^\W*(\S*\pL{2,}\S*\s+(\S+\s+)?){2}`)
)

// isTitle reports whether a line is words, and no attempt at a curve.
func isTitle(text string) bool {
	err := readLine(text).Err
	notCurve := hasCause(err, curve.Unreadable) || hasCause(err, curve.Unsupported)
	if !notCurve || !wordPattern().MatchString(text) {
		return false
	}
	// A title may hold a formula, as "Curves y^2 = f(x) of small conductor" does.
	if kindOf(text) > plain {
		_, after, _ := strings.Cut(text, "=")
		isSentence := sentenceOpening().MatchString(text) && !strings.ContainsAny(text, "=^[")
		return strings.Contains(after, "f(x)") || isSentence
	}
	return !strings.ContainsAny(text, "[+")
}

func hasCause(err error, cause curve.Cause) bool {
	fault, ok := errors.AsType[*curve.Error](err)
	return ok && fault.Cause == cause
}

func isEmpty(err error) bool { return hasCause(err, curve.Empty) }

func isDatabaseLabel(text string) bool {
	_, err := curve.Parse(text)
	return hasCause(err, curve.Label)
}

// maxLabel is the length of the longest equation that serves as a label, which every row repeats.
const maxLabel = 200

// All yields the entries in order. It can be called only once.
func (l *List) All(yield func(Entry) bool) {
	columns := l.header
	for r := range l.eachRecord {
		e, inTable := l.entry(r, columns)
		if e.Err != nil {
			// Files that were joined have a header each.
			if h := headerOf(r.text); h != nil && len(h.names) > 1 {
				columns = h
				continue
			}
			if isEmpty(e.Err) && !inTable {
				continue
			}
		}
		e.Line = r.line
		if r.label != "" {
			e.Label = r.label
		}
		if e.Label == "" && e.Err == nil {
			if text := e.Curve.String(); len(text) <= maxLabel {
				e.Label = text
			}
		}
		if e.Label == "" {
			e.Label = fmt.Sprint("line ", r.line)
		}
		if !yield(e) {
			return
		}
	}
}

// entry reads one record, and reports whether it is a row of the table with these columns.
func (l *List) entry(r record, columns *header) (e Entry, inTable bool) {
	if len(r.text) > textfile.MaxLine {
		return parse("", r.text), false
	}
	text := withoutComment(r.text)
	if columns != nil {
		if e, ok := columns.read(text); ok {
			return e, true
		}
	}
	if l.numbered {
		if line := lineNumberPattern().FindStringSubmatch(text); line != nil {
			return parse(line[1], line[2]), false
		}
	}
	if e, ok := l.readCremona(text); ok {
		return e, true
	}
	return readLine(text), false
}

// parse makes the entry of a curve's text. A label of the LMFDB in place of a curve becomes the entry's label.
func parse(label, text string) Entry {
	e := Entry{Label: label, Text: text}
	e.Curve, e.Notes, e.Err = curvetext.Parse(text)
	// No label that can be read has a bracket or a power.
	mayBeLabel := len(text) < maxLabel && (e.Err != nil || !strings.ContainsAny(text, "[^"))
	if label == "" && mayBeLabel && isDatabaseLabel(text) {
		e.Label = text
	}
	return e
}
