package local

import (
	"context"
	"math"
	"math/big"

	"lseries/engine/curve"
	"lseries/engine/internal/fq"
	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/trace"
	"lseries/engine/weil"
)

// A Component is a smooth curve y^2 = f(x) of positive genus over a finite field. Its genus times the
// degree of that field is at most the genus of the whole fibre.
type Component struct {
	field *fq.Field
	f     fq.Poly
}

// Genus returns the genus over the component's own field.
func (c Component) Genus() int { return (c.f.Degree() - 1) / 2 }

// Prime returns the characteristic of the component's field.
func (c Component) Prime() *big.Int { return c.field.P }

// IsOverExtension reports whether the component's field is larger than F_p.
func (c Component) IsOverExtension() bool { return c.field.Degree > 1 }

// Lift returns a curve over Q that reduces to a component over F_p.
func (c Component) Lift() (*curve.Curve, error) {
	var f []*big.Rat
	for _, a := range c.f {
		f = append(f, new(big.Rat).SetInt(a.Int()))
	}
	return curve.New(f, nil)
}

// maxCounted is the size of the largest field over which the points of a component past genus 3 are counted.
const maxCounted = 1 << 22

// ExtensionFactor returns the part of the Euler factor that a component over an extension gives.
// It returns false if the field is too large, or if ctx ends.
func (c Component) ExtensionFactor(ctx context.Context) (Poly, bool) {
	p, degree, g := c.field.P, c.field.Degree, c.Genus()
	q := power(p, degree)
	switch {
	case g == 1 && degree == 2 && p.BitLen() <= maxQuadraticBits:
		return LPoly(q, []int64{-traceOverQuadratic(c)}).inflate(degree), true
	case g <= lpoly.MaxGenus && q.IsUint64() && q.Uint64() <= fqcurve.MaxSize(g):
		a, ok := fqcurve.Coefficients(ctx, c.overSimpleField(), false, 1)
		return LPoly(q, a[:g]).inflate(degree), ok
	case power(q, g).Cmp(big.NewInt(maxCounted)) <= 0:
		var excesses []*big.Int
		for k := 1; k <= g; k++ {
			excesses = append(excesses, big.NewInt(fqcurve.Excess(c.overSimpleField(), k)))
		}
		return Poly(weil.NewBig(q, trace.FromExcesses(excesses)...).Coefficients()).inflate(degree), true
	}
	return nil, false
}

// ExtensionSeconds returns about how long ExtensionFactor takes, at most.
func (c Component) ExtensionSeconds() float64 {
	const secondsPerStep = 4e-6 // of a search of about sqrt(p) steps
	p, _ := c.field.P.Float64()
	if c.Genus() == 1 && c.field.Degree == 2 {
		return secondsPerStep * math.Sqrt(p)
	}
	const secondsPerPoint = 1e-7
	return secondsPerPoint * min(math.Pow(p, float64(c.field.Degree*c.Genus())), maxCounted)
}

// overSimpleField carries the component from its tower of fields to a field of package gf.
func (c Component) overSimpleField() gf.Curve {
	simple, _ := gf.Prime(c.field.P.Uint64()).Larger(c.field.Degree)
	return gf.Curve{Field: simple, Genus: c.Genus(), F: embedding(c.field, simple)(c.f)}
}

// embedding maps the polynomials over a tower into a field that is large enough to hold it.
func embedding(tower *fq.Field, simple *gf.Field) func(fq.Poly) gf.Poly {
	embed := func(a fq.Element) gf.Element { return simple.FromInt(a.Int().Int64()) }
	if base := tower.Base(); base != nil {
		below := embedding(base, simple)
		root := simple.Roots(below(tower.Modulus))[0]
		embed = func(a fq.Element) gf.Element { return simple.Eval(below(tower.Coordinates(base, a)), root) }
	}
	return func(a fq.Poly) (image gf.Poly) {
		for _, c := range a {
			image = append(image, embed(c))
		}
		return image
	}
}
