// Package docs runs the console examples of the README and the manual, so that they stay true.
package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"lseries/e2e/internal/browser"
)

// pages are those whose console examples are quick and need no other machine.
var pages = []string{
	"README.md",
	"docs/tutorial.md",
	"docs/command.md",
	"docs/input.md",
	"docs/fields.md",
	"docs/lists.md",
	"docs/l-function.md",
	"docs/sato-tate.md",
	"docs/architecture.md",
}

// An example is a command line and the output that a page shows for it.
type example struct {
	command string
	output  string
}

var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

func examplesOf(t *testing.T, page string) (examples []example) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", page))
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
		if !strings.HasPrefix(block[1], "$ ") {
			t.Fatalf("a console block does not start with a command:\n%s", block[1])
		}
		for line := range strings.Lines(block[1]) {
			if command, found := strings.CutPrefix(line, "$ "); found {
				examples = append(examples, example{command: strings.TrimSpace(command)})
			} else {
				examples[len(examples)-1].output += line
			}
		}
	}
	if len(examples) == 0 {
		t.Fatal("the page has no console example")
	}
	return examples
}

var (
	// roundingError matches a number such as 2e-16, which may differ from one processor to another.
	roundingError = regexp.MustCompile(`\b\de-1\d\b`)
	lineEnding    = regexp.MustCompile(` *\r?\n`)
	colour        = regexp.MustCompile(`\x1b\[[\d;]*m`)
)

func normalise(output string) string {
	output = colour.ReplaceAllString(output, "")
	output = roundingError.ReplaceAllString(output, "(rounding error)")
	return lineEnding.ReplaceAllString(output, "\n")
}

// matches reports whether the output is what a page shows, in which a line "..." stands for any lines.
func matches(output, shown string) bool {
	pattern := ""
	for line := range strings.Lines(normalise(shown)) {
		if line == "...\n" {
			pattern += `(.*\n)+`
		} else {
			pattern += regexp.QuoteMeta(line)
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(normalise(output))
}

func TestMatches(t *testing.T) {
	const output = "p  a1\r\n2   2\r\n3   2\r\nholds to 2e-16\r\n"
	for shown, want := range map[string]bool{
		"p  a1\n2   2\n3   2\nholds to 4e-15\n": true,
		"p  a1\n...\n":                          true,
		"...\n3   2\n...\n":                     true,
		"":                                      false,
		"p  a1\n2   2\n":                        false,
		"...\n3   3\n...\n":                     false,
		"...\nholds to 2e-06\n":                 false,
	} {
		if matches(output, shown) != want {
			t.Errorf("%q: want %v", shown, want)
		}
	}
}

// newFolder returns a folder that holds only bin/lseries, which is where the README finds the command.
func newFolder(t *testing.T) string {
	t.Helper()
	path, err := browser.CommandPath()
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "bin"), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(path, filepath.Join(dir, "bin", "lseries")); err != nil {
		t.Fatal(err)
	}
	return dir
}

// onTerminal returns what a terminal shows for a command line. The program script provides the terminal.
func onTerminal(t *testing.T, dir, command string) string {
	t.Helper()
	run := exec.CommandContext(t.Context(), "script", "--quiet", "--command", command, os.DevNull)
	run.Dir = dir
	path := filepath.Join(dir, "bin") + ":" + os.Getenv("PATH")
	// A dumb terminal gets no progress bar, however slow the machine is.
	run.Env = append(os.Environ(), "PATH="+path, "SHELL=/bin/sh", "TERM=dumb")
	output, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

func TestConsoleExamples(t *testing.T) {
	if _, err := exec.LookPath("script"); err != nil || runtime.GOOS != "linux" {
		t.Skip("the examples need the program script of Linux")
	}
	if _, err := exec.LookPath("gp"); err != nil {
		t.Skip("PARI/GP is not installed")
	}
	for _, page := range pages {
		t.Run(page, func(t *testing.T) {
			dir := newFolder(t)
			for _, e := range examplesOf(t, page) {
				// A page shows a file with cat, for the commands that follow to read.
				if name, found := strings.CutPrefix(e.command, "cat "); found {
					if err := os.WriteFile(filepath.Join(dir, name), []byte(e.output), 0o666); err != nil {
						t.Fatal(err)
					}
					continue
				}
				if output := onTerminal(t, dir, e.command); !matches(output, e.output) {
					t.Errorf("%s\nprints\n%s\nbut the page shows\n%s", e.command, output, e.output)
				}
			}
		})
	}
}
