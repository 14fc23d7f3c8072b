package outfile

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"lseries/app/internal/batch/manifest"
)

// A Run writes a result so that it survives being killed at any moment. End it
// with Finish, Abandon or Discard.
type Run struct {
	Resumed *Place // nil for a fresh start
	Lock    *Lock

	final    string
	old      fs.FileInfo // of the file to be replaced
	partial  *os.File
	sum      *manifest.Summer // of partial
	journal  journal
	log      *os.File // the journal's file, for appending
	appended int      // its bytes since it was last rewritten

	syncing, saving chore
	forest          func() error // saves a state that is newer than the file's
}

const (
	// syncEvery bounds the work that a power cut can lose.
	syncEvery = 2 * time.Second
	// maxAppended is the growth after which a journal is thinned.
	maxAppended = 256 << 10
)

func (r *Run) Write(data []byte) (int, error) {
	n, err := r.partial.Write(data)
	_, _ = r.sum.Write(data[:n])
	return n, err
}

// Keep records that all written so far leads up to the place.
func (r *Run) Keep(place Place) error {
	m := mark{place, r.sum.Sum()}
	r.journal.marks = append(r.journal.marks, m)
	if r.appended > maxAppended {
		return cmp.Or(r.syncing.wait(), r.rewriteJournal())
	}
	n, err := r.log.Write(encodeLine(m))
	r.appended += n
	if err != nil {
		return err
	}
	if r.syncing.due() {
		r.syncing.start(syncEvery, 1, func() error { return cmp.Or(r.partial.Sync(), r.log.Sync()) })
	}
	r.saveForest()
	return cmp.Or(r.syncing.err, r.saving.err)
}

func (r *Run) rewriteJournal() (err error) {
	if r.log != nil {
		r.log.Close()
	}
	r.journal.thin()
	if err := WriteWhole(r.final+journalSuffix, &r.journal); err != nil {
		return err
	}
	r.appended = 0
	r.log, err = os.OpenFile(r.final+journalSuffix, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

// forestHeading opens NAME.forest. The state after it has a version and a checksum of its own.
func forestHeading(curve int) string { return fmt.Sprintf("lseries-forest 1 curve %d\n", curve) }

// KeepForest saves a forest's state that serves the place last kept.
func (r *Run) KeepForest(curve int, state io.WriterTo) {
	r.forest = func() error {
		return WriteWhole(r.final+forestSuffix, strings.NewReader(forestHeading(curve)), state)
	}
	r.saveForest()
}

// saveForest spends at most a tenth of the time on writing states, which can be large.
func (r *Run) saveForest() {
	if r.forest != nil && r.saving.due() {
		r.saving.start(0, 9, r.forest)
		r.forest = nil
	}
}

// Forest returns the state last saved for a curve, or nil.
func (r *Run) Forest(curve int) []byte {
	data, _ := os.ReadFile(r.final + forestSuffix)
	if state, ok := bytes.CutPrefix(data, []byte(forestHeading(curve))); ok {
		return state
	}
	return nil
}

// A Converter makes a result from what was written.
type Converter func(result io.Writer, written io.Reader) error

// Finish gives the result its manifest and then its name. Either argument may
// be nil. After an error, call Abandon.
func (r *Run) Finish(statistics []byte, convert Converter) error {
	_ = r.saving.wait() // no state is needed now
	r.forest = nil
	whole, sum := r.partial, r.sum
	if convert != nil {
		var err error
		if whole, err = os.Create(r.partial.Name() + newSuffix); err != nil {
			return err
		}
		defer os.Remove(whole.Name())
		defer whole.Close()
		inherit(whole, r.old)
		sum = manifest.NewSummer()
		out := bufio.NewWriter(io.MultiWriter(whole, sum))
		if err := cmp.Or(convert(out, io.NewSectionReader(r.partial, 0, r.sum.Sum().Bytes)), out.Flush()); err != nil {
			return err
		}
	}
	if err := cmp.Or(r.syncing.wait(), whole.Sync(), whole.Close(), stillFree(r.final, r.journal.Replace)); err != nil {
		return err
	}
	m := manifest.Manifest{Job: r.journal.Job, Sum: sum.Sum(), Statistics: statistics}
	if err := WriteWhole(r.final+manifest.Suffix, bytes.NewReader(m.Encode())); err != nil {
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
	if len(r.journal.marks) == 0 && r.sum.Sum().Bytes == 0 {
		r.Discard()
		return ""
	}
	// A failure here loses only what came after the last checkpoint.
	_, _ = r.syncing.wait(), r.saving.wait()
	if r.forest != nil {
		_ = r.forest()
	}
	_, _ = r.partial.Sync(), r.log.Sync()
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
	_, _ = r.syncing.wait(), r.saving.wait()
	r.partial.Close()
	r.log.Close()
}
