package reproduce

import (
	"fmt"
	"math/big"
	"strings"

	"lseries/engine"
	"lseries/engine/curve"
)

// AtPrime returns the code for a good prime of any field. It is empty if the prime is not good.
func AtPrime(c *curve.Curve, p engine.Prime) Code {
	if c.OverQ() {
		return At(c, p.P)
	}
	reduced := engine.Reduction(c, p)
	switch reduced {
	case nil:
		return Code{}
	case c:
		return finiteCode(c)
	}
	return finiteCode(reduced).withComment("This curve over the residue field has the same L-polynomial")
}

// declareField returns the lines that define the field K, and its generator a.
func declareField(k curve.Field) Code {
	p, n := k.Characteristic, k.Degree
	if k.Modulus == nil {
		return Code{
			Sage:  fmt.Sprintf("K = GF(%d^%d)\n", p, n),
			Magma: fmt.Sprintf("K := GF(%d, %d);\n", p, n),
			PARI:  fmt.Sprintf("a = ffgen([%d, %d], 'a);\n", p, n),
		}
	}
	modulus := strings.ReplaceAll(fmt.Sprint(k.Modulus), " ", ", ")
	return Code{
		Sage:  fmt.Sprintf("K.<a> = GF(%d^%d, modulus=%s)\n", p, n, modulus),
		Magma: fmt.Sprintf("K<a> := ext<GF(%d) | Polynomial(GF(%[1]d), %s)>;\n", p, modulus),
		PARI:  fmt.Sprintf("a = ffgen(Mod(1, %d)*Polrev(%s), 'a);\n", p, modulus),
	}
}

// finiteCode returns the code for a curve over a finite field.
func finiteCode(c *curve.Curve) Code {
	k := c.Field()
	if a := weierstrass(c); a != "" {
		return ellipticCode(k, a)
	}
	f, h := c.Polynomials()
	if k.Degree == 1 {
		return primeFieldCode(c.Genus(), k.Characteristic, f, h)
	}
	code := declareField(k)
	code.Sage += "R.<x> = K[]\n" + fmt.Sprintf(sageCurve, f, h)
	code.Magma += "R<x> := PolynomialRing(K);\n" + fmt.Sprintf(magmaCurve, f, h)
	code.PARI = pariLargeStack + code.PARI + fmt.Sprintf("C = a^0*[%s, %s];\n", f, h)
	if k.Characteristic == 2 {
		code.PARI += fmt.Sprintf(pariCount, c.Genus())
	} else {
		code.PARI += pariCharpoly
	}
	return code
}

// weierstrass returns the a-invariants of a curve over a finite field, or "" if its equation has none.
func weierstrass(c *curve.Curve) string {
	f, h := c.Coordinates()
	if len(f) != 4 || len(h) > 2 || len(f[3]) != 1 || f[3][0].Cmp(big.NewRat(1, 1)) != 0 {
		return ""
	}
	h = append(h, nil, nil)
	var invariants []string
	for _, coordinates := range [][]*big.Rat{h[1], f[2], h[0], f[1], f[0]} {
		var terms []string
		for i, n := range coordinates {
			if n.Sign() != 0 {
				terms = append(terms, strings.TrimSuffix(fmt.Sprintf("%s*a^%d", n.RatString(), i), "*a^0"))
			}
		}
		if terms == nil {
			terms = []string{"0"}
		}
		invariants = append(invariants, strings.Join(terms, " + "))
	}
	return strings.Join(invariants, ", ")
}

// ellipticCode returns the code for the a-invariants over a finite field.
func ellipticCode(k curve.Field, invariants string) Code {
	p := k.Characteristic
	code, field, domain, size := Code{}, fmt.Sprintf("GF(%d)", p), fmt.Sprint(p), fmt.Sprint(p)
	if k.Degree > 1 {
		code, field, domain, size = declareField(k), "K", "a", fmt.Sprintf("%d^%d", p, k.Degree)
	}
	code.Sage += fmt.Sprintf("E = EllipticCurve(%s, [%s])\nE.frobenius_polynomial().reverse()", field, invariants)
	code.Magma += fmt.Sprintf("E := EllipticCurve([%s | %s]);\nPolynomial([1, -TraceOfFrobenius(E), %s]);",
		field, invariants, size)
	code.PARI += fmt.Sprintf("E = ellinit([%s], %s);\n1 - ellap(E)*T + %s*T^2", invariants, domain, size)
	return code
}

// These end the code for a curve that is given by f and h.
const (
	sageCurve    = "C = HyperellipticCurve(R(%s), R(%s))\nC.frobenius_polynomial().reverse()"
	magmaCurve   = "C := HyperellipticCurve(R!(%s), R!(%s));\nLPolynomial(C);"
	pariCharpoly = "subst(polrecip(hyperellcharpoly(C)), x, T)"
)

// In characteristic 2, hyperellcharpoly calls many smooth curves singular (PARI/GP 2.15). So this counts the points
// over 0, over infinity and over every other x. The last field has q^g elements, so it suits only a small q.
const pariCount = `usual() = polrecip(hyperellcharpoly(C)); \\ that can fail at 2, so count points: q^g steps
g = %d; ys = ((u, v) -> if(u == 0, 0, 1 - 2*lift(trace(v/u^2))));
s = vector(g, k, my(t = ffprimroot(ffgen(2^(a.f*k))), [f, h] = t^0*ffmap(ffembed(a, t), C)); ` +
	`ys(polcoef(h, g + 1, x), t^0*polcoef(f, 2*g + 2, x)) + ys(subst(h, x, 0), t^0*subst(f, x, 0)) + ` +
	`sum(i = 1, 2^t.f - 1, ys(subst(h, x, t^i), subst(f, x, t^i))));
L = truncate(exp(sum(k = 1, g, s[k]*T^k/k) + O(T^(g + 1))));
L + sum(i = 1, g, 2^(a.f*i)*polcoef(L, g - i, T)*T^(g + i))`
