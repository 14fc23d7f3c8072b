package outfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"slices"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/results/format"
)

// The versions differ only in the partial file of a Sage script. Its rows are a list literal in version 1,
// and a string in version 2, so the two must be closed with different text.
var logSchema = manifest.Schema{Name: "lseries-checkpoint", Version: 2}

// schemaOfNewRun returns the lowest version that serves the job, so that older releases can resume it too.
func schemaOfNewRun(job manifest.Job) manifest.Schema {
	schema := logSchema
	if job.Format != format.Sage {
		schema.Version = 1
	}
	return schema
}

// LiteralRows returns the value of [format.Options.LiteralRows] with which the partial file was begun.
func (r *Run) LiteralRows() bool {
	return r.log.Job.Format == format.Sage && r.log.Version == 1
}

// A Position says how far a run has come, with the state that is needed to go on from there.
type Position struct {
	Curve int    `json:"curve,omitempty"` // the index in a list
	Next  uint64 `json:"next"`            // the primes below it are done
	format.State
	Statistics []byte `json:"statistics,omitempty"`
}

// A checkpoint is a Position with the checksum of all that was written up to it. It is valid only if the
// partial file still starts with those bytes, so the two files may reach the disk in either order.
type checkpoint struct {
	Position
	manifest.Sum
}

// A logHeader is the first line of a checkpoint log.
type logHeader struct {
	manifest.Schema
	Job     manifest.Job `json:"job"`
	Replace bool         `json:"replace,omitempty"` // the run began with --force
}

// A checkpointLog is the file NAME.checkpoint: a header and then checkpoints. Each is a line of JSON after
// its CRC-32. Reading stops at the first line that was not written completely.
type checkpointLog struct {
	logHeader
	checkpoints []checkpoint
}

func encodeLine(value any) []byte {
	text, _ := json.Marshal(value) // no field can fail
	return fmt.Appendf(nil, "%08x %s\n", crc32.ChecksumIEEE(text), text)
}

// readLog returns the checkpoint log of a result. It returns nil if there is none, or its header is incomplete.
func readLog(final string) (*checkpointLog, error) {
	data, err := os.ReadFile(final + checkpointSuffix)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var log *checkpointLog
	for line := range bytes.Lines(data) {
		sum, text, _ := bytes.Cut(bytes.TrimSuffix(line, []byte("\n")), []byte(" "))
		if string(sum) != fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) {
			break
		}
		if log == nil {
			log = new(checkpointLog)
			err = logSchema.Decode(text, &log.logHeader)
		} else {
			log.checkpoints = append(log.checkpoints, checkpoint{})
			err = json.Unmarshal(text, &log.checkpoints[len(log.checkpoints)-1])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", final+checkpointSuffix, err)
		}
	}
	return log, nil
}

// Reached returns the Next of the last checkpoint of an unfinished run, or 0.
func Reached(name string) uint64 {
	if log, _ := readLog(name); log != nil && len(log.checkpoints) > 0 {
		return log.checkpoints[len(log.checkpoints)-1].Next
	}
	return 0
}

// thin keeps the checkpoints that are 1, 2, 4 and so on from the end, so that a
// partial file that has lost its tail still has one not far behind.
func (log *checkpointLog) thin() {
	var kept []checkpoint
	for back := 1; back <= len(log.checkpoints); back *= 2 {
		kept = append(kept, log.checkpoints[len(log.checkpoints)-back])
	}
	slices.Reverse(kept)
	log.checkpoints = kept
}

func (log *checkpointLog) WriteTo(w io.Writer) (int64, error) {
	text := bytes.NewBuffer(encodeLine(log.logHeader))
	for _, m := range log.checkpoints {
		text.Write(encodeLine(m))
	}
	return text.WriteTo(w)
}
