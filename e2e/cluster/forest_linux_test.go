package cluster

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// forestJob has tasks that last long enough to be caught. Its 17 shards are the fewest that have combinations.
var forestJob = words("x^7-x+1 --to 2^19 --a1-only --method forest")

const forestShards = " --shards 17 "

// A phase is a part of a shared forest, in which tasks of one kind write one of their files.
type phase struct {
	kind           string // as in tasks.tsv
	folder, ending string // of the file
}

var phases = []phase{
	{kind: "product", folder: "forest", ending: ".product"},
	{kind: "combination", folder: "forest", ending: ".product"},
	{kind: "shard", folder: "forest", ending: ".product"},
	{kind: "shard", folder: "shards", ending: ".csv"},
}

// killIn kills a task that has begun the file of a phase, and has not finished it.
func (s *site) killIn(p phase) {
	s.Helper()
	s.await("a "+p.kind+" that writes in "+p.folder, func() bool {
		list, _ := os.ReadFile(s.path(awkward, "tasks.tsv"))
		processes, _ := filepath.Glob("/proc/[0-9]*")
		for _, process := range processes {
			dir, _ := os.Readlink(process + "/cwd")
			line, _ := os.ReadFile(process + "/cmdline")
			arguments := strings.Split(strings.TrimSuffix(string(line), "\x00"), "\x00")
			number := arguments[len(arguments)-1]
			isTask := dir == s.path(awkward) && len(arguments) > 1 && arguments[1] == "cluster-task"
			if !isTask || !bytes.Contains(list, []byte("\n"+number+"\t"+p.kind)) {
				continue
			}
			pid, _ := strconv.Atoi(filepath.Base(process))
			if killIfUnfinished(pid, s.path(awkward, p.folder, number+p.ending)) {
				return true
			}
		}
		return false
	})
}

func killIfUnfinished(pid int, file string) bool {
	if syscall.Kill(pid, syscall.SIGSTOP) != nil {
		return false
	}
	if _, err := os.Stat(file + ".partial"); err != nil {
		_ = syscall.Kill(pid, syscall.SIGCONT)
		return false
	}
	return syscall.Kill(pid, syscall.SIGKILL) == nil
}

// runForest kills a task in each phase. Then it damages a product, and has a shard that needs it computed again.
func (s *site) runForest(args []string) {
	_, ended := s.start("run", args...)
	for _, p := range phases {
		s.killIn(p)
	}
	s.finish(ended)
	want := s.expectSingleRun(words("lpoly"), forestJob)
	for _, kind := range []string{"product", "combination", "shard"} {
		if !strings.Contains(s.log("run"), "\n"+kind+" ") {
			s.Errorf("no %s was said to have stopped", kind)
		}
	}

	product := s.path(awkward, "forest", "18.product")
	sound, err := os.ReadFile(product)
	s.check(err)
	damaged := bytes.Clone(sound)
	damaged[len(damaged)/2] ^= 1
	s.check(os.WriteFile(product, damaged, 0o666))
	for _, name := range []string{"all", awkward + "/shards/3.csv", awkward + "/forest/3.product"} {
		s.check(os.Remove(s.path(name)))
	}
	s.run(args...)
	s.expect(want)
	if mended, _ := os.ReadFile(product); !bytes.Equal(mended, sound) {
		s.Error("the damaged product was not computed again")
	}
}

func TestSharedForestOnParallel(t *testing.T) {
	s := newSite(t)
	s.runForest(s.cluster(forestJob, forestShards+"--engine parallel -- --jobs 1"))
}

func TestSharedForestOnSlurm(t *testing.T) {
	s := newSite(t)
	s.startSlurm()
	s.runForest(s.cluster(forestJob, forestShards+"--engine slurm -- --partition=chosen"))
}

func TestAdviceEndsRenamedTasks(t *testing.T) {
	s := newSite(t)
	s.startSlurm()
	args := s.cluster(job, "--engine slurm --shards 6 -- --partition=chosen --hold --job-name=mine")
	process, ended := s.start("run", args...)
	s.await("the submission", func() bool { return strings.Contains(s.log("run"), "shards done") })
	s.check(process.Signal(os.Interrupt))
	if <-ended == nil {
		t.Fatal("the run ended as if it were done")
	}
	_, advice, _ := strings.Cut(s.log("run"), "end them with ")
	advice, _, _ = strings.Cut(advice, "\n")
	s.run(words(advice)...)
	if queue := s.run("squeue", "--noheader"); queue != "" {
		t.Errorf("%q left in the queue:\n%s", advice, queue)
	}
}
