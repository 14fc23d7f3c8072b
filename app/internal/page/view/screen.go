// Package view draws the page's state as HTML, with gomponents. It is imported as g, and its elements as h.
//
// Each part of the page has two functions. One, such as tableFrame, returns its fixed elements. [Frame] joins those,
// and is put in the document once, so drawing never replaces a field while the user types in it. The other, such as
// drawTable, sets the contents and attributes of those elements from the state. A [Screen] remembers what was set
// before, and returns only the differences, as patches for web/src/page/loop.js to apply.
//
// A button names its action in data-action. web/src/page/actions.js performs that, or passes it to package state.
// Scripts, tests and the style sheets rely on the IDs and classes.
package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"lseries/app/internal/page/state"
	"lseries/app/internal/stats"
)

// A Patch changes one element.
type Patch struct {
	ID   string
	Slot string // "html" for its children, "value", "chart" for an ECharts option, or an attribute
	Text string
}

// A Screen remembers what is on show. The zero value stands for a new Frame.
type Screen struct {
	// Starting leaves out the examples and the definitions, whose many formulas would hold up the first chart.
	Starting bool

	shown    map[slot]string  // the text of the last patch
	keys     map[slot]any     // see changed
	rows     []state.TableRow // in the table
	analysis *stats.Analysis  // set by drawHistogram, for the panels after it too
	nextPart int              // where an unfinished update goes on
	patches  []Patch          // of the present update
}

// A slot is one thing about an element that a patch can change. Its name is as in Patch.Slot.
type slot struct{ id, name string }

type drawFunc func(*Screen, *state.State)

// parts lists the functions that draw the page in this state.
func parts(s *state.State) []drawFunc {
	list := []drawFunc{(*Screen).drawMessages, (*Screen).drawForm, (*Screen).drawList}
	list = append(list, (*Screen).drawTour, (*Screen).drawSketch, (*Screen).drawMeans, (*Screen).drawProgress)
	if s.Run != nil {
		list = append(list, (*Screen).drawTabs, (*Screen).drawLFunction)
		for _, p := range panels {
			if p.ofRow || !s.Run.IsFinite() {
				list = append(list, p.draw)
			}
		}
	}
	return append(list, (*Screen).drawGallery, (*Screen).drawStorage)
}

// Update returns the patches that bring the screen up to date.
func (sc *Screen) Update(s *state.State) []Patch {
	patches, _ := sc.UpdateWhile(s, func() bool { return true })
	return patches
}

// UpdateWhile is Update, but during a run it stops between two parts of the page once there is no
// more time. The next call then goes on from there.
func (sc *Screen) UpdateWhile(s *state.State, timeLeft func() bool) (patches []Patch, finished bool) {
	if sc.shown == nil {
		sc.shown = map[slot]string{}
		sc.keys = map[slot]any{}
	}
	sc.patches = nil
	running := s.Phase() == "running"
	if !running {
		sc.nextPart = 0
	}
	draw := parts(s)
	for sc.nextPart < len(draw) {
		draw[sc.nextPart](sc, s)
		sc.nextPart++
		if running && !timeLeft() {
			break
		}
	}
	finished = sc.nextPart >= len(draw)
	if finished {
		sc.nextPart = 0
	}
	sc.set("main", "data-state", s.Phase())
	return sc.patches, finished
}

// Typed notes that the user has changed a field, so that its value on screen is no longer known.
func (sc *Screen) Typed(field string) { delete(sc.shown, slot{id: field, name: "value"}) }

// set adds a patch, unless the slot already has this text.
func (sc *Screen) set(id, name, text string) {
	at := slot{id: id, name: name}
	if old, ok := sc.shown[at]; !ok || old != text {
		sc.shown[at] = text
		sc.patches = append(sc.patches, Patch{ID: id, Slot: name, Text: text})
	}
}

func (sc *Screen) setBool(id, name string, on bool) { sc.set(id, name, strconv.FormatBool(on)) }

func (sc *Screen) setHTML(id string, nodes ...g.Node) { sc.set(id, "html", render(g.Group(nodes))) }

// changed reports whether key differs from that of the last call for this slot. The key must be comparable, and
// hold all that the slot depends on. This guards drawing that is too slow to repeat at each update.
func (sc *Screen) changed(id, name string, key any) bool {
	at := slot{id: id, name: name}
	old, ok := sc.keys[at]
	sc.keys[at] = key
	return !ok || old != key
}

func render(n g.Node) string {
	var out strings.Builder
	_ = n.Render(&out) // a Builder takes everything
	return out.String()
}
