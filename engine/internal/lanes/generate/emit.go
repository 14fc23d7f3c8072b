package main

import (
	"fmt"
	"slices"
	"strings"
)

// A value is a Go variable of a kernel's loop, holding an integer of absolute
// value at most bound * p/2.
type value struct {
	name      string
	bound     float64
	canonical bool // known to be the least residue
}

// An emitter writes one kernel in one arithmetic.
type emitter struct {
	*kernel
	arithmetic
	setUp, body []string
	advance     []string          // these move each pointer to the next vector
	names       map[string]string // by right-hand side, so nothing is computed twice
	values      map[*expr]value
	uses        map[*expr]int
	operand     map[*expr]bool // needed whole, and not only as part of a sum
}

func newEmitter(k *kernel, a arithmetic) *emitter {
	e := &emitter{kernel: k, arithmetic: a, names: map[string]string{},
		values: map[*expr]value{}, uses: map[*expr]int{}, operand: map[*expr]bool{}}
	for _, o := range k.outputs {
		e.visit(o.x, true)
	}
	return e
}

func emit(k *kernel, a arithmetic) string {
	e := newEmitter(k, a)
	var stores []string
	for _, o := range k.outputs {
		v := e.value(o.x)
		if v.bound > e.stored {
			v = e.reduce(v)
		}
		stores = append(stores, e.address(o.cell)+" = "+v.name)
	}
	directives, loop, end := "", "for i := range f.n {", "}"
	if a != scalar {
		// The loop ends before it advances, so that no pointer leaves its column.
		loop = "for left := 8 * f.n; ; left -= vectorBytes {"
		end = "if left <= vectorBytes {\nbreak\n}\n" + strings.Join(e.advance, "\n") + "\n}\nleaveVectors()"
		directives = kernelDirectives
	}
	lines := slices.Concat(e.setUp, []string{loop}, e.body, stores, []string{end})
	return fmt.Sprintf("%sfunc %s(f *Field, %s) {\n%s\n}\n\n", directives, k.variant(a), k.signature(), strings.Join(lines, "\n"))
}

// visit counts the uses of x and of what it depends on.
func (e *emitter) visit(x *expr, whole bool) {
	e.operand[x] = e.operand[x] || whole
	e.uses[x]++
	if e.uses[x] > 1 {
		return
	}
	for _, t := range x.terms {
		e.visit(t.x, false)
	}
	for _, arg := range x.args {
		e.visit(arg, true)
	}
}

// define appends name := right to a list of statements, unless a variable holds it already.
func (e *emitter) define(list *[]string, right string) string {
	if e.names[right] == "" {
		e.names[right] = fmt.Sprintf("t%d", len(e.names))
		*list = append(*list, e.names[right]+" := "+right)
	}
	return e.names[right]
}

func (e *emitter) let(right string) string { return e.define(&e.body, right) }

// number returns a variable that holds a constant in every lane.
func (e *emitter) number(text string) string {
	if e.arithmetic == scalar {
		return e.define(&e.setUp, "float64("+text+")")
	}
	return e.define(&e.setUp, "broadcast("+text+")")
}

// address returns the expression for this lane, or vector of lanes, of a column.
func (e *emitter) address(c cell) string {
	if e.arithmetic != scalar {
		return fmt.Sprintf("*(*vector)(unsafe.Add(%s, %d*colBytes))", e.pointer(c.param), c.index)
	}
	p, lane := c.param, "i"
	if p.mayBeUniform {
		lane = "i&" + e.define(&e.setUp, p.name+".laneMask()")
	}
	switch p.typ {
	case "Col":
		return fmt.Sprintf("%s[%s]", p.name, lane)
	case "Divisors", "Field":
		return fmt.Sprintf("%s.cols[%d][%s]", p.name, c.index, lane)
	}
	return fmt.Sprintf("%s[%d][%s]", p.name, c.index, lane)
}

// pointer returns a variable that moves along the first column of a parameter. On amd64 a constant offset from
// such a variable is free. With a base and an index, Go spends two more instructions on each address.
func (e *emitter) pointer(p *param) string {
	start := fmt.Sprintf("unsafe.Pointer(%s)", p.name)
	if name := e.names[start]; name != "" {
		return name
	}
	step := "vectorBytes"
	if p.mayBeUniform {
		step = e.define(&e.setUp, "vectorBytes & "+p.name+".laneMask()")
	}
	name := e.define(&e.setUp, start)
	e.advance = append(e.advance, fmt.Sprintf("%s = unsafe.Add(%s, %s)", name, name, step))
	return name
}

// The columns of a Field.
const (
	negP = iota
	inverseP
	highP
	lowP
)

func (e *emitter) field(index int) string {
	return e.let(e.address(cell{param: &param{name: "f", typ: "Field"}, index: index}))
}

// value emits x if it has not been, and returns its variable.
func (e *emitter) value(x *expr) value {
	if v, done := e.values[x]; done {
		return v
	}
	var v value
	switch x.op {
	case opConstant: // small, and every prime is at least 11
		v = value{name: e.number(fmt.Sprint(x.k)), bound: float64(max(x.k, -x.k)) / 5}
	case opInput:
		v = value{name: e.let(e.address(x.cell)), bound: e.stored}
	case opChoose:
		bit := e.value(x.args[0])
		one := e.value(x.args[1])
		zero := e.value(x.args[2])
		v = value{
			name:  e.let(e.mulAdd(e.sub(one.name, zero.name), bit.name, zero.name)),
			bound: max(one.bound, zero.bound),
		}
	case opKey:
		packed := ""
		for _, arg := range slices.Backward(x.args) {
			digit := e.value(arg)
			if !digit.canonical {
				digit = e.reduce(digit)
			}
			if packed == "" {
				packed = digit.name
			} else {
				packed = e.mulAdd(packed, e.number("keyRadix"), digit.name)
			}
		}
		v = value{name: e.let(e.add(packed, e.number("keyOffset")))}
	default:
		var c combination
		e.flatten(&c, 1, x, true)
		v = e.combine(c)
	}
	e.values[x] = v
	return v
}

// A combination is a sum of products and of values, with integer coefficients.
// However long it is, it is reduced once.
type combination struct {
	products []product
	values   []multiple
}

type product struct {
	k    int
	a, b value
}

type multiple struct {
	k int
	v value
}

// flatten adds k x to c, opening the sums and products that nothing else needs.
func (e *emitter) flatten(c *combination, k int, x *expr, open bool) {
	open = open || e.uses[x] == 1 && !e.operand[x]
	switch {
	case open && x.op == opSum:
		for _, t := range x.terms {
			e.flatten(c, k*t.k, t.x, false)
		}
	case open && x.op == opProduct:
		c.products = append(c.products, product{k: k, a: e.value(x.args[0]), b: e.value(x.args[1])})
	default:
		c.values = append(c.values, multiple{k: k, v: e.value(x)})
	}
}

// The operations on floats, as Go expressions.

func (e *emitter) binary(a, operator, method, b string) string {
	switch {
	case e.arithmetic != scalar:
		return fmt.Sprintf("%s.%s(%s)", a, method, b)
	case operator == "*":
		return a + " * " + b
	}
	return fmt.Sprintf("(%s %s %s)", a, operator, b)
}

func (e *emitter) add(a, b string) string { return e.binary(a, "+", "Add", b) }
func (e *emitter) sub(a, b string) string { return e.binary(a, "-", "Sub", b) }
func (e *emitter) mul(a, b string) string { return e.binary(a, "*", "Mul", b) }

// mulAdd returns a b + c, where an empty c is zero. Only the fused arithmetic
// may rely on it being rounded once.
func (e *emitter) mulAdd(a, b, c string) string {
	switch {
	case c == "":
		return e.mul(a, b)
	case e.arithmetic == scalar:
		return e.add(e.mul(a, b), c)
	}
	return fmt.Sprintf("%s.MulAdd(%s, %s)", a, b, c)
}
