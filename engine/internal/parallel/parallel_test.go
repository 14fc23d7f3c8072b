package parallel

import (
	"context"
	"iter"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestNestedLoopsDoEverythingOnce(t *testing.T) {
	for threads := range 5 {
		pool := New(threads)
		var done [7][9]atomic.Int32
		pool.Each(7, func(i int) { pool.Each(9, func(j int) { runtime.Gosched(); done[i][j].Add(1) }) })
		for i := range 63 {
			if n := done[i/9][i%9].Load(); n != 1 {
				t.Fatalf("%d threads did item %d %d times", threads, i, n)
			}
		}
		if pool != nil && int(pool.idle.Load()) != threads-1 {
			t.Errorf("%d of %d threads are idle", pool.idle.Load(), threads)
		}
	}
}

func TestInOrderKeepsTheOrderAndStops(t *testing.T) {
	for threads := 1; threads < 5; threads++ {
		var busy atomic.Int32
		endless := func(context.Context) iter.Seq[int] {
			return func(yield func(int) bool) {
				for i := 0; yield(i); i++ {
				}
			}
		}
		square := func(_ context.Context, i int, out *int) {
			busy.Add(1)
			for range i % 5 {
				runtime.Gosched()
			}
			*out = i * i
			busy.Add(-1)
		}
		var got, want []int
		for out := range InOrder(context.Background(), threads, endless, func() func(context.Context, int, *int) {
			return square
		}) {
			got, want = append(got, *out), append(want, len(want)*len(want))
			if len(got) == 100 {
				break
			}
		}
		if len(got) != 100 || !slices.Equal(got, want) || busy.Load() != 0 {
			t.Errorf("%d threads: %v, with %d still at work", threads, got, busy.Load())
		}
	}
}
