package curve

import "math/big"

// CompletedSquare returns F = h^2 + 4f, ascending from the constant term. Away from characteristic 2
// the curve is also Y^2 = F(x), with Y = 2y + h.
func (c *Curve) CompletedSquare() []*big.Rat { return newDense(c.exact().square) }

// AInvariants returns a1, a2, a3, a4 and a6, or nil unless the equation is
// y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6.
func (c *Curve) AInvariants() []*big.Rat {
	if e := c.exact(); e.f.degree() != 3 || e.h.degree() > 1 || !isOne(e.f[3]) {
		return nil
	}
	f, h := c.Coefficients()
	h = append(h, new(big.Rat), new(big.Rat))
	return []*big.Rat{h[1], f[2], h[0], f[1], f[0]}
}
