package state

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/page/link"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

const (
	// FamilyChart is the chart that needs a survey.
	FamilyChart = "family"
	// secondSeconds is the most that is spent on a second curve, which a link can ask for.
	secondSeconds = 30
)

// Charts is what the statistics show beyond the run's own History. The clerk works out the three
// extras, a request at a time, and each starts afresh when what it is of changes.
type Charts struct {
	Edition  int // changes with anything here that Statistics depends on
	Playing  bool
	Residues Extra // the run's rows, counted again
	Second   Extra // the curve that is compared
	Family   Extra

	run    *Run
	replay uint64 // the bound on show, or 0 for all
	group  *satotate.Group
	survey *stats.Survey
}

// An Extra is work towards a chart.
type Extra struct {
	Problem string
	Busy    bool
	Name    string // of a second curve
	Next    uint64 // the history covers the run's primes below it

	of      extraKey
	history *stats.History // nil if none is wanted
	cost    float64
}

// An extraKey is what an Extra is of. The zero value stands for nothing.
type extraKey struct {
	run           *Run
	text, classes string
}

// Statistics returns those on show. There must be a run.
func (s *State) Statistics() *stats.Analysis {
	c := &s.Charts
	bound := cmp.Or(c.replay, math.MaxUint64)
	a := stats.Analyse(s.shownHistory(), bound)
	if c.replay > 0 {
		// The prediction stays still while the bars move.
		a.Group = stats.Analyse(a.History, math.MaxUint64).Group
	}
	if a.Family = c.survey; c.group != nil {
		a.Other = &stats.Other{Name: stats.Title(c.group), Group: c.group}
	} else if c.Second.Name != "" {
		a.Other = &stats.Other{Name: "second curve", Stats: c.Second.history.UpTo(bound)}
	}
	return a
}

func (s *State) shownHistory() *stats.History {
	return cmp.Or(s.Charts.Residues.history, s.Run.History)
}

func (s *State) editChart(field, text string) {
	fields := map[string]*string{"compare": &s.Form.Compare, "compare-group": &s.Form.Compare, "residues": &s.Form.Residues, "step": &s.Form.Step}
	if target := fields[field]; target != nil {
		*target = text
		s.replaceAddress()
	} else if step, err := strconv.Atoi(text); field == "replay" && err == nil && s.Run != nil {
		s.Charts.Playing = false
		s.replayAt(step)
	}
}

// replayAt shows the primes up to the end of a step. The last step follows the run.
func (s *State) replayAt(step int) {
	c, bounds := &s.Charts, s.shownHistory().Bounds()
	if c.Edition++; step >= 0 && step < len(bounds)-1 {
		c.replay = bounds[step]
	} else {
		c.replay, c.Playing = 0, false
	}
}

func (s *State) pressChart(action, value string) {
	c := &s.Charts
	switch {
	case s.Run == nil:
	case action == "chart":
		s.Form.Chart, c.Playing = value, c.Playing && value != FamilyChart
		s.replaceAddress()
	case action == "member":
		s.fill(link.Link{Curve: value})
	case action == "play":
		if c.Playing = !c.Playing; c.Playing && c.replay == 0 {
			s.replayAt(0)
		}
	case c.Playing:
		s.replayAt(1 + slices.Index(s.shownHistory().Bounds(), c.replay))
	}
}

func (s *State) advanceCharts() {
	c, r := &s.Charts, s.Run
	if c.run != r {
		c.run, c.replay, c.Playing = r, 0, false
	}
	if r == nil {
		*c = Charts{Edition: c.Edition}
		return
	}
	options, compare := satotate.Options{Genus: r.Reading.Genus}, strings.TrimSpace(s.Form.Compare)
	var problem error
	options.Modulus, options.Residues, problem = stats.ParseClasses(s.Form.Residues)
	classes := stats.Classes(options)
	if group := stats.FindGroup(options.Genus, compare); group != c.group {
		c.group, c.Edition = group, c.Edition+1
	}
	// want reports whether an extra is wanted and free to go on.
	want := func(e *Extra, wanted bool, of extraKey) bool {
		if !wanted {
			of = extraKey{}
		}
		if e.of != of {
			if *e, c.Edition = (Extra{of: of, Next: r.Job.From}), c.Edition+1; wanted {
				e.history, _ = stats.NewHistory(options)
			}
		}
		return wanted && !e.Busy && e.Problem == ""
	}
	if want(&c.Residues, classes != "", extraKey{r, "", classes}) {
		s.tallyNext(classes)
	} else if classes == "" {
		if c.Residues.Problem = ""; problem != nil {
			c.Residues.Problem = problem.Error()
		}
	}
	if want(&c.Second, compare != "" && c.group == nil, extraKey{r, compare, classes}) {
		s.sampleNext(compare, classes)
	}
	step, before := cmp.Or(strings.TrimSpace(s.Form.Step), "1"), c.Family.of
	free := want(&c.Family, s.Form.Chart == FamilyChart, extraKey{r, step, ""})
	if c.Family.of != before {
		c.survey = nil
	}
	if free && c.survey == nil {
		s.ask(&c.Family, wire.Request{Op: wire.Survey, Job: wire.Job{Curve: r.Job.Curve}, Text: step}, func(reply wire.Reply) {
			c.survey = &stats.Survey{Genus: options.Genus, Members: reply.Members}
		})
	}
}

// ask sends a step of an extra to the clerk, and drops the reply if the extra has started afresh.
func (s *State) ask(e *Extra, request wire.Request, then func(wire.Reply)) {
	own := e.history
	e.Busy = true
	s.pool.Submit(clerk, request, 2, func(reply wire.Reply) {
		if e.history != own {
			return
		}
		if e.Busy, e.Problem = false, reply.Problem.Message; e.Problem == "" {
			then(reply)
		}
		s.Charts.Edition++
	})
}

// take adds the statistics in a reply, which end at to.
func (e *Extra) take(reply wire.Reply, to uint64) {
	var part stats.History
	err := part.UnmarshalBinary(reply.Data)
	if err == nil {
		err = e.history.Merge(&part)
	}
	if e.Next = to + 1; err != nil {
		e.Problem = err.Error()
	}
}

func (s *State) tallyNext(classes string) {
	e, r := &s.Charts.Residues, s.Run
	i, found := slices.BinarySearchFunc(r.pieces, e.Next, func(p *piece, from uint64) int { return cmp.Compare(p.From, from) })
	switch {
	case e.Next == r.Next:
	case !found:
		// The run has been laid out in other blocks.
		e.of = extraKey{}
		s.advanceCharts()
	case s.ready(r.pieces[i]):
		p := r.pieces[i]
		s.ask(e, wire.Request{Op: wire.Tally, Summary: p.Encode(), Data: p.Data, Text: classes}, func(reply wire.Reply) { e.take(reply, p.To) })
	}
}

// sampleNext keeps the second curve up with the run, while it has time left.
func (s *State) sampleNext(curve, classes string) {
	e, r := &s.Charts.Second, s.Run
	if e.Next >= r.Next || e.cost >= secondSeconds {
		return
	}
	request := wire.Request{Op: wire.Sample, Job: wire.Job{Curve: curve, From: e.Next, To: r.Next - 1}, Genus: r.Reading.Genus, Text: classes}
	s.ask(e, request, func(reply wire.Reply) {
		e.Name, e.cost = reply.Reading.Equation, e.cost+reply.Chunks[0].Cost
		e.take(reply, reply.Chunks[0].To)
	})
}
