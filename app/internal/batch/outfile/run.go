package outfile

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"lseries/app/internal/batch/manifest"
)

// A Run writes a result so that it survives being killed at any moment. End it
// with Finish, Abandon or Discard.
type Run struct {
	Resumed *Position // nil for a fresh start
	Lock    *Lock

	final    string
	old      fs.FileInfo // of the file to be replaced
	partial  *os.File
	sum      *manifest.Hasher // of partial
	log      checkpointLog
	logFile  *os.File // open for appending
	appended int      // the bytes added to logFile since it was last rewritten

	syncing, saving backgroundTask
	pendingForest   func() error // writes a forest's state that is newer than the saved one; may be nil
}

const (
	// syncEvery bounds the work that a power cut can lose.
	syncEvery = 2 * time.Second
	// maxAppended is the growth after which the checkpoint log is thinned.
	maxAppended = 256 << 10
)

// Write adds to the partial file. After an error the run can only be abandoned or discarded.
func (r *Run) Write(data []byte) (int, error) {
	if len(data) < manifest.CopyBytes {
		n, err := r.partial.Write(data)
		_, _ = r.sum.Write(data[:n])
		return n, err
	}
	// A merge copies bytes about as fast as they can be hashed, so it does both at once.
	var hashing sync.WaitGroup
	defer hashing.Wait()
	hashing.Go(func() { _, _ = r.sum.Write(data) })
	return r.partial.Write(data)
}

// Checkpoint records that what has been written so far is the output up to the position.
func (r *Run) Checkpoint(position Position) error {
	m := checkpoint{Position: position, Sum: r.sum.Sum()}
	r.log.checkpoints = append(r.log.checkpoints, m)
	if r.appended > maxAppended {
		return cmp.Or(r.syncing.wait(), r.rewriteLog())
	}
	n, err := r.logFile.Write(encodeLine(m))
	r.appended += n
	if err != nil {
		return err
	}
	if r.syncing.due() {
		r.syncing.start(syncEvery, 1, func() error { return cmp.Or(r.partial.Sync(), r.logFile.Sync()) })
	}
	r.startSavingForest()
	return cmp.Or(r.syncing.err, r.saving.err)
}

func (r *Run) rewriteLog() (err error) {
	if r.logFile != nil {
		r.logFile.Close()
	}
	r.log.thin()
	if err := WriteAtomically(r.final+checkpointSuffix, &r.log); err != nil {
		return err
	}
	r.appended = 0
	r.logFile, err = os.OpenFile(r.final+checkpointSuffix, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

// A Converter turns what was written into the final format. Parquet is made in this way from JSON.
type Converter func(result io.Writer, written io.Reader) error

// Finish gives the result its manifest and then its name. Either argument may
// be nil. After an error, call Abandon.
func (r *Run) Finish(statistics []byte, convert Converter) error {
	_ = r.saving.wait() // no state is needed now
	r.pendingForest = nil
	whole := r.partial
	sum := r.sum
	if convert != nil {
		var err error
		if whole, err = os.Create(r.partial.Name() + newSuffix); err != nil {
			return err
		}
		defer os.Remove(whole.Name())
		defer whole.Close()
		copyPermissions(whole, r.old)
		sum = manifest.NewHasher()
		out := bufio.NewWriter(io.MultiWriter(whole, sum))
		written := io.NewSectionReader(r.partial, 0, r.sum.Sum().Bytes)
		if err := cmp.Or(convert(out, written), out.Flush()); err != nil {
			return err
		}
	}
	if err := cmp.Or(r.syncing.wait(), whole.Sync(), whole.Close()); err != nil {
		return err
	}
	if err := stillFree(r.final, r.log.Replace); err != nil {
		return err
	}
	m := manifest.Manifest{Job: r.log.Job, Sum: sum.Sum(), Statistics: statistics}
	if err := WriteAtomically(r.final+manifest.Suffix, bytes.NewReader(m.Encode())); err != nil {
		return err
	}
	if err := rename(whole.Name(), r.final); err != nil {
		return err
	}
	r.Discard()
	return nil
}

// Abandon leaves the run to be resumed. It returns the name of the partial
// file, or "" if there was no work to keep.
func (r *Run) Abandon() string {
	if len(r.log.checkpoints) == 0 && r.sum.Sum().Bytes == 0 {
		r.Discard()
		return ""
	}
	// A failure here loses only what came after the last checkpoint.
	_ = r.syncing.wait()
	_ = r.saving.wait()
	if r.pendingForest != nil {
		_ = r.pendingForest()
	}
	_ = r.partial.Sync()
	_ = r.logFile.Sync()
	r.close()
	r.Lock.Release()
	return r.partial.Name()
}

// Discard ends the run and removes its work.
func (r *Run) Discard() {
	r.close()
	removeWork(r.final)
	r.Lock.Release()
}

func (r *Run) close() {
	_ = r.syncing.wait()
	_ = r.saving.wait()
	r.partial.Close()
	r.logFile.Close()
}
