package worker

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"iter"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/lfunction"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats/murmuration"
	"lseries/app/internal/stats/traces"
	"lseries/engine"
	"lseries/engine/curve"
)

// blocks computes the curves of a list, which have been read before.
func (w *Worker) blocks(job engine.Job, texts []string) iter.Seq2[*engine.Block, error] {
	job.Memory = w.Memory
	curves := func(yield func(*curve.Curve) bool) {
		for _, text := range texts {
			// The engine refuses a nil curve.
			if c, _, _ := curvetext.Parse(text); !yield(c) {
				return
			}
		}
	}
	return engine.List(context.Background(), job, curves, 1)
}

func (w *Worker) sumTraces(request *wire.SumTraces, reply *wire.SumTracesReply) error {
	table := (*murmuration.Table)(&reply.Means)
	table.Groups = make([]murmuration.Group, request.GroupCount)
	reply.Nagao = make([]float64, len(request.Curves))
	for block, err := range w.blocks(engine.Job{From: request.From, To: request.To, A1Only: true}, request.Curves) {
		if err != nil {
			return err
		}
		end := block.First + len(block.Curves)
		traces.AddMeans(table, block, request.Groups[block.First:end])
		traces.AddNagao(reply.Nagao[block.First:end], block, request.Bound)
	}
	return nil
}

func writeMeans(request *wire.Means, reply *wire.FilePart) error {
	var text bytes.Buffer
	err := traces.WriteMeans(&text, (*murmuration.Table)(request), format.Options{Format: format.CSV})
	*reply = wire.FilePart{Contents: text.Bytes(), Extension: format.CSV.Extension(), MediaType: format.CSV.MediaType()}
	return err
}

func findInvariants(request *wire.FindInvariants, reply *wire.FindInvariantsReply) error {
	invariant := lfunction.InvariantNamed(request.Name)
	if invariant == "" {
		return errors.New("only the root number and the rank can be computed")
	}
	reply.Caveat = invariant.Caveat()
	for _, text := range request.Curves {
		c, _, err := curvetext.Parse(text)
		if err != nil {
			return err
		}
		value, err := invariant.Of(context.Background(), c)
		if err != nil {
			return err
		}
		reply.Values = append(reply.Values, value)
	}
	return nil
}

// writeList writes the curves as a list of their own, and then cuts off what belongs to other parts of the file.
func (w *Worker) writeList(request *wire.WriteList, reply *wire.FilePart) error {
	job := engine.Job{From: request.Job.From, To: request.Job.To, Method: engine.Method(request.Job.Method)}
	options := format.Options{Format: format.Format(request.Format), List: true, Columns: request.Genus}
	var text bytes.Buffer
	out := format.NewWriter(&text, options)
	begin := func(i int, c *curve.Curve) engine.Job {
		job.Curve = c
		reply.Caution = cmp.Or(reply.Caution, options.Format.Caution(c))
		_ = out.Begin(job, request.Labels[i]) // Close returns any error
		return job
	}
	write := w.writeTogether
	if request.Genus > results.MaxWords {
		write = writeOneByOne
	}
	if err := write(out, job, request.Curves, begin); err != nil {
		return err
	}
	if err := out.Close(); err != nil {
		return err
	}
	frame := format.ListFrame(options, job)
	part := text.Bytes()
	if !request.First {
		part = append([]byte(frame.Between), part[len(frame.Header):]...)
	}
	if !request.Last {
		part = part[:len(part)-len(frame.Footer)]
	}
	reply.Contents = part
	reply.Extension = options.Format.Extension()
	reply.MediaType = options.Format.MediaType()
	return nil
}

// A beginFunc starts the rows of the curve with an index, and returns its job.
type beginFunc func(int, *curve.Curve) engine.Job

func (w *Worker) writeTogether(out *format.Writer, job engine.Job, texts []string, begin beginFunc) error {
	continued := false
	for block, err := range w.blocks(job, texts) {
		if err != nil {
			return err
		}
		for i, c := range block.Curves {
			if !continued {
				begin(block.First+i, c)
			}
			for prime := range block.Primes {
				_ = out.Row(compute.RowOf(block.At(i, prime), c.Genus()))
			}
		}
		continued = block.More
	}
	return nil
}

// writeOneByOne is for rows that are too long for the engine's blocks.
func writeOneByOne(out *format.Writer, _ engine.Job, texts []string, begin beginFunc) error {
	for i, text := range texts {
		c, _, err := curvetext.Parse(text)
		if err != nil {
			return err
		}
		for row, err := range compute.Rows(context.Background(), begin(i, c), 1) {
			if err != nil {
				return err
			}
			_ = out.Row(row)
		}
	}
	return nil
}
