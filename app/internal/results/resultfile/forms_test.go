package resultfile

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

var quinticRows = []results.Row{results.NewRow(3, 3, 7), results.NewRow(5, 5, 15), results.NewRow(7, -1, 0)}

func TestTablesAsProgramsSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"pandas":               ",p,a1,a2\n0,3,3,7\n1,5,5,15\n2,7,-1,0\n",
		"pandas, twice":        ",Unnamed: 0,p,a1,a2\n0,0,3,3,7\n1,1,5,5,15\n2,2,7,-1,0\n",
		"pandas, floats":       "p,a1,a2\n3.0,3.0,7.0\n5.0,5.0,15.0\n7.0,-1.0,-0.0\n",
		"pandas, printed":      "   p  a1  a2\n0  3   3   7\n1  5   5  15\n2  7  -1   0\n",
		"NumPy":                "# p a1 a2\n3.000e+00 3.000e+00 7.000e+00\n5.000e+00 5.000e+00 1.500e+01\n7.000e+00 -1.000e+00 0.000e+00\n",
		"write.csv":            "\"\",\"p\",\"a1\",\"a2\"\n\"1\",3,3,7\n\"2\",5,5,15\n\"3\",7,-1,0\n",
		"write.csv2":           "\"\";\"p\";\"a1\";\"a2\";\"x1\"\n\"1\";3;3;7;1,73\n\"2\";5;5;15;2,23\n\"3\";7;-1;0;-0,37\n",
		"write.table":          "\"p\" \"a1\" \"a2\"\n\"1\" 3 3 7\n\"2\" 5 5 15\n\"3\" 7 -1 0\n",
		"spreadsheet":          "\ufeffP;A1;A2\r\n3;3;7\r\n5;5;15\r\n7;-1;0",
		"tabs":                 "p\ta1\ta2\t\t\n3\t3\t7\t\t\n5\t5\t15\n7\t−1\t0\t\t\n\t\t\t\t\n",
		"old Mac":              "p,a1,a2\r3,3,7\r5,5,15\r7,-1,0\r",
		"quoted":               "\"p\",\"a1\",\"a2\"\n\"3\",\"3\",\"7\"\n\"5\",\"5\",\"15\"\n\"7\",\"'-1\",=\"0\"\n",
		"titles and totals":    "sep=;\nMy curve;;\n;;\nPrime; a_1; a_2\n3;3;7\n5;5;15\n7;(1);0\nTotal;7;22\nSaved on Tuesday\n",
		"other columns":        "a2,remark,p,a1\n7,\"one,\ntwo\",3,3\n15,,5,5\n0,x,7,-1\n",
		"three decimals":       "p;a1;a2\n3,000;3,000;7,000\n5,000;5,000;15,000\n7,000;-1,000;0,000\n",
		"joined":               "p,a1,a2\n3,3,7\n\ufeffp,a1,a2\n5,5,15\n7,-1,0\n\x1a",
		"Markdown":             "| p | a1 | a2 |\n|--:|--:|--:|\n| 3 | 3 | 7 |\n| 5 | 5 | 15 |\n| 7 | -1 | 0 |\n",
		"UTF-16":               "\xff\xfe" + strings.Join(strings.Split("p,a1,a2\n3,3,7\n5,5,15\n7,-1,0\n", ""), "\x00") + "\x00",
		"lpdata, with cells":   "[x^5-x+1] 3 7;;\n3;3;7\n5;5;15\n7;-1;0\n",
		"lpdata, two ranges":   "[x^5-x+1] 3 5\n3,3,7\n5,5,15\n[x^5-x+1] 5 7\n5,5,15\n7,-1,0\n",
		"lpdata, sorted jobs":  "[x^5-x+1] 3 7\n3,3,7\n3,3,7\n5,5,15\n7,-1,0\n7,-1,0\n",
		"lpdata, joined jobs":  "[x^5-x+1] 3 7 2 1\n3,3,7\n3,3,7\n7,-1,0\n7,-1,0\n[x^5-x+1] 3 7 2 0\n3,3,7\n5,5,15\n7,-1,0\n",
		"no header, with tabs": "3\t3\t7\n5\t5\t15\n7\t-1\t0\n",
	} {
		if got, err := read(text, nil, 0); err != nil || !slices.Equal(got, quinticRows) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
		if Recognize([]byte(text)) == strings.HasPrefix(name, "no header") {
			t.Errorf("%s: Recognize is wrong", name)
		}
	}
}

func TestListsAreNotRecognized(t *testing.T) {
	for _, list := range []string{
		"x^5-x+1\n", "[0,0,1,-1,0] 1 1\n[0,1,1,-2,0] 2 1\n", "p,a1,a2,a3,a4,a6\n37,0,0,1,-1,0\n",
		"Curves with p and a1 small\nx^3+1\n", "{0,0,1,-1,0}\n", `{"curve": "x^3+1"}`,
	} {
		if Recognize([]byte(list)) {
			t.Errorf("%q is taken for results", list)
		}
	}
}

func TestThousands(t *testing.T) {
	want := []results.Row{results.NewRow(997, 1, 5), results.NewRow(1009, 0, -2000)}
	for _, text := range []string{"p;a1;a2\n997;1;5\n1.009;0;-2.000\n", "p,a1,a2\n997,1,5\n\"1,009\",0,\"-2,000\"\n"} {
		if got, err := read(text, nil, 0); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

// notes reads a sound file, and returns what the reader says of it.
func notes(t *testing.T, text string) string {
	t.Helper()
	r, err := Open(strings.NewReader(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	r.AllowMissingJobs = true
	for _, err := range r.Rows(context.Background()) {
		if err != nil {
			t.Fatal(err)
		}
	}
	return strings.Join(r.Notes, " ")
}

func TestWhatIsNotCheckedGetsANote(t *testing.T) {
	for text, want := range map[string]string{
		"p,a1,a2\n3,3,7\n5,5,15":            "Line 3 has no line ending",
		"Title\np,a1\n3,1\n":                "Line 1 was taken as a heading",
		"p,a1,trace\n3,1,-1\n":              "not read: trace",
		"p,a1\n3,1\nTotal,1\n":              "Line 3 was taken as a total",
		"[0,0,0,-432,8208] 3 3\n3,0\n":      "singular at 3",
		"[4*x^5+1] 2 3\n3,0,0\n":            "singular at 2",
		"[4*x^5+1] 2 3\n2,?\n3,0,0\n":       "singular at 2",
		"[x^5-x+1] 1 7 4 1\n2,?\n3,3,7\n":   "only some of the 4 jobs",
		"[x^5-x+1] 1 4\n2,?\n3,3,7":         "",
		"[1,0,1,4,-6] 1 7\n2,0\n3,2\n5,0\n": "",
	} {
		if got := notes(t, text); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%q has the notes %q; want %q", text, got, want)
		}
	}
}

// smalljac leaves out a prime at which the equation is singular, though the curve may be good there.
func TestLPDataOfGoodPrimesOnly(t *testing.T) {
	_, want := write(t, engine.Job{Curve: parse(t, "[x^5, 1]"), To: 12}, format.CSV)
	if got, err := read("[4*x^5+1] 1 12\n3,0,0\n7,0,0\n11,1,-9\n", nil, 0); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestJSONSavedAgain(t *testing.T) {
	text, want := write(t, engine.Job{Curve: parse(t, "x^5 - x + 1"), To: 50_000}, format.JSON)
	var object map[string]any
	if err := json.Unmarshal([]byte(text), &object); err != nil {
		t.Fatal(err)
	}
	// The keys are now sorted, so the rows come before "to" and "version".
	compact, _ := json.Marshal(object)
	indented, _ := json.MarshalIndent(object, "", "  ")
	boxed := strings.NewReplacer(`"version":1`, `"version":[1]`, `"to":50000`, `"to":[50000.0]`, "[3,3,7]", "[3.0, 3.0, 7.0]").Replace(text)
	for _, again := range []string{string(compact), string(indented), boxed} {
		if got, err := read(again, nil, 0); err != nil || !slices.Equal(got, want) || !Recognize([]byte(again)) {
			t.Errorf("%.80q: %d rows, want %d: %v", again, len(got), len(want), err)
		}
	}
	wrong := strings.Replace(string(indented), "      15\n", "      17\n", 1)
	line := 2 + strings.Count(wrong[:strings.Index(wrong, "      17\n")], "\n")
	if _, err := read(wrong, nil, 0); err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf("line %d: the row of p = 5", line)) {
		t.Errorf("got %v; want a fault in line %d", err, line)
	}
}

// All that a file states around its rows is checked.
func TestFalseFrames(t *testing.T) {
	job := engine.Job{Curve: parse(t, "x^5 - x + 1"), To: 30}
	changes := map[format.Format][][2]string{
		format.JSON: {
			{"[2,19]", "[2]"}, {"[2,19]", "[2,19,23]"}, {"[2,19]}", "[2,19]"}, {"[2,19]}", "[2,19]}}"}, {"[3,3,7],", "[3,3,7]"},
			{`"genus":2`, `"genus":3`}, {`"a1","a2"`, `"a2","a1"`}, {"is minus the", "is the"}, {"\n],", ",\n],"},
			{`"bad_primes"`, `"bad"`}, {`"from":2,`, `"from":2,"from":2,`}, {"[3,3,7]", `[3,"3",7]`}, {"[23,2,2]", "[23,2,0.002]"},
		},
		format.GP:    {{"[2,19]", "[2]"}, {"[1,-1,0,0,0,1]", "[2,-1,0,0,0,1]"}, {"r[1]^i", "r[1]"}, {"7]);", "7])"}},
		format.Sage:  {{"[2,19]", "[2]"}, {"[1,-1,0,0,0,1]", "[2,-1,0,0,0,1]"}, {"[3,3,7],", "[3,3,7]"}, {"[2,19]", "[2,19]\nlpolys = []"}},
		format.Magma: {{"[2,19]", "[2,17]"}, {"\n];", ",\n];"}, {"\n];", ""}, {"end function;", ""}},
	}
	for f, list := range changes {
		text, _ := write(t, job, f)
		for _, change := range list {
			if !strings.Contains(text, change[0]) {
				t.Fatalf("%s has no %q", f, change[0])
			}
			if _, err := read(strings.Replace(text, change[0], change[1], 1), nil, 0); err == nil {
				t.Errorf("%s passes with %q for %q", f, change[1], change[0])
			}
		}
	}
}

func TestJoin(t *testing.T) {
	join := func(files ...string) (rows []results.Row, err error) {
		var parts []Part
		for i, text := range files {
			parts = append(parts, Part{Name: fmt.Sprint("file", i), File: strings.NewReader(text)})
		}
		r, err := Join(parts)
		if err != nil {
			return nil, err
		}
		for row, err := range r.Rows(context.Background()) {
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
		return rows, nil
	}
	const odd, even = "[x^5-x+1] 3 7 2 1\n3,3,7\n3,3,7\n7,-1,0\n", "[x^5-x+1] 3 7 2 0\n5,5,15\n"
	const low, high = "[x^5-x+1] 3 5\n3,3,7\n5,5,15\n", "[x^5-x+1] 4 7\n5,5,15\n7,-1,0\n"
	for _, files := range [][]string{{odd, even}, {high, low}} {
		if got, err := join(files...); err != nil || !slices.Equal(got, quinticRows) {
			t.Errorf("%q: got %v, %v", files, got, err)
		}
	}
	for want, files := range map[string][]string{
		"file0, line 4: job 0 of the 2":               {odd},
		"the prime 5 has two rows":                    {low, strings.Replace(high, "15", "14", 1)},
		"file1, line 1: the file is of another curve": {low, "[x^5+1] 6 6\n"},
		"file1, line 2: rows are missing":             {low, "[x^5-x+1] 8 11\n11,7,31\n"},
	} {
		if _, err := join(files...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v; want %s", files, err, want)
		}
	}
}
