// Package curve reads and prints the curves y^2 + h(x) y = f(x) of genus 1 to 10.
// [Parse] reads those over Q, and [ParseAny] those over number fields and finite fields too.
package curve

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"
)

// A Curve is a smooth curve y^2 + h(x) y = f(x) of genus g from 1 to 10,
// with deg h <= g+1 and deg f <= 2g+2. It never changes, and is safe for
// concurrent use. The zero value is not a curve: use [Parse], [ParseAny] or [New].
type Curve struct {
	genus int
	notes []string

	// Most curves of a database have small integer coefficients. They are kept in machine words,
	// and become rational numbers only when those are asked for.
	small   smallEquation
	isSmall bool

	once     sync.Once
	rational *rationalEquation // use the method exact

	over *fieldEquation // nil over Q
}

// A rationalEquation is a curve's coefficients as numbers of any size.
type rationalEquation struct {
	f, h         dense
	square       dense // h^2 + 4f
	discriminant func() *big.Rat
}

func (c *Curve) exact() *rationalEquation {
	c.once.Do(func() {
		if c.rational == nil {
			c.rational = c.small.toRational(c.genus)
		}
	})
	return c.rational
}

// New returns the curve y^2 + h(x) y = f(x). The coefficients ascend from the
// constant term, and nil stands for zero. The error is an [*Error].
//
// The genus comes from the degree of h^2 + 4f, which must be from 3 to 22.
// Terms of h above degree g+1, which then cancel against f, are removed by a
// shift of y.
func New(f, h []*big.Rat) (*Curve, error) {
	var work budget
	c, fault := catch(func() *Curve { return work.newCurve(newDense(f), newDense(h), span{}) })
	if fault != nil {
		return nil, fault
	}
	return c, nil
}

func (b *budget) newCurve(f, h dense, at span) *Curve {
	checkSize(at, f, h)
	F := b.completeSquare(f, h, at)
	checkDegree(F.degree(), h, at)
	c := &Curve{genus: (F.degree() - 1) / 2}
	e := &rationalEquation{f: f, h: h, square: F, discriminant: lazyDiscriminant(F, c.genus)}
	if h.degree() > c.genus+1 {
		e.h = newDense(h[:c.genus+2])
		e.f = b.addProduct(nil, b.addProduct(F, e.h, e.h.negated(), at), dense{big.NewRat(1, 4)}, at)
		c.notes = []string{
			fmt.Sprintf("y was shifted to remove the terms of h(x) above degree %d, which cancel against f(x).",
				c.genus+1),
		}
		checkSize(at, e.f, e.h)
	}
	b.spend(singularWork*int64(max(c.genus-2, 1)), at)
	if isSingular(F, c.genus) {
		subject := "f(x)"
		if len(h) > 0 {
			subject = "h(x)^2 + 4f(x)"
		}
		fail(Singular, at, "the curve is singular: %s has a repeated root, so the discriminant is 0", subject)
	}
	c.rational = e
	c.small, c.isSmall = e.toSmall()
	return c
}

// completeSquare returns h^2 + 4f, which is (2y + h)^2.
func (b *budget) completeSquare(f, h dense, at span) dense {
	return b.addProduct(b.addProduct(nil, f, dense{big.NewRat(4, 1)}, at), h, h, at)
}

const genusAdvice = "the genus must be from 1 to 10 (degree 3 to 22)"

func checkDegree(d int, h dense, at span) {
	if 3 <= d && d <= 2*maxGenus+2 {
		return
	}
	subject := "f(x)"
	advice := genusAdvice
	if len(h) > 0 {
		subject = "h(x)^2 + 4f(x)"
	}
	switch {
	case d < 0:
		fail(WrongGenus, at, "%s is 0, so the curve is singular and has no genus; %s", subject, advice)
	case d < 3:
		fail(WrongGenus, at, "%s has degree %d, which gives genus 0; %s", subject, d, advice)
	}
	fail(WrongGenus, at, "%s has degree %d, which gives genus %d; %s", subject, d, (d-1)/2, advice)
}

// Genus returns a number from 1 to 10.
func (c *Curve) Genus() int { return c.genus }

// Coefficients returns copies of f and h, ascending from the constant term and
// without leading zeros: the zero polynomial is empty.
func (c *Curve) Coefficients() (f, h []*big.Rat) { return newDense(c.exact().f), newDense(c.exact().h) }

// SmallCoefficients is Coefficients for the inner loop over a list of curves: it allocates nothing.
// It fills f and h, and pads them with zeros. It reports false if they are too short, or unless the
// coefficients are integers, below 2^60 in f and below 2^28 in h. So h^2 + 4f fits an int64.
func (c *Curve) SmallCoefficients(f, h []int64) bool {
	if !c.isSmall || len(f) < 2*c.genus+3 || len(h) < c.genus+2 {
		return false
	}
	clear(f[copy(f, c.small.f[:]):])
	clear(h[copy(h, c.small.h[:]):])
	return true
}

// Discriminant returns the discriminant of the equation: that of h^2 + 4f as a
// binary form of degree 2g+2, divided by 2^(4g+4). It is the usual one for a
// Weierstrass equation, an integer if f and h are integral, and not minimised.
//
// It is computed on the first call. It has about 4g+2 times as many digits as
// h^2 + 4f, so coefficients of thousands of digits make that call slow.
func (c *Curve) Discriminant() *big.Rat {
	if !c.OverQ() {
		return nil
	}
	return new(big.Rat).Set(c.exact().discriminant())
}

// Notes returns a sentence for each choice that was made in reading the curve:
// which of two readings was taken, what was left out, what was substituted.
// Show them to whoever wrote the text.
func (c *Curve) Notes() []string { return slices.Clone(c.notes) }

// String returns the equation, such as "y^2 + (x^3 + 1)*y = x^5 - 3/4*x".
// [Parse] reads it back, and Sage, Magma and PARI/GP read each side.
// Over another field it ends as in " over GF(7)", and [ParseAny] reads it back.
func (c *Curve) String() string {
	f, h := c.Polynomials()
	left := "y^2"
	if strings.Contains(h, " ") {
		left += " + (" + h + ")*y"
	} else if h != "0" {
		sign := " + "
		if rest, negative := strings.CutPrefix(h, "-"); negative {
			sign, h = " - ", rest
		}
		left += sign + strings.TrimPrefix(h+"*y", "1*")
	}
	if c.over != nil {
		f += " over " + c.over.field.String()
	}
	return left + " = " + f
}

// Polynomials returns f and h as text in x. The generator of the field, if there is one, is a.
func (c *Curve) Polynomials() (f, h string) {
	if c.over != nil {
		return sideString(c.over.f), sideString(c.over.h)
	}
	if c.isSmall {
		return smallString(c.small.f[:]), smallString(c.small.h[:])
	}
	return c.exact().f.String(), c.exact().h.String()
}
