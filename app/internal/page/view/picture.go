package view

import (
	"cmp"
	"fmt"

	"lseries/app/internal/page/state"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/chart"
	"lseries/engine/satotate"
)

// Picture returns the picture with that ID, for saving as a file, and a name for the file. The picture is an ECharts
// option, or else SVG. It is empty if there is none.
func Picture(s *state.State, id string) (option, name string) {
	if l := s.List; id == "murmuration" && l != nil {
		style := chart.Titled(clipped(l.Name, 90), fmt.Sprintf("Mean traces at the primes up to %d", l.Means.Bound))
		return murmurationOf(l.Means).Plot().Option(style), id
	}
	if id == "real-curve" {
		l, _, ok := realLocus(s.CurveInfo)
		if !ok {
			return "", ""
		}
		style := chart.Titled(unicodeFormula(clipped(s.CurveInfo.Equation, 90)), "The real points")
		return chart.RealCurve(l, style), "real_curve"
	}
	if s.Run == nil {
		return "", ""
	}
	title := cmp.Or(unicodeFormula(clipped(s.Run.CurveInfo.Equation, 90)), "An unnamed curve")
	switch {
	case id == "hardy" && s.LFunction.Result != nil:
		style := chart.Titled(title, "Z(t), with |Z(t)| = |L(1 + it)|, and its zeros")
		return hardyChart(s.LFunction.Result, style), "hardy_z"
	case id == "points-grid" && s.HasGrid():
		grid := s.Grid()
		style := chart.Titled(title, fmt.Sprintf("%s mod %d", counted(grid.Count(), "point"), grid.P))
		return chart.Grid(grid.Reduction, grid.Chosen, style), fmt.Sprint("points_", grid.P)
	case id == "roots" && s.Table.Open != nil:
		row := s.Table.Open.Row
		letter := s.Run.CurveInfo.Field.Letter()
		subtitle := fmt.Sprintf("Roots of the L-polynomial at %s = %.40s, times √%[1]s", letter, row.Text(0))
		style := chart.Titled(title, subtitle)
		return chart.Roots(row.Poly().Angles(), style), fmt.Sprint("roots_", row.P)
	}
	a := s.Statistics()
	_, chosen := chartKinds(s, a)
	style := chart.Titled(title, statisticsSubtitle(s, a, chosen))
	prefix := choose(chosen.Key == satotate.A1.String(), "histogram", chosen.Key)
	return chosen.Draw(a).Option(style), prefix + "_" + s.Run.FileName()
}

// statisticsSubtitle says which primes a saved chart counts.
func statisticsSubtitle(s *state.State, a *stats.Analysis, kind chart.Kind) string {
	if kind.Key == state.FamilyChart {
		step := unicodeFormula(clipped(cmp.Or(s.Form.Step, "1"), 40))
		return fmt.Sprintf("With k·(%s) added, at p ≤ %d", step, stats.SurveyBound)
	}
	upTo := func(to uint64) string {
		return unicodeFormula(sized(s.Run.CurveInfo.Field, interval(s.Run.Job.From, to)))
	}
	primes := upTo(shownBound(s, a))
	if isSampled(kind) {
		primes = upTo(min(shownBound(s, a), s.Run.Job.To))
		return choose(kind.Key == state.TracesChart, "Traces for ", "Birch and Swinnerton-Dyer's product for ") + primes
	}
	subtitle := counted(a.Stats.Primes(), "good prime") + " with " + primes
	if classes := stats.Classes(a.Stats.Options()); classes != "" {
		subtitle += " and p ≡ " + clipped(classes, 40)
	}
	return subtitle
}
