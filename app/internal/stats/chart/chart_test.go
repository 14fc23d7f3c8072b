package chart

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/results/compute"
	"lseries/app/internal/stats"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

func analyse(t *testing.T, text string, to uint64) *stats.Analysis {
	t.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	h, _ := stats.NewHistory(satotate.Options{Genus: c.Genus()})
	for row, err := range compute.Rows(context.Background(), engine.Job{Curve: c, To: to}, 1) {
		if err != nil {
			t.Fatal(err)
		} else if !row.Bad {
			h.Add(row)
		}
	}
	return stats.Analyse(h, math.MaxUint64)
}

// Every chart is well formed, even one of no primes.
func TestEveryPictureIsWellFormed(t *testing.T) {
	members := []stats.Member{{}, {Primes: 900, ZeroShare: 1, Curve: "y^2 = x^3 + 1"}}
	for _, text := range []string{"x^3 - x", "x^5 + 1", "x^7 - x + 1"} {
		for _, to := range []uint64{1, 3, 600} {
			a := analyse(t, text, to)
			kinds := Kinds(a.Stats.Quantities())
			if len(kinds) == 0 {
				t.Fatalf("%s has no charts", text)
			}
			name := fmt.Sprintf("%s to %d", text, to)
			checkPlot(t, name+", family", Family(&stats.Survey{Genus: a.Genus(), Members: members}))
			group := &stats.Other{Name: "group", Group: satotate.Groups(a.Genus())[1]}
			for _, other := range []*stats.Other{nil, group, {Name: hostile, Stats: a.Stats}} {
				a.Other = other
				for _, kind := range kinds {
					checkPlot(t, name+", "+kind.Key, kind.Draw(a))
				}
			}
		}
	}
}

// checkPlot checks that a plot is finite, that its JSON is that of encoding/json, and that in its SVG text stays text.
func checkPlot(t *testing.T, name string, p Plot) {
	t.Helper()
	o := p.option(Titled(hostile, ""))
	reference, err := json.Marshal(o)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	written := appendJSON(nil, reflect.ValueOf(o))
	var got, want any
	err = errors.Join(json.Unmarshal(reference, &want), json.Unmarshal(written, &got))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%s: %v\n%.600s\n%.600s", name, err, reference, written)
	}
	svg := p.SVG(Light, hostile)
	if err := xml.Unmarshal([]byte(svg), new(any)); err != nil {
		t.Fatalf("%s: %v in %.600s", name, err, svg)
	}
	for _, forbidden := range []string{"<script", "NaN", "Inf"} {
		if strings.Contains(svg, forbidden) {
			t.Fatalf("%s: %s in %.600s", name, forbidden, svg)
		}
	}
}

func TestAPointMassIsNoBar(t *testing.T) {
	for text, mass := range map[string]float64{"x^3 - x": 0.5, "x^3 + x + 1": 0} {
		p := Distribution(analyse(t, text, 1<<15), satotate.A1)
		area := 0.0
		for _, top := range p.layers[0].points {
			area += top[1] * 4 / float64(len(p.layers[0].points))
		}
		stem := slices.ContainsFunc(p.layers, func(l layer) bool { return l.name == "point mass" })
		if math.Abs(area+mass-1) > 0.01 || stem != (mass > 0) {
			t.Errorf("%s: the bars have area %.3f, and there is a stem: %v", text, area, stem)
		}
	}
}

// Two curves seldom have bar counts that divide each other, and the axis must fit both all the same.
func TestTheAxisFitsTheBarsOfTwoCurves(t *testing.T) {
	for _, to := range []uint64{1 << 12, 1 << 14, 1 << 16} {
		for _, pair := range [][2]string{{"x^6 + x^2 + 1", "x^5 - x + 1"}, {"x^5 - x + 1", "x^6 + x^2 + 1"}} {
			a := analyse(t, pair[0], to)
			a.Other = &stats.Other{Name: pair[1], Stats: analyse(t, pair[1], to).Stats}
			p := Distribution(a, satotate.A1)
			highest := 0.0
			for _, l := range p.layers {
				for _, point := range l.points {
					highest = max(highest, point[1])
				}
			}
			if highest == 0 || p.y.to < highest || p.y.to > 1.4*highest {
				t.Errorf("%v to %d: the axis ends at %g, and the highest point is %.3f", pair, to, p.y.to, highest)
			}
		}
	}
}

// hostile is text that would break out of a JSON string or an SVG element, were it not escaped.
const hostile = "</text>\"\\\n<script>"
