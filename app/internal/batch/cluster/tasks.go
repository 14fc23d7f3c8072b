package cluster

// This file lays out the tasks of a plan.
//
// A shard's forest needs the product of all the matrices below its primes. If each of N shards multiplied
// those itself, most matrices would be multiplied about N/2 times. So the work comes in three rounds:
//
//  1. A product multiplies the matrices of one shard's range, exactly.
//  2. A combination multiplies a run of consecutive products, modulo the primes of a later group of shards.
//  3. A shard takes in the combinations for its group, and the products of the shards before it in the group.
//     That gives its carry, from which its own forest starts.
//
// With groups and runs of √N, no task reads more than 2√N files. The layout follows from plan.json by
// integer arithmetic alone. To change it is to make a new version of that file.

import (
	"fmt"
	"math"
	"strings"

	"lseries/app/internal/batch/shard"
	"lseries/engine"
)

// A kind is the round to which a task belongs.
type kind string

const (
	productTask     kind = "product"
	combinationTask kind = "combination"
	shardTask       kind = "shard"
)

// A task is one process on a node. In a shared forest it writes the product of the matrices of the
// integers from from up to end, which is left out. A shard then goes on to its rows.
type task struct {
	kind      kind
	from, end uint64
	primes    engine.Range // the product is reduced modulo these, unless the kind is productTask

	// These are the tasks whose files it multiplies, in this order.
	combinations, products interval
}

// An interval is the numbers of tasks from first up to end, which is left out.
type interval struct{ first, end int }

func (t task) inputs() (numbers []int) {
	for _, each := range []interval{t.combinations, t.products} {
		for number := each.first; number < each.end; number++ {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

const (
	// sharingOverhead is about the time of all the tasks of a shared forest, over that of one run.
	// The work "cluster" of e2e/bench measures it.
	sharingOverhead = 1.8
	// For fewShards or fewer, combinations would take more time than they save.
	fewShards = 16
	// minShardLength keeps all shards but the first above the smallest primes, which no forest serves.
	minShardLength = 32
	// forestEnd bounds the primes that a forest serves.
	forestEnd = 1 << 28
)

// isLongEnough reports whether a range can be cut into that many shards of a shared forest.
func isLongEnough(from, to uint64, shards int) bool {
	return from <= to && to <= forestEnd && (to-from)/uint64(shards) >= minShardLength
}

// chooseGroupSize returns 0 if it would not pay for the shards to share a forest.
func chooseGroupSize(job engine.Job, shards int) int {
	from := shard.Start(job)
	if !isLongEnough(from, job.To, shards) || longestForest(job) == 0 {
		return 0
	}
	if totalSeconds(shard.Cut(job, shards)) < sharingOverhead*engine.Estimate(job) {
		return 0
	}
	// The primes of a group must fit the memory, as those of one forest do.
	job.Method = engine.Forest
	shardLength := (job.To-from)/uint64(shards) + 1
	fitting := int(longestForest(job) / shardLength)
	if shards <= fewShards && fitting > 0 && from < shardLength {
		return shards // no product lies before this one group, so there are no combinations
	}
	return min(int(math.Ceil(math.Sqrt(float64(shards)))), fitting)
}

// longestForest returns the length of the longest range that a single run gives to one forest.
func longestForest(job engine.Job) (length uint64) {
	for _, stage := range engine.Plan(job) {
		if stage.Method == engine.Forest {
			length = max(length, stage.To-stage.From+1)
		}
	}
	return length
}

func totalSeconds(jobs []engine.Job) (seconds float64) {
	for _, job := range jobs {
		seconds += engine.Estimate(job)
	}
	return seconds
}

// Seconds returns about how long all the tasks take on one core.
func (p *Plan) Seconds() float64 {
	if p.list != nil {
		return p.list.Seconds
	}
	if p.SharesForest() {
		return sharingOverhead * engine.Estimate(p.job)
	}
	return totalSeconds(p.Parts)
}

// IsShard reports whether a task is a shard. Its number is then that of the shard.
func (p *Plan) IsShard(number int) bool { return number < p.Shards }

// Tasks returns the number of tasks.
func (p *Plan) Tasks() int { return len(p.tasks) }

// layOut fills in the shards and the tasks.
func (p *Plan) layOut() {
	p.tasks = make([]task, p.Shards)
	if !p.SharesForest() {
		if p.list == nil {
			p.Parts = shard.Cut(p.job, p.Shards)
		}
		for i := range p.tasks {
			p.tasks[i].kind = shardTask
		}
		return
	}
	// No shard has to pass the integers below it, so equal lengths have about equal costs.
	for _, r := range cutEvenly(p.Job.From, p.Job.To+1, p.Shards) {
		part := p.job
		part.From, part.To = r.From, r.To
		p.Parts = append(p.Parts, part)
	}
	ownProducts := p.addProducts()
	for first := 0; first < p.Shards; first += p.GroupSize {
		end := min(first+p.GroupSize, p.Shards)
		combinations := p.addCombinations(p.primesOf(first, end), ownProducts+first)
		for i := first; i < end; i++ {
			p.tasks[i] = task{
				kind:         shardTask,
				end:          p.Parts[i].From,
				primes:       p.primesOf(i, i+1),
				combinations: combinations,
				products:     interval{first: ownProducts + first, end: ownProducts + i},
			}
		}
	}
}

// cutEvenly cuts the integers from from up to end into count ranges.
func cutEvenly(from, end uint64, count int) (ranges []engine.Range) {
	boundary := func(i int) uint64 { return from + (end-from)*uint64(i)/uint64(count) }
	for i := range count {
		ranges = append(ranges, engine.Range{From: boundary(i), To: boundary(i+1) - 1})
	}
	return ranges
}

// primesOf returns the range of the shards from first up to end, as far as a forest serves it.
func (p *Plan) primesOf(first, end int) engine.Range {
	return engine.Range{From: p.Parts[first].From, To: min(p.Parts[end-1].To, forestEnd-1)}
}

// addProducts adds the products for the integers below the job, and then that of each shard but the last.
// It returns the number of the first shard's.
func (p *Plan) addProducts() (ownProducts int) {
	add := func(from, to uint64) { p.tasks = append(p.tasks, task{kind: productTask, from: from, end: to + 1}) }
	// If less than a shard's length lies below the job, the first shard passes that alone.
	shardLength := p.Parts[0].To - p.Parts[0].From + 1
	below := int(min(p.Job.From/shardLength, uint64(p.Shards)))
	for _, r := range cutEvenly(0, p.Job.From, below) {
		add(r.From, r.To)
	}
	ownProducts = len(p.tasks)
	for i, part := range p.Parts[:p.Shards-1] {
		if i == 0 && below == 0 {
			part.From = 0
		}
		add(part.From, part.To)
	}
	return ownProducts
}

// addCombinations adds the tasks that combine all the products before the number end, modulo a group's primes.
func (p *Plan) addCombinations(primes engine.Range, end int) interval {
	added := interval{first: len(p.tasks)}
	runLength := (p.Shards + p.GroupSize - 1) / p.GroupSize
	for first := p.Shards; first < end; first += runLength {
		run := interval{first: first, end: min(first+runLength, end)}
		p.tasks = append(p.tasks, task{
			kind:     combinationTask,
			from:     p.tasks[run.first].from,
			end:      p.tasks[run.end-1].end,
			primes:   primes,
			products: run,
		})
	}
	added.end = len(p.tasks)
	return added
}

// listTasks returns the text of tasks.tsv, which tells the user what each number in a queue or a log stands for.
func (p *Plan) listTasks() string {
	var text strings.Builder
	text.WriteString("task\tkind\tfrom\tto\tneeds\n")
	for number, t := range p.tasks {
		r := engine.Range{From: t.from, To: t.end - 1}
		if t.kind == shardTask {
			r = engine.Range{From: p.Parts[number].From, To: p.Parts[number].To}
		}
		fmt.Fprintf(&text, "%d\t%s\t%d\t%d\t%s\n", number, t.kind, r.From, r.To, spans(t.inputs(), 0))
	}
	return text.String()
}
