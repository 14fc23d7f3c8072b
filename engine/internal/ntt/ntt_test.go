package ntt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/gptest"
	"lseries/engine/internal/parallel"
)

// randomInt has n digits, and half of the time they are extreme.
func randomInt(random *rand.Rand, n int) Int {
	x := make(Int, n)
	kind := random.IntN(6)
	for i := range x {
		x[i] = []int64{
			-digitSize, digitSize - 1, int64(random.IntN(3) - 1), random.Int64N(2*digitSize) - digitSize,
		}[min(kind, 3)]
	}
	if n > 0 && (x[n-1] == 0 || random.IntN(4) == 0) {
		x[n-1] = int64(2*random.IntN(2) - 1)
	}
	return x
}

func randomLength(random *rand.Rand, bits int) int { return random.IntN(2 << random.IntN(bits)) }

func randomMatrix(random *rand.Rand, r, n int) Matrix {
	a := make(Matrix, r*r)
	for i := range a {
		a[i] = randomInt(random, max(n-random.IntN(3)*random.IntN(n+1)/4, 0))
	}
	return a
}

func equal(x Int, want *big.Int) bool {
	return slices.Equal(x, FromBig(want)) && x.Big().Cmp(want) == 0
}

func TestMulMatrixAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		m := Multiplier{Scratch: trial % 2 << 16, Pool: parallel.New(trial % 3)}
		r, bits := 1, 12
		if trial%4 < 2 {
			r = 1 + random.IntN(8)
			bits = 8
		}
		a := randomMatrix(random, r, randomLength(random, bits))
		b := randomMatrix(random, r, randomLength(random, bits))
		product := m.MulMatrix(a, b)
		if len(product) != r*r {
			t.Fatalf("trial %d: the product has %d entries, want %d", trial, len(product), r*r)
		}
		for i, got := range product {
			want := new(big.Int)
			for k := range r {
				want.Add(want, new(big.Int).Mul(a[i/r*r+k].Big(), b[k*r+i%r].Big()))
			}
			if !equal(got, want) {
				t.Fatalf("trial %d: entry %d is wrong for lengths %d and %d", trial, i, a.Digits(), b.Digits())
			}
		}
	}
}

// With every digit -B/2 each coefficient is as large as it can be. The lengths
// lie on both sides of the bound of exactness, and take the longest transform.
func TestLongestProducts(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	var m Multiplier
	largest := maxLength
	for !exact(largest, digitSize) {
		largest--
	}
	residue := func(x Int, f fp.Field) (r int64) {
		for _, d := range slices.Backward(x) {
			r = f.Add(f.Mul(r, 1<<DigitBits), f.Lift(d))
		}
		return r
	}
	for _, n := range []int{largest, largest + 50000} {
		x := Int(slices.Repeat([]int64{-digitSize}, n))
		f := fp.New(1<<44 + 7)
		if got, root := residue(m.Mul(x, x), f), residue(x, f); got != f.Mul(root, root) {
			t.Errorf("the square of %d digits is wrong", n)
		}
	}
}

// The quotient and the divisor have nearly every digit -B/2. The lengths lie on both sides of the bound up to
// which their product may wrap around in a transform whose length is no power of 2.
func TestLongestDivisions(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	var m Multiplier
	for _, n := range []int{185000, 196000} {
		d := Int(slices.Repeat([]int64{-digitSize}, n))
		x := append(m.Mul(d, d), 0)
		x.carry(12345)
		r := m.Reduce(Matrix{x.trim()}, &Modulus{Int: d})[0]
		if len(r) > n+1 || new(big.Int).Mod(r.Big(), d.Big()).Cmp(big.NewInt(12345)) != 0 {
			t.Errorf("the remainder by %d digits is wrong", n)
		}
	}
}

func TestDivisionAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var m Multiplier
	for trial := range 600 {
		x := randomInt(random, randomLength(random, 11))
		d := randomInt(random, 1+randomLength(random, 9))
		r := m.Reduce(Matrix{x}, &Modulus{Int: d})[0]
		if rest := new(big.Int).Sub(x.Big(), r.Big()); len(r) > len(d)+1 || rest.Mod(rest, d.Big()).Sign() != 0 {
			t.Fatalf("trial %d: %d digits over %d", trial, len(x), len(d))
		}
	}
}

func TestReduceKeepsTheResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 150 {
		m := Multiplier{Pool: parallel.New(trial % 3)}
		a := randomMatrix(random, 1+random.IntN(8), randomLength(random, 10))
		d := randomInt(random, 1+randomLength(random, 7))
		// The modulus has served before, with a dividend that may be longer or shorter.
		modulus := &Modulus{Int: d}
		m.Reduce(slices.Repeat(Matrix{randomInt(random, random.IntN(2*a.Digits()+1))}, 1+random.IntN(9)), modulus)
		reduced := m.Reduce(a, modulus)
		if len(reduced) != len(a) {
			t.Fatalf("trial %d: %d residues of %d entries", trial, len(reduced), len(a))
		}
		for i, r := range reduced {
			if difference := new(big.Int).Sub(a[i].Big(), r.Big()); len(r) > len(d)+1 ||
				difference.Mod(difference, d.Big()).Sign() != 0 {
				t.Fatalf("trial %d: %d digits mod %d", trial, len(a[i]), len(d))
			}
		}
	}
}

func TestEvaluate(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 300 {
		coefficients := make([]Int, 1+random.IntN(30))
		at := []int64{0, 1<<23 - 1, random.Int64N(1 << 23)}[random.IntN(3)]
		want := new(big.Int)
		for i := len(coefficients) - 1; i >= 0; i-- {
			coefficients[i] = randomInt(random, random.IntN(12))
			want.Add(want.Mul(want, big.NewInt(at)), coefficients[i].Big())
		}
		got := Evaluate(coefficients, at)
		if !equal(got, want) {
			t.Fatalf("%v at %d", coefficients, at)
		}
	}
}

func TestConvolverAgreesWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	var m Multiplier
	for _, p := range []uint64{11, 65537, 1<<32 - 5} {
		for _, n := range []int{8, 16, 128, 1024} {
			f := fp.New(p)
			c := m.NewConvolver(f, n)
			a := make([]float64, n)
			b := make([]float64, n/2+1)
			for i := range a {
				a[i], b[i%len(b)] = float64(random.Int64N(f.P)), float64(f.P-1)
			}
			x := c.NewTransform()
			y := c.NewTransform()
			got := make([]float64, n-3)
			c.Forward(x, a)
			c.Forward(y, b)
			c.Product(got, x, y, 3)
			for i := range got {
				want := int64(0)
				for j := range b {
					want = f.Add(want, f.Mul(int64(b[j]), int64(a[(i+3-j+n)%n])))
				}
				if f.Lift(int64(got[i])) != want {
					t.Fatalf("p = %d, n = %d: coefficient %d is %v, want %d", p, n, i+3, got[i], want)
				}
			}
			c.Release()
		}
	}
}

// BenchmarkBesideGMP times products of integers and of 7 by 7 matrices, and a
// remainder of 2n bits by n, and the same in PARI/GP, which calls GMP.
func BenchmarkBesideGMP(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, bits := range []int{1e4, 1e5, 1e6, 1e7} {
		var m Multiplier
		n := bits / DigitBits
		x := randomMatrix(random, 7, n)
		y := randomMatrix(random, 7, n)
		long := randomInt(random, 2*n)
		x[0], y[0] = randomInt(random, n), randomInt(random, n)
		for _, kind := range []struct {
			name, gp string
			ours     func()
		}{
			{"product", "x[1,1] * y[1,1]", func() { m.Mul(x[0], y[0]) }},
			{"remainder", "long % y[1,1]", func() { m.Reduce(Matrix{long}, &Modulus{Int: y[0]}) }},
			{"matrix", "x * y", func() { m.MulMatrix(x, y) }},
		} {
			if kind.name == "matrix" && bits > 1e6 {
				continue
			}
			b.Run(fmt.Sprintf("%s/bits=%d", kind.name, bits), func(b *testing.B) {
				for kind.ours(); b.Loop(); {
					kind.ours()
				}
				gptest.Need(b)
				script := fmt.Sprintf(
					"[x, y] = vector(2, k, matrix(7, 7, i, j, random(2^%d))); long = random(4^%[1]d); %s;"+
						"start = getabstime(); n = 0; until(getabstime() > start + 300, %[2]s; n++); "+
						"print((getabstime() - start) / 1000. / n)", bits, kind.gp)
				out := gptest.Output(b, script, "-s", "2000000000")
				seconds, err := strconv.ParseFloat(strings.Join(strings.Fields(out), ""), 64)
				if err != nil || seconds == 0 {
					b.Skipf("no time from gp: %v", err)
				}
				b.ReportMetric(seconds*float64(b.N)/b.Elapsed().Seconds(), "×GMP")
			})
		}
	}
}
