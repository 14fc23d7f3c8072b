package tour_test

import (
	"context"
	"math"
	"testing"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/link"
	"lseries/app/internal/page/tour"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/geometry"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

// A step holds what the link of a tour's step computes.
type step struct {
	*testing.T
	link     link.Link
	curve    *curve.Curve
	good     []results.Row
	analysis *stats.Analysis // of the link's residue classes
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func follow(t *testing.T, l link.Link) step {
	s := step{T: t, link: l, curve: must(curve.Parse(l.Curve))}
	if s.curve.String() != l.Curve {
		t.Errorf("the page prints the curve as %s", s.curve)
	}
	modulus, residues, err := stats.ParseClasses(l.Residues)
	history := must(stats.NewHistory(satotate.Options{Genus: s.curve.Genus(), Modulus: modulus, Residues: residues}))
	samples := &stats.Samples{To: must(bound.Parse(l.To))}
	var sampler stats.Sampler
	if err != nil {
		t.Fatal(err)
	}
	for row, err := range compute.Rows(context.Background(), engine.Job{Curve: s.curve, To: samples.To}, 1) {
		history.Add(must(row, err))
		if !row.Bad {
			s.good = append(s.good, row)
		}
		if sample, ok := sampler.Add(row); ok {
			samples.List = append(samples.List, sample)
		}
	}
	s.analysis = stats.Analyse(history, math.MaxUint64)
	s.analysis.Samples = samples
	return s
}

func (s step) equal(got, want any) {
	s.Helper()
	if got != want {
		s.Errorf("got %v, want %v", got, want)
	}
}

func (s step) between(low, got, high float64) {
	s.Helper()
	if !(low <= got && got <= high) {
		s.Errorf("got %.4f, want from %g to %g", got, low, high)
	}
}

// grid checks the points at the link's prime against its row and the text, and returns them.
func (s step) grid(points, atInfinity int, a1 int64) *geometry.Reduction {
	s.Helper()
	p := must(bound.Parse(s.link.Prime))
	f, h := s.curve.Coefficients()
	r := geometry.Equation{Genus: s.curve.Genus(), F: f, H: h}.Reduce(int(p))
	s.equal(r.Count(), points)
	s.equal(r.AtInfinity, atInfinity)
	s.equal(s.share(func(row results.Row) bool { return row.P == p && row.A(1) == a1 }) > 0, true)
	return r
}

// share returns the share of the good primes at which a claim holds.
func (s step) share(claim func(results.Row) bool) float64 {
	n := 0
	for _, row := range s.good {
		if claim(row) {
			n++
		}
	}
	return float64(n) / float64(len(s.good))
}

// within returns the share of the good primes with |a1| <= size sqrt(p).
func (s step) within(size float64) float64 {
	return s.share(func(row results.Row) bool { return math.Abs(float64(row.A(1))) <= size*math.Sqrt(float64(row.P)) })
}

func (s step) variance() float64 { return s.analysis.Stats.Moments(satotate.A1)[2].Value }

// group checks that the page names the Sato-Tate group that the text speaks of.
func (s step) group(name string, components int) {
	s.Helper()
	if g := s.analysis.Verdict.Group; g == nil || g.Name() != name || g.Components() != components {
		s.Errorf("the verdict is %q, want %s with %d components", s.analysis.Verdict.Summary, name, components)
	}
}

// slope checks that the product's path ends nearest to the line of a rank.
func (s step) slope(rank float64) {
	s.Helper()
	slope, _ := chart.ProductSlope(s.analysis)
	s.between(rank-0.35, slope, rank+0.35)
}

func TestEveryStepsClaims(t *testing.T) {
	steps := 0
	for place, more := (tour.Place{}), true; more; place, more = place.Next() {
		steps++
		t.Run(place.Key(), func(t *testing.T) {
			if found, _ := tour.Find(must(link.Parse(place.Link().String())).Tour); found != place {
				t.Errorf("the step's link leads to %v", found)
			}
			if claims[place.Key()] == nil {
				t.Fatal("nothing checks this step")
			}
			claims[place.Key()](follow(t, place.Link()))
		})
	}
	if steps != len(claims) {
		t.Errorf("there are %d steps, and claims for %d", steps, len(claims))
	}
}
