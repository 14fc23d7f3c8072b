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
	"lseries/engine"
	"lseries/engine/curve"
)

const (
	// blockRows keeps a block as quick to handle as a computed one.
	blockRows = 1 << 16
	// maxFileRows is more than a file of the page's largest size has, unless it is compressed.
	maxFileRows = 1 << 23
	// recomputeSeconds is what is spent on comparing a file's rows with the engine's.
	recomputeSeconds = 0.3
	// rowsToAcceptCurve is how many rows must agree with the form's curve for the file to count as that curve's.
	// A fault after them is then a fault of the file, and not a sign of another curve.
	rowsToAcceptCurve = 8
)

// readFile reads results, or else a list of curves.
func readFile(request *wire.ReadFile, reply *wire.ReadFileReply) error {
	if request.Example != "" {
		return readExampleList(request.Example, reply)
	}
	// A table without a header is known to be of results only when all its rows prove to be.
	err := readAnyResults(request, reply)
	if err != nil && !resultfile.Recognize(request.Contents) {
		return readList(request.Contents, reply)
	}
	return err
}

// readAnyResults reads a file of results. A table names no curve, so it is first tried as that of the form's curve.
func readAnyResults(request *wire.ReadFile, reply *wire.ReadFileReply) error {
	if c, _, err := curvetext.Parse(request.FormCurve); err == nil {
		if rows, err := readResults(request.Contents, c, reply); err == nil || rows >= rowsToAcceptCurve {
			return err
		}
	}
	_, err := readResults(request.Contents, nil, reply)
	return err
}

// readResults returns how many good rows it read, even if a fault follows them.
func readResults(data []byte, c *curve.Curve, reply *wire.ReadFileReply) (good int, err error) {
	in, err := resultfile.Open(bytes.NewReader(data), c)
	if err != nil {
		return good, err
	}
	if in.Columns < in.Genus {
		const text = "the rows have only a1, of a curve of genus %d; lseries stats --input with --html charts those"
		return good, &resultfile.Error{Line: 1, Message: fmt.Sprintf(text, in.Genus)}
	}
	in.Recompute = recomputeSeconds
	var blocks []wire.Block
	var rows []results.Row
	var next uint64
	pack := func(to uint64) {
		builder := block.NewBuilder(in.Genus, max(next, in.From), to, 0, nil)
		if in.Curve != nil {
			builder = newBuilder(in.Curve, max(next, in.From), to, 0, nil)
		}
		for _, row := range rows {
			builder.Add(row)
		}
		blocks = append(blocks, finishBlock(builder))
		rows = rows[:0]
		next = to + 1
	}
	for row, err := range in.Rows(context.Background()) {
		if err != nil {
			return good, err
		}
		if good > maxFileRows {
			const text = "it has over %d rows, which is the page's limit; the lseries command takes longer files"
			return good, fmt.Errorf(text, maxFileRows)
		}
		if len(rows) >= blockRows && row.P > rows[len(rows)-1].P {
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
	reply.Blocks = blocks
	reply.Curve = wire.CurveInfo{Genus: in.Genus, Limit: in.To}
	if in.Curve != nil {
		reply.Curve = curveInfo(engine.Job{Curve: in.Curve, DegreeOne: in.DegreeOne}, nil)
	}
	reply.DegreeOne = in.DegreeOne
	reply.Curve.Notes = in.Notes
	return good, nil
}
