package worker

import (
	"math"
	"testing"

	"lseries/app/internal/page/wire"
)

func TestMemoryIsLimitedOnlyDuringAForest(t *testing.T) {
	const none = math.MaxInt64
	limit := int64(none)
	w := Worker{Memory: 32 << 20}
	w.SetMemoryLimit = func(bytes int64) int64 {
		previous := limit
		limit = bytes
		return previous
	}
	compute := func(method string, to uint64) {
		t.Helper()
		request := &wire.Compute{Job: wire.Job{Curve: "x^5-x+1", Method: method, To: to}}
		if _, err := w.answer(request); err != nil {
			t.Fatal(err)
		}
	}

	// This range has more primes than one reply holds, so the forest stays open.
	compute("forest", 1<<14)
	if limit < w.Memory || limit > w.Memory+memoryBesideForest {
		t.Errorf("the limit is %d bytes during a forest of %d", limit, w.Memory)
	}
	compute("auto", 100)
	if limit != none {
		t.Errorf("the limit is %d bytes after a forest was abandoned", limit)
	}
	compute("forest", 1<<12)
	if limit != none {
		t.Errorf("the limit is %d bytes after a forest was finished", limit)
	}
}
