package curve

// The fields of papers, of smalljac, and of the descriptions that computer algebra systems print.

import (
	"fmt"
	"slices"
	"strings"
)

var (
	modWords = setOf("mod modulo pmod bmod")

	// F_7, F7, F_{49} or F_q. The lexer has cut F_{7^2} after the F_.
	sizedPattern = lazyRegexp(`^G?F(_?$|_?\{?(\d+|[pq])\}?$)`)
)

func isWord(words ...string) func(token) bool {
	return func(t token) bool { return t.kind == wordToken && slices.Contains(words, strings.ToLower(t.text)) }
}

// isMod tells "mod 7" and "mod (7)" from the call Mod(1, 7).
func isMod(ts tokens, i int) bool {
	return ts[i].kind == wordToken && modWords[ts[i].text] && i > 0 &&
		(endsOperand(ts[i-1]) || ts[i-1].is(",") && !ts.at(i+1).is("("))
}

// withoutField takes the words that name a field out of a statement, and makes that the field of the whole text.
func (r *reader) withoutField(ts tokens) tokens {
	ts = withoutPunctuation(ts)
	for {
		rest, field, isPrime := r.cutField(ts)
		if field == nil {
			return ts
		}
		ts = withoutPunctuation(rest)
		var k *base
		switch word := field[0].span; {
		case isPrime:
			k = r.declare(r.primeField(field[1:], word), word)
		case field[0].is("/"):
			k = r.readQuotient(nil, field[1:], word)
		default:
			k = r.readField(field[1:], word)
		}
		r.stated = r.join(r.stated, k, field.span())
		r.guessGenerator(ts)
		for i := range ts {
			if ts[i].is("≡") {
				ts[i].text = "="
			}
		}
	}
}

// cutField finds "over K", "mod p", "(mod p)" or the "/(m)" of smalljac. The field comes with that first word.
func (r *reader) cutField(ts tokens) (rest, field tokens, isPrime bool) {
	depth := 0
	for i, t := range ts {
		switch {
		case depth > 0:
		case t.is("(") && i > 0 && modWords[ts.at(i+1).text] && !ts.at(i+2).is("(") && ts[len(ts)-1].is(")"):
			return ts[:i], ts[i+1 : len(ts)-1], true
		case isMod(ts, i):
			end := i + indexOrEnd(ts[i:], isSymbol("=", "≡"))
			return slices.Concat(ts[:i], ts[end:]), ts[i:end], true
		case t.is("/") && ts.at(i-1).is("]") && ts.at(i+1).is("(") && ts[len(ts)-1].is(")"):
			return ts[:i], ts[i:], false
		case t.text == "over" && (t.start == 0 || r.text[t.start-1] != '\\'):
			end := i + indexOrEnd(ts[i:], func(t token) bool { return isWord("defined", "given")(t) || t.is(":", ",") })
			return slices.Concat(ts[:i], ts[end:]), ts[i:end], false
		}
		depth = max(depth+t.nesting(), 0)
	}
	return ts, nil, false
}

func indexOrEnd(ts tokens, match func(token) bool) int {
	if i := ts.indexOutsideBrackets(match); i >= 0 {
		return i
	}
	return len(ts)
}

// guessGenerator names the generator of a stated field, if the text has not. It is the one letter of the equation that
// is no coordinate. Sage and Magma print it as z2 and $.1.
func (r *reader) guessGenerator(equation tokens) {
	k := r.stated
	isNamed := false
	for _, v := range r.names {
		isNamed = isNamed || v.isGenerator
	}
	if k == nil || k.degree == 1 || isNamed || len(equation) == 0 {
		return
	}
	a := r.generatorOf(k, equation.span())
	r.names["$.1"] = a
	if k.characteristic > 0 {
		r.names[fmt.Sprintf("z%d", k.degree)] = a
	}
	var letters []string
	mathematics := slices.DeleteFunc(slices.Clone(equation), func(t token) bool { return r.isProse(t, token{}) })
	if colon := mathematics.indexOutsideBrackets(isSymbol(":")); colon >= 0 {
		mathematics = mathematics[colon:]
	}
	for _, t := range r.splitProducts(mathematics) {
		_, bound := r.names[t.text]
		isImaginary := k.characteristic == 0 && strings.EqualFold(t.text, "i")
		if t.kind == wordToken && isMonomial(t) && !bound && !isImaginary && !coordinatePattern().MatchString(t.text) {
			letters = append(letters, t.text)
		}
	}
	if letters = slices.Compact(letters); len(letters) == 1 {
		r.names[letters[0]] = a
	}
}

// readField reads the name of a field, which follows the span, and declares it.
func (r *reader) readField(field tokens, after span) *base {
	defer r.descend()()
	for isWord("the")(field.at(0)) || isWord("field")(field.at(0)) && !isWord("of", "with")(field.at(1)) {
		field = field[1:]
	}
	if r.isRationalField(field, after) {
		return nil
	}
	at := field.span()
	first := field[0]
	if strings.HasPrefix(field.at(1).text, "_") { // a font has parted F from its subscript
		first.text += field[1].text
		field = append(tokens{first}, field[2:]...)
	}
	slash := field.indexOutsideBrackets(isSymbol("/"))
	switch {
	case slash >= 4 && field[slash-1].is("]"): // K[a]/(m)
		open := slices.IndexFunc(field, isSymbol("["))
		return r.readQuotient(r.readField(field[:max(open, 0)], after), field[slash+1:], at)
	case slash == 1 && (first.text == "Z" || first.text == "ZZ"): // Z/7Z
		size := slices.DeleteFunc(slices.Clone(field[2:]), isWord("z", "zz"))
		return r.declare(r.primeField(size, at), at)
	case rationals[keyOf(first)] && field.at(1).nesting() > 0 && len(field) > 3: // Q(sqrt(5))
		outer := r.field
		r.field = nil
		r.inner(field[2:len(field)-1], at)
		if r.field == nil {
			fail(Unsupported, at, "give the polynomial of the field's generator, as in Q[a]/(a^2 - a - 1)")
		}
		k := r.field
		r.field = r.join(outer, k, at)
		return k
	case isWord("finite", "number", "cyclotomic", "field")(first):
		return r.readDescription(field)
	}
	_, bound := r.names[first.text]
	isCall := first.text == "GF" && field.at(1).is("(")
	if !bound && !isCall && first.kind == wordToken && sizedPattern().MatchString(first.text) {
		size := field[1:]
		if text := strings.Trim(first.text, "GF_{}"); text != "" {
			size = append(tokens{{kind: lex(text)[0].kind, text: text, span: first.span}}, size...)
		}
		if len(size) > 0 {
			return r.declare(r.finiteField(r.integerOf(size, at), at), at)
		}
	}
	if bound || isBuiltin(first, field.at(1)) {
		if v := r.inner(field, after); v.kind == ringValue {
			return r.field
		}
	}
	r.failField(at)
	return nil
}

// readQuotient reads the (m) of K[a]/(m), for K = Q or F_p, and names the generator.
func (r *reader) readQuotient(ground *base, ts tokens, after span) *base {
	m := r.modulusOf(ts, after)
	var characteristic uint64
	if ground != nil && ground.degree > 1 {
		r.failTwoFields(m.at)
	} else if ground != nil {
		characteristic = ground.characteristic
	}
	a := r.generatorOf(r.declare(r.quotient(characteristic, m.coefficients, m.at), m.at), m.at)
	if m.variable != "x" && m.variable != "y" {
		r.names[m.variable] = a
	}
	return a.field
}

// readDescription reads "Finite Field in z of size 7^2", "the field with 7 elements", "Number Field in a with
// defining polynomial x^2 - 5" and "Cyclotomic Field of order 5 and degree 4".
func (r *reader) readDescription(field tokens) *base {
	at := field.span()
	// following returns the mathematics after the first of some words.
	following := func(words ...string) tokens {
		rest := field[min(indexOrEnd(field, isWord(words...))+1, len(field)):]
		return rest[:indexOrEnd(rest, isWord("over", "elements", "and", "with"))]
	}
	var k *base
	name := following("in").at(0).text
	switch {
	case isWord("number")(field[0]):
		m := r.modulusOf(following("polynomial"), at)
		k = r.numberField(m.coefficients, m.at)
	case isWord("cyclotomic")(field[0]):
		n := r.integerOf(following("order"), at)
		k, name = r.numberField(r.cyclotomic(n, at), at), "zeta"+n.String()
	case len(following("size", "order")) > 0:
		k = r.finiteField(r.integerOf(following("size", "order"), at), at)
	case isWord("elements")(field[len(field)-1]):
		k = r.finiteField(r.integerOf(following("with", "of"), at), at)
	default:
		return r.readField(field[min(2, len(field)):], at) // "finite field F_7"
	}
	a := r.generatorOf(r.declare(k, at), at)
	if name != "" {
		r.names[name] = a
	}
	return a.field
}

// fieldsLast moves each equation that states its field past the definitions, which may give the field's size.
func (r *reader) fieldsLast(list []tokens) []tokens {
	var early, late []tokens
	for _, ts := range list {
		_, field, _ := r.cutField(withoutPunctuation(ts))
		if field != nil && definition(ts) == 0 && ts.at(0).text != "over" {
			late = append(late, ts)
		} else {
			early = append(early, ts)
		}
	}
	return append(early, late...)
}
