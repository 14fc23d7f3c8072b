package format

import (
	"fmt"

	"lseries/app/internal/results"
)

// Up to genus 3, every coefficient at a prime of Q or of a number field is below 2^53, so a reader that uses doubles
// loses nothing. Those of a higher genus, the orders of groups and the rows over finite fields may be larger.
var json = syntax{
	extension: ".json",
	mediaType: "application/json",
	header: func(w *Writer) string {
		name, version := w.layout()
		text := fmt.Sprintf("{\"format\":%s,\"version\":%d,\n", quoted(name), version)
		text += fmt.Sprintf("\"convention\":%s,\n", quoted(Convention))
		if w.options.List {
			text += "\"curves\":[\n"
		}
		return text
	},
	begin: func(w *Writer) (string, rowSyntax) {
		text := fmt.Sprintf("\"curve\":%s,\"genus\":%d,", quoted(w.job.Curve.String()), w.job.Curve.Genus())
		if w.job.DegreeOne {
			text += `"degree_one":true,`
		}
		text += fmt.Sprintf("\"from\":%d,\"to\":%d,\n", w.job.From, w.job.To)
		text += fmt.Sprintf("\"columns\":%s,\n\"rows\":[", bracketed(w.rowShape.Names(), quoted))
		if w.options.List {
			text = "{\"label\":" + quoted(w.label) + "," + text
		}
		return text, listRow
	},
	end: func(w *Writer) string {
		text := "\n],\n\"bad_primes\":" + primeList(w.bad)
		if w.rowShape.Field == results.NumberField {
			text += ",\n\"left_out\":" + omittedList(w.omitted)
		}
		return text + "}"
	},
	betweenCurves: ",\n",
	footer: func(w *Writer) string {
		if w.options.List {
			return "\n]}\n"
		}
		return "\n"
	},
}

// listRow is a row in a list literal, on a line of its own.
var listRow = rowSyntax{open: "\n[", comma: ",", close: "]", between: ",", isCode: true}
