package cli

import (
	"fmt"

	"lseries/app/internal/input/lazy"
)

// maxNoteKinds keeps the notes of a list to one screen.
const maxNoteKinds = 20

// particularPattern matches what differs between notes of one kind: quoted text, and words with a digit.
var particularPattern = lazy.Regexp(`"[^"]*"|\S*\d\S*`)

// A noteCounter counts the notes on a list's curves by their kind.
type noteCounter struct {
	kinds  []*noteKind
	byText map[string]*noteKind // by the first note of each kind, and by the kind's pattern
	others int
}

type noteKind struct {
	first       string
	line, count int
}

func (c *noteCounter) add(note string, line int) {
	kind := c.byText[note]
	if kind == nil {
		kind = c.find(note, line)
	}
	if kind == nil {
		c.others++
		return
	}
	kind.count++
}

// find returns nil for a new kind past the limit.
func (c *noteCounter) find(note string, line int) *noteKind {
	pattern := particularPattern().ReplaceAllString(note, "_")
	if c.byText[pattern] == nil && len(c.kinds) < maxNoteKinds {
		if c.byText == nil {
			c.byText = map[string]*noteKind{}
		}
		kind := &noteKind{first: note, line: line}
		c.kinds = append(c.kinds, kind)
		c.byText[note] = kind
		c.byText[pattern] = kind
	}
	return c.byText[pattern]
}

func (c *noteCounter) lines() (lines []string) {
	for _, kind := range c.kinds {
		where := fmt.Sprintf("line %d", kind.line)
		if kind.count > 1 {
			where = fmt.Sprintf("%d curves, first on line %d", kind.count, kind.line)
		}
		lines = append(lines, fmt.Sprintf("note: %s (%s)", kind.first, where))
	}
	if c.others > 0 {
		lines = append(lines, fmt.Sprintf("note: There are %d notes of other kinds.", c.others))
	}
	return lines
}

// counted returns text such as "1 curve" or "2 curves".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
