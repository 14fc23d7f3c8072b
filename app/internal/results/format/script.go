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
	extension  string
	comment    string // the mark that starts a comment
	imports    string // the lines after the first comments
	assign     string // an assignment, with %s for the name and then for the value
	polynomial string // a polynomial, with %s for its coefficients in ascending order
	open       string // the text before the rows
	close      string // the text after the rows
	row        rowSyntax
	lpoly      string // the definition of the function lpoly
	list       string // the statement that makes curves an empty list
	entry      string // the statement that appends to curves, with %s for the label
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
		row:        rowSyntax{open: "listput(~lpolys,[", comma: ",", close: "]);\n"},
		lpoly: "lpoly(r) = my(g = #r - 1, a = concat(1, r[^1])); " +
			"Polrev(concat(a, vector(g, i, r[1]^i * a[g+1-i])), 'T);\n",
		list:  "curves = List();\n",
		entry: "listput(~curves, [%s, curve, lpolys, bad_primes]);\n",
	}
	magma = script{
		extension:  ".m",
		comment:    "//",
		assign:     "%s := %s;\n",
		polynomial: "PolynomialRing(Rationals())!%s",
		open:       "lpolys := [",
		close:      "\n];\n",
		row:        listRow,
		lpoly: "lpoly := function(r)\n    g := #r - 1; a := [1] cat r[2..#r];\n" +
			"    return Polynomial(a cat [r[1]^i * a[g+1-i] : i in [1..g]]);\nend function;\n",
		list:  "curves := [* *];\n",
		entry: "Append(~curves, [* %s, curve, lpolys, bad_primes *]);\n",
	}
)

func (s script) syntax() syntax {
	return syntax{extension: s.extension, mediaType: "text/plain", header: s.header, begin: s.begin, end: s.end}
}

func (s script) header(w *Writer) string {
	text := fmt.Sprintf("%s %s version %d\n", s.comment, layoutName, layoutVersion)
	text += fmt.Sprintf("%s %s\n", s.comment, Convention)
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
	text := fmt.Sprintf("%s %v\n", s.comment, w.job.Curve)
	return text + fmt.Sprintf("%s genus %d, rows [%s] for %d <= p <= %d\n",
		s.comment, w.job.Curve.Genus(), columns, w.job.From, w.job.To)
}

func (s script) begin(w *Writer) (string, rowSyntax) {
	f, h := w.job.Curve.Coefficients()
	pair := fmt.Sprintf("["+s.polynomial+", "+s.polynomial+"]", rationalList(f), rationalList(h))
	return s.comments(w) + fmt.Sprintf(s.assign, "curve", pair) + s.open, s.row
}

func (s script) end(w *Writer) string {
	text := s.close + fmt.Sprintf(s.assign, "bad_primes", primeList(w.bad))
	if w.options.List {
		text += fmt.Sprintf(s.entry, quoted(w.label))
	}
	return text
}
