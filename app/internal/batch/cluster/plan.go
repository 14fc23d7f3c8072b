// Package cluster runs the shards of a job on Slurm or GNU parallel. It has no
// state but the files in one folder: a shard is done when its checksum holds,
// whatever a queue or a log says.
package cluster

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
	"lseries/engine"
)

var planLayout = manifest.Schema{Name: "lseries-cluster", Version: 1}

// The contents of the folder.
const (
	planFile    = "plan.json"
	shardFolder = "shards"
	logFolder   = "logs"
)

// A Task says how to run one shard.
type Task struct {
	Program string // the path of lseries on the nodes
	Threads int
	Flags   []string // any besides those of the range, the threads and the output
}

// A Plan is a job cut into shards, in a folder.
type Plan struct {
	stored
	Parts []engine.Job // by shard

	dir  string // absolute
	task Task
	lock *outfile.Lock
}

// stored is the file plan.json.
type stored struct {
	manifest.Schema
	ID     string       `json:"id"` // tells this folder's tasks from others in a queue or on a host
	Job    manifest.Job `json:"job"`
	Shards int          `json:"shards"`
}

// NewPlan reads the plan that the folder has, or makes one, and writes nothing.
// The entry describes the job in the shards' format. With 0 shards it takes the
// folder's number, or chooses one.
func NewPlan(dir string, job engine.Job, entry manifest.Job, shards int, task Task) (p *Plan, err error) {
	p = &Plan{task: task}
	if p.dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	id := sha256.Sum256(fmt.Appendf(nil, "%q %v", p.dir, entry))
	p.stored = stored{planLayout, fmt.Sprintf("%x", id[:6]), entry, shards}
	if err := p.adopt(); err != nil {
		return nil, err
	}
	// An hour each, within what one of Slurm's arrays holds.
	p.Shards = cmp.Or(p.Shards, int(min(max(engine.Estimate(job)/3600/float64(task.Threads), 16), defaultArraySize-1)))
	p.Parts = shard.Cut(job, p.Shards)
	return p, nil
}

// adopt takes over the folder's plan, if it has one and that is for the same job.
func (p *Plan) adopt() error {
	text, err := os.ReadFile(p.path(planFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return outfile.Cause(err)
	}
	var old stored
	if err := planLayout.Decode(text, &old); err != nil {
		return fmt.Errorf("%s: %w", planFile, err)
	}
	if _, err := strconv.ParseUint(old.ID, 16, 64); err != nil || old.Shards < 1 || old.Shards > shard.MaxCount {
		return fmt.Errorf("%s is damaged", planFile)
	}
	if other := old.Job.Difference(p.Job); other != "" {
		return fmt.Errorf("the folder is in use for %s; give each job its own", other)
	}
	if p.Shards != 0 && p.Shards != old.Shards {
		return fmt.Errorf("the job in the folder has %d shards; leave out --shards, or give another folder", old.Shards)
	}
	p.stored = old
	return nil
}

// Claim makes the folder, and keeps other runs of the command from it until Release.
func (p *Plan) Claim() (err error) {
	for _, folder := range []string{shardFolder, logFolder} {
		if err := os.MkdirAll(p.path(folder), 0o777); err != nil {
			return outfile.Cause(err)
		}
	}
	if p.lock, err = outfile.Acquire(p.path(planFile)); errors.Is(err, outfile.ErrBusy) {
		return errors.New("another lseries cluster is at work in the folder")
	} else if err != nil {
		return err
	}
	// Another run may have written its plan since NewPlan looked.
	if err = p.adopt(); err == nil {
		text, _ := json.MarshalIndent(p.stored, "", "  ") // no field can fail
		err = p.write(planFile, string(text)+"\n")
	}
	if err != nil {
		p.Release()
	}
	return err
}

// Unlocked reports, after Claim, whether the file system has no locks to keep other runs out.
func (p *Plan) Unlocked() bool { return p.lock.Missing }

// Release undoes Claim, but for the files.
func (p *Plan) Release() { p.lock.Release() }

func (p *Plan) path(names ...string) string { return filepath.Join(p.dir, filepath.Join(names...)) }

// write never leaves half of a script for a task to read.
func (p *Plan) write(name, text string) error {
	return outfile.WriteAtomically(p.path(name), bytes.NewBufferString(text))
}

// shardName returns the name of a shard's result within the folder, for a number or an expression of the shell.
func (p *Plan) shardName(index string) string {
	return shardFolder + "/" + index + p.Job.Format.Extension()
}

// File returns the name of a shard's result.
func (p *Plan) File(index int) string { return p.path(p.shardName(strconv.Itoa(index))) }
