package cli

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/lfunction"
	"lseries/engine/lfunc"
)

// seriesFlags are the flags that euler, dirichlet and lfunction share.
type seriesFlags struct {
	Curve string `arg:"" help:"A curve, or @FILE for a list, written as for lpoly."`

	Factor    []string `group:"What you know:" sep:"none" placeholder:"P:COEFFS" help:"The Euler factor at P, from the constant term up, as in 2:1,-1,2."`
	Conductor *string  `group:"What you know:" placeholder:"N" help:"The conductor, as in 2736 or 2^4*3^2*19. The discriminant then needs no factoring."`
	Divisor   []string `group:"What you know:" sep:"none" placeholder:"D" help:"A divisor of the discriminant, to help in factoring it. May be repeated."`

	outputFlags `embed:"" group:"Output:" set:"formats=csv, json, gp, sage, magma, table"`

	threadFlag `embed:"" group:"Computation:"`
	MaxSeconds *string `group:"Computation:" placeholder:"S" help:"Spend up to about S seconds of one core on the functional equation and what needs it (default: 10, and 1 for euler)."`
}

// options reads the flags. Without --max-seconds, the limit is the given one.
func (c *seriesFlags) options(seconds float64) (lfunc.Options, error) {
	threads, err := c.threads()
	if err != nil {
		return lfunc.Options{}, err
	}
	if c.MaxSeconds != nil {
		seconds, err = strconv.ParseFloat(*c.MaxSeconds, 64)
		if err != nil || !(seconds > 0) || math.IsInf(seconds, 0) {
			return lfunc.Options{}, badInputf("--max-seconds: %q is not a positive number", *c.MaxSeconds)
		}
	}
	options, err := lfunction.Known{Conductor: c.Conductor, Divisors: c.Divisor, Factors: c.Factor}.Options()
	options.Threads = threads
	options.Seconds = seconds
	return options, blameFlag(err)
}

// describeOptions lists, for a manifest, the options that can change a result.
func describeOptions(options lfunc.Options) string {
	text := fmt.Sprint("max-seconds ", options.Seconds)
	if options.Conductor != nil {
		text += fmt.Sprint(" conductor ", options.Conductor)
	}
	for _, d := range options.Divisors {
		text += fmt.Sprint(" divisor ", d)
	}
	for _, p := range slices.Sorted(maps.Keys(options.Factors)) {
		text += fmt.Sprintf(" factor %d:%s", p, strings.Join(lfunction.Digits(options.Factors[p]), ","))
	}
	return text
}

// advice says how to get past a limit. unknownTwo tells whether the factor at 2 is missing.
func advice(limit *lfunc.LimitError, unknownTwo bool) (lines []string) {
	if limit.Seconds > 0 {
		lines = append(lines, fmt.Sprintf("To go further, give --max-seconds %.0f or more.", limit.Seconds))
	}
	if limit.Unfactored {
		lines = append(lines, "Supply the conductor with --conductor N, or a part of that divisor with --divisor D.")
	}
	if unknownTwo {
		lines = append(lines,
			"If you know the factor at 2, --factor 2:1,a,b,... completes the Euler product and the series.")
	}
	return lines
}

// noteFactorAtTwo tells the user if the Euler factor at 2 is not proved.
func noteFactorAtTwo(messages *console.Console, status lfunc.Status, limit *lfunc.LimitError) {
	switch status {
	case lfunc.Fitted:
		messages.Say("note: The factor at 2 is fitted to the functional equation, not proved.")
	case lfunc.Supplied:
		messages.Say("note: The factor at 2 is the one supplied. It could not be checked.")
	case lfunc.Unknown:
		messages.Sayf("note: The factor at 2 is unknown: %v.", limit)
		messages.Say(advice(limit, true)...)
	}
}

// noteOddFactor tells the user if the Euler factor at an odd prime is unknown, as it may be past genus 3.
func noteOddFactor(messages *console.Console, factor lfunc.Factor) {
	if factor.Status == lfunc.Unknown && factor.P.Bit(0) == 1 {
		messages.Sayf("note: The factor at %v is unknown: %v.", factor.P, factor.Limit)
	}
}
