package cli

import (
	"context"

	"lseries/app/internal/batch/cluster"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/cli/console"
	"lseries/engine"
)

// A clusterTask is what the scripts of lseries cluster run when the shards share a forest.
type clusterTask struct {
	Number int    `arg:"" help:"The number of the task, as in tasks.tsv."`
	Dir    string `placeholder:"DIR" default:"." help:"The folder of the job (default: the present one)."`

	engineFlags `embed:""`
}

func (c *clusterTask) Run(ctx context.Context, messages *console.Console, streams Streams) error {
	var tuning engine.Job
	threads, err := c.apply(&tuning)
	if err != nil {
		return err
	}
	plan, err := cluster.OpenPlan(c.Dir, tuning)
	if err != nil {
		return badInputf("the plan in %s: %w", c.Dir, err)
	}
	if c.Number < 0 || c.Number >= plan.Tasks() {
		return badInputf("there is no task %d: they are numbered from 0 to %d", c.Number, plan.Tasks()-1)
	}
	// This must come before the heap is used, or the runtime would clear all the memory that it reserves.
	prepareHeap(engine.Job{Curve: plan.Parts[0].Curve, To: plan.Job.To, Method: engine.Forest, Memory: tuning.Memory})
	worker := cluster.Worker{Plan: plan, Threads: threads, Say: func(line string) { messages.Say(line) }}
	state, err := worker.Run(ctx, c.Number)
	if err != nil || !plan.IsShard(c.Number) {
		return err
	}
	return c.runShard(ctx, messages, streams, plan, state)
}

// runShard runs lpoly or stats on the shard, whose forest starts from the given state.
func (c *clusterTask) runShard(
	ctx context.Context, messages *console.Console, streams Streams, plan *cluster.Plan, state []byte,
) error {
	part := plan.Parts[c.Number]
	part.Checkpoint = &engine.Checkpoint{State: state}
	shard := shardFlag{planned: &plannedShard{job: part, entry: plan.Entry(c.Number)}}
	primes := rangeFlags{From: &part.From, To: &part.To}
	output := outputFlags{
		Format:  plan.Job.Format,
		Output:  new(plan.File(c.Number)),
		Resume:  true,
		Force:   true, // this replaces only a finished file that is damaged
		Quiet:   true,
		streams: streams,
	}
	c.A1Only = plan.Job.A1Only
	if plan.Job.Command == manifest.Stats {
		command := statsCommand{Curve: plan.Job.Curve, rangeFlags: primes, shardFlag: shard, engineFlags: c.engineFlags}
		command.outputFlags = output
		return command.Run(ctx, messages)
	}
	command := lpolyCommand{Curve: plan.Job.Curve, shardFlag: shard, outputFlags: output, engineFlags: c.engineFlags}
	command.rangeFlags = primes
	return command.Run(ctx, messages)
}
