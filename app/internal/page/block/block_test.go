package block

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"lseries/app/internal/results"
	"lseries/engine/weil"

	"pgregory.net/rapid"
)

func init() { _ = flag.Set("rapid.seed", "1") }

func TestRowsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		genus := rapid.IntRange(1, 3).Draw(t, "genus")
		to := rapid.Uint64Range(2, [...]uint64{1: 1 << 45, 2: 1 << 32, 3: 1 << 30}[genus]).Draw(t, "to")
		from := rapid.Uint64Range(2, to).Draw(t, "from")
		primes := rapid.SliceOfNDistinct(rapid.Uint64Range(from, to), 0, 20, rapid.ID).Draw(t, "primes")
		slices.Sort(primes)
		builder := NewBuilder(genus, from, to, 0.5, nil)
		var want []results.Row
		good := uint64(0)
		for _, p := range primes {
			row := results.Row{P: p, Bad: rapid.Bool().Draw(t, "bad")}
			for i, binomial := range [][]float64{1: {2}, 2: {4, 6}, 3: {6, 15, 20}}[genus] {
				if limit := int64(binomial * math.Pow(float64(p), float64(i+1)/2)); !row.Bad {
					row.Append(rapid.Int64Range(-limit, limit).Draw(t, "a"))
				}
			}
			if !row.Bad {
				good++
			}
			builder.Add(row)
			want = append(want, row)
		}
		packed := builder.Block()
		summary, err := DecodeSummary(packed.Encode())
		b := Block{Summary: summary, Data: packed.Data}
		if got := slices.Collect(b.All); err != nil || !b.Matches(b.Data) || !slices.Equal(got, want) ||
			b.History().Total().Primes() != good {
			t.Fatalf("got %v (error %v), want %v", got, err, want)
		}
		for i, row := range want {
			if b.Search(row.P) != i || b.Search(row.P+1) != i+1 || b.Row(i) != row {
				t.Fatalf("row %d is not found", i)
			}
		}
	})
}

func TestLongRowsComeBack(t *testing.T) {
	for genus := 4; genus <= results.MaxColumns; genus++ {
		const p = 1<<22 - 3
		builder := NewBuilder(genus, 2, p, 0, nil)
		want := []results.Row{{P: 2, Bad: true}}
		for _, sign := range []float64{1, -1, 0} {
			var coefficients []*big.Int
			for i := 1; i <= genus; i++ {
				a, _ := big.NewFloat(sign * weil.Bound(genus, i, p)).Int(nil)
				coefficients = append(coefficients, a.Sub(a, big.NewInt(int64(sign))))
			}
			row := results.Row{P: p}
			row.SetWide(big.NewInt(p), coefficients)
			want = append(want, row)
		}
		for _, row := range want {
			builder.Add(row)
		}
		packed := builder.Block()
		b, err := Decode(packed.Encode(), packed.Data)
		if got := slices.Collect(b.All); err != nil || !b.Matches(b.Data) || !slices.Equal(got, want) {
			t.Errorf("got %v (error %v), want %v", got, err, want)
		}
		if packed.Encode()[0] != 4 || b.History().Total().Primes() != 3 {
			t.Errorf("genus %d: the version or the statistics are wrong", genus)
		}
	}
}

func example() Block {
	builder := NewBuilder(2, 2, 1000, 0.25, nil)
	builder.Add(results.Row{P: 2, Bad: true})
	builder.Add(results.NewRow(997, -40, 2000))
	return builder.Block()
}

func TestDamageIsSeen(t *testing.T) {
	b := example()
	if len(b.Data) == 0 || !b.Matches(b.Data) {
		t.Fatalf("the undamaged rows %x are refused", b.Data)
	}
	for i := range b.Data {
		data := slices.Clone(b.Data)
		data[i]++
		if b.Matches(data) || b.Matches(data[:i]) {
			t.Errorf("byte %d of the rows can be changed or cut", i)
		}
	}
	for i := range b.Encode() {
		data := b.Encode()
		_, cut := DecodeSummary(data[:i])
		data[i]++
		if _, changed := DecodeSummary(data); cut == nil || changed == nil {
			t.Errorf("byte %d of the summary can be changed or cut", i)
		}
	}
}

// Browsers hold blocks in this form. A later release must go on reading it.
func TestVersion2IsFixed(t *testing.T) {
	b := example()
	summary := b.Encode()
	got := fmt.Sprintf("%x %x %x", b.Data, summary[:historyOffset], summary[len(summary)-4:])
	const want = "0100000000c607d8d007 " +
		"02020200000000000000e8030000000000000200000000000000000000000000d03fbe120c6b b630b0cf"
	if got != want {
		t.Errorf("got %s", got)
	}
}
