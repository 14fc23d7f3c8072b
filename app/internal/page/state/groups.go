package state

import (
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
)

const (
	// groupsPerRequest keeps a request short, since the same worker answers typing.
	groupsPerRequest = 16

	// maxKnownGroups is where the known groups are forgotten. It is far more than a screen shows.
	maxKnownGroups = 10_000
)

// knownGroups holds the Jacobian's group for the rows that have been on screen. Groups are not stored, since each is
// quick to find from its L-polynomial.
type knownGroups struct {
	equation string // of their curve
	byRow    map[results.Row]wire.Group
	pending  bool
}

// Group returns the group of a row of the run. It is the zero value until it is known.
func (s *State) Group(row results.Row) wire.Group { return s.groups.byRow[row] }

// HasGroups reports whether the groups of the rows can be found. That needs the curve, and a genus up to 3.
func (r *Run) HasGroups() bool { return !r.CurveUnknown() && r.CurveInfo.Genus <= results.MaxWords }

// fetchGroups asks for the groups of the open row, and of the table's rows if it shows them.
func (s *State) fetchGroups() {
	known, r := &s.groups, s.Run
	if r == nil {
		return
	}
	if known.equation != r.CurveInfo.Equation || len(known.byRow) > maxKnownGroups {
		known.equation = r.CurveInfo.Equation
		known.byRow = nil
	}
	if known.pending || !r.HasGroups() {
		return
	}
	request := &wire.FindGroups{Curve: r.Job.Curve}
	var rows []results.Row
	want := func(row results.Row) {
		if _, has := known.byRow[row]; !has && row.P != 0 && !row.Bad && len(request.Rows) < groupsPerRequest {
			request.Rows = append(request.Rows, wire.NewRow(row))
			rows = append(rows, row)
		}
	}
	if s.Table.Open != nil {
		want(s.Table.Open.Row)
	}
	for i, end := s.Window(); i < end && s.View() == "order"; i++ {
		want(r.Row(i).Row)
	}
	if request.Rows == nil {
		return
	}
	if known.byRow == nil {
		known.byRow = map[results.Row]wire.Group{}
	}
	byRow := known.byRow // the run may have changed by the reply
	known.pending = true
	ask(s, request, func(reply *wire.FindGroupsReply, problem wire.Problem) {
		known.pending = false
		for i, row := range rows {
			byRow[row] = wire.Group{Fault: problem.Message}
			if problem.Message == "" {
				byRow[row] = reply.Groups[i]
			}
		}
	})
}
