package primes

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// ProbablyPrime is exact below 2^64.
func isPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

func TestSieveAgreesWithPrimalityTest(t *testing.T) {
	for _, window := range [][2]uint64{
		{0, 0}, {0, 2}, {2, 3}, {9, 9}, {0, 3000}, {24, 28}, {1<<32 - 500, 1<<32 + 500},
		{1<<45 - 700, 1 << 45}, {1048573 * 1048573, 1048573 * 1048573},
	} {
		var want []uint64
		for n := window[0]; n <= window[1]; n++ {
			if isPrime(n) {
				want = append(want, n)
			}
		}
		if got := NewSieve(window[1]).Append(nil, window[0], window[1]); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", window, got, want)
		}
	}
	if n := len(NewSieve(1e7).Append(nil, 0, 1e7)); n != 664579 {
		t.Errorf("%d primes below 10^7", n)
	}
}

func TestFactor(t *testing.T) {
	// Strong pseudoprimes, squares of primes, and the ends of the range.
	cases := []uint64{
		1, 2, 101 * 101, 3215031751, 3825123056546413051, 4294967291 * 4294967291,
		4294967291 * 4294967279, 1 << 63, 1<<64 - 59, 1<<64 - 1,
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		cases = append(cases, random.Uint64()>>random.IntN(60)|1)
	}
	for _, n := range cases {
		product, before := uint64(1), uint64(1)
		for _, power := range Factor(n) {
			if !isPrime(power.Prime) || power.Prime <= before {
				t.Fatalf("%d: %v", n, Factor(n))
			}
			for before = power.Prime; power.Exponent > 0; power.Exponent-- {
				product *= power.Prime
			}
		}
		if product != n {
			t.Fatalf("%d: %v", n, Factor(n))
		}
	}
}
