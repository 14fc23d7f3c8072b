// Package command tests the built command as a shell would run it.
package command

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"lseries/e2e/internal/browser"
)

func commandPath(t *testing.T) string {
	t.Helper()
	path, err := browser.CommandPath()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// status returns the exit status that the error of a finished program stands for, or -1.
func status(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// In a script, "lseries N ARGS..." runs the command and expects the exit status N.
func TestScripts(t *testing.T) {
	path := commandPath(t)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("LSERIES", path)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"lseries": func(ts *testscript.TestScript, _ bool, args []string) {
				if err := ts.Exec(path, args[1:]...); strconv.Itoa(status(err)) != args[0] {
					ts.Fatalf("the exit status is %d (%v), not %s", status(err), err, args[0])
				}
			},
		},
	})
}

// endless returns a run that would take days.
func endless(t *testing.T, flags ...string) *exec.Cmd {
	args := append([]string{"lpoly", "x^3 - x + 1", "--to", "2^44", "--threads", "1"}, flags...)
	return exec.CommandContext(t.Context(), commandPath(t), args...)
}

// tempDir is t.TempDir for a folder that will hold only files. That one fails the test under Wine 8.0,
// which lacks a system call of os.RemoveAll.
func tempDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "lseries-test")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		files, err := os.ReadDir(dir)
		for _, file := range files {
			err = errors.Join(err, os.Remove(filepath.Join(dir, file.Name())))
		}
		if err = errors.Join(err, os.Remove(dir)); err != nil {
			t.Error(err)
		}
	})
	return dir
}

func TestInterruptKeepsTheRowsSoFar(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Go cannot send an interrupt on Windows")
	}
	name := filepath.Join(t.TempDir(), "rows.csv")
	run := endless(t, "-o", name)
	var messages strings.Builder
	run.Stderr = &messages
	if err := run.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if info, err := os.Stat(name + ".partial"); err == nil && info.Size() > 100 {
			break
		}
	}
	if err := run.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = run.Process.Signal(syscall.SIGTERM) // a second signal changes nothing
	if got := status(run.Wait()); got != 130 || !strings.Contains(messages.String(), "rows.csv.partial") {
		t.Errorf("the exit status is %d, after %q", got, messages.String())
	}
	if rows, _ := os.ReadFile(name + ".partial"); !strings.HasPrefix(string(rows), "p,a1\n3,3\n") || !strings.HasSuffix(string(rows), "\n") {
		t.Errorf("the partial file starts with %.20q, or ends within a row", rows)
	}
	if _, err := os.Stat(name); err == nil {
		t.Error("the unfinished file has the final name")
	}
}

func TestStopsQuietlyWhenTheReaderLeaves(t *testing.T) {
	run := endless(t, "--quiet")
	var messages strings.Builder
	run.Stderr = &messages
	pipe, err := run.StdoutPipe()
	if err == nil {
		err = run.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	header, _ := bufio.NewReader(pipe).ReadString('\n')
	pipe.Close()
	if got := status(run.Wait()); got != 141 || header != "p,a1\n" || messages.Len() > 0 {
		t.Errorf("the exit status is %d, after %q and %q", got, header, messages.String())
	}
}
