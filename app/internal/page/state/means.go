package state

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/stats/murmuration"
)

// The fields of a list, by their keys in a link.
const (
	ListToField     = "list-to"
	ListByField     = "by"
	ConductorsField = "conductors"
)

// These values of the field "by" name no column. A column's value is its title, after ColumnPrefix.
const (
	ByNothing    = "none"
	ByRootNumber = "sign"
	ByRank       = "rank"
	ColumnPrefix = "column:"
)

const (
	// usualListBound is the thousandth prime. A list that would take longer than usualListSeconds gets less.
	usualListBound   = 7919
	usualListSeconds = 4
	// maxListBound keeps the chart's data small.
	maxListBound = 1 << 17
	// maxCurvesInRequest keeps a request quick to encode.
	maxCurvesInRequest = 1 << 14
	// A group that is this many times smaller than the largest starts hidden, since it is far noisier.
	hiddenGroupRatio = 5
)

// ListFields is what the user has typed or chosen for a list. An empty field has its default.
type ListFields struct{ To, By, Conductors string }

// Means is the traces of a list's curves, added up for one choice of its fields.
type Means struct {
	*listQueue
	murmuration.Table
	Bound    uint64
	Column   string          // what the groups are of, or ""
	Caveat   string          // about groups that were computed
	Hidden   map[string]bool // the groups that are not drawn
	Sums     []float64       // of Mestre and Nagao, by entry; NaN for one that was not taken
	Revision int             // grows with each change

	fields  ListFields
	entries []int // those that are taken
}

// Done reports whether the means and the sums are complete.
func (m *Means) Done() bool { return m != nil && m.Problem == "" && !m.Pending() }

// GroupedBy returns the value of the field "by". Its default is a column of ranks or of signs.
func (l *List) GroupedBy() string {
	if l.Fields.By != "" {
		return l.Fields.By
	}
	for _, word := range []string{"rank", "root", "sign"} {
		for _, column := range l.Columns {
			if strings.Contains(strings.ToLower(column.Title), word) {
				return ColumnPrefix + column.Title
			}
		}
	}
	return ByNothing
}

// advanceMeans starts again if the fields have changed, and keeps the workers busy.
func (s *State) advanceMeans() {
	l := s.List
	if l == nil {
		return
	}
	if l.Means == nil || l.Means.fields != l.Fields {
		l.abandonMeans()
		l.Means = &Means{listQueue: new(listQueue), fields: l.Fields}
		if err := s.startMeans(l, l.Means); err != nil {
			l.Means.Problem = err.Error()
		}
		l.sortEntries()
	}
	s.deal(l.Means.listQueue)
}

func (l *List) abandonMeans() {
	if l != nil && l.Means != nil {
		l.Means.abandon()
	}
}

func (s *State) startMeans(l *List, m *Means) (err error) {
	if m.entries, err = l.inConductorRange(); err != nil {
		return err
	}
	if m.Bound, err = s.listBound(l, m.entries); err != nil {
		return err
	}
	by := l.GroupedBy()
	column := slices.IndexFunc(l.Columns, func(c wire.Column) bool { return ColumnPrefix+c.Title == by })
	switch {
	case column >= 0:
		c := l.Columns[column]
		m.Column = c.Title
		s.sumTraces(l, m, func(entry int) string { return c.Values[c.Indices[entry]] })
	case by == ByNothing:
		s.sumTraces(l, m, func(int) string { return murmuration.All })
	case by == ByRootNumber || by == ByRank:
		s.findInvariants(l, m, by)
	default:
		return fmt.Errorf("the list has no column %.40q", strings.TrimPrefix(by, ColumnPrefix))
	}
	return nil
}

// inConductorRange returns the entries that are curves, within the range of the field if it has one.
func (l *List) inConductorRange() (entries []int, err error) {
	from, to := uint64(0), uint64(math.MaxUint64)
	if !isBlank(l.Fields.Conductors) {
		if from, to, err = bound.ParseRange(l.Fields.Conductors); err != nil {
			return nil, err
		}
		from = max(from, 1) // 0 stands for a conductor that is not given
	}
	for i, e := range l.Entries {
		if e.Curve != "" && from <= e.Conductor && e.Conductor <= to {
			entries = append(entries, i)
		}
	}
	if entries == nil {
		return nil, fmt.Errorf("the list has no curve to take")
	}
	return entries, nil
}

func (l *List) secondsOf(entries []int, from, to uint64) (seconds float64) {
	counts := map[int]float64{}
	for _, i := range entries {
		counts[l.Entries[i].Genus]++
	}
	for genus, count := range counts {
		seconds += count * curveSeconds(genus, from, to, true)
	}
	return seconds
}

func (s *State) listBound(l *List, entries []int) (uint64, error) {
	seconds := func(to uint64) float64 { return l.secondsOf(entries, 2, to) / float64(s.Cores) }
	if isBlank(l.Fields.To) {
		to := uint64(usualListBound)
		for next := uint64(1 << 12); next >= 1<<7 && seconds(to) > usualListSeconds; next /= 2 {
			to = next
		}
		return to, nil
	}
	to, err := bound.Parse(l.Fields.To)
	switch {
	case err != nil:
		return 0, err
	case to < 2:
		return 0, fmt.Errorf("there is no prime up to %d", to)
	case to > maxListBound || seconds(to) > maxUnconfirmedSeconds:
		return 0, fmt.Errorf("%s is too far for the page; the command lseries average goes further", bound.Format(to))
	}
	return to, nil
}

func (l *List) curvesOf(entries []int) (curves []string) {
	for _, i := range entries {
		curves = append(curves, l.Entries[i].Curve)
	}
	return curves
}

// findInvariants has the root numbers or the ranks computed, unless they are known, and then groups by them.
func (s *State) findInvariants(l *List, m *Means, name string) {
	m.Column = map[string]string{ByRootNumber: "root number", ByRank: "rank"}[name]
	if l.invariants[name] == nil {
		l.invariants[name] = &invariants{values: make([]string, len(l.Entries))}
	}
	known := l.invariants[name]
	goOn := func() {
		if !m.Pending() {
			m.Caveat = known.caveat
			s.sumTraces(l, m, func(entry int) string { return known.values[entry] })
		}
	}
	missing := slices.DeleteFunc(slices.Clone(m.entries), func(i int) bool { return known.values[i] != "" })
	// Past genus 3, the worker gives up before it has taken longer.
	seconds := func(i int) float64 { return secondsPerAnalysis * math.Pow(30, float64(min(l.Entries[i].Genus, 3)-1)) }
	runsOf(missing, seconds, func(run []int, cost float64) {
		request := func() wire.Request[*wire.FindInvariantsReply] {
			return &wire.FindInvariants{Curves: l.curvesOf(run), Name: name}
		}
		// A curve of large conductor takes far longer than a typical one, and the cost sets the timeout.
		enqueue(s, m.listQueue, cost+float64(len(run))/10, request, func(reply *wire.FindInvariantsReply) {
			known.caveat = reply.Caveat
			for k, value := range reply.Values {
				known.values[run[k]] = value
			}
			goOn()
		})
	})
	goOn()
}

// invariants holds those of one kind, by entry. One that has not been computed is "".
type invariants struct {
	values []string
	caveat string
}

// sumTraces asks for the primes in ascending slices, so that the chart fills from the left and the table for
// each prime is made only once.
func (s *State) sumTraces(l *List, m *Means, groupOf func(entry int) string) {
	groups := murmuration.Groups{Table: &m.Table, To: m.Bound}
	indices := make([]int, len(m.entries))
	m.Sums = slices.Repeat([]float64{math.NaN()}, len(l.Entries))
	for k, entry := range m.entries {
		indices[k], _ = groups.Join(groupOf(entry)) // the page's groups and primes are few
		m.Sums[entry] = 0
	}
	m.hideSmallGroups()
	for from := uint64(2); from <= m.Bound; {
		to := s.endOfSlice(l, m, from)
		for first := 0; first < len(m.entries); first += maxCurvesInRequest {
			end := min(first+maxCurvesInRequest, len(m.entries))
			s.sumSlice(l, m, m.entries[first:end], indices[first:end], from, to)
		}
		from = to + 1
	}
}

// endOfSlice keeps a request to listRequestSeconds, and to a small part of the chart.
func (s *State) endOfSlice(l *List, m *Means, from uint64) uint64 {
	const slicesPerChart, leastLength = 12, 16
	sample := m.entries[:min(len(m.entries), maxCurvesInRequest)]
	length := m.Bound/slicesPerChart + leastLength
	for length > leastLength && l.secondsOf(sample, from, from+length) > listRequestSeconds {
		length /= 2
	}
	return min(from+length, m.Bound)
}

func (s *State) sumSlice(l *List, m *Means, entries, groups []int, from, to uint64) {
	request := func() wire.Request[*wire.SumTracesReply] {
		return &wire.SumTraces{
			Curves: l.curvesOf(entries), Groups: groups, GroupCount: len(m.Groups), From: from, To: to, Bound: m.Bound,
		}
	}
	enqueue(s, m.listQueue, 1+l.secondsOf(entries, from, to), request, func(reply *wire.SumTracesReply) {
		m.Merge((*murmuration.Table)(&reply.Means))
		for k, sum := range reply.Nagao {
			m.Sums[entries[k]] += sum
		}
		m.Revision++
		if !m.Pending() {
			l.sortEntries()
		}
	})
}

func (m *Means) hideSmallGroups() {
	largest := slices.MaxFunc(m.Groups, func(a, b murmuration.Group) int { return a.Curves - b.Curves })
	m.Hidden = map[string]bool{}
	for _, g := range m.Groups {
		m.Hidden[g.Name] = g.Curves*hiddenGroupRatio < largest.Curves
	}
	m.Revision++
}

// sortEntries puts the largest sums first, if that is wanted and they are complete.
func (l *List) sortEntries() {
	l.order = nil
	if !l.Sorted || !l.Means.Done() {
		return
	}
	for i := range l.Entries {
		l.order = append(l.order, i)
	}
	// Compare puts NaN below every number.
	slices.SortStableFunc(l.order, func(i, j int) int { return cmp.Compare(l.Means.Sums[j], l.Means.Sums[i]) })
}

// EntryAt returns the index of the entry at a place in the list as it is shown.
func (l *List) EntryAt(place int) int {
	if l.order == nil {
		return place
	}
	return l.order[place]
}

// downloadMeans saves the chart's numbers, as lseries average prints them.
func (s *State) downloadMeans() {
	if s.List == nil || !s.List.Means.Done() || s.Download != nil {
		return
	}
	d := &Download{name: "murmuration", busy: true}
	s.Download = d
	s.emit(AppendDownload{Restart: true})
	s.write((*wire.Means)(&s.List.Means.Table), s.saveDownload)
}
