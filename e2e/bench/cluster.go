package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lseries/e2e/internal/browser"
)

// runCluster runs lseries cluster on GNU parallel, in a folder. One task runs at a time, so that the tasks do not
// slow each other. The process's times include those of parallel and the tasks.
func runCluster(ctx context.Context, w work, shards int, dir string, flags ...string) (*os.ProcessState, error) {
	path, err := browser.CommandPath()
	if err != nil {
		return nil, err
	}
	args := []string{
		"cluster", w.f, "--from", fmt.Sprint(w.from), "--to", fmt.Sprint(w.to), "--engine", "parallel", "--dir", dir,
		"--shards", fmt.Sprint(shards), "-o", filepath.Join(dir, "out.csv"), "--quiet",
	}
	cmd := exec.CommandContext(ctx, path, slices.Concat(args, flags, []string{"--", "--jobs", "1"})...)
	if out, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("lseries: %w: %s", err, out)
	}
	return cmd.ProcessState, nil
}

// readTasks reads from tasks.tsv what each task needs, and its kind.
func readTasks(dir string) (tasks []timedTask, kinds []string, err error) {
	list, err := os.ReadFile(filepath.Join(dir, "tasks.tsv"))
	if err != nil {
		return nil, nil, err
	}
	_, rows, _ := strings.Cut(string(list), "\n")
	for row := range strings.Lines(rows) {
		cells := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		tasks = append(tasks, timedTask{needs: expandSpans(cells[len(cells)-1])})
		kinds = append(kinds, cells[1])
	}
	return tasks, kinds, nil
}

// timeTask runs a task after those that it needs, and notes the CPU time of each.
func timeTask(ctx context.Context, dir string, tasks []timedTask, number int, times map[int]float64) error {
	if _, timed := times[number]; timed {
		return nil
	}
	for _, need := range tasks[number].needs {
		if err := timeTask(ctx, dir, tasks, need, times); err != nil {
			return err
		}
	}
	path, err := browser.CommandPath()
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, path, "cluster-task", "--dir", dir, "--threads", "1", fmt.Sprint(number))
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("task %d: %w: %s", number, err, out)
	}
	times[number] = cpuSeconds(cmd.ProcessState)
	return nil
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
		dir, err := os.MkdirTemp("", "lseries-bench")
		if err != nil {
			return 0, err
		}
		defer os.RemoveAll(dir)
		p, err := runCluster(ctx, w, shards, dir)
		if err != nil {
			return 0, err
		}
		return cpuSeconds(p), nil
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%.2f (%.1f s, %.1f s): the CPU time of a cluster of %d shards over one run's, genus 3 to 2^20",
		seconds[1]/seconds[0], seconds[1], seconds[0], shards), nil
}

// clusterReplay takes about ten minutes, and 4 GB of disk. All the tasks would take an hour. So it runs the shard
// with the most inputs and all that it needs, and gives each other task the mean time of those of its kind.
func clusterReplay(ctx context.Context) (string, error) {
	const shards = 200
	dir, err := os.MkdirTemp("", "lseries-bench")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	// With a program that does nothing, the command fails and leaves its plan.
	w := work{f: genus2, genus: 2, from: 2, to: 1 << 26}
	_, planErr := runCluster(ctx, w, shards, dir, "--program", "true", "--retries", "0")
	tasks, kinds, err := readTasks(dir)
	if err != nil {
		return "", errors.Join(planErr, err)
	}
	sample := 0
	for number := range shards {
		if len(tasks[number].needs) > len(tasks[sample].needs) {
			sample = number
		}
	}
	times := map[int]float64{}
	if err := timeTask(ctx, dir, tasks, sample, times); err != nil {
		return "", err
	}
	means := meanByKind(times, kinds)
	for number := range tasks {
		tasks[number].seconds = cmp.Or(times[number], means[kinds[number]])
	}
	total := totalSeconds(tasks)
	elapsed := replay(tasks, shards)
	return fmt.Sprintf("a SIMULATION of %d shards of genus 2 to 2^26 on as many cores, without queue, network or merge: "+
		"%.0f s, or %.0f times as fast as its tasks on one core (%.0f s). Of the %d tasks %d were timed: "+
		"a product takes %.1f s, a combination %.1f s and the shard %.1f s",
		shards, elapsed, total/elapsed, total, len(tasks), len(times),
		means["product"], means["combination"], means["shard"]), nil
}

func meanByKind(times map[int]float64, kinds []string) map[string]float64 {
	means := map[string]float64{}
	counts := map[string]float64{}
	for number, seconds := range times {
		means[kinds[number]] += seconds
		counts[kinds[number]]++
	}
	for kind, count := range counts {
		means[kind] /= count
	}
	return means
}
