package engine

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"

	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/fp"
)

// traceTables holds the tables of traces for a list's smallest primes. They are built in groups as
// enough curves come to pay for them, and all threads share them.
type traceTables struct {
	first  int      // the index among the list's primes of the first that can have a table
	primes []uint64 // those that can
	groups []tableGroup
	next   atomic.Int64 // the first group that no thread has taken
}

type tableGroup struct {
	once   sync.Once
	tables []elliptic.TraceTable
}

// newTraceTables lets the tables take a quarter of the job's memory.
func newTraceTables(primes []uint64, memory int64) *traceTables {
	t := &traceTables{}
	room := cmp.Or(memory, defaultMemory) / 4
	for _, p := range primes {
		room -= elliptic.TableBytes * int64(p)
		if p < 5 {
			t.first++
		} else if p < fp.MaxLogarithmPrime && room > 0 {
			t.primes = append(t.primes, p)
		}
	}
	t.groups = make([]tableGroup, (len(t.primes)+elliptic.TablesAtOnce-1)/elliptic.TablesAtOnce)
	return t
}

// build makes the tables for which so many curves pay, and returns the number of primes that then have
// one. Threads that call it together share the work.
func (t *traceTables) build(ctx context.Context, curves int, builder *elliptic.TableBuilder) int {
	groups := 0
	for groups < len(t.groups) && t.primes[groups*elliptic.TablesAtOnce] <= uint64(curves)*tablePrimesPerCurve {
		groups++
	}
	buildGroup := func(i int) {
		t.groups[i].once.Do(func() {
			rest := t.primes[i*elliptic.TablesAtOnce:]
			t.groups[i].tables = builder.Build(rest[:min(len(rest), elliptic.TablesAtOnce)])
		})
	}
	for i := t.next.Load(); i < int64(groups) && ctx.Err() == nil; i = t.next.Load() {
		if t.next.CompareAndSwap(i, i+1) {
			buildGroup(int(i))
		}
	}
	// This waits for the groups that other threads have taken.
	for i := range groups {
		if ctx.Err() != nil {
			return 0
		}
		buildGroup(i)
	}
	return min(groups*elliptic.TablesAtOnce, len(t.primes))
}

// at returns the table for an index among the list's primes, or nil unless it is among the first built ones.
func (t *traceTables) at(prime, built int) *elliptic.TraceTable {
	i := prime - t.first
	if i < 0 || i >= built {
		return nil
	}
	return &t.groups[i/elliptic.TablesAtOnce].tables[i%elliptic.TablesAtOnce]
}
