package worker

import (
	"bytes"
	"errors"

	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// A file is a download in the making. Each reply takes away what has been written.
type file struct {
	format format.Format
	writer *format.Writer
	text   bytes.Buffer
}

func (w *Worker) write(request *wire.Request, reply *wire.Reply) (err error) {
	if request.Op == wire.BeginFile {
		w.file = &file{format: format.Format(request.Text)}
		w.file.writer = format.NewWriter(&w.file.text, format.Options{Format: w.file.format, List: request.Genus > 0, Columns: request.Genus})
	}
	f := w.file
	if f == nil {
		return errors.New("the worker that was writing it stopped; try again")
	}
	f.text.Reset()
	switch request.Op {
	case wire.BeginCurve:
		var job engine.Job
		if job, err = w.job(request.Job); err == nil {
			err = f.writer.Begin(job, request.Text)
			if caution := f.format.Caution(job.Curve); caution != "" {
				reply.Reading.Notes = []string{caution}
			}
		}
	case wire.WriteRows:
		err = f.writeRows(request.Summary, request.Data)
	case wire.EndFile:
		err = f.writer.Close()
		w.file, reply.Extension, reply.MediaType = nil, f.format.Extension(), f.format.MediaType()
	}
	reply.Data = f.text.Bytes()
	return err
}

func (f *file) writeRows(summary, data []byte) error {
	s, err := block.DecodeSummary(summary)
	if err != nil {
		return err
	}
	if !s.Matches(data) {
		return errors.New("a block of results is damaged")
	}
	b := block.Block{Summary: s, Data: data}
	for row := range b.All {
		if err := f.writer.Row(row); err != nil {
			return err
		}
	}
	return nil
}
