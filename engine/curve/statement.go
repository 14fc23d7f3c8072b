package curve

import (
	"slices"
	"strings"
)

var (
	// What stands left of the sign in a definition, with w for a word:
	// f, R.<x,y>, f(x), and several names, as in "R, (x, y)" or "[f, h]".
	targetPattern = lazyRegexp(`^(w(\.?<w(,w)*>|\(w(,w)*\))?|[(\[]?w(,\(?w)+\)?[)\]]?)$`)
	// With such a word on the left, = makes an equation.
	coordinatePattern = lazyRegexp(`^(?i:[xyz]\d*)+$`)

	conjunctions = setOf("where with and for")
	preambles    = setOf("from import using")
)

// maxTarget is the most tokens on the left of a definition.
const maxTarget = 16

// definition returns the index of the sign if the tokens start a definition, and otherwise 0.
func definition(ts tokens) int {
	sign := slices.IndexFunc(ts[:min(len(ts), maxTarget)], isSymbol("=", ":="))
	if sign <= 0 {
		return 0
	}
	var shape strings.Builder
	for _, t := range ts[:sign] {
		if t.kind == wordToken {
			t.text = "w"
		}
		shape.WriteString(t.text)
	}
	if !targetPattern().MatchString(shape.String()) {
		return 0
	}
	// X = HyperellipticCurve(f), x = R.gen() and PARI's x = 'x are no equations.
	right, after := ts.at(sign+1), ts.at(sign+2)
	isCode := right.kind == wordToken && (isBuiltin(right, after) || after.is(".") && endsOperand(ts.at(sign+3)) ||
		right.text == ts[0].text && (after.kind == endToken || after.is(";", "\n")))
	if ts[sign].is("=") && coordinatePattern().MatchString(ts[0].text) && !isCode {
		return 0
	}
	return sign
}

// statements cuts at semicolons, at the ends of lines that are complete, and
// before each definition in "y^2 = x^3 + ax + b, where a = 1 and b = 2".
func (r *reader) statements(all tokens) (list []tokens) {
	current := make(tokens, 0, len(all))
	depth, hasSign := 0, false
	for i, t := range all {
		rest := all[i+1:]
		cut := t.is(";") || t.is("\n") && !r.continues(all, i, hasSign) ||
			hasSign && (t.is(",") || t.kind == wordToken && conjunctions[t.text]) && definition(rest) > 0
		switch {
		case cut && depth == 0:
			list = append(list, slices.Clip(current))
			current = current[len(current):]
			hasSign = false
		case t.is("\n"):
			if depth == 0 && len(current) > 0 && rest.at(0).is("-") {
				r.note("A line that starts with a minus sign was joined to the one before.")
			}
		default:
			current = append(current, t)
			depth = max(depth+t.nesting(), 0)
			hasSign = hasSign || t.is("=", ":=", "==")
		}
	}
	return append(list, current)
}

// continues reports whether a statement goes on past the line break all[i].
func (r *reader) continues(all tokens, i int, hasSign bool) bool {
	before, after := all.at(i-1), all.at(i+1)
	// A PDF viewer may put each exponent on a line of its own.
	atExponent := r.noCarets && (after.kind == numberToken || before.kind == numberToken && all.at(i-2).is("\n"))
	switch {
	case definition(all[i+1:]) > 0:
		return atExponent && !hasSign
	case before.kind == symbolToken && !endsOperand(before) && !before.is(".", ">"),
		after.kind == symbolToken && after.nesting() <= 0 && !after.is(`\frac`),
		r.isProse(before, token{}), after.text == "over", after.text == "Field":
		return true
	}
	return atExponent
}

// run evaluates the statements. Equations come last, since a paper defines its
// letters after the equation that uses them.
func (r *reader) run(list []tokens) {
	var equations []tokens
	if r.anyField {
		list = r.fieldsLast(list)
	}
	for _, ts := range list {
		if len(ts) == 0 || preambles[ts[0].text] && !slices.ContainsFunc(ts, isSymbol("=", "^", "[")) {
			continue
		}
		r.ignoringLaterCode(ts, func() {
			r.field = nil
			ts = r.withoutProse(ts)
			switch {
			case len(ts) == 0:
			case definition(ts) > 0:
				r.define(ts[:definition(ts)], ts[definition(ts):])
			case ts.indexOutsideBrackets(isSymbol("=", "==")) >= 0:
				equations = append(equations, r.withoutDefinition(ts))
			default:
				r.record(r.evaluate(ts, ts.span().end), &r.bare)
			}
		})
	}
	if len(equations) > 0 && r.curve == nil && len(r.bare) > 0 {
		r.failSecondCurve(r.bare[0].at)
	}
	for _, ts := range equations {
		r.field = nil
		r.record(r.evaluate(ts, ts.span().end), nil)
	}
	if r.curve != nil && len(r.bare) > 0 {
		r.noteLeftOut()
	}
}

// withoutDefinition reads the second half of "y^2 = f(x) = x^5 + 1", and returns the first.
func (r *reader) withoutDefinition(equation tokens) tokens {
	start := equation.indexOutsideBrackets(isSymbol("=", "==")) + 1
	right := equation[start:]
	sign := definition(right)
	if sign == 0 {
		return equation
	}
	r.define(right[:sign], right[sign:])
	return equation[:start+sign]
}

// ignoringLaterCode lets code go on after it has made its curve, as in "E.rank()",
// unless it then changes the name that holds the curve.
func (r *reader) ignoringLaterCode(ts tokens, do func()) {
	if r.curve == nil || definition(ts) > 0 && r.names[ts[0].text].kind == curveValue {
		do()
		return
	}
	first := r.curve
	_, fault := catch(func() *Curve { do(); return nil })
	if fault == nil {
		return
	}
	if fault.Cause == TooLarge || r.curve != first {
		panic(fault)
	}
	r.noteLeftOut()
}

func (r *reader) noteLeftOut() {
	r.note("Only the code that defines the curve was read; the rest was left out.")
}

// record takes the value of a statement. A polynomial or a list may yet turn out to be the curve,
// and is appended to pending.
func (r *reader) record(v value, pending *[]value) {
	v.field = r.field
	switch v.kind {
	case curveValue, equationValue:
		c := r.curveOf(v)
		if first := r.curve; first != nil && first != c && !first.equal(c) {
			r.curve = c // so that ignoringLaterCode does not pass over the fault
			r.failSecondCurve(v.at)
		} else if first == nil {
			r.curve = c
		}
	case polynomialValue, listValue:
		if pending == nil {
			fail(Unreadable, v.at,
				"an equation must stand alone, not in a list; write numbers without commas, and decimals with a point")
		}
		*pending = append(*pending, v)
	}
}

// define binds the names in target. The definition starts with its sign.
func (r *reader) define(target, definition tokens) {
	v := r.evaluate(definition[1:], definition[0].end)
	names := slices.DeleteFunc(slices.Clone(target), func(t token) bool { return t.kind != wordToken })
	v.field = r.field
	switch {
	case v.generated != nil:
		r.names[names[0].text] = v
		for _, name := range names[1:] {
			r.names[name.text] = r.generatorOf(v.generated, name.span)
		}
	case v.kind == ringValue || v.kind == variableValue:
		for _, name := range names {
			r.names[name.text] = value{kind: variableValue, name: name.text, field: v.field}
		}
		if v.kind == ringValue {
			r.names[names[0].text] = v
		}
	case len(names) == 1 || target[1].is("("):
		v.isFunction = len(names) > 1 || names[0].text == "f" || names[0].text == "h"
		r.names[names[0].text] = v
	case v.kind == listValue && len(v.items) == len(names):
		for i, name := range names {
			v.items[i].isFunction = name.text == "f" || name.text == "h"
			v.items[i].field = v.field
			r.names[name.text] = v.items[i]
		}
	default:
		fail(Unreadable, target.span(), "the names in %s do not match what is assigned to them", r.quote(target.span()))
	}
	if !v.isGenerator {
		r.record(v, &r.assigned)
	}
}
