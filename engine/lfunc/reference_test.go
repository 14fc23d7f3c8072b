package lfunc_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"lseries/engine/internal/reference"
	"lseries/engine/lfunc"
)

// eachReference checks every stride-th row of a table of other programs' values, or with -all every row.
func eachReference(t *testing.T, name string, stride int, check func(t *testing.T, row []string)) {
	_, rows := reference.Table(t, name)
	for i := 0; i < len(rows); i += scaled(20*stride, stride, 1) {
		t.Run("line"+strconv.Itoa(i+2), func(t *testing.T) { check(t, rows[i]) })
	}
}

func TestReferenceGenus2(t *testing.T) {
	eachReference(t, "genus2-lfunctions.tsv", 3, func(t *testing.T, row []string) {
		a := analyse(t, row[0], lfunc.Request{Zeros: 5})
		got := []string{a.Conductor.String(), strconv.Itoa(a.RootNumber), factorList(a.Factors)}
		if strings.Join(got, " ") != strings.Join(row[1:4], " ") || row[5] != "" && row[5] != strconv.Itoa(a.Rank) {
			t.Errorf("got %v and rank %d, want %v", got, a.Rank, row)
		}
		for i, x := range []lfunc.Number{a.Leading, a.Zeros[0]} {
			if want, err := strconv.ParseFloat(row[6+i], 64); err == nil && math.Abs(x.Value-want) > 1e-10*want {
				t.Errorf("%s: got %v, want %v", row[0], x, want)
			}
		}
		t.Logf("defect %.1e errors %.1e %.1e", a.Defect, a.Leading.Error/a.Leading.Value, a.Zeros[4].Error)
	})
}

func TestReferenceBadPrimes(t *testing.T) {
	eachReference(t, "genus2-bad-primes.tsv", 1, func(t *testing.T, row []string) {
		f := factorAt(t, open(t, row[0], lfunc.Options{}), must(strconv.ParseUint(row[1], 10, 64)))
		if vector(f.Coefficients) != row[2] || f.Status != lfunc.Proved ||
			row[3] == "almost good" && f.Reduction != lfunc.AlmostGood {
			t.Errorf("got %+v, want %v", f, row)
		}
	})
}

func TestReferenceGenus3(t *testing.T) {
	eachReference(t, "genus3-conductors.tsv", 2, func(t *testing.T, row []string) {
		a := analyse(t, row[0], lfunc.Request{Zeros: scaled(0, 0, 5)})
		if a.Conductor.String() != row[1] {
			t.Errorf("got %v, want %v", a.Conductor, row)
		}
		t.Logf("defect %.1e errors %.1e %v", a.Defect, a.Leading.Error/a.Leading.Value, a.Zeros)
	})
}
