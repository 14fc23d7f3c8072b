package manifest

import (
	"fmt"

	"lseries/app/internal/batch/shard"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// The commands whose results have a manifest.
const (
	LPoly     = "lpoly"
	Group     = "group"
	Stats     = "stats"
	Family    = "family"
	Euler     = "euler"
	Dirichlet = "dirichlet"
	LFunction = "lfunction"
)

// A Job is all that decides the bytes of a result. The method and the number
// of threads do not.
type Job struct {
	Command   string        `json:"command"`
	Curve     string        `json:"curve,omitempty"`       // as curve.Curve prints it
	List      string        `json:"list_sha256,omitempty"` // of a list's labels and curves, in place of Curve
	From      uint64        `json:"from"`
	To        uint64        `json:"to"`
	Shard     shard.Shard   `json:"shard,omitzero"`
	A1Only    bool          `json:"a1_only,omitempty"`
	DegreeOne bool          `json:"degree_one,omitempty"`
	Options   string        `json:"options,omitempty"` // any other flags that count
	Format    format.Format `json:"format"`
}

// NewJob returns the Job of a command for one curve, as yet without a format.
func NewJob(command string, job engine.Job) Job {
	// In genus 1 the rows are the same with and without --a1-only.
	a1Only := job.A1Only && (job.Curve.Genus() > 1 || command == Stats)
	return Job{
		Command:   command,
		Curve:     job.Curve.String(),
		From:      shard.Start(job),
		To:        job.To,
		A1Only:    a1Only,
		DegreeOne: job.DegreeOne,
	}
}

// Part returns the Job of one shard, whose range is that of part.
func (j Job) Part(part engine.Job, index, count int) Job {
	j.Shard = shard.Shard{Index: index, Count: count, From: j.From, To: j.To}
	j.From, j.To = part.From, part.To
	return j
}

// PartOfList returns the Job of one shard of a list, whose rows have so many coefficients.
func (j Job) PartOfList(index, count, columns int) Job {
	j.Shard = shard.Shard{Index: index, Count: count, From: j.From, To: j.To, Columns: columns}
	return j
}

// Whole returns the range of the job that this one is a shard of, or else its own.
func (j Job) Whole() (from, to uint64) {
	if j.Shard.Count > 0 {
		return j.Shard.From, j.Shard.To
	}
	return j.From, j.To
}

// Incompatibility says why the results of j cannot be joined to those of want, or returns "".
func (j Job) Incompatibility(want Job) string {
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
	case j.DegreeOne && !want.DegreeOne:
		return "the primes of degree 1 alone (--degree-one)"
	case j.DegreeOne != want.DegreeOne:
		return "the primes of every degree (no --degree-one)"
	case j.Options != want.Options:
		return fmt.Sprintf("other options, %q", j.Options)
	}
	return ""
}

// Difference describes the first way in which j differs from want, as in "another format, json".
// It returns "" if they are equal.
func (j Job) Difference(want Job) string {
	from, to := j.Whole()
	switch reason := j.Incompatibility(want); {
	case j == want, reason != "":
		return reason
	case j.Format != want.Format:
		return fmt.Sprintf("another format, %s", j.Format)
	case j.Shard.Count > 0:
		return fmt.Sprintf("another range, shard %v of %d to %d", j.Shard, from, to)
	}
	return fmt.Sprintf("another range, %d to %d", from, to)
}
