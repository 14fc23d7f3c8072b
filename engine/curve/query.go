package curve

import "slices"

// queries are the functions that ask about a curve over a finite field, and give no other curve.
var queries = setOf(`ellap ellcard ellgroup lpolynomial zetafunction order cardinality countpoints
	frobeniuspolynomial traceoffrobenius abeliangroup`)

// withoutQuery takes the curve out of a statement that also asks about it, such as ellcard(ellinit([0,1], 7)).
// It drops a statement that only sets a default of PARI/GP.
func (r *reader) withoutQuery(ts tokens) tokens {
	if ts.at(0).text == "default" || ts.at(0).text == "if" && ts.at(2).text == "default" {
		return nil
	}
	start := slices.IndexFunc(ts, func(t token) bool {
		return ellipticConstructors[keyOf(t)] || curveConstructors[keyOf(t)]
	})
	if start < 0 || !ts.at(start+1).is("(") {
		return ts
	}
	end := start + 2 + indexOrEnd(ts[start+2:], isSymbol(")"))
	isInside := ts.at(start-1).is("(") && (keyOf(ts[start]) == "hyperellcharpoly" || queries[keyOf(ts.at(start-2))])
	isAsked := ts.at(end+1).is(".") && queries[keyOf(ts.at(end+2))]
	// A query with a further argument, as in ellap(E, 7), may be about another field.
	isInside = isInside && ts.at(end+1).is(")")
	if end == len(ts) || !isAsked && !isInside {
		return ts
	}
	r.noteLeftOut()
	return ts[start : end+1]
}
