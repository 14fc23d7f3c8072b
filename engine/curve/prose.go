package curve

import (
	"slices"
	"strings"
)

var (
	shortWords = setOf("let be is the of by to in on an and for has")
	rationals  = setOf("q qq z zz rationals rationalfield rationalnumbers integers integerring")
	// The words that may end the name of a field, as in "over Q defined by".
	linkingWords = setOf("defined given with by of")

	longWordPattern       = withLetters(`^[\pL]{4,}$`)
	equationNumberPattern = lazyRegexp(`^\d+(\.\d+)?$`)
	fieldPattern          = lazyRegexp(`^(G?F|Q)(_.*|[\dpq]*)$`)
)

// isProse reports whether t, followed by next, is a word of a sentence.
func (r *reader) isProse(t, next token) bool {
	if _, bound := r.names[t.text]; bound || t.kind != wordToken || next.is("(", ".") && !next.spaced {
		return false
	}
	return shortWords[strings.ToLower(t.text)] ||
		longWordPattern().MatchString(t.text) && !coordinatePattern().MatchString(t.text)
}

// withoutProse returns the mathematics in a statement.
func (r *reader) withoutProse(ts tokens) tokens {
	if r.anyField {
		ts = r.withoutField(r.withoutQuery(ts))
	}
	ts = r.withoutColumns(r.withoutLead(r.withoutNames(r.withoutTail(ts))))
	r.refuseLabel(ts)
	return ts
}

func (r *reader) leaveOut(ts tokens, as string) {
	if len(ts) > 0 {
		r.note("%s was taken as %s, and left out.", r.quote(ts.span()), as)
	}
}

// withoutNames takes the curve from among fields with colons between them:
// "C: y^2 = ...", or a line "169:169:[f,h]:..." of a table.
func (r *reader) withoutNames(ts tokens) tokens {
	start := 0
	for {
		rest := ts[start:]
		colon := rest.indexOutsideBrackets(isSymbol(":"))
		if colon < 0 || slices.ContainsFunc(rest[:colon], isSymbol("=", ":=", "==")) {
			break
		}
		if field := rest[:colon]; field.at(0).is("[") && field[colon-1].is("]") {
			r.leaveOut(rest[colon+1:], "other data")
			ts = ts[:start+colon]
			break
		}
		start += colon + 1
	}
	if start == 0 {
		return ts
	}
	if start == len(ts) {
		fail(Unreadable, ts[start-1].span, "the curve is missing after the colon")
	}
	name := ts[:start-1]
	if slices.ContainsFunc(name, isSymbol("^")) && !slices.ContainsFunc(ts[start:], isSymbol("=", "==", "[")) {
		fail(Unreadable, ts[start-1].span, "a colon may only follow the name of the curve; to divide, write /")
	}
	r.checkFieldIn(name)
	r.leaveOut(name, "a name")
	return ts[start:]
}

// withoutColumns takes the list from a row such as "11 a 1 [0,-1,1,-10,-20] 0 5".
// A list is no factor, so nothing next to it can be a part of the curve.
func (r *reader) withoutColumns(ts tokens) tokens {
	open := slices.IndexFunc(ts, func(t token) bool { return t.kind == symbolToken && !t.is(".") })
	if !ts.at(open).is("[") || open > 0 && (!ts[open].spaced || ts[0].kind != numberToken) {
		return ts
	}
	end := len(ts)
	if after := ts[open:].indexOutsideBrackets(func(t token) bool { return !t.is("[") }); after >= 0 {
		end = open + after
	}
	list, data := ts[open:end], ts[end:]
	isData := len(data) == 0 ||
		data[0].kind == numberToken && data[0].spaced && !slices.ContainsFunc(data, isSymbol("=", "^"))
	// smalljac's "[f] low high" needs no comma, but "[f]2" may be a square.
	if !isData || !slices.ContainsFunc(list, isSymbol(",")) &&
		(open > 0 || len(data) < 2 || data[1].kind != numberToken) {
		return ts
	}
	r.leaveOut(ts[:open], "a name")
	r.leaveOut(data, "other data")
	return list
}

// withoutLead drops what stands before the mathematics: "Elliptic Curve defined by", or "(2.1)".
func (r *reader) withoutLead(ts tokens) tokens {
	if isEquationNumber(ts) && ts.at(3).kind == wordToken && ts[3].spaced && slices.ContainsFunc(ts, isSymbol("=")) {
		r.leaveOut(ts[:3], "the number of the equation")
		ts = ts[3:]
	}
	end := 0
	for i, t := range ts {
		if t.is("=", ":=", "==", "^", "[", "+", "<") ||
			isBuiltin(t, ts.at(i+1)) && ts.at(i+1).is("(") && !otherFields[keyOf(t)] {
			break
		}
		if r.isProse(t, ts.at(i+1)) {
			end = i + 1
		}
	}
	lead, rest := ts[:end], ts[end:]
	if first := rest.at(0); end == 0 || first.kind == symbolToken && !first.is("-", "(", "[", "{", `\frac`) {
		return ts
	}
	r.checkFieldIn(lead)
	r.refuseLabel(rest)
	// In "of genus 2 y^2 = ..." the number is no coefficient.
	stray := rest.at(0).kind == numberToken && rest.at(1).spaced
	definedBy := end > 1 && lead[end-1].text == "by" && len(rest) > 0
	if !definedBy && (stray || !slices.ContainsFunc(rest, isSymbol("=", ":=", "==", "["))) {
		return ts
	}
	r.leaveOut(lead, "a description")
	return rest
}

// withoutTail drops what follows the mathematics: punctuation, "(2.1)",
// "(homogenize, simplify)" and "over Rational Field".
func (r *reader) withoutTail(ts tokens) tokens {
	ts = withoutPunctuation(ts)
	if n := len(ts) - 3; n > 0 && isEquationNumber(ts[n:]) && ts[n].spaced &&
		(endsOperand(ts[n-1]) || ts[n-1].is(".", ",")) && slices.ContainsFunc(ts, isSymbol("=")) {
		r.leaveOut(ts[n:], "the number of the equation")
		ts = withoutPunctuation(ts[:n])
	}
	if n := len(ts) - 2; ts.at(n + 1).is(")") {
		for r.isProse(ts.at(n), token{}) || ts.at(n).is(",") {
			n--
		}
		if ts.at(n).is("(") && ts[n].spaced && n < len(ts)-2 && endsOperand(ts.at(n-1)) {
			r.leaveOut(ts[n:], "a remark")
			ts = ts[:n]
		}
	}
	over := ts.indexOutsideBrackets(func(t token) bool { return t.text == "over" })
	if over > 0 && slices.ContainsFunc(ts[:over], isSymbol("=", "^", "[")) && r.text[ts[over].start-1] != '\\' {
		r.checkField(ts[over+1:], ts[over].span)
		ts = withoutPunctuation(ts[:over])
	}
	return ts
}

func withoutPunctuation(ts tokens) tokens {
	if ts.at(len(ts)-1).is(".", ",") {
		return ts[:len(ts)-1]
	}
	return ts
}

func isEquationNumber(ts tokens) bool {
	return ts.at(0).is("(") && equationNumberPattern().MatchString(ts.at(1).text) && ts.at(2).is(")")
}

// checkFieldIn looks for "over K" or "/K" in text that is left out.
func (r *reader) checkFieldIn(ts tokens) {
	for i, t := range ts {
		if t.text == "over" || t.is("/") && fieldPattern().MatchString(ts.at(i+1).text) {
			field := ts[i+1:]
			if end := slices.IndexFunc(field, func(t token) bool { return linkingWords[t.text] }); end >= 0 {
				field = field[:end]
			}
			r.checkField(field, t.span)
			r.stated = r.join(r.stated, r.field, t.span)
			return
		}
	}
}

// checkField declares the field that the tokens name, or refuses it. They follow the span.
func (r *reader) checkField(field tokens, after span) {
	if r.anyField {
		r.readField(field, after)
	} else if !r.isRationalField(field, after) {
		r.failField(field.span())
	}
}

// isRationalField reports whether the tokens name Q, or a ring over it.
func (r *reader) isRationalField(field tokens, after span) bool {
	if len(field) == 0 {
		fail(Unreadable, after, "the field is missing after %s", r.quote(after))
	}
	var name strings.Builder
	for _, t := range field {
		if t.kind != symbolToken && t.text != "the" {
			name.WriteString(keyOf(t))
		}
	}
	if v := r.names[field[0].text]; len(field) == 1 && v.kind == ringValue {
		return v.field == nil
	}
	return rationals[name.String()]
}

func (r *reader) failField(at span) {
	if r.anyField {
		fail(Unsupported, at, "%s names no field that can be used; the curve may be over Q, a finite field such as "+
			"GF(7^2), or a number field such as Q[a]/(a^2 - 5)", r.quote(at))
	}
	fail(Unsupported, at,
		"the curve must be over Q, and %s says otherwise; for a curve over F_p, give an equation over Q and "+
			"take the prime p", r.quote(at))
}
