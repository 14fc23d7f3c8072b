// Package tour holds the guided tours. A step is an ordinary link to the page, and a few sentences about what it shows.
// The tests check each step's claims by computation.
package tour

import (
	"strconv"

	"lseries/app/internal/page/link"
)

// A Tour is a short lesson.
type Tour struct {
	Key   string // in links, which people print, so it never changes
	Title string
	Steps []Step
}

// A Step shows one thing. Its text has formulas between dollar signs, as package mathml reads them.
type Step struct {
	Link link.Link
	Text string
}

// A Place is a step of a tour.
type Place struct {
	Tour  int // an index in All
	Index int // in the tour's steps
}

// Find returns the place that a link's key "tour" names, such as "rank.2". The name of a tour alone is its first step.
func Find(key string) (Place, bool) {
	for i, t := range All {
		for j := range t.Steps {
			if p := (Place{Tour: i, Index: j}); key == p.Key() || key == t.Key {
				return p, true
			}
		}
	}
	return Place{}, false
}

// Key returns the name of the place in a link.
func (p Place) Key() string { return All[p.Tour].Key + "." + strconv.Itoa(p.Index+1) }

// Step returns the step at the place.
func (p Place) Step() Step { return All[p.Tour].Steps[p.Index] }

// Link returns the link of the step, which names its place too.
func (p Place) Link() link.Link {
	l := p.Step().Link
	l.Tour = p.Key()
	return l
}

// Next returns the following step, which may be the first of the next tour. It reports false after the last tour.
func (p Place) Next() (Place, bool) {
	if p.Index+1 < len(All[p.Tour].Steps) {
		return Place{Tour: p.Tour, Index: p.Index + 1}, true
	}
	return Place{Tour: p.Tour + 1}, p.Tour+1 < len(All)
}
