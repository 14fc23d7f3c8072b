package worker

import (
	"context"
	"errors"
	"iter"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
)

const (
	// forestRows is how many rows a forest answers with at a time, which is some tenths of a second of work.
	forestRows = 2048
	// memoryBesideForest is the bytes that a worker needs for all but its forest.
	memoryBesideForest = 16 << 20
)

// An openShare is a worker's part in a remainder forest. Package forest decides what it does next.
type openShare struct {
	*engine.Share
	job       engine.Job
	descent   *descent // nil unless one is under way
	liftLimit func()   // undoes limitMemory
}

// A descent yields the rows of one tree. They are too many for one reply, so it is suspended between requests.
type descent struct {
	rest    wire.Range // the part of the tree that it has yet to pass
	columns int
	next    func() (engine.LPoly, error, bool)
	stop    func()
}

func (s *openShare) endDescent() {
	if s.descent != nil {
		s.descent.stop()
		s.descent = nil
	}
}

// limitMemory has the collector keep the worker near its forest's allowance, until lift is called.
// Left to itself it lets the heap grow to twice what is in use, and WebAssembly never gives memory
// back. Other work has no allowance, and under a limit that it cannot meet it would only be slow.
func (w *Worker) limitMemory() (lift func()) {
	if w.SetMemoryLimit == nil {
		return func() {}
	}
	previous := w.SetMemoryLimit(w.Memory*7/8 + memoryBesideForest)
	return func() { w.SetMemoryLimit(previous) }
}

func (w *Worker) openShare(request *wire.OpenShare, reply *wire.ShareReply) error {
	w.closeShare()
	job, err := w.job(request.Job)
	if err != nil {
		return err
	}
	var own []engine.Range
	for _, tree := range request.Own {
		own = append(own, engine.Range(tree))
	}
	share, err := engine.NewShare(job, own, 0, 1)
	if err != nil {
		return err
	}
	w.share = &openShare{Share: share, job: job, liftLimit: w.limitMemory()}
	if request.Carry == nil {
		return nil
	}
	return w.foldProducts(&wire.FoldProducts{Products: [][]byte{request.Carry}}, reply)
}

func (w *Worker) closeShare() {
	if w.share != nil {
		w.share.endDescent()
		w.share.liftLimit()
		w.share = nil
	}
}

// handleShare is handle for a request that needs an open share.
func handleShare[Q any](w *Worker, request Q, handler func(Q, *wire.ShareReply) error) (wire.Message, error) {
	reply := &wire.ShareReply{Lost: w.share == nil}
	if reply.Lost {
		return reply, nil
	}
	return reply, handler(request, reply)
}

func (w *Worker) multiplyTree(request *wire.MultiplyTree, reply *wire.ShareReply) (err error) {
	w.share.endDescent()
	reply.Product, err = w.share.Multiply(context.Background(), engine.Range(request.Tree))
	return err
}

func (w *Worker) foldProducts(request *wire.FoldProducts, reply *wire.ShareReply) error {
	w.share.endDescent()
	for _, product := range request.Products {
		err := w.share.Fold(context.Background(), product)
		if errors.Is(err, engine.ErrProduct) {
			break // the page sees that Next is short
		}
		if err != nil {
			return err
		}
	}
	reply.Next = w.share.Next()
	if request.WantCarry {
		reply.Product = w.share.Carry()
	}
	return nil
}

// descendTree answers with the first of the rows. A request for the rest goes on from there.
func (w *Worker) descendTree(request *wire.DescendTree, reply *wire.ShareReply) error {
	s := w.share
	wanted := request.Rows
	if s.descent == nil || wanted.From < s.descent.rest.From || wanted.To > s.descent.rest.To {
		s.endDescent()
		s.descent = &descent{rest: request.Tree, columns: compute.Columns(s.job)}
		s.descent.next, s.descent.stop = iter.Pull2(s.LPolys(context.Background(), engine.Range(request.Tree)))
	}
	rows, to, err := s.descent.take(wanted)
	if err != nil {
		s.endDescent()
		return err
	}
	cost := request.CostPerInteger * float64(to-wanted.From+1)
	builder := block.NewBuilder(s.job.Curve.Genus(), wanted.From, to, cost, w.scratch)
	for _, row := range rows {
		builder.Add(row)
	}
	reply.Block = finishBlock(builder)
	w.scratch = reply.Block.Data
	return nil
}

// take returns up to forestRows rows from the start of a range, and the end of the part that they cover.
func (d *descent) take(wanted wire.Range) (rows []results.Row, to uint64, err error) {
	for len(rows) < forestRows {
		row, err, more := d.next()
		if err != nil {
			return nil, 0, err
		}
		if !more {
			return rows, wanted.To, nil
		}
		d.rest.From = row.P + 1
		if row.P > wanted.To {
			return rows, wanted.To, nil
		}
		if row.P >= wanted.From {
			rows = append(rows, compute.RowOf(row, d.columns))
		}
	}
	return rows, rows[forestRows-1].P, nil
}
