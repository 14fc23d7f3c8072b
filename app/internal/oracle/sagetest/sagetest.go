// Package sagetest lets tests ask Sage. They run only under make test-sage, which names the conda
// environment that has it in LSERIES_SAGE.
package sagetest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const setting = "LSERIES_SAGE"

// Require skips the test unless there is an environment with Sage.
func Require(t testing.TB) {
	t.Helper()
	if os.Getenv(setting) == "" {
		t.Skip("run make test-sage")
	}
}

// Lines runs a script and returns the n lines that it prints.
func Lines(t testing.TB, script string, n int) []string {
	t.Helper()
	Require(t)
	folder := t.TempDir()
	name := filepath.Join(folder, "script.sage")
	if err := os.WriteFile(name, []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	programs := filepath.Join(os.Getenv(setting), "bin")
	sage := exec.CommandContext(t.Context(), filepath.Join(programs, "sage"), name)
	sage.Env = append(os.Environ(), "DOT_SAGE="+folder, "PATH="+programs+":"+os.Getenv("PATH"))
	var messages strings.Builder
	sage.Stderr = &messages
	out, err := sage.Output()
	lines := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
	if err != nil || len(lines) != n {
		t.Fatalf("Sage printed %d lines, want %d (error %v):\n%.4000s", len(lines), n, err, &messages)
	}
	return lines
}
