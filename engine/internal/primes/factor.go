package primes

import (
	"math/bits"
	"slices"
)

// A Power is a prime with its exponent.
type Power struct {
	Prime    uint64
	Exponent int
}

// trialBound is where trial division hands over to Pollard's rho.
const trialBound = 100

// Factor returns the factorisation of n > 0, with the primes ascending.
func Factor(n uint64) []Power {
	found := make([]uint64, 0, 16)
	for q := uint64(2); q < trialBound; q += 1 + q&1 {
		for ; n%q == 0; n /= q {
			found = append(found, q)
		}
	}
	found = appendLargeFactors(found, n)
	slices.Sort(found)
	powers := make([]Power, 0, len(found))
	for i, q := range found {
		if i == 0 || q != found[i-1] {
			powers = append(powers, Power{Prime: q})
		}
		powers[len(powers)-1].Exponent++
	}
	return powers
}

// appendLargeFactors appends the prime factors of n, which has none below trialBound.
func appendLargeFactors(found []uint64, n uint64) []uint64 {
	if n == 1 {
		return found
	}
	m := newModulus(n)
	if n < trialBound*trialBound || m.isPrime() {
		return append(found, n)
	}
	d := m.rho()
	return appendLargeFactors(appendLargeFactors(found, d), n/d)
}

// A modulus is an odd n, with residues in Montgomery's form x 2^64 mod n.
type modulus struct{ n, inverse, one uint64 }

func newModulus(n uint64) modulus {
	inverse := n // right mod 8, and each Newton step doubles the bits
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return modulus{n: n, inverse: inverse, one: -n % n}
}

func (m modulus) sub(a, b uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + m.n&-borrow
}

func (m modulus) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	carry, _ := bits.Mul64(lo*m.inverse, m.n)
	return m.sub(hi, carry)
}

// isPrime is the Miller-Rabin test for n > 37. The first twelve primes as bases
// make it a proof below 2^64, and the first five below 2^40 (OEIS A014233).
func (m modulus) isPrime() bool {
	bases := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	if m.n < 1<<40 {
		bases = bases[:5]
	}
	twos := bits.TrailingZeros64(m.n - 1)
	for _, base := range bases {
		x := m.one
		a := bits.Rem64(base, 0, m.n)
		for e := (m.n - 1) >> twos; e > 0; e >>= 1 {
			if e&1 != 0 {
				x = m.mul(x, a)
			}
			a = m.mul(a, a)
		}
		passed := x == m.one
		for i := 0; i < twos && !passed; i++ {
			passed = x == m.n-m.one
			x = m.mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}

// rho returns a proper divisor of a composite n, by Pollard's method with Brent's cycle search.
func (m modulus) rho() uint64 {
	const batch = 32 // steps that share a gcd
	for c := uint64(1); ; c++ {
		x, d := m.one, uint64(1)
		for length := batch; d == 1; length *= 2 {
			anchor := x
			for done := 0; done < length && d == 1; done += batch {
				start, product := x, m.one
				for range batch {
					x = m.sub(m.mul(x, x), c)
					product = m.mul(product, m.sub(x, anchor))
				}
				d = gcd(product, m.n)
				if d == m.n {
					for d = 1; d == 1; d = gcd(m.sub(start, anchor), m.n) {
						start = m.sub(m.mul(start, start), c)
					}
				}
			}
		}
		if d != m.n {
			return d
		}
	}
}

func gcd(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
