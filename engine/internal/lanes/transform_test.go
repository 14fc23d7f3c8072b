package lanes

import (
	"math"
	"math/rand/v2"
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
		kernel := quads().forward4
		if c.inverse {
			kernel = quads().inverse4
		}
		for range 300 {
			x := extremeQuads(random, c.size, c.from)
			roots := extremeQuads(random, 4, 1)
			got := slices.Clone(x)
			kernel(quadModuli, got, c.size, roots, 1)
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
