package worker

import (
	"bytes"
	"errors"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/format"
)

// A download is a file that is being written. Each reply takes away what has been written since the last.
type download struct {
	format format.Format
	writer *format.Writer
	buffer bytes.Buffer
}

// step runs one step of the download, and puts the bytes that it writes in the reply.
// A nil download means that this worker has replaced the one that began the file.
func (d *download) step(reply *wire.FilePart, write func() error) error {
	if d == nil {
		return errors.New("the worker that was writing it stopped; try again")
	}
	d.buffer.Reset()
	err := write()
	reply.Contents = d.buffer.Bytes()
	return err
}

func (w *Worker) beginFile(request *wire.BeginFile, _ *wire.FilePart) error {
	d := &download{format: format.Format(request.Format)}
	options := format.Options{Format: d.format, List: request.ListGenus > 0, Columns: request.ListGenus}
	d.writer = format.NewWriter(&d.buffer, options)
	w.download = d
	return nil
}

func (w *Worker) beginCurve(request *wire.BeginCurve, reply *wire.FilePart) error {
	d := w.download
	return d.step(reply, func() error {
		job, err := w.job(request.Job)
		if err != nil {
			return err
		}
		reply.Caution = d.format.Caution(job.Curve)
		return d.writer.Begin(job, request.Label)
	})
}

func (w *Worker) writeRows(request *wire.WriteRows, reply *wire.FilePart) error {
	d := w.download
	return d.step(reply, func() error {
		b, err := block.Decode(request.Block.Summary, request.Block.Data)
		if err != nil {
			return err
		}
		if !b.Matches(b.Data) {
			return errors.New("a block of results is damaged")
		}
		for row := range b.All {
			if err := d.writer.Row(row); err != nil {
				return err
			}
		}
		return nil
	})
}

func (w *Worker) endFile(_ *wire.EndFile, reply *wire.FilePart) error {
	d := w.download
	w.download = nil
	return d.step(reply, func() error {
		reply.Extension = d.format.Extension()
		reply.MediaType = d.format.MediaType()
		return d.writer.Close()
	})
}
