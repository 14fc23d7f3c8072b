package cli

import (
	"math/big"
	"strconv"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
	"lseries/engine"
)

// The types here are groups of flags that commands share. A nil flag was not given.

// rangeFlags choose a range of primes.
type rangeFlags struct {
	From *uint64 `placeholder:"A" help:"Start at A (default: 2)."`
	To   *uint64 `placeholder:"B" help:"End at B: 1000000, 1e6, 2^20 or 2^24+2^22. Both ends are included."`
}

// job returns the range, as yet without a curve.
func (s rangeFlags) job() (job engine.Job, err error) {
	if s.To == nil {
		return job, badInputf("say which primes: --to B for those up to B")
	}
	job.To = *s.To
	if s.From != nil {
		job.From = *s.From
	}
	return job, nil
}

// rangeOrPrimeFlags choose a range of primes, or a single prime.
type rangeOrPrimeFlags struct {
	rangeFlags `embed:""`
	Prime      *uint64 `placeholder:"P" help:"Take the one prime P."`
}

func (s rangeOrPrimeFlags) job() (job engine.Job, err error) {
	switch {
	case s.Prime == nil && s.To == nil:
		return job, badInputf("say which primes: --to B for those up to B, or --prime P for one")
	case s.Prime == nil:
		return s.rangeFlags.job()
	case s.From != nil || s.To != nil:
		return job, badInputf("--prime cannot be used with --from or --to")
	case !isPrime(*s.Prime):
		return job, badInputf("--prime: %d is not prime; for a range, use --from and --to", *s.Prime)
	}
	return engine.Job{From: *s.Prime, To: *s.Prime}, nil
}

// isPrime is exact, because the Baillie-PSW test has no false positive below 2^64.
func isPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

// maxThreads is above the cores of any machine, and keeps a mistyped number
// from using up the memory.
const maxThreads = 4096

type threadFlag struct {
	Threads string `placeholder:"N" default:"0" help:"Use N threads (default: ${threads=one for each core})."`
}

// threads returns 0 for the default.
func (f threadFlag) threads() (int, error) {
	threads, err := strconv.Atoi(f.Threads)
	if err != nil || threads < 0 || threads > maxThreads {
		return 0, badInputf("--threads: %q is not a number from 1 to %d, or 0 for the default",
			f.Threads, maxThreads)
	}
	return threads, nil
}

// engineFlags say how the engine computes the L-polynomials.
type engineFlags struct {
	threadFlag `embed:""`
	Method     string  `placeholder:"NAME" default:"auto" help:"One of ${methods}. All give the same results. Past genus 3, only trace gives more than a1."`
	A1Only     bool    `name:"a1-only" help:"Compute only a1."`
	Memory     *string `placeholder:"SIZE" help:"Let a remainder forest use SIZE, such as 512M or 4G (default: 1G)."`
}

// apply sets the fields of the job that these flags stand for.
func (c engineFlags) apply(job *engine.Job) (threads int, err error) {
	job.Method = engine.Method(c.Method)
	job.A1Only = c.A1Only
	if c.Memory != nil {
		if job.Memory, err = parseMemory(*c.Memory); err != nil {
			return 0, err
		}
	}
	return c.threads()
}

type shardFlag struct {
	Shard *string `placeholder:"I/N" help:"Take part I, from 0, of N parts of equal cost, or of N runs of a list's curves. lseries merge joins their files."`

	planned *plannedShard // set by a task of a cluster, in place of the flag
}

// A plannedShard is a shard whose range comes from the plan of a cluster.
type plannedShard struct {
	job   engine.Job
	entry manifest.Job
}

// selectShard returns the part of a job that --shard asks for, and its description for a manifest.
func (f shardFlag) selectShard(command string, job engine.Job) (engine.Job, manifest.Job, error) {
	if f.planned != nil {
		return f.planned.job, f.planned.entry, nil
	}
	if f.Shard == nil {
		return job, manifest.NewJob(command, job), nil
	}
	index, count, err := shard.Parse(*f.Shard)
	if err != nil {
		return job, manifest.Job{}, badInputf("--shard: %w", err)
	}
	part := shard.Cut(job, count)[index]
	return part, manifest.NewJob(command, job).Part(part, index, count), nil
}
