package resultfile

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

func parse(t *testing.T, text string) *curve.Curve {
	t.Helper()
	if text == "" {
		return nil
	}
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func write(t *testing.T, job engine.Job, f format.Format) (string, []results.Row) {
	t.Helper()
	var out bytes.Buffer
	var rows []results.Row
	options := format.Options{Format: f}
	if job.A1Only {
		options.Columns = 1
	}
	w := format.NewWriter(&out, options)
	err := w.Begin(job, "")
	for row, fault := range compute.Rows(context.Background(), job, 1) {
		rows, err = append(rows, row), errors.Join(err, fault, w.Row(row))
	}
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String(), rows
}

func read(text string, c *curve.Curve, recompute float64) (rows []results.Row, err error) {
	r, err := Open(strings.NewReader(text), c)
	if err != nil {
		return nil, err
	}
	r.Recompute = recompute
	for row, err := range r.Rows(context.Background()) {
		if err != nil {
			return rows, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func TestEveryFormatReadsBack(t *testing.T) {
	jobs := []engine.Job{
		{Curve: parse(t, "[0,-1,1,-10,-20]"), To: 270_000},
		{Curve: parse(t, "y^2 = 2*x^4 - 34/5"), From: 3, To: 500},
		{Curve: parse(t, "y^2 + (x^3+x+1)*y = x^5+x^4"), To: 700},
		{Curve: parse(t, "x^5 - x + 1"), From: 3, To: 300, A1Only: true},
		{Curve: parse(t, "x^8 + 14*x^4 + 1"), From: 5, To: 300},
		{Curve: parse(t, "x^3 + x + 1"), From: 24, To: 28},
		{Curve: parse(t, "y^2 + y = x^9"), To: 40},
		{Curve: parse(t, "x^22 + x + 1"), From: 3, To: 100, A1Only: true},
	}
	for _, job := range jobs {
		for _, f := range format.All() {
			text, want := write(t, job, f)
			for _, seconds := range []float64{0, 0.002} {
				got, err := read(strings.ReplaceAll(text, "\n", "\r\n"), job.Curve, seconds)
				if err != nil || !slices.Equal(got, want) {
					t.Errorf("%v as %s: %d rows, want %d: %v", job.Curve, f, len(got), len(want), err)
				}
			}
		}
	}
}

// Sage's frobenius_polynomial_matrix gives this row, whose last number is past 64 bits.
const (
	longCurve = "x^21 + x + 1"
	longRow   = "8011,-55,5976,-80518,36140824,2394452528,312783380514,-1200359842700,2180827744485150," +
		"70012777585554508,38909834545234940668"
)

func TestLongNumbersStayExact(t *testing.T) {
	job := engine.Job{Curve: parse(t, longCurve), From: 8011, To: 8011}
	csv, want := write(t, job, format.CSV)
	texts := []string{csv, longRow + "\n", strings.ReplaceAll(csv, ",", " ; "), strings.ReplaceAll(csv, "668", "668.0")}
	for _, f := range format.All() {
		var out strings.Builder
		w := format.NewWriter(&out, format.Options{Format: f})
		if err := errors.Join(w.Begin(job, ""), w.Row(want[0]), w.Close()); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(out.String(), longRow) {
			t.Errorf("%s lacks the row: %s", f, out.String())
		}
		texts = append(texts, out.String())
		if f == format.JSON {
			texts = append(texts, strings.Replace(out.String(), "668]", "668.0]", 1))
		}
	}
	for _, text := range texts {
		if got, err := read(text, job.Curve, 0); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s is read as %v, %v", text, got, err)
		}
	}
	const last = "70012777585554508,38909834545234940668"
	for changed, complaint := range map[string]string{
		"70012777585554500,38909834545234900000": "rounded", // by a spreadsheet
		"70012777585554510,38909834545234940000": "rounded", // by JavaScript
		"7.00128E+16,3.89098E+19":                "lost its last digits",
		last + "0000000":                         "Weil bounds",
	} {
		_, err := read(strings.Replace(csv, last, changed, 1), job.Curve, 0)
		if err == nil || !strings.Contains(err.Error(), complaint) {
			t.Errorf("%s gives %v", changed, err)
		}
	}
}

// A file that is cut anywhere is refused at that line, unless it has lost nothing that counts.
func TestEveryCutIsNoticed(t *testing.T) {
	job := engine.Job{Curve: parse(t, "x^5 - x + 1"), From: 3, To: 60}
	for _, f := range format.All() {
		text, whole := write(t, job, f)
		for n := range len(text) {
			rows, err := read(text[:n], job.Curve, 0)
			// A table does not say where it ends, so it may lose whole rows.
			if err == nil && (n == len(text)-1 || f == format.CSV) {
				if !slices.Equal(rows, whole[:len(rows)]) || f != format.CSV && len(rows) < len(whole) {
					t.Fatalf("%s cut to %q gave the wrong rows %v", f, text[:n], rows)
				}
				continue
			}
			fault, ok := errors.AsType[*Error](err)
			want := strings.Count(strings.TrimRight(text[:n], "\n"), "\n") + 1
			// The comments of a script, and a header, are judged as a whole.
			if !ok || fault.Line != want && n > strings.Index(text, "3,3,7") {
				t.Fatalf("%s cut to %q: %v, want a fault in line %d", f, text[:n], err, want)
			}
		}
	}
}

func TestFaults(t *testing.T) {
	const quintic = "x^5-x+1"
	for _, c := range []struct{ text, curve, want string }{
		{"", "", "line 1: the file is empty"},
		{"hello\n", "", "line 1: a file of results starts"},
		{"PAR1\x00", "", "line 1: this is a Parquet"},
		{"curve,p,a1\nE,2,2\n", "", "line 1: the file is of a list"},
		{"# lseries-lpoly version 3\n", "", "line 1: the file is of version 3"},
		{"[x^5-x+1] 1 10\n2,?\n3,3,7\n", "x^5-x+2", "line 1: the file is of another curve"},
		{"[x^5-x+1] 1 7 4 1\n2,?\n3,3,7\n", "", "line 3: job 2 of the 4 of this split run is missing"},
		{"[x^5-x+1] 1 7 4 4\n", "", "line 1: the number of jobs"},
		{"[x^5-x+1] 1 7 4 1\n[x^5-x+1] 1 7 2 0\n", "", "line 2: this is one of 2 jobs"},
		{"3,3,7\n5,5,14\n", quintic, "line 2: at p = 5"},
		{"[x^4] 1 10\n", "", "line 1: the file's curve cannot be read"},
		{"[x^5-x+1] 1 10\n2,?\n3,3,7\n", "", "line 3: the file is cut short after this line: the good prime 5"},
		{"[x^5-x+1] 1 4\n2,?\n3,3,7\n5,5,15\n", "", "line 4: 5 is outside the range"},
		{"[x^5-x+1] 1 4\n2,?\n3,3,7\n[x^5-x+2] 5 6\n", "", "line 4: the file is of another curve"},
		{"[x^5-x+1] 1 4\n3,3,7\n[x^5-x+1] 6 7\n7,-1,0\n", "", "line 4: rows are missing"},
		{"[x^5-x+1] 5 6\n5,5,15\n[x^5-x+1] 1 4\n3,3,7\n", "", "line 3: this range starts before the last"},
		{"[x^5-x+1] 1 4\n3,3,7\n3,3,6\n", "", "line 3: the prime 3 has two rows"},
		{"[x^5-x+1] 1 4\n3,?\n", "", "line 2: 3 is marked as bad"},
		{"[0,-1,1,0,0] 1 2\n2,?\n", "", "line 2: 2 is marked as bad"},
		{"[0,0,0,-432,8208] 1 4\n2,0\n3,-3\n", "", "line 3: at p = 3 the file has [-3] and the curve has [1]"},
		{"[0,0,0,-432,8208] 11 11\n11,1\n", "", "line 2: 11 is a bad prime"},
		{"[0,0,0,-432,8208] 11 11\n11,0\n", "", "line 2: 11 is a bad prime"},
		{"[x^3+2*x^2+3] 2 2\n2,1\n", "", "line 2: 2 is a bad prime"},
		{"p,a1,a2\n#VALUE!,3,7\n", "", "line 2: the line is damaged"},
		{"prime,trace\n3,3\n", "", "line 1: a file of results starts"},
		{"p,a1,a3\n3,3,0\n", "", "line 1: the header has the column a3"},
		{"p,a1,a2\n3,3,7\nlost rows\n7,-1,0\n", "", "line 3: the line is damaged"},
		{"p,a1,a2\n3,3,7\n5,5,1,5\n", "", "line 3: the line is damaged"},
		{"p,a1,a2\n3,3,7\n5,5,15.5\n", "", "line 3: the line is damaged"},
		{"p,a1,a2\n3,3,7\n5,5,1E+01\n", "", `line 3: the cell "1E+01" has lost its last digits`},
		{"p,a1,a2\n1009,0,1.000\n", "", `line 2: the cell "1.000" may have three decimals`},
		{"p,a1,a2\n31,0,28\n37,-1,4", quintic, "line 3: at p = 37 the file has [-1 4] and the curve has [-1 40], so the file is cut short"},
		{"p,a1,a2\n3,3,7\n" + strings.Repeat("5", 1e7), "", "line 3: the line is over 200 kB"},
		{"p,a1,a2\n3,3,7\n7,-1,0\n", quintic, "line 3: rows are missing before this line"},
		{"p,a1,a2\n3,3,7\n1009,-1,0\n", "", "line 3: rows are missing before this line"},
		{"p,a1,a2\n3,3,7\n3,3,7\n", "", "line 3: the primes do not ascend"},
		{"p,a1,a2\n3,3,7\n9,3,7\n", "", "line 3: 9 is not prime"},
		{"p,a1,a2\n0,0,0\n", "", "line 2: 0 is not prime"},
		{"p,a1,a2\n3,3,7\n5,5\n", "", "line 3: the line is damaged"},
		{"p,a1,a2\n3,3,7\n5,x,15\n", "", "line 3: the line is damaged"},
		{"p,a1,a2\n3,3,7\n5,5,99999999999999999999\n", "", "line 3: the line is damaged"},
		{"p,a1,a2\n3,3,7\n5,5,17\n", "", "line 3: the row of p = 5 is outside the Weil bounds"},
		{"p,a1,a2,a3\n101,0,0,2100\n", "", "line 2: the row of p = 101 is outside the Weil bounds"},
		{"p,a1\n3,3\n5,5\n", "", "line 3: a1 = 5 is outside the Weil bound of genus 1"},
		{"p,a1,a2\n3,3,7\n5,5,14\n", quintic, "line 3: at p = 5 the file has [5 14] and the curve has [5 15]"},
		{"p,a1,a2\n19,0,0\n", quintic, "line 2: 19 is a bad prime"},
		{"p,a1,a2\n3,3,7\n", "x^3+x+1", "line 1: the rows have 2 coefficients"},
		{"p,a1,a2\n1099511627791,0,0\n", "", "line 2: 1099511627791 is past the largest prime"},
	} {
		if _, err := read(c.text, parse(t, c.curve), 0.01); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

// smalljac gives 2 and 3 the rows of additive reduction, though only this equation is bad there.
func TestLPDataOfAModelThatIsNotMinimal(t *testing.T) {
	_, want := write(t, engine.Job{Curve: parse(t, "[0,-1,1,0,0]"), To: 12}, format.CSV)
	for _, seconds := range []float64{0, 0.01} {
		if got, err := read("[0,0,0,-432,8208] 1 12\n2,0\n3,0\n5,-1\n7,2\n11,-1\n", nil, seconds); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

func TestSampleFindsAnotherCurveLate(t *testing.T) {
	job := engine.Job{Curve: parse(t, "x^3 + x + 1"), To: 200_000}
	first, _ := write(t, job, format.CSV)
	rest, _ := write(t, engine.Job{Curve: parse(t, "x^3 + x + 2"), From: 200_000, To: 400_000}, format.CSV)
	_, err := read(first+strings.TrimPrefix(rest, "p,a1\n"), job.Curve, 0.005)
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Line <= strings.Count(first, "\n") {
		t.Errorf("got %v", err)
	}
}

func TestLimitsAreTheEngines(t *testing.T) {
	for genus, text := range []string{1: "x^3+1", 2: "x^5+1", 3: "x^7+1"} {
		at := func(to uint64) error { return engine.Check(engine.Job{Curve: parse(t, text), To: to}) }
		if genus > 0 && (at(limits[genus]) != nil || at(limits[genus]+1) == nil) {
			t.Errorf("genus %d: the engine's limit is not %d", genus, limits[genus])
		}
	}
}
