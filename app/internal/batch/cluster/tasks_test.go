package cluster

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func request(t *testing.T, equation string, job engine.Job, shards int) Request {
	var err error
	job.Curve, err = curve.Parse(equation)
	check(t, err)
	entry := manifest.NewJob(manifest.LPoly, job)
	entry.Format = format.CSV
	return Request{Dir: t.TempDir(), Job: job, Entry: entry, Shards: shards, Command: Command{Threads: 1}}
}

func claim(t *testing.T, r Request) *Plan {
	p, err := NewPlan(r)
	check(t, err)
	check(t, p.Claim())
	p.Release()
	return p
}

func TestInputsCoverAllBelowEachShard(t *testing.T) {
	for _, shards := range []int{9, 16, 200, 1000} {
		for _, from := range []uint64{0, 100, 1 << 22} {
			p := claim(t, request(t, "x^5-x+1", engine.Job{From: from, To: 1 << 23, Method: engine.Forest}, shards))
			if !p.SharesForest() || p.Version != 2 || p.Tasks() > 5*shards {
				t.Fatalf("%d shards from %d: %d tasks for %+v", shards, from, p.Tasks(), p.planRecord)
			}
			for number, task := range p.tasks {
				next := task.from
				for _, input := range task.inputs() {
					if p.tasks[input].from != next {
						t.Fatalf("%d shards from %d: task %d lacks the product at %d", shards, from, number, next)
					}
					next = p.tasks[input].end
				}
				if task.kind != productTask && number > 0 && next != task.end {
					t.Fatalf("%d shards from %d: the inputs of task %d end at %d", shards, from, number, next)
				}
				if n := len(task.inputs()); n >= fewShards && n*n > 9*shards {
					t.Fatalf("%d shards from %d: task %d reads %d files", shards, from, number, n)
				}
			}
		}
	}
}

func TestPlansShareOnlyWhereTheyCan(t *testing.T) {
	job := engine.Job{To: 1 << 22}
	if p := claim(t, request(t, "x^3+1", job, 16)); p.SharesForest() || p.Version != 1 {
		t.Errorf("genus 1 has the plan %+v", p.planRecord)
	}
	r := request(t, "x^7-x+1", job, 16)
	r.Isolated = true
	claim(t, r)
	r.Isolated = false
	if p := claim(t, r); p.SharesForest() || p.Version != 1 {
		t.Errorf("a folder that was begun without sharing has the plan %+v", p.planRecord)
	}
	r.Dir = t.TempDir()
	claim(t, r)
	r.Isolated = true
	if _, err := NewPlan(r); err == nil || !strings.Contains(err.Error(), "--shared") {
		t.Errorf("hosts that do not see a shared forest gave %v", err)
	}
}

// expectRows checks that a shard's forest starts from its state, and gives the rows of another method.
func expectRows(t *testing.T, part engine.Job, state []byte) {
	t.Helper()
	collect := func(job engine.Job) (rows []engine.LPoly) {
		for row, err := range engine.LPolys(t.Context(), job, 1) {
			check(t, err)
			rows = append(rows, row)
		}
		return rows
	}
	part.Method = engine.Auto
	want := collect(part)
	part.Checkpoint = &engine.Checkpoint{State: state}
	if engine.Plan(part)[0].Method != engine.Forest || !slices.Equal(collect(part), want) {
		t.Errorf("the shard from %d does not use its state, or has other rows", part.From)
	}
}

func TestDamagedProductsAreComputedAgain(t *testing.T) {
	// This curve is expanded about a root, so its products hold factorials too.
	p := claim(t, request(t, "x^5-x", engine.Job{From: 3000, To: 9000, Method: engine.Forest}, 9))
	var said []string
	w := Worker{Plan: p, Threads: 1, Say: func(line string) { said = append(said, line) }}
	for number := p.Shards; number < p.Tasks(); number++ {
		_, err := w.Run(t.Context(), number)
		check(t, err)
	}
	if ready := p.Ready(t.Context()); len(ready) != p.Shards || said != nil {
		t.Fatalf("after the products, the tasks %v are ready, and they said %q", ready, said)
	}

	last := p.Shards - 1
	combination := p.tasks[last].combinations.first
	product := p.tasks[combination].products.first + 1
	for _, number := range []int{combination, product} {
		data, err := os.ReadFile(p.File(number))
		check(t, err)
		data[len(data)/2] ^= 1
		check(t, os.WriteFile(p.File(number), data, 0o666))
	}
	if ready := p.Ready(t.Context()); !slices.Contains(ready, product) || slices.Contains(ready, last) {
		t.Errorf("with task %d damaged, the tasks %v are ready", product, ready)
	}
	// A shard that was submitted before the damage mends it for itself.
	check(t, os.Remove(p.File(p.tasks[last].products.first)))
	state, err := w.Run(t.Context(), last)
	check(t, err)
	expectRows(t, p.Parts[last], state)
	if len(said) != 3 {
		t.Errorf("with three files damaged, the shard said %q", said)
	}
}

func TestInterruptedCombinationsGoOn(t *testing.T) {
	p := claim(t, request(t, "x^6+x+1", engine.Job{To: 9000, Method: engine.Forest}, 19))
	last := p.Shards - 1
	inputs := p.tasks[last].inputs()

	// No file exists, so the shard speaks of each input as it comes to it. It is stopped at the last.
	ctx, cancel := context.WithCancel(t.Context())
	w := Worker{Plan: p, Threads: 1}
	w.Say = func(line string) {
		if strings.HasPrefix(line, p.File(inputs[len(inputs)-1])) {
			cancel()
		}
	}
	if _, err := w.Run(ctx, last); !errors.Is(err, context.Canceled) || outfile.Reached(p.productFile(last)) == 0 {
		t.Fatalf("the interrupted task gave %v, or left no checkpoint", err)
	}
	again := 0
	w.Say = func(string) { again++ }
	state, err := w.Run(t.Context(), last)
	check(t, err)
	expectRows(t, p.Parts[last], state)
	if again != 1 {
		t.Errorf("the resumed task went over %d inputs, and not just the last", again)
	}
}
