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
	head: func(w *Writer) string {
		header := labelCell(w, "curve")
		for i, width := range columnWidths(w) {
			header += fmt.Sprintf("%*s", width, results.ColumnNames(w.options.Columns)[i])
		}
		return header + "\n"
	},
	begin: func(w *Writer) (string, rowForm) {
		return "", rowForm{open: labelCell(w, Printable(w.label)), shut: "\n", widths: columnWidths(w)}
	},
}

// gutter is the space between two columns.
const gutter = 2

func labelCell(w *Writer, text string) string {
	if !w.options.List {
		return ""
	}
	return fmt.Sprintf("%-*s", max(w.options.LabelWidth, len("curve"))+gutter, text)
}

// columnWidths are known before any row, by Weil's bounds.
func columnWidths(w *Writer) []int {
	g := w.job.Curve.Genus()
	if w.options.List {
		g = results.MaxColumns
	}
	widths := []int{len(strconv.FormatUint(w.job.To, 10))}
	for i := 1; i <= w.options.Columns; i++ {
		widths = append(widths, gutter+len(fmt.Sprintf("-%.0f", weil.Bound(g, i, w.job.To))))
	}
	return widths
}
