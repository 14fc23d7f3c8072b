package curve

// The reader keeps a field's generator as one more variable, which has the last place in a monomial. A polynomial in
// that variable alone is a scalar. Arithmetic is over Q, and only the finished equation is reduced mod p.

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/gf"
	"lseries/engine/internal/numberfield"
)

const (
	maxCharacteristicBits = 45   // that of the engine, in genus 1
	maxSizeBits           = 2048 // of a finite field
	maxModulusBits        = 1000 // of a coefficient of a number field's polynomial
)

// A base is a field other than Q that the text names. A nil *base is Q.
type base struct {
	characteristic uint64
	degree         int

	// modulus is monic over Z. In a finite field it is nil until it is needed, unless the text gave it.
	modulus dense
	isGiven bool
	isPARI  bool // the modulus would be the one that PARI/GP chooses

	// scale is a over the text's generator. It makes a an algebraic integer.
	scale *big.Rat
}

func (k *base) equal(other *base) bool {
	return k.characteristic == other.characteristic && k.degree == other.degree && k.isGiven == other.isGiven &&
		(!k.isGiven || k.modulus.equal(other.modulus))
}

// join returns the larger of two fields, of which one must contain the other.
func (r *reader) join(k, other *base, at span) *base {
	switch {
	case k == nil:
		return other
	case other == nil, k == other, k.characteristic == other.characteristic && other.degree == 1:
		return k
	case k.characteristic == other.characteristic && k.degree == 1:
		return other
	}
	r.failTwoFields(at)
	return nil
}

func (r *reader) failTwoFields(at span) {
	fail(Unsupported, at, "%s brings in a second field; name one field that holds all the coefficients, "+
		"as in [0,0,0,a,1]/(a^4 + 1)", r.quote(at))
}

// declare records that the present statement names a field, and returns the one object that stands for it.
func (r *reader) declare(k *base, at span) *base {
	switch {
	case k.degree == 1:
	case r.extension == nil:
		r.extension = k
	case r.extension.equal(k):
		k = r.extension
	default:
		r.failTwoFields(at)
	}
	if k.degree > 1 || k.characteristic > 0 {
		r.declared = k
		r.field = r.join(r.field, k, at)
	}
	return k
}

// finiteField returns the field of a size, with no modulus yet.
func (r *reader) finiteField(size *big.Int, at span) *base {
	if size.BitLen() > maxSizeBits {
		fail(TooLarge, at, "the field is past the limit of 2^%d elements", maxSizeBits)
	}
	r.spend(int64(size.BitLen()*size.BitLen()), at)
	mantissa := new(big.Float)
	logarithm := float64(new(big.Float).SetInt(size).MantExp(mantissa))
	fraction, _ := mantissa.Float64()
	logarithm += math.Log2(fraction)
	for degree := 1; size.Sign() > 0 && degree < size.BitLen(); degree++ {
		root := math.Round(math.Exp2(logarithm / float64(degree)))
		// The root is off by less than 1 within the limit.
		for p := root - 1; p <= root+1 && root < 1<<maxCharacteristicBits; p++ {
			prime := big.NewInt(int64(p))
			if new(big.Int).Exp(prime, big.NewInt(int64(degree)), nil).Cmp(size) == 0 && prime.ProbablyPrime(0) {
				return &base{characteristic: prime.Uint64(), degree: degree}
			}
		}
	}
	if size.BitLen() > maxCharacteristicBits {
		fail(TooLarge, at, "%s is no prime power, or its prime is past the limit of 2^%d", r.quote(at),
			maxCharacteristicBits)
	}
	fail(Unsupported, at, "there is no field of %v elements, since that is no prime power", size)
	return nil
}

// quotient returns Q[a]/(m) if the characteristic is 0, and otherwise F_p[a]/(m).
func (r *reader) quotient(characteristic uint64, m dense, at span) *base {
	if characteristic == 0 {
		return r.numberField(m, at)
	}
	prime := gf.Prime(characteristic)
	reduced := residues(prime, m, at)
	r.spend(100*int64(len(m)*len(m)*len(m)), at)
	if reduced.Degree() < 1 || !prime.IsIrreducible(reduced) {
		fail(Unsupported, at, "the modulus %s is not irreducible mod %d, so it defines no field", r.quote(at),
			characteristic)
	}
	modulus := rationalsOf(numberfield.Lift(prime.Monic(reduced)))
	return &base{characteristic: characteristic, degree: modulus.degree(), modulus: modulus, isGiven: true}
}

func (r *reader) numberField(m dense, at span) *base {
	n := m.degree()
	if n > numberfield.MaxDegree {
		fail(TooLarge, at, "the field has degree %d, which is past the limit of %d", n, numberfield.MaxDegree)
	}
	if n < 1 {
		fail(Unsupported, at, "the modulus %s is constant, so it defines no field", r.quote(at))
	}
	m = r.addProduct(nil, m, dense{new(big.Rat).Inv(m[n])}, at)
	k := &base{degree: n, modulus: m, isGiven: true, scale: integer(commonDenominator(m))}
	power := big.NewRat(1, 1)
	for i := n; i >= 0; i-- {
		m[i] = r.mul(m[i], power, at)
		power = r.mul(power, k.scale, at)
		if height(m[i]) > maxModulusBits {
			fail(TooLarge, at, "the modulus has a coefficient past the limit of 2^%d", maxModulusBits)
		}
	}
	if r.extension != nil && r.extension.equal(k) {
		return k
	}
	r.spend(singularWork, at)
	if !numberfield.IsIrreducible(numerators(m)) {
		fail(Unsupported, at, "the modulus %s is not irreducible over Q, so it defines no field", r.quote(at))
	}
	if !isOne(k.scale) && n > 1 {
		r.note("The generator was multiplied by %v, so that a is an algebraic integer.", k.scale.Num())
	}
	return k
}

func commonDenominator(numbers []*big.Rat) *big.Int {
	common := big.NewInt(1)
	for _, c := range numbers {
		shared := new(big.Int).GCD(nil, nil, common, c.Denom())
		common.Mul(common, shared.Quo(c.Denom(), shared))
	}
	return common
}

func numerators(d dense) (z numberfield.Poly) {
	for _, c := range d {
		z = append(z, new(big.Int).Set(c.Num()))
	}
	return z
}

// residues returns d mod p.
func residues(prime *gf.Field, d dense, at span) (z gf.Poly) {
	for _, c := range d {
		denominator := numberfield.Poly{c.Denom()}.Reduce(prime.P).At(0)
		if denominator == 0 {
			fail(Unsupported, at, "a denominator vanishes in the field, since %d divides it", prime.P)
		}
		z = append(z, prime.Mul(numberfield.Poly{c.Num()}.Reduce(prime.P).At(0), prime.Inv(denominator)))
	}
	return z.Trim()
}

// needModulus returns the modulus, after finding the Conway polynomial if the text gave none.
func (k *base) needModulus(at span) dense {
	if k.characteristic > 0 && !gf.Fits(k.characteristic, k.degree) {
		fail(TooLarge, at, "the field is past the limit of 2^32 elements, for coefficients outside F_%d",
			k.characteristic)
	}
	if k.modulus == nil && k.isPARI {
		k.modulus = rationalsOf(numberfield.Lift(gf.PARIModulus(k.characteristic, k.degree)))
	} else if k.modulus == nil {
		k.modulus = rationalsOf(numberfield.Lift(gf.Conway(k.characteristic, k.degree)))
	}
	if k.modulus == nil {
		fail(Unsupported, at, "the usual modulus of GF(%d^%d) is out of reach; give it, as in "+
			"GF(%[1]d^%[2]d, modulus=...) or \"over GF(%[1]d)[a]/(...)\"", k.characteristic, k.degree)
	}
	return k.modulus
}

// arithmetic returns a finite field.
func (k *base) arithmetic(at span) *gf.Field {
	prime := gf.Prime(k.characteristic)
	return prime.Extend(residues(prime, k.needModulus(at), at))
}

// generatorOf returns the value of the text's generator of a field.
func (r *reader) generatorOf(k *base, at span) value {
	p := polynomial{monomial{generator: 1}: big.NewRat(1, 1)}
	switch {
	case k.degree == 1 && k.modulus != nil:
		p = constant(k.modulus.negated()[0])
	case k.degree == 1 && k.isPARI:
		p = polynomial{}
	case k.degree == 1:
		p = constant(big.NewRat(1, 1))
	}
	if k.scale != nil {
		p = r.product(p, constant(new(big.Rat).Inv(k.scale)), at)
	}
	v := value{kind: polynomialValue, polynomial: p, isGenerator: true, at: at}
	if k.degree > 1 || k.characteristic > 0 {
		v.field = k
	}
	return v
}

// reduceGenerator lowers the degree in the generator below that of the field, in place.
func (b *budget) reduceGenerator(p polynomial, at span) polynomial {
	for top := p.degree(generator); top > 0 && top >= b.extension.degree; top-- {
		lower := b.extension.needModulus(at)[:b.extension.degree].negated()
		for _, m := range p.monomials() {
			if int(m[generator]) != top {
				continue
			}
			c := p[m]
			delete(p, m)
			for i, x := range lower {
				m[generator] = int8(top - len(lower) + i)
				b.addTerm(p, m, b.mul(c, x, at), at)
			}
		}
	}
	return p
}

// coordinates returns a scalar as a polynomial in the generator.
func (b *budget) coordinates(scalar polynomial, at span) dense {
	return b.collect(scalar, generator, -1, 0, at)
}

func scalarOf(coordinates dense) polynomial {
	p := polynomial{}
	for i, c := range coordinates {
		p[monomial{generator: int8(i)}] = c
	}
	maps.DeleteFunc(p, func(_ monomial, c *big.Rat) bool { return c.Sign() == 0 })
	return p
}

// element returns the value of a scalar in a finite field.
func (b *budget) element(k *gf.Field, scalar polynomial, at span) gf.Element {
	return k.Eval(residues(k, b.coordinates(scalar, at), at), k.Generator())
}

// scalarPower returns a power of a scalar that is not rational.
func (b *budget) scalarPower(scalar polynomial, exponent *big.Int, at span) polynomial {
	if exponent.Sign() == 0 {
		return constant(big.NewRat(1, 1))
	}
	if b.extension.characteristic == 0 {
		if exponent.Sign() < 0 {
			scalar = scalarOf(b.invert(b.coordinates(scalar, at), b.extension.modulus, at))
		}
		return b.powerBySquaring(scalar, new(big.Int).Abs(exponent), at)
	}
	k := b.extension.arithmetic(at)
	a := b.element(k, scalar, at)
	if a == 0 && exponent.Sign() < 0 {
		fail(Unsupported, at, "a denominator vanishes in the field")
	}
	b.spend(100*stepWork, at)
	e := new(big.Int).Mod(exponent, new(big.Int).SetUint64(k.Size-1)).Uint64()
	return scalarOf(rationalsOf(numberfield.Lift(k.Coordinates(k.Pow(a, e+k.Size-1)))))
}

// invert returns 1/a modulo an irreducible m, by Euclid's algorithm, one term of a quotient at a time.
func (b *budget) invert(a, m dense, at span) dense {
	// Modulo the first m, a is s times the first a, and m is t times it.
	s := dense{big.NewRat(1, 1)}
	var t dense
	for a.degree() > 0 {
		for m.degree() >= a.degree() {
			term := slices.Repeat(dense{new(big.Rat)}, m.degree()-a.degree())
			term = append(term, b.mul(m[m.degree()], new(big.Rat).Inv(a[a.degree()]), at)).negated()
			m = b.addProduct(m, term, a, at)
			t = b.addProduct(t, term, s, at)
		}
		a, m = m, a
		s, t = t, s
	}
	return b.addProduct(nil, s, dense{new(big.Rat).Inv(a[0])}, at)
}

// squareRoot returns that of a rational number, and declares the quadratic field that holds it.
func (r *reader) squareRoot(radicand *big.Rat, at span) value {
	n := new(big.Int).Mul(radicand.Num(), radicand.Denom())
	if root, ok := exactRoot(n); ok {
		return value{kind: polynomialValue, polynomial: constant(new(big.Rat).SetFrac(root, radicand.Denom()))}
	}
	k := r.extension
	if k == nil {
		k = r.numberField(quadraticModulus(n), at)
		r.note("%s was written in terms of a, the larger or upper root of %s.", r.quote(at), inGenerator(k.modulus))
	}
	if k.characteristic > 0 || k.degree != 2 {
		r.failTwoFields(at)
	}
	r.declare(k, at)
	// For the modulus a^2 + b a + c, the square of 2a + b is the discriminant.
	b, c := k.modulus[1].Num(), k.modulus[0].Num()
	discriminant := new(big.Int).Mul(b, b)
	discriminant.Sub(discriminant, new(big.Int).Lsh(c, 2))
	root, ok := exactRoot(n.Mul(n, discriminant))
	if !ok {
		r.failTwoFields(at)
	}
	factor := new(big.Rat).SetFrac(root, discriminant.Abs(discriminant.Mul(discriminant, radicand.Denom())))
	p := r.product(scalarOf(dense{integer(b), big.NewRat(2, 1)}), constant(factor), at)
	return value{kind: polynomialValue, polynomial: p}
}

func exactRoot(n *big.Int) (root *big.Int, ok bool) {
	root = new(big.Int).Sqrt(new(big.Int).Abs(n))
	return root, new(big.Int).Mul(root, root).Cmp(n) == 0
}

// quadraticModulus returns the polynomial of a generator of the integers of Q(sqrt(n)), unless the square of a
// large prime divides n.
func quadraticModulus(n *big.Int) dense {
	d := new(big.Int).Set(n)
	for p := int64(2); p < 1000 && d.BitLen() < maxModulusBits; p++ {
		for square := big.NewInt(p * p); new(big.Int).Rem(d, square).Sign() == 0; {
			d.Quo(d, square)
		}
	}
	if new(big.Int).Mod(d, big.NewInt(4)).Int64() == 1 {
		return dense{integer(d.Neg(d.Rsh(d, 2))), big.NewRat(-1, 1), big.NewRat(1, 1)}
	}
	return dense{integer(d.Neg(d)), new(big.Rat), big.NewRat(1, 1)}
}
