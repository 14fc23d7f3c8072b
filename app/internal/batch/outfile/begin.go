package outfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"lseries/app/internal/batch/manifest"
)

// The files beside a result.
const (
	partialSuffix = ".partial"
	journalSuffix = ".checkpoint"
	forestSuffix  = ".forest"
	lockSuffix    = ".lock"
	newSuffix     = ".new" // on any of them, while it is being replaced
)

var (
	// ErrDone says that a run to be resumed has its whole result already.
	ErrDone = errors.New("the result is complete")
	// ErrUnfinished says that starting afresh would lose work.
	ErrUnfinished = errors.New("an unfinished run has this name; add --resume to go on with it, or --force to start again")
)

// Options say what to do with what an earlier run left.
type Options struct {
	Resume  bool // go on with it; a run of another job is refused
	Replace bool
}

// Begin starts or resumes the run of a job into a regular file. If it refuses, it has changed nothing.
func Begin(ctx context.Context, name string, job manifest.Job, o Options) (*Run, error) {
	if _, err := inspect(name); err != nil {
		return nil, err
	}
	r := &Run{final: Resolve(name), sum: manifest.NewSummer()}
	r.journal.heading = heading{Job: job, Replace: o.Replace}
	var err error
	if r.Lock, err = Acquire(r.final); err != nil {
		return nil, err
	}
	if err = r.admit(ctx, o.Resume); err == nil {
		err = r.open(ctx)
	}
	if err != nil {
		if r.partial != nil {
			r.partial.Close()
		}
		r.Lock.Release()
		return nil, err
	}
	return r, nil
}

// admit decides what becomes of the files that are there, and takes over the marks of a run to resume.
func (r *Run) admit(ctx context.Context, resume bool) error {
	j := &r.journal
	earlier, err := readJournal(r.final)
	switch {
	case !resume && j.Replace:
	case err != nil:
		return err
	case !resume:
		if hasBytes(r.final+partialSuffix) || earlier != nil && len(earlier.marks) > 0 {
			return ErrUnfinished
		}
	case earlier != nil:
		if other := earlier.Job.Difference(j.Job); other != "" {
			return fmt.Errorf("the unfinished run is for %s; resume it as it was begun, or give another name", other)
		}
		j.Layout = earlier.Layout
		j.marks, j.Replace = earlier.marks, j.Replace || earlier.Replace
	}
	if r.old, err = inspect(r.final); err != nil || r.old == nil {
		return err
	}
	if resume && r.old.Size() > 0 {
		switch err := Finished(ctx, r.final, j.Job); {
		case err == nil:
			removeWork(r.final)
			return ErrDone
		case ctx.Err() != nil:
			return err
		case !j.Replace && !errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("%w; give another name, or add --force to replace it", err)
		}
	}
	return mayReplace(r.final, r.old, j.Replace)
}

// Finished returns nil if the named file is the whole and undamaged result of the job.
func Finished(ctx context.Context, name string, job manifest.Job) error {
	m, err := manifest.Read(name)
	if err != nil {
		return err
	}
	if other := m.Job.Difference(job); other != "" {
		return fmt.Errorf("the finished result is for %s", other)
	}
	return m.Check(ctx, name)
}

// IsUnfinished reports whether the name is that of a partial file, or of a result that is yet to come.
func IsUnfinished(name string) bool {
	if _, err := os.Stat(name); err == nil {
		return strings.HasSuffix(name, partialSuffix) && !hasBytes(name+manifest.Suffix)
	}
	return hasBytes(name + journalSuffix)
}

// open cuts the partial file back to the last mark that it bears out.
func (r *Run) open(ctx context.Context) (err error) {
	if r.partial, err = os.OpenFile(r.final+partialSuffix, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return Cause(err)
	}
	inherit(r.partial, r.old)
	ahead, sound := manifest.NewSummer(), 0
	for _, m := range r.journal.marks {
		if err := ahead.Take(ctx, r.partial, m.Bytes); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if ahead.Sum() != m.Sum {
			break
		}
		if r.sum, err = ahead.Clone(); err != nil {
			return err
		}
		r.Resumed, sound = &m.Place, sound+1
	}
	r.journal.marks = r.journal.marks[:sound]
	if r.Resumed == nil {
		r.journal.Layout = layoutOfNewRun(r.journal.Job)
		os.Remove(r.final + forestSuffix)
	}
	// Cutting comes first, since it may make the room for the journal.
	size := r.sum.Sum().Bytes
	_, err = r.partial.Seek(size, io.SeekStart)
	if err := cmp.Or(err, r.partial.Truncate(size)); err != nil {
		return err
	}
	return r.rewriteJournal()
}

// removeWork removes all that only an unfinished run needs. The journal goes
// last, since it is what explains the others.
func removeWork(final string) {
	for _, suffix := range []string{forestSuffix, partialSuffix, journalSuffix} {
		os.Remove(final + suffix + newSuffix)
		os.Remove(final + suffix)
	}
}
