// Package cluster runs a job as many tasks on Slurm or GNU parallel. It has no state but the files in one
// folder: a task is done when the checksum of its file holds, whatever a queue or a log says.
//
// The tasks are the shards of the job. If the shards share a remainder forest, other tasks come before
// them, which tasks.go lays out and products.go runs.
package cluster

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
	"lseries/engine"
	"lseries/engine/curve"
)

// Version 2 adds the shared forest. A plan without one is written as version 1, which older releases read.
var planSchema = manifest.Schema{Name: "lseries-cluster", Version: 2}

// The contents of the folder.
const (
	planFile     = "plan.json"
	taskList     = "tasks.tsv"
	listFile     = "curves.txt"
	shardFolder  = "shards"
	forestFolder = "forest"
	logFolder    = "logs"
)

// Unless the user says otherwise, a shard takes about shardSeconds, and there are at least minShards.
const (
	shardSeconds = 3600
	minShards    = 16
)

// A Command says how to run a task on a node.
type Command struct {
	Program string // the path of lseries there
	Threads int
	Flags   []string // --method and --memory, if they were given
}

// A Request is what the user asks of [NewPlan].
type Request struct {
	Dir     string
	Job     engine.Job
	Entry   manifest.Job // describes the job, in the format of its shards
	Shards  int          // 0 takes the folder's number, or chooses one
	Command Command
	// Isolated says that the tasks do not see the folder, and so cannot share a forest.
	Isolated bool
	List     *List // nil for one curve
}

// A List is a list of curves, which takes the place of the job's curve. Its shards are runs of its curves.
type List struct {
	Text    io.Reader // for the folder, from which each task reads it
	Columns int       // the coefficients in a row
	Seconds float64   // for all the curves on one core
}

// A Plan is a job cut into tasks, in a folder.
type Plan struct {
	planRecord
	Parts []engine.Job // by shard; nil for a list

	tasks   []task // by number; the shards come first
	job     engine.Job
	list    *List
	dir     string // absolute
	command Command
	lock    *outfile.Lock
}

// A planRecord is the contents of plan.json.
type planRecord struct {
	manifest.Schema
	ID     string       `json:"id"` // tells this folder's tasks from others in a queue or on a host
	Job    manifest.Job `json:"job"`
	Shards int          `json:"shards"`
	// GroupSize is the number of shards in each group of a shared forest, or 0 if they share none.
	GroupSize int `json:"group_size,omitempty"`
}

// NewPlan reads the plan that the folder has, or makes one. It writes nothing.
func NewPlan(r Request) (*Plan, error) {
	dir, err := filepath.Abs(r.Dir)
	if err != nil {
		return nil, err
	}
	record, err := readRecord(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		record = newRecord(dir, r)
	case err != nil:
		return nil, err
	}
	if err := record.check(r.Entry, r.Shards); err != nil {
		return nil, err
	}
	if r.Isolated && record.SharesForest() {
		return nil, errors.New("the shards in the folder share a forest, so every host must see it; " +
			"add --shared, or give another folder")
	}
	p := &Plan{planRecord: record, job: r.Job, list: r.List, dir: dir, command: r.Command}
	p.layOut()
	return p, nil
}

// OpenPlan reads the plan of a folder, for a task. Of the job only the method and the memory are used.
func OpenPlan(dir string, job engine.Job) (*Plan, error) {
	record, err := readRecord(dir)
	if err != nil {
		return nil, err
	}
	job.From, job.To = record.Job.From, record.Job.To
	job.A1Only = record.Job.A1Only
	job.DegreeOne = record.Job.DegreeOne
	if job.Curve, err = curve.ParseAny(record.Job.Curve); err != nil {
		return nil, fmt.Errorf("%s: %w", planFile, err)
	}
	if err := engine.Check(job); err != nil {
		return nil, err
	}
	p := &Plan{planRecord: record, job: job, dir: dir}
	p.layOut()
	return p, nil
}

func newRecord(dir string, r Request) planRecord {
	hash := sha256.Sum256(fmt.Appendf(nil, "%q %v", dir, r.Entry))
	record := planRecord{Schema: planSchema, ID: fmt.Sprintf("%x", hash[:6]), Job: r.Entry}
	seconds := engine.Estimate(r.Job)
	if r.List != nil {
		seconds = r.List.Seconds
	}
	hourLong := seconds / shardSeconds / float64(r.Command.Threads)
	record.Shards = cmp.Or(r.Shards, int(min(max(hourLong, minShards), defaultArraySize-1)))
	if !r.Isolated && r.List == nil {
		record.GroupSize = chooseGroupSize(r.Job, record.Shards)
	}
	if !record.SharesForest() {
		record.Version = 1
	}
	return record
}

func readRecord(dir string) (record planRecord, err error) {
	text, err := os.ReadFile(filepath.Join(dir, planFile))
	if err != nil {
		return record, outfile.Cause(err)
	}
	if err := planSchema.Decode(text, &record); err != nil {
		return record, fmt.Errorf("%s: %w", planFile, err)
	}
	_, badID := strconv.ParseUint(record.ID, 16, 64)
	badShards := record.Shards < 1 || record.Shards > shard.MaxCount
	badGroups := record.GroupSize < 0 || record.GroupSize > record.Shards ||
		record.SharesForest() && !isLongEnough(record.Job.From, record.Job.To, record.Shards)
	if badID != nil || badShards || badGroups {
		return record, fmt.Errorf("%s is damaged", planFile)
	}
	return record, nil
}

// SharesForest reports whether the shards share a remainder forest.
func (r planRecord) SharesForest() bool { return r.GroupSize > 0 }

// check returns an error unless the record is for the job, and has that many shards. With 0, any will do.
func (r planRecord) check(job manifest.Job, shards int) error {
	if other := r.Job.Difference(job); other != "" {
		return fmt.Errorf("the folder is in use for %s; give each job its own", other)
	}
	if shards != 0 && shards != r.Shards {
		return fmt.Errorf("the job in the folder has %d shards; leave out --shards, or give another folder", r.Shards)
	}
	return nil
}

var errFolderBusy = errors.New("another lseries cluster is at work in the folder")

// Claim makes the folder, and keeps other runs of the command from it until Release.
func (p *Plan) Claim() (err error) {
	folders := []string{shardFolder, logFolder}
	if p.SharesForest() {
		folders = append(folders, forestFolder)
	}
	for _, folder := range folders {
		if err := os.MkdirAll(p.path(folder), 0o777); err != nil {
			return outfile.Cause(err)
		}
	}
	p.lock, err = outfile.Acquire(p.path(planFile))
	if errors.Is(err, outfile.ErrBusy) {
		return errFolderBusy
	}
	if err != nil {
		return err
	}
	if err := p.save(); err != nil {
		p.Release()
		return err
	}
	return nil
}

// save writes the plan, unless another run has written a different one since NewPlan looked.
func (p *Plan) save() error {
	found, err := readRecord(p.dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case found != p.planRecord:
		return cmp.Or(found.check(p.Job, p.Shards), errFolderBusy)
	}
	if p.SharesForest() {
		if err := p.write(taskList, p.listTasks()); err != nil {
			return err
		}
	}
	if p.list != nil {
		if err := outfile.WriteAtomically(p.path(listFile), bufio.NewReader(p.list.Text)); err != nil {
			return err
		}
	}
	text, _ := json.MarshalIndent(p.planRecord, "", "  ") // no field can fail
	return p.write(planFile, string(text)+"\n")
}

// Unlocked reports, after Claim, whether the file system has no locks to keep other runs out.
func (p *Plan) Unlocked() bool { return p.lock.Missing }

// Release undoes Claim, but for the files.
func (p *Plan) Release() { p.lock.Release() }

func (p *Plan) path(names ...string) string { return filepath.Join(p.dir, filepath.Join(names...)) }

// write never leaves half of a script for a task to read.
func (p *Plan) write(name, text string) error {
	return outfile.WriteAtomically(p.path(name), strings.NewReader(text))
}

// shardName returns the name of a shard's result within the folder, for a number or an expression of the shell.
func (p *Plan) shardName(index string) string {
	return shardFolder + "/" + index + p.Job.Format.Extension()
}

// File returns the name of a task's result.
func (p *Plan) File(number int) string {
	if p.IsShard(number) {
		return p.path(p.shardName(strconv.Itoa(number)))
	}
	return p.productFile(number)
}

// Entry returns what the manifest of a task's result must say.
func (p *Plan) Entry(number int) manifest.Job {
	if p.list != nil {
		return p.Job.PartOfList(number, p.Shards, p.list.Columns)
	}
	if p.IsShard(number) {
		return p.Job.Part(p.Parts[number], number, p.Shards)
	}
	return p.productEntry(number)
}
