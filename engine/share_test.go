package engine

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// must returns a value that comes with no error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// ownTrees returns the trees with rows that are dealt to a worker, from the given index on.
func ownTrees(job Job, trees []Range, worker, first int) (own []Range) {
	for i := first; i < len(trees); i++ {
		if i%job.Workers == worker && trees[i].From >= job.From {
			own = append(own, trees[i])
		}
	}
	return own
}

// runShared has the workers of a forest take steps in a random order, and returns the rows.
// With restarts, a worker is now and then replaced by one that has only its carry.
func runShared(job Job, random *rand.Rand, restarts bool) []LPoly {
	ctx := context.Background()
	trees := Trees(job)
	products := map[int][]byte{}
	rows := make([][]LPoly, len(trees))
	shares := make([]*Share, job.Workers)
	folded := make([]int, job.Workers) // how many trees each has passed
	for w := range shares {
		shares[w] = must(NewShare(job, ownTrees(job, trees, w, 0), 0, 1+w%2))
	}
	for slices.Min(folded) < len(trees) {
		w := random.IntN(job.Workers)
		share, i := shares[w], folded[w]
		mine := i + (w-i%job.Workers+job.Workers)%job.Workers
		_, built := products[mine]
		_, arrived := products[i]
		switch {
		case mine < len(trees) && !built:
			products[mine] = must(share.Multiply(ctx, trees[mine]))
		case !arrived:
		case restarts && random.IntN(8) == 0 && share.Carry() != nil:
			shares[w] = must(NewShare(job, ownTrees(job, trees, w, i), 0, 1))
			must(0, shares[w].Fold(ctx, share.Carry()))
		default:
			if i == mine {
				for row, err := range share.LPolys(ctx, trees[i]) {
					rows[i] = append(rows[i], must(row, err))
				}
			}
			if products[i] != nil {
				must(0, share.Fold(ctx, products[i]))
			}
			folded[w]++
		}
	}
	return slices.Concat(rows...)
}

func TestSharedForestsGiveThePlainRows(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	// The second and third are expanded about a root, and so need the factorials.
	for trial, text := range []string{quintic, "x^5-x", "x^7+3*x^2+x", sextic, cubic, octic} {
		if testing.Short() && trial > 1 {
			break
		}
		from := 17 + uint64(trial%2*random.IntN(6000))
		job := Job{Curve: parse(t, text), From: from, To: from + 6000 + random.Uint64N(6000), Method: Padic}
		job.A1Only = text == octic
		want := collect(t, job, 1)
		job.Method = Forest
		for _, job.Workers = range [][]int{{1, 3}, {2, 8}}[trial%2] {
			compare(t, job, runShared(job, random, job.Workers < 8), want)
		}
	}
}

func TestCombinedProductsStartAPlainForest(t *testing.T) {
	ctx := context.Background()
	for _, text := range []string{sextic, "x^5-x"} {
		job := Job{Curve: parse(t, text), From: 7001, To: 9000}
		own := []Range{{From: job.From, To: 8000}}
		group := must(NewShare(job, []Range{{From: job.From, To: job.To}}, 1234, 1))
		for _, tree := range []Range{{From: 1234, To: 1234}, {From: 1235, To: 4000}, {From: 4001, To: 7000}} {
			must(0, group.Fold(ctx, must(group.Multiply(ctx, tree))))
		}
		share := must(NewShare(job, own, 0, 1))
		must(0, share.Fold(ctx, must(share.Multiply(ctx, Range{From: 0, To: 1233}))))
		must(0, share.Fold(ctx, group.Carry()))

		want := collect(t, job, 1)
		job.Checkpoint = &Checkpoint{State: share.Carry()}
		if stage := Plan(job)[0]; stage.Method != Forest || stage.To != own[0].To {
			t.Errorf("the carry was not used: the first stage is %+v", stage)
		}
		compare(t, job, collect(t, job, 2), want)

		job.Checkpoint.State = group.Carry()
		if newPlanner(job).resumed != nil {
			t.Error("a carry that lacks the first matrices was taken for a state")
		}
	}
}

func TestShareRefusesWhatItCannotUse(t *testing.T) {
	ctx := context.Background()
	job := Job{Curve: parse(t, sextic), From: 1000, To: 3000}
	tree := Range{From: 0, To: 999}
	share := must(NewShare(job, []Range{{From: 1000, To: 2000}}, 0, 1))
	good := must(share.Multiply(ctx, tree))

	narrow := must(NewShare(job, []Range{{From: 1000, To: 1999}}, 0, 1))
	must(0, narrow.Fold(ctx, good))
	otherJob := Job{Curve: parse(t, sextic+"+1"), From: 1000, To: 3000}
	bad := map[string][]byte{
		"nothing":          nil,
		"a short one":      good[:len(good)-1],
		"a later tree":     must(share.Multiply(ctx, Range{From: 1000, To: 2000})),
		"another curve's":  must(must(NewShare(otherJob, nil, 0, 1)).Multiply(ctx, tree)),
		"for fewer primes": narrow.Carry(),
	}
	for at := 0; at < len(good); at += 1 + at/2 {
		damaged := slices.Clone(good)
		damaged[at] ^= 4
		bad[fmt.Sprint("damaged at ", at)] = damaged
	}
	for name, product := range bad {
		if err := share.Fold(ctx, product); !errors.Is(err, ErrProduct) || share.Next() != 0 {
			t.Errorf("%s: got %v, and the share is at %d", name, err, share.Next())
		}
	}
	var early error
	for _, early = range share.LPolys(ctx, Range{From: 1000, To: 2000}) {
	}
	if early == nil {
		t.Error("a tree was descended before the carry reached it")
	}
	if _, err := NewShare(job, []Range{{From: 2000, To: 3001}}, 0, 1); err == nil {
		t.Error("a range past the forest was accepted")
	}
}

func TestPlansAllowForSharing(t *testing.T) {
	job := Job{Curve: parse(t, septic), To: 1 << 20}
	alone := Estimate(job)
	apart := 0.0
	for part := range Split(job, 8) {
		apart += Estimate(part)
	}
	job.Workers = 8
	if shared := Estimate(job); shared <= alone || shared >= apart {
		t.Errorf("eight workers take %.1f s together and %.1f s apart, and one takes %.1f s", shared, apart, alone)
	}
	forests := func(job Job) (n int) {
		for part := range Split(job, 8) {
			if part.Method == Forest {
				n++
			}
		}
		return n
	}
	// The primes would not fit the memory of one worker.
	job.Memory = 64 << 20
	if n := forests(job); n != 1 {
		t.Errorf("eight workers share %d forests", n)
	}
}

// BenchmarkShare reports the time of all the workers of a forest together, over the model's.
func BenchmarkShare(b *testing.B) {
	for _, text := range []string{quintic, septic} {
		for _, workers := range []int{1, 2, 8, 16} {
			job := Job{Curve: parse(b, text), From: 17, To: 1 << 18, Method: Forest, Workers: workers}
			b.Run(fmt.Sprintf("genus=%d/workers=%d", job.Curve.Genus(), workers), func(b *testing.B) {
				for b.Loop() {
					runShared(job, rand.New(rand.NewPCG(1, 2)), false)
				}
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/Estimate(job), "×model")
			})
		}
	}
}
