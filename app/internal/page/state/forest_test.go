package state

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"lseries/app/internal/page/wire"
)

// forestTo is the bound of these tests. They force a forest in genus 1, where it is quickest.
const forestTo = 60000

// openForest opens a job with a forest of several rounds, on a device with a core for each worker.
func openForest(t *testing.T, workers int, more string) *browser {
	b := open(t, "")
	b.cores = workers
	b.load(fmt.Sprintf("curve=%s&to=%d&method=forest%s", cubic, forestTo, more))
	return b
}

// requests returns those of one type that the workers have answered since the page was loaded.
func requests[R wire.Message](b *browser) (found []R) {
	for _, request := range b.answered {
		if r, ok := request.(R); ok {
			found = append(found, r)
		}
	}
	return found
}

func TestEachTreeIsMultipliedOnce(t *testing.T) {
	for _, workers := range []int{1, 2, 3, 8} {
		b := openForest(t, workers, "")
		b.until(func() bool { return b.Run != nil && b.Run.Rows > 1000 })
		if r := b.Run; r.Done() || r.Progress() <= 0 || r.Progress() >= 1 || b.CurveInfo.Plan == "" {
			t.Fatalf("with %d rows the progress is %v, and the plan %q", r.Rows, r.Progress(), b.CurveInfo.Plan)
		}
		b.settle("done")
		b.checkCSV(cubic, 0, forestTo)
		integers := uint64(0)
		for _, r := range requests[*wire.MultiplyTree](b) {
			integers += r.Tree.To - r.Tree.From + 1
		}
		if shares := len(requests[*wire.OpenShare](b)); integers != forestTo+1 || shares != workers {
			t.Errorf("%d workers multiplied the matrices of %d integers, in %d shares", workers, integers, shares)
		}
	}
}

// workerAt returns a chunk worker whose next request is of the same type as the example, or else 0.
func (b *browser) workerAt(example wire.Message) int {
	for w := firstChunkWorker; w < firstChunkWorker+b.cores; w++ {
		if len(b.inbox[w]) == 0 {
			continue
		}
		if request, _ := wire.DecodeRequest(b.inbox[w][0]); fmt.Sprintf("%T", request) == fmt.Sprintf("%T", example) {
			return w
		}
	}
	return 0
}

func TestAWorkerMayDieInEachPhase(t *testing.T) {
	b := openForest(t, 3, "")
	phases := []wire.Message{&wire.MultiplyTree{}, &wire.OpenShare{}, &wire.FoldProducts{}, &wire.DescendTree{}}
	b.until(func() bool { return b.Run != nil && b.Run.Rows > 1000 })
	for _, phase := range phases {
		b.until(func() bool { return b.workerAt(phase) != 0 })
		b.send(Died{Worker: b.workerAt(phase), Cause: "killed"})
	}
	b.settle("done")
	b.checkCSV(cubic, 0, forestTo)
	trees := map[wire.Range]bool{}
	for _, r := range requests[*wire.MultiplyTree](b) {
		trees[r.Tree] = true
	}
	// A request that reaches a new worker is answered with Lost, and then sent again.
	if n := len(requests[*wire.MultiplyTree](b)); n > len(trees)+1 {
		t.Errorf("%d trees were asked for %d times", len(trees), n)
	}
}

func TestAForestThatAlwaysKillsItsWorkerIsReported(t *testing.T) {
	b := openForest(t, 2, "")
	for b.step() {
		// The request is sent again after a death, and then finds a worker without a share.
		if w := b.workerAt(&wire.DescendTree{}); w != 0 && b.workers[w] != nil {
			b.send(Died{Worker: w, Cause: "out of memory"})
		}
	}
	if b.Phase() != "error" || !strings.Contains(b.Run.Fault, "out of memory") {
		t.Fatalf("the phase is %s, and the fault %q", b.Phase(), b.Run.Fault)
	}
	b.press("resume", "")
	b.settle("done")
	b.checkCSV(cubic, 0, forestTo)
}

// pauseLate pauses a forest in its last round, and lets storage catch up.
func pauseLate(t *testing.T) *browser {
	b := openForest(t, 2, "")
	b.until(func() bool { return b.Run != nil && b.Run.Next > forestTo*3/4 })
	b.press("pause", "")
	b.settle("paused")
	b.answered = nil
	return b
}

func TestPauseAndReloadKeepTheForest(t *testing.T) {
	for name, goOn := range map[string]func(*browser){
		"a pause":  func(b *browser) { b.press("resume", "") },
		"a reload": func(b *browser) { b.load(b.address()) },
	} {
		b := pauseLate(t)
		goOn(b)
		b.settle("done")
		b.checkCSV(cubic, 0, forestTo)
		for _, r := range requests[*wire.MultiplyTree](b) {
			if r.Tree.From < forestTo/3 {
				t.Errorf("after %s the tree %v was multiplied again", name, r.Tree)
			}
		}
		if len(b.forests) > 0 {
			t.Errorf("after %s the finished forest is still stored", name)
		}
	}
}

func TestADamagedForestIsComputedAgain(t *testing.T) {
	for _, at := range []func(record []byte) int{
		func([]byte) int { return 20 },                     // in the layout
		func(record []byte) int { return len(record) / 2 }, // in the carry
	} {
		b := pauseLate(t)
		if len(b.forests) != 2 {
			t.Fatalf("%d of 2 shares are stored", len(b.forests))
		}
		for _, record := range b.forests {
			record[at(record)] ^= 1
		}
		b.load(b.address())
		b.settle("done")
		b.checkCSV(cubic, 0, forestTo)
	}
}

// Whatever interrupts a forest, and however its range changes, the rows are the right ones.
func TestRandomUseOfForests(t *testing.T) {
	for seed := range uint64(6) {
		b := openForest(t, 2+int(seed%2), fmt.Sprint("&from=", seed/3*9000))
		b.random = rand.New(rand.NewPCG(seed, 0))
		link := b.address()
		for range 12 {
			for range b.random.IntN(25) {
				b.step()
			}
			b.now += forestSaveSeconds
			switch b.random.IntN(5) {
			case 0:
				b.send(Died{Worker: firstChunkWorker + b.random.IntN(b.cores), Cause: "killed"})
			case 1:
				b.press("pause", "")
				b.press("resume", "")
			case 2:
				b.load(link)
			case 3:
				bound := fmt.Sprint(10000 + b.random.IntN(forestTo))
				b.send(Navigated{Fragment: strings.Replace(link, fmt.Sprint(forestTo), bound, 1)})
			case 4:
				clear(b.blocks) // but not the forest
				b.load(link)
			}
		}
		b.load(link)
		b.settle("done")
		b.checkCSV(cubic, seed/3*9000, forestTo)
	}
}
