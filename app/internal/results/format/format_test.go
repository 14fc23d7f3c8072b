package format

import (
	"bytes"
	stdcsv "encoding/csv"
	stdjson "encoding/json"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lseries/app/internal/results"
	"lseries/engine"
	"lseries/engine/curve"
)

func jobOf(t testing.TB, text string) engine.Job {
	t.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return engine.Job{Curve: c, To: 5}
}

// The rows of y^2 = x^5 - x + 1.
var rows = []results.Row{{P: 2, Bad: true}, results.NewRow(3, 3, 7), results.NewRow(5, 5, 15)}

// written puts the same rows under each label.
func written(t testing.TB, options Options, labels ...string) string {
	t.Helper()
	var out strings.Builder
	w := NewWriter(&out, options)
	for _, label := range labels {
		err := w.Begin(jobOf(t, "x^5-x+1"), label)
		for _, row := range rows {
			err = errors.Join(err, w.Row(row))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEndings(t *testing.T) {
	for format, want := range map[Format]string{
		CSV:    "p,a1,a2\n3,3,7\n5,5,15\n",
		Table:  "p  a1   a2\n3   3    7\n5   5   15\n",
		LPData: "[x^5-x+1] 1 5\n2,?\n3,3,7\n5,5,15\n",
		JSON:   "\"rows\":[\n[3,3,7],\n[5,5,15]\n],\n\"bad_primes\":[2]}\n",
		Sage: "curve = [QQ['x']([1,-1,0,0,0,1]), QQ['x']([0])]\n" +
			"lpolys = json.loads(r\"\"\"[\n[3,3,7],\n[5,5,15]\n]\"\"\", parse_int=ZZ)\nbad_primes = [2]\n",
		Magma: "![0]];\nlpolys := [\n[3,3,7],\n[5,5,15]\n];\nbad_primes := [2];\n",
	} {
		if got := written(t, Options{Format: format}, ""); !strings.HasSuffix(got, want) {
			t.Errorf("%s is\n%s\nand should end with\n%s", format, got, want)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	labels := rapid.OneOf(rapid.String(), rapid.StringOf(rapid.RuneFrom([]rune("=+-@\"\\,;' \t\n\x1ba1"))))
	for seed := range 200 {
		label := labels.Example(seed)
		var document struct {
			Curves []struct {
				Label string
				Rows  [][]int
			}
		}
		err := stdjson.Unmarshal([]byte(written(t, Options{Format: JSON, List: true, Columns: 3}, label, "b")), &document)
		if err != nil || document.Curves[0].Label != Printable(label) || !slices.Equal(document.Curves[1].Rows[1], []int{5, 5, 15}) {
			t.Fatalf("JSON gave %+v, %v", document, err)
		}
		table, err := stdcsv.NewReader(strings.NewReader(written(t, Options{Format: CSV, List: true, Columns: 3}, label))).ReadAll()
		if err != nil || len(table) != 3 || !slices.Equal(table[2][1:], []string{"5", "5", "15", ""}) {
			t.Fatalf("CSV gave %q, %v", table, err)
		}
		cell, bare := table[1][0], strings.NewReplacer("'", "").Replace
		if bare(cell) != bare(Printable(label)) || strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
			t.Fatalf("the cell is %q", cell)
		}
	}
}

func TestDecimalAgreesWithStrconv(t *testing.T) {
	check := func(n int64) {
		if got, want := string(appendDecimal([]byte("a"), n)), "a"+strconv.FormatInt(n, 10); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	check(math.MinInt64)
	check(math.MaxInt64)
	// Each half of eight digits takes every value, at every position.
	for scale := int64(1); scale <= 1e14; scale *= 10 {
		for n := range int64(10_001) {
			check(n * scale)
			check(1 - n*scale)
		}
	}
}

type fullDisk struct{ bytes.Buffer }

func (d *fullDisk) Write(data []byte) (int, error) {
	if d.Len() > 0 {
		return 0, io.ErrShortWrite
	}
	return d.Buffer.Write(data)
}

func TestStreamsWholeRowsAndKeepsTheError(t *testing.T) {
	var disk fullDisk
	w := NewWriter(&disk, Options{Format: CSV})
	err := w.Begin(jobOf(t, "x^5-x+1"), "")
	for i := 0; err == nil && i < bufferSize; i++ {
		err = w.Row(rows[2])
	}
	if !errors.Is(err, io.ErrShortWrite) || !errors.Is(w.Close(), err) || !strings.HasSuffix(disk.String(), "\n5,5,15\n") {
		t.Errorf("got %v after %d bytes", err, disk.Len())
	}
}

func BenchmarkRow(b *testing.B) {
	for _, format := range All() {
		b.Run(string(format), func(b *testing.B) {
			w := NewWriter(io.Discard, Options{Format: format})
			_ = w.Begin(jobOf(b, "x^3+1"), "")
			for i := int64(0); b.Loop(); i++ {
				_ = w.Row(results.NewRow(uint64(1<<23+i&(1<<23-1)), int64(uint64(i*i)*0x9e3779b97f4a7c15>>51)-4096))
			}
		})
	}
}

func TestCautionOfWhatSmalljacCannotRead(t *testing.T) {
	for equation, want := range map[string]string{
		"x^5 + 1/2": "fractions", "[0,0,0,1/2,1]": "fractions", "x^4 + x + 1": "quartic",
		"[x^5 - x^6, 2x^3 + 1]": "cancel", "x^3 + 10^1100": "1023 characters",
		"x^5 - x + 1": "", "[0,0,1,-1,0]": "", "[x^3 + 1, x^2]": "quartic", "[1, x^3 + x]": "",
	} {
		c, err := curve.Parse(equation)
		if err != nil {
			t.Fatal(err)
		}
		if got := LPData.Caution(c); !strings.Contains(got, want) || (got == "") != (want == "") || CSV.Caution(c) != "" {
			t.Errorf("%s: got %q; want %q", equation, got, want)
		}
	}
}
