package state

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lseries/app/internal/page/wire"
)

const far = 1 << 18

// halfway opens a job, and computes some of it.
func halfway(t *testing.T) *browser {
	b := open(t, "curve="+cubic+"&to=2^18&workers=1")
	b.until(func() bool { return b.Run != nil && b.Run.Next > 1000 })
	return b
}

func TestPauseResumeAndRaiseComputeNothingTwice(t *testing.T) {
	b := halfway(t)
	b.press("pause", "")
	b.settle("paused")
	reached := b.Run.Next - 1
	b.checkCSV(cubic, 0, reached)

	b.computed = nil
	b.press("resume", "")
	b.settle("done")
	b.checkCSV(cubic, 0, far)
	if b.recomputed(0, reached) {
		t.Errorf("resuming from %d computed %v", reached, b.computed)
	}

	b.computed = nil
	b.press("raise", "")
	b.settle("done")
	b.checkCSV(cubic, 0, 4*far)
	if b.recomputed(0, far) || !strings.Contains(b.address(), "to=2^20") {
		t.Errorf("raising to %s computed %v", b.address(), b.computed)
	}
}

func TestRaiseEndsAtTheLimit(t *testing.T) {
	b := open(t, "curve=x^7-x+1&from=2^30-1&to=2^30-1")
	b.settle("done")
	if b.Run.NextBound() != 1<<30 || b.Run.Rows != 0 {
		t.Errorf("the next bound is %d, with %d rows", b.Run.NextBound(), b.Run.Rows)
	}
}

func TestStopLeavesAWholeRange(t *testing.T) {
	b := halfway(t)
	reached := b.Run.Next - 1
	b.press("stop", "")
	b.settle("done")
	b.checkCSV(cubic, 0, reached)
	if b.Run.Job.To != reached || b.Run.Reused > 0 {
		t.Errorf("the bound is %d, want %d; %d rows count as reused", b.Run.Job.To, reached, b.Run.Reused)
	}
}

func TestReloadLosesOnlyChunksInFlight(t *testing.T) {
	b := halfway(t)
	b.until(func() bool { return len(b.asked) == 0 })
	reached := b.Run.Next - 1
	b.load(b.address())
	b.settle("done")
	b.checkCSV(cubic, 0, far)
	if b.recomputed(0, reached) || b.Run.Reused == 0 {
		t.Errorf("a reload at %d computed %v", reached, b.computed)
	}
}

func TestRowsLeaveMemoryOnceStored(t *testing.T) {
	b := halfway(t)
	b.cache.budget = 1000
	b.settle("done")
	b.checkCSV(cubic, 0, far)
	shown := 0
	for _, p := range b.shownBlocks() {
		shown += len(p.Data)
	}
	if b.cache.bytes > shown+b.cache.budget {
		t.Errorf("%d bytes are in memory", b.cache.bytes)
	}
	b.send(Scrolled{First: 20000, Count: 10})
	b.settle("done")
	if got := b.Run.Row(20000).P; got != 224743 {
		t.Errorf("the 20001st prime is %d", got)
	}
}

func TestDamagedStorageIsComputedAgain(t *testing.T) {
	for _, damage := range []func(*Store){
		func(block *Store) { block.Data = nil },
		func(block *Store) { block.Data[0]++ },
		func(block *Store) { block.Summary[5]++ },
	} {
		b := halfway(t)
		b.settle("done")
		damaged := 0
		for k, block := range b.blocks {
			if k.from > 1000 {
				damage(&block)
				b.blocks[k] = block
				damaged++
			}
		}
		if damaged == 0 {
			t.Fatal("there is no stored block to damage")
		}
		b.load(b.address())
		b.settle("done")
		b.press("download", "csv")
		b.settle("done")
		b.checkCSV(cubic, 0, far)
	}
}

func TestAFailingStoreStopsNothing(t *testing.T) {
	for _, failure := range []string{"full", "unavailable"} {
		b := halfway(t)
		b.failure = failure
		b.cache.budget = 0
		b.settle("done")
		b.press("download", "csv")
		b.settle("done")
		b.checkCSV(cubic, 0, far)
		if b.Storage.Failure != failure {
			t.Errorf("the failure is %q, want %q", b.Storage.Failure, failure)
		}
	}
}

func TestARunStopsBeforeMemoryIsExhausted(t *testing.T) {
	b := halfway(t)
	b.failure = "full"
	b.LimitMemory(5000)
	b.settle("error")
	b.checkCSV(cubic, 0, b.Run.Next-1)
	if !strings.Contains(b.Run.Fault, "memory") {
		t.Errorf("the fault is %q", b.Run.Fault)
	}
}

func TestDeletingStoredResults(t *testing.T) {
	b := halfway(t)
	b.settle("done")
	b.press("list-stored", "")
	b.settle("done")
	b.press("delete-stored", "0")
	b.settle("done")
	b.checkCSV(cubic, 0, far)
	if len(b.blocks) > 0 || len(b.Storage.Results) > 0 {
		t.Errorf("%d blocks are left, listed as %v", len(b.blocks), b.Storage.Results)
	}
}

func TestWorkersAreReplaced(t *testing.T) {
	b := halfway(t)
	b.send(Died{Worker: 1, Cause: "out of memory"})
	b.step()
	// A worker that the browser has ended says nothing.
	delete(b.inbox, 1)
	for ticks := 0; len(b.inbox[1]) == 0; ticks++ {
		b.send(Ticked{})
		if ticks > 100 {
			t.Fatal("a silent worker is never given up")
		}
	}
	b.settle("done")
	b.checkCSV(cubic, 0, far)
}

func TestAWorkerThatAlwaysDiesIsReported(t *testing.T) {
	b := halfway(t)
	for range 3 {
		b.send(Died{Worker: 1, Cause: "out of memory"})
	}
	b.settle("error")
	if !strings.Contains(b.Run.Fault, "out of memory") {
		t.Errorf("the fault is %q", b.Run.Fault)
	}
	b.press("resume", "")
	b.settle("done")
	b.checkCSV(cubic, 0, far)
}

// Whatever is done, in whatever order the answers come, the rows on show are the right ones.
func TestRandomUse(t *testing.T) {
	curves := []string{cubic, "x^3+1", "x^4+x+1", "x^3"}
	for seed := range uint64(60) {
		b := open(t, "curve="+cubic+"&to=3000")
		b.random = rand.New(rand.NewPCG(seed, 0))
		b.cache.budget = 300
		number := func(n int) string { return strconv.Itoa(b.random.IntN(n)) }
		for range 60 {
			events := []Event{
				Edited{Field: "curve", Text: curves[b.random.IntN(4)]},
				Edited{Field: "to", Text: number(9000)},
				Edited{Field: "from", Text: number(300)},
				Edited{Field: "workers", Text: number(4)},
				Navigated{Fragment: b.history[b.random.IntN(len(b.history))]},
				Scrolled{First: b.random.IntN(1200), Count: 20},
				Died{Worker: b.random.IntN(4), Cause: "killed"},
				Pressed{Action: "jump", Value: number(9000)},
				Pressed{Action: "open", Value: number(900)},
				Pressed{Action: "download", Value: "csv"},
				Pressed{Action: "delete-stored", Value: "all"},
				Pressed{Action: "compute-list", Value: "csv"},
				Dropped{Name: "list", Data: []byte(strings.Join(curves, "\n"))},
			}
			for action := range strings.FieldsSeq(
				"compute pause resume stop close cancel-download close-list confirm decline") {
				events = append(events, Pressed{Action: action})
			}
			b.send(events[b.random.IntN(len(events))])
			if b.random.IntN(30) == 0 {
				clear(b.blocks) // by another tab
			}
			for range b.random.IntN(12) {
				b.step()
				open := b.Table.Open
				if open == nil || b.Run == nil || open.Index >= b.Run.Rows {
					continue
				}
				loading := TableRow{Index: open.Index}
				if row := b.Run.Row(open.Index); row != *open && row != loading {
					t.Fatalf("seed %d: row %+v is open, and the table has %+v", seed, *open, row)
				}
			}
		}
		b.send(Navigated{Fragment: "curve=" + cubic + "&from=7&to=5000"})
		for range 2 {
			b.press("compute", "")
			b.settle("done")
			b.press("download", "csv") // which finds out what storage has lost
			b.settle("done")
		}
		b.checkCSV(cubic, 7, 5000)
	}
}

func TestPrimesPastTheForestsLimitComeInWholeChunks(t *testing.T) {
	const from, to = 1 << 33, 1<<33 + 1<<17
	b := open(t, "curve=x^3-x+1&from=2^33&to=2^33+2^17&method=forest")
	b.settle("done")
	if len(b.computed) == 0 {
		t.Fatal("nothing was computed")
	}
	for i, job := range b.computed {
		if slices.ContainsFunc(b.computed[:i], func(j wire.Job) bool { return j.To == job.To }) {
			t.Errorf("the primes from %d to %d were asked for twice", job.From, job.To)
		}
	}
	b.checkCSV("x^3-x+1", from, to)
}
