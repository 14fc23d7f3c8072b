package cli

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/lfunction"
	"lseries/engine/lfunc"
)

// wholeSeries is what euler, dirichlet and lfunction share.
type wholeSeries struct {
	Curve string `arg:"" help:"A curve, or @FILE for a list, written as for lpoly."`

	Factor    []string `group:"What you know:" sep:"none" placeholder:"P:COEFFS" help:"The Euler factor at P, from the constant term up, as in 2:1,-1,2."`
	Conductor *string  `group:"What you know:" placeholder:"N" help:"The conductor, as in 2736 or 2^4*3^2*19. The discriminant then needs no factoring."`
	Divisor   []string `group:"What you know:" sep:"none" placeholder:"D" help:"A divisor of the discriminant, to help in factoring it. May be repeated."`

	output `embed:"" group:"Output:" set:"formats=csv, json, gp, sage, magma, table"`

	threadFlag `embed:"" group:"Computation:"`
	MaxSeconds *string `group:"Computation:" placeholder:"S" help:"Spend up to about S seconds of one core on the functional equation and what needs it (default: 10, and 1 for euler)."`
}

func (c *wholeSeries) options(seconds float64) (options lfunc.Options, err error) {
	if options.Threads, err = c.threads(); err != nil {
		return options, err
	}
	if options.Seconds = seconds; c.MaxSeconds != nil {
		if options.Seconds, err = strconv.ParseFloat(*c.MaxSeconds, 64); err != nil || !(options.Seconds > 0) || math.IsInf(options.Seconds, 0) {
			return options, refuse(fmt.Errorf("--max-seconds: %q is not a positive number", *c.MaxSeconds))
		}
	}
	if c.Conductor != nil {
		if options.Conductor, options.Divisors, err = lfunction.ParseProduct(*c.Conductor); err != nil {
			return options, refuse(fmt.Errorf("--conductor: %w", err))
		}
	}
	for _, text := range c.Divisor {
		_, bases, err := lfunction.ParseProduct(text)
		if err != nil {
			return options, refuse(fmt.Errorf("--divisor: %w", err))
		}
		options.Divisors = append(options.Divisors, bases...)
	}
	options.Factors = map[uint64][]*big.Int{}
	for _, text := range c.Factor {
		prime, coefficients, _ := strings.Cut(text, ":")
		p, err := strconv.ParseUint(strings.TrimSpace(prime), 10, 64)
		if err != nil {
			return options, refuse(fmt.Errorf("--factor: %.40q does not start with a prime and a colon, as 2:1,-1,2 does", text))
		} else if options.Factors[p] != nil {
			return options, refuse(fmt.Errorf("--factor: the factor at %d is given twice", p))
		}
		if options.Factors[p], err = lfunction.ParseCoefficients(coefficients); err != nil {
			return options, refuse(fmt.Errorf("--factor: %w", err))
		}
	}
	return options, nil
}

// describeOptions gives those that can change a result.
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
		lines = append(lines, "If you know the factor at 2, --factor 2:1,a,b,... completes the Euler product and the series.")
	}
	return lines
}

// sayOfTwo tells the user of a factor at 2 that is not proved.
func sayOfTwo(messages *console.Console, status lfunc.Status, limit *lfunc.LimitError) {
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
