package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"lseries/e2e/internal/browser"
)

// timingScript stands in for the program on the nodes. It leaves the CPU time of task N in the file N.times.
const timingScript = `#!/bin/sh
for task; do :; done
"$LSERIES_TIMED" "$@" || exit
times >"$task.times"
`

// A clusterRun is what was measured of lseries cluster, on GNU parallel and this machine.
type clusterRun struct {
	seconds float64 // the CPU time of all its processes
	tasks   []timedTask
}

// runCluster runs one task at a time, so that the tasks do not slow each other.
func runCluster(ctx context.Context, w work, shards int) (run clusterRun, err error) {
	path, err := browser.CommandPath()
	if err != nil {
		return run, err
	}
	dir, err := os.MkdirTemp("", "lseries-bench")
	if err != nil {
		return run, err
	}
	defer os.RemoveAll(dir)
	script := filepath.Join(dir, "timed")
	if err := os.WriteFile(script, []byte(timingScript), 0o755); err != nil {
		return run, err
	}
	cmd := exec.CommandContext(ctx, path, "cluster", w.f, "--from", fmt.Sprint(w.from), "--to", fmt.Sprint(w.to),
		"--engine", "parallel", "--dir", dir, "--shards", fmt.Sprint(shards), "--program", script,
		"-o", filepath.Join(dir, "out.csv"), "--quiet", "--", "--jobs", "1")
	cmd.Env = append(os.Environ(), "LSERIES_TIMED="+path)
	if out, err := cmd.CombinedOutput(); err != nil {
		return run, fmt.Errorf("lseries: %w: %s", err, out)
	}
	run.seconds = cpuSeconds(cmd.ProcessState)
	run.tasks, err = readTasks(dir)
	return run, err
}

// readTasks reads what each task needs from tasks.tsv, and its time from what timingScript left.
func readTasks(dir string) (tasks []timedTask, err error) {
	list, err := os.ReadFile(filepath.Join(dir, "tasks.tsv"))
	if err != nil {
		return nil, err
	}
	_, rows, _ := strings.Cut(string(list), "\n")
	for row := range strings.Lines(rows) {
		cells := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		seconds, err := childSeconds(filepath.Join(dir, cells[0]+".times"))
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, timedTask{seconds: seconds, needs: expandSpans(cells[len(cells)-1])})
	}
	return tasks, nil
}

// childSeconds reads the output of the shell's times. Its second line has the user and system time of children.
func childSeconds(name string) (float64, error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return 0, err
	}
	_, children, _ := strings.Cut(string(text), "\n")
	var userMinutes, systemMinutes int
	var user, system float64
	_, err = fmt.Sscanf(children, "%dm%fs %dm%fs", &userMinutes, &user, &systemMinutes, &system)
	return float64(60*(userMinutes+systemMinutes)) + user + system, err
}

// expandSpans lists the numbers of a text such as 0-3,7.
func expandSpans(text string) (numbers []int) {
	for span := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		ends := strings.Split(span, "-")
		first, _ := strconv.Atoi(ends[0])
		last, _ := strconv.Atoi(ends[len(ends)-1])
		for n := first; n <= last; n++ {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

func clusterCost(ctx context.Context) (string, error) {
	const shards = 16
	w := work{f: genus3, genus: 3, from: 2, to: 1 << 20}
	seconds, err := quickest(2, func(i int) (float64, error) {
		if i == 0 {
			return nativeSeconds(ctx, w)
		}
		run, err := runCluster(ctx, w, shards)
		return run.seconds, err
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%.2f (%.1f s, %.1f s): the CPU time of a cluster of %d shards over one run's, genus 3 to 2^20",
		seconds[1]/seconds[0], seconds[1], seconds[0], shards), nil
}

// clusterReplay takes about half an hour, and 4 GB of disk.
func clusterReplay(ctx context.Context) (string, error) {
	const shards = 200
	run, err := runCluster(ctx, work{f: genus2, genus: 2, from: 2, to: 1 << 26}, shards)
	if err != nil {
		return "", err
	}
	total := totalSeconds(run.tasks)
	elapsed := replay(run.tasks, shards)
	return fmt.Sprintf("a SIMULATION of %d shards of genus 2 to 2^26 on as many cores, without queue, network or merge: "+
		"%.0f s, or %.0f times as fast as its %d tasks on one core (%.0f s of CPU time, measured)",
		shards, elapsed, total/elapsed, len(run.tasks), total), nil
}
