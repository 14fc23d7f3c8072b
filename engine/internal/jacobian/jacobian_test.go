package jacobian

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
)

var degrees = []int{3, 5, 6, 7, 8}

// Small primes meet the special cases often. The others lie at the ends of each arithmetic.
var testPrimes = []uint64{11, 13, 17, 31, 101, 1009, 65537, 1<<25 - 39, 1<<25 + 35, 1<<32 - 5}

func randomCurve(field fp.Field, degree int, random *rand.PCG) fp.Poly {
	for {
		c := make([]int64, degree+1)
		for i := range c {
			c[i] = int64(random.Uint64() % uint64(field.P))
		}
		if f := fp.NewPoly(c...); f.Degree() == degree && field.Squarefree(f) {
			return f
		}
	}
}

// eachGroup runs check on groups of every degree and size, all on one Scheduler.
func eachGroup(t *testing.T, perKind int, check func(g *Group, random *rand.PCG)) {
	checked := 0
	defer func() {
		if checked == 0 {
			t.Error("no group was checked")
		}
	}()
	var scheduler Scheduler
	for _, p := range testPrimes {
		scheduler.Each(perKind*len(degrees), func(i int, s *Coroutine) {
			field := fp.New(p)
			random := rand.NewPCG(p, uint64(i))
			if g := s.NewGroup(field, randomCurve(field, degrees[i%len(degrees)], random), i%2 == 0); g != nil {
				checked++
				check(g, random)
			}
		})
	}
}

func (g *Group) String() string {
	return fmt.Sprintf("y^2 = %v mod %d", g.f.C[:g.f.Degree()+1], g.field.P)
}

func (g *Group) slowMul(d Divisor, n *big.Int) (sum Divisor) {
	for i := n.BitLen() - 1; i >= 0; i-- {
		sum = g.cantor(&sum, &sum)
		if n.Bit(i) == 1 {
			sum = g.cantor(&sum, &d)
		}
	}
	return sum
}

func TestCantorGivesTheGroupOfTheCountedOrder(t *testing.T) {
	var scheduler Scheduler
	var counter count.Counter
	checked := 0
	scheduler.Each(600, func(i int, s *Coroutine) {
		field := fp.New(testPrimes[i/10%4])
		random := rand.NewPCG(1, uint64(i))
		f := randomCurve(field, degrees[i%5], random)
		twist := i%2 == 0
		g := s.NewGroup(field, f, twist)
		if g == nil {
			return
		}
		checked++
		a := counter.Coefficients(field, &f, g.genus)
		p := field.P
		if twist {
			a[0], a[2] = -a[0], -a[2]
		}
		order := [...]int64{
			1: 1 + p + a[0],
			2: 1 + p*p + (1+p)*a[0] + a[1],
			3: 1 + p*p*p + (1+p*p)*a[0] + (1+p)*a[1] + a[2],
		}[g.genus]
		x := g.Random(random)
		y := g.Random(random)
		z := g.Random(random)
		xy := g.cantor(&x, &y)
		yz := g.cantor(&y, &z)
		minus := g.Neg(x)
		if g.cantor(&xy, &z) != g.cantor(&x, &yz) || g.cantor(&xy, &minus) != y ||
			g.slowMul(xy, big.NewInt(order)) != (Divisor{}) {
			t.Errorf("%v is no group of order %d at %v, %v, %v", g, order, x, y, z)
		}
		factors, _ := field.FactorDegrees(f)
		if rank := TwoRank(factors); order%(1<<rank) != 0 || rank == 0 && order%2 == 0 {
			t.Errorf("%v has order %d, so not 2-rank %d", g, order, rank)
		}
	})
	if checked == 0 {
		t.Error("no group was checked")
	}
}

func TestFormulasAgreeWithCantor(t *testing.T) {
	eachGroup(t, 4, func(g *Group, random *rand.PCG) {
		x, y := g.Random(random), g.Random(random)
		for range 30 {
			for _, other := range []Divisor{x, g.Neg(x), y} {
				if got, want := g.Add(x, other), g.cantor(&x, &other); got != want {
					t.Errorf("%v: %v + %v = %v, want %v", g, x, other, got, want)
					return
				}
			}
			x, y = y, g.cantor(&x, &y)
		}
	})
}

func TestMulAgreesWithCantor(t *testing.T) {
	eachGroup(t, 8, func(g *Group, random *rand.PCG) {
		d := g.Random(random)
		for _, n := range []*big.Int{
			big.NewInt(int64(random.Uint64() % 80)),
			new(big.Int).Lsh(new(big.Int).SetUint64(random.Uint64()>>(random.Uint64()%64)), uint(random.Uint64()%30)),
		} {
			want := g.slowMul(d, n)
			if got, opposite := g.Mul(d, n), g.Mul(d, new(big.Int).Neg(n)); got != want || opposite != g.Neg(want) {
				t.Errorf("%v: +-%v times %v = %v and %v, want %v", g, n, d, got, opposite, want)
			}
		}
	})
}

func TestCursorListsTheKeysOfAProgression(t *testing.T) {
	var cursor Cursor
	eachGroup(t, 2, func(g *Group, random *rand.PCG) {
		term := g.Random(random)
		step := g.Random(random)
		n := int64(1 + random.Uint64()%700)
		if n%2 == 0 {
			term = step
		}
		progression := g.NewProgression(term, step, n)
		last := progression.At(n - 1)
		listed := int64(0)
		cursor.Start(progression)
		for first, keys := cursor.Next(); len(keys) > 0; first, keys = cursor.Next() {
			for i, key := range keys {
				if key != g.key(&term) || first+int64(i) != listed || listed == n-1 && term != last {
					t.Errorf("%v: term %d of %d is wrong", g, listed, n)
					return
				}
				term = g.cantor(&term, &step)
				listed++
			}
		}
		if listed != n {
			t.Errorf("%v: listed %d of %d", g, listed, n)
		}
	})
}

// BenchmarkOperation repeats Table 2 of Kedlaya and Sutherland: the cost of a group operation in each setting.
func BenchmarkOperation(b *testing.B) {
	for _, degree := range degrees {
		run := func(name string, tasks, operations int, work func(g *Group, x, y Divisor)) {
			b.Run(fmt.Sprintf("degree=%d/%s", degree, name), func(b *testing.B) {
				var scheduler Scheduler
				field := fp.New(1<<20 + 7)
				for b.Loop() {
					scheduler.Each(tasks, func(i int, s *Coroutine) {
						random := rand.NewPCG(1, uint64(i))
						g := s.NewGroup(field, randomCurve(field, degree, random), false)
						work(g, g.Random(random), g.Random(random))
					})
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*tasks*operations), "ns/addition")
			})
		}
		run("cantor", 1, 1000, func(g *Group, x, y Divisor) {
			for range 1000 {
				x = g.cantor(&x, &y)
			}
		})
		run("one-lane", 1, 1000, func(g *Group, x, y Divisor) {
			for range 1000 {
				x = g.Add(x, y)
			}
		})
		var terms [1000]Divisor
		run("all-lanes", 32, len(terms), func(g *Group, x, y Divisor) { g.FillProgression(terms[:], x, y) })
		var cursor Cursor
		run("shared-inversion", 1, 100000, func(g *Group, x, y Divisor) {
			cursor.Start(g.NewProgression(x, y, 100000))
			for _, keys := cursor.Next(); len(keys) > 0; _, keys = cursor.Next() {
			}
		})
	}
}
