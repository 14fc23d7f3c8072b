package lanes

import (
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

var quadPrimes = [4]int64{Prime0, Prime1, Prime2, Prime3}

// extremeQuads returns values of either sign, just below so many halves of each prime.
func extremeQuads(random *rand.Rand, n int, halves int64) []Quad {
	x := make([]Quad, n)
	for i := range x {
		for lane, p := range quadPrimes {
			x[i][lane] = float64((halves*(p/2+2) - random.Int64N(100)) * (2*random.Int64N(2) - 1))
		}
	}
	return x
}

// twoLevels is what forward4 or inverse4 does to one lane of block 1, in integers.
func twoLevels(x, roots []Quad, lane int, inverse bool) (out []int64) {
	p := quadPrimes[lane]
	quarter := len(x) / 4
	for _, q := range x {
		out = append(out, int64(q[lane])%p)
	}
	butterflies := [][3]int{{0, 2, 1}, {1, 3, 1}, {0, 1, 2}, {2, 3, 3}} // two quarters and a root
	if inverse {
		slices.Reverse(butterflies)
	}
	for _, at := range butterflies {
		for i := range quarter {
			a := &out[at[0]*quarter+i]
			b := &out[at[1]*quarter+i]
			w := int64(roots[at[2]][lane])
			if inverse {
				*a, *b = (*a+*b)%p, (*a-*b)*w%p
			} else {
				*a, *b = (*a+*b*w)%p, (*a-*b*w)%p
			}
		}
	}
	return out
}

// No real transform comes near the bounds that its exactness rests on, so the kernels are tried at them.
func TestTransformKernelsAreExactAtTheirBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for _, c := range []struct {
		inverse    bool
		size       int
		from, upTo int64 // in reduced residues
	}{{false, 16, MaxLevels - 3, MaxLevels - 1}, {false, 4, MaxLevels - 1, 1}, {true, 4, 1, 4}, {true, 16, 4, 1}} {
		kernel, last := quads().forward4, quads().forwardLast
		if c.inverse {
			kernel, last = quads().inverse4, quads().inverseLast
		}
		for range 300 {
			x := extremeQuads(random, c.size, c.from)
			roots := extremeQuads(random, 4, 1)
			got := slices.Clone(x)
			if c.size == 4 {
				last(quadModuli, got, roots, 1)
			} else {
				kernel(quadModuli, got, c.size, roots, 1)
			}
			for lane, p := range quadPrimes {
				for i, want := range twoLevels(x, roots, lane, c.inverse) {
					if v := got[i][lane]; (int64(v)-want)%p != 0 || math.Abs(v) > float64(c.upTo*(p/2+2)) {
						t.Fatalf("%+v: value %d is %.0f, want %d mod %d", c, i, v, want, p)
					}
				}
			}
		}
	}
}

func TestRecombineIsExactAtItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	modulus := big.NewInt(Prime0 * Prime1)
	modulus.Mul(modulus, big.NewInt(Prime2*Prime3))
	limit := new(big.Int).Div(new(big.Int).Mul(modulus, big.NewInt(49)), big.NewInt(100))
	x := extremeQuads(random, RecombineRun, 1)
	for i := range x[:RecombineRun/2] {
		x[i][i%4] = float64(random.Int64N(Prime0) - Prime0/2)
	}
	var parts Recombined
	n := Recombine(&parts, x)
	if (n > 0) != (Vectorised() && runtime.GOARCH == "amd64") {
		t.Fatalf("%d quads were taken", n)
	}
	checked := 0
	for i, y := range x[:n] {
		want := new(big.Int)
		for lane, p := range quadPrimes {
			cofactor := new(big.Int).Div(modulus, big.NewInt(p))
			want.Add(want, cofactor.Mul(cofactor, big.NewInt(int64(y[lane]))))
		}
		want.Mod(want.Add(want, limit), modulus).Sub(want, limit)
		if want.Cmp(limit) > 0 {
			continue
		}
		checked++
		got := new(big.Int).Lsh(big.NewInt(parts.High[i]), HighShift)
		if got.Add(got, big.NewInt(parts.Low[i])).Cmp(want) != 0 {
			t.Errorf("%v: got %v, want %v", y, got, want)
		}
	}
	if checked < n/2 {
		t.Errorf("only %d of %d were within the bound", checked, n)
	}
}
