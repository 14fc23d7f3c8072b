package format

import (
	"fmt"
	"strconv"

	"lseries/app/internal/results"
	"lseries/engine/weil"
)

var table = syntax{
	extension: ".txt",
	mediaType: "text/plain",
	header: func(w *Writer) string {
		header := labelCell(w, "curve")
		for i, width := range columnWidths(w) {
			header += fmt.Sprintf("%*s", width, results.ColumnNames(w.options.Columns)[i])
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
	g := results.MaxColumns
	if !w.options.List {
		g = w.job.Curve.Genus()
	}
	widths := []int{len(strconv.FormatUint(w.job.To, 10))}
	for i := 1; i <= w.options.Columns; i++ {
		longest := fmt.Sprintf("-%.0f", weil.Bound(g, i, w.job.To))
		widths = append(widths, columnGap+len(longest))
	}
	return widths
}
