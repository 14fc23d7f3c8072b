package cli

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// A familySyntax is the text that one format puts around the numbers.
type familySyntax struct{ header, rowStart, rowEnd, separator, footer string }

// A familyWriter writes the rows of a family. Its buffer keeps the first error, for Flush to return.
type familyWriter struct {
	out     *bufio.Writer
	syntax  familySyntax
	padded  bool   // the columns are aligned
	primes  int    // how many have been written
	started bool   // a row has been written
	seen    []bool // for each shift, whether it has had a row
}

// newFamilyWriter starts the output, or goes on from the resumed position unless that is nil.
func newFamilyWriter(
	out io.Writer, chosen format.Format, job engine.Job, step []*big.Rat, shifts int, resumed *outfile.Position,
) *familyWriter {
	w := &familyWriter{
		out:    bufio.NewWriterSize(out, 64<<10),
		syntax: familySyntax{header: "shift,p,a1\n", rowEnd: "\n"},
		seen:   make([]bool, shifts),
	}
	switch chosen {
	case format.Table:
		w.syntax.header = fmt.Sprintf("%5s %10s %7s\n", "shift", "p", "a1")
		w.padded = true
	case format.JSON:
		coefficients := make([]string, len(step))
		for i, c := range step {
			coefficients[i] = strconv.Quote(c.RatString())
		}
		header := fmt.Sprintf(`{"format": "lseries-family", "version": 1, "convention": %q, "curve": %q, `+
			`"step": [%s], "shifts": %d, "from": %d, "to": %d, "columns": ["shift", "p", "a1"], "rows": [`,
			format.Convention, job.Curve.String(), strings.Join(coefficients, ", "), shifts, shard.Start(job), job.To)
		w.syntax = familySyntax{header: header, rowStart: "\n[", rowEnd: "]", separator: ",", footer: "\n]}\n"}
	}
	if resumed != nil {
		w.started = resumed.Started
	} else {
		_, _ = w.out.WriteString(w.syntax.header)
	}
	return w
}

// prime writes the rows of all the shifts at one prime.
func (w *familyWriter) prime(rows []engine.LPoly) {
	w.primes++
	for k, row := range rows {
		if row.Bad {
			continue
		}
		b := w.out.AvailableBuffer()
		if w.started {
			b = append(b, w.syntax.separator...)
		}
		b = append(b, w.syntax.rowStart...)
		if w.padded {
			b = fmt.Appendf(b, "%5d %10d %7d", k, row.P, row.A[0])
		} else {
			b = append(strconv.AppendInt(b, int64(k), 10), ',')
			b = append(strconv.AppendUint(b, row.P, 10), ',')
			b = strconv.AppendInt(b, row.A[0], 10)
		}
		_, _ = w.out.Write(append(b, w.syntax.rowEnd...))
		w.started = true
		w.seen[k] = true
	}
}

func (w *familyWriter) close() error {
	_, _ = w.out.WriteString(w.syntax.footer)
	return w.out.Flush()
}

// emptyShifts lists the shifts that have had no row.
func (w *familyWriter) emptyShifts() string {
	var empty []string
	for k, seen := range w.seen {
		if !seen && w.primes > 0 {
			empty = append(empty, strconv.Itoa(k))
		}
	}
	return strings.Join(empty, ", ")
}
