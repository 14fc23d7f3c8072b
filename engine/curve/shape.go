package curve

import (
	"math/big"
	"slices"
)

// ellinitLength is the number of entries in the vector that PARI prints for an elliptic curve.
const ellinitLength = 16

// These notes say how a shape was read.
const (
	lonePolynomialNote = "A lone polynomial was read as f in y^2 = f(x)."
	pairNote           = "The pair was read as f and then h in y^2 + h(x)y = f(x)."
	twoNumbersNote     = "Two numbers were read as [a4, a6] in y^2 = x^3 + a4 x + a6."
	fiveNumbersNote    = "Five numbers were read as the a-invariants [a1, a2, a3, a4, a6], " +
		"not as the coefficients of a quartic."
	twoListsNote = "The lists were read as the coefficients of f and then h in y^2 + h(x)y = f(x), " +
		"from the constant term up."
)

// curveOf reads a value as a curve, by its shape.
func (r *reader) curveOf(v value) *Curve {
	r.field = r.join(r.field, v.field, v.at)
	for v.kind == listValue && len(v.items) == 1 {
		r.spend(0, v.at)
		v = v.items[0]
	}
	switch v.kind {
	case curveValue:
		return v.curve
	case equationValue:
		return r.fromEquation(v.polynomial, v.at)
	case listValue:
		return r.fromList(v)
	}
	return r.fromPolynomial(r.polynomialOf(v), v.at)
}

func (r *reader) fromPolynomial(p polynomial, at span) *Curve {
	variables := p.variables()
	isForm := len(variables) == 2 && p.weight(monomial{1, 1, 1}) > 0
	if len(variables) > 1 && !isForm && (r.anyNamed(variables, "y") || !r.anyNamed(variables, "x")) {
		r.note("The polynomial was set equal to 0.")
		return r.fromEquation(p, at)
	}
	r.note(lonePolynomialNote)
	return r.fromPair(p, nil, at)
}

func (r *reader) fromList(list value) *Curve {
	a := numbersOf(list)
	n := len(list.items)
	switch {
	case len(a) == 2:
		r.note(twoNumbersNote)
		return r.fromInvariants(a, list.at)
	case len(a) == 5:
		r.note(fiveNumbersNote)
		return r.fromInvariants(a, list.at)
	case len(a) >= 4:
		r.note("The numbers were read as the coefficients of f in y^2 = f(x), from the constant term up.")
		return r.fromPair(r.coefficientsOf(list), nil, list.at)
	case n == 2 && slices.ContainsFunc(list.items, func(v value) bool {
		return v.kind == equationValue || v.kind == curveValue
	}):
		r.failSecondCurve(list.items[1].at)
	case n == 2:
		if slices.ContainsFunc(list.items, func(v value) bool { return len(v.items) > 1 }) {
			r.note(twoListsNote)
		} else {
			r.note(pairNote)
		}
		return r.fromPair(r.coefficientsOf(list.items[0]), r.coefficientsOf(list.items[1]), list.at)
	case n == ellinitLength && numbersOf(value{items: list.items[:5]}) != nil:
		// The fourteenth entry is the type of the field, and 1 is Q.
		if field := numbersOf(list.items[13]); len(field) != 1 || !field[0].isOne() {
			r.failField(list.items[13].at)
		}
		r.note("The list was read as the output of ellinit, which starts with the a-invariants.")
		return r.fromInvariants(numbersOf(value{items: list.items[:5]}), list.at)
	case n == 5 && len(r.variables) > 0:
		r.failVariable(r.variables)
	}
	fail(Unreadable, list.at,
		"a list of %d entries is no curve: write [f, h], [a1, a2, a3, a4, a6], [a4, a6], or the coefficients of f", n)
	return nil
}

// numbersOf returns nil for anything but a list of numbers.
func numbersOf(list value) (numbers []polynomial) {
	for _, item := range list.items {
		if !item.isNumber() {
			return nil
		}
		numbers = append(numbers, item.polynomial)
	}
	return numbers
}

// coefficientsOf returns a polynomial that may be given by its ascending coefficients.
func (r *reader) coefficientsOf(v value) polynomial {
	if v.kind != listValue || len(v.items) == 1 {
		return r.polynomialOf(v)
	}
	r.spend(int64(len(v.items))*stepWork, v.at)
	a := numbersOf(v)
	if len(a) < len(v.items) {
		fail(Unreadable, v.at, "a list of coefficients may hold only numbers, with no variable and no other list")
	}
	return r.compose(a, r.variable(token{text: r.listVariable(), span: v.at}), v.at)
}

// listVariable names the variable of a list of coefficients: the one that is
// declared or in use, so that R([1, 2]) and t^2 can be f and h.
func (r *reader) listVariable() string {
	if len(r.variables) == 1 && r.variables[0].text != "y" {
		return r.variables[0].text
	}
	return "x"
}

// fromInvariants takes [a1, a2, a3, a4, a6] or [a4, a6].
func (r *reader) fromInvariants(a []polynomial, at span) *Curve {
	a = append(make([]polynomial, 5-len(a)), a...)
	f := r.compose([]polynomial{a[4], a[3], a[1], constant(big.NewRat(1, 1))}, firstVariable(), at)
	h := r.compose([]polynomial{a[2], a[0]}, firstVariable(), at)
	return r.fromSides(f, h, 0, at)
}

// fromPair takes polynomials in one variable, or binary forms of degrees 2d and d.
func (r *reader) fromPair(f, h polynomial, at span) *Curve {
	variables := slices.Compact(slices.Sorted(slices.Values(append(f.variables(), h.variables()...))))
	x := append(variables, 0)[0]
	if len(variables) > 1 {
		z := variables[1]
		degree := f.weight(monomial{1, 1, 1})
		if r.precedence(z) < r.precedence(x) {
			x, z = z, x
		}
		if len(variables) > 2 || degree%2 != 0 || len(h) > 0 && 2*h.weight(monomial{1, 1, 1}) != degree ||
			!r.mayBeZ(z, variables) {
			r.failVariable(r.tokensOf(variables))
		}
		r.noteAffine(z)
	}
	c := r.fromSides(f, h, x, at)
	if degree := max(2*f.degree(x), h.degree(x)); c.genus > 3 && degree <= 8 {
		r.note("The pair gives genus %d. Are f and h swapped? The other way round it would give genus %d.",
			c.genus, (degree-1)/2)
	}
	return c
}
