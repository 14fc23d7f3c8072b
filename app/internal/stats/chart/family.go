package chart

import (
	"strconv"

	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

// FamilyCaption explains Family.
const FamilyCaption = "The fourth moment of a1/√p for each curve of the family with k·g(x) added to f(x). " +
	"Exceptional members stand out above the rest."

// maxFamilyLabels is the number of labels past which they would run together.
const maxFamilyLabels = 16

// Family draws the fourth moment of each member, which is least for a typical curve.
func Family(s *stats.Survey) Plot {
	typical := layer{name: "typical", kind: dots, colour: dataColour, size: 5}
	exceptional := layer{name: "exceptional", kind: dots, colour: markColour, size: 9}
	usp := satotate.Generic(s.Genus)
	expected := float64(usp.Moments(satotate.A1)[4])
	top := 1.5 * expected
	for k, m := range s.Members {
		if m.Primes == 0 {
			continue
		}
		top = max(top, 1.1*m.Moment4)
		point := [2]float64{float64(k), m.Moment4}
		if m.Exceptional() {
			exceptional.points = append(exceptional.points, point)
			exceptional.labels = append(exceptional.labels, strconv.Itoa(k))
		} else {
			typical.points = append(typical.points, point)
		}
	}
	if len(exceptional.labels) > maxFamilyLabels {
		exceptional.labels = nil
	}
	last := float64(max(len(s.Members)-1, 1))
	p := Plot{x: axis{name: "k", to: last}, y: axis{name: "mean of a₁⁴", to: roundUp(top)}}
	p.add(layer{name: usp.Name(), kind: dashed, colour: theoryColour, size: 1, points: p.level(expected)})
	p.add(typical)
	p.add(exceptional)
	return p
}
