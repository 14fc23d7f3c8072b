package view

import (
	"encoding/xml"
	"math"
	"math/big"
	"strings"
	"testing"

	"lseries/app/internal/page/state"
	"lseries/app/internal/page/tour"
)

// drawn returns what a new screen shows of a state, by the ID and the slot with a space between.
func drawn(s *state.State) map[string]string {
	var screen Screen
	slots := map[string]string{}
	for _, patch := range screen.Update(s) {
		slots[patch.ID+" "+patch.Slot] = patch.Text
	}
	return slots
}

func TestPicturesAppearWhereTheyApply(t *testing.T) {
	const numberField, finiteField = "curve=[a,1]/(a^2-2)&to=50", "curve=y^2=x^3+x+1 over GF(7)"
	for _, c := range []struct{ fragment, slot, want string }{
		{"curve=x^3+1&to=50", "sketch hidden", "false"},
		{"curve=x^3+10^400&to=50", "sketch hidden", "true"},
		{"curve=-x^4-1&to=50", "sketch aria-label", "no real points"},
		{numberField, "sketch hidden", "true"},
		{numberField + "&prime=7", "points hidden", "true"},
		{numberField + "&chart=traces", "histogram chart", "±2√q"},
		{numberField + "&chart=product", "distribution-title html", "Sato–Tate"},
		{finiteField, "points hidden", "true"},
		{finiteField + "&present=chart", "root data-present", ""},
		{"curve=x^3+1&from=20&to=50&chart=product", "distribution-title html", "Sato–Tate"},
		{"curve=x^7+x+1&to=300&chart=product", "histogram aria-label", "slope of about"},
		{"curve=x^3+1&to=2&chart=product", "histogram chart", "rank 0"},
		{"curve=x^3+1&from=2^30&to=2^30+500&chart=traces", "histogram chart", "p − 1073741824"},
		{"curve=x^3+1&to=300&prime=211", "points hidden", "true"},
		{"curve=x^3+1&to=50&present=points", "root data-present", "chart"},
		{"curve=x^3+x/5+1&to=50&prime=5", "points-count html", "denominator"},
		{"curve=x^3-432*x+8208&to=50&prime=3", "points-count html", "counts the points of another"},
		{"curve=x^3+x^2+7&to=50&prime=7", "points-count html", "is singular"},
		{"curve=x^4+x+1&to=50&prime=7", "points-law html", "as a cubic"},
		{"curve=x^3+1&to=50&prime=7&points=(0,1)(0,6)", "points-law html", "line is vertical"},
		{"curve=x^3+1&to=50&prime=7&points=(0,2)<b>", "points-law html", "Choose a point"},
		{"curve=x^9+x+1&to=30&prime=11", "points-count html", "That makes"},
		{"tour=counting", "tour-steps html", "1 of 5"},
		{"tour=counting.1&curve=x^3+1&to=50", "tour-strayed html", "another curve"},
		{"tour=counting.9&to=50", "tour hidden", "true"},
	} {
		got := drawn(settled(c.fragment))[c.slot]
		if !strings.Contains(got, c.want) || c.want == "" && got != "" || strings.Contains(got, "null") {
			t.Errorf("#%s: %s is %.300q, want %q", c.fragment, c.slot, got, c.want)
		}
	}
}

func TestChoosingPoints(t *testing.T) {
	s := settled(tour.Place{}.Link().String())
	for _, c := range []struct {
		event state.Event
		want  string
	}{
		{state.Pressed{Action: "point", Value: "(0,1)"}, "(0,1)"},
		{state.Pressed{Action: "point", Value: "(2,0)"}, "(0,1)(2,0)"},
		{state.Edited{Field: state.FirstPointField, Text: "(1,1)"}, "(1,1)(2,0)"},
		{state.Edited{Field: state.SecondPointField}, "(1,1)"},
		{state.Pressed{Action: "point", Value: "(1,1)"}, "(1,1)(1,1)"},
		{state.Pressed{Action: "point", Value: "(0,6)"}, "(0,6)"},
		{state.Pressed{Action: "step", Value: "1"}, ""},
	} {
		s.Apply(0, c.event)
		if got := s.Link().Points; got != c.want {
			t.Fatalf("after %+v the link has the points %q, want %q", c.event, got, c.want)
		}
	}
}

func TestSavedDrawingsAreWellFormed(t *testing.T) {
	s := settled("curve=x^3-x+1&to=50&prime=13&points=(0,1)(3,5)")
	for _, id := range []string{"real-curve", "points-grid"} {
		picture, _ := Picture(s, id)
		if err := xml.Unmarshal([]byte(picture), new(any)); err != nil || strings.Contains(picture, "%!") {
			t.Errorf("%s has the error %v in %.300s", id, err, picture)
		}
	}
}

// The samples come block by block, and skip rows. The product must still have every good prime once.
func TestSamplesAgreeWithTheRows(t *testing.T) {
	if kept, rows := checkSamples(t, "curve=x^5-x+1&to=2^13"); kept < 500 || kept > rows-50 {
		t.Errorf("%d rows gave %d samples", rows, kept)
	}
	if kept, _ := checkSamples(t, "curve=x^9+x+1&to=60"); kept < 10 {
		t.Errorf("genus 4 gave %d samples", kept)
	}
}

func checkSamples(t *testing.T, fragment string) (kept, rows int) {
	t.Helper()
	s := settled(fragment + "&chart=product")
	samples := s.Statistics().Samples.List
	kept, sum := len(samples), 0.0
	for i := range s.Run.Rows {
		row := s.Run.Row(i).Row
		if row.Bad {
			continue
		}
		power := new(big.Int).Exp(row.Big(0), big.NewInt(int64(s.Run.CurveInfo.Genus)), nil)
		ratio, _ := new(big.Rat).SetFrac(row.Poly().Order(), power).Float64()
		sum += math.Log(ratio)
		if len(samples) > 0 && samples[0].P == row.P {
			if got := samples[0]; math.Abs(got.LogProduct-sum) > 1e-9 || got.Trace != float64(-row.Big(1).Int64()) {
				t.Fatalf("the sample of %v is %+v, want the logarithm %g", row, got, sum)
			}
			samples = samples[1:]
		}
	}
	if len(samples) > 0 {
		t.Errorf("%d samples match no row", len(samples))
	}
	return kept, s.Run.Rows
}
