// Package console writes a command's messages, and on a terminal keeps a
// progress bar below them.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"lseries/app/internal/results/format"
)

// A Console is safe for concurrent use. A message that cannot be written is
// lost, since there is nowhere to report that.
type Console struct {
	out      io.Writer
	terminal bool

	mu  sync.Mutex
	bar *progressbar.ProgressBar // nil while none is on show
}

// New returns a Console that writes to out.
func New(out *os.File) *Console {
	return &Console{out: out, terminal: IsTerminal(out) && os.Getenv("TERM") != "dumb"}
}

// IsTerminal reports whether a person is likely to be reading the file.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// Say writes lines of text, without anything in them that a terminal would act on.
func (c *Console) Say(lines ...string) {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(format.Printable(line) + "\n")
	}
	_, _ = io.WriteString(c.Above(c.out), text.String())
}

// Sayf writes one line.
func (c *Console) Sayf(layout string, args ...any) { c.Say(fmt.Sprintf(layout, args...)) }

// Above returns a writer for whole lines that go to the same screen as the bar.
func (c *Console) Above(screen io.Writer) io.Writer { return above{console: c, screen: screen} }

type above struct {
	console *Console
	screen  io.Writer
}

func (a above) Write(lines []byte) (int, error) {
	a.console.mu.Lock()
	defer a.console.mu.Unlock()
	a.console.clear()
	return a.screen.Write(lines)
}

// clear removes the bar. The caller holds the lock.
func (c *Console) clear() {
	if c.bar != nil {
		_ = c.bar.Clear()
		c.bar = nil
	}
}
