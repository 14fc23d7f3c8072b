package format

// Sage takes some kilobytes of memory to compile a row of a list literal, and tens of kilobytes for the
// statements of a curve. So a script for Sage holds its data as JSON in one string, which it then parses.

import (
	"fmt"
	"math/big"

	"lseries/app/internal/results"
)

const sageImport = "import json\n"

// These enclose a JSON array. The string is raw, so that JSON gets the escapes of a label as they were
// written. No label can end the string, since each of its quotation marks is escaped.
const (
	sageOpen  = `r"""[`
	sageClose = "\n" + `]"""`
)

// literalSage is the script that [Options.LiteralRows] asks for. The others differ from it only in where
// they put the data.
var literalSage = script{
	extension:  ".sage",
	comment:    "#",
	assign:     "%s = %s\n",
	polynomial: "QQ['x'](%s)",
	open:       "lpolys = [",
	close:      "\n]\n",
	row:        listRow,
	lpoly: "def lpoly(r):\n    g, a = len(r) - 1, [1] + r[1:]\n" +
		"    return ZZ['T'](a + [r[0]**i * a[g - i] for i in range(1, g + 1)])\n\n",
	list:  "curves = []\n",
	entry: "curves.append([%s, curve, lpolys, bad_primes])\n",
	field: fieldSyntax{
		number:     "NumberField(QQ['x'](%s), 'a')",
		quotient:   "GF((%[1]d, %[2]d), 'a', modulus=GF(%[1]d)['x'](%[3]s))",
		finite:     "GF((%d, %d), 'a')",
		scalar:     "field(%s)",
		element:    "field(%s)",
		polynomial: "field['x'](%s)",
	},
	idealLPoly: "def lpoly(r):\n    g, a = len(r) - 2, [1] + r[2:]\n" +
		"    return ZZ['T'](a + [r[0]**i * a[g - i] for i in range(1, g + 1)])\n\n",
}

func sageSyntax(options Options) syntax {
	switch {
	case options.LiteralRows:
		return literalSage.syntax()
	case options.List && options.Field == results.Rationals:
		return sageOfList()
	}
	s := literalSage
	s.imports = sageImport
	s.open = "lpolys = json.loads(" + sageOpen
	s.close = sageClose + ", parse_int=ZZ)\n"
	return s.syntax()
}

// In a list, the string holds every curve. JSON has no comments and no fractions, so the script removes
// the comments first, and afterwards makes polynomials of coefficients that are strings.
const (
	sageListOpen  = "curves = " + sageOpen + "\n"
	sageListClose = sageClose + `
curves = json.loads(re.sub("(?m)^#.*", "", curves), parse_int=ZZ)
curves = [[label, [QQ['x']([QQ(a) for a in f]) for f in pair], rows, bad] for label, pair, rows, bad in curves]
curve, lpolys, bad_primes = curves[-1][1:]
`
)

func sageOfList() syntax {
	s := literalSage
	s.imports = sageImport + "import re\n"
	s.list = sageListOpen

	list := s.syntax()
	list.begin = func(w *Writer) (string, rowSyntax) {
		f, h := w.job.Curve.Coefficients()
		text := s.comments(w) + fmt.Sprintf("[%s, [%s, %s], [", quoted(w.label), quotedList(f), quotedList(h))
		return text, listRow
	}
	list.end = func(w *Writer) string { return "\n], " + primeList(w.bad) + "]" }
	list.betweenCurves = ",\n"
	list.footer = func(*Writer) string { return sageListClose }
	return list
}

func quotedList(numbers []*big.Rat) string {
	return bracketed(numbers, func(a *big.Rat) string { return quoted(a.RatString()) })
}
