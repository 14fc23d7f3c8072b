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
// Over another field than Q it also defines field. Over a number field a row has its ideal as a string, after q.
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

	field      fieldSyntax
	idealLPoly string  // takes the place of lpoly over a number field
	mixed      *script // if not nil, its open, close and row serve where a row is not all integers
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
		row:        rowSyntax{open: "listput(~lpolys,[", comma: ",", close: "]);\n", isCode: true},
		lpoly: "lpoly(r) = my(g = #r - 1, a = concat(1, r[^1])); " +
			"Polrev(concat(a, vector(g, i, r[1]^i * a[g+1-i])), 'T);\n",
		list:  "curves = List();\n",
		entry: "listput(~curves, [%s, curve, lpolys, bad_primes]);\n",
		field: fieldSyntax{
			number:     "Mod('a, Polrev(%s, 'a))",
			quotient:   "ffgen(Mod(1, %[1]d)*Polrev(%[3]s), 'a)",
			finite:     "ffgen([%d, %d], 'a)",
			scalar:     "field^0*%s",
			element:    "field^0*subst(Polrev(%s), 'x, field)",
			polynomial: "Polrev(%s)",
		},
		idealLPoly: "lpoly(r) = my(g = #r - 2, a = concat(1, r[3..#r])); " +
			"Polrev(concat(a, vector(g, i, r[1]^i * a[g+1-i])), 'T);\n",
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
		field: fieldSyntax{
			number:     "NumberField(PolynomialRing(Rationals())!%s)",
			quotient:   "ext<GF(%[1]d) | PolynomialRing(GF(%[1]d))!%[3]s>",
			finite:     "GF(%d, %d)",
			scalar:     "field!%s",
			element:    "field!%s",
			polynomial: "PolynomialRing(field)!%s",
		},
		idealLPoly: "lpoly := function(r)\n    g := #r - 2; a := [1] cat [r[i] : i in [3..#r]];\n" +
			"    return Polynomial(a cat [r[1]^i * a[g+1-i] : i in [1..g]]);\nend function;\n",
		mixed: &script{
			open:  "lpolys := [*",
			close: "\n*];\n",
			row:   rowSyntax{open: "\n[* ", comma: ",", close: " *]", between: ",", isCode: true},
		},
	}
)

func (s script) syntax() syntax {
	return syntax{extension: s.extension, mediaType: "text/plain", header: s.header, begin: s.begin, end: s.end}
}

func (s script) header(w *Writer) string {
	name, version := w.layout()
	text := fmt.Sprintf("%s %s version %d\n", s.comment, name, version)
	text += fmt.Sprintf("%s %s\n", s.comment, Convention)
	text += s.imports
	switch shape := w.shape(0); {
	case w.job.A1Only || shape.Groups:
	case shape.Field == results.NumberField:
		text += s.idealLPoly
	default:
		text += s.lpoly
	}
	if w.options.List {
		text += s.list
	}
	return text
}

// comments returns the two lines that name the curve, its columns and its range.
func (s script) comments(w *Writer) string {
	columns := strings.Join(w.rowShape.Names(), ", ")
	text := fmt.Sprintf("%s %v\n", s.comment, w.job.Curve)
	text += fmt.Sprintf("%s genus %d, rows [%s] for %d <= %s <= %d",
		s.comment, w.job.Curve.Genus(), columns, w.job.From, rangeLetter(w.rowShape.Field), w.job.To)
	if w.job.DegreeOne {
		text += ", of degree 1"
	}
	return text + "\n"
}

// rangeLetter names what a range is of. That of a finite field holds its characteristic.
func rangeLetter(field results.Field) string {
	if field == results.NumberField {
		return "q"
	}
	return "p"
}

// forRows returns the script whose open, close and row suit the present curve. The rows of groups have their own name.
func (s script) forRows(w *Writer) script {
	if s.mixed != nil && (w.rowShape.Groups || w.rowShape.Field == results.NumberField) {
		s.open, s.close, s.row = s.mixed.open, s.mixed.close, s.mixed.row
	}
	if w.rowShape.Groups {
		for _, text := range []*string{&s.open, &s.row.open, &s.entry} {
			*text = strings.ReplaceAll(*text, "lpolys", "groups")
		}
	}
	return s
}

func (s script) begin(w *Writer) (string, rowSyntax) {
	s = s.forRows(w)
	text := s.comments(w)
	f, h := w.job.Curve.Coefficients()
	pair := fmt.Sprintf("["+s.polynomial+", "+s.polynomial+"]", rationalList(f), rationalList(h))
	if !w.job.Curve.OverQ() {
		var field string
		field, pair = s.field.define(w.job.Curve)
		text += fmt.Sprintf(s.assign, "field", field)
	}
	return text + fmt.Sprintf(s.assign, "curve", pair) + s.open, s.row
}

func (s script) end(w *Writer) string {
	s = s.forRows(w)
	text := s.close + fmt.Sprintf(s.assign, "bad_primes", primeList(w.bad))
	for _, o := range w.omitted {
		text += fmt.Sprintf("%s left out: %s, %s\n", s.comment, o.Name, o.Why)
	}
	if w.options.List {
		text += fmt.Sprintf(s.entry, quoted(w.label))
	}
	return text
}
