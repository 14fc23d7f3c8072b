// Package view draws the page's state as HTML.
//
// Frame is drawn once, and holds the fields, so that typing never races with drawing. Its empty
// elements are filled by patches. Buttons name an action of state.Pressed, or of
// web/src/page/actions.js, in data-action.
package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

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
	parts    int // that an unfinished update has drawn
	shown    map[slot]string
	keys     map[slot]any
	lines    []state.TableRow // in the table
	analysis *stats.Analysis
	patches  []Patch
}

type slot struct{ id, name string }

// Update returns the patches that bring the screen up to date.
func (sc *Screen) Update(s *state.State) []Patch {
	patches, _ := sc.UpdateWhile(s, func() bool { return true })
	return patches
}

// UpdateWhile is Update, but during a run it stops between two parts of the page once there is no
// more time. The next call then goes on from there.
func (sc *Screen) UpdateWhile(s *state.State, timeLeft func() bool) (patches []Patch, finished bool) {
	if sc.patches = nil; sc.shown == nil {
		sc.shown, sc.keys = map[slot]string{}, map[slot]any{}
	}
	parts := []func(*Screen, *state.State){(*Screen).drawMessages, (*Screen).drawForm, (*Screen).drawList, (*Screen).drawProgress}
	if s.Run != nil {
		parts = append(parts, (*Screen).drawTabs, (*Screen).drawLFunction)
		for _, p := range panels {
			parts = append(parts, p.draw)
		}
	}
	parts = append(parts, (*Screen).drawGallery, (*Screen).drawStorage)
	running := s.Phase() == "running"
	if !running {
		sc.parts = 0
	}
	for sc.parts < len(parts) {
		parts[sc.parts](sc, s)
		if sc.parts++; running && !timeLeft() {
			break
		}
	}
	if finished = sc.parts >= len(parts); finished {
		sc.parts = 0
	}
	sc.set("main", "data-state", s.Phase())
	return sc.patches, finished
}

// Typed notes that the user has changed a field.
func (sc *Screen) Typed(field string) { delete(sc.shown, slot{field, "value"}) }

func (sc *Screen) set(id, name, text string) {
	if old, ok := sc.shown[slot{id, name}]; !ok || old != text {
		sc.shown[slot{id, name}] = text
		sc.patches = append(sc.patches, Patch{id, name, text})
	}
}

func (sc *Screen) flag(id, name string, on bool) { sc.set(id, name, strconv.FormatBool(on)) }

func (sc *Screen) fill(id string, nodes ...g.Node) { sc.set(id, "html", render(g.Group(nodes))) }

// changed reports whether key, which must be comparable, is new for the slot. It guards drawing
// that is too slow to repeat for each frame.
func (sc *Screen) changed(id, name string, key any) bool {
	old, ok := sc.keys[slot{id, name}]
	sc.keys[slot{id, name}] = key
	return !ok || old != key
}

func render(n g.Node) string {
	var out strings.Builder
	_ = n.Render(&out) // a Builder takes everything
	return out.String()
}

func button(action, value string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Data("action", action), g.If(value != "", h.Data("value", value)), g.Group(children))
}

func label(text string) g.Node { return h.Aria("label", text) }

func closer(action, what string) g.Node {
	return button(action, "", h.Class("icon"), label(what), g.Text("×"))
}
