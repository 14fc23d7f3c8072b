// Package manifest reads and writes NAME.manifest, the file that lies beside a finished result. It says what
// was computed, and gives the checksum of the result. docs/research.md lists its keys.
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
	"lseries/app/internal/results"
)

// Suffix is what a manifest's name adds to that of its result.
const Suffix = ".manifest"

var schema = Schema{Name: "lseries-manifest", Version: 1}

// A Manifest describes one finished file.
type Manifest struct {
	Schema
	Job Job `json:"job"`
	Sum
	Statistics []byte `json:"statistics,omitempty"` // the accumulators behind a result of Stats
}

// A Sum is the length and the checksum of a file, or of its beginning.
type Sum struct {
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Encode returns the text of the manifest.
func (m Manifest) Encode() []byte {
	m.Schema = schema
	text, _ := json.MarshalIndent(m, "", "  ") // no field can fail
	return append(text, '\n')
}

// A DamageError says that a result or its manifest is not as it was written.
type DamageError struct{ Name, How string }

func (d *DamageError) Error() string { return d.Name + " is damaged: " + d.How }

// Read returns the manifest of the named result. The error is fs.ErrNotExist if it has none.
func Read(result string) (m Manifest, err error) {
	name := result + Suffix
	text, err := os.ReadFile(name)
	if err != nil {
		return m, err
	}
	if err = schema.Decode(text, &m); errors.Is(err, ErrNewer) {
		return m, fmt.Errorf("%s: %w", name, err)
	} else if err != nil {
		return m, &DamageError{Name: name, How: err.Error()}
	}
	hasCurveOrList := (m.Job.Curve == "") != (m.Job.List == "")
	hasRange := m.Job.From <= m.Job.To && max(m.Job.To, m.Job.Shard.To) <= 1<<62
	part := m.Job.Shard
	hasShard := 0 <= part.Index && part.Index < max(part.Count, 1) && part.Count <= shard.MaxCount &&
		0 <= part.Columns && part.Columns <= results.MaxColumns
	if !hasCurveOrList || !hasRange || !hasShard || len(m.SHA256) != 2*sha256.Size {
		return m, &DamageError{Name: name, How: "it lacks a curve, a range or a checksum"}
	}
	return m, nil
}

// Check reads the named result, and returns a *DamageError unless it has this Sum.
func (s Sum) Check(ctx context.Context, result string) error {
	file, err := os.Open(result)
	if errors.Is(err, fs.ErrNotExist) {
		return &DamageError{Name: result, How: "it is missing"}
	} else if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() != s.Bytes {
		how := fmt.Sprintf("it has %d bytes, and was written with %d", info.Size(), s.Bytes)
		return &DamageError{Name: result, How: how}
	}
	sum := NewHasher()
	if err := sum.ReadUpTo(ctx, file, s.Bytes); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if sum.Sum() != s {
		return &DamageError{Name: result, How: "its checksum is not the one in " + result + Suffix}
	}
	return nil
}
