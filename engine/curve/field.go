package curve

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A Field is the field over which a curve is defined: Q, a number field Q[a]/(m), or a finite field.
type Field struct {
	Characteristic uint64 // 0 unless the field is finite
	Degree         int    // over Q or F_p

	// Modulus is the minimal polynomial m of the generator a. It is monic, and its coefficients ascend.
	// It is nil for Q, and for a finite field if the curve's coefficients lie in F_p.
	Modulus []*big.Int
}

// String returns text such as "Q", "Q[a]/(a^2 + 1)", "GF(7^2)" or "GF(7)[a]/(a^2 + 1)".
func (k Field) String() string {
	ground := "Q"
	if k.Characteristic > 0 {
		ground = fmt.Sprintf("GF(%d)", k.Characteristic)
	}
	switch {
	case k.Modulus != nil:
		return ground + "[a]/(" + inGenerator(rationalsOf(k.Modulus)) + ")"
	case k.Degree > 1:
		return fmt.Sprintf("GF(%d^%d)", k.Characteristic, k.Degree)
	}
	return ground
}

// A fieldEquation is a curve over a field other than Q. Each coefficient is a polynomial in the generator.
type fieldEquation struct {
	field Field
	f, h  []dense
}

// OverQ reports whether the curve's field is Q. That is so for every curve from [Parse] and [New].
//
// Over another field the coefficients are not rational numbers. So Coefficients, CompletedSquare, AInvariants
// and Discriminant then return nothing, and SmallCoefficients reports false. Use [Curve.Coordinates].
func (c *Curve) OverQ() bool { return c.over == nil }

// Field returns a copy of the curve's field.
func (c *Curve) Field() Field {
	if c.over == nil {
		return Field{Degree: 1}
	}
	k := c.over.field
	k.Modulus = slices.Clone(k.Modulus)
	for i, n := range k.Modulus {
		k.Modulus[i] = new(big.Int).Set(n)
	}
	return k
}

// Coordinates is Coefficients over any field. Each coefficient is a polynomial in the generator a, ascending and
// without leading zeros. In a finite field its coefficients are integers from 0 to p - 1.
func (c *Curve) Coordinates() (f, h [][]*big.Rat) {
	if c.over == nil {
		for _, a := range c.exact().f {
			f = append(f, newDense(dense{a}))
		}
		for _, a := range c.exact().h {
			h = append(h, newDense(dense{a}))
		}
		return f, h
	}
	for _, a := range c.over.f {
		f = append(f, newDense(a))
	}
	for _, a := range c.over.h {
		h = append(h, newDense(a))
	}
	return f, h
}

// inGenerator writes a polynomial in a.
func inGenerator(d dense) string { return strings.ReplaceAll(d.String(), "x", "a") }

// sideString writes a polynomial in x over the field.
func sideString(side []dense) string {
	var text []byte
	for i, c := range slices.Backward(side) {
		coefficient := inGenerator(c)
		if strings.Contains(coefficient, " ") {
			coefficient = "(" + coefficient + ")"
		}
		text = appendTerm(text, coefficient, i)
	}
	return cmp.Or(string(text), "0")
}

func rationalsOf(integers []*big.Int) (d dense) {
	for _, n := range integers {
		d = append(d, integer(n))
	}
	return d.trimmed()
}
