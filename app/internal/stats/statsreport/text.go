package statsreport

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

const (
	lineWidth = 80
	// A histogram is at most this many characters wide, and this many high.
	histogramWidth  = 60
	histogramHeight = 8
)

// Text writes for a terminal.
func Text(out io.Writer, reports []Report, list bool) error {
	w := bufio.NewWriter(out)
	for _, r := range reports {
		if list {
			fmt.Fprintf(w, "== %s\n", format.Printable(r.Label))
		}
		fmt.Fprintln(w, r.primes())
		if r.Stats.Primes() == 0 {
			continue
		}
		for _, q := range r.Coefficients() {
			r.histogram(w, q)
		}
		for _, t := range r.dataTables() {
			table(w, t)
		}
		if !stats.OnlyA1(r.Genus()) {
			table(w, r.Ranking())
		}
		fmt.Fprintf(w, "\n%s\n", wrap(r.Verdict.Summary+" "+r.Verdict.Meaning, ""))
	}
	return w.Flush()
}

// histogram draws bars, and dots where the predicted density lies above them.
func (r Report) histogram(w io.Writer, q satotate.Quantity) {
	predicted := r.Group.Density(q)
	seen := stats.Coarsen(r.Stats.Histogram(q), predicted, histogramWidth)
	expected := stats.Regroup(predicted, len(seen.Bins)).Bins
	top := max(slices.Max(seen.Bins)/seen.Total, slices.Max(expected))
	barWidth := histogramWidth / len(seen.Bins)
	label := r.Sized([]string{"a1/p^(1/2)", "a2/p", "a3/p^(3/2)"}[q])
	fmt.Fprintf(w, "\n%s (dots: %s)\n", label, stats.Title(r.Group))
	for y := histogramHeight - 1.0; y >= 0; y-- {
		line := ""
		for i, n := range seen.Bins {
			bar := histogramHeight * n / seen.Total / top
			prediction := histogramHeight * expected[i] / top
			line += strings.Repeat(string(histogramCell(y, bar, prediction)), barWidth)
		}
		fmt.Fprintln(w, strings.TrimRight("  "+line, " "))
	}
	half := barWidth * len(seen.Bins) / 2
	middle := (seen.From + seen.To) / 2
	fmt.Fprintf(w, "  %-*g%-*g%g\n", half, seen.From, half-len(fmt.Sprint(seen.To)), middle, seen.To)
	for _, m := range seen.Masses {
		fmt.Fprintf(w, "  and a point mass of %s at %g\n", stats.Percent(m.Weight/seen.Total), m.At)
	}
}

// histogramCell returns the character between the heights y and y + 1. Heights are in characters.
func histogramCell(y, bar, prediction float64) rune {
	const lowestDot = 0.1 // a lower prediction counts as none
	eighths := int(min(max(math.Round(8*(bar-y)), 0), 8))
	if eighths == 0 && prediction > max(y, lowestDot) && prediction <= y+1 {
		return '·'
	}
	return []rune(" ▁▂▃▄▅▆▇█")[eighths]
}

// table aligns the columns. A last column of sentences goes under its row instead.
func table(out io.Writer, t stats.Table) {
	fmt.Fprintf(out, "\n%s\n", t.Caption)
	if len(t.Rows) == 0 {
		return
	}
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	all := append([][]string{t.Head}, t.Rows...)
	for _, row := range all {
		if t.Prose {
			row = row[:len(row)-1]
		}
		fmt.Fprintf(w, "  %s\n", strings.Join(row, "\t"))
	}
	_ = w.Flush() // a Builder takes everything
	for i, line := range slices.Collect(strings.Lines(text.String())) {
		fmt.Fprint(out, line)
		if t.Prose && i > 0 && all[i][len(t.Head)-1] != "" {
			fmt.Fprintln(out, wrap(all[i][len(t.Head)-1], "      "))
		}
	}
}

func wrap(text, indent string) string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < lineWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}
