package archive

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

func TestBlocksGiveTheRowsOfTheWholeFile(t *testing.T) {
	// The bad primes 101, 103 and 997 fall at the edges of blocks of one size or another, and at the very end.
	c, err := curve.Parse("x^3 + 101*103*997")
	if err != nil {
		t.Fatal(err)
	}
	job := engine.Job{Curve: c, From: 2, To: 1000}
	var text bytes.Buffer
	var want []results.Row
	out := format.NewWriter(&text, format.Options{Format: format.CSV})
	_ = out.Begin(job, "") // Close returns any error
	for row, err := range compute.Rows(t.Context(), job, 1) {
		if err != nil {
			t.Fatal(err)
		}
		want = append(want, row)
		_ = out.Row(row)
	}
	name := filepath.Join(t.TempDir(), "rows.csv")
	if err := errors.Join(out.Close(), os.WriteFile(name, text.Bytes(), 0o666)); err != nil {
		t.Fatal(err)
	}
	var got []results.Row
	collect := func(row results.Row) error {
		got = append(got, row)
		return nil
	}
	for _, size := range []int{30, 97, 160, 163, 170, text.Len() - 1, text.Len(), blockBytes} {
		got = nil
		if _, err := useBlocks(t.Context(), name, job, size, collect); err != nil || !slices.Equal(got, want) {
			t.Errorf("blocks of %d bytes gave %d of the %d rows, and %v", size, len(got), len(want), err)
		}
	}

	lines := strings.SplitAfter(text.String(), "\n")
	if err := os.WriteFile(name, []byte(strings.Join(slices.Delete(lines, 99, 100), "")), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := useBlocks(t.Context(), name, job, 97, collect); !errors.Is(err, errBadBlock) {
		t.Errorf("blocks that lack a row gave %v", err)
	}
	f := File{Name: name}
	f.Job = manifest.Job{From: job.From, To: job.To, Format: format.CSV}
	if err := f.EachRow(t.Context(), job, collect); err == nil || !strings.Contains(err.Error(), "line 100") {
		t.Errorf("a file that lacks line 100 gave %v", err)
	}
}
