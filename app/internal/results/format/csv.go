package format

import "strings"

var csv = syntax{
	extension: ".csv",
	mediaType: "text/csv",
	header: func(w *Writer) string {
		header := strings.Join(w.shape(w.options.Columns).Names(), ",") + "\n"
		if w.options.List {
			return "curve," + header
		}
		return header
	},
	begin: func(w *Writer) (string, rowSyntax) {
		missing := w.shape(w.options.Columns).Len() - w.rowShape.Len()
		form := rowSyntax{comma: ",", close: strings.Repeat(",", missing) + "\n"}
		if w.options.List {
			form.open = CSVCell(w.label) + ","
		}
		return "", form
	},
}

// CSVCell quotes text as RFC 4180 asks. Text that a spreadsheet would run as a
// formula gains an apostrophe, and so does such text after a semicolon, where
// many spreadsheets split a line.
func CSVCell(text string) string {
	if isPlainLabel(text) {
		return text
	}
	parts := strings.Split(Printable(text), ";")
	for i, part := range parts {
		if strings.IndexAny(strings.TrimLeft(part, ` "`), "=+-@＝＋－＠") == 0 {
			parts[i] = "'" + part
		}
	}
	text = strings.Join(parts, ";")
	if strings.ContainsAny(text, `",;`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// isPlainLabel is a quick test for text that needs no change: letters, digits, dots and spaces.
func isPlainLabel(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '.' && r != ' '
	})
}
