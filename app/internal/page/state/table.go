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

// Views are the values of a link's key "view", which says what the table shows. The first is the default.
var Views = []string{"coefficients", "normalised", "counts", "order"}

const (
	initialWindowRows = 40  // until the browser reports how many fit
	maxWindowRows     = 500 // more than fit on any screen
)

// A Table is the window on the run's rows. Only the rows in the window are drawn.
type Table struct {
	First, Count int            // the window
	Open         *TableRow      // the row whose details are shown, or nil
	Problem      string         // with the last jump to a prime
	Outside      uint64         // the prime of that jump, if the results do not reach it
	Code         wire.Code      // that reproduces a row
	CodeFor      wire.Reproduce // that row

	seek        *seek
	codePending bool
}

// A TableRow is a row and its place in the table. Its prime is 0 while the row is on its way from storage.
type TableRow struct {
	Index int
	results.Row
	Group wire.Group // filled in by the view that shows it
}

// A seek names a row to open as soon as it has been computed and is in memory.
type seek struct {
	prime  uint64 // if not 0, the row is that of the first prime from this number on
	ideal  string // over a number field, it chooses among the rows of one norm
	index  int    // the row, if prime is 0
	byUser bool   // and not by a link, so the address follows and a failure is reported
}

// View returns what the table shows, one of Views.
func (s *State) View() string {
	return Views[max(slices.Index(Views, s.Form.View), 0)]
}

func (s *State) setView(view string) {
	s.Form.View = view
	if s.View() == Views[0] {
		s.Form.View = ""
	}
	s.pushAddress()
}

func (e Scrolled) apply(s *State) {
	s.Table.First = max(e.First, 0)
	s.Table.Count = min(max(e.Count, 0), maxWindowRows)
}

// Row returns row i of the run.
func (r *Run) Row(i int) TableRow {
	k := r.blockAt(i)
	if r.blocks[k].Data == nil {
		return TableRow{Index: i}
	}
	return TableRow{Index: i, Row: r.blocks[k].Row(i - r.starts[k])}
}

// Window returns the indexes first <= i < end of the rows to draw.
func (s *State) Window() (first, end int) {
	if s.Run == nil {
		return 0, 0
	}
	first = max(min(s.Table.First, s.Run.Rows-s.Table.Count), 0)
	return first, min(first+s.Table.Count, s.Run.Rows)
}

// blockAt finds the last block that starts at or before row i, which is never an empty one.
func (r *Run) blockAt(i int) int { return sort.SearchInts(r.starts, i+1) - 1 }

func (s *State) shownBlocks() []*cachedBlock {
	first, end := s.Window()
	if first == end {
		return nil
	}
	return s.Run.blocks[s.Run.blockAt(first) : s.Run.blockAt(end-1)+1]
}

// seekLinkedPrime closes the open row, and opens that of the link's prime, if it has one.
func (s *State) seekLinkedPrime() {
	s.Table.Open = nil
	s.Table.Problem = ""
	s.Table.seek = nil
	if p, err := bound.Parse(s.Form.Prime); err == nil {
		s.Table.seek = &seek{prime: max(p, 1), ideal: s.Form.Ideal}
	}
	if s.Run != nil && s.Run.IsFinite() {
		s.Table.seek = &seek{index: 0} // its one row is always open
	}
}

// jump opens the row of the first prime from a typed number on.
func (s *State) jump(text string) {
	p, err := bound.Parse(text)
	s.Table.seek = nil
	s.Table.Outside = 0
	switch {
	case err != nil:
		s.Table.Problem = err.Error()
	case s.Run != nil && max(p, 2) < s.Run.Job.From:
		s.Table.Problem = "the range starts at " + bound.Format(s.Run.Job.From)
		s.Table.Outside = max(p, 2)
	default:
		s.Table.Problem = ""
		s.Table.seek = &seek{prime: max(p, 1), byUser: true}
	}
}

// goOutside computes a short range from the prime that the last jump asked for, and opens its row.
func (s *State) goOutside() {
	if p := s.Table.Outside; p > 0 && s.Run != nil {
		s.submitLink(link.Link{
			Curve:  s.Run.Job.Curve,
			Method: s.Link().Method,
			Degree: s.Link().Degree,
			From:   bound.Format(p),
			Prime:  strconv.FormatUint(p, 10),
		})
	}
}

func (s *State) openRow(index string) {
	if i, err := strconv.Atoi(index); err == nil {
		s.Table.Problem = ""
		s.Table.seek = &seek{index: i, byUser: true}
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
	s.Form.Points = ""
	s.Form.Ideal = ""
	s.seekLinkedPrime()
	s.replaceAddress()
}

// advanceTable loads the rows in the window, and opens the row that is sought once it is there.
func (s *State) advanceTable() {
	for _, b := range s.shownBlocks() {
		s.loadRows(b)
	}
	r, want := s.Run, s.Table.seek
	if want == nil || r == nil || s.reader.pending {
		return
	}
	i := min(max(want.index, 0), r.Rows-1)
	found := r.Rows > 0
	if want.prime > 0 {
		i, found = s.find(want)
	}
	if !found || !s.loadRows(r.blocks[r.blockAt(i)]) {
		return
	}
	row := r.Row(i)
	s.Table.Open = &row
	s.Table.Problem = ""
	s.Table.seek = nil
	s.emit(Reveal{Row: i})
	if want.byUser {
		s.Form.Prime = strconv.FormatUint(row.P, 10)
		s.Form.Ideal = row.Generator()
		s.Form.Points = ""
		s.replaceAddress()
	}
}

// find returns the row of the first prime from want.prime on, once that is known.
func (s *State) find(want *seek) (row int, found bool) {
	r := s.Run
	k := sort.Search(len(r.blocks), func(k int) bool { return r.blocks[k].To >= want.prime })
	if k < len(r.blocks) {
		if !s.loadRows(r.blocks[k]) {
			return 0, false
		}
		row = r.starts[k] + r.blocks[k].Search(want.prime)
		for i := row - r.starts[k]; want.ideal != "" && i < r.blocks[k].Rows; i++ {
			at := r.blocks[k].Row(i)
			if at.P != want.prime {
				break
			} else if at.Generator() == want.ideal {
				row = r.starts[k] + i
			}
		}
		if row < r.Rows {
			return row, true
		}
	}
	problem := "the table will go to that prime once it is reached"
	if r.Done() || want.prime > r.Job.To {
		problem = "the range ends at " + bound.Format(r.Job.To)
		s.Table.seek = nil
	}
	if want.byUser {
		s.Table.Problem = problem
		s.Table.Outside = want.prime
	}
	return 0, false
}

// fetchCode asks for one row's code at a time, however fast the user steps through the table.
func (s *State) fetchCode() {
	t := &s.Table
	if t.Open == nil || t.Open.Bad || t.codePending || s.Run == nil || s.Run.CurveUnknown() {
		return
	}
	request := wire.Reproduce{Curve: s.Run.Job.Curve, Row: wire.NewRow(t.Open.Row)}
	if request == t.CodeFor {
		return
	}
	t.codePending = true
	ask(s, &request, func(code *wire.Code, _ wire.Problem) {
		t.Code = *code
		t.CodeFor = request
		t.codePending = false
	})
}
