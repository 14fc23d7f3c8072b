package format

import (
	"fmt"
	"math"
	"math/big"

	"lseries/app/internal/results"
	"lseries/engine"
	"lseries/engine/weil"
)

var table = syntax{
	extension: ".txt",
	mediaType: "text/plain",
	header: func(w *Writer) string {
		header := labelCell(w, "curve")
		for i, width := range columnWidths(w) {
			header += fmt.Sprintf("%*s", width, w.shape(w.options.Columns).Names()[i])
		}
		return header + "\n"
	},
	begin: func(w *Writer) (string, rowSyntax) {
		return "", rowSyntax{open: labelCell(w, Printable(w.label)), close: "\n", widths: columnWidths(w)}
	},
}

// columnGap is the space between two columns.
const columnGap = 2

func labelCell(w *Writer, text string) string {
	if !w.options.List {
		return ""
	}
	return fmt.Sprintf("%-*s", max(w.options.LabelWidth, len("curve"))+columnGap, text)
}

// columnWidths returns the widths of p, a1, ... Weil's bounds give them before any row is computed.
func columnWidths(w *Writer) []int {
	g := max(w.options.Columns, results.MaxWords)
	if !w.options.List {
		g = w.job.Curve.Genus()
	}
	shape := w.shape(w.options.Columns)
	// The bits of q, and of a number that is about a power of it, serve where a float would overflow.
	size := new(big.Int).SetUint64(w.job.To)
	if shape.Field == results.FiniteField {
		size = engine.Prime{P: w.job.To, Degree: w.job.Curve.Field().Degree}.Norm()
	}
	digits := func(power float64) int { return 3 + int(power*float64(size.BitLen())*math.Log10(2)) }
	widths := []int{len(size.String())}
	if shape.Field == results.NumberField {
		widths = append(widths, columnGap+max(len("a+")+widths[0], len("a^2+10*a+10")))
	}
	if shape.Groups {
		return append(widths, columnGap+max(digits(float64(g)), len("order")), columnGap+len("invariants"))
	}
	for i := 1; i <= w.options.Columns; i++ {
		longest := len(fmt.Sprintf("-%.0f", weil.Bound(g, i, w.job.To)))
		if shape.Field == results.FiniteField {
			longest = digits(float64(i)/2) + 1
		}
		widths = append(widths, columnGap+longest)
	}
	return widths
}
