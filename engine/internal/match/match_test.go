package match

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine/internal/lanes"
)

func TestAgreesWithComparingEveryPair(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var table Table
	singles := 0
	for range 200 {
		babies := make([]lanes.Col, 1+random.IntN(130))
		giants := make([]lanes.Col, 1+random.IntN(130))
		// About one pair in each lane is equal, and about one more has equal low bits.
		for _, keys := range [][]lanes.Col{babies, giants} {
			for i := range keys {
				for lane := range lanes.Width {
					keys[i][lane] = lanes.Key(random.Int64N(int64(len(babies)*len(giants)/2+1)) + random.Int64N(2)<<20)
				}
			}
		}
		table.Match(babies, giants, lanes.Width)
		for lane := range lanes.Width {
			var want []Pair
			for k := range giants {
				for j := range babies {
					if babies[j][lane] == giants[k][lane] {
						want = append(want, Pair{Baby: int32(j), Giant: int32(k)})
					}
				}
			}
			got := slices.SortedFunc(slices.Values(table.Pairs(lane)), func(a, b Pair) int {
				return cmp.Or(cmp.Compare(a.Giant, b.Giant), cmp.Compare(a.Baby, b.Baby))
			})
			if len(want) <= maxPairs && !slices.Equal(got, want) {
				t.Fatalf("%d babies, %d giants: got %v, want %v", len(babies), len(giants), got, want)
			}
			if len(want) == 1 {
				singles++
			}
		}
	}
	if singles == 0 {
		t.Error("no lane had a single pair")
	}
}
