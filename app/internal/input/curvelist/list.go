// Package curvelist reads a file of curves as people save one: a curve on each
// line, a spreadsheet's table, or a download from the LMFDB.
package curvelist

import (
	"errors"
	"fmt"
	"io"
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
}

// A List holds the text of a file, and reads the curves on demand.
type List struct {
	// Notes say what was guessed about the file, and what was left out.
	Notes []string

	records  []record
	header   *header
	numbered bool // each line starts with its number
}

// Read reads a file of curves. It fails only if the file is not text, or has no line that might be a curve.
// For a text of more than limit bytes, the error is [textfile.ErrTooLarge].
func Read(file io.Reader, limit int) (*List, error) {
	lines, notes, err := readLines(file, limit)
	if err != nil {
		return nil, err
	}
	l := &List{Notes: notes, records: recordsOf(lines)}
	if entries := scriptEntries(l.records); entries != nil {
		l.records = entries
		l.header = describedColumns(lines, ',')
		first, last := entries[0].line, entries[len(entries)-1].line
		note := fmt.Sprintf("The file is a program: only its list, on lines %d to %d, was read.", first, last)
		l.Notes = append(l.Notes, note)
		return l, nil
	}
	l.header = describedColumns(lines, '\t')
	l.skipHeadings()
	if n := len(l.records) - 1; n > 0 && l.header != nil && textfile.IsTotal(l.records[n].text) {
		l.Notes = append(l.Notes, fmt.Sprintf("Line %d was taken as a total, and left out.", l.records[n].line))
		l.records = l.records[:n]
	}
	if len(l.records) == 0 {
		return nil, errors.New("the file holds no curve; put one on each line")
	}
	l.numbered = firstNumberPattern().MatchString(l.records[0].text)
	return l, nil
}

func readLines(file io.Reader, limit int) (lines, notes []string, err error) {
	in, err := textfile.NewLimitedReader(file, limit)
	if err != nil {
		return nil, nil, err
	}
	for {
		line, err := in.ReadLine()
		if errors.Is(err, io.EOF) {
			return lines, in.Notes, nil
		}
		if err != nil {
			return nil, nil, err
		}
		lines = append(lines, string(line.Text))
	}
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

// All yields the entries in order. It reads each line anew, so that a long list takes little memory.
func (l *List) All(yield func(Entry) bool) {
	columns := l.header
	for _, r := range l.records {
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
	if line := lineNumberPattern().FindStringSubmatch(text); l.numbered && line != nil {
		return parse(line[1], line[2]), false
	}
	return readLine(text), false
}

// parse makes the entry of a curve's text. A label of the LMFDB in place of a curve becomes the entry's label.
func parse(label, text string) Entry {
	e := Entry{Label: label, Text: text}
	e.Curve, e.Notes, e.Err = curvetext.Parse(text)
	if label == "" && len(text) < maxLabel && isDatabaseLabel(text) {
		e.Label = text
	}
	return e
}
