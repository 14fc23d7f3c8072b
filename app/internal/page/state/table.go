package state

import (
	"slices"
	"sort"
	"strconv"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/link"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
)

// Views are the values of a link's key view: what the table shows. The first is the default.
var Views = []string{"coefficients", "normalised", "counts", "order"}

// A Table is the window on the run's rows.
type Table struct {
	First, Count int
	Open         *Line  // the row whose details are shown
	Problem      string // with the last jump
	Outside      uint64 // the prime that it asked for, if the results do not reach it
	Code         wire.Code
	CodeFor      wire.Job // the open row's job, once its Code has come
	seek         *seek
	coding       bool
}

// A Line is a row and its place in the table. Its prime is 0 while the row is on its way from storage.
type Line struct {
	Index int
	results.Row
}

// A seek is a wish to open a row that may not be computed, or in memory, yet.
type seek struct {
	prime  uint64 // the first prime from here on; or
	index  int    // this row, if prime is 0
	byUser bool   // the address follows, and failure is reported
}

// View returns what the table shows, one of Views.
func (s *State) View() string {
	return Views[max(slices.Index(Views, s.Form.View), 0)]
}

func (s *State) setView(view string) {
	if s.Form.View = view; s.View() == Views[0] {
		s.Form.View = ""
	}
	s.pushAddress()
}

func (e Scrolled) apply(s *State) {
	s.Table.First, s.Table.Count = max(e.First, 0), min(max(e.Count, 0), 500)
}

// Window returns the indexes first <= i < end of the rows to draw.
func (s *State) Window() (first, end int) {
	if s.Run == nil {
		return 0, 0
	}
	first = max(min(s.Table.First, s.Run.Rows-s.Table.Count), 0)
	return first, min(first+s.Table.Count, s.Run.Rows)
}

// Line returns row i of the run.
func (r *Run) Line(i int) Line {
	k := r.pieceAt(i)
	if r.pieces[k].Data == nil {
		return Line{Index: i}
	}
	return Line{i, r.pieces[k].Row(i - r.starts[k])}
}

// pieceAt finds the last piece that starts at or before row i, which is never an empty one.
func (r *Run) pieceAt(i int) int { return sort.SearchInts(r.starts, i+1) - 1 }

func (s *State) shownPieces() []*piece {
	first, end := s.Window()
	if first == end {
		return nil
	}
	return s.Run.pieces[s.Run.pieceAt(first) : s.Run.pieceAt(end-1)+1]
}

func (s *State) seekLinkedPrime() {
	s.Table.Open, s.Table.Problem, s.Table.seek = nil, "", nil
	if p, err := bound.Parse(s.Form.Prime); err == nil {
		s.Table.seek = &seek{prime: max(p, 1)}
	}
}

func (s *State) jump(text string) {
	p, err := bound.Parse(text)
	switch s.Table.seek, s.Table.Outside = nil, 0; {
	case err != nil:
		s.Table.Problem = err.Error()
	case s.Run != nil && max(p, 2) < s.Run.Job.From:
		s.Table.Problem, s.Table.Outside = "the range starts at "+bound.Format(s.Run.Job.From), max(p, 2)
	default:
		s.Table.Problem, s.Table.seek = "", &seek{prime: max(p, 1), byUser: true}
	}
}

// goOutside computes a short range from the prime that the last jump asked for, and opens its row.
func (s *State) goOutside() {
	if p := s.Table.Outside; p > 0 && s.Run != nil {
		s.fill(link.Link{Curve: s.Run.Job.Curve, Method: s.Link().Method, From: bound.Format(p), Prime: strconv.FormatUint(p, 10)})
	}
}

func (s *State) openRow(index string) {
	if i, err := strconv.Atoi(index); err == nil {
		s.Table.Problem, s.Table.seek = "", &seek{index: i, byUser: true}
	}
}

// step moves from the open row by a number of rows.
func (s *State) step(by string) {
	n, err := strconv.Atoi(by)
	if err != nil || s.Table.Open == nil {
		return
	}
	from := s.Table.Open.Index
	if want := s.Table.seek; want != nil && want.prime == 0 {
		from = want.index
	}
	s.openRow(strconv.Itoa(from + n))
}

func (s *State) closeRow() {
	s.Form.Prime = ""
	s.seekLinkedPrime()
	s.replaceAddress()
}

func (s *State) fillTable() {
	for _, p := range s.shownPieces() {
		s.ready(p)
	}
	r, want := s.Run, s.Table.seek
	if want == nil || r == nil || s.input.pending {
		return
	}
	i, found := min(max(want.index, 0), r.Rows-1), r.Rows > 0
	if want.prime > 0 {
		i, found = s.find(want)
	}
	if !found || !s.ready(r.pieces[r.pieceAt(i)]) {
		return
	}
	line := r.Line(i)
	s.Table.Open, s.Table.Problem, s.Table.seek = &line, "", nil
	s.emit(Reveal{i})
	if want.byUser {
		s.Form.Prime = strconv.FormatUint(line.P, 10)
		s.replaceAddress()
	}
}

// find returns the row of the first prime from want.prime on, once that is known.
func (s *State) find(want *seek) (row int, found bool) {
	r := s.Run
	k := sort.Search(len(r.pieces), func(k int) bool { return r.pieces[k].To >= want.prime })
	if k < len(r.pieces) {
		if !s.ready(r.pieces[k]) {
			return 0, false
		}
		if row = r.starts[k] + r.pieces[k].Search(want.prime); row < r.Rows {
			return row, true
		}
	}
	problem := "the table will go to that prime once it is reached"
	if r.Done() || want.prime > r.Job.To {
		problem, s.Table.seek = "the range ends at "+bound.Format(r.Job.To), nil
	}
	if want.byUser {
		s.Table.Problem, s.Table.Outside = problem, want.prime
	}
	return 0, false
}

// fetchCode asks for one row's code at a time, however fast the user steps through the table.
func (s *State) fetchCode() {
	t := &s.Table
	if t.Open == nil || t.Open.Bad || t.coding || s.Run == nil || s.Run.Nameless() {
		return
	}
	job := s.Run.part(wire.Chunk{From: t.Open.P, To: t.Open.P})
	if job == t.CodeFor {
		return
	}
	t.coding = true
	s.pool.Submit(clerk, wire.Request{Op: wire.Reproduce, Job: job}, 1, func(reply wire.Reply) {
		t.Code, t.CodeFor, t.coding = reply.Code, job, false
	})
}
