package describe

import "math/big"

// term returns n times the product of the factors.
func term(n int64, factors ...*big.Rat) *big.Rat {
	product := big.NewRat(n, 1)
	for _, factor := range factors {
		product.Mul(product, factor)
	}
	return product
}

func add(x, y *big.Rat) *big.Rat { return x.Add(x, y) }

// CInvariants returns c4 and c6 of the Weierstrass equation with these a-invariants.
func CInvariants(a []*big.Rat) (c4, c6 *big.Rat) {
	b2 := add(term(1, a[0], a[0]), term(4, a[1]))
	b4 := add(term(1, a[0], a[2]), term(2, a[3]))
	b6 := add(term(1, a[2], a[2]), term(4, a[4]))
	c4 = add(term(1, b2, b2), term(-24, b4))
	c6 = add(add(term(-1, b2, b2, b2), term(36, b2, b4)), term(-216, b6))
	return c4, c6
}

// BadTrace returns a_p at a prime of bad reduction: 1, -1 or 0 as that is split
// multiplicative, non-split or additive. If j is not integral at p, the curve
// is the twist of a Tate curve by -c6; otherwise the reduction is additive.
func BadTrace(a []*big.Rat, p *big.Int) int {
	c4, c6 := CInvariants(a)
	minusC6 := term(-1, c6)
	j := term(1728, c4, c4, c4)
	j.Quo(j, add(term(1, c4, c4, c4), term(-1, minusC6, minusC6)))
	if new(big.Int).Mod(j.Denom(), p).Sign() != 0 {
		return 0
	}
	// The class of -c6 modulo squares; j is not 1728, so it is not 0.
	twist, square := new(big.Int).Mul(minusC6.Num(), minusC6.Denom()), new(big.Int).Mul(p, p)
	for new(big.Int).Mod(twist, square).Sign() == 0 {
		twist.Quo(twist, square)
	}
	if p.Bit(0) == 1 {
		return big.Jacobi(twist, p)
	}
	return [8]int{1: 1, 5: -1}[twist.Mod(twist, big.NewInt(8)).Int64()]
}
