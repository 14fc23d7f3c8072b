package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The tests of this package call Run in the same process. Those of e2e/command run the built program,
// for what needs a process of its own: signals, pipes and terminals.

// curve11 is the elliptic curve 11a1, whose L-series is that of eta(z)^2 eta(11z)^2.
const curve11 = "[0,-1,1,-10,-20]"

// An outcome is what a user sees of a run.
type outcome struct {
	status         int
	stdout, stderr string
}

// runWith runs the command with the given standard input.
func runWith(ctx context.Context, t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "in"), stdin)
	in, inErr := os.Open(filepath.Join(dir, "in"))
	out, outErr := os.Create(filepath.Join(dir, "out"))
	messages, messagesErr := os.Create(filepath.Join(dir, "err"))
	if err := errors.Join(inErr, outErr, messagesErr); err != nil {
		t.Fatal(err)
	}
	status := Run(ctx, args, Streams{In: in, Out: out, Err: messages})
	if err := errors.Join(in.Close(), out.Close(), messages.Close()); err != nil {
		t.Fatal(err)
	}
	return outcome{status: status, stdout: readFile(t, out.Name()), stderr: readFile(t, messages.Name())}
}

// succeed runs the command, which must exit with 0, and returns its standard output.
func succeed(t *testing.T, args ...string) string {
	t.Helper()
	got := runWith(t.Context(), t, "", args...)
	if got.status != exitDone {
		t.Fatalf("%q: exit status %d: %s", args, got.status, got.stderr)
	}
	return got.stdout
}

// fail runs the command, which must exit with the status and a message that has the text, and print no results.
func fail(t *testing.T, status int, text string, args ...string) {
	t.Helper()
	got := runWith(t.Context(), t, "", args...)
	if got.status != status || !strings.Contains(got.stderr, text) || got.stdout != "" {
		t.Errorf("%q: got %+v, want status %d and a message with %q", args, got, status, text)
	}
}

func expectText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%.2000s\nwant\n%.2000s", got, want)
	}
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	overview := succeed(t, "--help")
	if len(commandNames()) == 0 {
		t.Fatal("there are no commands")
	}
	for _, name := range commandNames() {
		if !strings.Contains(overview, "\n  "+name+" ") {
			t.Errorf("%s is not in the overview", name)
		}
		for _, help := range []string{succeed(t, name, "--help"), succeed(t, "help", name)} {
			if !strings.Contains(help, "    lseries "+name+" ") {
				t.Errorf("the help of %s has no example:\n%s", name, help)
			}
		}
	}
}

func TestUsageErrors(t *testing.T) {
	fail(t, exitBadInput, "Usage: lseries")
	fail(t, exitBadInput, "The commands are lpoly, ", "lpolly")
	fail(t, exitBadInput, "only of lpoly, group and stats", "euler", curve11, "--shard", "0/2")
	fail(t, exitBadInput, "Put the curve in quotes", "lpoly", "x^3", "+", "1", "--to", "9")
	fail(t, exitBadInput, "cannot be negative", "lpoly", curve11, "--to", "-5")
}

func TestCancellingInterrupts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := runWith(ctx, t, "", "lpoly", curve11, "--to", "2^40"); got.status != exitInterrupted {
		t.Errorf("got %+v", got)
	}
}
