package format

import (
	"fmt"

	"lseries/app/internal/results"
)

// Every number is below 2^53, so a reader that uses doubles loses nothing.
var json = syntax{
	extension: ".json",
	mediaType: "application/json",
	head: func(w *Writer) string {
		text := fmt.Sprintf("{\"format\":%s,\"version\":%d,\n\"convention\":%s,\n", quoted(layoutName), layoutVersion, quoted(Convention))
		if w.options.List {
			text += "\"curves\":[\n"
		}
		return text
	},
	begin: func(w *Writer) (string, rowForm) {
		text := fmt.Sprintf("\"curve\":%s,\"genus\":%d,\"from\":%d,\"to\":%d,\n\"columns\":%s,\n\"rows\":[",
			quoted(w.job.Curve.String()), w.job.Curve.Genus(), w.job.From, w.job.To, bracketed(results.ColumnNames(w.columns), quoted))
		if w.options.List {
			text = "{\"label\":" + quoted(w.label) + "," + text
		}
		if w.curves > 0 {
			text = ",\n" + text
		}
		return text, listRow
	},
	end: func(w *Writer) string { return "\n],\n\"bad_primes\":" + primeList(w.bad) + "}" },
	tail: func(w *Writer) string {
		if w.options.List {
			return "\n]}\n"
		}
		return "\n"
	},
}

// listRow is a row in a list literal, on a line of its own.
var listRow = rowForm{open: "\n[", comma: ",", shut: "]", between: ","}
