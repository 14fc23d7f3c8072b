package reproduce

import (
	"math/big"

	"lseries/app/internal/results/describe"
	"lseries/engine"
	"lseries/engine/curve"
)

// at returns coefficient i, which may be past the degree.
func at(c []*big.Rat, i int) *big.Rat {
	if i < len(c) {
		return c[i]
	}
	return new(big.Rat)
}

// term returns k times the factors.
func term(k int64, factors ...*big.Rat) *big.Rat {
	product := big.NewRat(k, 1)
	for _, a := range factors {
		product.Mul(product, a)
	}
	return product
}

func sum(terms ...*big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, a := range terms {
		total.Add(total, a)
	}
	return total
}

// plusSquare returns the nine coefficients of m f + n h^2.
func plusSquare(m int64, f []*big.Rat, n int64, h []*big.Rat) []*big.Rat {
	F := make([]*big.Rat, 9)
	for i := range F {
		F[i] = term(m, at(f, i))
	}
	for i, a := range h {
		for j, b := range h {
			F[i+j].Add(F[i+j], term(n, a, b))
		}
	}
	return F
}

// invariants returns the a-invariants of the Jacobian of a curve of genus 1. For the quartic
// h^2 + 4f with invariants I and J, that is y^2 = x^3 - 27 I x - 27 J.
func invariants(C *curve.Curve) []*big.Rat {
	if a := describe.AInvariants(C); a != nil {
		return a
	}
	f, h := C.Coefficients()
	F := plusSquare(4, f, 1, h)
	a, b, c, d, e := F[4], F[3], F[2], F[1], F[0]
	i := sum(term(12, a, e), term(-3, b, d), term(1, c, c))
	j := sum(term(72, a, c, e), term(9, b, c, d), term(-27, a, d, d), term(-27, e, b, b), term(-2, c, c, c))
	return []*big.Rat{term(0), term(0), term(0), term(-27, i), term(-27, j)}
}

// smoothModel returns an equation over Z that gives the curve's smooth reduction at a good prime p. That is
// the curve's own equation if it serves. Otherwise it holds only mod p, and changed is true.
func smoothModel(c *curve.Curve, p uint64) (f, h []*big.Rat, changed bool) {
	f, h = c.Coefficients()
	if isSmooth(c, new(big.Int).SetUint64(p)) {
		return f, h, false
	}
	reducedF, reducedH, good := engine.Reduce(c, p)
	if !good {
		return f, h, false
	}
	return rationals(reducedF), rationals(reducedH), true
}

// isSmooth reports whether the curve's own equation is over Z, and is smooth and of the same genus mod p.
// It reduces the coefficients first, since the discriminant of long ones is slow to find.
func isSmooth(c *curve.Curve, p *big.Int) bool {
	f, h := c.Coefficients()
	f, fReduces := residues(f, p)
	h, hReduces := residues(h, p)
	if !fReduces || !hReduces {
		return false
	}
	lifted, err := curve.New(f, h)
	if err != nil || lifted.Genus() != c.Genus() {
		return false
	}
	return new(big.Int).Mod(lifted.Discriminant().Num(), p).Sign() != 0
}

// residues returns the numbers mod p, or false unless they are all integers. Sage refuses to multiply a
// polynomial over F_p by a fraction.
func residues(numbers []*big.Rat, p *big.Int) ([]*big.Rat, bool) {
	reduced := make([]*big.Rat, len(numbers))
	for i, a := range numbers {
		if !a.IsInt() {
			return nil, false
		}
		reduced[i] = new(big.Rat).SetInt(new(big.Int).Mod(a.Num(), p))
	}
	return reduced, true
}

func rationals(integers []int64) []*big.Rat {
	numbers := make([]*big.Rat, len(integers))
	for i, n := range integers {
		numbers[i] = big.NewRat(n, 1)
	}
	return numbers
}
