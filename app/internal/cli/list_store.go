package cli

import (
	"bufio"
	"encoding/binary"
	"io"
	"iter"
	"strings"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/input/textfile"
	"lseries/engine/curve"
)

// A listedCurve is a usable line of a list.
type listedCurve struct {
	label, text string
	cell        string // in the column that the command asked for
	notes       string // a line for each; they are kept only if they are to be printed
}

func (c listedCurve) curve() *curve.Curve {
	parsed, _, _ := curvetext.Parse(c.text) // it has been read once
	return parsed
}

func (c listedCurve) noteList() []string {
	return strings.FieldsFunc(c.notes, func(r rune) bool { return r == '\n' })
}

// A listStore keeps the usable lines of a list, so that the list is searched for its curves only once.
// Memory does not grow with them.
type listStore struct {
	spool  textfile.Spool
	record []byte
	count  int
	err    error // of reading the spool
}

// A record is the lengths of the four fields, in four bytes each, and then their texts.
const recordHeader = 4 * 4

func (s *listStore) add(c listedCurve) error {
	fields := [...]string{c.label, c.text, c.cell, c.notes}
	s.record = s.record[:0]
	for _, field := range fields {
		s.record = binary.LittleEndian.AppendUint32(s.record, uint32(len(field)))
	}
	for _, field := range fields {
		s.record = append(s.record, field...)
	}
	s.count++
	_, err := s.spool.Write(s.record)
	return err
}

// A listCursor reads a listStore from its start.
type listCursor struct {
	in     *bufio.Reader
	buffer []byte
	err    error
}

// cursor returns one that has passed so many curves.
func (s *listStore) cursor(skip int) *listCursor {
	c := &listCursor{in: bufio.NewReaderSize(s.spool.Reader(), 64<<10)}
	for range skip {
		c.next()
	}
	return c
}

func (c *listCursor) read(n int) []byte {
	c.buffer = append(c.buffer[:0], make([]byte, n)...)
	if c.err == nil {
		_, c.err = io.ReadFull(c.in, c.buffer)
	}
	return c.buffer
}

// next returns empty fields after an error.
func (c *listCursor) next() listedCurve {
	var ends [4]int
	end := 0
	header := c.read(recordHeader)
	for i := range ends {
		end += int(binary.LittleEndian.Uint32(header[4*i:]))
		ends[i] = end
	}
	if c.err != nil {
		return listedCurve{}
	}
	text := string(c.read(end))
	return listedCurve{
		label: text[:ends[0]],
		text:  text[ends[0]:ends[1]],
		cell:  text[ends[1]:ends[2]],
		notes: text[ends[2]:],
	}
}

// between yields the curves from the index first, up to the index end.
func (s *listStore) between(first, end int) iter.Seq[listedCurve] {
	return func(yield func(listedCurve) bool) {
		cursor := s.cursor(first)
		for range end - first {
			c := cursor.next()
			if cursor.err != nil {
				s.err = cursor.err
				return
			}
			if !yield(c) {
				return
			}
		}
	}
}
