package curve

// The grammar of a statement's mathematics:
//
//	items     = item {"," item}
//	item      = sum [("=" | "==") sum {"=" sum}]
//	sum       = term {("+" | "-") term}
//	term      = signed {("*" | "/") signed | power}
//	signed    = {"+" | "-"} power
//	power     = primary ["^" signed | number]
//	primary   = number | word | call | "\frac" primary primary | open [items] close
//
// A number directly after a variable is an exponent: copying from a PDF turns x^2 into x2.

import (
	"strconv"
	"unicode/utf8"
)

// A cursor is a place in a statement.
type cursor struct {
	input tokens
	next  int
	end   int // of the statement in the text
	depth int
}

func (c *cursor) peek() token {
	if c.next < len(c.input) {
		return c.input[c.next]
	}
	return token{span: span{start: c.end, end: c.end}}
}

func (c *cursor) take(symbols ...string) bool {
	found := c.peek().is(symbols...)
	if found {
		c.next++
	}
	return found
}

// since returns the span from the token at that index to the last one taken.
func (c *cursor) since(first int) span { return c.input[first:c.next].span() }

// evaluate reads all the tokens. If there are none, the fault is put at the given byte.
func (r *reader) evaluate(ts tokens, end int) value {
	if len(ts) > 0 {
		end = ts.span().end
	}
	if r.depth == 0 {
		r.declareEarly(ts)
	}
	r.cursor = cursor{input: r.splitProducts(ts), end: end, depth: r.depth}
	items := []value{r.item()}
	for comma := r.next; r.take(","); comma = r.next {
		// Without brackets, "x^3 + 1,000" and "x^3 + 0,5x" are likelier than a pair.
		before := r.input[comma-1]
		after := r.peek()
		if before.kind == numberToken && after.kind == numberToken && before.end+1 == after.start &&
			!items[len(items)-1].isNumber() && !r.input.at(comma-2).is("^") {
			fail(Unreadable, before.to(after.span),
				"the comma in %s is ambiguous: write numbers as 1000 or 0.5, and a pair as [f, h]",
				r.quote(before.to(after.span)))
		}
		items = append(items, r.item())
	}
	if r.peek().kind != endToken {
		r.failUnexpected(r.peek())
	}
	if len(items) == 1 {
		return items[0]
	}
	return value{kind: listValue, items: items, at: ts.span()}
}

func (r *reader) item() value {
	left := r.sum()
	if !r.take("=", "==") {
		return left
	}
	right := r.sum()
	at := left.at.to(right.at)
	// y^2 = x^3 - x = x(x - 1)(x + 1) says one thing twice.
	for sign := r.peek(); r.take("="); sign = r.peek() {
		if len(r.difference(r.sum(), right, at)) > 0 {
			r.failUnexpected(sign)
		}
	}
	return value{kind: equationValue, polynomial: r.difference(left, right, at), at: at}
}

func (r *reader) difference(u, v value, at span) polynomial {
	return r.accumulate(r.accumulate(polynomial{}, r.polynomialOf(u), false, at), r.polynomialOf(v), true, at)
}

func (r *reader) sum() value {
	first := r.next
	v := r.term()
	if !r.peek().is("+", "-") {
		return v
	}
	total := r.accumulate(polynomial{}, r.polynomialOf(v), false, v.at)
	for r.peek().is("+", "-") {
		subtract := r.peek().is("-")
		r.next++
		v = r.term()
		r.accumulate(total, r.polynomialOf(v), subtract, v.at)
	}
	return r.computed(total, first)
}

func (r *reader) computed(p polynomial, first int) value {
	return value{kind: polynomialValue, polynomial: p, at: r.since(first)}
}

func (r *reader) term() value {
	first := r.next
	v := r.signed()
	for {
		var factor polynomial
		switch t := r.peek(); {
		case r.take("*"):
			next := r.signed()
			if r.field != nil && len(next.items) > 1 && v.isNumber() {
				v, next = next, v
			}
			factor = r.polynomialOf(next)
			if r.field != nil && len(v.items) > 1 && next.isNumber() {
				v = r.scaled(v, factor)
				continue
			}
		case r.take("/", "//"):
			if t.is("//") {
				r.note("// was read as exact division, as in Oscar.")
			}
			divisor := r.signed()
			factor = r.reciprocal(r.polynomialOf(divisor), divisor.at)
		case t.kind == wordToken || t.nesting() > 0 || t.is(`\frac`) || t.is("√") && r.anyField:
			afterNumber := r.input[r.next-1].kind == numberToken
			next := r.raised()
			if at := v.at.to(next.at); t.is(`\frac`) && afterNumber && v.isNumber() && next.isNumber() {
				fail(Unreadable, at, "%s could be a sum or a product; put + or * before the fraction", r.quote(at))
			}
			factor = r.polynomialOf(next)
		default:
			return v
		}
		v = r.computed(r.product(r.polynomialOf(v), factor, r.since(first)), first)
	}
}

func (r *reader) signed() value {
	first, negative := r.next, false
	for ; r.peek().is("+", "-"); r.next++ {
		negative = negative != r.peek().is("-")
	}
	signs := r.next > first
	v := r.raised()
	if !signs {
		return v
	}
	return r.computed(r.accumulate(polynomial{}, r.polynomialOf(v), negative, v.at), first)
}

// raised reads a power. Every cycle of the grammar passes through it or through operand.
func (r *reader) raised() value {
	defer r.descend()()
	first := r.next
	base := r.primary()
	var exponent value
	switch {
	case r.take("^"):
		exponent = r.signed()
	case r.peek().kind == numberToken:
		exponent = r.unmarkedExponent(base)
	default:
		return base
	}
	e, ok := r.polynomialOf(exponent).number()
	if !ok || !e.IsInt() {
		fail(Unsupported, exponent.at, "the exponent %s is not an integer", r.quote(exponent.at))
	}
	return r.computed(r.power(r.polynomialOf(base), e.Num(), r.since(first)), first)
}

// descend counts one more level of nesting, and returns the function that leaves it.
func (r *reader) descend() func() {
	r.depth++
	if r.depth > maxDepth+1 {
		fail(TooLarge, r.peek().span, "brackets and powers are nested past the limit of %d", maxDepth)
	}
	return func() { r.depth-- }
}

func (r *reader) unmarkedExponent(base value) value {
	last := r.input[r.next-1]
	t := r.peek()
	at := last.to(t.span)
	touching := last.kind == wordToken && !t.spaced
	exponent := r.primary()
	switch {
	case touching && (t.text == "0" || t.text == "1" || r.peek().is("^")):
		fail(Unreadable, at,
			"%s looks like a variable with a subscript; the coefficients must be numbers, and the variables are "+
				"best named x and y", r.quote(at))
	case base.isNumber() || base.kind == listValue || !touching && !r.noCarets || t.text == "0" || t.text == "1":
		fail(Unreadable, at, "a sign is missing in %s: put +, -, *, ^ or a comma before the number", r.quote(at))
	}
	r.note("A number after a variable or a bracket was read as its exponent: x2 is x^2.")
	return exponent
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "<": ">"}

func (r *reader) primary() value {
	first := r.next
	t := r.peek()
	r.next++
	switch {
	case t.kind == numberToken:
		return r.computed(constant(r.numberOf(t)), first)
	case t.kind == wordToken:
		v := r.named(t)
		v.at = r.since(first)
		return v
	case t.is("√") && r.anyField:
		return r.computed(r.rootOf(t).polynomial, first)
	case t.is(`\frac`):
		above, below := r.operand(), r.operand()
		return r.computed(r.product(r.polynomialOf(above), r.reciprocal(r.polynomialOf(below), below.at),
			r.since(first)), first)
	case t.is("(", "[", "{", "<"):
		items := r.bracketed(t)
		if len(items) == 1 && t.is("(", "{") {
			items[0].at = r.since(first)
			return items[0]
		}
		return value{kind: listValue, items: items, at: r.since(first)}
	}
	if last := r.input.at(first - 1); last.nesting() > 0 && t.kind == endToken {
		r.failUnclosed(last)
	} else if last.kind == symbolToken && (t.kind == endToken || t.nesting() < 0 || t.is("=", ",", "*", "/", "^")) {
		fail(Unreadable, last.span, "a number or a variable is missing after %s", r.quote(last.span))
	}
	r.failUnexpected(t)
	return value{}
}

// operand is a primary that an operator governs. It is one level deeper, in brackets or not.
func (r *reader) operand() value {
	if r.peek().nesting() <= 0 {
		defer r.descend()()
	}
	return r.primary()
}

// bracketed reads the items after an opening bracket, and the closing one.
func (r *reader) bracketed(open token) (items []value) {
	for !r.take(closers[open.text]) {
		r.skipKeyword(len(items))
		items = append(items, r.item())
		switch t := r.peek(); {
		case len(items) == 1 && items[0].kind == ringValue && r.take("|"): // Magma's [Rationals() | 1, 2]
			items = nil
		case r.take(","), t.is(closers[open.text]):
		case t.kind == endToken:
			r.failUnclosed(open)
		case t.nesting() < 0:
			fail(Unreadable, t.span, "the bracket %s is closed by %s", r.quote(open.span), r.quote(t.span))
		default:
			r.failUnexpected(t)
		}
	}
	return items
}

func (r *reader) failUnclosed(open token) {
	fail(Unreadable, open.span, "the bracket %s is never closed", r.quote(open.span))
}

func (r *reader) failUnexpected(t token) {
	first, _ := utf8.DecodeRuneInString(t.text)
	switch {
	case t.kind == endToken:
		fail(Unreadable, t.span, "the text ends too early")
	case t.nesting() < 0:
		fail(Unreadable, t.span, "the bracket %s closes nothing", r.quote(t.span))
	case t.is("=", "==", ":=") && r.next > 1:
		fail(Unreadable, t.span, "there is one %s too many; give one equation", r.quote(t.span))
	case t.is("≡"):
		r.failField(t.span)
	case t.is("√", "∛"):
		fail(Unsupported, t.span, "the coefficients must be rational numbers, without roots")
	case first == utf8.RuneError || !strconv.IsPrint(first):
		fail(Unreadable, t.span,
			"the character %U has no meaning here; text from a PDF may have it in the place of a minus sign", first)
	}
	fail(Unreadable, t.span, "%s is not expected here", r.quote(t.span))
}
