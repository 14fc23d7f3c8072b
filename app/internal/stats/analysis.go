// Package stats prepares the Sato–Tate statistics of package engine/satotate for showing, in the page and in the
// command alike.
//
// Rows are counted into a [History], which keeps statistics for each step of the bound. [Analyse] sums it up to a
// bound and names the group, giving an [Analysis]. The tables in this package and the plots of package chart are
// made from that. Package statsreport writes them for the command, and package view shows them in the page.
package stats

import (
	"slices"
	"strings"

	"lseries/engine/satotate"
)

// An Analysis is the statistics of a curve up to a bound, with all that is shown beside them.
type Analysis struct {
	History *History
	Bound   uint64          // only the steps of History that end by this bound are counted
	Stats   *satotate.Stats // of those steps
	Verdict satotate.Verdict
	Group   *satotate.Group // whose predictions are shown
	Other   *Other          // may be nil
	Family  *Survey         // may be nil
	Samples *Samples        // may be nil
}

// An Other is a group or a second curve, of the same genus, to compare with.
type Other struct {
	Name  string // for a reader; it may be shortened
	Curve string // the whole equation of a second curve, for programs
	Group *satotate.Group
	Stats *satotate.Stats
}

// Analyse sums a history up to a bound. The predictions are those of the curve's group if the data decide it, and
// else those of USp(2g).
func Analyse(h *History, bound uint64) *Analysis {
	a := &Analysis{History: h, Bound: bound, Stats: h.UpTo(bound)}
	a.Verdict = a.Stats.Identify()
	a.Group = a.Verdict.Group
	if a.Group == nil {
		a.Group = satotate.Generic(a.Genus())
	}
	return a
}

// Genus returns the genus of the curve.
func (a *Analysis) Genus() int { return a.History.options.Genus }

// Coefficients lists those of a1, a2, a3 that are known.
func (a *Analysis) Coefficients() []satotate.Quantity {
	return slices.DeleteFunc(a.Stats.Quantities(), func(q satotate.Quantity) bool { return q > satotate.A3 })
}

// Distribution returns the group's density of a quantity, or the second curve's histogram of it.
func (o *Other) Distribution(q satotate.Quantity) satotate.Distribution {
	if o.Group != nil {
		return o.Group.Density(q)
	}
	return o.Stats.Histogram(q)
}

// Title is a group's name for a reader. The names of the connected groups of genus 3, such as "E",
// say little, so those go by their factors.
func Title(g *satotate.Group) string {
	if slices.Contains(satotate.Groups(3), g) {
		return g.IdentityComponent()
	}
	return g.Name()
}

// Label names a quantity on an axis.
func (a *Analysis) Label(q satotate.Quantity) string {
	return a.Sized([...]string{"a₁ / √p", "a₂ / p", "a₃ / p√p", "Frobenius angle θ", "#J(𝔽ₚ) in its Weil interval"}[q])
}

// Letter returns the name of the size of a prime: p, or over a number field its norm q.
func (a *Analysis) Letter() string {
	if a.History.options.FieldDegree == 0 {
		return "p"
	}
	return "q"
}

// Sized returns a text about primes of Q as it stands for the curve. Over a number field, the norm q takes the place
// of p in its formulas.
func (a *Analysis) Sized(text string) string {
	if a.Letter() == "p" {
		return text
	}
	return strings.NewReplacer("/p√p", "/q√q", "/ p√p", "/ q√q", "√p", "√q", "/p", "/q", "/ p", "/ q", "(𝔽ₚ)", "",
		"L_p", "L", "F_p", "F_q").Replace(text)
}

// Groups lists those that a curve can be compared with, over Q or else over all number fields.
func Groups(genus int, overNumberFields bool) []*satotate.Group {
	switch {
	case OnlyA1(genus):
		return []*satotate.Group{satotate.Generic(genus)}
	case overNumberFields:
		return satotate.AllGroups(genus)
	}
	return satotate.Groups(genus)
}

// OnlyA1 reports whether the statistics in a genus are of a1 alone, so that nothing else need be computed.
func OnlyA1(genus int) bool { return genus > 3 }

// FindGroup returns the group of that genus which has that name or title.
// Braces, underscores, spaces and case do not matter.
func FindGroup(genus int, name string) *satotate.Group {
	bare := strings.NewReplacer("{", "", "}", "", "_", "", " ", "", "×", "x")
	same := func(other string) bool { return strings.EqualFold(bare.Replace(name), bare.Replace(other)) }
	for _, g := range Groups(genus, true) {
		if same(g.Name()) || same(Title(g)) {
			return g
		}
	}
	return nil
}
