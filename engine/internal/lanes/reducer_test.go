package lanes

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func remainder(digits []int64, p uint64) int64 {
	x := new(big.Int)
	for i := len(digits) - 1; i >= 0; i-- {
		x.Add(x.Lsh(x, DigitBits), big.NewInt(digits[i]))
	}
	return x.Mod(x, new(big.Int).SetUint64(p)).Int64()
}

func TestReducerAgreesWithBigIntegers(t *testing.T) {
	const largestDigit = 1<<(DigitBits-1) - 1
	random := rand.New(rand.NewPCG(3, 4))
	choices := []uint64{11, 17, 65537, 1<<25 - 39, 1<<26 - 5, ReducerLimit - 57}
	var f Field
	var r Reducer
	for trial := range 300 {
		primes := make([]uint64, 1+trial%Width)
		for i := range primes {
			primes[i] = choices[random.IntN(1+trial%len(choices))]
		}
		f.Set(primes)
		r.Set(&f)
		digits := make([]int64, trial/3)
		for i := range digits {
			digits[i] = random.Int64N(2*largestDigit+2) - largestDigit - 1
			if trial%2 == 0 {
				// Both halves are as large as can be, and have the signs that make the first lane's sum largest.
				at := 2 * i % runHalves
				low := math.Copysign(1<<(halfBits-1)-1, r.places[at][0])
				high := math.Copysign(1<<(halfBits-1)-1, r.places[at+1][0])
				digits[i] = int64(low) + int64(high)<<halfBits
			}
		}
		var z Col
		r.Mod(&z, digits)
		for lane, p := range primes {
			got := int64(z[lane])
			if want := remainder(digits, p); (got-want)%int64(p) != 0 || 8*max(got, -got) > 5*int64(p) {
				t.Fatalf("%d digits mod %d: got %d, want %d", len(digits), p, got, want)
			}
		}
	}
}
