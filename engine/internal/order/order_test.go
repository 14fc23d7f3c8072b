package order

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/primes"
)

// Coefficients ascend. All but the generic ones have groups of small exponent at many primes.
var curves = map[string][]int64{
	"cubic":              {271828, 314159, 0, 1},
	"x^3 - x":            {0, -1, 0, 1},
	"quintic":            {3, 1, 4, 1, 5, 9},
	"sextic":             {2, 7, 1, 8, 2, 8, 3},
	"x^5 - x":            {0, -1, 0, 0, 0, 1},
	"x^5 + 1":            {1, 0, 0, 0, 0, 1},
	"x^6 + 1":            {1, 0, 0, 0, 0, 0, 1},
	"septic":             {1, 6, 1, 8, 0, 3, 3, 9},
	"octic":              {1, 4, 1, 4, 2, 1, 3, 5, 6},
	"x^7 - x":            {0, -1, 0, 0, 0, 0, 0, 1},
	"x^7 + 1":            {1, 0, 0, 0, 0, 0, 0, 1},
	"x^8 + 1":            {1, 0, 0, 0, 0, 0, 0, 0, 1},
	"x^8 + 14 x^4 + 1":   {1, 0, 0, 0, 14, 0, 0, 0, 1},
	"seven roots in Z":   {0, -36, 0, 49, 0, -14, 0, 1},
	"3 (x^8+14x^4+1)":    {3, 0, 0, 0, 42, 0, 0, 0, 3},
	"-(x^6-5x^4-5x^2+1)": {-1, 0, 5, 0, 5, 0, -1},
}

func problemsIn(t testing.TB, from, to uint64, coefficients []int64) (problems []Problem) {
	for _, p := range primes.NewSieve(to).Append(nil, from, to) {
		field := fp.New(p)
		c := make([]int64, len(coefficients))
		for i := range c {
			c[i] = field.FromInt(coefficients[i])
		}
		if f := fp.NewPoly(c...); f.Degree() == len(c)-1 && field.Squarefree(f) {
			problems = append(problems, Problem{P: p, F: f})
		}
	}
	if len(problems) == 0 {
		t.Fatalf("no good prime from %d to %d", from, to)
	}
	return problems
}

// knowing returns the problems with part of their answers.
func knowing(known Known, answers []Problem) []Problem {
	problems := make([]Problem, len(answers))
	for i, answer := range answers {
		problems[i] = Problem{P: answer.P, F: answer.F, Known: known}
		switch known {
		case A1:
			_, linear := fp.New(answer.P).FactorDegrees(answer.F)
			problems[i].A[0] = answer.A[0]
			problems[i].Roots = linear.Degree()
		case Residues:
			for j, a := range answer.A {
				problems[i].A[j] = fp.New(answer.P).FromInt(a)
			}
		}
	}
	return problems
}

func TestAgreesWithCounting(t *testing.T) {
	var solver Solver
	var counter count.Counter
	bounds := [...]uint64{1: 1500, 2: 500, 3: 110}
	if testing.Short() {
		bounds = [...]uint64{1: 400, 2: 200, 3: 60}
	}
	for name, c := range curves {
		genus := (len(c) - 2) / 2
		answers := problemsIn(t, MinPrime, bounds[genus], c)
		for i := range answers {
			answers[i].A = counter.Coefficients(fp.New(answers[i].P), &answers[i].F, genus)
		}
		for _, known := range []Known{Nothing, A1, Residues} {
			if genus == 1 && known == A1 || genus == 3 && known == Nothing && testing.Short() {
				continue
			}
			problems := knowing(known, answers)
			settled := 0
			solver.Solve(context.Background(), problems, 1)
			for i, got := range problems {
				if !got.Settled {
					continue
				}
				settled++
				if got.A != answers[i].A {
					t.Errorf("%s at %d, knowing %d: got %v, want %v", name, got.P, known, got.A, answers[i].A)
				}
			}
			// In genus 3 the two orders cannot separate a1 from a3 at such small primes.
			if settled < len(problems)/2 && (genus < 3 || known != Nothing) {
				t.Errorf("%s, knowing %d: settled only %d of %d", name, known, settled, len(problems))
			}
		}
	}
}

// Past the reach of counting, every start must settle, and on the same answer.
func TestStartsAgree(t *testing.T) {
	var solver Solver
	var counter count.Counter
	for name, c := range curves {
		genus := (len(c) - 2) / 2
		if genus == 1 {
			continue
		}
		windows := [][2]uint64{{1600, 1900}, {5000, 5050}}
		if testing.Short() {
			windows = [][2]uint64{{1600, 1640}}
		}
		if genus == 2 {
			windows = append(windows, [2]uint64{1 << 20, 1<<20 + 100})
		}
		for _, window := range windows {
			answers := problemsIn(t, window[0], window[1], c)
			solver.Solve(context.Background(), answers, 2)
			for _, known := range []Known{A1, Residues} {
				problems := knowing(known, answers)
				solver.Solve(context.Background(), problems, 3)
				for i, got := range problems {
					a1 := counter.Coefficients(fp.New(got.P), &got.F, 1)[0]
					if want := answers[i]; !got.Settled || !want.Settled || got.A != want.A || got.A[0] != a1 {
						t.Errorf("%s at %d: from nothing %v %v, knowing %d %v %v, counted %d",
							name, got.P, want.A, want.Settled, known, got.A, got.Settled, a1)
					}
				}
			}
		}
	}
}

func TestRangesHoldEveryWeilPolynomial(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	inside := func(a int64, in interval) bool { return in.low <= a && a <= in.high }
	for range 20000 {
		p := []int64{11, 1009, 65537, 1<<30 - 35}[random.IntN(4)]
		bound := int64(2 * math.Sqrt(float64(p)))
		var x [3]int64
		for i := range x {
			x[i] = []int64{-bound, bound, x[0], random.Int64N(2*bound+1) - bound}[random.IntN(4)]
		}
		two, three := newWeil(p, 2), newWeil(p, 3)
		if a1 := x[0] + x[1]; !inside(a1, two.a1Range()) || !inside(x[0]*x[1]+2*p, two.a2Range(a1)) {
			t.Fatalf("genus 2, p = %d, traces %v", p, x)
		}
		a1, a2 := x[0]+x[1]+x[2], x[0]*x[1]+x[0]*x[2]+x[1]*x[2]+3*p
		if !inside(a1, three.a1Range()) || !inside(a2, three.a2Range(a1)) ||
			!inside(x[0]*x[1]*x[2]+2*p*a1, three.a3Range(a1, a2)) {
			t.Fatalf("genus 3, p = %d, traces %v", p, x)
		}
	}
}

func TestCancelledWorkIsUnsettled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	problems := problemsIn(t, 1<<20, 1<<20+100, curves["septic"])
	new(Solver).Solve(ctx, problems, 1)
	for _, got := range problems {
		if got.Settled {
			t.Errorf("%d was settled", got.P)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"quintic", "sextic", "x^6 + 1", "septic", "octic", "x^8 + 14 x^4 + 1"} {
		for _, bits := range []int{10, 14, 18} {
			var solver Solver
			from := uint64(1) << bits
			length := uint64(3000)
			if len(curves[name]) > 7 && bits == 18 {
				from = 1 << 15
				length = 1500
			}
			answers := problemsIn(b, from, from+length, curves[name])
			for i := range answers {
				answers[i].Known = A1
				answers[i].A[0], answers[i].Roots = new(count.Counter).A1AndRoots(fp.New(answers[i].P), &answers[i].F)
			}
			solver.Solve(context.Background(), answers, 1)
			for known, start := range []string{Nothing: "nothing", A1: "a1", Residues: "residues"} {
				b.Run(fmt.Sprintf("%s/p=%d/%s", name, from, start), func(b *testing.B) {
					problems := knowing(Known(known), answers)
					for b.Loop() {
						solver.Solve(context.Background(), slices.Clone(problems), 1)
					}
					b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(answers)), "µs/prime")
				})
			}
		}
	}
}
