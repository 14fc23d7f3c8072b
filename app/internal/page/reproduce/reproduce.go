// Package reproduce writes the lines that compute one L-polynomial in Sage, Magma and PARI/GP, so that a reader
// can check a row of the page's table. The tests run the code for Sage and PARI/GP.
package reproduce

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"lseries/app/internal/results/describe"
	"lseries/engine"
	"lseries/engine/curve"
)

// Code is a program for each system. The value of its last line is L_p, as a polynomial.
type Code struct{ Sage, Magma, PARI string }

// At returns the code for a good prime.
func At(c *curve.Curve, p uint64) Code {
	if c.Genus() == 1 {
		return ellipticCode(c, p)
	}
	return hyperellipticCode(c, p)
}

func ellipticCode(c *curve.Curve, p uint64) Code {
	invariants := c.AInvariants()
	if invariants == nil {
		a4, a6 := engine.Jacobian(c)
		invariants = []*big.Rat{new(big.Rat), new(big.Rat), new(big.Rat), a4, a6}
	}
	a := "[" + join(invariants, ", ") + "]"
	code := Code{
		Sage:  fmt.Sprintf("R.<T> = ZZ[]; p = %d\nE = EllipticCurve(%s)\n1 - E.ap(p)*T + p*T^2", p, a),
		Magma: fmt.Sprintf("E := EllipticCurve(%s);\nEulerFactor(MinimalModel(E), %d);", a, p),
		// ellap can be wrong at 3 on a model that is not minimal.
		PARI: fmt.Sprintf("p = %d;\nE = ellminimalmodel(ellinit(%s));\n1 - ellap(E, p)*T + p*T^2", p, a),
	}
	if c.AInvariants() == nil {
		code = code.withComment("E is the curve's Jacobian, with the same L_p")
	}
	return code
}

func hyperellipticCode(c *curve.Curve, p uint64) Code {
	smooth := cmp.Or(engine.SmoothModel(c, p), c)
	f, h := describe.Polynomials(smooth)
	pair := f + ", " + h
	const (
		sage  = "R.<x> = GF(%d)[]\nC = HyperellipticCurve(R(%s), R(%s))\nC.frobenius_polynomial().reverse()"
		magma = "R<x> := PolynomialRing(GF(%d));\nC := HyperellipticCurve(R!(%s), R!(%s));\nLPolynomial(C);"
		pari  = "C = Mod(1, %d)*[%s];\nsubst(polrecip(hyperellcharpoly(C)), x, T)"
	)
	code := Code{
		Sage:  fmt.Sprintf(sage, p, f, h),
		Magma: fmt.Sprintf(magma, p, f, h),
		PARI:  fmt.Sprintf(pari, p, pair),
	}
	if p == 2 && c.Genus() == 3 {
		code.PARI = fmt.Sprintf(pariAtTwo, pair)
	}
	if p >= largeStackFrom {
		code.PARI = pariLargeStack + code.PARI
	}
	if p >= slowFrom {
		code.PARI = pariSlow + code.PARI
	}
	if smooth != c {
		code = code.withComment(fmt.Sprintf("This is a smooth equation of the same curve mod %d", p))
	}
	return code
}

// withComment returns the code with a comment as its first line.
func (c Code) withComment(text string) Code {
	return Code{
		Sage:  "# " + text + "\n" + c.Sage,
		Magma: "// " + text + "\n" + c.Magma,
		PARI:  `\\ ` + text + "\n" + c.PARI,
	}
}

// hyperellcharpoly needs time and memory about in proportion to p. In genus 3 it outgrows gp's default
// stack of 8 MB before p = 701, and needs a stack of 64 MB at p = 4099.
const (
	largeStackFrom = 1 << 7
	slowFrom       = 1 << 16
)

// Setting parisizemax only allows the stack to grow. It has a line of its own, since gp drops the rest of
// that line.
const pariLargeStack = "if(default(parisizemax) < 2^33, default(parisizemax, 2^33));\n"

const pariSlow = `\\ At a prime this large, PARI/GP may need minutes or far longer, and gigabytes of memory` + "\n"

// hyperellcharpoly calls smooth curves of genus 3 singular at 2 (PARI/GP 2.15), so this counts
// the points over each x, and then those at infinity.
const pariAtTwo = `[f, h] = [%s];
ys(u, v, o) = #polrootsmod(o*(y^2 + u*y - v));
N(k) = my(t = ffgen(2^k, 't)); ys(polcoef(h, 4), polcoef(f, 8), t^0) + ` +
	`sum(i = 0, 2^k - 1, my(a = subst(Pol(binary(i)), x, t)); ys(subst(h, x, a), subst(f, x, a), t^0));
truncate((1 - T)*(1 - 2*T)*exp(sum(k = 1, 6, N(k)*T^k/k) + O(T^7)))`

func join(numbers []*big.Rat, separator string) string {
	texts := make([]string, len(numbers))
	for i, a := range numbers {
		texts[i] = a.RatString()
	}
	return strings.Join(texts, separator)
}
