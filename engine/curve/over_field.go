package curve

import (
	"hash/fnv"
	"math/big"
	"slices"

	"lseries/engine/internal/gf"
	"lseries/engine/internal/numberfield"
)

// curveField returns the field of the curve that is being read.
func (r *reader) curveField(at span) *base {
	k := r.join(r.field, r.stated, at)
	switch {
	case k != nil || r.declared == nil:
	case r.inConstructor:
		r.note("A field is declared, but the curve's constructor does not use it. So the curve is over Q.")
	default:
		k = r.declared
	}
	return k
}

// fromSides returns y^2 + h y = f, for polynomials in the variable x. Any other variable is set to 1.
func (r *reader) fromSides(f, h polynomial, x int, at span) *Curve {
	k := r.curveField(at)
	if k == nil {
		return r.newCurve(r.collect(f, x, -1, 0, at), r.collect(h, x, -1, 0, at), at)
	}
	c := &Curve{rational: &rationalEquation{}}
	if k.characteristic > 0 {
		r.overFiniteField(c, k, r.scalars(f, x, -1, 0, at), r.scalars(h, x, -1, 0, at), at)
	} else {
		r.overNumberField(c, k, f, h, x, at)
	}
	if len(c.String()) > maxText {
		fail(TooLarge, at, "written out, the equation is past the limit of %d kB", maxText/1000)
	}
	return c
}

const shiftNote = "y was shifted to remove terms of high degree that cancel."

func (r *reader) overFiniteField(c *Curve, k *base, f, h []polynomial, at span) {
	field := gf.Prime(k.characteristic)
	if slices.ContainsFunc(slices.Concat(f, h), func(p polynomial) bool { return p.degree(generator) > 0 }) {
		field = k.arithmetic(at)
	}
	reduce := func(side []polynomial) (z gf.Poly) {
		for _, scalar := range side {
			z = append(z, r.element(field, scalar, at))
		}
		return z.Trim()
	}
	reduced := gf.NewCurve(field, reduce(f), reduce(h))
	if !slices.Equal(reduced.F, reduce(f)) {
		r.note(shiftNote)
	}
	c.genus = reduced.Genus
	c.over = &fieldEquation{field: Field{Characteristic: k.characteristic, Degree: k.degree}}
	if !reduced.InPrimeField() {
		c.over.field.Modulus = numerators(k.modulus)
	}
	checkFieldGenus(c, at)
	r.spend(singularWork, at)
	if !reduced.IsSmooth() {
		fail(Singular, at, "the curve is singular over %v", c.over.field)
	}
	if c.over.field.Modulus != nil && !k.isGiven && !k.isPARI {
		r.note("No modulus was given, so the generator a is a root of the Conway polynomial.")
	}
	lift := func(side gf.Poly) (z []dense) {
		for _, a := range side {
			z = append(z, rationalsOf(numberfield.Lift(field.Coordinates(a))))
		}
		return z
	}
	c.over.f, c.over.h = lift(reduced.F), lift(reduced.H)
}

func checkFieldGenus(c *Curve, at span) {
	if c.genus < 1 || c.genus > maxGenus {
		fail(WrongGenus, at, "over %v the equation gives genus %d; %s", c.over.field, max(c.genus, 0), genusAdvice)
	}
	if field := c.over.field; c.genus > maxFieldGenus && (field.Characteristic == 0 || field.Modulus != nil) {
		fail(WrongGenus, at, "over %v the equation gives genus %d; past genus %d the curve must be over Q, "+
			"or have its coefficients in F_p", field, c.genus, maxFieldGenus)
	}
}

func (r *reader) overNumberField(c *Curve, k *base, f, h polynomial, x int, at span) {
	side := func(p polynomial) (z []dense) {
		for _, scalar := range r.scalars(p, x, -1, 0, at) {
			z = append(z, r.coordinates(scalar, at))
		}
		return z
	}
	square := r.accumulate(r.product(h, h, at), r.product(f, constant(big.NewRat(4, 1)), at), false, at)
	c.genus = (len(side(square)) - 2) / 2
	c.over = &fieldEquation{field: Field{Degree: k.degree, Modulus: numerators(k.modulus)}, f: side(f), h: side(h)}
	checkFieldGenus(c, at)
	if len(c.over.h) > c.genus+2 {
		r.note(shiftNote)
		c.over.f, c.over.h = side(r.product(square, constant(big.NewRat(1, 4)), at)), nil
	}
	r.spend(singularWork, at)
	if isSingularOver(c, side(square)) {
		fail(Singular, at, "the curve is singular over %v: h(x)^2 + 4f(x) has a repeated root", c.over.field)
	}
}

// isSingularOver is isSingular over a number field. It reduces modulo several primes of degree 1 past 2^40, which a
// hash of the curve chooses. "Smooth" is always right.
func isSingularOver(c *Curve, square []dense) bool {
	const enough = 8
	hash := fnv.New32a()
	hash.Write([]byte(c.String()))
	modulus := numberfield.Poly(c.over.field.Modulus)
	singular := 0
	for p := 1<<40 + 1 + int64(hash.Sum32())<<8; singular < enough; p += 2 {
		divides := func(c *big.Rat) bool { return new(big.Int).Rem(c.Denom(), big.NewInt(p)).Sign() == 0 }
		if !big.NewInt(p).ProbablyPrime(0) || slices.ContainsFunc(slices.Concat(square...), divides) {
			continue
		}
		prime := gf.Prime(uint64(p))
		roots := prime.Roots(modulus.Reduce(prime.P))
		if len(roots) == 0 {
			continue
		}
		var f gf.Poly
		for _, coefficient := range square {
			f = append(f, prime.Eval(residues(prime, coefficient, span{}), roots[0]))
		}
		if (gf.Curve{Field: prime, Genus: c.genus, F: f.Trim()}).IsSmooth() {
			return false
		}
		singular++
	}
	return true
}
