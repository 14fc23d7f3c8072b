package cluster

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// defaultArraySize is Slurm's MaxArraySize, which bounds an array's indices and not just their number.
	defaultArraySize = 1001
	// outage is how long a controller that has answered before may be silent.
	outage = 30 * time.Minute
)

// Slurm submits job arrays. Each has a script of its own, which adds an offset
// to the array's index. The queue shows the script's name, so a later run finds
// its tasks there even if this one was killed just as it submitted them.
type Slurm struct {
	Plan    *Plan
	Options []string // for sbatch

	logs     map[int]string
	queued   map[int]string // the states of the tasks at the last answer
	jobs     []string       // Slurm's numbers for the arrays of that answer, and for those submitted since
	answered time.Time
}

// An array is the tasks from offset on that one sbatch submits.
type array struct {
	offset int
	tasks  []int
}

// The limits on an array, as scontrol show config prints them.
var (
	arraySizePattern  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*([1-9]\d*)`)
	arrayTasksPattern = regexp.MustCompile(`(?mi)^SchedulerParameters\s*=.*\bmax_array_tasks=([1-9]\d*)`)
)

// setting returns the number that a pattern finds in Slurm's configuration, or else the usual one.
func setting(config string, pattern *regexp.Regexp, usual int) int {
	match := pattern.FindStringSubmatch(config)
	if match == nil {
		return usual
	}
	number, err := strconv.Atoi(match[1])
	if err != nil {
		return usual
	}
	return number
}

// arrays groups ascending tasks so that each array's indices are below MaxArraySize, and their number is
// at most max_array_tasks.
func arrays(ctx context.Context, tasks []int) (all []array) {
	config, _ := slurmCommand(ctx, "scontrol", "show", "config") // without an answer, the defaults hold
	size := setting(config, arraySizePattern, defaultArraySize)
	mostTasks := setting(config, arrayTasksPattern, size)
	for _, i := range tasks {
		offset := i - i%size
		last := len(all) - 1
		if last < 0 || all[last].offset != offset || len(all[last].tasks) == mostTasks {
			all = append(all, array{offset: offset})
			last++
		}
		all[last].tasks = append(all[last].tasks, i)
	}
	return all
}

func (s *Slurm) scriptName(a array) string { return fmt.Sprintf("slurm-%s-%d.sh", s.Plan.ID, a.offset) }

// The user's options, being on the command line, override those in the script.
func (s *Slurm) script(a array) string {
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --job-name=lseries-%s
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=%d
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
%s=$((%d + SLURM_ARRAY_TASK_ID))
cd %s
`, s.Plan.ID, s.Plan.command.Threads, s.Plan.taskWord(), a.offset, quote(s.Plan.dir)) +
		s.Plan.execLine(s.Plan.command.Program, `"${SLURM_CPUS_PER_TASK:-1}"`)
}

func (s *Slurm) arguments(a array) []string {
	// Slurm expands % in the folder's name too, even if the pattern is relative.
	logs := strings.ReplaceAll(s.Plan.path(logFolder), "%", "%%") + "/%A_%a.log"
	return slices.Concat([]string{"--parsable", "--chdir=" + s.Plan.dir, "--output=" + logs}, s.Options,
		[]string{"--array=" + spans(a.tasks, a.offset), s.Plan.path(s.scriptName(a))})
}

// Script returns the script of each array.
func (s *Slurm) Script(ctx context.Context, tasks []int) (text string) {
	for _, a := range arrays(ctx, tasks) {
		text += s.script(a) + comment("sbatch "+quote(s.arguments(a)...))
	}
	return text
}

func (s *Slurm) submit(ctx context.Context, tasks []int) (submitted int, err error) {
	if s.logs == nil {
		s.logs = map[int]string{}
	}
	for _, a := range arrays(ctx, tasks) {
		if err := s.Plan.write(s.scriptName(a), s.script(a)); err != nil {
			return submitted, err
		}
		answer, err := slurmCommand(ctx, "sbatch", s.arguments(a)...)
		if err != nil {
			return submitted, err
		}
		job, _, _ := strings.Cut(strings.TrimSpace(answer), ";")
		s.jobs = append(s.jobs, job)
		for _, i := range a.tasks {
			s.logs[i] = s.Plan.path(logFolder, fmt.Sprintf("%s_%d.log", job, i-a.offset))
		}
		submitted += len(a.tasks)
	}
	return submitted, nil
}

func (s *Slurm) active(ctx context.Context) (map[int]string, error) {
	// The fields are the script, the index in the array, the number of the array, the state, and the reason for it.
	queue, err := slurmCommand(ctx, "squeue",
		"--noheader", "--all", "--array", fmt.Sprint("--user=", os.Getuid()), "--format=%o|%K|%F|%T|%r")
	if err != nil {
		// While the controller restarts, what was in the queue is taken to be there still.
		if ctx.Err() == nil && time.Since(s.answered) < outage {
			return s.queued, nil
		}
		return nil, err
	}
	s.queued = map[int]string{}
	s.jobs = nil
	s.answered = time.Now()
	line := regexp.MustCompile(`(?m)slurm-` + s.Plan.ID + `-(\d+)\.sh\|(\d+)\|(\d+)\|(\w+)\|(.*)$`)
	for _, match := range line.FindAllStringSubmatch(queue, -1) {
		offset, _ := strconv.Atoi(match[1])
		index, _ := strconv.Atoi(match[2])
		s.jobs = append(s.jobs, match[3])
		state := strings.ToLower(match[4])
		reason := match[5]
		// Any other reason, such as a hold or a limit, may need the user.
		if state == "pending" && !slices.Contains([]string{"None", "Resources", "Priority"}, reason) {
			state += " (" + reason + ")"
		}
		s.queued[offset+index] = state
	}
	return s.queued, nil
}

func (s *Slurm) log(task int) string { return s.logs[task] }

// end names the arrays by their numbers, since the user's options may have changed their name.
func (s *Slurm) end(ctx context.Context) string {
	if ctx.Err() == nil || len(s.jobs) == 0 {
		return ""
	}
	slices.Sort(s.jobs)
	return "the tasks stay in Slurm's queue: run the same command again to follow them, or end them with scancel " +
		strings.Join(slices.Compact(s.jobs), " ")
}

func slurmCommand(ctx context.Context, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	// These could hide tasks from squeue.
	command.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "SQUEUE_") })
	answer, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s failed: %s", program, cmp.Or(string(bytes.TrimSpace(exit.Stderr)), exit.Error()))
	}
	return string(answer), err
}
