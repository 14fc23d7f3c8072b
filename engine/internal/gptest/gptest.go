// Package gptest lets tests ask PARI/GP.
package gptest

import (
	"os/exec"
	"strings"
	"testing"
)

// Lines runs a script and returns the n lines that it prints. It skips the test if there is no gp.
func Lines(t testing.TB, script string, n int) []string {
	t.Helper()
	return run(t, script, n, "-s", "200M")
}

// LinesWithDefaults is [Lines] with the stack that gp has when it is newly installed. It prints no
// warning when the stack grows.
func LinesWithDefaults(t testing.TB, script string, n int) []string {
	t.Helper()
	return run(t, script, n, "-D", "debugmem=0")
}

func run(t testing.TB, script string, n int, options ...string) []string {
	t.Helper()
	Need(t)
	out, err := command(script, options).CombinedOutput()
	lines := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
	if err != nil || len(lines) != n {
		t.Fatalf("gp printed %d lines, want %d (error %v):\n%.2000s", len(lines), n, err, out)
	}
	return lines
}

// Output runs a script with further options for gp, and returns its standard output.
// It fails the test if there is no gp.
func Output(t testing.TB, script string, options ...string) string {
	t.Helper()
	out, err := command(script, options).Output()
	if err != nil {
		t.Fatalf("gp: %v; install PARI/GP, or test with -short", err)
	}
	return string(out)
}

// Table runs a script with further options for gp, and returns the cells of the lines that it
// prints with row(...), without spaces. There is at least one line. It skips the test if there is
// no gp, or if the script needs Cremona's tables and gp lacks them.
func Table(t testing.TB, script string, options ...string) (rows [][]string) {
	t.Helper()
	Need(t)
	gp := command(`row(v[..]) = print(strjoin(v, "\t"));`+"\n"+script, options)
	var messages strings.Builder
	gp.Stderr = &messages
	out, err := gp.Output()
	if strings.Contains(messages.String(), "error opening elldata") {
		t.Skip("PARI/GP lacks Cremona's tables (pari-elldata)")
	}
	if err != nil || len(out) == 0 || messages.Len() > 0 {
		t.Fatalf("gp: %v\n%.2000s", err, messages.String())
	}
	for line := range strings.Lines(string(out)) {
		rows = append(rows, strings.Split(strings.ReplaceAll(strings.TrimSpace(line), " ", ""), "\t"))
	}
	return rows
}

// Need skips the test if there is no gp.
func Need(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("gp"); err != nil {
		t.Skip("PARI/GP is not installed")
	}
}

func command(script string, options []string) *exec.Cmd {
	gp := exec.Command("gp", append([]string{"-q", "-f", "-D", "linewrap=0"}, options...)...)
	gp.Stdin = strings.NewReader(script + "\n")
	return gp
}
