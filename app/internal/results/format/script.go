package format

import (
	"fmt"
	"strings"

	"lseries/app/internal/results"
)

// A script is a file for a computer algebra system. In each it defines
//
//	curve       [f, h]
//	lpolys      the rows [p, a1, ...]
//	bad_primes
//	lpoly(row)  L_p(T)
//	curves      for a list, [label, curve, lpolys, bad_primes] for each
//
// No label or other text of a user's goes into a comment.
type script struct {
	extension   string
	comment     string // starts one
	imports     string // follow the first comments
	assign      string // %s for the name, then the value
	polynomial  string // %s for the ascending coefficients
	open, shut  string // around the rows
	row         rowForm
	lpoly       string
	list, entry string // start curves; add to it, with %s for the label
}

var (
	// The rows go into a List one statement at a time, since one long vector
	// overflows gp's default stack.
	gp = script{
		extension:  ".gp",
		comment:    `\\`,
		assign:     "%s = %s;\n",
		polynomial: "Polrev(%s)",
		open:       "lpolys = List();\n",
		row:        rowForm{open: "listput(~lpolys,[", comma: ",", shut: "]);\n"},
		lpoly:      "lpoly(r) = my(g = #r - 1, a = concat(1, r[^1])); Polrev(concat(a, vector(g, i, r[1]^i * a[g+1-i])), 'T);\n",
		list:       "curves = List();\n",
		entry:      "listput(~curves, [%s, curve, lpolys, bad_primes]);\n",
	}
	magma = script{
		extension:  ".m",
		comment:    "//",
		assign:     "%s := %s;\n",
		polynomial: "PolynomialRing(Rationals())!%s",
		open:       "lpolys := [",
		shut:       "\n];\n",
		row:        listRow,
		lpoly: "lpoly := function(r)\n    g := #r - 1; a := [1] cat r[2..#r];\n" +
			"    return Polynomial(a cat [r[1]^i * a[g+1-i] : i in [1..g]]);\nend function;\n",
		list:  "curves := [* *];\n",
		entry: "Append(~curves, [* %s, curve, lpolys, bad_primes *]);\n",
	}
)

func (s script) syntax() syntax {
	return syntax{extension: s.extension, mediaType: "text/plain", head: s.head, begin: s.begin, end: s.end}
}

func (s script) head(w *Writer) string {
	text := fmt.Sprintf("%s %s version %d\n%[1]s %[4]s\n", s.comment, layoutName, layoutVersion, Convention)
	text += s.imports
	if !w.job.A1Only {
		text += s.lpoly
	}
	if w.options.List {
		text += s.list
	}
	return text
}

// comments returns the two lines that name the curve, its columns and its range.
func (s script) comments(w *Writer) string {
	columns := strings.Join(results.ColumnNames(w.columns), ", ")
	return fmt.Sprintf("%s %v\n%[1]s genus %[3]d, rows [%s] for %d <= p <= %d\n",
		s.comment, w.job.Curve, w.job.Curve.Genus(), columns, w.job.From, w.job.To)
}

func (s script) begin(w *Writer) (string, rowForm) {
	f, h := w.job.Curve.Coefficients()
	pair := fmt.Sprintf("["+s.polynomial+", "+s.polynomial+"]", rationalList(f), rationalList(h))
	return s.comments(w) + fmt.Sprintf(s.assign, "curve", pair) + s.open, s.row
}

func (s script) end(w *Writer) string {
	text := s.shut + fmt.Sprintf(s.assign, "bad_primes", primeList(w.bad))
	if w.options.List {
		text += fmt.Sprintf(s.entry, quoted(w.label))
	}
	return text
}
