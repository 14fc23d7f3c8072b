package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
)

// Parallel runs GNU parallel, one run at a time, on the tasks that are ready.
// Its job log is only for reading: to resume by that would go by sequence
// numbers, which mean other tasks in each run.
type Parallel struct {
	Plan    *Plan
	Options []string // for parallel
	Hosts   string   // the absolute name of an --sshloginfile, or "" for this machine
	Shared  bool     // every host sees the folder and the program under the same names
	Send    bool     // unless Shared, copy the program to the hosts

	tasks []int
	ended chan error // nil unless parallel is running
	stop  context.CancelFunc
}

// The files of this scheduler in the folder.
const (
	taskScript  = "parallel.sh"
	sentProgram = "lseries-sent"
	jobLog      = logFolder + "/parallel.joblog"
	messageLog  = logFolder + "/parallel.log"
)

// CheckParallel refuses a program named parallel that is not GNU's. That of moreutils takes other arguments.
func CheckParallel(ctx context.Context) error {
	// With --plain, GNU parallel ignores the user's profile.
	command := exec.CommandContext(ctx, "parallel", "--plain", "--version")
	// The output decides, whatever the exit status.
	answer, _ := command.Output()
	if !strings.Contains(string(answer), "GNU parallel") {
		return fmt.Errorf("%s is not GNU parallel, but perhaps that of moreutils; "+
			"install GNU parallel, and put it first on PATH", command.Path)
	}
	return nil
}

// transfers reports whether files must be carried to the hosts and back.
func (e *Parallel) transfers() bool { return e.Hosts != "" && !e.Shared }

// workdir is where a host works, within the home folder there. For the local
// host it lies in the plan's folder, and nothing is returned from it, so there
// it is a link to the folder itself.
func (e *Parallel) workdir() string { return ".lseries-" + e.Plan.ID }

func (e *Parallel) script() string {
	program := e.Plan.command.Program
	enter := "cd " + quote(e.Plan.dir)
	if e.transfers() {
		enter = "mkdir -p " + shardFolder
		if e.Send {
			program = "./" + sentProgram
		}
	}
	return fmt.Sprintf("#!/bin/sh\nset -eu\n%s=$1\n%s\n", e.Plan.taskWord(), enter) +
		e.Plan.execLine(program, fmt.Sprint(e.Plan.command.Threads))
}

// arguments take the tasks from standard input. No path is part of the
// command, which parallel hands to a shell; it quotes the values of {1} and {2}.
func (e *Parallel) arguments() []string {
	arguments := []string{"--null", "--joblog", "+" + jobLog, "--tagstring", e.Plan.taskWord() + " {1}:"}
	if threads := e.Plan.command.Threads; threads > 1 {
		arguments = append(arguments, "--jobs", fmt.Sprintf("%d%%", max(100/threads, 1)))
	}
	script := e.Plan.path(taskScript)
	if e.Hosts != "" {
		// A retry goes to another host, so that one that is down does not use up a task's tries.
		arguments = append(arguments, "--sshloginfile", e.Hosts, "--retries", "2")
	}
	if e.transfers() {
		script = taskScript
		result := e.Plan.shardName("{1}")
		arguments = append(arguments, "--workdir", e.workdir(), "--basefile", taskScript,
			"--return", result, "--return", result+manifest.Suffix, "--cleanup")
		if e.Send {
			arguments = append(arguments, "--basefile", sentProgram)
		}
		if e.Plan.list != nil {
			arguments = append(arguments, "--basefile", listFile)
		}
	}
	return slices.Concat(arguments, e.Options, []string{"exec", "sh", "{2}", "{1}", "::::", "-", ":::", script})
}

// Script returns the script of a task.
func (e *Parallel) Script(_ context.Context, tasks []int) string {
	where := fmt.Sprintf("in %s, with the %ss %s as its input:", quote(e.Plan.dir), e.Plan.taskWord(), spans(tasks, 0))
	return e.script() + comment(where) + comment("parallel "+quote(e.arguments()...))
}

// prepare writes the files that a run of parallel needs.
func (e *Parallel) prepare() error {
	if err := e.Plan.write(taskScript, e.script()); err != nil {
		return err
	}
	if !e.transfers() {
		return nil
	}
	if err := os.Symlink(".", e.Plan.path(e.workdir())); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	if !e.Send {
		return nil
	}
	program, err := os.Open(e.Plan.command.Program)
	if err != nil {
		return err
	}
	defer program.Close()
	if err := outfile.WriteAtomically(e.Plan.path(sentProgram), program); err != nil {
		return err
	}
	return os.Chmod(e.Plan.path(sentProgram), 0o755)
}

func (e *Parallel) submit(ctx context.Context, tasks []int) (int, error) {
	if e.ended != nil {
		return 0, nil
	}
	if err := e.prepare(); err != nil {
		return 0, err
	}
	messages, err := os.OpenFile(e.Plan.path(messageLog), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return 0, err
	}
	defer messages.Close()
	var input strings.Builder
	for _, i := range tasks {
		fmt.Fprintf(&input, "%d\x00", i)
	}
	ctx, e.stop = context.WithCancel(ctx)
	command := exec.CommandContext(ctx, "parallel", e.arguments()...)
	command.Dir = e.Plan.dir
	command.Stdin = strings.NewReader(input.String())
	command.Stdout = messages
	command.Stderr = messages
	// On SIGTERM parallel ends its tasks, which then write their checkpoints.
	command.Cancel = func() error { return command.Process.Signal(syscall.SIGTERM) }
	command.WaitDelay = 10 * time.Second
	if err := command.Start(); err != nil {
		return 0, err
	}
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	e.tasks = tasks
	e.ended = ended
	return len(tasks), nil
}

func (e *Parallel) active(context.Context) (map[int]string, error) {
	if len(e.ended) > 0 {
		// The statuses up to 101 count the tasks that failed; 255 is parallel's own failure.
		if exit, ok := errors.AsType[*exec.ExitError](e.wait()); ok && exit.ExitCode() == 255 {
			return nil, fmt.Errorf("parallel failed. %s", endOfLog(e.Plan.path(messageLog)))
		}
	}
	active := map[int]string{}
	for _, i := range e.tasks {
		active[i] = "submitted"
	}
	// Tasks may also have outlived a run of this command that was killed.
	for i := range e.Plan.tasks {
		if outfile.Busy(e.Plan.File(i)) || e.Plan.SharesForest() && outfile.Busy(e.Plan.productFile(i)) {
			active[i] = "running"
		}
	}
	return active, nil
}

func (e *Parallel) wait() error {
	err := <-e.ended
	e.stop()
	e.tasks = nil
	e.ended = nil
	return err
}

func (e *Parallel) log(int) string { return e.Plan.path(messageLog) }

// end lets parallel clean up on the hosts.
func (e *Parallel) end(context.Context) string {
	if e.ended != nil {
		_ = e.wait()
	}
	return ""
}
