package curve

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

type valueKind uint8

const (
	polynomialValue valueKind = iota + 1
	equationValue             // polynomial = 0
	listValue
	variableValue // declared, and not yet used
	ringValue     // Z, a field, or polynomials over them
	curveValue
)

// A value is never modified once it is bound to a name.
type value struct {
	kind       valueKind
	at         span
	polynomial polynomial
	items      []value
	name       string // of a variable
	curve      *Curve
	isFunction bool // name(x) is this polynomial, even if it is constant

	field       *base // the one that the value's definition used
	generated   *base // the field that a ring is, if it is one
	isGenerator bool
}

// isNumber reports whether v is a scalar.
func (v value) isNumber() bool { return v.kind == polynomialValue && v.polynomial.variables() == nil }

func (r *reader) numberOf(t token) *big.Rat {
	mantissa, power, _ := strings.Cut(strings.ToLower(t.text), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	if len(digits) > maxDigits || len(power) > 9 {
		failDigits(t.span)
	}
	n, _ := new(big.Int).SetString("0"+digits, 10)
	exponent, _ := strconv.Atoi(power) // 0 if there is none
	exponent -= len(fraction)
	if exponent == 0 {
		return integer(n)
	}
	scale, _ := r.power(constant(big.NewRat(10, 1)), big.NewInt(int64(exponent)), t.span).number()
	x := checkNumber(r.mul(integer(n), scale, t.span), t.span)
	if !x.IsInt() {
		r.note("Decimals were read as exact: 0.33 is 33/100, not 1/3.")
	}
	return x
}

// polynomialOf returns an operand of arithmetic, where square brackets only group.
func (r *reader) polynomialOf(v value) polynomial {
	at := v.at
	for v.kind == listValue && len(v.items) == 1 {
		r.spend(0, at)
		v = v.items[0]
	}
	switch v.kind {
	case polynomialValue:
		return v.polynomial
	case variableValue:
		return r.variable(token{text: v.name, span: at})
	}
	fail(Unreadable, at, "%s stands where a number or a polynomial belongs", r.quote(at))
	return nil
}

func (r *reader) variable(t token) polynomial {
	if v := r.names[t.text]; v.isGenerator && !r.inModulus { // PARI's Polrev may be in the generator
		return v.polynomial
	}
	i := slices.IndexFunc(r.variables, func(u token) bool { return u.text == t.text })
	if i < 0 {
		i = len(r.variables)
		if i == maxVariables {
			r.failVariable(append(slices.Clone(r.variables), t))
		}
		r.variables = append(r.variables, t)
	}
	var m monomial
	m[i] = 1
	return polynomial{m: big.NewRat(1, 1)}
}
