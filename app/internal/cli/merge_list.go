package cli

import (
	"cmp"
	"context"

	"lseries/app/internal/batch/archive"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/format"
)

// joinList is join for the shards of a list. They are copied as text, so they keep their format.
// Only JSON can become another, since Parquet is made from it.
func (c *mergeCommand) joinList(
	ctx context.Context, messages *console.Console, files []archive.File, checksums bool,
) error {
	whole, faults := archive.JoinList(files)
	if faults != nil {
		return badInputs(faults)
	}
	c.Format = cmp.Or(c.Format, whole.Format)
	columns := files[0].Job.Shard.Columns
	switch {
	case c.HTML != nil:
		return badInput(errHTMLOfRows)
	case listShardFormat(c.Format) != whole.Format || c.Format == format.Parquet && columns == 0:
		return badInputf("the files of a list are merged in their own format; for %s, write the shards with --format %s",
			c.Format, listShardFormat(c.Format))
	}
	if checksums {
		if err := archive.CheckAll(ctx, files); err != nil {
			return err
		}
	}
	c.say(messages, "merging %s of a list, from %d to %d", counted(len(files), "file"), whole.From, whole.To)
	return c.writeResult(ctx, messages, resumable{
		job:    whole,
		layout: format.Options{List: true, Columns: columns},
		fill: func(to destination) ([]byte, error) {
			if to.resumed() != nil {
				return nil, c.errUnfinished()
			}
			return nil, archive.CopyList(ctx, to, files)
		},
	})
}

// listShardFormat returns the format of the shards from which a list's result is merged.
func listShardFormat(result format.Format) format.Format {
	if result == format.Parquet {
		return format.JSON
	}
	return cmp.Or(result, format.CSV)
}
