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

// The suffixes of the files that lie beside an unfinished result.
const (
	partialSuffix    = ".partial"
	checkpointSuffix = ".checkpoint"
	forestSuffix     = ".forest"
	lockSuffix       = ".lock"
	newSuffix        = ".new" // on any of them, while it is being replaced
)

var (
	// ErrDone says that a run to be resumed has its whole result already.
	ErrDone = errors.New("the result is complete")
	// ErrUnfinished says that starting afresh would lose work.
	ErrUnfinished = errors.New("an unfinished run has this name; " +
		"add --resume to go on with it, or --force to start again")
)

// Options say what to do with what an earlier run left.
type Options struct {
	Resume  bool // go on with it; a run of another job is refused
	Replace bool // overwrite it
}

// Begin starts or resumes the run of a job into a regular file. If it refuses, it has changed nothing.
func Begin(ctx context.Context, name string, job manifest.Job, o Options) (*Run, error) {
	if _, err := existingFile(name); err != nil {
		return nil, err
	}
	r := &Run{final: Resolve(name), sum: manifest.NewHasher()}
	r.log.logHeader = logHeader{Job: job, Replace: o.Replace}
	var err error
	if r.Lock, err = Acquire(r.final); err != nil {
		return nil, err
	}
	if err = r.checkEarlierRun(ctx, o.Resume); err == nil {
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

// checkEarlierRun decides whether the run may go ahead, given the files that are there. If it is to resume,
// it takes over the checkpoints of the earlier run.
func (r *Run) checkEarlierRun(ctx context.Context, resume bool) error {
	log := &r.log
	earlier, err := readLog(r.final)
	switch {
	case !resume && log.Replace: // whatever is there will be overwritten
	case err != nil:
		return err
	case !resume:
		if hasBytes(r.final+partialSuffix) || earlier != nil && len(earlier.checkpoints) > 0 {
			return ErrUnfinished
		}
	case earlier != nil:
		if other := earlier.Job.Difference(log.Job); other != "" {
			return fmt.Errorf("the unfinished run is for %s; resume it as it was begun, or give another name", other)
		}
		log.Schema = earlier.Schema
		log.checkpoints = earlier.checkpoints
		log.Replace = log.Replace || earlier.Replace
	}
	if r.old, err = existingFile(r.final); err != nil || r.old == nil {
		return err
	}
	if resume && r.old.Size() > 0 {
		switch err := Finished(ctx, r.final, log.Job); {
		case err == nil:
			removeWork(r.final)
			return ErrDone
		case ctx.Err() != nil:
			return err
		case !log.Replace && !errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("%w; give another name, or add --force to replace it", err)
		}
	}
	return mayReplace(r.final, r.old, log.Replace)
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
	return hasBytes(name + checkpointSuffix)
}

// open opens the partial file, and truncates it at the last checkpoint whose checksum it still has.
func (r *Run) open(ctx context.Context) (err error) {
	if r.partial, err = os.OpenFile(r.final+partialSuffix, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return Cause(err)
	}
	copyPermissions(r.partial, r.old)
	ahead := manifest.NewHasher()
	valid := 0
	for _, m := range r.log.checkpoints {
		if err := ahead.ReadUpTo(ctx, r.partial, m.Bytes); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if ahead.Sum() != m.Sum {
			break
		}
		if r.sum, err = ahead.Clone(); err != nil {
			return err
		}
		r.Resumed = &m.Position
		valid = valid + 1
	}
	r.log.checkpoints = r.log.checkpoints[:valid]
	if r.Resumed == nil {
		r.log.Schema = schemaOfNewRun(r.log.Job)
		os.Remove(r.final + forestSuffix)
	}
	// Truncating comes first, since on a full disk it may make room for the log.
	size := r.sum.Sum().Bytes
	_, err = r.partial.Seek(size, io.SeekStart)
	if err := cmp.Or(err, r.partial.Truncate(size)); err != nil {
		return err
	}
	return r.rewriteLog()
}

// removeWork removes all that only an unfinished run needs. The checkpoint log goes last,
// since it is what marks the others as an unfinished run.
func removeWork(final string) {
	for _, suffix := range []string{forestSuffix, partialSuffix, checkpointSuffix} {
		os.Remove(final + suffix + newSuffix)
		os.Remove(final + suffix)
	}
}
