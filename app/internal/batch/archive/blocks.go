package archive

// This file reads a result on several threads. Checking a row takes a fifth as long as computing it in
// genus 1, so a merge on one thread could not keep up with a few nodes.

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"os"
	"runtime"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/app/internal/results/resultfile"
	"lseries/engine"
)

const (
	// blockBytes makes a block long enough that starting its sieve costs little. Its rows take about 8 MB.
	blockBytes = 2 << 20
	// maxThreads is more than enough to keep busy the one thread that writes the rows.
	maxThreads = 16
)

func threads() int { return min(runtime.GOMAXPROCS(0), maxThreads) }

// CheckAll compares several files at a time with their checksums. It returns the error of the first that fails.
func CheckAll(ctx context.Context, files []File) error {
	faults := make([]error, len(files))
	var group errgroup.Group
	group.SetLimit(threads())
	for i, f := range files {
		group.Go(func() error {
			faults[i] = f.Check(ctx, f.Name)
			return nil
		})
	}
	_ = group.Wait()
	for _, fault := range faults {
		if fault != nil {
			return fault
		}
	}
	return nil
}

// EachRow calls use with each row that [Rows] would yield. The job gives the curve and the columns.
func (f File) EachRow(ctx context.Context, job engine.Job, use func(results.Row) error) error {
	job.From, job.To = f.Job.From, f.Job.To
	next := uint64(0)                                    // the rows below it have been used
	if f.Job.Format == format.CSV && job.Curve.OverQ() { // elsewhere a block could end within a norm
		var err error
		next, err = useBlocks(ctx, f.Name, job, blockBytes, use)
		if !errors.Is(err, errBadBlock) {
			return err
		}
		// Only a reader of the whole file can name the line of the fault.
	}
	for row, err := range Rows(ctx, f.Name, job) {
		if err == nil && row.P >= next {
			err = use(row)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var errBadBlock = errors.New("a block cannot be read by itself")

// A block is some lines of a CSV file under a copy of its header, so it is itself the file of a shorter range.
type block struct {
	text []byte
	job  engine.Job
	rows []results.Row
	ok   chan bool // receives a value when the rows have been read
}

// useBlocks reads the blocks of a CSV file on several threads, and passes on their rows in order.
// It returns the integer after the last block that it used.
func useBlocks(
	ctx context.Context, name string, job engine.Job, size int, use func(results.Row) error,
) (next uint64, err error) {
	file, err := os.Open(name)
	if err != nil {
		return 0, errBadBlock
	}
	defer file.Close()
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	ordered := make(chan *block, threads())
	running.Go(func() {
		defer close(ordered)
		for b := range cutBlocks(file, job, size) {
			select {
			case ordered <- b:
				running.Go(func() { b.ok <- b.read(ctx) == nil })
			case <-ctx.Done():
				return
			}
		}
	})
	for b := range ordered {
		if !<-b.ok {
			break
		}
		for _, row := range b.rows {
			if err := use(row); err != nil {
				return next, err
			}
		}
		next = b.job.To + 1
	}
	if next <= job.To {
		return next, errBadBlock
	}
	return next, nil
}

// cutBlocks yields blocks of about that size, whose ranges make up the job's. It stops short if it cannot.
func cutBlocks(file io.Reader, job engine.Job, size int) iter.Seq[*block] {
	return func(yield func(*block) bool) {
		var header, unused []byte
		for {
			text := append(make([]byte, 0, len(header)+len(unused)+size), header...)
			text = append(text, unused...)
			n, err := io.ReadFull(file, text[len(text):cap(text)])
			b := &block{text: text[:len(text)+n], job: job, ok: make(chan bool, 1)}
			if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
				yield(b)
				return
			}
			header = b.text[:bytes.IndexByte(b.text, '\n')+1]
			unused = b.endAtRow()
			if err != nil || unused == nil || !yield(b) {
				return
			}
			job.From = b.job.To + 1
		}
	}
}

// endAtRow ends a block before its last whole row, and returns the rest of the text, or nil if it finds no such
// row. So the range of the next block is not empty.
func (b *block) endAtRow() (rest []byte) {
	end := max(bytes.LastIndexByte(b.text, '\n'), 0)
	start := bytes.LastIndexByte(b.text[:end], '\n') + 1
	digits, _, _ := bytes.Cut(b.text[start:end], []byte(","))
	p, err := strconv.ParseUint(string(digits), 10, 64)
	if err != nil || p <= b.job.From || p > b.job.To {
		return nil
	}
	rest = b.text[start:]
	b.text = b.text[:start]
	b.job.To = p - 1
	return rest
}

func (b *block) read(ctx context.Context) error {
	r, err := resultfile.Open(bytes.NewReader(b.text), b.job.Curve)
	if err != nil {
		return err
	}
	if err := Expect(r, b.job); err != nil {
		return err
	}
	b.rows = make([]results.Row, 0, bytes.Count(b.text, []byte("\n")))
	for row, err := range r.Rows(ctx) {
		if err != nil {
			return err
		}
		b.rows = append(b.rows, row)
	}
	return nil
}
