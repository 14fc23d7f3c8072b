// Package describe gives the facts about a curve that stand beside its results.
package describe

import (
	"fmt"
	"math/big"
	"strings"

	"lseries/engine/curve"
)

const (
	// maxBits is the size of the largest discriminant that is computed: it covers
	// genus 1 with coefficients of 10,000 digits, and takes a fraction of a second.
	maxBits = 250_000
	// maxShown is the most digits that are written out.
	maxShown = 100
	// maxDivisor ends the search for prime factors.
	maxDivisor = 10_000
)

// Discriminant returns the discriminant of the equation, for a person to read:
// a long one loses its middle digits, and of a huge one only the size is given.
//
// The second result is the same number as a product, such as "-2^4 * 3 * 1009",
// whose last factor may be composite. It is empty if that would say no more.
// Both are empty for a curve that is not over Q.
func Discriminant(c *curve.Curve) (value, factored string) {
	if !c.OverQ() {
		return "", ""
	}
	if bits := estimateBits(c); bits > maxBits {
		digits := bits * 3 / 10 // log10(2) is about 0.3
		return fmt.Sprintf("not computed (it may have %d,000 digits)", digits/1000), ""
	}
	d := c.Discriminant()
	num, den := d.Num().String(), d.Denom().String()
	value = shortened(num)
	if !d.IsInt() {
		value += "/" + shortened(den)
	}
	if len(num) > maxShown || len(den) > maxShown {
		return value, ""
	}
	factors := append(smallFactors(d.Num(), 1), smallFactors(d.Denom(), -1)...)
	factored = strings.Join(factors, " * ")
	if d.Sign() < 0 {
		factored = "-" + factored
	}
	if factored == value || len(factors) == 0 {
		factored = ""
	}
	return value, factored
}

// estimateBits estimates the size of the discriminant, which has degree 4g+2 in the
// coefficients of h^2 + 4f, once their denominators are cleared.
func estimateBits(c *curve.Curve) int {
	f, h := c.Coefficients()
	size := func(polynomial []*big.Rat) int {
		num, den := 0, 0
		for _, a := range polynomial {
			num = max(num, a.Num().BitLen())
			den += a.Denom().BitLen() - 1
		}
		return num + den
	}
	return (4*c.Genus() + 2) * (size(f) + 2*size(h))
}

func shortened(number string) string {
	digits := len(strings.TrimPrefix(number, "-"))
	if digits <= maxShown {
		return number
	}
	return fmt.Sprintf("%s...%s (%d digits)", number[:20], number[len(number)-20:], digits)
}

// smallFactors returns the factors of |n|^sign, by trial division. The last may be composite.
func smallFactors(n *big.Int, sign int) (factors []string) {
	n = new(big.Int).Abs(n)
	add := func(p *big.Int, exponent int) {
		if exponent == 1 {
			factors = append(factors, p.String())
		} else if exponent != 0 {
			factors = append(factors, fmt.Sprintf("%v^%d", p, exponent))
		}
	}
	var p, quotient, remainder big.Int
	// The divisors are 2 and then the odd numbers.
	for d := int64(2); d < maxDivisor && (!n.IsInt64() || d*d <= n.Int64()); d += 1 + d%2 {
		if n.IsInt64() && n.Int64()%d != 0 {
			continue
		}
		p.SetInt64(d)
		exponent := 0
		for {
			quotient.QuoRem(n, &p, &remainder)
			if remainder.Sign() != 0 {
				break
			}
			n.Set(&quotient)
			exponent += sign
		}
		add(&p, exponent)
	}
	if n.BitLen() > 1 {
		add(n, sign)
	}
	return factors
}
