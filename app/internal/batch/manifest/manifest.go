// Package manifest is the record that lies beside a finished result: what was
// computed, and the checksum of the file. docs/research.md gives its layout.
package manifest

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"lseries/app/internal/batch/shard"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// Suffix is what a manifest's name adds to that of its result.
const Suffix = ".manifest"

var layout = Layout{Name: "lseries-manifest", Version: 1}

// The commands whose results have a manifest.
const (
	LPoly     = "lpoly"
	Stats     = "stats"
	Family    = "family"
	Euler     = "euler"
	Dirichlet = "dirichlet"
	LFunction = "lfunction"
)

// A Job is all that decides the bytes of a result. The method and the number
// of threads do not.
type Job struct {
	Command string        `json:"command"`
	Curve   string        `json:"curve,omitempty"`       // as curve.Curve prints it
	List    string        `json:"list_sha256,omitempty"` // of a list's labels and curves, in place of Curve
	From    uint64        `json:"from"`
	To      uint64        `json:"to"`
	Shard   shard.Shard   `json:"shard,omitzero"`
	A1Only  bool          `json:"a1_only,omitempty"`
	Options string        `json:"options,omitempty"` // any other flags that count
	Format  format.Format `json:"format"`
}

// NewJob returns the Job of a command for one curve, as yet without a format.
func NewJob(command string, job engine.Job) Job {
	a1Only := job.A1Only && (job.Curve.Genus() > 1 || command == Stats) // rows of genus 1 are the same either way
	return Job{Command: command, Curve: job.Curve.String(), From: shard.Start(job), To: job.To, A1Only: a1Only}
}

// Part returns the Job of one shard, whose range is that of part.
func (j Job) Part(part engine.Job, index, count int) Job {
	j.Shard = shard.Shard{Index: index, Count: count, From: j.From, To: j.To}
	j.From, j.To = part.From, part.To
	return j
}

// Whole returns the range of the job that this one is a shard of, or else its own.
func (j Job) Whole() (from, to uint64) {
	if j.Shard.Count > 0 {
		return j.Shard.From, j.Shard.To
	}
	return j.From, j.To
}

// Stranger says why the results of j cannot be joined to those of want, or returns "".
func (j Job) Stranger(want Job) string {
	switch {
	case j.Command != want.Command:
		return "another command, lseries " + j.Command
	case j.List != "" && j.List != want.List:
		return "another list of curves"
	case j.Curve != want.Curve:
		return fmt.Sprintf("another curve, %.200s", j.Curve)
	case j.A1Only && !want.A1Only:
		return "a1 alone (--a1-only)"
	case j.A1Only != want.A1Only:
		return "all coefficients (no --a1-only)"
	case j.Options != want.Options:
		return fmt.Sprintf("other options, %q", j.Options)
	}
	return ""
}

// Difference says what j is for that want is not, or returns "".
func (j Job) Difference(want Job) string {
	from, to := j.Whole()
	switch stranger := j.Stranger(want); {
	case j == want, stranger != "":
		return stranger
	case j.Format != want.Format:
		return fmt.Sprintf("another format, %s", j.Format)
	case j.Shard.Count > 0:
		return fmt.Sprintf("another range, shard %v of %d to %d", j.Shard, from, to)
	}
	return fmt.Sprintf("another range, %d to %d", from, to)
}

// A Manifest describes one finished file.
type Manifest struct {
	Layout
	Job Job `json:"job"`
	Sum
	Statistics []byte `json:"statistics,omitempty"` // the accumulators behind a result of Stats
}

// A Sum identifies some bytes.
type Sum struct {
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Encode returns the text of the manifest.
func (m Manifest) Encode() []byte {
	m.Layout = layout
	text, _ := json.MarshalIndent(m, "", "  ") // no field can fail
	return append(text, '\n')
}

// A Damage says that a result or its manifest is not as it was written.
type Damage struct{ Name, How string }

func (d *Damage) Error() string { return d.Name + " is damaged: " + d.How }

// Read returns the manifest of the named result. The error is fs.ErrNotExist if it has none.
func Read(result string) (m Manifest, err error) {
	name := result + Suffix
	text, err := os.ReadFile(name)
	if err != nil {
		return m, err
	}
	if err = layout.Decode(text, &m); errors.Is(err, ErrNewer) {
		return m, fmt.Errorf("%s: %w", name, err)
	} else if err != nil {
		return m, &Damage{name, err.Error()}
	}
	if (m.Job.Curve == "") == (m.Job.List == "") || m.Job.From > m.Job.To || max(m.Job.To, m.Job.Shard.To) > 1<<62 || len(m.SHA256) != 2*sha256.Size {
		return m, &Damage{name, "it lacks a curve, a range or a checksum"}
	}
	return m, nil
}

// Check reads the named result, and returns a *Damage unless it has this Sum.
func (s Sum) Check(ctx context.Context, result string) error {
	file, err := os.Open(result)
	if errors.Is(err, fs.ErrNotExist) {
		return &Damage{result, "it is missing"}
	} else if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() != s.Bytes {
		return &Damage{result, fmt.Sprintf("it has %d bytes, and was written with %d", info.Size(), s.Bytes)}
	}
	sum := NewSummer()
	if err := sum.Take(ctx, file, s.Bytes); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if sum.Sum() != s {
		return &Damage{result, "its checksum is not the one in " + result + Suffix}
	}
	return nil
}
