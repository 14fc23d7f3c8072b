package engine

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/internal/lpoly"
)

func parse(t testing.TB, text string) *curve.Curve {
	t.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func collect(t testing.TB, job Job, threads int) (rows []LPoly) {
	t.Helper()
	for row, err := range LPolys(context.Background(), job, threads) {
		if err != nil {
			t.Fatalf("%v by %s: %v", job.Curve, job.Method, err)
		}
		rows = append(rows, row)
	}
	return rows
}

func compare(t *testing.T, job Job, got, want []LPoly) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%v by %s from %d: got %v, want %v", job.Curve, job.Method, job.From, got[i], want[i])
		}
	}
	if len(got) != len(want) || len(got) == 0 {
		t.Fatalf("%v by %s from %d: got %d rows, want %d", job.Curve, job.Method, job.From, len(got), len(want))
	}
}

// randomCurve has an h, fractions, zeros and long coefficients, each some of the time.
func randomCurve(random *rand.Rand, degree int) *curve.Curve {
	for {
		list := func(n int) (c []*big.Rat) {
			for size, zeros := int64(3)<<(random.IntN(4)*random.IntN(18)), random.IntN(3); len(c) < n; {
				a := big.NewRat(random.Int64N(2*size)-size, 1+int64(random.IntN(8)/7*random.IntN(30)))
				c = append(c, a)
				if random.IntN(4) < zeros && len(c) < n {
					a.SetInt64(0)
				}
			}
			return c
		}
		if c, err := curve.New(list(degree+1), list(random.IntN(2)*random.IntN(degree/2+2))); err == nil {
			return c
		}
	}
}

// Curves whose groups have small exponents, or whose recurrences degenerate.
var hardCurves = []string{
	"x^3 - x", "x^3 + 1", "[1,0,0,-1070,7812]", "3*x^4 + 19*23", "x^5 + 1", "x^5 - x", "x^6 + 1",
	"19*x^6 + 23*x + 29*31",
	"x^7 + 1", "x^7 - x", "x^8 + 1", "x^8 + 14*x^4 + 1", "x*(x^2-1)*(x^2-4)*(x^2-9)",
	"19^2*23*(x^7 + 101*x + 103)", "x*(x+1)*(x-1)*(5*x^5 + 37)",
}

func testCurves(t *testing.T, random int) (curves []*curve.Curve) {
	for _, text := range hardCurves {
		curves = append(curves, parse(t, text))
	}
	source := rand.New(rand.NewPCG(1, 2))
	for i := range random {
		curves = append(curves, randomCurve(source, 3+i%6))
	}
	return curves
}

func TestMethodsAgree(t *testing.T) {
	windows := [][2]uint64{{0, 140}, {1590, 1700}, {9000, 9100}}
	random := 18
	if testing.Short() {
		windows = [][2]uint64{{0, 45}, {1600, 1620}}
		random = 6
	}
	for i, c := range testCurves(t, random) {
		for _, window := range windows {
			job := Job{Curve: c, From: window[0], To: window[1]}
			if c.Genus() < 3 && job.From < 2000 || job.From == 0 {
				job.Method = Count
			}
			want := collect(t, job, 1)
			a1 := slices.Clone(want)
			for j := range a1 {
				clear(a1[j].A[1:])
			}
			for _, job.Method = range Methods() {
				job.A1Only = false
				if job.Method != Count && (job.Method != Group || job.From < 2000 || i%4 == 0) {
					compare(t, job, collect(t, job, 1+i%3), want)
				}
				job.A1Only = true
				if job.Method != Group || c.Genus() < 3 {
					compare(t, job, collect(t, job, 1+i%3), a1)
				}
			}
		}
	}
}

// The windows hold the points where the arithmetic changes.
func TestMethodsAgreeAtLargePrimes(t *testing.T) {
	for i, c := range testCurves(t, 6) {
		if c.Genus() == 3 || testing.Short() && i%4 != 0 {
			continue
		}
		for _, middle := range [][]uint64{1: {1 << 20, 1 << 25, 1<<32 - 40}, 2: {1 << 25}}[c.Genus()] {
			job := Job{Curve: c, From: middle - 40, To: middle + 36, Method: Padic}
			want := collect(t, job, 2)
			job.Method = Group
			compare(t, job, collect(t, job, 2), want)
		}
	}
}

// The Jacobian of y^2 = F(x^2) has the quotients y^2 = F(x) and y^2 = x F(x).
func TestSplitJacobiansAreProducts(t *testing.T) {
	for i, from := range []uint64{1 << 22, 1 << 25, 1<<30 - 120} {
		if testing.Short() && i > 0 {
			break
		}
		rows := func(text string) []LPoly {
			return collect(t, Job{Curve: parse(t, text), From: from, To: from + 90}, 0)
		}
		one := rows("3*x^4 + x^3 - 4*x^2 + x + 5")
		two := rows("3*x^5 + x^4 - 4*x^3 + x^2 + 5*x")
		three := rows("3*x^8 + x^6 - 4*x^4 + x^2 + 5")
		for i := range one {
			a := one[i].A[0]
			b := two[i].A
			p := int64(one[i].P)
			one[i].A = lpoly.Coefficients{a + b[0], p + a*b[0] + b[1], 2*p*b[0] + a*b[1]}
		}
		compare(t, Job{From: from}, three, one)
	}
}

func TestForestKeepsToItsMemoryAndResumes(t *testing.T) {
	job := Job{Curve: parse(t, "x^5 + 3*x + 7"), From: 20000, To: 32000, Method: Forest, Memory: minMemory}
	if big := (Job{Curve: job.Curve, To: 1 << 22, Method: Forest, Memory: minMemory}); len(Plan(big)) < 10 {
		t.Errorf("too few forests for so little memory: %v", Plan(big))
	}
	type saved struct {
		rows int
		data bytes.Buffer
	}
	var rows []LPoly
	var states []*saved
	job.Checkpoint = &Checkpoint{Save: func(state io.WriterTo) {
		states = append(states, &saved{rows: len(rows)})
		_, _ = state.WriteTo(&states[len(states)-1].data)
	}}
	for row, err := range LPolys(context.Background(), job, 3) {
		if err != nil {
			t.Fatal(err)
		}
		rows = append(rows, row)
	}
	compare(t, job, rows, collect(t, Job{Curve: job.Curve, From: job.From, To: job.To, Method: CountGroup}, 0))
	last := states[len(states)-1]
	for _, state := range []*saved{states[0], last} {
		for _, done := range []int{0, state.rows, last.rows + 1} {
			resumed := Job{
				Curve:      job.Curve,
				From:       job.From,
				To:         job.To,
				Checkpoint: &Checkpoint{State: state.data.Bytes()},
			}
			if done > 0 {
				resumed.From = rows[done-1].P + 1
			}
			if used := newPlanner(resumed).resumed != nil; used != (done >= state.rows) {
				t.Errorf("a state after %d rows, with %d done: used is %v", state.rows, done, used)
			}
			compare(t, resumed, collect(t, resumed, 2), rows[done:])
		}
	}
}

func TestPlansAndChunksTileTheRange(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 300 {
		job := Job{
			Curve:  randomCurve(random, 3+trial%6),
			Method: Methods()[random.IntN(len(Methods()))],
			A1Only: random.IntN(4) == 0,
		}
		job.To = random.Uint64N(maxBound[job.Curve.Genus()]>>random.IntN(30) + 1)
		job.From = random.Uint64N(job.To+1) >> (trial % 2 * 63)
		pl := newPlanner(job)
		next := job.From
		for _, s := range Plan(job) {
			served := s.Method == Forest || pl.serves(s.Method, s.From) && pl.serves(s.Method, s.To)
			if s.From != next || s.To < s.From || !served || !(s.Seconds > 0) {
				t.Fatalf("%+v has the stage %+v", job, s)
			}
			next = s.To + 1
		}
		chunks, at := 0, job.From
		for chunk := range Split(job, 1+trial%7) {
			if chunk.From != at || chunk.To < chunk.From {
				t.Fatalf("%+v has the chunk %+v", job, chunk)
			}
			at, chunks = chunk.To+1, chunks+1
			if chunks == 200 {
				break
			}
		}
		if next != job.To+1 || chunks < 200 && at != next {
			t.Fatalf("%+v: the stages end at %d and the chunks at %d", job, next, at)
		}
	}
}

func TestWorkersGetAForestEach(t *testing.T) {
	job := Job{Curve: parse(t, "x^7 + x + 1"), To: 1 << 20}
	forests := 0
	for chunk := range Split(job, 4) {
		if chunk.Method == Forest {
			forests++
			if Estimate(chunk) > 0.8*Estimate(job) {
				t.Errorf("%+v is nearly the whole job", chunk)
			}
		}
	}
	if forests != 4 {
		t.Errorf("%d forests", forests)
	}
}

func TestCancellingEndsEveryMethod(t *testing.T) {
	for _, method := range Methods() {
		for threads := 1; threads <= 2; threads++ {
			ctx, cancel := context.WithCancel(context.Background())
			var last error
			job := Job{Curve: parse(t, "x^7 + x + 1"), To: 1 << 15, Method: method}
			for row, err := range LPolys(ctx, job, threads) {
				last = err
				if row.P > 30 {
					cancel()
				}
			}
			cancel()
			if !errors.Is(last, context.Canceled) {
				t.Errorf("%s on %d threads ended with %v", method, threads, last)
			}
		}
	}
}

func TestCheckNamesTheField(t *testing.T) {
	c := parse(t, "x^7 + 1")
	for field, job := range map[string]Job{
		"curve": {}, "from": {Curve: c, From: 5, To: 4}, "to": {Curve: c, To: 1<<30 + 1},
		"method": {Curve: c, Method: "magic"}, "memory": {Curve: c, Memory: 1000},
	} {
		var errs []error
		for _, err := range LPolys(context.Background(), job, 1) {
			errs = append(errs, err)
		}
		if len(errs) != 1 {
			t.Fatalf("%s: got %v, want one error", field, errs)
		}
		if fault, ok := errors.AsType[*JobError](errs[0]); !ok || fault.Field != field {
			t.Errorf("%s: got %v", field, errs[0])
		}
	}
}
