package format

import (
	"fmt"
	"math/big"
	"strings"

	"lseries/app/internal/describe"
	"lseries/engine/curve"
)

// lpdata is the file that smalljac's program of that name writes. It has no
// place for a version or a label.
var lpdata = syntax{
	extension: ".txt",
	mediaType: "text/plain",
	begin: func(w *Writer) (string, rowForm) {
		low := w.job.From
		if low == 2 {
			low = 1 // where smalljac starts
		}
		return fmt.Sprintf("%s %d %d\n", smalljacCurve(w.job.Curve), low, w.job.To), rowForm{comma: ",", shut: "\n"}
	},
	bad: func(w *Writer, p uint64) string {
		if a := describe.AInvariants(w.job.Curve); a != nil {
			return fmt.Sprintf("%d,%d\n", p, -badTrace(a, new(big.Int).SetUint64(p)))
		}
		return fmt.Sprintf("%d,?\n", p)
	},
}

// smalljacCurve returns five a-invariants, [f] or [f,h], without spaces.
func smalljacCurve(c *curve.Curve) string {
	if a := describe.AInvariants(c); a != nil {
		return rationalList(a)
	}
	f, h := describe.Polynomials(c)
	if h != "0" {
		f += "," + h
	}
	return "[" + strings.ReplaceAll(f, " ", "") + "]"
}

// SmalljacCannotRead says why smalljac cannot read the first line of a curve's lpdata file, in words that
// follow "since", or returns "" if no reason is known.
func SmalljacCannotRead(c *curve.Curve) string {
	f, h := c.Coefficients()
	// The lengths are the degrees plus 1. In genus 1, h of degree 2 makes a quartic too.
	if c.Genus() == 1 && (len(f) > 4 || len(h) > 2) {
		return "the equation is a quartic"
	}
	if strings.Contains(smalljacCurve(c), "/") {
		return "the equation has fractions"
	}
	return ""
}

// badTrace returns a_p at a prime of bad reduction: 1, -1 or 0 as that is split
// multiplicative, non-split or additive. If j is not integral at p, the curve
// is the twist of a Tate curve by -c6; otherwise the reduction is additive.
func badTrace(a []*big.Rat, p *big.Int) int {
	term := func(n int64, factors ...*big.Rat) *big.Rat {
		product := big.NewRat(n, 1)
		for _, factor := range factors {
			product.Mul(product, factor)
		}
		return product
	}
	add := func(x, y *big.Rat) *big.Rat { return x.Add(x, y) }
	b2 := add(term(1, a[0], a[0]), term(4, a[1]))
	b4 := add(term(1, a[0], a[2]), term(2, a[3]))
	b6 := add(term(1, a[2], a[2]), term(4, a[4]))
	c4 := add(term(1, b2, b2), term(-24, b4))
	minusC6 := add(add(term(1, b2, b2, b2), term(-36, b2, b4)), term(216, b6))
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
