package resultfile

import (
	"container/heap"
	"errors"
	"io"

	"lseries/app/internal/results/format"
	"lseries/engine/curve"
)

// A Part is one of several lpdata files that make up a range: a job of a split run, or a shorter range.
type Part struct {
	Name string
	File io.Reader
}

// Join reads lpdata files of one curve together, as if they were one. They may come in any order, and
// may overlap where they agree. The Reader's errors name their file.
func Join(parts []Part) (*Reader, error) {
	m := &merged{}
	whole := &Reader{Format: format.LPData, Ranged: true, source: m}
	for _, part := range parts {
		in, err := openPart(part, whole.Curve)
		if err != nil {
			return nil, in.blame(err)
		}
		if !in.Curve.OverQ() {
			return nil, in.blame(in.fault("without their manifests, only files of a curve over Q can be joined"))
		}
		if whole.Curve == nil {
			whole.Curve = in.Curve
			whole.Genus = in.Genus
			whole.From = in.From
		}
		whole.From, whole.To = min(whole.From, in.From), max(whole.To, in.To)
		// A file with no row cannot show that it would have had a1 alone.
		if whole.Columns == 0 || in.Columns < whole.Columns {
			whole.Columns = in.Columns
		}
		for id, isPresent := range in.jobs.present {
			if !isPresent {
				continue
			}
			if err := whole.jobs.add(in.jobs.count, id); err != nil {
				return nil, in.blame(in.fault("%v", err))
			}
		}
		m.waiting = append(m.waiting, in)
		m.last = in
	}
	for _, in := range m.waiting {
		in.Columns = whole.Columns
	}
	m.whole = whole
	return whole, nil
}

// A cursor is a part, with its next row.
type cursor struct {
	*Reader
	name string
	row  record
}

func openPart(part Part, c *curve.Curve) (in *cursor, err error) {
	in = &cursor{name: part.Name}
	if in.Reader, err = Open(part.File, c); err != nil {
		return in, err
	}
	if in.Format != format.LPData {
		return in, in.fault("the file is not in the format of lpdata")
	}
	if jobs, ok := in.source.(*joinedJobs); ok {
		in.source = jobs.file
	}
	return in, nil
}

// blame adds the name of the file to an *Error.
func (c *cursor) blame(err error) error {
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.File = c.name
	}
	return err
}

// merged is the source that yields the least prime of all its parts.
type merged struct {
	whole   *Reader
	waiting []*cursor // these must read their next row
	ready   cursorHeap
	last    *cursor // gave the last row
}

func (m *merged) next() (record, error) {
	for _, c := range m.waiting {
		var err error
		if c.row, err = c.source.next(); err == nil {
			heap.Push(&m.ready, c)
		} else if !errors.Is(err, io.EOF) {
			return record{}, c.blame(err)
		}
		m.whole.To = max(m.whole.To, c.To)
	}
	m.waiting = m.waiting[:0]
	if len(m.ready) == 0 {
		return record{}, io.EOF
	}
	m.last = heap.Pop(&m.ready).(*cursor)
	m.waiting = append(m.waiting, m.last)
	return m.last.row, nil
}

func (m *merged) place() Error { return Error{File: m.last.name, Line: m.last.Line()} }

func (m *merged) finish([]uint64) error { return nil }

// A cursorHeap has the least prime at its top.
type cursorHeap []*cursor

func (h cursorHeap) Len() int           { return len(h) }
func (h cursorHeap) Less(i, j int) bool { return h[i].row.P < h[j].row.P }
func (h cursorHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *cursorHeap) Push(c any)        { *h = append(*h, c.(*cursor)) }

func (h *cursorHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
