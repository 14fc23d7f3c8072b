package cluster

// This file runs the tasks of a shared forest.
//
// A file of products is a sequence of records. Each has a recordHeader and then a product as the engine packs
// it, with a version and a checksum. A task of the first round writes a record for each tree. Any other task
// writes one record.

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/engine"
)

// A recordHeader is stored with its numbers little-endian.
type recordHeader struct {
	End    uint64 // the first integer after those of the product
	Length uint64 // the bytes that follow
}

// productFile returns the name of the product that a task writes. That of a shard is its carry.
func (p *Plan) productFile(number int) string {
	return p.path(forestFolder, fmt.Sprintf("%d.product", number))
}

func (p *Plan) productEntry(number int) manifest.Job {
	t := p.tasks[number]
	entry := manifest.Job{Command: "cluster", Curve: p.Job.Curve, From: t.from, To: t.end - 1, Format: "product"}
	if t.kind != productTask {
		entry.Options = fmt.Sprintf("modulo the primes from %d to %d", t.primes.From, t.primes.To)
	}
	return entry
}

// forestJob returns the job of the whole forest, from an integer on.
func (p *Plan) forestJob(from uint64) engine.Job {
	job := p.job
	job.From = from
	job.To = min(job.To, forestEnd-1)
	return job
}

// A Worker runs the forest's part of a task, on a node.
type Worker struct {
	Plan    *Plan
	Threads int
	Say     func(string)
}

// Run writes the product of a task, or the rest of it. For a shard it returns the state from which the
// shard's forest starts, which is nil if the shard needs none.
func (w *Worker) Run(ctx context.Context, number int) (state []byte, err error) {
	t := w.Plan.tasks[number]
	if t.kind == shardTask && len(t.inputs()) == 0 {
		return nil, nil
	}
	name := w.Plan.productFile(number)
	run, err := outfile.Begin(ctx, name, w.Plan.productEntry(number), outfile.Options{Resume: true, Replace: true})
	if err == nil {
		err = w.write(ctx, t, run)
	}
	if err != nil && !errors.Is(err, outfile.ErrDone) {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if t.kind != shardTask {
		return nil, nil
	}
	err = readRecords(name, 0, func(product []byte) error {
		state = product
		return nil
	})
	return state, err
}

// write fills a task's file, and ends the run.
func (w *Worker) write(ctx context.Context, t task, run *outfile.Run) (err error) {
	if t.kind == productTask {
		err = w.writeTrees(ctx, t, run)
	} else {
		err = w.writeCombination(ctx, t, run)
	}
	if err == nil {
		err = run.Finish(nil, nil)
	}
	if err != nil {
		run.Abandon()
	}
	return err
}

// writeTrees writes the exact product of each tree, with a checkpoint after it.
func (w *Worker) writeTrees(ctx context.Context, t task, run *outfile.Run) error {
	if run.Resumed != nil {
		t.from = run.Resumed.Next
	}
	return w.multiply(ctx, t.from, t.end, func(product []byte, end uint64) error {
		if err := writeRecord(run, product, end); err != nil {
			return err
		}
		return run.Checkpoint(outfile.Position{Next: end})
	})
}

// multiply calls use with the product of each tree of the integers from from up to end.
func (w *Worker) multiply(ctx context.Context, from, end uint64, use func(product []byte, end uint64) error) error {
	job := w.Plan.forestJob(from)
	share, err := engine.NewShare(job, nil, 0, w.Threads)
	if err != nil {
		return err
	}
	for _, tree := range cutIntoTrees(job, end) {
		product, err := share.Multiply(ctx, tree)
		if err != nil {
			return err
		}
		if err := use(product, tree.To+1); err != nil {
			return err
		}
	}
	return nil
}

// cutIntoTrees cuts the start of a job, up to end, into as few equal trees as fit the memory. A short tree
// would cost its readers as much as a long one.
func cutIntoTrees(job engine.Job, end uint64) []engine.Range {
	job.Workers = 2 // any number above 1 gives the larger trees of a shared forest
	longest := uint64(1)
	for _, tree := range engine.Trees(job) {
		longest = max(longest, tree.To-tree.From+1)
	}
	return cutEvenly(job.From, end, int((end-job.From+longest-1)/longest))
}

// writeCombination multiplies the inputs of a task modulo its primes. It saves the carry after each input.
func (w *Worker) writeCombination(ctx context.Context, t task, run *outfile.Run) error {
	share, err := engine.NewShare(w.Plan.forestJob(0), []engine.Range{t.primes}, t.from, w.Threads)
	if err != nil {
		return err
	}
	if run.Resumed != nil {
		_ = share.Fold(ctx, run.LoadForest(0)) // without the saved carry, it starts again
	}
	for _, input := range t.inputs() {
		if err := w.fold(ctx, share, input); err != nil {
			return err
		}
		if share.Next() == t.end {
			break
		}
		if err := run.Checkpoint(outfile.Position{Next: share.Next()}); err != nil {
			return err
		}
		run.SaveForest(0, bytes.NewReader(share.Carry()))
	}
	return writeRecord(run, share.Carry(), t.end)
}

// fold takes a share to the end of a task's product. What the task's file lacks is computed again.
func (w *Worker) fold(ctx context.Context, share *engine.Share, number int) error {
	t := w.Plan.tasks[number]
	if share.Next() >= t.end {
		return nil
	}
	name := w.Plan.productFile(number)
	// Whatever goes wrong here leaves the share short of the end.
	_ = readRecords(name, share.Next(), func(product []byte) error { return share.Fold(ctx, product) })
	if share.Next() == t.end || ctx.Err() != nil {
		return ctx.Err()
	}
	w.Say(fmt.Sprintf("%s is missing or damaged, so this task computes it again", name))
	if t.kind == productTask {
		return w.multiply(ctx, share.Next(), t.end, func(product []byte, _ uint64) error {
			return share.Fold(ctx, product)
		})
	}
	for _, input := range t.inputs() {
		if err := w.fold(ctx, share, input); err != nil {
			return err
		}
	}
	return nil
}

func writeRecord(out io.Writer, product []byte, end uint64) error {
	header := recordHeader{End: end, Length: uint64(len(product))}
	if err := binary.Write(out, binary.LittleEndian, header); err != nil {
		return err
	}
	_, err := out.Write(product)
	return err
}

// readRecords calls use with each product of a file that goes past the integers below next.
func readRecords(name string, next uint64, use func(product []byte) error) error {
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	for {
		var header recordHeader
		switch err := binary.Read(file, binary.LittleEndian, &header); {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case header.Length > uint64(info.Size()):
			return io.ErrUnexpectedEOF
		}
		product := make([]byte, header.Length)
		if _, err := io.ReadFull(file, product); err != nil {
			return err
		}
		if header.End <= next {
			continue
		}
		if err := use(product); err != nil {
			return err
		}
	}
}
