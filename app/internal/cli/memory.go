package cli

import (
	"cmp"
	"math"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"lseries/engine"
)

var sizePattern = regexp.MustCompile(`^(?i)\s*(\d+(?:\.\d+)?)\s*([kmgt]?)(i?b)?\s*$`)

// parseMemory reads a size such as 512M, 1.5GiB or 2GB. As in Slurm, each unit is a power of 1024.
func parseMemory(text string) (int64, error) {
	if match := sizePattern.FindStringSubmatch(text); match != nil {
		n, _ := strconv.ParseFloat(match[1], 64)
		if match[2] != "" {
			n *= float64(int64(1024) << (10 * strings.Index("kmgt", strings.ToLower(match[2]))))
		}
		if n >= 1 && n < 1<<60 {
			return int64(n), nil
		}
	}
	return 0, badInputf("--memory: %q is not a size such as 512M or 4G", text)
}

// ballast is a large slice that is never touched, so it takes no real memory. The garbage collector counts it as
// in use, and so does not run every few milliseconds while the heap is small.
var ballast []byte

// prepareHeap is limitHeap for a process that has not yet used its heap, and so can have it in huge pages.
// Once it has prepared the heap, later calls only set the limit.
func prepareHeap(job engine.Job) {
	limit := limitHeap(job)
	if limit == 0 || ballast != nil {
		return
	}
	ballast = allocateUntouched(int(min(limit/8, 96<<20)))
	setMemoryLimit(limit)
	// A forest's numbers hold no pointers, so collecting them often costs less than touching new memory.
	debug.SetGCPercent(30)
	preferHugePages(int(min(limit, math.MaxInt/4)))
}

// allocateUntouched returns a slice that takes no real memory until it is used. The runtime clears all of a new
// slice if any of its pages was used before and not returned to the system, so those are returned first.
func allocateUntouched(bytes int) []byte {
	debug.FreeOSMemory()
	return make([]byte, bytes)
}

// limitHeap makes the garbage collector keep the process near the memory allowed for a remainder forest.
// By default it lets the heap grow to twice what is in use, and returns memory to the system slowly.
// It returns the limit, or 0 if the job has no forest.
func limitHeap(job engine.Job) (limit int64) {
	const rest = 16 << 20 // for all but the forest
	if slices.ContainsFunc(engine.Plan(job), func(s engine.Stage) bool { return s.Method == engine.Forest }) {
		limit = cmp.Or(job.Memory, 1<<30)*7/8 + rest
		setMemoryLimit(limit)
	}
	return limit
}

// setMemoryLimit limits the real memory, of which the ballast is no part.
func setMemoryLimit(bytes int64) { debug.SetMemoryLimit(bytes + int64(len(ballast))) }
