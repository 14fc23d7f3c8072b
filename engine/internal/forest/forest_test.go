package forest

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/primes"
)

func integers(c ...int64) (f []*big.Int) {
	for _, a := range c {
		f = append(f, big.NewInt(a))
	}
	return f
}

func collect(r Recurrence, list []uint64, options Options) (results []Result, states []*State) {
	for part := range r.Residues(context.Background(), list, options) {
		results = append(results, part.Results...)
		if part.State != nil {
			states = append(states, part.State)
		}
	}
	return results, states
}

// checkAgainstBGS compares one result in every few with the method for one prime.
func checkAgainstBGS(t *testing.T, f []*big.Int, from, to uint64, threads int, memory int64, every int) {
	list := primes.NewSieve(to).Append(nil, from, to)
	results, _ := collect(New(f), list, Options{Threads: threads, Memory: memory})
	if len(results) != len(list) || len(list) == 0 {
		t.Fatalf("%v: %d results for %d primes", f, len(results), len(list))
	}
	var bgs hassewitt.BGS
	missing, compared := 0, 0
	for i, p := range list {
		field := fp.New(p)
		c := make([]int64, len(f))
		for j := range c {
			c[j] = field.Reduce(fp.NewInteger(f[j]))
		}
		if !results[i].OK {
			missing++
		} else if reduced := fp.NewPoly(c...); i%every == 0 && reduced.Degree() == len(f)-1 &&
			field.Squarefree(reduced) {
			compared++
			h := hassewitt.Start(field, reduced)
			bgs.Finish(context.Background(), &h)
			if want, _ := h.Residues(); results[i].A != want {
				t.Fatalf("%v at %d: got %v, want %v", f, p, results[i].A, want)
			}
		}
	}
	if missing > 8 || compared == 0 {
		t.Errorf("%v: no result at %d primes, and %d compared", f, missing, compared)
	}
}

func TestAgreesWithOnePrimeAtATime(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := 0; trial < 24 && (trial < 6 || !testing.Short()); trial++ {
		c := make([]int64, 4+trial%6)
		for i := range c {
			c[i] = (1 + random.Int64N(2<<random.IntN(1+trial*2))) * int64(1-2*random.IntN(2))
		}
		c[0] *= int64(min(trial%5, 1))
		from := hassewitt.MinBGSPrime + uint64(trial%3*random.IntN(5000))
		checkAgainstBGS(t, integers(c...), from, from+uint64(random.IntN(9000)), 1+trial%4, 1<<(20+trial%2*10), 23)
	}
}

func TestLongRange(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	checkAgainstBGS(t, integers(3, 1, 4, 1, 5, 9), 30000, 200000, 2, 1<<26, 97)
}

func TestGoesOnFromAState(t *testing.T) {
	list := primes.NewSieve(20000).Append(nil, 5000, 20000)
	r := New(integers(31, 1, 4, 1, 5, 2))
	want, states := collect(r, list, Options{Threads: 1, Memory: 1 << 30})
	if len(states) < 3 {
		t.Fatalf("only %d states", len(states))
	}
	for _, state := range []*State{states[0], states[len(states)/2], states[len(states)-1]} {
		var data bytes.Buffer
		if _, err := state.WriteTo(&data); err != nil {
			t.Fatal(err)
		}
		first := slices.Index(list, state.First) + 1
		got, _ := collect(r, list[first:], Options{Threads: 2, Memory: 1 << 20, State: r.ReadState(data.Bytes())})
		if r.ReadState(data.Bytes()) == nil || !slices.Equal(got, want[first:]) {
			t.Errorf("wrong from %d", state.First)
		}
		if New(integers(31, 1, 4, 1, 5, 3)).ReadState(data.Bytes()) != nil ||
			r.ReadState(data.Bytes()[:data.Len()-1]) != nil {
			t.Error("a state of another curve, or one cut short, was read")
		}
	}
}

func TestStopsWhenAsked(t *testing.T) {
	list := primes.NewSieve(30000).Append(nil, 100, 30000)
	r := New(integers(3, 1, 4, 1, 5, 9))
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	parts := 0
	for range r.Residues(ctx, list, Options{Threads: 2, Memory: 1 << 30}) {
		parts++
		cancel()
	}
	for range r.Residues(context.Background(), list, Options{Threads: 1, Memory: 1 << 30}) {
		parts++
		break
	}
	if parts != 2 {
		t.Errorf("%d parts came, want one from each run", parts)
	}
}

func BenchmarkResidues(b *testing.B) {
	for _, f := range [][]*big.Int{
		integers(57721566, 1644934, 271828, 31419, 0, 1), integers(141421, 1618034, 57721566,
			1644934, 271828, 314159, 0, 1), integers(1, 4, 1, 4, 2, 1, 3, 5, 6),
	} {
		for _, bits := range []int{14, 16, 18, 20} {
			b.Run(fmt.Sprintf("degree=%d/to=2^%d", len(f)-1, bits), func(b *testing.B) {
				list := primes.NewSieve(1<<bits).Append(nil, hassewitt.MinPrime, 1<<bits)
				for b.Loop() {
					for range New(f).Residues(context.Background(), list, Options{Threads: 1, Memory: 1 << 30}) {
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(list)), "µs/prime")
			})
		}
	}
}
