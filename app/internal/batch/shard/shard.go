// Package shard cuts a range of primes into parts of about equal cost.
//
// A boundary is a promise: a shard may be run again years later on any machine,
// and must still meet its neighbours. So the costs are frozen tables, not
// engine.Estimate, and the arithmetic is the four operations of IEEE 754, which
// round alike everywhere. Each product passes through float64(), which forbids
// a compiler to fuse it with a sum.
package shard

import (
	"fmt"
	"strconv"
	"strings"

	"lseries/engine"
)

// MaxCount is the most shards of one job.
const MaxCount = 100_000

// A Shard is part Index, from 0, of Count. The zero value is no shard.
type Shard struct {
	Index int    `json:"index"`
	Count int    `json:"count"`
	From  uint64 `json:"from"` // of the whole job
	To    uint64 `json:"to"`
	// Columns is the number of coefficients in the rows of a whole list. It is 0 for one curve.
	Columns int `json:"columns,omitempty"`
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Parse reads "I/N".
func Parse(text string) (index, count int, err error) {
	before, after, _ := strings.Cut(text, "/")
	index, badIndex := strconv.Atoi(before)
	count, badCount := strconv.Atoi(after)
	switch {
	case badIndex != nil || badCount != nil:
		return 0, 0, fmt.Errorf("%q is not of the form I/N, such as 0/16", text)
	case count < 1 || count > MaxCount:
		return 0, 0, fmt.Errorf("the number of shards must be from 1 to %d", MaxCount)
	case index < 0 || index >= count:
		return 0, 0, fmt.Errorf("there is no shard %d of %d: they are numbered from 0 to %d", index, count, count-1)
	}
	return index, count, nil
}

// Start returns the From that stands for all those with the same primes at the
// bottom, as the formats print it.
func Start(job engine.Job) uint64 { return min(max(job.From, 2), job.To) }

// Cut returns the shards of a job that the engine accepts. Only the degree, the
// range and A1Only decide their ranges. A shard for which no integer is left
// gets the range from 1 to 1, which has no prime.
func Cut(job engine.Job, count int) []engine.Job {
	m := modelOf(job)
	from := Start(job)
	end := job.To + 1
	cost := m.leastCost(from, end, count)
	shards := make([]engine.Job, count)
	for i := range shards {
		next := end
		if i < count-1 {
			next = m.reach(from, end, cost)
		}
		job.From, job.To = from, next-1
		if next == from {
			job.From, job.To = 1, 1
		}
		shards[i] = job
		from = next
	}
	return shards
}

// CutList returns the curves of one shard of a list: those from the index first, up to the index end.
func CutList(curves, index, count int) (first, end int) {
	return curves * index / count, curves * (index + 1) / count
}

// reach returns the integer after a shard that starts at from and has at most that cost. It is at most end.
func (m model) reach(from, end uint64, cost float64) uint64 {
	low, high := from, end
	for low < high {
		middle := high - (high-low)/2
		if m.cost(from, middle) <= cost {
			low = middle
		} else {
			high = middle - 1
		}
	}
	return low
}

// leastCost finds by bisection the least cost of a shard at which count of them cover a range.
func (m model) leastCost(start, end uint64, count int) float64 {
	const bisections = 40
	tooLow := 0.0
	enough := m.cost(start, end)
	for range bisections {
		cost := (tooLow + enough) / 2
		from := start
		for range count {
			from = m.reach(from, end, cost)
		}
		if from == end {
			enough = cost
		} else {
			tooLow = cost
		}
	}
	return enough
}

// Progress returns the part of a job's cost, from 0 to 1, that lies below next.
func Progress(job engine.Job, next uint64) float64 {
	m := modelOf(job)
	from := Start(job)
	end := job.To + 1
	return m.cost(from, min(max(next, from), end)) / m.cost(from, end)
}
