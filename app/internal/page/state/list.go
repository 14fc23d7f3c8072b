package state

import (
	"cmp"
	"strconv"

	"lseries/app/internal/page/wire"
)

// ListPage is the number of a list's entries that are shown at once.
const ListPage = 50

// minChartedCurves is the length from which a list opens with its chart.
const minChartedCurves = 20

// A List is a file of curves. "Compute all" starts a batch, which adds the results of each curve to one download.
type List struct {
	Name    string
	Example string // its key in the gallery, or ""
	Entries []wire.Entry
	Columns []wire.Column
	Notes   []string
	Curves  int   // the number of entries that are curves
	Faulty  []int // the lines that are not, or that the last batch left out
	First   int   // the first place on show
	At      int   // the entry that was last put in the form, or -1

	MinConductor, MaxConductor uint64 // 0 if the file gives none

	Fields     ListFields
	Means      *Means
	Charted    bool  // the chart of the means is on show
	Sorted     bool  // by the Mestre-Nagao sums
	order      []int // the entries by place, or nil for the order of the file
	invariants map[string]*invariants

	Batch   bool       // a batch is under way
	waiting bool       // it waits for the results of entry At
	writing *listQueue // nil if it puts each curve in the form in turn
}

// showList replaces any list that is on show.
func (s *State) showList(name string, reply *wire.ReadFileReply) {
	s.closeList()
	s.Notice = ""
	l := &List{Name: name, Entries: reply.Entries, Columns: reply.Columns, Notes: reply.ListNotes, At: -1}
	l.invariants = map[string]*invariants{}
	l.count()
	l.Charted = l.Curves >= minChartedCurves
	for _, e := range l.Entries {
		if e.Conductor > 0 {
			l.MinConductor = min(cmp.Or(l.MinConductor, e.Conductor), e.Conductor)
			l.MaxConductor = max(l.MaxConductor, e.Conductor)
		}
	}
	s.List = l
}

// openList shows a file's list, and computes its first curve.
func (s *State) openList(name string, reply *wire.ReadFileReply) {
	s.showList(name, reply)
	s.pick(strconv.Itoa(s.List.nextCurve(-1)))
}

func (s *State) closeList() {
	s.endBatch()
	wasLinked := s.List != nil && s.List.Example != ""
	s.List.abandonMeans()
	s.List = nil
	s.awaitedList = nil
	if wasLinked {
		s.replaceAddress()
	}
}

func (s *State) listIsPending() bool {
	return s.awaitedList != nil || s.List != nil && s.List.Means.Pending()
}

func (s *State) pressList(action, value string) {
	l := s.List
	if l == nil {
		return
	}
	switch action {
	case "chart-list":
		l.Charted = !l.Charted
	case "sort-list":
		l.Sorted = !l.Sorted
		l.First = 0
		l.sortEntries()
	case "toggle-group":
		if hidden, ok := l.Means.Hidden[value]; ok {
			l.Means.Hidden[value] = !hidden
			l.Means.Revision++
		}
	}
}

func (s *State) editList(field, text string) {
	l := s.List
	if l == nil {
		return
	}
	switch field {
	case ListToField:
		l.Fields.To = text
	case ListByField:
		l.Fields.By = text
	case ConductorsField:
		l.Fields.Conductors = text
	}
	if l.Example != "" {
		s.replaceAddress()
	}
}

// nextCurve returns the index of the first curve past entry i, or -1.
func (l *List) nextCurve(i int) int {
	for k := i + 1; k < len(l.Entries); k++ {
		if l.Entries[k].Curve != "" {
			return k
		}
	}
	return -1
}

// count brings Curves and Faulty up to date.
func (l *List) count() {
	l.Curves = 0
	l.Faulty = nil
	for _, e := range l.Entries {
		if e.Curve != "" {
			l.Curves++
		}
		if e.Fault != "" {
			l.Faulty = append(l.Faulty, e.Line)
		}
	}
}

// Batching reports whether the curves of a list are being computed in turn.
func (s *State) Batching() bool { return s.List != nil && s.List.Batch }

// pick computes one curve of the list.
func (s *State) pick(index string) {
	if s.List == nil {
		return
	}
	if i, ok := parseIndex(index, len(s.List.Entries)); ok {
		s.List.At = i
		s.setCurve(s.List.Entries[i].Curve)
		s.submit()
	}
}

// turnList shows the page of the list that starts at an entry.
func (s *State) turnList(first string) {
	if s.List == nil {
		return
	}
	if i, ok := parseIndex(first, len(s.List.Entries)); ok {
		s.List.First = i
	}
}

func (s *State) beginBatch(format string) {
	l := s.List
	if l == nil || s.Download != nil || l.nextCurve(-1) < 0 {
		return
	}
	genus := 0
	for i, e := range l.Entries {
		if e.Curve != "" {
			genus = max(genus, e.Genus)
			l.Entries[i].Fault = ""
		}
	}
	// One file has one range, so the bound that was chosen for one curve now serves them all.
	if s.Form.To == "" && s.Run != nil {
		s.Form.To = s.Link().To
	}
	l.Batch = true
	l.waiting = false
	if s.canWriteTogether(genus) {
		s.writeTogether(l, format, genus)
		return
	}
	l.At = -1
	s.beginDownload(&Download{Format: format, name: "lpoly_list", moreCurves: true}, genus)
}

// endBatch abandons a batch that is under way, with its download.
func (s *State) endBatch() {
	if s.Batching() {
		s.List.Batch = false
		s.List.writing.abandon()
		s.List.writing = nil
		s.dropDownload()
	}
}

// advanceBatch adds a finished curve to the download, and submits the next once all its blocks have been sent.
func (s *State) advanceBatch() {
	l := s.List
	if l != nil && l.writing != nil {
		s.deal(l.writing)
		if l.writing.Problem != "" {
			s.failDownload(l.writing.Problem)
		}
		return
	}
	if l == nil || !l.Batch || s.reader.pending || s.Offer != nil {
		return
	}
	if l.waiting {
		switch entry := &l.Entries[l.At]; {
		case s.Problem.Message != "":
			entry.Fault = s.Problem.Message
		case s.Run.Done():
			s.addRunToDownload(entry.Label)
		default:
			return
		}
		l.waiting = false
	}
	if len(s.Download.blocks) > 0 {
		return
	}
	next := l.nextCurve(l.At)
	if next < 0 {
		l.Batch = false
		s.Download.moreCurves = false
		l.count()
		return
	}
	l.At = next
	l.waiting = true
	s.setCurve(l.Entries[next].Curve)
	s.readForm(batched)
}
