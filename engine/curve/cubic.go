package curve

import (
	"math/big"
	"strconv"
	"strings"
)

// cubicLetters names the coefficients of a plane cubic, by the powers of x and y:
//
//	A x^3 + B y^3 + C + P x^2 y + Q y^2 + R x + T x y^2 + U y + V x^2 + M x y.
var cubicLetters = map[[2]int8]rune{
	{3, 0}: 'A', {0, 3}: 'B', {0, 0}: 'C', {2, 1}: 'P', {0, 2}: 'Q',
	{1, 0}: 'R', {1, 2}: 'T', {0, 1}: 'U', {2, 0}: 'V', {1, 1}: 'M',
}

// jacobianOfCubic holds a1, a2, a3, a4 and a6 as sums of terms. They hold in every characteristic, and are from Artin,
// Rodriguez-Villegas and Tate, "On the Jacobians of plane cubics".
var jacobianOfCubic = [5]string{
	`+1M`,
	`-1PU -1QV -1RT`,
	`+9ABC -1AQU -1BRV -1CPT -1PQR -1TUV`,
	`-3ABRU -3ACQT +1AQQR +1ATUU -3BCPV +1BPRR +1BUVV +1CPPQ +1CTTV +1PQUV +1PRTU +1QRTV`,
	`-27AABBCC +9AABCQU -1AABUUU -1AACQQQ +9ABBCRV -1ABBRRR +9ABCCPT +1ABCMMM -3ABCMPU -3ABCMQV -3ABCMRT +3ABCPQR
	+3ABCTUV -1ABMMRU +1ABMQRR +1ABMUUV +2ABPRUU -1ABQRUV +2ABRRTU -1ACCTTT -1ACMMQT +1ACMPQQ +1ACMTTU -1ACPQTU
	+2ACQQTV +2ACQRTT +1AMQRTU -1APQQRU -1AQQRRT -1AQTUUV -1ARTTUU -1BBCVVV -1BCCPPP -1BCMMPV +1BCMPPR +1BCMTVV
	+2BCPPUV +2BCPQVV -1BCPRTV +1BMPRUV -1BPPRRU -1BPQRRV -1BPUUVV -1BRTUVV +1CMPQTV -1CPPQQV -1CPPQRT -1CPTTUV
	-1CQTTVV -1PQRTUV`,
}

// fromCubic returns the Jacobian of the plane cubic e = 0 in the variables x and y. A third variable is set to 1.
func (r *reader) fromCubic(e polynomial, x, y int, at span) *Curve {
	coefficients := map[rune]polynomial{}
	for powers, letter := range cubicLetters {
		if inX := r.scalars(e, x, y, int(powers[1]), at); int(powers[0]) < len(inX) {
			coefficients[letter] = inX[powers[0]]
		}
	}
	var a []polynomial
	for _, formula := range jacobianOfCubic {
		sum := polynomial{}
		for term := range strings.FieldsSeq(formula) {
			letters := strings.TrimLeft(term, "+-0123456789")
			factor, _ := strconv.ParseInt(strings.TrimSuffix(term, letters), 10, 64)
			product := constant(big.NewRat(factor, 1))
			for _, letter := range letters {
				product = r.product(product, coefficients[letter], at)
			}
			r.accumulate(sum, product, false, at)
		}
		a = append(a, sum)
	}
	r.note("The plane cubic was replaced by its Jacobian, " +
		"which has the same L-polynomial wherever the cubic is smooth.")
	c, fault := catch(func() *Curve { return r.fromInvariants(a, at) })
	if fault != nil && fault.Cause == Singular {
		fail(Singular, at, "the plane cubic is singular")
	} else if fault != nil {
		panic(fault)
	}
	return c
}

// totalDegree returns the largest degree of a term.
func (p polynomial) totalDegree() (degree int) {
	for m := range p {
		degree = max(degree, int(m[0])+int(m[1])+int(m[2]))
	}
	return degree
}
