package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/lfunction"
	"lseries/app/internal/lfunction/lreport"
	"lseries/app/internal/results/format"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

type lfunctionCommand struct {
	At          []string `sep:"none" placeholder:"S" help:"Also give L(S), as in 2 or 1/2+3i. The centre is s = 1. May be repeated."`
	Derivatives int      `placeholder:"K" help:"Also give the first K derivatives at each S."`
	Zeros       *int     `placeholder:"K" help:"Find the first K zeros 1 + it with t > 0 (default: 5, or 1 past genus 3)."`

	seriesFlags `embed:"" set:"usual=table for one curve or on a terminal, otherwise csv"`
}

// Help is the text that kong puts before the flags.
func (*lfunctionCommand) Help() string {
	return `Prints the conductor N, the bad Euler factors, the root number, the analytic rank, the leading Taylor
coefficient at s = 1 and the first zeros. The functional equation is

    Lambda(s) = N^(s/2) ((2 pi)^-s Gamma(s))^g L(s) = +-Lambda(2 - s).

Only digits that are right are printed, at most 12. What is beyond reach is left out with a message, and
the exit status is then 1.

Examples:

    lseries lfunction '[0,0,1,-7,6]'
    lseries lfunction 'x^5 - x + 1' --at 2 --at 1+3i --derivatives 1 --format json`
}

func (c *lfunctionCommand) Run(ctx context.Context, messages *console.Console) error {
	if c.Derivatives > 0 && len(c.At) == 0 {
		return badInputf("--derivatives: say where, with --at S")
	}
	request, err := lfunction.NewRequest(c.At, c.Derivatives, *cmp.Or(c.Zeros, new(5)))
	if err != nil {
		return blameFlag(err)
	}
	// The results of one curve are hard to read as CSV, so they are a table even in a pipe.
	if c.Format == "" && !strings.HasPrefix(c.Curve, "@") {
		c.Format = format.Table
	}
	asked := fmt.Sprintf("zeros %d derivatives %d ", request.Zeros, request.Derivatives)
	for _, s := range request.At {
		asked += fmt.Sprintf("at %v ", s)
	}
	incomplete := false
	err = seriesRun[*lreport.Writer]{
		command: manifest.LFunction,
		request: asked,
		writer: func(to destination, single *curve.Curve) *lreport.Writer {
			return lreport.NewWriter(to, to.layout, single, request)
		},
		prepare: func(t task, l *lfunc.LFunction) (writeFunc[*lreport.Writer], error) {
			request := request
			if c.Zeros == nil && t.Job.Curve.Genus() > 3 {
				request.Zeros = 1 // a zero at height t needs about t^g times as many coefficients
			}
			a, err := l.Analyse(ctx, request)
			if err != nil {
				return nil, err
			}
			for _, limit := range a.Limits {
				incomplete = true
				if t.label != "" {
					messages.Sayf("lseries: %s: %v", t.label, limit)
				} else {
					messages.Sayf("lseries: %v", limit)
				}
				messages.Say(advice(limit, lacksFactorAtTwo(a))...)
			}
			for _, sentence := range lfunction.UnknownOddFactors(a) {
				c.say(messages, "note: %s", sentence)
			}
			return func(w *lreport.Writer, _ func(uint64) error) error { return w.Write(t.Curve, a) }, nil
		},
	}.run(ctx, messages, &c.seriesFlags)
	if err == nil && incomplete {
		return errors.New("the output lacks what is beyond reach")
	}
	return err
}

func lacksFactorAtTwo(a *lfunc.Analysis) bool {
	return len(a.Factors) > 0 && a.Factors[0].P.Bit(0) == 0 && a.Factors[0].Limit != nil
}
