package elliptic

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/primes"
)

func curvesIn(from, to uint64, coefficients func(fp.Field) (a, b int64)) (curves []Curve) {
	for _, p := range primes.NewSieve(to).Append(nil, from, to) {
		a, b := coefficients(fp.New(p))
		curves = append(curves, Curve{P: p, A: a, B: b})
	}
	return curves
}

func fixed(a, b int64) func(fp.Field) (int64, int64) {
	return func(f fp.Field) (int64, int64) { return f.FromInt(a), f.FromInt(b) }
}

func TestSearchAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	kinds := map[string]func(fp.Field) (int64, int64){
		"random":       func(f fp.Field) (int64, int64) { return random.Int64N(f.P), random.Int64N(f.P) },
		"j = 0":        fixed(0, 1),
		"j = 1728":     fixed(-1, 0),
		"Z/2 x Z/8":    fixed(-1386747, 368636886),
		"CM by -7":     fixed(-35, 98),
		"cyclic cubic": fixed(-3, 1),
	}
	var searcher Searcher
	var counter count.Counter
	for name, kind := range kinds {
		for _, window := range [][2]uint64{
			{MinPrime, 6000}, {twoTorsionFrom - 100, twoTorsionFrom + 300},
			{fourTorsionFrom, fourTorsionFrom + 80},
		} {
			curves := curvesIn(window[0], window[1], kind)
			if len(curves) == 0 {
				t.Fatal("no primes")
			}
			searcher.Solve(curves, 7)
			settled := 0
			for _, c := range curves {
				if !c.Settled {
					continue
				}
				settled++
				f := fp.NewPoly(c.B, c.A, 0, 1)
				if want := counter.Coefficients(fp.New(c.P), &f, 1)[0]; c.A1 != want {
					t.Errorf("%s: %+v, want a1 = %d", name, c, want)
				}
			}
			if settled == 0 || settled < len(curves)*9/10 {
				t.Errorf("%s from %d: settled only %d of %d", name, window[0], settled, len(curves))
			}
		}
	}
}

func TestSingularCurvesStayUnsettled(t *testing.T) {
	var searcher Searcher
	for _, kind := range [][2]int64{{0, 0}, {-3, 2}, {-12, -16}} {
		for _, from := range []uint64{MinPrime, 1 << 24} {
			curves := curvesIn(from, from+1000, fixed(kind[0], kind[1]))
			if len(curves) == 0 {
				t.Fatal("no primes")
			}
			searcher.Solve(curves, 7)
			for _, c := range curves {
				if c.Settled {
					t.Fatalf("%+v is singular", c)
				}
			}
		}
	}
}

// The search with no congruence is the plain way to the order.
func TestQueuesFollowTheOrders(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var searcher Searcher
	compared := map[int]int{}
	for _, from := range []uint64{twoTorsionFrom, 1<<25 - 1000, 1<<45 - 4000} {
		curves := curvesIn(from, from+4000, func(f fp.Field) (int64, int64) {
			return 1 + random.Int64N(f.P-1), random.Int64N(f.P) * min(random.Int64N(8), 1)
		})
		searcher.sortByTwoTorsion(curves)
		for known, queue := range searcher.queues {
			searcher.searchAll(curves, queue, congruences[unknown], 7, 0)
			for _, i := range queue {
				c := &curves[i]
				if !c.Settled {
					continue
				}
				compared[known]++
				if order := int64(c.P) + 1 + c.A1; order%(1<<congruences[known].doublings) != congruences[known].residue {
					t.Errorf("%+v has not the congruence %+v", *c, congruences[known])
				}
			}
		}
	}
	for known := odd; known < len(congruences); known++ {
		if compared[known] == 0 {
			t.Errorf("no curve was in queue %d", known)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, bits := range []int{10, 12, 16, 19, 20, 23, 26, 30, 36, 44} {
		b.Run(fmt.Sprint("2^", bits), func(b *testing.B) {
			from := uint64(1) << bits
			start := curvesIn(from, from+min(from-1, 1<<17), fixed(314159, 271828))
			curves := make([]Curve, len(start))
			var searcher Searcher
			for b.Loop() {
				copy(curves, start)
				if len(curves) == 0 {
					b.Fatal("no primes")
				}
				searcher.Solve(curves, 7)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(curves)), "ns/prime")
		})
	}
}
