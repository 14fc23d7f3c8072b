package state

import (
	"fmt"
	"slices"
	"strconv"

	"lseries/app/internal/page/wire"
)

// MaxFileBytes is the size of the largest file that the page takes: the CSV of genus 1 to 2^26 fits.
const MaxFileBytes = 64 << 20

// ListPage is the number of a list's entries that are shown at once.
const ListPage = 50

// A List is a file of curves.
type List struct {
	Name    string
	Entries []wire.Entry
	Notes   []string
	Curves  int   // the entries that are curves
	Faulty  []int // the lines that are not, or that the last batch left out
	First   int   // the first entry on show
	At      int   // the entry that was last put in the form
	Batch   bool  // each curve is being computed in turn, into one download
	waiting bool  // for the results of entry At
}

func (e Oversized) apply(s *State) {
	const text = "%s was not read: it is past the page's limit of %d MB; the lseries command takes longer files."
	s.Notice = fmt.Sprintf(text, e.Name, MaxFileBytes>>20)
}

func (e Dropped) apply(s *State) {
	refuse := func(cause string) { s.Notice = fmt.Sprintf("%s was not read: %s.", e.Name, cause) }
	if len(e.Data) > MaxFileBytes {
		Oversized{Name: e.Name}.apply(s)
		return
	}
	s.pool.Submit(clerk, wire.Request{Op: wire.ReadFile, Data: e.Data, Text: s.Form.Curve}, 1+float64(len(e.Data))/1e5, func(reply wire.Reply) {
		switch {
		case reply.Problem.Message != "":
			refuse(reply.Problem.Message)
		case len(reply.Blocks) > 0:
			if err := s.openResults(e.Name, reply); err != nil {
				refuse(err.Error())
			}
		default:
			s.endBatch()
			s.List, s.Notice = &List{Name: e.Name, Entries: reply.Entries, Notes: reply.Reading.Notes, At: -1}, ""
			s.List.tally()
			s.pick(strconv.Itoa(s.List.after(-1)))
		}
	})
}

func (l *List) tally() {
	l.Curves, l.Faulty = 0, nil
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

// after returns the index of the first curve past entry i, or -1.
func (l *List) after(i int) int {
	k := slices.IndexFunc(l.Entries[i+1:], func(e wire.Entry) bool { return e.Curve != "" })
	if k < 0 {
		return -1
	}
	return i + 1 + k
}

func (s *State) pick(index string) {
	if i, err := strconv.Atoi(index); err == nil && s.List != nil && i >= 0 && i < len(s.List.Entries) {
		s.List.At = i
		s.setCurve(s.List.Entries[i].Curve)
		s.submit()
	}
}

func (s *State) turnList(first string) {
	if i, err := strconv.Atoi(first); err == nil && s.List != nil && i >= 0 && i < len(s.List.Entries) {
		s.List.First = i
	}
}

func (s *State) beginBatch(format string) {
	l := s.List
	if l == nil || s.Export != nil || l.after(-1) < 0 {
		return
	}
	genus := 0
	for i, e := range l.Entries {
		if e.Curve != "" {
			genus, l.Entries[i].Fault = max(genus, e.Genus), ""
		}
	}
	// One file has one range, so the bound that was chosen for one curve now serves them all.
	if s.Form.To == "" && s.Run != nil {
		s.Form.To = s.Link().To
	}
	l.At, l.Batch, l.waiting = -1, true, false
	s.beginExport(&Export{Format: format, name: "lpoly_list", open: true}, genus)
}

// endBatch abandons a batch that is under way, with its download.
func (s *State) endBatch() {
	if s.Batching() {
		s.List.Batch = false
		s.dropExport()
	}
}

func (s *State) advanceBatch() {
	l := s.List
	if l == nil || !l.Batch || s.input.pending || s.Offer != nil {
		return
	}
	if l.waiting {
		switch entry := &l.Entries[l.At]; {
		case s.Problem.Message != "":
			entry.Fault = s.Problem.Message
		case s.Run.Done():
			s.exportRun(entry.Label)
		default:
			return
		}
		l.waiting = false
	}
	if len(s.Export.pieces) > 0 {
		return
	}
	next := l.after(l.At)
	if next < 0 {
		l.Batch, s.Export.open = false, false
		l.tally()
		return
	}
	l.At, l.waiting = next, true
	s.setCurve(l.Entries[next].Curve)
	s.read(batched)
}
