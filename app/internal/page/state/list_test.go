package state

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/input/gallery"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/app/internal/stats/traces"
	"lseries/engine"
	"lseries/engine/curve"
)

// listOfCurves returns a table whose curve i has the conductor cell 100 + i, and the kind i mod 2.
func listOfCurves(t *testing.T, n int) (text []byte, curves []*curve.Curve) {
	text = []byte("label;equation;conductor;kind\nslip;x^^3;1;0\n")
	for i := range n {
		equation := fmt.Sprintf([]string{"x^3+x+%d", "x^3-x+%d", "x^5+x+%d"}[i%3], i+1)
		c, err := curve.Parse(equation)
		if err != nil {
			t.Fatal(err)
		}
		text = fmt.Appendf(text, "c%d;%s;%d;%d\n", i, equation, 100+i, i%2)
		curves = append(curves, c)
	}
	return text, curves
}

func TestAddsUpTheTracesOfAList(t *testing.T) {
	text, curves := listOfCurves(t, 30)
	b := open(t, "curve=x^3%2B1&to=100")
	b.send(Dropped{Name: "list", Data: text})
	b.until(func() bool { return b.List != nil })
	b.send(Edited{Field: ListToField, Text: "300"})
	b.send(Edited{Field: ListByField, Text: ColumnPrefix + "kind"})
	b.send(Edited{Field: ConductorsField, Text: "104 to 123"})
	// The list shares its workers with the run, and must outlast a pause.
	b.press("pause", "")
	b.press("resume", "")
	b.settle("done")

	want := "group,p,curves,mean_trace\n"
	sums := make([]float64, len(curves))
	for kind := range 2 {
		good, total := map[uint64]int{}, map[uint64]int64{}
		for i := 4 + kind; i <= 23; i += 2 {
			for row, err := range compute.Rows(t.Context(), engine.Job{Curve: curves[i], To: 300}, 1) {
				if err != nil {
					t.Fatal(err)
				}
				if !row.Bad {
					good[row.P]++
					total[row.P] -= row.A(1)
					sums[i] += float64(row.A(1)) * math.Log(float64(row.P)) / float64(row.P) / math.Log(300)
				}
			}
		}
		for p := range uint64(300) {
			if good[p] > 0 {
				want += fmt.Sprintf("%d,%d,%d,%s\n", kind, p, good[p], traces.Decimal(float64(total[p])/float64(good[p])))
			}
		}
	}
	b.press("download-means", "")
	b.settle("done")
	if string(b.saved) != want {
		t.Errorf("the chart's CSV is\n%.300s\nwant\n%.300s", b.saved, want)
	}

	b.press("sort-list", "")
	for place, sum := range slices.Backward(slices.Sorted(slices.Values(sums[4:24]))) {
		entry := b.List.EntryAt(19 - place)
		if math.Abs(sums[entry-1]-sum) > 1e-12 || math.Abs(b.List.Means.Sums[entry]-sum) > 1e-12 {
			t.Fatalf("place %d has the sum %v, want %v", 19-place, b.List.Means.Sums[entry], sum)
		}
	}

	for field, text := range map[string]string{ListToField: "2^40", ConductorsField: "5:6"} {
		fields := b.List.Fields
		b.send(Edited{Field: field, Text: text})
		b.settle("done")
		if b.List.Means.Problem == "" {
			t.Errorf("%s = %s was taken", field, text)
		}
		b.List.Fields = fields
	}
}

func TestGroupsAListByComputedRanks(t *testing.T) {
	b := open(t, "curve=x^3%2B1&to=100")
	b.send(Dropped{Name: "list", Data: []byte("[0,-1,1,-10,-20]\n[0,0,1,-1,0]\n[0,1,1,0,0]\n[0,1,1,-2,0]\n")})
	b.until(func() bool { return b.List != nil })
	b.send(Edited{Field: ListToField, Text: "20"})
	for by, want := range map[string]string{ByRank: "0:1 1:2 2:1 ", ByRootNumber: "-1:2 1:2 "} {
		b.send(Edited{Field: ListByField, Text: by})
		b.settle("done")
		got := ""
		for _, g := range b.List.Means.Sorted() {
			got += fmt.Sprintf("%s:%d ", g.Name, g.Curves)
		}
		if got != want || !strings.Contains(b.List.Means.Caveat, "not proved") {
			t.Errorf("by %s: got %q, with %q", by, got, b.List.Means.Caveat)
		}
	}
}

func TestWritesAListInPartsOnAllWorkers(t *testing.T) {
	text, curves := listOfCurves(t, 120)
	b := open(t, "curve=x^3%2B1&from=2000&to=6000")
	b.send(Dropped{Name: "list", Data: text})
	b.until(func() bool { return b.List != nil })
	b.send(Edited{Field: ListToField, Text: "10"})
	b.settle("done")
	for _, f := range []format.Format{format.CSV, format.JSON} {
		b.press("compute-list", string(f))
		if b.List.writing == nil || b.List.writing.total < 2 {
			t.Fatal("the list is not written in parts")
		}
		b.settle("done")
		var want bytes.Buffer
		w := format.NewWriter(&want, format.Options{Format: f, List: true, Columns: 2})
		for i, c := range curves {
			job := engine.Job{Curve: c, From: 2000, To: 6000}
			_ = w.Begin(job, fmt.Sprint("c", i))
			for row, err := range compute.Rows(t.Context(), job, 1) {
				if err != nil {
					t.Fatal(err)
				}
				_ = w.Row(row)
			}
		}
		if err := w.Close(); err != nil || !bytes.Equal(b.saved, want.Bytes()) {
			t.Errorf("%s: got %d bytes, want %d", f, len(b.saved), want.Len())
		}
	}
}

func TestTheGallerysMurmurationHasALink(t *testing.T) {
	b := open(t, "")
	b.settle("done")
	b.press("example-list", "")
	b.settle("done")
	address := b.address()
	b = open(t, address)
	b.settle("done")
	l := b.List
	if l == nil || l.Curves != 2198 || !strings.Contains(gallery.Murmuration.Notice, "2,198") ||
		l.MinConductor < 4000 || l.MaxConductor > 8000 || len(l.Means.Groups) != 2 {
		t.Fatalf("%s opened no such list as the gallery describes", address)
	}
	// The difference between the two halves changes its sign from each of these ranges to the next.
	groups := l.Means.Sorted()
	for i, primes := range [][2]uint64{{50, 500}, {800, 1400}, {2000, 3200}, {4300, 5000}} {
		difference := 0.0
		for k, p := range l.Means.Primes {
			if primes[0] <= p && p <= primes[1] {
				odd, _ := groups[0].Mean(k)
				even, _ := groups[1].Mean(k)
				difference += even - odd
			}
		}
		if (difference > 0) != (i%2 == 0) {
			t.Errorf("at the primes %v the difference adds up to %v", primes, difference)
		}
	}
	b.press("close-list", "")
	if strings.Contains(b.address(), "list") {
		t.Errorf("the address is still %s", b.address())
	}
}
