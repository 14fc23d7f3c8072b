package gf

import (
	"math/big"
	"slices"

	"lseries/engine/internal/primes"
)

// PARIModulus returns the polynomial of that degree over F_p that ffinit gives in PARI/GP. The field must fit.
//
// It is the minimal polynomial of a Gaussian period, after Adleman and Lenstra, "Finding irreducible polynomials over
// finite fields". Where PARI/GP combines several such polynomials or takes another way, this returns nil.
func PARIModulus(p uint64, degree int) Poly {
	n := uint64(degree)
	isInert := func(l uint64) bool { // p stays prime in the field of degree n within Q(zeta_l)
		if !new(big.Int).SetUint64(l).ProbablyPrime(0) || l == p {
			return false
		}
		return !slices.ContainsFunc(primes.Factor(n), func(r primes.Power) bool {
			return Prime(l).Pow(Element(p%l), (l-1)/r.Prime) == 1
		})
	}
	l := n + 1
	if !isInert(l) && (len(primes.Factor(n)) > 1 || n%p == 0) {
		return nil
	}
	for !isInert(l) {
		l += n
	}
	return periodPolynomial(Prime(p), l, n)
}

// periodPolynomial returns the product of x - eta over the n periods eta of the l-th roots of unity. It computes in
// F_p[z]/(1 + z + ... + z^(l-1)).
func periodPolynomial(k *Field, l, n uint64) Poly {
	cyclotomic := slices.Repeat(Poly{1}, int(l))
	residues := Prime(l)
	periods := map[Element]Poly{} // by the coset of the n-th powers
	for e := uint64(1); e < l; e++ {
		coset := residues.Pow(Element(e), (l-1)/n)
		periods[coset] = k.PolyAdd(periods[coset], Monomial(1, int(e)))
	}
	product := []Poly{{1}}
	for _, period := range periods {
		product = slices.Insert(product, 0, nil)
		for i := range len(product) - 1 {
			product[i] = k.Mod(k.PolySub(product[i], k.PolyMul(period, product[i+1])), cyclotomic)
		}
	}
	m := make(Poly, len(product))
	for i, c := range product {
		m[i] = c.At(0)
	}
	return m
}
