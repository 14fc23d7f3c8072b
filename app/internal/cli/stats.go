package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/compare"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

type statsCommand struct {
	Curve string `arg:"" optional:"" help:"A curve or @FILE, written as for lpoly. With --input it is the curve that the file must be of."`

	rangeFlags `embed:"" group:"Primes:"`
	degreeFlag `embed:"" group:"Primes:"`
	shardFlag  `embed:"" group:"Primes:"`
	Input      *string `group:"Primes:" placeholder:"FILE" help:"Read the L-polynomials from a file that lseries lpoly or smalljac's lpdata wrote; - is standard input."`
	Residues   string  `group:"Primes:" placeholder:"CLASSES" help:"Count only the primes in residue classes, such as '1 mod 4' or '1,7 mod 8'."`

	Compare string `group:"Comparisons:" placeholder:"OTHER" help:"Set a group, such as 'J(E_2)', or a second curve beside this one."`
	Shifts  *int   `group:"Comparisons:" placeholder:"K" help:"Look for exceptional curves among f(x) + k g(x), for k = 0, ..., K-1."`
	Step    string `group:"Comparisons:" placeholder:"G" help:"The polynomial g(x) (default: 1)."`

	statsOutputFlags `embed:"" group:"Output:" set:"formats=table, json, csv" set:"usual=table; csv has only the histograms"` //nolint:staticcheck // kong takes one tag for each variable
	engineFlags      `embed:"" group:"Computation:"`
}

// Help is the text that kong puts before the flags.
func (*statsCommand) Help() string {
	return `Prints histograms and moments of the normalised coefficients a_i / p^(i/2), and the Sato-Tate group that
they point to. That is statistical evidence, not a proof; while the data do not decide, it says so.
Past genus 3 it computes only a1, and says whether the curve looks generic, with the group USp(2g).

Examples:

    lseries stats 'x^6 + x^3 - 2' --to 2^16
    lseries stats 'x^7 - x + 1' --to 2^16 --html report.html
    lseries stats 'x^3 - x' --to 1e6 --residues '1 mod 4'
    lseries stats 'x^5 - x + 1' --to 2^14 --compare 'G_{3,3}' --format json
    lseries stats 'x^3 - 15x' --to 2^14 --shifts 100
    lseries stats --input curve_lpdata.txt`
}

// A statsRun is the command stats with its flags decoded.
type statsRun struct {
	*statsCommand
	messages *console.Console
	workers  int              // threads
	options  satotate.Options // as yet without a genus
}

// Run checks all that the user gave before it computes.
func (c *statsCommand) Run(ctx context.Context, messages *console.Console) (err error) {
	r := &statsRun{statsCommand: c, messages: messages, options: satotate.Options{A1Only: c.A1Only}}
	var tuning engine.Job
	if r.workers, err = c.apply(&tuning); err != nil {
		return err
	}
	if err := c.checkStats(); err != nil {
		return err
	}
	if r.options.Modulus, r.options.Residues, err = stats.ParseClasses(c.Residues); err != nil {
		return badInputf("--residues: %w", err)
	}
	alone := c.Input == nil && c.Compare == "" && c.Shifts == nil && !strings.HasPrefix(c.Curve, "@")
	switch {
	case !alone && (c.Resume || c.Shard != nil):
		return badInputf("--resume and --shard are for one curve, without --input, --compare or --shifts")
	case c.Step != "" && c.Shifts == nil:
		return badInputf("--step: say how many steps, with --shifts K")
	case c.Input != nil:
		return r.fromFile(ctx, tuning)
	case c.Curve == "":
		return badInput(errors.New("give a curve and --to B, or --input FILE"), "lseries stats --help has examples.")
	}
	job, err := c.job()
	if err != nil {
		return err
	}
	job.Method = tuning.Method
	job.A1Only = tuning.A1Only
	job.Memory = tuning.Memory
	job.DegreeOne = c.DegreeOne
	in, err := source{
		text:       c.Curve,
		job:        job,
		fields:     statsField,
		statistics: true,
		quiet:      c.Quiet,
		outputs:    []*string{c.Output, c.HTML},
		stdin:      c.streams.In,
	}.read(ctx, messages)
	if err != nil {
		return err
	}
	defer in.close()
	if alone {
		return r.runResumable(ctx, in.first())
	}
	err = c.report(messages, in.layout.List, func() (results []statsResult, err error) {
		for t := range in.tasks {
			result, err := r.analyse(ctx, t, t.Curve.Genus(), func(h *stats.History, _ *engine.Job) error {
				return r.accumulate(ctx, t.Job, h, destination{})
			})
			if err != nil {
				return nil, err
			}
			results = append(results, result)
		}
		return results, nil
	})
	return in.outcome(err)
}

// analyse makes the result for one task, whose curve is nil if an input file does not name it. It calls fill to
// add the primes to the history, after everything that could be bad input. fill may correct the job's range.
func (r *statsRun) analyse(
	ctx context.Context, t task, genus int, fill func(*stats.History, *engine.Job) error,
) (statsResult, error) {
	result := statsResult{Curve: t.Curve, Label: t.label}
	options := r.options
	options.Genus = genus
	if t.Curve != nil {
		options.FieldDegree = t.Curve.Field().Degree
	}
	second := t.Job
	var err error
	if result.Other, second.Curve, err = r.comparison(genus); err != nil {
		return result, err
	}
	if r.Shifts != nil && t.Curve == nil {
		return result, badInputf("--shifts: the file names no curve, so give it")
	} else if r.Shifts != nil {
		if result.Family, err = compare.Family(ctx, t.Curve, cmp.Or(r.Step, "1"), *r.Shifts, r.workers); err != nil {
			return result, blameFlag(err)
		}
	}
	if !r.Quiet && t.Curve != nil {
		r.messages.Say(t.introduction()...)
	}
	if result.History, err = stats.NewHistory(options); err != nil {
		return result, err
	}
	if err = fill(result.History, &t.Job); err != nil {
		return result, err
	}
	result.From, result.To = t.From, t.To
	if second.Curve != nil {
		second.From = t.From
		second.To = t.To
		second.A1Only = result.History.Options().A1Only
		other, _ := stats.NewHistory(options)
		err = r.accumulate(ctx, second, other, destination{})
		equation := second.Curve.String()
		result.Other = &stats.Other{Name: fmt.Sprintf("%.60s", equation), Curve: equation, Stats: other.Total()}
	}
	return result, err
}

// comparison decodes --compare, which names a group or a second curve. Both are nil without the flag.
func (r *statsRun) comparison(genus int) (*stats.Other, *curve.Curve, error) {
	if g := stats.FindGroup(genus, r.Compare); g != nil {
		return &stats.Other{Name: stats.Title(g), Group: g}, nil, nil
	}
	if r.Compare == "" {
		return nil, nil, nil
	}
	second, err := compare.SecondCurve(r.Compare, genus)
	if _, isNoCurve := errors.AsType[*curve.Error](err); isNoCurve {
		return nil, nil, badInput(fmt.Errorf("--compare: %w", err), "The groups are "+groupNames(genus)+".")
	} else if err != nil {
		return nil, nil, badInputf("--compare: %w", err)
	}
	return nil, second, nil
}

func groupNames(genus int) string {
	var all []string
	for _, g := range stats.Groups(genus, true) {
		all = append(all, g.Name())
	}
	return strings.Join(all, ", ")
}
