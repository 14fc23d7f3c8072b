// Package reproduce writes the lines that compute one L-polynomial in Sage, Magma and PARI/GP, so that a reader
// can check a row of the page's table. The tests run the code for Sage and PARI/GP.
package reproduce

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"lseries/engine"
	"lseries/engine/curve"
)

// Code is a program for each system. The value of its last line is L_p, as a polynomial.
type Code struct{ Sage, Magma, PARI string }

// At returns the code for a good prime of Q. Its curve is over F_p, so that pasting it gives the same row.
func At(c *curve.Curve, p uint64) Code {
	smooth := cmp.Or(engine.SmoothModel(c, p), c)
	if a := smooth.AInvariants(); a != nil && smooth == c {
		return ellipticCode(curve.Field{Characteristic: p, Degree: 1}, join(a, ", "))
	}
	if reduced := engine.Reduction(c, engine.Prime{P: p, Degree: 1}); c.Genus() == 1 && reduced != nil {
		return finiteCode(reduced).withComment("This is the curve's Jacobian mod p, with the same L_p")
	}
	f, h := smooth.Polynomials()
	code := primeFieldCode(c.Genus(), p, f, h)
	if smooth != c {
		code = code.withComment(fmt.Sprintf("This is a smooth equation of the same curve mod %d", p))
	}
	return code
}

func primeFieldCode(genus int, p uint64, f, h string) Code {
	pair := f + ", " + h
	const (
		sage  = "R.<x> = GF(%d)[]\n" + sageCurve
		magma = "R<x> := PolynomialRing(GF(%d));\n" + magmaCurve
		pari  = "C = Mod(1, %d)*[%s];\n" + pariCharpoly
	)
	code := Code{
		Sage:  fmt.Sprintf(sage, p, f, h),
		Magma: fmt.Sprintf(magma, p, f, h),
		PARI:  fmt.Sprintf(pari, p, pair),
	}
	if p == 2 && genus != 2 {
		code.PARI = fmt.Sprintf("a = ffgen(2, 'a);\nC = a^0*[%s];\n"+pariCount, pair, genus)
	}
	if p >= largeStackFrom {
		code.PARI = pariLargeStack + code.PARI
	}
	if p >= slowFrom {
		code.PARI = pariSlow + code.PARI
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

func join(numbers []*big.Rat, separator string) string {
	texts := make([]string, len(numbers))
	for i, a := range numbers {
		texts[i] = a.RatString()
	}
	return strings.Join(texts, separator)
}
