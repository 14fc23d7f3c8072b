// Package statsreport writes the output of lseries stats: text for a terminal, JSON, CSV, or a page of HTML that
// stands alone. Each takes a Report for each curve. With list set, the output labels the curves, even if there is one.
package statsreport

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
)

// A Report is an analysis with its curve and its range of primes.
type Report struct {
	*stats.Analysis
	Label    string // in a list of curves
	Curve    string // empty if it is not known
	From, To uint64
}

// dataTables returns the tables other than the ranking, which each format places beside the verdict.
func (r Report) dataTables() []stats.Table {
	tables := []stats.Table{r.Moments(), r.Shares()}
	if r.Family != nil {
		tables = append(tables, r.Family.Exceptions())
	}
	return tables
}

// primes says which primes were counted.
func (r Report) primes() string {
	text := fmt.Sprintf("%d good primes from %s to %s", r.Stats.Primes(), bound.Format(max(r.From, 2)),
		bound.Format(r.To))
	if classes := stats.Classes(r.Stats.Options()); classes != "" {
		text += " that are " + classes
	}
	return text
}

// CSV writes the histograms, a row for each bin. A list has a first column for the label.
func CSV(out io.Writer, reports []Report, list bool) error {
	w := bufio.NewWriter(out)
	write := func(label string, cells ...string) {
		if list {
			cells = append([]string{format.CSVCell(label)}, cells...)
		}
		_, _ = w.WriteString(strings.Join(cells, ",") + "\n") // Flush reports an error
	}
	write("curve", "quantity", "from", "to", "count")
	for _, r := range reports {
		for _, q := range r.Stats.Quantities() {
			d := r.Stats.Histogram(q)
			edge := func(i int) string {
				n := len(d.Bins)
				x := (d.From*float64(n-i) + d.To*float64(i)) / float64(n)
				return strconv.FormatFloat(x, 'g', 10, 64)
			}
			for i, n := range stats.Counts(d) {
				write(r.Label, q.String(), edge(i), edge(i+1), strconv.FormatFloat(n, 'f', 0, 64))
			}
		}
	}
	return w.Flush()
}
