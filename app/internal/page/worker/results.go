package worker

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/page/block"
	"lseries/app/internal/page/wire"
	"lseries/app/internal/results"
	"lseries/app/internal/results/resultfile"
	"lseries/engine/curve"
)

const (
	// blockRows keeps a block as quick to handle as a computed one.
	blockRows = 1 << 16
	// maxFileRows is more than a file of the page's largest size has, unless it is compressed.
	maxFileRows = 1 << 23
	// auditSeconds is what is spent on comparing a file's rows with the engine's.
	auditSeconds = 0.3
	// strangerRows is within how many rows those of another curve are found out.
	strangerRows = 8
)

// readFile reads results, or else a list of curves.
func readFile(request *wire.Request, reply *wire.Reply) error {
	// A table without a header is known to be of results only when all its rows prove to be.
	err := readAnyResults(request, reply)
	if err != nil && !resultfile.Recognize(request.Data) {
		return readList(request.Data, reply)
	}
	return err
}

// readAnyResults gives a table, which names no curve, the one in the form if its rows agree with that.
func readAnyResults(request *wire.Request, reply *wire.Reply) error {
	if c, _, err := curvetext.Parse(request.Text); err == nil {
		if rows, err := readResults(request.Data, c, reply); err == nil || rows >= strangerRows {
			return err
		}
	}
	_, err := readResults(request.Data, nil, reply)
	return err
}

// readResults returns how many good rows it read, even if a fault follows them.
func readResults(data []byte, c *curve.Curve, reply *wire.Reply) (good int, err error) {
	in, err := resultfile.Open(bytes.NewReader(data), c)
	if err != nil {
		return good, err
	}
	if in.Columns < in.Genus {
		return good, &resultfile.Error{Line: 1, Message: fmt.Sprintf("the rows have only a1, of a curve of genus %d; lseries stats --input with --html charts those", in.Genus)}
	}
	in.Recompute = auditSeconds
	var blocks []wire.Block
	var rows []results.Row
	var next uint64
	pack := func(to uint64) {
		builder := block.NewBuilder(in.Genus, max(next, in.From), to, 0, nil)
		for _, row := range rows {
			builder.Add(row)
		}
		b := builder.Block()
		blocks, rows, next = append(blocks, wire.Block{Summary: b.Encode(), Data: b.Data}), rows[:0], to+1
	}
	for row, err := range in.Rows(context.Background()) {
		if err != nil {
			return good, err
		}
		if good > maxFileRows {
			return good, fmt.Errorf("it has over %d rows, which is the page's limit; the lseries command takes longer files", maxFileRows)
		}
		if len(rows) == blockRows {
			pack(row.P - 1)
		}
		rows = append(rows, row)
		if !row.Bad {
			good++
		}
	}
	// A line of a list, such as "[0,0,0,0,1] 2 3", may read as an lpdata file whose primes are all bad.
	if len(rows) == 0 || good == 0 && !resultfile.Recognize(data) {
		return good, errors.New("it has no rows")
	}
	pack(in.To)
	reply.Blocks, reply.Reading = blocks, wire.Reading{Genus: in.Genus, Limit: in.To}
	if in.Curve != nil {
		reply.Reading = reading(in.Curve, nil)
	}
	reply.Reading.Notes = in.Notes
	return good, nil
}
