package state

import (
	"math"

	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

// listRequestSeconds is the work on a list that one request asks for. The list shares the workers of the run.
const listRequestSeconds = 0.3

// A listQueue deals the requests for some work on a list to the workers, one at a time to each.
type listQueue struct {
	Problem string

	waiting         []func(worker int)
	busy            map[int]bool
	total, answered int
	abandoned       bool
}

// enqueue adds a request, which is made only when it is sent. done gets the reply, unless the work has failed
// or has been abandoned.
func enqueue[R wire.Message](s *State, q *listQueue, cost float64, request func() wire.Request[R], done func(R)) {
	q.total++
	q.waiting = append(q.waiting, func(worker int) {
		pool.SubmitLasting(&s.pool, worker, request(), cost, func(reply R, problem wire.Problem) {
			delete(q.busy, worker)
			if q.abandoned {
				return
			}
			if problem.Message != "" {
				q.Problem = problem.Message
				q.abandon()
				return
			}
			q.answered++
			done(reply)
		})
	})
}

// deal gives a request to each worker that has none of this queue. The queue may be nil.
func (s *State) deal(q *listQueue) {
	for w := firstChunkWorker; q != nil && len(q.waiting) > 0 && w < firstChunkWorker+max(s.reader.workers, 1); w++ {
		if q.busy[w] {
			continue
		}
		if q.busy == nil {
			q.busy = map[int]bool{}
		}
		q.busy[w] = true
		send := q.waiting[0]
		q.waiting = q.waiting[1:]
		send(w)
	}
}

// abandon accepts nil.
func (q *listQueue) abandon() {
	if q != nil {
		q.abandoned = true
		q.waiting = nil
	}
}

// Pending reports whether replies are yet to come. It accepts nil.
func (q *listQueue) Pending() bool { return q != nil && !q.abandoned && q.answered < q.total }

// Progress returns the share of the requests that have been answered.
func (q *listQueue) Progress() float64 { return float64(q.answered) / float64(max(q.total, 1)) }

// The page's program has no engine. These rough costs in WebAssembly only size the requests.
const (
	tableBound         = 1 << 15 // to which genus 1 has tables of traces
	secondsPerLookup   = 0.15e-6
	secondsPerSearch   = 2e-6
	secondsPerPoint    = 0.5e-9
	secondsPerReading  = 5e-6  // of a curve
	secondsPerA2       = 15e-6 // and for a3, 20 times as long
	secondsPerTrace    = 5e-6  // past genus 3, for each unit of p; it doubles with each genus
	secondsPerAnalysis = 3e-3  // of an L-function in genus 1; in each higher genus, 30 times as long
)

// curveSeconds returns about how long one curve takes at the primes of a range.
func curveSeconds(genus int, from, to uint64, a1Only bool) float64 {
	middle := float64(from+to) / 2
	each := secondsPerLookup + secondsPerPoint*middle
	switch {
	case genus == 1 && to <= tableBound:
		each = secondsPerLookup
	case genus == 1:
		each = secondsPerSearch
	case !a1Only && genus > 3:
		each = secondsPerTrace * (middle + 100) * math.Exp2(float64(genus-4))
	case !a1Only:
		each += secondsPerA2 * math.Pow(20, float64(genus-2))
	}
	return secondsPerReading + each*float64(to-from+1)/math.Log(max(middle, 3))
}

// runsOf cuts a list of entries into consecutive runs of about listRequestSeconds, and calls use with each and its cost.
func runsOf(entries []int, seconds func(entry int) float64, use func(run []int, cost float64)) {
	for len(entries) > 0 {
		n, cost := 0, 0.0
		for ; n < len(entries) && cost < listRequestSeconds; n++ {
			cost += seconds(entries[n])
		}
		use(entries[:n], cost)
		entries = entries[n:]
	}
}
