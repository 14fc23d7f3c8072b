package curve

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A dense is a polynomial in x. Its coefficients ascend, the last is not zero,
// and none is ever modified, so polynomials may share them.
type dense []*big.Rat

// newDense copies the coefficients, reading nil as zero.
func newDense(coefficients []*big.Rat) dense {
	d := make(dense, len(coefficients))
	for i, c := range coefficients {
		d[i] = new(big.Rat)
		if c != nil {
			d[i].Set(c)
		}
	}
	return d.trimmed()
}

func (d dense) trimmed() dense {
	for len(d) > 0 && d[len(d)-1].Sign() == 0 {
		d = d[:len(d)-1]
	}
	return d
}

// degree is -1 for the zero polynomial.
func (d dense) degree() int { return len(d) - 1 }

func (d dense) equal(e dense) bool {
	return slices.EqualFunc(d, e, func(x, y *big.Rat) bool {
		return x.Num().Cmp(y.Num()) == 0 && x.Denom().Cmp(y.Denom()) == 0
	})
}

func (d dense) negated() dense {
	negative := make(dense, len(d))
	for i, c := range d {
		negative[i] = new(big.Rat).Neg(c)
	}
	return negative
}

// addProduct returns s + u*v.
func (b *budget) addProduct(s, u, v dense, at span) dense {
	sum := slices.Clone(s)
	for len(sum) < len(u)+len(v)-1 {
		sum = append(sum, new(big.Rat))
	}
	for i, x := range u {
		for j, y := range v {
			sum[i+j] = b.add(sum[i+j], b.mul(x, y, at), at)
		}
	}
	return sum.trimmed()
}

func (c *Curve) equal(other *Curve) bool {
	if !c.OverQ() || !other.OverQ() {
		return c.String() == other.String()
	}
	return c.exact().f.equal(other.exact().f) && c.exact().h.equal(other.exact().h)
}

func (d dense) String() string {
	var text []byte
	for i, c := range slices.Backward(d) {
		text = appendTerm(text, c.RatString(), i)
	}
	return cmp.Or(string(text), "0")
}

// appendTerm adds a coefficient times a power of x to the terms of higher degree.
func appendTerm(text []byte, coefficient string, power int) []byte {
	coefficient, negative := strings.CutPrefix(coefficient, "-")
	switch {
	case coefficient == "0":
		return text
	case len(text) > 0 && negative:
		text = append(text, " - "...)
	case len(text) > 0:
		text = append(text, " + "...)
	case negative:
		text = append(text, '-')
	}
	if power == 0 {
		return append(text, coefficient...)
	}
	if coefficient != "1" {
		text = append(text, coefficient...)
		text = append(text, '*')
	}
	text = append(text, 'x')
	if power > 1 {
		text = strconv.AppendInt(append(text, '^'), int64(power), 10)
	}
	return text
}
