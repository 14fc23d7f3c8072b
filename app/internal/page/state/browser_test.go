package state

import (
	"bytes"
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/app/internal/page/wire"
	"lseries/app/internal/page/worker"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

// A browser performs effects as the page's scripts do, with real workers and a store in memory.
// It delivers the answers in a random order, but each worker's, and the store's, in turn.
type browser struct {
	testing.TB
	*State
	random *rand.Rand
	cores  int

	workers map[int]*worker.Worker
	inbox   map[int][][]byte
	asked   []Store
	blocks  map[key]Store
	forests map[key][]byte
	failure string // of the store

	history  []string
	partial  []byte
	saved    []byte
	computed []wire.Job
	answered []wire.Message
}

type key struct {
	name     string
	from, to uint64
}

func open(t *testing.T, fragment string) *browser {
	b := &browser{TB: t, cores: 3, blocks: map[key]Store{}, forests: map[key][]byte{}}
	b.random = rand.New(rand.NewPCG(1, 2))
	b.load(fragment)
	return b
}

// load starts the page afresh. Only the store lasts.
func (b *browser) load(fragment string) {
	b.State = New(b.cores)
	b.workers = map[int]*worker.Worker{}
	b.inbox = map[int][][]byte{}
	b.asked = nil
	b.history = []string{fragment}
	b.computed = nil
	b.answered = nil
	b.send(Navigated{Fragment: fragment})
}

func (b *browser) send(e Event) {
	for _, effect := range b.Apply(b.now+0.01, e) {
		switch e := effect.(type) {
		case Post:
			b.inbox[e.Worker] = append(b.inbox[e.Worker], e.Message)
		case Kill:
			delete(b.workers, e.Worker)
			delete(b.inbox, e.Worker)
		case Store:
			b.asked = append(b.asked, e)
		case Navigate:
			if !e.Push || e.Fragment == b.address() {
				b.history = b.history[:len(b.history)-1]
			}
			b.history = append(b.history, e.Fragment)
		case AppendDownload:
			if e.Restart {
				b.partial = nil
			}
			b.partial = append(b.partial, e.Data...)
		case SaveDownload:
			b.saved = b.partial
		}
	}
}

func (b *browser) address() string { return b.history[len(b.history)-1] }

func (b *browser) press(action, value string) { b.send(Pressed{Action: action, Value: value}) }

// step delivers one answer, and reports whether there was any.
func (b *browser) step() bool {
	const store = lfunctionWorker - 1
	var busy []int
	if len(b.asked) > 0 {
		busy = append(busy, store)
	}
	for w, queue := range b.inbox {
		if len(queue) > 0 {
			busy = append(busy, w)
		}
	}
	if len(busy) == 0 {
		return false
	}
	slices.Sort(busy)
	w := busy[b.random.IntN(len(busy))]
	if w == store {
		request := b.asked[0]
		b.asked = b.asked[1:]
		b.send(b.serve(request))
		return true
	}
	message := b.inbox[w][0]
	b.inbox[w] = b.inbox[w][1:]
	b.workers[w] = cmp.Or(b.workers[w], new(worker.Worker))
	request, _ := wire.DecodeRequest(message) // the worker reports any error
	b.answered = append(b.answered, request)
	if compute, ok := request.(*wire.Compute); ok {
		b.computed = append(b.computed, compute.Job)
	}
	b.send(Replied{Worker: w, Message: b.workers[w].Answer(message)})
	return true
}

func (b *browser) serve(r Store) Fetched {
	answer := Fetched{ID: r.ID}
	at := key{name: r.Name, from: r.From, to: r.To}
	if b.failure == "unavailable" || b.failure == "full" && r.Op == SaveBlock {
		answer.Failure = b.failure
		return answer
	}
	if r.Op == SaveBlock {
		b.blocks[at] = r
	}
	if r.Op == SaveForest {
		b.forests[at] = r.Data
	}
	for k, record := range b.forests {
		switch {
		case r.Op == DeleteAll, (r.Op == DeleteSet || r.Op == DeleteForest) && k.name == r.Name:
			delete(b.forests, k)
		case r.Op == LoadForest && k.name == r.Name:
			answer.Items = append(answer.Items, record)
		}
	}
	for k, block := range b.blocks {
		switch {
		case r.Op == DeleteAll, r.Op == DeleteSet && k.name == r.Name, r.Op == DeleteBlock && k == at:
			delete(b.blocks, k)
		case r.Op == LoadSummaries && k.name == r.Name:
			answer.Items = append(answer.Items, block.Summary)
		case r.Op == LoadRows && k == at:
			answer.Items = append(answer.Items, block.Data)
		case r.Op == ListSets && !slices.Contains(answer.Results, Stored{Name: k.name}):
			answer.Results = append(answer.Results, Stored{Name: k.name})
		}
	}
	return answer
}

func (b *browser) until(done func() bool) {
	b.Helper()
	for !done() {
		if !b.step() {
			b.Fatalf("the page has come to rest, in phase %s", b.Phase())
		}
	}
}

// settle delivers every answer, and checks the phase that this leaves.
func (b *browser) settle(phase string) {
	b.Helper()
	for b.step() {
	}
	if b.Phase() != phase {
		b.Fatalf("the phase is %s, want %s; problem %+v, notice %q", b.Phase(), phase, b.Problem, b.Notice)
	}
}

// checkCSV compares a download, and the histogram's total, with what the engine gives in one call.
func (b *browser) checkCSV(text string, from, to uint64) {
	b.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		b.Fatal(err)
	}
	var want bytes.Buffer
	job := engine.Job{Curve: c, From: from, To: to}
	w := format.NewWriter(&want, format.Options{Format: format.CSV})
	_ = w.Begin(job, "") // Close reports any error
	for row, err := range compute.Rows(context.Background(), job, 1) {
		if err != nil {
			b.Fatal(err)
		}
		_ = w.Row(row)
	}
	b.saved = nil
	b.press("download", "csv")
	b.until(func() bool { return b.Download == nil })
	if err := w.Close(); err != nil || !bytes.Equal(b.saved, want.Bytes()) {
		b.Fatalf("the download has %d bytes, want %d (error %v, notice %q)", len(b.saved), want.Len(), err, b.Notice)
	}
	if got, want := b.Run.History.Total().Primes(), bytes.Count(b.saved, []byte("\n"))-1; got != uint64(want) {
		b.Errorf("the histogram counts %d primes, want %d", got, want)
	}
}

// recomputed reports whether any of the range was computed since the page was loaded.
func (b *browser) recomputed(from, to uint64) bool {
	return slices.ContainsFunc(b.computed, func(j wire.Job) bool { return j.From <= to && from <= j.To })
}
