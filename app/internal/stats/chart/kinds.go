package chart

import (
	"slices"

	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

// A Kind is one of the pictures of an analysis.
type Kind struct {
	Key     string // in a link
	Name    string // on a button
	Caption string
	Draw    func(*stats.Analysis) Plot
	// Predicted says that the picture shows what the analysis's group predicts.
	Predicted bool
}

// Kinds lists the charts for statistics of those quantities. It leaves out Family, which needs a survey.
func Kinds(quantities []satotate.Quantity) (kinds []Kind) {
	for _, q := range quantities {
		kinds = append(kinds, Kind{
			Key:       q.String(),
			Name:      histogramTexts[q].name,
			Caption:   histogramTexts[q].caption,
			Draw:      func(a *stats.Analysis) Plot { return Distribution(a, q) },
			Predicted: true,
		})
	}
	if slices.Contains(quantities, satotate.A2) {
		kinds = append(kinds, Kind{
			Key:  "joint",
			Name: "a₁, a₂",
			Caption: "How a1/√p and a2/p lie together. The area of a dot grows with its share of the primes. A " +
				"component of a small group keeps to a line, a parabola or a point.",
			Draw: Joint,
		})
	}
	return append(kinds, Kind{
		Key:       "moments",
		Name:      "Moments",
		Caption:   "Moments of the normalised coefficients at the primes up to N. The dashed lines are exact values.",
		Draw:      Convergence,
		Predicted: true,
	})
}

// histogramTexts is indexed by satotate.Quantity.
var histogramTexts = [...]struct{ name, caption string }{
	{name: "a₁", caption: "How a1/√p is spread over the good primes."},
	{name: "a₂", caption: "How a2/p is spread over the good primes."},
	{name: "a₃", caption: "How a3/p√p is spread over the good primes."},
	{name: "Angles", caption: "The angles θ, from 0 to π, of the roots of L_p(T)."},
	{
		name:    "Order",
		caption: "Where the order of the Jacobian lies in its Weil interval, which is scaled to run from -1 to 1.",
	},
}
