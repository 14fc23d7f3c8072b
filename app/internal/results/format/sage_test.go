package format

import (
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"lseries/app/internal/oracle/sagetest"
	"lseries/app/internal/results"
)

// loading saves a script, and returns the line with which Sage loads it.
func loading(t *testing.T, text string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "rows.sage")
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return "load(" + quoted(name) + ")\n"
}

// The rows are made up, since a million true ones of genus 3 would take hours. Their numbers are as long
// as the true ones at 2^24.
func TestSageLoadsAMillionRows(t *testing.T) {
	sagetest.Require(t)
	const (
		totalRows    = 1_000_000
		maxMegabytes = 1000
		summary      = `
import resource
tables = [entry[2] for entry in curves] if "curves" in globals() else [lpolys]
print(sum(len(rows) for rows in tables), sum(sum(row) for rows in tables for row in rows))
print(all(type(a) is Integer for rows in tables for row in rows for a in row))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 // 10^6)
`
	)
	job := jobOf(t, "x^7 - x/2 + 1")
	for _, curves := range []int{1, 40_000} {
		var text strings.Builder
		var err error
		w := NewWriter(&text, Options{Format: Sage, List: curves > 1})
		sum := int64(0)
		for i := range int64(totalRows) {
			if i%int64(totalRows/curves) == 0 {
				err = errors.Join(err, w.Begin(job, fmt.Sprint("curve ", i)))
			}
			row := results.NewRow(uint64(1<<24+i), i%9000-4000, 1<<25-i, 7*i-1<<36)
			sum += int64(row.P) + row.A(1) + row.A(2) + row.A(3)
			err = errors.Join(err, w.Row(row))
		}
		if err = errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		lines := sagetest.Lines(t, loading(t, text.String())+summary, 3)
		t.Logf("%d rows of %d curve(s) took %s MB", totalRows, curves, lines[2])
		if want := fmt.Sprint(totalRows, sum); lines[0] != want || lines[1] != "True" {
			t.Errorf("%d curve(s): got %q, want %s and True", curves, lines[:2], want)
		}
		if megabytes, err := strconv.Atoi(lines[2]); err != nil || megabytes > maxMegabytes {
			t.Errorf("%d curve(s) took %s MB", curves, lines[2])
		}
	}
}

// awkwardLabels could end a string, or mean something to Sage's preparser.
var awkwardLabels = []string{
	``, `"`, `""`, `"""`, `""")`, `\`, `\"`, `\\"""`, `'''`, `# 1`, `%s %(L1)s 100%`, `2^3 [1..4] R.<x> = 1/2`,
	`\n\u0041\N`, `load x`, "a\nb", "é√😀", `{x}`, `1; time 2`,
}

func TestSageKeepsLabels(t *testing.T) {
	sagetest.Require(t)
	var records strings.Builder
	layout := Layout{Name: "test", Variable: "records", Columns: []string{"n"}}
	w := NewRecordWriter(&records, Options{Format: Sage}, layout, nil)
	for _, label := range awkwardLabels {
		w.Label(label)
		if err := w.Row(Number("1")); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	script := loading(t, written(t, Options{Format: Sage, List: true}, awkwardLabels...)) +
		loading(t, records.String()) +
		"for entry in curves + records: print('label', entry[0].encode().hex())\n"
	for i, got := range sagetest.Lines(t, script, 2*len(awkwardLabels)) {
		label := awkwardLabels[i%len(awkwardLabels)]
		if want := "label " + hex.EncodeToString([]byte(Printable(label))); got != want {
			t.Errorf("%q gave %s, want %s", label, got, want)
		}
	}
}

func TestSageStringsGiveTheValuesOfLiterals(t *testing.T) {
	sagetest.Require(t)
	const show = `
def typed(v): return [typed(a) for a in v] if type(v) is list else (v, parent(v))
print(typed([curve, lpolys, bad_primes, lpoly(lpolys[0]), globals().get("curves", [])]))
`
	for _, labels := range [][]string{{"a"}, {"a", "b"}} {
		list := len(labels) > 1
		script := loading(t, written(t, Options{Format: Sage, List: list}, labels...)) + show +
			"curve = lpolys = bad_primes = None\n" +
			loading(t, written(t, Options{Format: Sage, List: list, LiteralRows: true}, labels...)) + show
		if lines := sagetest.Lines(t, script, 2); lines[0] != lines[1] {
			t.Errorf("the string gives\n%s\nand the literal gives\n%s", lines[0], lines[1])
		}
	}
}
