package worker

import (
	"context"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
)

const (
	// chunksPerPlan is the number of chunks in one reply. The page asks for more as it uses them up.
	chunksPerPlan = 128
	// maxJoinedRange bounds the range of a joined chunk, and so its rows. A block must be quick for the page's main
	// thread to copy and check.
	maxJoinedRange = 1 << 22
)

// plan answers with the first chunks of a job. It joins the engine's chunks until they cost ChunkSeconds. No joined
// chunk costs more than all those before it, so the first are short and results appear at once.
func (w *Worker) plan(request *wire.Plan, reply *wire.PlanReply) error {
	job, err := w.job(request.Job)
	if err != nil {
		return err
	}
	job.Workers = request.Workers
	costBefore := 0.0 // of all chunks but the last
	for part := range engine.Split(job, request.Workers) {
		next := chunkOf(part)
		if n := len(reply.Chunks); n > 0 {
			last := &reply.Chunks[n-1]
			if canJoin(*last, next, min(request.ChunkSeconds, costBefore)) {
				last.To = next.To
				last.Cost += next.Cost
				continue
			}
			costBefore += last.Cost
			// A forest may have thousands of trees, so a reply has one at most.
			if n >= chunksPerPlan || last.IsForest() {
				break
			}
		}
		reply.Chunks = append(reply.Chunks, next)
	}
	return nil
}

func chunkOf(part engine.Job) wire.Chunk {
	c := wire.Chunk{From: part.From, To: part.To, Cost: engine.Estimate(part)}
	// Even a job that forces the method has no forest if its primes are outside the method's limits.
	if part.Method == engine.Forest && engine.Plan(part)[0].Method == engine.Forest {
		for _, tree := range engine.Trees(part) {
			c.Trees = append(c.Trees, wire.Range(tree))
		}
	}
	return c
}

func canJoin(first, second wire.Chunk, maxCost float64) bool {
	if first.IsForest() || second.IsForest() {
		return false
	}
	return first.Cost+second.Cost <= maxCost && second.To-first.From < maxJoinedRange
}

func (w *Worker) compute(request *wire.Compute, reply *wire.Block) error {
	job, err := w.job(request.Job)
	if err != nil {
		return err
	}
	builder := newBuilder(job.Curve, job.From, job.To, engine.Estimate(job), w.scratch)
	for row, err := range compute.Rows(context.Background(), job, 1) {
		if err != nil {
			return err
		}
		builder.Add(row)
	}
	*reply = finishBlock(builder)
	w.scratch = reply.Data
	return nil
}

func finishBlock(builder *block.Builder) wire.Block {
	b := builder.Block()
	return wire.Block{Summary: b.Encode(), Data: b.Data}
}

// newBuilder is block.NewBuilder for a curve over any field.
func newBuilder(c *curve.Curve, from, to uint64, cost float64, scratch []byte) *block.Builder {
	summary := block.Summary{Genus: c.Genus(), Field: compute.FieldOf(c), From: from, To: to, Cost: cost}
	if summary.Field == results.NumberField {
		summary.FieldDegree = c.Field().Degree
	}
	return summary.NewBuilder(scratch)
}
