package curve

import (
	"math/big"
	"slices"
	"strings"
)

// The functions of Sage, Magma, PARI/GP and Oscar, by keyOf their names.
var (
	ellipticConstructors = setOf("ellipticcurve ellinit")
	curveConstructors    = setOf(
		"hyperellipticcurve curve ellfromeqn genus2red lfungenus2 hyperellcharpoly hyperelldisc")
	ringConstructors = setOf("polynomialring polygen polygens")
	listReaders      = setOf("polynomial pol polrev vecsmall")
	otherFields      = setOf(`gf finitefield galoisfield zmod integermodring mod pmod bmod ffgen numberfield nfinit
		bnfinit quadraticfield cyclotomicfield functionfield qp padicfield realfield complexfield qqbar rr cc`)
	// Short words that are not products of variables.
	transcendental = setOf("sqrt sin cos tan exp log ln abs pi")

	// A polynomial ring whose declaration was not copied: R, Qx, QQx.
	ringPattern = lazyRegexp(`^([A-W]|[A-Z]{1,2}[a-z])$`)
	// A product of up to three variables, as in xy or x3z2, and one piece of it.
	monomialPattern = withLetters(`^(\$\.\d+|([\pL](_(\{[\pL\d]+\}|\d+|[\pL]))?\d*'*){1,3})$`)
	piecePattern    = withLetters(`\$\.\d+|[\pL](_(\{[\pL\d]+\}|\d+|[\pL]))?'*|\d+|'+`)
)

// keyOf is the same for EllipticCurve and elliptic_curve.
func keyOf(t token) string { return strings.ToLower(strings.ReplaceAll(t.text, "_", "")) }

// isBuiltin reports whether t, followed by next, is a word of one of the systems.
func isBuiltin(t, next token) bool {
	if t.kind != wordToken || len(t.text) < 2 {
		return false
	}
	key := keyOf(t)
	isField := otherFields[key] || key == "ext" && next.is("<")
	return t.text == "QQ" || t.text == "ZZ" || isField || next.is("(") && len(key) > 2 &&
		(ellipticConstructors[key] || curveConstructors[key] || ringConstructors[key] || listReaders[key] ||
			rationals[key] || key == "var")
}

func isUndeclaredRing(ts tokens) bool {
	return (ts.at(1).is("!") || ts.at(1).is("(") && ts.at(2).is("[")) && ringPattern().MatchString(ts[0].text)
}

// splitProducts splits each word that is a product, so that xz^2 is x z^2.
func (r *reader) splitProducts(ts tokens) tokens {
	out := make(tokens, 0, len(ts))
	for i, t := range ts {
		_, bound := r.names[t.text]
		if t.kind != wordToken || len(t.text) == 1 || bound || ts.at(i-1).is(".") ||
			isBuiltin(t, ts.at(i+1)) || isUndeclaredRing(ts[i:]) || !isMonomial(t) {
			out = append(out, t)
			continue
		}
		for _, at := range piecePattern().FindAllStringIndex(t.text, -1) {
			piece := token{
				kind:   wordToken,
				text:   t.text[at[0]:at[1]],
				span:   span{start: t.start + at[0], end: t.start + at[1]},
				spaced: t.spaced && at[0] == 0,
			}
			if isDigit(rune(piece.text[0])) {
				piece.kind = numberToken
			} else if piece.text[0] == '\'' {
				piece.kind = symbolToken
			}
			out = append(out, piece)
		}
	}
	return out
}

func isMonomial(t token) bool {
	return len(t.text) == 1 && t.text != "_" || monomialPattern().MatchString(t.text) && !transcendental[keyOf(t)]
}

// unbraced makes x_{1} the same as x_1.
var unbraced = strings.NewReplacer("{", "", "}", "").Replace

// named returns the value of the word just taken, with whatever is applied to it.
func (r *reader) named(t token) value {
	v, bound := r.names[t.text]
	if v.isGenerator && r.inModulus {
		bound = false // there it is a variable
	}
	switch {
	case bound:
		r.field = r.join(r.field, v.field, t.span)
	case r.anyField && !r.inModulus && (t.text == "i" || t.text == "I"):
		return r.squareRoot(big.NewRat(-1, 1), t.span)
	case r.anyField && keyOf(t) == "sqrt":
		return r.rootOf(t)
	case isBuiltin(t, r.peek()):
		v = r.call(t)
	case isUndeclaredRing(r.input[r.next-1:]):
		v = value{kind: ringValue}
	case isMonomial(t):
		t.text = unbraced(t.text)
		return value{kind: polynomialValue, polynomial: r.variable(t)}
	case transcendental[keyOf(t)]:
		fail(Unsupported, t.span, "%s cannot be used: the equation must be polynomial, with rational coefficients",
			r.quote(t.span))
	default:
		fail(Unreadable, t.span,
			"the word %s is not known; a variable is one letter, and the coefficients must be numbers", r.quote(t.span))
	}
	switch {
	case v.kind == ringValue:
		return r.afterRing(v.generated)
	case v.kind == polynomialValue && r.peek().is("(") && (v.isFunction || !v.isNumber()):
		return r.applied(v.polynomial, r.primary())
	}
	return v
}

// rootOf reads what follows the sign of a square root.
func (r *reader) rootOf(sign token) value {
	operand := r.operand()
	at := sign.to(operand.at)
	radicand, ok := r.polynomialOf(operand).number()
	if !ok {
		fail(Unsupported, at, "only the square root of a rational number can be used; give another field by its "+
			"polynomial, as in [0,0,0,a,1]/(a^4 - 2)")
	}
	return r.squareRoot(radicand, at)
}

// call evaluates a built-in word.
func (r *reader) call(name token) value {
	key := keyOf(name)
	open := r.peek()
	first := r.next - 1
	switch {
	case (otherFields[key] || key == "ext") && !r.anyField:
		r.failField(name.span)
	case otherFields[key] || key == "ext":
		return r.callField(name)
	case len(key) == 2: // QQ or ZZ
		return value{kind: ringValue}
	case rationals[key]:
		if size := r.skipBracket(); r.anyField && len(size) > 0 { // Magma's Integers(7)
			return value{kind: ringValue, generated: r.declare(r.primeField(size, name.span), name.span)}
		}
		r.checkField(r.input[first:r.next], name.span)
		return value{kind: ringValue}
	case key == "var":
		r.skipBracket()
		return value{kind: variableValue, name: "x"}
	case ringConstructors[key]:
		field := r.skipBracket()
		if comma := field.indexOutsideBrackets(isSymbol(",")); comma >= 0 {
			field = field[:comma]
		}
		r.checkField(field, open.span)
		if key == "polynomialring" {
			return value{kind: ringValue}
		}
		return value{kind: variableValue, name: "x"}
	}
	r.next++
	if end := slices.IndexFunc(r.input[r.next:min(r.next+maxTarget, len(r.input))], isSymbol(")")); end > 0 {
		r.refuseLabel(r.input[r.next : r.next+end])
	}
	arguments := r.bracketed(open)
	if len(arguments) > 1 && arguments[0].kind == ringValue {
		arguments = arguments[1:]
	}
	if len(arguments) == 0 {
		fail(Unreadable, r.since(first), "%s has no argument", r.quote(name.span))
	}
	if listReaders[key] {
		return r.readList(key, arguments)
	}
	return value{kind: curveValue, curve: r.construct(key, arguments, r.since(first))}
}

// readList makes a polynomial in x. Only PARI's Pol starts from the leading coefficient.
func (r *reader) readList(key string, arguments []value) value {
	list := arguments[0]
	if key == "vecsmall" {
		return list
	}
	if key == "pol" {
		list.items = slices.Clone(list.items)
		slices.Reverse(list.items)
	}
	return value{kind: polynomialValue, polynomial: r.coefficientsOf(list)}
}

func (r *reader) construct(key string, arguments []value, at span) *Curve {
	r.inConstructor = true
	defer func() { r.inConstructor = false }()
	if key == "ellinit" && len(arguments) > 1 {
		r.readDomain(arguments[1])
		arguments = arguments[:1]
	}
	v := arguments[0]
	switch a := numbersOf(v); {
	case len(arguments) == 2 && (!v.isNumber() || !arguments[1].isNumber()):
		return r.fromPair(r.coefficientsOf(v), r.coefficientsOf(arguments[1]), at)
	case len(arguments) > 1:
		v = value{kind: listValue, items: arguments, at: at}
	case ellipticConstructors[key] && (len(a) == 2 || len(a) == 5):
		return r.fromInvariants(a, at)
	case ellipticConstructors[key] && v.kind == listValue && a != nil && len(a) < ellinitLength:
		fail(Unreadable, v.at,
			"an elliptic curve takes [a1, a2, a3, a4, a6] or [a4, a6], and this list has %d entries", len(a))
	case v.kind == polynomialValue && len(v.polynomial.variables()) == 1:
		return r.fromPair(v.polynomial, nil, at)
	}
	return r.curveOf(v)
}

// readDomain reads the second argument of ellinit: 1 for Q, a prime, a field, or an element of a field.
func (r *reader) readDomain(domain value) {
	n, isRational := domain.polynomial.number()
	switch {
	case domain.polynomial.isOne() && domain.kind == polynomialValue:
	case r.field != nil && (domain.generated != nil || domain.isGenerator || domain.isNumber() && !isRational):
	case r.anyField && domain.isNumber() && isRational && n.IsInt():
		r.declare(r.integersMod(n.Num(), domain.at), domain.at)
	default:
		r.failField(domain.at)
	}
}

// skipKeyword passes over the names in HyperellipticCurve(f=..., h=...), and refuses others.
func (r *reader) skipKeyword(position int) {
	t := r.peek()
	if t.kind != wordToken || !r.input.at(r.next+1).is("=", ":=") || coordinatePattern().MatchString(t.text) {
		return
	}
	if position > 1 || t.text != "fh"[position:position+1] {
		fail(Unsupported, t.span, "the argument %s cannot be used; give the equation or its coefficients",
			r.quote(t.span))
	}
	r.next += 2
}

// skipBracket takes the bracket that opens here, and returns what is inside, unread.
func (r *reader) skipBracket() tokens {
	first := r.next
	for depth := 0; r.next < len(r.input); {
		depth += r.input[r.next].nesting()
		r.next++
		if depth == 0 {
			return r.input[first+1 : r.next-1]
		}
	}
	r.failUnclosed(r.input[first])
	return nil
}

// afterRing reads QQ['x'], R.gen(), R.1, R([1, 2]) and R![1, 2], from past the ring's name.
// If the ring is a field k other than Q, its generator takes the place of the variable.
func (r *reader) afterRing(k *base) value {
	if r.peek().is("[") {
		r.skipBracket()
		k = nil
	}
	switch member := r.input.at(r.next + 1); {
	case r.take("!") || r.peek().is("("):
		operand := r.operand()
		if a := numbersOf(operand); k != nil && a != nil {
			element := r.compose(a, r.generatorOf(k, operand.at).polynomial, operand.at)
			return value{kind: polynomialValue, polynomial: element}
		}
		return value{kind: polynomialValue, polynomial: r.coefficientsOf(operand)}
	case r.peek().is(".") && (member.kind == numberToken || member.text == "gen" || member.text == "gens"):
		first := r.next
		r.next += 2
		if member.kind == wordToken && r.peek().is("(") {
			r.skipBracket()
		}
		if k != nil {
			return r.generatorOf(k, r.since(first))
		}
		return value{kind: variableValue, name: "$" + r.text[r.since(first).start:r.since(first).end]}
	}
	return value{kind: ringValue, generated: k}
}

// applied returns p(argument), or p itself for a form written as f(x, z).
func (r *reader) applied(p polynomial, argument value) value {
	variables := p.variables()
	if len(variables) > 1 || argument.kind == listValue {
		same := len(argument.items) >= len(variables)
		for _, item := range argument.items {
			q := r.polynomialOf(item)
			same = same && len(q) == 1 && q.weight(monomial{1, 1, 1}) == 1 && isOne(q[q.monomials()[0]])
		}
		if !same {
			fail(Unsupported, argument.at, "only a polynomial in one variable can be evaluated; to multiply, write *")
		}
		return value{kind: polynomialValue, polynomial: p}
	}
	x := append(variables, 0)[0]
	return value{
		kind:       polynomialValue,
		polynomial: r.compose(r.scalars(p, x, -1, 0, argument.at), r.polynomialOf(argument), argument.at),
	}
}
