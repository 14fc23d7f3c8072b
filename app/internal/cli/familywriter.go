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

// A familyForm is the text around the numbers of one format.
type familyForm struct{ head, open, shut, between, tail string }

// A familyWriter keeps the first error in its buffer, for Flush to return.
type familyWriter struct {
	out     *bufio.Writer
	form    familyForm
	padded  bool
	primes  int
	started bool
	seen    []bool // by shift
}

// newFamilyWriter starts the output, or goes on from the resumed place unless that is nil.
func newFamilyWriter(out io.Writer, layout format.Format, job engine.Job, step []*big.Rat, shifts int, resumed *outfile.Place) *familyWriter {
	w := &familyWriter{out: bufio.NewWriterSize(out, 64<<10), form: familyForm{head: "shift,p,a1\n", shut: "\n"}, seen: make([]bool, shifts)}
	switch layout {
	case format.Table:
		w.form.head, w.padded = fmt.Sprintf("%5s %10s %7s\n", "shift", "p", "a1"), true
	case format.JSON:
		coefficients := make([]string, len(step))
		for i, c := range step {
			coefficients[i] = strconv.Quote(c.RatString())
		}
		w.form = familyForm{open: "\n[", shut: "]", between: ",", tail: "\n]}\n", head: fmt.Sprintf(
			`{"format": "lseries-family", "version": 1, "convention": %q, "curve": %q, "step": [%s], "shifts": %d, "from": %d, "to": %d, "columns": ["shift", "p", "a1"], "rows": [`,
			format.Convention, job.Curve.String(), strings.Join(coefficients, ", "), shifts, shard.Start(job), job.To)}
	}
	if resumed != nil {
		w.started = resumed.Started
	} else {
		_, _ = w.out.WriteString(w.form.head)
	}
	return w
}

func (w *familyWriter) prime(rows []engine.LPoly) {
	w.primes++
	for k, row := range rows {
		if row.Bad {
			continue
		}
		b := w.out.AvailableBuffer()
		if w.started {
			b = append(b, w.form.between...)
		}
		if b = append(b, w.form.open...); w.padded {
			b = fmt.Appendf(b, "%5d %10d %7d", k, row.P, row.A[0])
		} else {
			b = append(strconv.AppendInt(b, int64(k), 10), ',')
			b = strconv.AppendInt(append(strconv.AppendUint(b, row.P, 10), ','), row.A[0], 10)
		}
		_, _ = w.out.Write(append(b, w.form.shut...))
		w.started, w.seen[k] = true, true
	}
}

func (w *familyWriter) close() error {
	_, _ = w.out.WriteString(w.form.tail)
	return w.out.Flush()
}

func (w *familyWriter) emptyShifts() string {
	var empty []string
	for k, seen := range w.seen {
		if !seen && w.primes > 0 {
			empty = append(empty, strconv.Itoa(k))
		}
	}
	return strings.Join(empty, ", ")
}
