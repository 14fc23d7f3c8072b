package format

import (
	"fmt"
	"math"
	"strconv"
)

var table = syntax{
	extension: ".txt",
	mediaType: "text/plain",
	head: func(w *Writer) string {
		header := labelCell(w, "curve")
		for i, width := range columnWidths(w) {
			header += fmt.Sprintf("%*s", width, ColumnNames(w.options.Columns)[i])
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

// columnWidths are known before any row, by Weil: |a_i| <= C(2g, i) p^(i/2).
func columnWidths(w *Writer) []int {
	g := w.job.Curve.Genus()
	if w.options.List {
		g = 3
	}
	widths := []int{len(strconv.FormatUint(w.job.To, 10))}
	limit := 1.0
	for i := 1; i <= w.options.Columns; i++ {
		limit *= float64(2*g+1-i) / float64(i) * math.Sqrt(float64(w.job.To))
		widths = append(widths, gutter+len(fmt.Sprintf("-%.0f", limit)))
	}
	return widths
}
