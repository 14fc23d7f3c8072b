package state

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/page/link"
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

const (
	// FamilyChart is the key of the chart that needs a survey.
	FamilyChart = "family"
	// maxSecondCurveSeconds bounds the work on a second curve, since a link can ask for one without the user's consent.
	maxSecondCurveSeconds = 30
	// chartRequestSeconds is the cost that the pool is told of each request for a ChartTask.
	chartRequestSeconds = 2
	// furtherBound is where the task Further ends. It is quick to reach, and has enough primes for a verdict.
	furtherBound = 1 << 14
)

// Charts is what the statistics show beyond the run's own History.
type Charts struct {
	Revision int  // grows whenever Statistics may have changed for a reason here
	Playing  bool // the replay moves on by itself

	Residues ChartTask // counts the run's rows again, in residue classes
	Further  ChartTask // past genus 3, computes a1 beyond a bound that the page chose
	Second   ChartTask // computes the curve that is compared
	Family   ChartTask // surveys the curve's family
	Sampling ChartTask // picks samples of the run's rows

	run    *Run            // the run that the replay is of
	replay uint64          // the bound on show, or 0 for all the primes
	group  *satotate.Group // the group that is compared, or nil
	survey *stats.Survey   // the result of Family, or nil

	samples []stats.Sample // the result of Sampling so far
	sampler stats.Sampler
}

// A ChartTask is further computing that a chart needs. The foreground worker does it one short request at a time.
// It starts again whenever its input changes.
type ChartTask struct {
	Problem string
	Busy    bool   // a request is under way
	Name    string // the equation of a second curve
	Next    uint64 // the history covers the run's primes below this

	input   chartInput
	history *stats.History // new at each start, and nil if the task is not wanted
	cost    float64        // spent so far on a second curve, in seconds
}

// A chartInput is all that a ChartTask depends on. The zero value means that the task is not wanted.
type chartInput struct {
	run     *Run
	text    string // the second curve, or the step of the family
	classes string
}

// idle reports whether a task is wanted and free to send its next request.
func (t *ChartTask) idle() bool { return t.input.run != nil && !t.Busy && t.Problem == "" }

// Statistics returns the statistics on show. There must be a run.
func (s *State) Statistics() *stats.Analysis {
	c := &s.Charts
	bound := cmp.Or(c.replay, math.MaxUint64)
	a := stats.Analyse(s.shownHistory(), bound)
	if c.replay > 0 {
		// The prediction stays still while the bars move.
		a.Group = stats.Analyse(a.History, math.MaxUint64).Group
	}
	a.Family = c.survey
	job := s.Run.Job
	a.Samples = &stats.Samples{From: job.From, To: job.To, Letter: s.Run.CurveInfo.Field.Letter(), List: c.samples}
	if c.group != nil {
		a.Other = &stats.Other{Name: stats.Title(c.group), Group: c.group}
	} else if c.Second.Name != "" {
		a.Other = &stats.Other{Name: "second curve", Stats: c.Second.history.UpTo(bound)}
	}
	return a
}

func (s *State) shownHistory() *stats.History {
	return cmp.Or(s.Charts.Further.history, s.Charts.Residues.history, s.Run.History)
}

// CountedTo returns the end of the primes that the statistics cover so far.
func (s *State) CountedTo() uint64 {
	if t := &s.Charts.Further; t.history != nil {
		return max(t.Next, 1) - 1
	}
	return max(s.Run.Next, 1) - 1
}

func (s *State) pressChart(action, value string) {
	if s.Run == nil {
		return
	}
	c := &s.Charts
	switch action {
	case "chart":
		s.Form.Chart = value
		if value == FamilyChart {
			c.Playing = false
		}
		s.replaceAddress()
	case "member":
		s.submitLink(link.Link{Curve: value})
	case "play":
		c.Playing = !c.Playing
		if c.Playing && c.replay == 0 {
			s.replayAt(0)
		}
	case "replay-next":
		if c.Playing {
			s.replayAt(1 + slices.Index(s.shownHistory().Bounds(), c.replay))
		}
	}
}

// seekReplay follows the replay's slider.
func (s *State) seekReplay(value string) {
	if step, err := strconv.Atoi(value); err == nil && s.Run != nil {
		s.Charts.Playing = false
		s.replayAt(step)
	}
}

// replayAt shows the primes up to the end of a step of the history. The last step follows the run as it grows.
func (s *State) replayAt(step int) {
	c := &s.Charts
	c.Revision++
	if bounds := s.shownHistory().Bounds(); step >= 0 && step < len(bounds)-1 {
		c.replay = bounds[step]
	} else {
		c.replay = 0
		c.Playing = false
	}
}

// advanceCharts brings each task in line with the form, and sends its next request.
func (s *State) advanceCharts() {
	c, r := &s.Charts, s.Run
	if r == nil || r.IsFinite() {
		*c = Charts{Revision: c.Revision}
		return
	}
	if c.run != r {
		c.run = r
		c.replay = 0
		c.Playing = false
	}
	// Classes that cannot be read count as all the primes.
	modulus, residues, classesErr := stats.ParseClasses(s.Form.Residues)
	options := r.CurveInfo.Statistics()
	options.Modulus, options.Residues = modulus, residues
	s.advanceResidues(options, classesErr)
	s.advanceFurther(options)
	s.advanceComparison(options)
	s.advanceFamily(options)
	s.advanceSamples(r.CurveInfo.Statistics())
}

// setInput starts a task again if its input has changed, and reports whether it has.
func (s *State) setInput(t *ChartTask, input chartInput, options satotate.Options) bool {
	if t.input == input {
		return false
	}
	*t = ChartTask{input: input, Next: s.Run.Job.From}
	if input.run != nil {
		t.history, _ = stats.NewHistory(options) // the worker reports options that are invalid
	}
	s.Charts.Revision++
	return true
}

// askForChart sends a task's next request. The reply is dropped if the task has started again by then.
func askForChart[R wire.Message](s *State, t *ChartTask, request wire.Request[R], done func(R)) {
	history := t.history
	t.Busy = true
	pool.Submit(&s.pool, foregroundWorker, request, chartRequestSeconds, func(reply R, problem wire.Problem) {
		if t.history != history {
			return
		}
		t.Busy = false
		t.Problem = problem.Message
		if t.Problem == "" {
			done(reply)
		}
		s.Charts.Revision++
	})
}

// extend adds an encoded history of the primes from t.Next up to a bound.
func (t *ChartTask) extend(encoded []byte, to uint64) {
	t.Next = to + 1
	var part stats.History
	err := part.UnmarshalBinary(encoded)
	if err == nil {
		err = t.history.Merge(&part)
	}
	if err != nil {
		t.Problem = err.Error()
	}
}

// advanceResidues has the run's next block counted in the residue classes, if any are chosen.
func (s *State) advanceResidues(options satotate.Options, classesErr error) {
	t, r := &s.Charts.Residues, s.Run
	classes := stats.Classes(options)
	if classes == "" {
		s.setInput(t, chartInput{}, options)
		t.Problem = ""
		if classesErr != nil {
			t.Problem = classesErr.Error()
		}
		return
	}
	s.setInput(t, chartInput{run: r, classes: classes}, options)
	if !t.idle() || t.Next == r.Next {
		return
	}
	b := r.blockFrom(t.Next)
	if b == nil {
		// The run has been rebuilt from other blocks, so the count starts again.
		t.input = chartInput{}
		s.advanceResidues(options, nil)
		return
	}
	if s.loadRows(b) {
		request := &wire.CountClasses{Block: b.toWire(), Classes: classes}
		askForChart(s, t, request, func(reply *wire.CountClassesReply) { t.extend(reply.History, b.To) })
	}
}

// advanceComparison finds the group to compare with, or else keeps a second curve up with the run while it has time.
func (s *State) advanceComparison(options satotate.Options) {
	c, r := &s.Charts, s.Run
	text := strings.TrimSpace(s.Form.Compare)
	if group := stats.FindGroup(options.Genus, text); group != c.group {
		c.group = group
		c.Revision++
	}
	var input chartInput
	if text != "" && c.group == nil {
		input = chartInput{run: r, text: text, classes: stats.Classes(options)}
	}
	s.setInput(&c.Second, input, options)
	s.countCurve(&c.Second, s.CountedTo(), options)
}

// advanceFurther fills the histogram of a curve past genus 3, if the user gave no bound. The quick bound for whole
// L-polynomials then leaves too few primes, and the statistics need only a1.
func (s *State) advanceFurther(options satotate.Options) {
	t, r := &s.Charts.Further, s.Run
	var input chartInput
	if r.boundChosen && stats.OnlyA1(options.Genus) && r.Job.To < furtherBound {
		input = chartInput{run: r, text: r.Job.Curve, classes: stats.Classes(options)}
	}
	s.setInput(t, input, options)
	s.countCurve(t, furtherBound, options)
}

// countCurve sends the next request of a task whose text is a curve, unless it has reached the bound.
func (s *State) countCurve(t *ChartTask, to uint64, options satotate.Options) {
	if !t.idle() || t.Next > to || t.cost >= maxSecondCurveSeconds {
		return
	}
	request := &wire.CountSecondCurve{
		Curve:   t.input.text,
		From:    t.Next,
		To:      to,
		Genus:   options.Genus,
		Classes: t.input.classes,

		FieldDegree: options.FieldDegree,
		DegreeOne:   s.Run.Job.DegreeOne,
	}
	askForChart(s, t, request, func(reply *wire.CountSecondCurveReply) {
		t.Name = reply.Equation
		t.cost += reply.Cost
		t.extend(reply.History, reply.To)
	})
}

// advanceFamily has the family surveyed while its chart is on show.
func (s *State) advanceFamily(options satotate.Options) {
	c := &s.Charts
	var input chartInput
	if s.Form.Chart == FamilyChart {
		input = chartInput{run: s.Run, text: cmp.Or(strings.TrimSpace(s.Form.Step), "1")}
	}
	if s.setInput(&c.Family, input, options) {
		c.survey = nil
	}
	if !c.Family.idle() || c.survey != nil {
		return
	}
	request := &wire.SurveyFamily{Curve: s.Run.Job.Curve, Step: input.text}
	askForChart(s, &c.Family, request, func(reply *wire.SurveyFamilyReply) {
		c.survey = &stats.Survey{Genus: options.Genus, Members: reply.Members}
	})
}
