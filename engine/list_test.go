package engine

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/internal/gptest"
)

func collectList(t testing.TB, job Job, curves []*curve.Curve, threads int) [][]LPoly {
	t.Helper()
	rows := make([][]LPoly, len(curves))
	finished := 0
	for block, err := range List(t.Context(), job, slices.Values(curves), threads) {
		if err != nil {
			t.Fatal(err)
		}
		if block.First != finished || !slices.Equal(block.Curves, curves[finished:][:len(block.Curves)]) {
			t.Fatalf("the block from %d does not follow %d curves", block.First, finished)
		}
		for i := range block.Curves {
			for prime := range block.Primes {
				rows[block.First+i] = append(rows[block.First+i], block.At(i, prime))
			}
		}
		if !block.More {
			finished += len(block.Curves)
		}
	}
	if finished != len(curves) {
		t.Fatalf("%d of %d curves were finished", finished, len(curves))
	}
	return rows
}

func compareList(t *testing.T, job Job, curves []*curve.Curve, threads int) {
	t.Helper()
	for i, got := range collectList(t, job, curves, threads) {
		job.Curve = curves[i]
		compare(t, job, got, collect(t, job, 1))
	}
}

// smallCurves returns integral curves, many of them with zero coefficients or equations that are not minimal.
func smallCurves(random *rand.Rand, genus, n int) (curves []*curve.Curve) {
	for len(curves) < n {
		scale := []int64{1, 1, 1, 2, 3, 5, 6, 7}[random.IntN(8)]
		size := []int64{1, 2, 50, 1 << 20, 1 << 40}[random.IntN(5)]
		// This is u^(2g+2) f(x/u) and u^(g+1) h(x/u).
		polynomial := func(degree int, size int64) string {
			text := "0"
			for i := range degree + 1 {
				text += fmt.Sprintf("+(%d)*%d^%d*x^%d", random.Int64N(2*size+1)-size, scale, degree-i, i)
			}
			return text
		}
		c, err := curve.Parse(fmt.Sprintf("[%s, %s]", polynomial(2*genus+2, size), polynomial(genus+1, random.Int64N(2))))
		if err == nil && c.Genus() == genus {
			curves = append(curves, c)
		}
	}
	return curves
}

func TestListAgreesWithItsCurves(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	mixed := slices.Concat(testCurves(t, 1), smallCurves(random, 1, 60), smallCurves(random, 2, 40), smallCurves(random, 3, 30))
	random.Shuffle(len(mixed), func(i, j int) { mixed[i], mixed[j] = mixed[j], mixed[i] })
	if testing.Short() {
		mixed = mixed[:40]
	}
	compareList(t, Job{To: 40}, mixed, 1)
	compareList(t, Job{From: 3, To: 300, A1Only: true}, mixed, 3)
	if rows := collectList(t, Job{From: 24, To: 28}, mixed, 1); len(slices.Concat(rows...)) > 0 {
		t.Errorf("a range without primes gave %v", rows)
	}
	for _, method := range Methods() {
		compareList(t, Job{From: 230, To: 245, Method: method}, mixed[:12], 2)
	}
	// These ranges hold the last primes that each table serves, and the first that it does not.
	compareList(t, Job{To: 260}, smallCurves(random, 2, 40), 1)
	compareList(t, Job{From: 7270, To: 7300, A1Only: true}, smallCurves(random, 3, 30), 1)
	compareList(t, Job{From: 9340, To: 9380}, smallCurves(random, 2, 30), 1)
	compareList(t, Job{To: 1500}, smallCurves(random, 1, 30), 1)
	if !testing.Short() {
		compareList(t, Job{From: maxListBound - 9000, To: maxListBound + 9000}, smallCurves(random, 1, 2), 2)
	}
}

func TestListAgreesWithPari(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 2))
	curves := slices.Concat(smallCurves(random, 1, 30), smallCurves(random, 2, 30))
	var script strings.Builder
	var want []string
	for i, rows := range collectList(t, Job{From: 11, To: 47}, curves, 1) {
		for _, row := range rows {
			if !row.Bad {
				fmt.Fprintf(&script, "L = Vec(hyperellcharpoly(Mod(1, %d) * Polrev(%s))); print(L[2..%d])\n", row.P,
					strings.ReplaceAll(fmt.Sprint(SmoothModel(curves[i], row.P).CompletedSquare()), " ", ","), curves[i].Genus()+1)
				want = append(want, strings.ReplaceAll(fmt.Sprint(row.A[:curves[i].Genus()]), " ", ", "))
			}
		}
	}
	if got := gptest.Lines(t, script.String(), len(want)); len(want) < 500 || !slices.Equal(got, want) {
		t.Errorf("PARI/GP has %v, and the list %v", got, want)
	}
}

func TestListNamesTheCurveThatItRefuses(t *testing.T) {
	curves := []*curve.Curve{parse(t, "x^3+1"), nil}
	for _, to := range []uint64{100, maxListBound + 1} {
		var last error
		for _, err := range List(t.Context(), Job{From: to - 1, To: to}, slices.Values(curves), 2) {
			last = err
		}
		if fault, ok := errors.AsType[*JobError](last); !ok || fault.Field != "curve" || !strings.Contains(last.Error(), "curve 1 ") {
			t.Errorf("to %d: got %v", to, last)
		}
	}
}

func TestCancellingEndsAnEndlessList(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c := parse(t, "x^3+x+1")
	endless := func(yield func(*curve.Curve) bool) {
		for yield(c) {
		}
	}
	var last error
	for _, last = range List(ctx, Job{To: 30}, endless, 2) {
		cancel()
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("got %v", last)
	}
}

func BenchmarkList(b *testing.B) {
	const genus1, genus2 = "[1,0,1,-%d,%d]", "[x^5+%d*x^3+%d*x^2+%[2]d*x+7,x^3+1]"
	for _, work := range []struct {
		name, pattern string
		curves        int
		job           Job
	}{
		{"g1-100", genus1, 100_000, Job{To: 100}},
		{"g1-2^13", genus1, 4000, Job{To: 1 << 13}},
		{"g2-100", genus2, 5000, Job{To: 100}},
		{"g2-a1-2^12", genus2, 2000, Job{To: 1 << 12, A1Only: true}},
		{"g2-2^12", genus2, 300, Job{To: 1 << 12}},
	} {
		b.Run(work.name, func(b *testing.B) {
			for b.Loop() {
				random := rand.New(rand.NewPCG(1, 2))
				curves := func(yield func(*curve.Curve) bool) {
					for i := 0; i < work.curves && yield(parse(b, fmt.Sprintf(work.pattern, 1+random.IntN(9999), 1+random.IntN(9999)))); i++ {
					}
				}
				for _, err := range List(b.Context(), work.job, curves, 1) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
