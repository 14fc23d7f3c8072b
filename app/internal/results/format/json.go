package format

import (
	"fmt"

	"lseries/app/internal/results"
)

// Every number is below 2^53, so a reader that uses doubles loses nothing.
var json = syntax{
	extension: ".json",
	mediaType: "application/json",
	header: func(w *Writer) string {
		text := fmt.Sprintf("{\"format\":%s,\"version\":%d,\n", quoted(layoutName), layoutVersion)
		text += fmt.Sprintf("\"convention\":%s,\n", quoted(Convention))
		if w.options.List {
			text += "\"curves\":[\n"
		}
		return text
	},
	begin: func(w *Writer) (string, rowSyntax) {
		text := fmt.Sprintf("\"curve\":%s,\"genus\":%d,", quoted(w.job.Curve.String()), w.job.Curve.Genus())
		text += fmt.Sprintf("\"from\":%d,\"to\":%d,\n", w.job.From, w.job.To)
		text += fmt.Sprintf("\"columns\":%s,\n\"rows\":[", bracketed(results.ColumnNames(w.columns), quoted))
		if w.options.List {
			text = "{\"label\":" + quoted(w.label) + "," + text
		}
		return text, listRow
	},
	end:           func(w *Writer) string { return "\n],\n\"bad_primes\":" + primeList(w.bad) + "}" },
	betweenCurves: ",\n",
	footer: func(w *Writer) string {
		if w.options.List {
			return "\n]}\n"
		}
		return "\n"
	},
}

// listRow is a row in a list literal, on a line of its own.
var listRow = rowSyntax{open: "\n[", comma: ",", close: "]", between: ","}
