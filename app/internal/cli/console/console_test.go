package console

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestPoint(t *testing.T) {
	long := strings.Repeat("x+", 100)
	for _, c := range []struct{ before, fault, after, line, mark string }{
		{"y² = ", "ax", " + 1", "y² = ax + 1", "     ^^"},
		{"f = 1\nh = ", "?", "\nC", "h = ?", "    ^"},
		{"x^3 +", "", "", "x^3 +", "     ^"},
		{long, "?", long, "...+" + long[:22] + "?" + long[:23] + "...", strings.Repeat(" ", 26) + "^"},
	} {
		got := Point(c.before+c.fault+c.after, len(c.before), len(c.before+c.fault))
		if want := []string{"  " + c.line, "  " + c.mark}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBarMakesWayForMessages(t *testing.T) {
	var screen strings.Builder
	c := &Console{out: &screen, terminal: true}
	c.Progress(0.1, 7, barDelay/2)
	if screen.Len() > 0 {
		t.Errorf("a short run shows %q", screen.String())
	}
	c.Progress(0.25, 1009, 30*time.Second)
	if !strings.Contains(screen.String(), "p = 1009, 2 minutes left") {
		t.Errorf("the bar is %q", screen.String())
	}
	c.Say("a\x1b[2Jb")
	if !strings.HasSuffix(screen.String(), " \ra [2Jb\n") {
		t.Errorf("the screen got %q", screen.String())
	}
}

func TestNoBarInAFile(t *testing.T) {
	var file strings.Builder
	(&Console{out: &file}).Progress(0.5, 7, time.Hour)
	if file.Len() > 0 {
		t.Errorf("got %q", file.String())
	}
}
