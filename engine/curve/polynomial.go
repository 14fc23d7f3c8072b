package curve

import (
	"maps"
	"math/big"
	"slices"
)

// maxVariables is enough for a homogeneous equation.
const maxVariables = 3

// generator is the place of a field's generator in a monomial. It does not count as a variable.
const generator = maxVariables

// A monomial is an exponent for each variable, in order of first appearance, and then for the generator.
type monomial [maxVariables + 1]int8

// A polynomial maps monomials to their non-zero coefficients, which are never modified.
type polynomial map[monomial]*big.Rat

func constant(c *big.Rat) polynomial {
	if c.Sign() == 0 {
		return polynomial{}
	}
	return polynomial{monomial{}: c}
}

// number returns the value of a constant polynomial.
func (p polynomial) number() (*big.Rat, bool) {
	if len(p) == 0 {
		return new(big.Rat), true
	}
	c, ok := p[monomial{}]
	return c, ok && len(p) == 1
}

func (p polynomial) isOne() bool {
	c, ok := p.number()
	return ok && isOne(c)
}

func (p polynomial) degree(variable int) int {
	var d int8
	for m := range p {
		d = max(d, m[variable])
	}
	return int(d)
}

// variables lists the variables that occur.
func (p polynomial) variables() []int {
	var used []int
	for v := range maxVariables {
		if p.degree(v) > 0 {
			used = append(used, v)
		}
	}
	return used
}

// weight returns the weighted degree that all terms share, or -1.
func (p polynomial) weight(weights monomial) int {
	shared := -1
	for m := range p {
		total := 0
		for v, exponent := range m {
			total += int(exponent) * int(weights[v])
		}
		if shared >= 0 && total != shared {
			return -1
		}
		shared = total
	}
	return shared
}

// monomials are sorted, so that the work done never depends on a map's order.
func (p polynomial) monomials() []monomial {
	return slices.SortedFunc(maps.Keys(p), func(m, n monomial) int { return slices.Compare(m[:], n[:]) })
}

func (b *budget) addTerm(p polynomial, m monomial, c *big.Rat, at span) {
	b.spend(0, at)
	if old, ok := p[m]; ok {
		c = b.add(old, c, at)
	}
	p[m] = checkNumber(c, at)
	if c.Sign() == 0 {
		delete(p, m)
	}
}

// accumulate adds q to p, or subtracts it, in place.
func (b *budget) accumulate(p, q polynomial, subtract bool, at span) polynomial {
	for m, c := range q {
		if subtract {
			num, den := words(c)
			b.spend(num+den, at)
			c = new(big.Rat).Neg(c)
		}
		b.addTerm(p, m, c, at)
	}
	return p
}

func (b *budget) product(p, q polynomial, at span) polynomial {
	result := polynomial{}
	b.spend(stepWork*int64(len(p)+len(q)), at)
	for _, m := range p.monomials() {
		for n, c := range q {
			for v := range n {
				if n[v] > maxDegree-m[v] {
					failDegree(at)
				}
				n[v] += m[v]
			}
			b.addTerm(result, n, b.mul(p[m], c, at), at)
		}
	}
	return b.reduceGenerator(result, at)
}

func (b *budget) reciprocal(p polynomial, at span) polynomial {
	c, ok := p.number()
	if !ok && p.variables() == nil {
		return b.scalarPower(p, big.NewInt(-1), at)
	}
	if !ok {
		fail(Unsupported, at,
			"this divides by a variable, and the equation must be polynomial; multiply through by the denominator")
	}
	if c.Sign() == 0 {
		fail(Unreadable, at, "this divides by zero")
	}
	num, den := words(c)
	b.spend(num+den, at)
	return constant(new(big.Rat).Inv(c))
}

// power refuses a result past the limits before it computes any of it.
func (b *budget) power(p polynomial, exponent *big.Int, at span) polynomial {
	if p.degree(generator) > 0 && p.variables() == nil {
		return b.scalarPower(p, exponent, at)
	}
	if exponent.Sign() < 0 {
		p = b.reciprocal(p, at)
	}
	e := new(big.Int).Abs(exponent)
	huge := e.BitLen() > 20
	c, isNumber := p.number()
	switch {
	case !isNumber:
		for _, v := range p.variables() {
			if huge || e.Int64()*int64(p.degree(v)) > maxDegree {
				failDegree(at)
			}
		}
		if m := p.monomials()[0]; len(p) == 1 && isOne(p[m]) && m[generator] == 0 {
			for v := range m {
				m[v] *= int8(e.Int64())
			}
			return polynomial{m: big.NewRat(1, 1)}
		}
	case height(c) <= 1: // 0, 1 and -1: only the parity of a positive exponent matters
		if e.Sign() > 0 {
			e.SetInt64(2 - int64(e.Bit(0)))
		}
	case huge || e.Int64()*int64(height(c)-1) > maxBits:
		failDigits(at)
	}
	if e.Sign() == 0 {
		return constant(big.NewRat(1, 1))
	}
	return b.powerBySquaring(p, e, at)
}

// powerBySquaring needs e > 0.
func (b *budget) powerBySquaring(p polynomial, e *big.Int, at span) polynomial {
	result := p
	for i := e.BitLen() - 2; i >= 0; i-- {
		result = b.product(result, result, at)
		if e.Bit(i) == 1 {
			result = b.product(result, p, at)
		}
	}
	return result
}

// compose returns d(p), where d has these scalars as its ascending coefficients.
func (b *budget) compose(d []polynomial, p polynomial, at span) polynomial {
	result := polynomial{}
	for _, c := range slices.Backward(d) {
		result = b.accumulate(b.product(result, p, at), c, false, at)
	}
	return result
}

// collect returns the coefficient of y^k as a polynomial in x, with any other
// variable set to 1. A y of -1 stands for none.
func (b *budget) collect(p polynomial, x, y, k int, at span) dense {
	d := make(dense, p.degree(x)+1)
	for i := range d {
		d[i] = new(big.Rat)
	}
	for _, m := range p.monomials() {
		if y < 0 || int(m[y]) == k {
			d[m[x]] = b.add(d[m[x]], p[m], at)
		}
	}
	return d.trimmed()
}

// scalars is collect for coefficients that may hold the generator.
func (b *budget) scalars(p polynomial, x, y, k int, at span) []polynomial {
	d := make([]polynomial, p.degree(x)+1)
	for i := range d {
		d[i] = polynomial{}
	}
	for _, m := range p.monomials() {
		if y < 0 || int(m[y]) == k {
			b.addTerm(d[m[x]], monomial{generator: m[generator]}, p[m], at)
		}
	}
	for len(d) > 0 && len(d[len(d)-1]) == 0 {
		d = d[:len(d)-1]
	}
	return d
}

// firstVariable returns the polynomial that is the variable in the first place, whatever its name.
func firstVariable() polynomial { return polynomial{monomial{1}: big.NewRat(1, 1)} }
