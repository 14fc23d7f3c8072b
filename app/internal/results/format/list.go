package format

import (
	"bytes"
	"cmp"
	"sync"

	"lseries/engine"
)

// Curves writes n curves of a list, on that many threads. The function must call Begin and Row for
// the curve with the given index, on the Writer that it is given.
func (w *Writer) Curves(n, threads int, write func(w *Writer, i int) error) error {
	threads = max(min(threads, n), 1)
	for len(w.parts) < threads-1 {
		w.parts = append(w.parts, new(bytes.Buffer))
	}
	// The first share goes straight to the output, and the others wait in memory.
	writers := []*Writer{w}
	for i, text := range w.parts[:threads-1] {
		text.Reset()
		part := NewWriter(text, w.options)
		part.curves = w.curves + (i+1)*n/threads
		writers = append(writers, part)
	}
	errs := make([]error, threads)
	writeShare := func(share int) {
		for i := share * n / threads; i < (share+1)*n/threads && errs[share] == nil; i++ {
			errs[share] = write(writers[share], i)
		}
	}
	var running sync.WaitGroup
	for share := 1; share < threads; share++ {
		running.Go(func() { writeShare(share) })
	}
	writeShare(0)
	running.Wait()
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	for i, part := range writers[1:] {
		w.add(w.syntax.end)
		if err := cmp.Or(part.Flush(), w.Flush()); err != nil {
			return err
		}
		_, w.err = w.out.Write(w.parts[i].Bytes())
		w.curves = part.curves
		w.current = part.current
	}
	return w.err
}

// A Frame is the text of a list's output that belongs to none of its curves.
type Frame struct{ Header, Between, Footer string }

// ListFrame returns the frame for a job, which needs no curve.
func ListFrame(options Options, job engine.Job) Frame {
	options.List = true
	w := NewWriter(nil, options)
	w.job = job
	text := func(part func(*Writer) string) string {
		if part == nil {
			return ""
		}
		return part(w)
	}
	return Frame{Header: text(w.syntax.header), Between: w.syntax.betweenCurves, Footer: text(w.syntax.footer)}
}
