package forest

import (
	"context"
	"slices"
	"testing"

	"lseries/engine/internal/primes"
)

func TestSharesMultiplyEachMatrixOnce(t *testing.T) {
	ctx := context.Background()
	options := Options{Threads: 1, Memory: 1 << 26}
	whole := Range{From: 3001, To: 20000}
	r := New(integers(0, 1, 4, 1, 5, 2))
	want, _ := collect(r, primes.NewSieve(whole.To).Append(nil, whole.From, whole.To), options)
	if len(want) == 0 {
		t.Fatal("one forest gives no results")
	}
	for _, count := range []int{1, 2, 5} {
		trees := r.Trees(whole, count, options.Memory)
		own := make([][]Range, count)
		for i, tree := range trees {
			own[i%count] = append(own[i%count], within([]Range{tree}, whole)...)
		}
		var shares []*Share
		for _, ranges := range own {
			shares = append(shares, r.NewShare(ranges, 0, whole.To, options))
		}
		var got []Result
		for i, tree := range trees {
			data, _ := shares[i%count].Multiply(ctx, tree) // the context never ends
			shares[i%count].Residues(ctx, tree, func(_ []uint64, results []Result) bool {
				got = append(got, results...)
				return true
			})
			for _, s := range shares {
				if err := s.Fold(ctx, data); err != nil && tree.To < whole.To {
					t.Fatal(err)
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d shares give other results than one forest", count)
		}
		// Only the last leaf's matrices go into no product. The second forest is that of the factorials.
		for i := range 2 {
			missing := int64(whole.To / 2)
			for _, s := range shares {
				missing -= s.forests[i].multiplied.Load()
			}
			if missing < 0 || missing > shares[0].forests[i].leafSteps {
				t.Errorf("%d shares multiplied %d matrices more than forest %d has", count, -missing, i)
			}
		}
	}
}
