package numberfield

import (
	"math/big"
	"math/bits"

	"lseries/engine/internal/gf"
)

// IsIrreducible reports whether a monic m over Z, of degree from 1 to MaxDegree, has no factor over Q.
//
// It is Zassenhaus's method. A factor over Z would be a product of factors mod p^k. Once p^k is more than twice
// its coefficients, that product shows it.
func IsIrreducible(m Poly) bool {
	height := 0
	for _, c := range m {
		height = max(height, c.BitLen())
	}
	prime := separatingPrime(m, height)
	if prime == nil {
		return false
	}
	// By Mignotte's bound, a factor has coefficients below 2^limit. The further bits make a false one rare.
	limit := height + 2*len(m)
	modulus := new(big.Int).SetUint64(prime.P)
	exponent := (limit+64)/(modulus.BitLen()-1) + 1
	modulus.Exp(modulus, big.NewInt(int64(exponent)), nil)
	var factors []Poly
	for degree := 1; degree < len(m); degree++ {
		for _, factor := range prime.Factors(m.Reduce(prime.P), degree) {
			factors = append(factors, henselLift(m, prime, factor, exponent))
		}
	}
	// Of a factor and its cofactor, one lacks the last.
	for subset := uint(1); subset < 1<<(len(factors)-1); subset++ {
		trace := new(big.Int)
		for rest := subset; rest != 0; rest &= rest - 1 {
			factor := factors[bits.TrailingZeros(rest)]
			trace.Add(trace, factor[len(factor)-2])
		}
		if centre(trace, modulus).BitLen() > limit {
			continue
		}
		product := Poly{big.NewInt(1)}
		for rest := subset; rest != 0; rest &= rest - 1 {
			product = product.Mul(factors[bits.TrailingZeros(rest)])
		}
		small := true
		for _, c := range product {
			small = centre(c, modulus).BitLen() <= limit && small
		}
		if small && m.Mod(product).IsZero() {
			return false
		}
	}
	return true
}

// centre replaces n by its residue of least absolute value.
func centre(n, modulus *big.Int) *big.Int {
	half := new(big.Int).Rsh(modulus, 1)
	n.Mod(n.Add(n, half), modulus)
	return n.Sub(n, half)
}

// separatingPrime returns a field in which m has no repeated root, or nil if m has one over Q. It tries more primes
// than can divide a discriminant that is not 0.
func separatingPrime(m Poly, height int) *gf.Field {
	const primeBits = 24
	tries := 2*len(m)*(height+len(m))/primeBits + 1
	for p := int64(1<<primeBits + 1); tries > 0; p += 2 {
		if !big.NewInt(p).ProbablyPrime(0) {
			continue
		}
		prime := gf.Prime(uint64(p))
		if a := m.Reduce(prime.P); prime.GCD(a, prime.Derivative(a)).Degree() == 0 {
			return prime
		}
		tries--
	}
	return nil
}

// henselLift returns the monic factor of m mod p^exponent that reduces to a simple factor mod p.
func henselLift(m Poly, prime *gf.Field, factor gf.Poly, exponent int) Poly {
	_, inverse := prime.HalfBezout(prime.Div(m.Reduce(prime.P), factor), factor)
	lifted := Lift(factor)
	p := new(big.Int).SetUint64(prime.P)
	power := new(big.Int).Set(p)
	for range exponent - 1 {
		excess, _ := m.Mod(lifted).divided(power)
		correction := prime.Mod(prime.PolyMul(excess.Reduce(prime.P), inverse), factor)
		lifted = lifted.AddTimes(power, Lift(correction))
		power.Mul(power, p)
	}
	return lifted
}
