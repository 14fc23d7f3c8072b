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
	answer := func(request wire.Message) {
		t.Helper()
		if _, err := w.answer(request); err != nil {
			t.Fatal(err)
		}
	}

	open := &wire.OpenShare{Job: wire.Job{Curve: "x^5-x+1", Method: "forest", From: 17, To: 1 << 14}}
	answer(open)
	answer(open) // this replaces the first
	if limit < w.Memory || limit > w.Memory+memoryBesideForest {
		t.Errorf("the limit is %d bytes during a forest of %d", limit, w.Memory)
	}
	answer(&wire.CloseShare{})
	if limit != none {
		t.Errorf("the limit is %d bytes after a forest", limit)
	}
}
