package stats

import (
	"bytes"
	"testing"

	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

func TestAddersAgreeForAnyThreads(t *testing.T) {
	c, err := curve.Parse("x^3 - x + 1")
	if err != nil {
		t.Fatal(err)
	}
	options := satotate.Options{Genus: 1, Modulus: 5, Residues: []uint64{1, 2, 4}}
	plain, _ := NewHistory(options)
	adders := map[int]*Adder{}
	for _, threads := range []int{1, 2, 64} {
		h, _ := NewHistory(options)
		adders[threads] = NewAdder(h, threads)
	}
	compare := func() {
		want, _ := plain.MarshalBinary()
		for threads, a := range adders {
			a.Flush()
			if got, _ := a.history.MarshalBinary(); !bytes.Equal(got, want) {
				t.Errorf("the statistics for %d threads differ after %d primes", threads, plain.Total().Primes())
			}
		}
	}
	for row, err := range compute.Rows(t.Context(), engine.Job{Curve: c, To: 1 << 19}, 1) {
		if err != nil {
			t.Fatal(err)
		}
		plain.Add(row)
		for _, a := range adders {
			a.Add(row)
		}
		if row.P == 100003 {
			compare()
		}
	}
	compare()
}
