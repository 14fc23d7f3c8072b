package outfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/results/format"
)

// The versions differ only in the partial file of a Sage script. Its rows are a list literal in version 1,
// and a string in version 2, so the two must be closed with different text.
var journalLayout = manifest.Layout{Name: "lseries-checkpoint", Version: 2}

// layoutOfNewRun returns the lowest version that serves the job, so that older releases can resume it too.
func layoutOfNewRun(job manifest.Job) manifest.Layout {
	layout := journalLayout
	if job.Format != format.Sage {
		layout.Version = 1
	}
	return layout
}

// LiteralRows returns the value of [format.Options.LiteralRows] with which the partial file was begun.
func (r *Run) LiteralRows() bool {
	return r.journal.Job.Format == format.Sage && r.journal.Version == 1
}

// A Place is a point from which a run can go on.
type Place struct {
	Curve int    `json:"curve,omitempty"` // the index in a list
	Next  uint64 `json:"next"`            // the primes below it are done
	format.State
	Statistics []byte `json:"statistics,omitempty"`
}

// A mark ties a Place to the bytes written by then. It counts only if the
// partial file still starts with those, so neither file need reach the disk first.
type mark struct {
	Place
	manifest.Sum
}

type heading struct {
	manifest.Layout
	Job     manifest.Job `json:"job"`
	Replace bool         `json:"replace,omitempty"` // the run began with --force
}

// A journal is the file NAME.checkpoint: a heading and then marks, each a line
// of JSON after its CRC-32. Reading stops at a line that is torn.
type journal struct {
	heading
	marks []mark
}

func encodeLine(record any) []byte {
	text, _ := json.Marshal(record) // no field can fail
	return fmt.Appendf(nil, "%08x %s\n", crc32.ChecksumIEEE(text), text)
}

// readJournal returns nil if there is none, or not even a whole heading.
func readJournal(final string) (*journal, error) {
	data, err := os.ReadFile(final + journalSuffix)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var j *journal
	for line := range bytes.Lines(data) {
		sum, text, _ := bytes.Cut(bytes.TrimSuffix(line, []byte("\n")), []byte(" "))
		if string(sum) != fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) {
			break
		}
		if j == nil {
			j = new(journal)
			err = journalLayout.Decode(text, &j.heading)
		} else {
			j.marks = append(j.marks, mark{})
			err = json.Unmarshal(text, &j.marks[len(j.marks)-1])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", final+journalSuffix, err)
		}
	}
	return j, nil
}

// Reached returns the Next of the last checkpoint of an unfinished run, or 0.
func Reached(name string) uint64 {
	if j, _ := readJournal(name); j != nil && len(j.marks) > 0 {
		return j.marks[len(j.marks)-1].Next
	}
	return 0
}

// thin keeps the marks that are 1, 2, 4 and so on from the end, so that a
// partial file that has lost its tail still has one not far behind.
func (j *journal) thin() {
	var kept []mark
	for back := 1; back <= len(j.marks); back *= 2 {
		kept = append(kept, j.marks[len(j.marks)-back])
	}
	slices.Reverse(kept)
	j.marks = kept
}

func (j *journal) WriteTo(w io.Writer) (int64, error) {
	text := bytes.NewBuffer(encodeLine(j.heading))
	for _, m := range j.marks {
		text.Write(encodeLine(m))
	}
	return text.WriteTo(w)
}

// WriteWhole replaces a file by the parts, all at once or not at all. The
// caller holds a lock that covers the name.
func WriteWhole(name string, parts ...io.WriterTo) error {
	file, err := os.Create(name + newSuffix)
	if err != nil {
		return err
	}
	for _, part := range parts {
		if err == nil {
			_, err = part.WriteTo(file)
		}
	}
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = rename(file.Name(), name)
	}
	if err != nil {
		os.Remove(file.Name())
	}
	return err
}

// rename also puts the new name on the disk, where the system allows that.
func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}
