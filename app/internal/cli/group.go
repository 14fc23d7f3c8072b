package cli

import (
	"context"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
)

type groupCommand struct {
	Curve string `arg:"" help:"A curve or @FILE, written as for lpoly."`

	rangeOrPrimeFlags `embed:"" group:"Primes:"`
	degreeFlag        `embed:"" group:"Primes:"`
	shardFlag         `embed:"" group:"Primes:"`
	outputFlags       `embed:"" group:"Output:" set:"formats=csv, json, gp, sage, magma, table"`
	threadFlag        `embed:"" group:"Computation:"`
	Memory            *string `group:"Computation:" placeholder:"SIZE" help:"As for lpoly."`
	Method            string  `group:"Computation:" placeholder:"NAME" default:"auto" help:"How to find the order: one of ${methods}."`
}

// Help is the text that kong puts before the flags.
func (*groupCommand) Help() string {
	return `The columns are p,order,invariants. The Jacobian's group over F_p is the product of cyclic groups of those
orders, each of which divides the next. They are proved. Over other fields the first columns are as for lpoly.

Examples:

    lseries group 'y^2 = x^5 - x + 1' --to 1000
    lseries group 'EllipticCurve(GF(7), [0,1])'`
}

// Run is that of lpoly, with other columns.
func (c *groupCommand) Run(ctx context.Context, messages *console.Console) error {
	if err := c.check(format.RecordFormats()); err != nil {
		return err
	}
	rows := lpolyCommand{
		Curve:             c.Curve,
		rangeOrPrimeFlags: c.rangeOrPrimeFlags,
		degreeFlag:        c.degreeFlag,
		shardFlag:         c.shardFlag,
		outputFlags:       c.outputFlags,
		engineFlags:       engineFlags{threadFlag: c.threadFlag, Method: c.Method, Memory: c.Memory},
		groups:            true,
	}
	return rows.Run(ctx, messages)
}
