package state

// The pictures of the curve, the guided tours, and presenting.

import (
	"cmp"
	"math/big"
	"slices"

	"lseries/app/internal/page/link"
	"lseries/app/internal/page/tour"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/geometry"
	"lseries/engine/satotate"
)

// The keys of the charts that need samples of the rows.
const (
	TracesChart  = "traces"
	ProductChart = "product"
)

// The values of a link's key "present", which names the picture that fills the screen.
const (
	PresentCurve       = "curve"
	PresentChart       = "chart"
	PresentPoints      = "points"
	PresentMurmuration = "murmuration"
	PresentLFunction   = "lfunction"
)

// The menus that choose points of the open row's grid.
const (
	FirstPointField  = "point-p"
	SecondPointField = "point-q"
)

// EquationOf returns the equation of a curve for drawing. It reports false unless that is known, and over Q.
func EquationOf(info wire.CurveInfo) (e geometry.Equation, ok bool) {
	parse := func(texts []string) (numbers []*big.Rat) {
		for _, text := range texts {
			n, _ := new(big.Rat).SetString(text) // a worker wrote it
			numbers = append(numbers, n)
		}
		return numbers
	}
	return geometry.Equation{Genus: info.Genus, F: parse(info.F), H: parse(info.H)}, len(info.F)+len(info.H) > 0
}

// A Grid is the run's curve mod the prime of the open row.
type Grid struct {
	*geometry.Reduction                  // nil if the prime divides a denominator
	Faithful            bool             // the prime is good, and the equation has as many points as the curve
	Chosen              []geometry.Point // at most two
}

// HasGrid reports whether the open row is of a small prime of Q, and its curve is known.
func (s *State) HasGrid() bool {
	if s.Run == nil || s.Table.Open == nil {
		return false
	}
	return s.Table.Open.P <= geometry.MaxPrime && len(s.Run.CurveInfo.F)+len(s.Run.CurveInfo.H) > 0
}

// Grid solves the equation at the open row. HasGrid must be true.
func (s *State) Grid() Grid {
	row := s.Table.Open.Row
	equation, _ := EquationOf(s.Run.CurveInfo)
	g := Grid{Reduction: equation.Reduce(int(row.P))}
	if g.Reduction == nil {
		return g
	}
	g.Faithful = !row.Bad && len(g.Singular) == 0 && int64(g.Count()) == int64(row.P)+1+row.Big(1).Int64()
	if g.HasGroupLaw() {
		g.Chosen = g.Find(s.Form.Points)
	}
	return g
}

// choosePoint follows a click on the grid, whose field is empty, or a change in a menu. A click adds a second point to
// one, and otherwise starts again.
func (s *State) choosePoint(field, point string) {
	if !s.HasGrid() {
		return
	}
	var texts [2]string
	chosen := s.Grid().Chosen
	for i, a := range chosen {
		texts[i] = a.String()
	}
	switch {
	case field == SecondPointField, field == "" && len(chosen) == 1:
		s.Form.Points = texts[0] + point
	case field == FirstPointField && point != "":
		s.Form.Points = point + texts[1]
	default:
		s.Form.Points = point
	}
	s.replaceAddress()
}

// HasProduct reports whether Birch and Swinnerton-Dyer's product applies. It needs all the primes of Q from the first.
func (r *Run) HasProduct() bool { return r.CurveInfo.Field == results.Rationals && r.Job.From <= 2 }

// advanceSamples has the run's next block sampled, while a chart that needs samples is on show.
func (s *State) advanceSamples(options satotate.Options) {
	c, r := &s.Charts, s.Run
	t := &c.Sampling
	var input chartInput
	if s.Form.Chart == TracesChart || s.Form.Chart == ProductChart && r.HasProduct() {
		input.run = r
	}
	if s.setInput(t, input, options) {
		c.samples = nil
		c.sampler = stats.Sampler{From: r.Job.From}
	}
	if !t.idle() || t.Next == r.Next {
		return
	}
	b := r.blockFrom(t.Next)
	if b == nil {
		// The run has been rebuilt from other blocks, so the sampling starts again.
		t.input = chartInput{}
		s.advanceSamples(options)
	} else if s.loadRows(b) {
		askForChart(s, t, &wire.SampleRows{Block: b.toWire(), Sampler: c.sampler}, func(reply *wire.SampleRowsReply) {
			t.Next = b.To + 1
			c.samples = append(c.samples, reply.Samples...)
			c.sampler = reply.Sampler
		})
	}
}

// isSampling reports whether the chart on show still lacks some of the run's rows.
func (s *State) isSampling() bool {
	t := &s.Charts.Sampling
	return t.input.run != nil && t.Problem == "" && t.Next != s.Run.Next
}

// blockFrom returns the block of the run that starts at a number, or nil.
func (r *Run) blockFrom(from uint64) *cachedBlock {
	i, found := slices.BinarySearchFunc(r.blocks, from, func(b *cachedBlock, from uint64) int {
		return cmp.Compare(b.From, from)
	})
	if !found {
		return nil
	}
	return r.blocks[i]
}

// Subject returns the picture that a link is about, as a value of its key "present".
func Subject(l link.Link) string {
	switch {
	case l.List != "":
		return PresentMurmuration
	case l.Tab == LFunctionTab:
		return PresentLFunction
	case l.Prime != "":
		return PresentPoints
	}
	return PresentChart
}

// Presented returns the picture that fills the screen, or "". The chart stands in for one that is not there.
func (s *State) Presented() string {
	f, r := s.Form, s.Run
	switch {
	case f.Present == "" || f.Present == PresentCurve:
		return f.Present
	case f.Present == PresentMurmuration && (s.awaitedList != nil || s.List != nil && s.List.Charted):
		return PresentMurmuration
	case r != nil && r.IsFinite():
		return ""
	case f.Tab == LFunctionTab:
		return PresentLFunction
	case f.Present == PresentPoints && (s.Table.seek != nil || s.Table.Open != nil):
		return PresentPoints
	}
	return PresentChart
}

func (s *State) present(picture string) {
	s.Form.Present = picture
	s.pushAddress()
}

func (s *State) leaveTour() {
	s.Form.Tour = ""
	s.pushAddress()
}

// withTourStep fills in a link that names a step of a tour and no curve, so that "#tour=rank" is a whole link.
func withTourStep(l link.Link) link.Link {
	place, ok := tour.Find(l.Tour)
	if !ok || l.Curve != "" {
		return l
	}
	step := place.Link()
	if l.Present != "" {
		step.Present = Subject(step)
	}
	return step
}
