package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/describe"
	"lseries/engine"
)

type lpolyCommand struct {
	Curve string `arg:"" help:"An equation, a lone polynomial f, [f,h], five a-invariants, or text from the LMFDB, Sage, Magma, PARI/GP or LaTeX. @FILE reads one curve a line, and @- reads them from standard input."`

	rangeOrPrimeFlags `embed:"" group:"Primes:"`
	degreeFlag        `embed:"" group:"Primes:"`
	shardFlag         `embed:"" group:"Primes:"`
	outputFlags       `embed:"" group:"Output:"`
	engineFlags       `embed:"" group:"Computation:"`
	Verbose           bool `group:"Computation:" help:"Say which method takes which primes. For a list, also describe each curve and give its bad primes, which is slow."`

	groups bool // it stands for the command group
}

// Help is the text that kong puts before the flags.
func (*lpolyCommand) Help() string {
	return `For a curve C of genus g from 1 to 10, the row of a prime p holds a1, ..., ag in

    L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g.

So a1 = #C(F_p) - p - 1, which is MINUS the trace a_p that tables of elliptic curves print. The curve as
it was read, and its bad primes, go to standard error.

Over a finite field there is one row, q,a1,...,ag, and no range. Over a number field the rows are q,ideal,a1,...,ag,
for the prime (p, ideal) of norm q, and the range is one of norms.

Examples:

    lseries lpoly 'y^2 + y = x^3 - x^2' --to 100
    lseries lpoly '[0,-1,1,-10,-20]' --prime 1000003
    lseries lpoly '-x^5+3x+1' --from 2^16 --to 2^17 -o rows.csv
    lseries lpoly '[0,0,1,-1,0]' --to 2^32 --shard 3/16 -o 3.csv --resume
    lseries lpoly 'y^2 = x^3 + x + 1 mod 23'
    lseries lpoly '[1,-1-a,a,0,0]/(a^2-a-1)' --to 1000
    lseries lpoly @curves.txt --to 1e4 --format json

Exit status: 0 done, 2 bad input, 1 other failure, 130 interrupted.`
}

// Run checks all that the user gave before it touches the output.
func (c *lpolyCommand) Run(ctx context.Context, messages *console.Console) error {
	job, rangeErr := c.job()
	if rangeErr != nil && c.rangeOrPrimeFlags != (rangeOrPrimeFlags{}) {
		return rangeErr
	}
	job.Groups = c.groups
	job.DegreeOne = c.DegreeOne || c.Prime != nil
	fields := anyField
	if c.Shard != nil && strings.HasPrefix(c.Curve, "@") {
		fields = fieldRule{reason: "--shard takes only lists over Q"}
	} else if c.Shard != nil {
		fields = rangeField
	}
	threads, err := c.apply(&job)
	if err := cmp.Or(err, c.check(rowFormats())); err != nil {
		return err
	}
	in, err := source{
		text:     c.Curve,
		job:      job,
		fields:   fields,
		rangeErr: rangeErr,
		onePrime: c.Prime != nil,
		quiet:    c.Quiet,
		verbose:  c.Verbose,
		format:   c.Format,
		outputs:  []*string{c.Output},
		stdin:    c.streams.In,
	}.read(ctx, messages)
	if err != nil {
		return err
	}
	defer in.close()
	if c.A1Only {
		in.layout.Columns = 1
	}
	var r resumable
	if r.job, err = c.identify(&in); err != nil {
		return err
	}
	if c.Verbose {
		for t := range in.tasks {
			messages.Say(describe.Stages(t.Job)...)
		}
	}
	r.layout = in.layout
	r.fill = func(to destination) ([]byte, error) {
		return nil, c.write(ctx, messages, in, threads, to)
	}
	return in.outcome(c.writeResult(ctx, messages, r))
}

// command returns its name for a manifest.
func (c *lpolyCommand) command() string {
	if c.groups {
		return manifest.Group
	}
	return manifest.LPoly
}

// identify describes the input for a manifest. With --shard it also narrows the input to that shard.
func (c *lpolyCommand) identify(in *input) (entry manifest.Job, err error) {
	if in.list != nil {
		return c.identifyList(in)
	}
	t := in.first()
	t.Job, entry, err = c.selectShard(c.command(), t.Job)
	if c.Shard != nil {
		t.notes = append(t.notes, fmt.Sprintf("Shard %v is the range from %d to %d.", entry.Shard, t.From, t.To))
	}
	in.tasks = slices.Values([]task{t})
	in.seconds = engine.Estimate(t.Job)
	in.layout.Columns = cmp.Or(in.layout.Columns, t.Curve.Genus())
	return entry, err
}

// identifyList is identify for a list, whose shards are runs of consecutive curves.
func (c *lpolyCommand) identifyList(in *input) (entry manifest.Job, err error) {
	if c.isFile() {
		entry = in.manifestJob(c.command())
	}
	if c.Shard == nil {
		return entry, nil
	}
	index, count, err := shard.Parse(*c.Shard)
	if err != nil {
		return entry, badInputf("--shard: %w", err)
	}
	in.selectCurves(shard.CutList(in.list.count(), index, count))
	return entry.PartOfList(index, count, in.layout.Columns), nil
}
