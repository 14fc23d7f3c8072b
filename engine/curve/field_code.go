package curve

// The fields of Sage, Magma, PARI/GP and Oscar.

import (
	"math/big"
	"slices"
	"strings"

	"lseries/engine/internal/numberfield"
)

var (
	finiteConstructors = setOf("gf finitefield galoisfield")
	pariNumberFields   = setOf("nfinit bnfinit")
	nameKeywords       = setOf("name names")
)

// An argument is the unread text between two commas of a call.
type argument struct {
	keyword string
	tokens
}

// arguments takes the bracket that opens here. There is at least one argument, and none is empty.
func (r *reader) arguments(name token) (list []argument) {
	if !r.peek().is("(", "{") {
		fail(Unreadable, name.span, "%s has no argument", r.quote(name.span))
	}
	for rest := append(slices.Clone(r.skipBracket()), token{kind: symbolToken, text: ","}); len(rest) > 0; {
		comma := rest.indexOutsideBrackets(isSymbol(","))
		a := argument{tokens: rest[:comma]}
		if sign := a.indexOutsideBrackets(isSymbol("=", ":=")); sign > 0 {
			a = argument{keyword: r.textOf(a.tokens[:sign]), tokens: a.tokens[sign+1:]}
		}
		if len(a.tokens) == 0 {
			fail(Unreadable, name.span, "an argument of %s is missing", r.quote(name.span))
		}
		list = append(list, a)
		rest = rest[comma+1:]
	}
	return list
}

func (r *reader) textOf(ts tokens) string { return r.text[ts.span().start:ts.span().end] }

// inner evaluates some tokens in the middle of a statement.
func (r *reader) inner(ts tokens, after span) value {
	outer := r.cursor
	r.spend(int64(len(ts))*stepWork, after)
	v := r.evaluate(ts, after.end)
	r.cursor = outer
	return v
}

func (r *reader) integerOf(ts tokens, after span) *big.Int {
	v := r.inner(ts, after)
	n, ok := v.polynomial.number()
	if !ok || v.kind != polynomialValue || !n.IsInt() {
		fail(Unreadable, v.at, "%s stands where an integer belongs; give it a value", r.quote(v.at))
	}
	return n.Num()
}

// A modulus is a polynomial in one variable that the text gives to define a field.
type modulus struct {
	coefficients   dense
	variable       string // empty for a constant
	characteristic uint64 // of the ring in which it was written
	at             span
}

// modulusOf reads a modulus. Its variable and its ring are no part of the curve.
func (r *reader) modulusOf(ts tokens, after span) modulus {
	field, variables, wasInModulus := r.field, r.variables, r.inModulus
	r.field, r.inModulus = nil, true
	v := r.inner(ts, after)
	p := r.coefficientsOf(v)
	used := p.variables()
	if len(used) > 1 || p.degree(generator) > 0 {
		fail(Unsupported, v.at, "the modulus %s must be a polynomial in one variable over Q or F_p", r.quote(v.at))
	}
	m := modulus{coefficients: r.collect(p, append(used, 0)[0], -1, 0, v.at), at: v.at}
	if len(used) == 1 {
		m.variable = r.variables[used[0]].text
	}
	if r.field != nil {
		m.characteristic = r.field.characteristic
	}
	r.field, r.variables, r.inModulus = field, variables, wasInModulus
	return m
}

// callField evaluates a word of otherFields.
func (r *reader) callField(name token) value {
	key := keyOf(name)
	var k *base
	var rest []argument
	switch {
	case key == "zmod" || key == "integermodring":
		k = r.primeField(r.arguments(name)[0].tokens, name.span)
	case finiteConstructors[key]:
		k, rest = r.readFiniteField(r.arguments(name), name.span)
	case key == "ext":
		k = r.readExtension(name)
	case key == "mod":
		return r.readResidue(r.arguments(name), name)
	case key == "ffgen":
		k = r.declare(r.readPARIField(r.arguments(name)[0].tokens, name.span), name.span)
		return r.generatorOf(k, name.span)
	case key == "numberfield" || pariNumberFields[key]:
		rest = r.arguments(name)
		m := r.modulusOf(rest[0].tokens, name.span)
		k, rest = r.declare(r.quotient(m.characteristic, m.coefficients, m.at), m.at), rest[1:]
		if pariNumberFields[key] {
			r.names[m.variable] = r.generatorOf(k, m.at)
		}
	case key == "quadraticfield":
		rest = r.arguments(name)
		d := integer(r.integerOf(rest[0].tokens, name.span))
		k = r.numberField(dense{d.Neg(d), new(big.Rat), big.NewRat(1, 1)}, name.to(rest[0].span()))
		rest = rest[1:]
	case key == "cyclotomicfield":
		rest = r.arguments(name)
		at := name.to(rest[0].span())
		k, rest = r.numberField(r.cyclotomic(r.integerOf(rest[0].tokens, name.span), at), at), rest[1:]
	default:
		r.failField(name.span)
	}
	k = r.declare(k, name.span)
	// Other arguments choose an embedding or a way to compute, which leaves the L-polynomials as they are.
	for _, a := range rest {
		if text := r.textOf(a.tokens); a.isName(text) {
			r.names[text] = r.generatorOf(k, a.span())
		}
	}
	return value{kind: ringValue, generated: k}
}

func (a argument) isName(text string) bool {
	return (a.keyword == "" || nameKeywords[a.keyword]) && wordPattern().FindString(text) == text
}

// readFiniteField reads the arguments of GF(q), GF(p, n), GF((p, n)) and GF(q, 'a', modulus=m).
// It returns those that it has not used.
func (r *reader) readFiniteField(list []argument, name span) (k *base, rest []argument) {
	at := list[0].span()
	if n := len(list[0].tokens); list[0].at(0).is("(", "[") && slices.ContainsFunc(list[0].tokens, isSymbol(",")) {
		inside := list[0].tokens[1 : n-1]
		comma := slices.IndexFunc(inside, isSymbol(","))
		if comma < 1 || comma == len(inside)-1 {
			fail(Unreadable, at, "%s should be a prime and a degree", r.quote(at))
		}
		list = append([]argument{{tokens: inside[:comma]}, {tokens: inside[comma+1:]}}, list[1:]...)
	}
	m := r.modulusOf(list[0].tokens, name)
	if m.characteristic > 0 && m.variable != "" {
		return r.quotient(m.characteristic, m.coefficients, m.at), list[1:]
	}
	size := r.integerOf(list[0].tokens, name)
	rest = list[1:]
	if len(rest) > 0 && rest[0].keyword == "" && r.isInteger(rest[0].tokens) {
		at = at.to(rest[0].span())
		power, _ := r.power(constant(integer(size)), r.integerOf(rest[0].tokens, name), at).number()
		size, rest = new(big.Int).Quo(power.Num(), power.Denom()), rest[1:]
	}
	k = r.finiteField(size, at)
	for i, a := range rest {
		text := r.textOf(a.tokens)
		if a.keyword != "modulus" && (a.keyword != "" || i == 0 && a.isName(text)) || text == "conway" {
			continue
		}
		m = r.modulusOf(a.tokens, name)
		given := r.quotient(k.characteristic, m.coefficients, m.at)
		if given.degree != k.degree {
			fail(Unsupported, m.at, "the modulus has degree %d, and a field of %v elements needs degree %d",
				given.degree, size, k.degree)
		}
		return given, rest[:i]
	}
	return k, rest
}

// isInteger tells the degree in GF(7, 2) and GF(p, n) from the name in GF(49, 'a').
func (r *reader) isInteger(ts tokens) bool {
	_, isNumber := r.names[ts.at(0).text].polynomial.number()
	return ts.at(0).kind == numberToken || isNumber && r.names[ts.at(0).text].kind == polynomialValue
}

// readPARIField reads the first argument of ffgen: q, [p, n], ffinit(p, n), or a polynomial mod p.
func (r *reader) readPARIField(ts tokens, name span) *base {
	if keyOf(ts[0]) == "ffinit" {
		ts = ts[1:]
	}
	k, _ := r.readFiniteField([]argument{{tokens: ts}}, name)
	k.isPARI = !k.isGiven
	return k
}

// readExtension reads Magma's ext<K | m> and ext<K | n>.
func (r *reader) readExtension(name token) *base {
	rest := r.input[r.next:]
	bar, end := slices.IndexFunc(rest, isSymbol("|")), slices.IndexFunc(rest, isSymbol(">"))
	if bar < 2 || end < bar+2 {
		fail(Unreadable, name.span, "write an extension as ext<GF(7) | x^2 + 1>")
	}
	r.next += end + 1
	ground := r.readField(rest[1:bar], name.span)
	m := r.modulusOf(rest[bar+1:end], name.span)
	switch {
	case ground == nil:
		return r.numberField(m.coefficients, m.at)
	case ground.degree > 1:
		r.failTwoFields(m.at)
	case m.variable == "":
		size := constant(new(big.Rat).SetUint64(ground.characteristic))
		power, _ := r.power(size, r.integerOf(rest[bar+1:end], name.span), m.at).number()
		return r.finiteField(new(big.Int).Quo(power.Num(), power.Denom()), m.at)
	}
	return r.quotient(ground.characteristic, m.coefficients, m.at)
}

// readResidue reads Mod(u, p) and Mod(u, m), where u is a polynomial in the variable of m.
func (r *reader) readResidue(list []argument, name token) value {
	if len(list) != 2 {
		fail(Unreadable, name.span, "%s takes a value and a modulus", r.quote(name.span))
	}
	m := r.modulusOf(list[1].tokens, name.span)
	if m.variable == "" {
		r.declare(r.primeField(list[1].tokens, name.span), m.at)
		return r.inner(list[0].tokens, name.span)
	}
	k := r.declare(r.quotient(m.characteristic, m.coefficients, m.at), m.at)
	before, wasBound := r.names[m.variable]
	r.names[m.variable] = r.generatorOf(k, m.at)
	v := r.inner(list[0].tokens, name.span)
	v.isGenerator = false
	delete(r.names, m.variable)
	if wasBound {
		r.names[m.variable] = before
	}
	return v
}

// primeField reads the n of "mod n".
func (r *reader) primeField(ts tokens, after span) *base {
	return r.integersMod(r.integerOf(ts, after), ts.span())
}

func (r *reader) integersMod(n *big.Int, at span) *base {
	if n.BitLen() <= maxSizeBits && !n.ProbablyPrime(0) {
		fail(Unsupported, at, "the integers mod %s are no field, since that is not prime; "+
			"for a field whose size is a prime power, write GF(q)", r.quote(at))
	}
	return r.finiteField(n, at)
}

// cyclotomic returns the minimal polynomial of the primitive n-th roots of unity.
func (r *reader) cyclotomic(n *big.Int, at span) dense {
	const largest = 60 // the last n whose field is within the limit
	if n.Sign() <= 0 || n.Cmp(big.NewInt(largest)) > 0 {
		fail(TooLarge, at, "a cyclotomic field is within the limit on the degree only for some n from 1 to %d", largest)
	}
	return rationalsOf(numberfield.Cyclotomic(int(n.Int64())))
}

// declareEarly declares the number field of ellinit([...], nfinit(m)), which comes after the uses of its generator.
func (r *reader) declareEarly(ts tokens) {
	i := slices.IndexFunc(ts, func(t token) bool { return pariNumberFields[strings.ToLower(t.text)] })
	if i > 0 && r.anyField {
		r.cursor = cursor{input: ts, next: i + 1, end: ts.span().end, depth: r.depth}
		r.callField(ts[i])
	}
}

// scaled returns a list times a scalar, as in PARI's [f, h] * Mod(1, p).
func (r *reader) scaled(list value, scalar polynomial) value {
	if list.kind != listValue {
		return value{kind: polynomialValue, polynomial: r.product(r.polynomialOf(list), scalar, list.at), at: list.at}
	}
	list.items = slices.Clone(list.items)
	for i, item := range list.items {
		list.items[i] = r.scaled(item, scalar)
	}
	return list
}
