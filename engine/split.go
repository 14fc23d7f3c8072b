package engine

import "iter"

const (
	// A chunk is the range of primes that one thread or worker takes at a time. chunkSeconds is
	// short enough that progress moves and a pause takes effect at once.
	chunkSeconds = 0.1
	// firstSeconds is the length of the first chunk. They double from there.
	firstSeconds = chunkSeconds / 16
	// chunkPrimes bounds the memory of a chunk's rows.
	chunkPrimes = 1 << 15
)

// Split cuts a job into consecutive jobs, for workers that share no
// memory. They take about a tenth of a second each, and the first few less, so
// that results start at once. The exception is a job whose Method is Forest: it
// is long, and cutting it further would repeat work. A job that [Check] refuses is yielded whole.
//
// Each worker gets a forest of its own, unless job.Workers says that they share their forests.
func Split(job Job, workers int) iter.Seq[Job] {
	return func(yield func(Job) bool) {
		if Check(job) != nil {
			yield(job)
			return
		}
		pl := newPlanner(job)
		if pl.sharers == 1 {
			pl.workers = min(max(workers, 1), maxThreads)
		}
		for chunk := range pl.chunks() {
			part := job
			part.From, part.To = chunk.From, chunk.To
			if chunk.Method == Forest || job.Method == Forest {
				part.Method = chunk.Method
			}
			if !yield(part) {
				return
			}
		}
	}
}

// chunks yields the stages cut into chunks. A forest stays whole.
func (pl *planner) chunks() iter.Seq[Stage] {
	return func(yield func(Stage) bool) {
		seconds := firstSeconds
		for _, stage := range pl.stages() {
			if stage.Method == Forest {
				if !yield(stage) {
					return
				}
				continue
			}
			for chunk := stage; chunk.From <= stage.To; chunk.From = chunk.To + 1 {
				// The cost of a prime grows along the chunk, so take it at a first guess of the end.
				longest := max(3*chunk.From, 256)
				length := min(pl.chunkLength(stage.Method, chunk.From, seconds), longest)
				length = min(pl.chunkLength(stage.Method, chunk.From+length, seconds), longest)
				chunk.To = min(chunk.From+length, stage.To)
				if !yield(chunk) {
					return
				}
				seconds = min(2*seconds, chunkSeconds)
			}
		}
	}
}

// chunkLength returns the length of a range near p that takes the given time.
func (pl *planner) chunkLength(method Method, p uint64, seconds float64) uint64 {
	count := min(max(seconds/pl.seconds(method, float64(max(p, 2))), 1), chunkPrimes)
	return uint64(count * primeGap(float64(p)))
}
