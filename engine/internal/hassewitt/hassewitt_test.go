package hassewitt

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/primes"
)

// randomCurve has many zero coefficients half of the time, as special curves do.
func randomCurve(field fp.Field, degree int, random *rand.Rand) fp.Poly {
	for sparse := random.IntN(2); ; {
		c := make([]int64, degree+1)
		for i := range c {
			c[i] = random.Int64N(field.P) * int64(1-sparse*random.IntN(2))
		}
		if f := fp.NewPoly(c...); f.Degree() == degree && field.Squarefree(f) {
			return f
		}
	}
}

func stepped(field fp.Field, f fp.Poly) *Product {
	products := []Product{Start(field, f)}
	new(Stepper).Finish(products, f.Degree(), 0)
	return &products[0]
}

func TestResiduesAgreeWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var counter count.Counter
	for _, p := range []uint64{17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79} {
		for trial := range 48 {
			field := fp.New(p)
			degree := 3 + trial%6
			f := randomCurve(field, degree, random)
			want := counter.Coefficients(field, &f, (degree-1)/2)
			for i := range want {
				want[i] = field.FromInt(want[i])
			}
			if got, ok := stepped(field, f).Residues(); got != want || !ok {
				t.Fatalf("%v mod %d: got %v, %v, want %v", f.C, p, got, ok, want)
			}
			if f.C[0] == 0 {
				linear := stepped(field, fp.NewPoly(1, 1)).U[0][0]
				if got, ok := stepped(field, fp.NewPoly(f.C[1:]...)).ResiduesOverRoot(linear); got != want || !ok {
					t.Fatalf("%v mod %d over its root: got %v, %v, want %v", f.C, p, got, ok, want)
				}
			}
		}
	}
}

func TestBGSAgreesWithSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var bgs BGS
	var stepper Stepper
	for i, from := range []uint64{MinBGSPrime, 200, 800, 3300, 13400, 54000, 100000} {
		for degree := 3; degree <= 8 && (from < 10000 || !testing.Short()); degree++ {
			var products []Product
			for _, p := range primes.NewSieve(from+120).Append(nil, from, from+120-uint64(10*i)) {
				products = append(products, Start(fp.New(p), randomCurve(fp.New(p), degree, random)))
			}
			if len(products) == 0 {
				t.Fatalf("no prime from %d", from)
			}
			byBGS := append([]Product(nil), products...)
			stepper.Finish(products, degree, 0)
			for j := range byBGS {
				if !bgs.Finish(context.Background(), &byBGS[j]) || byBGS[j] != products[j] {
					t.Fatalf("degree %d at %d", degree, products[j].P)
				}
			}
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, degree := range []int{5, 8} {
		for _, bits := range []int{14, 18, 22, 26, 31} {
			var products []Product
			for _, p := range primes.NewSieve(1<<32).Append(nil, 1<<bits, 1<<bits+2000)[:32] {
				products = append(products, Start(fp.New(p), randomCurve(fp.New(p), degree, random)))
			}
			b.Run(fmt.Sprintf("degree=%d/p=2^%d/bgs", degree, bits), func(b *testing.B) {
				var bgs BGS
				for b.Loop() {
					h := products[0]
					bgs.Finish(context.Background(), &h)
				}
			})
			if bits <= 18 {
				b.Run(fmt.Sprintf("degree=%d/p=2^%d/step-32-primes", degree, bits), func(b *testing.B) {
					for b.Loop() {
						new(Stepper).Finish(append([]Product(nil), products...), degree, 0)
					}
				})
			}
		}
	}
}
