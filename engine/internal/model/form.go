package model

import (
	"math/big"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/lpoly"
)

// A form is the right side of y^2 = F(x), as its content and its primitive part.
type form struct {
	genus     int
	content   *big.Int
	primitive []*big.Int
	reducible []fp.Integer // the content and then the primitive part, prepared for reduction mod p
}

func newForm(genus int, coefficients []*big.Int) form {
	F := form{genus: genus, content: new(big.Int)}
	for _, a := range coefficients {
		F.content.GCD(nil, nil, F.content, a)
	}
	F.reducible = []fp.Integer{fp.NewInteger(F.content)}
	for _, a := range coefficients {
		a = new(big.Int).Quo(a, F.content)
		F.primitive = append(F.primitive, a)
		F.reducible = append(F.reducible, fp.NewInteger(a))
	}
	return F
}

// unit returns the content without its powers of p, and whether those make a square.
func (F *form) unit(p int64) (*big.Int, bool) {
	v, rest := integer.Valuation(F.content, big.NewInt(p))
	return rest, v%2 == 0
}

// reduce returns the form mod an odd p, and whether that is a smooth curve of the same genus.
func (F *form) reduce(field fp.Field) (f fp.Poly, good bool) {
	content := field.Reduce(F.reducible[0])
	if content == 0 {
		unit, square := F.unit(field.P)
		if !square {
			return f, false
		}
		content = field.Reduce(fp.NewInteger(unit))
	}
	var c [maxCoefficients]int64
	for i, a := range F.reducible[1:] {
		c[i] = field.Mul(content, field.Reduce(a))
	}
	f = fp.NewPoly(c[:len(F.primitive)]...)
	return f, f.Degree() > 2*F.genus && field.Squarefree(f)
}

// fibreAtTwo writes F as h^2 + 4f with h not zero mod 2, if it can.
func (F *form) fibreAtTwo() (fibre Fibre, ok bool) {
	unit, square := F.unit(2)
	if !square {
		return fibre, false
	}
	var c [maxCoefficients]int64 // F mod 8, and then F - h^2
	var hs [lpoly.MaxCurveGenus + 2]int64
	for i, a := range F.primitive {
		c[i] = new(big.Int).Mod(product(unit, a), big.NewInt(8)).Int64()
	}
	for i := range hs {
		hs[i] = c[2*i] & 1
	}
	for i, a := range hs {
		for j, b := range hs {
			c[i+j] -= a * b
		}
	}
	for i := range c {
		if c[i]&3 != 0 {
			return fibre, false
		}
		c[i] = c[i] >> 2 & 1
	}
	return Fibre{Genus: F.genus, F: fp.NewPoly(c[:]...), H: fp.NewPoly(hs[:]...)}, true
}

func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
