package main

import (
	"fmt"
	"math"
	"strings"
)

// An arithmetic is a way to reduce a sum of products T mod p in floats. Each
// takes q, the integer nearest a float estimate of T/p, and computes T - q p
// exactly. The generator tracks a bound for every value, and inserts the
// reductions that keep each step exact.
type arithmetic struct {
	name string
	// stored bounds a residue in a column, in units of p/2.
	stored float64
	// room bounds the sum of the absolute values of the products in T, in units of (p/2)^2.
	room float64
}

var (
	// narrow serves p < 2^25, where |T| and |q p| stay below 2^53 and are exact as they are.
	narrow = arithmetic{name: "Narrow", stored: 1.001, room: 31}
	// fused recovers the low half of each product with a fused multiply-add.
	fused = arithmetic{name: "Fused", stored: 1.25, room: 64}
	// medium serves p < 2^32. It cuts one factor of each product at 2^16, and
	// reduces the high parts, below 2^52 times their weight, before it adds the low ones.
	medium = arithmetic{name: "Medium", stored: 1.25, room: 64}
	// split cuts each factor at 2^22. With p <= 2^45 the partial products of
	// each weight add up to less than 2^52 times that weight, so are exact.
	split = arithmetic{name: "Split", stored: 1.25, room: 64}
	// scalar computes T - q p in wrapping 64-bit integers.
	scalar = arithmetic{name: "Scalar", stored: 1.25, room: 64}
)

// reduce returns the least residue of a value: below 2^51, the estimate of v/p
// is off by less than 1/2p, so q is the nearest integer.
func (e *emitter) reduce(v value) value {
	return value{name: e.let(e.mulAdd(e.quotient(v.name), e.field(negP), v.name)), bound: 1, canonical: true}
}

func (e *emitter) quotient(estimate string) string {
	if e.arithmetic == scalar {
		return "round(" + e.mul(estimate, e.field(inverseP)) + ")"
	}
	return e.mul(estimate, e.field(inverseP)) + ".Round()"
}

// scale returns |k| v.
func (e *emitter) scale(k int, v value) value {
	k = max(k, -k)
	switch k {
	case 1:
		return v
	case 2:
		return value{name: e.let(e.add(v.name, v.name)), bound: 2 * v.bound}
	}
	return value{name: e.let(e.mul(v.name, e.number(fmt.Sprint(k)))), bound: float64(k) * v.bound}
}

// An accumulator is a float expression kept as plus - minus. Empty is zero.
type accumulator struct{ plus, minus string }

func (a *accumulator) side(sign int) *string {
	if sign < 0 {
		return &a.minus
	}
	return &a.plus
}

func (e *emitter) accumulate(a *accumulator, sign int, x string) {
	if side := a.side(sign); *side == "" {
		*side = x
	} else {
		*side = e.add(*side, x)
	}
}

func (e *emitter) accumulateProduct(a *accumulator, sign int, x, y string) {
	*a.side(sign) = e.mulAdd(x, y, *a.side(sign))
}

func (e *emitter) total(a accumulator) string {
	switch {
	case a.minus == "" && !strings.ContainsAny(a.plus, ". "):
		return a.plus
	case a.minus == "":
		return e.let(a.plus)
	case a.plus == "":
		return e.let(e.sub(e.number("0"), a.minus))
	}
	return e.let(e.sub(a.plus, a.minus))
}

// combine emits a combination: reduced if it has products, and as it is otherwise.
func (e *emitter) combine(c combination) value {
	var rest accumulator
	linear := 0.0
	for _, m := range c.values {
		v := e.scale(m.k, m.v)
		e.accumulate(&rest, m.k, v.name)
		linear += v.bound
	}
	if linear > 100 {
		panic(e.kernel.name + ": a sum is too large to be exact")
	}
	if len(c.products) == 0 {
		return value{name: e.total(rest), bound: linear}
	}
	size := e.fit(c.products)
	for i := range c.products {
		p := &c.products[i]
		p.a = e.scale(p.k, p.a)
	}
	// The estimate of T/p suffers a rounding for each product and three more.
	bits := e.bits
	if e.arithmetic == narrow {
		bits = 25
	}
	v := value{bound: 1 + float64(len(c.products)+3)*(size+1)*math.Ldexp(1, bits-54)}
	switch e.arithmetic {
	case narrow:
		v.name = e.reduce(value{name: e.estimate(c.products, rest)}).name
		v.canonical = size < 7.9
	case fused:
		v.name = e.combineFused(c.products, rest)
	case medium:
		v = e.combineMedium(c.products, rest)
	case split:
		v.name = e.combineSplit(c.products, rest)
	case scalar:
		v.name = e.combineScalar(c.products, rest)
	}
	return v
}

// fit reduces the largest factors until the products fit the room, and returns their size.
func (e *emitter) fit(products []product) float64 {
	for {
		size := 0.0
		largest := &products[0].a
		for i := range products {
			p := &products[i]
			size += math.Abs(float64(p.k)) * p.a.bound * p.b.bound
			for _, v := range []*value{&p.a, &p.b} {
				if v.bound > largest.bound {
					largest = v
				}
			}
		}
		if size <= e.room {
			return size
		}
		if largest.bound <= 1 {
			panic(e.kernel.name + ": a sum of products is too large to be exact")
		}
		*largest = e.reduce(*largest)
	}
}

// estimate returns T in plain floating point.
func (e *emitter) estimate(products []product, rest accumulator) string {
	for _, p := range products {
		e.accumulateProduct(&rest, p.k, p.a.name, p.b.name)
	}
	return e.total(rest)
}

// combineFused folds in one product at a time, reducing as it goes.
func (e *emitter) combineFused(products []product, rest accumulator) string {
	for _, p := range products {
		high := e.let(e.mul(p.a.name, p.b.name))
		negated := e.let(e.sub(e.number("0"), high))
		low := e.mulAdd(p.a.name, p.b.name, negated)
		if p.k < 0 {
			high = negated
		}
		estimate := high
		small := e.total(rest)
		if small != "" {
			estimate = e.add(high, small)
		}
		rest = accumulator{plus: small}
		e.accumulate(&rest, p.k, low)
		e.accumulate(&rest, 1, e.mulAdd(e.quotient(estimate), e.field(negP), high))
	}
	return e.total(rest)
}

func (e *emitter) combineMedium(products []product, rest accumulator) value {
	toWeight := func(x string) string {
		return e.let(e.sub(e.add(x, e.number("mediumSplitter")), e.number("mediumSplitter")))
	}
	var top accumulator
	low := 2.1 // the last sum, in units of 2^46; the reduced high part comes first
	for _, p := range products {
		high := toWeight(p.b.name)
		e.accumulateProduct(&top, p.k, p.a.name, high)
		e.accumulateProduct(&rest, p.k, p.a.name, e.let(e.sub(p.b.name, high)))
		low += p.a.bound
	}
	if low > 100 {
		panic(e.kernel.name + ": a sum of products is too large to be exact")
	}
	high := e.total(top)
	e.accumulate(&rest, 1, e.mulAdd(toWeight(e.mul(high, e.field(inverseP))), e.field(negP), high))
	return value{name: e.reduce(value{name: e.total(rest)}).name, bound: 1.001, canonical: low < 32}
}

func (e *emitter) halves(x string) (high, low string) {
	high = e.let(e.sub(e.add(x, e.number("splitter")), e.number("splitter")))
	return high, e.let(e.sub(x, high))
}

func (e *emitter) combineSplit(products []product, rest accumulator) string {
	var top, middle accumulator
	bottom := accumulator{plus: e.total(rest)}
	partials := func(sign int, aHigh, aLow, bHigh, bLow string) {
		e.accumulateProduct(&top, sign, aHigh, bHigh)
		e.accumulateProduct(&middle, sign, aHigh, bLow)
		e.accumulateProduct(&middle, sign, aLow, bHigh)
		e.accumulateProduct(&bottom, sign, aLow, bLow)
	}
	qHigh, qLow := e.halves(e.let(e.quotient(e.estimate(products, bottom))))
	for _, p := range products {
		aHigh, aLow := e.halves(p.a.name)
		bHigh, bLow := e.halves(p.b.name)
		partials(p.k, aHigh, aLow, bHigh, bLow)
	}
	partials(-1, qHigh, qLow, e.field(highP), e.field(lowP))
	return e.let(e.add(e.add(e.total(top), e.total(middle)), e.total(bottom)))
}

func (e *emitter) combineScalar(products []product, rest accumulator) string {
	small := e.total(rest)
	q := e.quotient(e.estimate(products, accumulator{plus: small}))
	exact := fmt.Sprintf("int64(%s)*int64(%s)", q, e.field(negP))
	for _, p := range products {
		sign := "+"
		if p.k < 0 {
			sign = "-"
		}
		exact += fmt.Sprintf(" %s int64(%s)*int64(%s)", sign, p.a.name, p.b.name)
	}
	if small != "" {
		exact += " + int64(" + small + ")"
	}
	return e.let("float64(" + exact + ")")
}
