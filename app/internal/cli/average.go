package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/sync/errgroup"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/curvelist"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/lfunction"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats/murmuration"
	"lseries/app/internal/stats/statsreport"
	"lseries/app/internal/stats/traces"
	"lseries/engine"
)

type averageCommand struct {
	List string `arg:"" help:"@FILE for a list of curves, or @- for standard input."`

	rangeFlags `embed:"" group:"Primes:"`

	By         *string `group:"Curves:" placeholder:"COLUMN" help:"Group the curves by this column of the file. If the file lacks it, rank and root_number are computed."`
	Conductors *string `group:"Curves:" placeholder:"A:B" help:"Take only the curves whose column conductor lies from A to B."`

	statsOutputFlags `embed:"" group:"Output:" set:"formats=csv, json, gp, sage, magma, table"`
	threadFlag       `embed:"" group:"Computation:"`
}

// Help is the text that kong puts before the flags.
func (*averageCommand) Help() string {
	return `For each group and each prime p, prints the mean of the trace a_p = -a1 over the curves that are good
at p, and their number. For curves of one rank and of similar conductors the mean oscillates with p: a murmuration.

Examples:

    lseries average @curves.csv --to 7919 --by rank
    lseries average @allcurves.00000-09999 --to 7919 --by rank --conductors 7500:10000 --html chart.html`
}

func (c *averageCommand) Run(ctx context.Context, messages *console.Console) error {
	job, err := c.job()
	threads, threadsErr := c.threads()
	if err := cmp.Or(err, threadsErr, c.checkHTML(), c.checkWithoutResume(format.RecordFormats())); err != nil {
		return err
	}
	job.A1Only = true
	chooser, err := c.chooser()
	if err != nil {
		return err
	}
	in, err := source{
		text:    c.List,
		job:     job,
		quiet:   c.Quiet,
		outputs: []*string{c.Output, c.HTML},
		stdin:   c.streams.In,
		choose:  chooser.choose,
	}.readAsList(ctx, messages)
	if err != nil {
		return err
	}
	defer in.close()
	if chooser.computed != "" {
		c.say(messages, "note: The list has no column %s. %s", *c.By, chooser.computed.Caveat())
	}
	return in.outcome(c.withHTML(func(html *htmlFile) error {
		return c.writePlain(messages, func(out io.Writer, chosen format.Format) error {
			loop := &rowLoop{messages: messages, quiet: c.Quiet, threads: threads, total: in.seconds}
			table, err := addUp(ctx, loop, in.list, chooser.computed)
			if err != nil {
				return err
			}
			err = html.fill(func(out io.Writer) error {
				name := strings.TrimPrefix(c.List, "@")
				if name == "-" {
					name = "a list"
				}
				return statsreport.Murmuration(out, table, name, *cmp.Or(c.By, new(string)), job.From, job.To)
			})
			return errors.Join(err, traces.WriteMeans(out, table, format.Options{Format: chosen}))
		})
	}))
}

// addUp groups the curves by their stored cells, or else by an invariant that it computes.
func addUp(
	ctx context.Context, loop *rowLoop, list *listInput, computed lfunction.Invariant,
) (*murmuration.Table, error) {
	defer loop.startClock()()
	groups := murmuration.Groups{Table: new(murmuration.Table), From: list.job.From, To: list.job.To}
	var indices []int // of the groups of the block's curves
	continued := false
	err := list.eachBlock(ctx, loop, 0, func(block *engine.Block, lines []listedCurve) error {
		if !continued {
			if err := computeInvariants(ctx, computed, block, lines, loop.threads); err != nil {
				return err
			}
			indices = indices[:0]
			for _, line := range lines {
				index, err := groups.Join(line.cell)
				if err != nil {
					return badInputf("%w; give a smaller --to, or group by a column with fewer values", err)
				}
				indices = append(indices, index)
			}
		}
		continued = block.More
		traces.AddMeans(groups.Table, block, indices)
		return nil
	})
	return groups.Table, err
}

// computeInvariants puts the invariant of each curve in its line's cell, unless the invariant is "".
func computeInvariants(
	ctx context.Context, invariant lfunction.Invariant, block *engine.Block, lines []listedCurve, threads int,
) error {
	var running errgroup.Group
	running.SetLimit(cores(threads))
	for i := 0; i < len(lines) && invariant != ""; i++ {
		running.Go(func() (err error) {
			lines[i].cell, err = invariant.Of(ctx, block.Curves[i])
			return err
		})
	}
	return running.Wait()
}

// A chooser takes the curves and the cells that the flags ask for.
type chooser struct {
	by         string // the column, or "" for one group
	conductors *engine.Range
	// The first curve decides whether the groups come from the file or are computed.
	decided  bool
	computed lfunction.Invariant
}

func (c *averageCommand) chooser() (*chooser, error) {
	ch := new(chooser)
	if c.By != nil {
		ch.by = *c.By
		if strings.TrimSpace(ch.by) == "" {
			return nil, badInputf("--by: the name of the column is empty")
		}
	}
	if c.Conductors != nil {
		from, to, err := bound.ParseRange(*c.Conductors)
		if err != nil {
			return nil, badInputf("--conductors: %w", err)
		}
		ch.conductors = &engine.Range{From: from, To: to}
	}
	return ch, nil
}

func (ch *chooser) choose(e *curvelist.Entry) (cell string, wanted bool, err error) {
	first := !ch.decided
	ch.decided = true
	missing := func(flag, column string) error {
		if !first {
			return fmt.Errorf("the line has no cell in the column %s", column)
		}
		return badInputf("%s: the list has no column %q; %s", flag, column, describeColumns(e.Columns()))
	}
	cell = murmuration.All
	if ch.by != "" && ch.computed == "" {
		var found bool
		cell, found = e.Cell(ch.by)
		if !found && first {
			ch.computed = lfunction.InvariantNamed(textfile.ColumnName(ch.by))
		}
		if !found && ch.computed == "" {
			return "", false, missing("--by", ch.by)
		}
	}
	if ch.conductors == nil {
		return cell, true, nil
	}
	text, found := e.Cell("conductor")
	if !found {
		return "", false, missing("--conductors", "conductor")
	}
	conductor, err := textfile.ParseInteger(text)
	if err != nil {
		return "", false, fmt.Errorf("the conductor %.40q %w", text, err)
	}
	return cell, int64(ch.conductors.From) <= conductor && conductor <= int64(ch.conductors.To), nil
}

func describeColumns(titles []string) string {
	if len(titles) == 0 {
		return "it has no header row, so it has no columns"
	}
	return "its columns are " + strings.Join(titles, ", ")
}
