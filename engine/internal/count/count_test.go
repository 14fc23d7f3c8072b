package count

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/fp"
)

func randomPoly(field fp.Field, degree int, random *rand.Rand) fp.Poly {
	c := make([]int64, degree+1)
	for i := range c {
		c[i] = random.Int64N(field.P)
	}
	c[degree] = 1 + random.Int64N(field.P-1)
	return fp.NewPoly(c...)
}

// slowSum evaluates f at every element of F_p[t]/(modulus), and takes Euler's criterion.
func slowSum(field fp.Field, f, modulus fp.Poly) (sum int64) {
	q := int64(1)
	for range modulus.Degree() {
		q *= field.P
	}
	for n := range q {
		x := fp.NewPoly(n%field.P, n/field.P%field.P, n/field.P/field.P)
		y := fp.Poly{}
		power := fp.NewPoly(1)
		for i := f.Degree(); i >= 0; i-- {
			y = field.PolyAdd(field.Mod(field.PolyMul(y, x), modulus), fp.NewPoly(f.C[i]))
		}
		for e := q / 2; e > 0; e, y = e/2, field.Mod(field.PolyMul(y, y), modulus) {
			if e%2 == 1 {
				power = field.Mod(field.PolyMul(power, y), modulus)
			}
		}
		sum += field.Centre(power.C[0])
	}
	return sum
}

func TestSumsAgreeWithEvaluation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for k, primes := range [][]uint64{1: {3, 5, 17, 31, 131, 2053}, 2: {3, 5, 7, 19, 37}, 3: {3, 5, 7, 11}} {
		for _, p := range primes {
			field := fp.New(p)
			modulus := randomPoly(field, k, random)
			for degrees := []int{}; k > 1 && len(degrees) != 1; degrees, _ = field.FactorDegrees(modulus) {
				for modulus = randomPoly(field, k, random); !field.Squarefree(modulus); {
					modulus = randomPoly(field, k, random)
				}
			}
			for trial := range 12 {
				c := Counter{field: field}
				f := randomPoly(field, 3+trial/2, random)
				c.tabulateAs(trial%2 == 0, pointWeight)
				got := c.weighField(&f) - field.P
				if k > 1 {
					got = c.sumOverExtension(&f, k)
				}
				if want := slowSum(field, f, modulus); got != want {
					t.Errorf("%v over %d^%d: got %d, want %d", f.C, p, k, got, want)
				}
			}
		}
	}
}

func TestRootsComeWithA1(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, p := range []uint64{3, 11, 17, 131, 2053} {
		field := fp.New(p)
		for trial := range 60 {
			f := randomPoly(field, 3+trial%6, random)
			// Some have as many roots as there can be, side by side in one vector.
			if trial < 12 {
				f = fp.NewPoly(1)
				for x := range int64(3 + trial%6) {
					f = field.PolyMul(f, fp.NewPoly(field.FromInt(-x), 1))
				}
			}
			wantRoots := 0
			for x := range field.P {
				if field.Eval(&f, x) == 0 {
					wantRoots++
				}
			}
			c := Counter{field: field}
			c.tabulateAs(trial/6%2 == 1, rootWeight)
			a1, roots := c.A1AndRoots(field, &f)
			if want := c.Coefficients(field, &f, 1)[0]; a1 != want || roots != wantRoots {
				t.Errorf("%v mod %d: got %d and %d roots, want %d and %d", f.C, p, a1, roots, want, wantRoots)
			}
		}
	}
}

// BenchmarkCount repeats Table 1 of Kedlaya and Sutherland: nanoseconds for one point of one curve.
func BenchmarkCount(b *testing.B) {
	for _, p := range []uint64{1<<16 + 1, 1<<18 + 3, 1<<20 + 7, 1<<22 + 15, 1<<24 + 43, 1<<26 + 15, 1<<28 + 3} {
		for _, degree := range []int{5, 7} {
			field := fp.New(p)
			f := randomPoly(field, degree, rand.New(rand.NewPCG(1, 1)))
			run := func(name string, points uint64, count func()) {
				b.Run(fmt.Sprintf("p=%d/degree=%d/%s", p, degree, name), func(b *testing.B) {
					for count(); b.Loop(); {
						count()
					}
					b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(uint64(b.N)*points), "ns/point")
				})
			}
			c := Family{Counter: Counter{field: field}}
			sums := make([]int64, 32)
			for _, half := range []bool{false, true} {
				run(map[bool]string{false: "bytes", true: "half-bits"}[half], p, func() {
					c.tabulateAs(half, pointWeight)
					c.weighField(&f)
				})
			}
			run("family", 32*p, func() { c.Sums(sums, field, f, fp.NewPoly(1), degree+1) })
			const sample = 1 << 16
			run("evaluation", sample, func() {
				for x := range int64(sample) {
					sums[0] += c.squares.character(field.Eval(&f, x))
				}
			})
		}
	}
}
