package curvelist

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"lseries/app/internal/input/curvetext"
)

const (
	e37  = "y^2 + y = x^3 - x"
	c249 = "y^2 + (x^3 + 1)*y = x^2 + x"
	c5   = "y^2 = x^5 - x + 1"
)

func read(data string) (*List, error) { return Read(strings.NewReader(data), 1<<24) }

// summary has "line label: equation" for each curve, and "line! message" for each fault.
func summary(t *testing.T, data string) (lines []string) {
	t.Helper()
	list, err := read(data)
	if err != nil {
		t.Fatalf("Read(%q): %v", data, err)
	}
	for e := range list.All {
		if e.Err != nil {
			lines = append(lines, fmt.Sprintf("%d! %v", e.Line, e.Err))
		} else if e.Label == e.Curve.String() {
			lines = append(lines, fmt.Sprintf("%d %v", e.Line, e.Curve))
		} else {
			lines = append(lines, fmt.Sprintf("%d %s: %v", e.Line, e.Label, e.Curve))
		}
	}
	return lines
}

// matches lets a wanted fault give only a part of its message.
func matches(got, want string) bool {
	line, part, isFault := strings.Cut(want, "! ")
	return got == want || isFault && strings.HasPrefix(got, line+"! ") && strings.Contains(got, part)
}

var lines = map[string][]string{
	"1 " + e37: {
		"y^2 + y = x^3 - x", "  [0,0,1,-1,0]\t", "0,0,1,-1,0", "0\t0\t1\t-1\t0", `"[0,0,1,-1,0]"`, "[0,0,1,-1,0],", "[0,0,1,-1,0] 2 1000",
		"y2 + y = x3 − x  # rank 1, no torsion", "y 2 + y = x 3 − x", "E = EllipticCurve([0,0,1,-1,0]); E", "sage: ellinit([0,0,1,-1,0])",
		"R.<x,y> = QQ[]; EllipticCurve(y^2+y-x^3+x)", "Elliptic Curve defined by y^2 + y = x^3 - x over Rational Field",
		"y^2 + y = x^3 + ax + b, a = -1, b = 0", `$y^2\,+\;y = x^3 - x$`, "x^3 - x, 1", ",y^2+y=x^3-x,,", "b 2 + b = k 3 - k",
	},
	"1 A: " + e37: {
		"A,y^2+y=x^3-x", "A\ty^2+y=x^3-x\t37", "A; [0,0,1,-1,0]", "A: y^2+y=x^3-x", "| A | y^2+y=x^3-x |", "A y^2+y=x^3-x", "A [0,0,1,-1,0]",
		`"A","[0,0,1,-1,0]"`, "A,[0,0,1,-1,0],37", "A,0,0,1,-1,0", "A,37,[2,4],[0,0,1,-1,0]", "y^2+y=x^3-x\tA", "A\tx^3-x\t0*x+1",
		`A,="[0,0,1,-1,0]"`, "A: f = x^3-x; h = 1", "A,37a1", "A;0,0,1,-1,0",
	},
	"1 37.a1: " + e37:       {"37.a1", "37.a1 [0,0,1,-1,0]", "37.a1 y^2 + y = x^3 - x", "37.a1,37,1"},
	"1 37 a 1: " + e37:      {"37 a 1 [0,0,1,-1,0] 1 1", "37 a 1 [0,0,1,-1,0] 1 [] [0:0:1]"},
	"1 my curve #3: " + e37: {"my curve #3, y^2+y=x^3-x", "my curve #3 y^2+y=x^3-x"},
	`1 a, "b"; c: ` + e37:   {`"a, ""b""; c",y^2+y=x^3-x`},
	"1 X_0^+(37): " + c5:    {"X_0^+(37)\tx^5-x+1", "X_0^+(37): x^5-x+1"},
	"1 7: " + c5:            {"7,x^5-x+1", "7\tx^5-x+1", "7: y^2 = x^5-x+1"},
	"1 7.: " + c5:           {"7. y^2 = x^5-x+1"},
	"1 249:249: " + c249: {"249:249:[x^2+x,x^3+1]", "249:249:[x^2+x,x^3+1]:[108,57,2259,-31872]",
		"249:249:[x^2+x,x^3+1]:1:1+x,1-x^2,1+3*x:G_{3,3}:[[2,2,3],[5,0,2]]", "249:249:[[0,1,1],[1,0,0,1]]:1:1,1+x^3"},
	"1 B: " + c249:            {"B\t[x^2+x,x^3+1]\t[[2,2,3],[5,0,2]]", "B;[x^2+x,x^3+1];[1+x,1-x^2]"},
	"1 " + c249:               {"x^2+x, x^3+1", "x^2+x,x^3+1", `"x^2+x","x^3+1"`, "x^2+x;x^3+1", "[[0,1,1],[1,0,0,1]]"},
	"1 y^2 = 3*x^5 + 6":       {"3 y^2 = x^5 + 2"},
	"1 y^2 = x^3 + x^2 - 2*x": {"t (t-1) (t+2)", "x (x - 1) (x + 2)"},
	"1 y^2 = -x^5 + 1":        {"-x^5+1", "'-x^5+1"},
	"1! bracket":              {"A,y^2 = (x^3+1,[2,4]", "A\t[0,0,1,-1,0\t[2,4]"},
	"1! singular":             {"A,[2,4],y^2 = x^3", "A [0,0,0,0,0]"},
	"1! ambiguous":            {"y^2 = x^3 + 1,000", "A,x^3+0,5x+1"},
	"1! could be h":           {"A\tx^5-x+1\t2869", "x^5-x+1,x,7"},
	"1 y^2 = x^5 + 1 over GF(7)": {
		"Hyperelliptic Curve over Finite Field of size 7 defined by y^2 = x^5+1",
		"R.<x> = GF(7)[]; HyperellipticCurve(x^5+1)",
	},
	"1! more than one list":       {"A,[2,3,5,7,11],[0,0,1,-1,0]"},
	"1! put a colon":              {"A 3 y^2 = x^5 + 2", "curve 3 y^2 = x^5 + 2"},
	"1! paste":                    {"389.a1", "389.a1,389,2"},
	"1! one curve at a time":      {"y^2 = x^3+1; y^2 = x^3+2"},
	"1! past the limit of 128 kB": {strings.Repeat("x+", 1e6)},
}

func TestLines(t *testing.T) {
	for want, texts := range lines {
		for _, text := range texts {
			if got := summary(t, text); len(got) != 1 || !matches(got[0], want) {
				t.Errorf("%.80q gave %q; want %q", text, got, want)
			}
		}
	}
}

var files = map[string]struct {
	text string
	want []string
}{
	"comments and faults": {
		"# one\n\nx^5-x+1\n// two, y^2 = x^3+1\nx^3\n/* three\n[0,1] */\n,,\nnonsense\n\\\\ four\n% five\n[0,0,1,-1,0]",
		[]string{"3 " + c5, "5! singular", "9! nonsense", "12 " + e37}},
	"titles": {
		"Curves y^2 = f(x) for Tuesday\nExported 2024-01-05, page 1\n=====\ncurve\nx^5-x+1\n",
		[]string{"5 " + c5}},
	"a bad first line is no title": {"first: y^2 = x^^3\nx^5-x+1", []string{"1! missing", "2 " + c5}},
	"table": {
		"sep=;\nMy curves;;\nrank;Label;Equation;torsion\n1;A;y^2+y=x^3-x;[]\n0;;x^5-x+1;[2,4]\n2;C;;[2,4]\n3;D;[0,0,1,-1,0]\n",
		[]string{"4 A: " + e37, "5 " + c5, "6! no curve", "7 D: " + e37}},
	"data after f":       {"id,curve,disc\n1,x^5-x+1,2869\n", []string{"2 1: " + c5}},
	"labels under curve": {"curve,model\nA,x^5-x+1\n", []string{"2 A: " + c5}},
	"f and h":            {"name\th(x)\tf(x)\nA\tx^3+1\tx^2+x\nB\t\tx^5-x+1\n", []string{"2 A: " + c249, "3 B: " + c5}},
	"a-invariants":       {"N,a1,a2,a3,a4,a6,rank\n37,0,0,1,-1,0,1\n", []string{"2 37: " + e37}},
	"formatted numbers": {
		"id;a4;a6\nA;(1);0\nB;1,200;1\nC;1;-7.820\nD;1.23457E+15;1\nE;1;\nF;-0.25;8.0E+00\nTotal;3;4",
		[]string{"2! (1)", "3! 1,200", "4! -7.820", "5! E+15", "6! empty", "7 F: y^2 = x^3 - 1/4*x + 8"}},
	"no equations":         {"label,conductor,rank\n37.a1,37,1\n389.a1,389,2\n", []string{"2 37.a1: " + e37, "3! paste"}},
	"unquoted pair":        {"label,curve\nA,x^2+x,x^3+1\n", []string{"2 A: " + c249}},
	"joined tables":        {"label,curve\nA,x^5-x+1\n\ufeffcurve,label\nx^5-x+1,B\n", []string{"2 A: " + c5, "4 B: " + c5}},
	"line break in a cell": {"label,curve\n\"A\nB\",x^5-x+1\nC,x^5-x+1", []string{"2 A B: " + c5, "4 C: " + c5}},
	"Markdown":             {"| name | curve |\n|---|---|\n| A | x^5-x+1 |\n```", []string{"3 A: " + c5}},
	"numbered":             {"1 y^2 = x^5-x+1\n2 y^2 = x^5-x+1\n", []string{"1 1: " + c5, "2 2: " + c5}},
	"Sage":                 {"R.<x> = QQ[]\nHyperellipticCurve(x^5-x+1)\n", []string{"2 " + c5}},
	"JSON":                 {"[\n  [0,0,1,-1,0],\n  \"x^5-x+1\"\n]\n", []string{"2 " + e37, "3 " + c5}},
	"LMFDB for Magma": {`// A download.
columns := ["label", "class", "cond", "torsion_subgroup", "eqn"];
data := [
[*"249.a.249.1", "249.a", 249, "[14]", [[0, 1, 1], [1, 0, 0, 1]]*],
[*"bad", "x", 1, "[2,2]", [[0, 1, 1]], [1, 0, 0, 1]]*],
[*"37.a1", "37.a", 37, [2, 4], [0, 0, 1, -1, 0]*]
];
function make_data()
    return [create_record(row) : row in data];
end function;`, []string{"4 249.a.249.1: " + c249, "5! ", "6 37.a1: " + e37}},
	"LMFDB for gp": {"data = {[\n[\"37.a1\", 37, [], [0, 0, 1, -1, 0]]\n]};\nmake_data() =\n{\n  return(1);\n}\n", []string{"2 37.a1: " + e37}},
	"LMFDB with two lists": {
		"labels := [*\\\n\"A\",\n\"B\"*];\n\ndata := [*\\\n[*0, 0, 1, -1, 0*],\\\n[*[*0,1,1*],[*1,0,0,1*]*]*];\nR<x> := 1;",
		[]string{"6 A: " + e37, "7 B: " + c249}},
	"LMFDB as text": {"# Label\tEquation\n\n\"37.a1\"\t\"37.a\"\t37\t[2, 4]\t[0, 0, 1, -1, 0]\n\n# Label --\n", []string{"3 37.a1: " + e37}},
	"LMFDB with other lists": {
		"# Each entry has the form:\n#    [Label, Bad primes, Weierstrass equation]\n\"A\"\t[2, 3, 5, 7, 11]\t[0, 0, 1, -1, 0]\n",
		[]string{"3 A: " + e37}},
	"LMFDB without equations": {
		"// Each entry has the form:\n//    [LMFDB curve label, Torsion]\ndata := [\n[*\"210.e6\", [2, 8]*]\n];\n",
		[]string{"4! paste"}},
	"LMFDB as CSV": {
		`"=HYPERLINK(""k?a=1"", ""label"")","=HYPERLINK(""k"", ""torsion"")","=HYPERLINK(""k"", ""eqn"")"` + "\r\n" +
			`249.a.249.1,[14],"[[0, 1, 1], [1, 0, 0, 1]]"` + "\r\n",
		[]string{"2 249.a.249.1: " + c249}},
}

func TestFiles(t *testing.T) {
	for name, file := range files {
		if got := summary(t, file.text); !slices.EqualFunc(got, file.want, matches) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, file.want)
		}
	}
}

func TestEncodings(t *testing.T) {
	want := []string{"1 Néron: " + e37, "3 " + c5}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().String(strings.ReplaceAll("Néron\ty² + y = x³ – x\n\nx^5-x+1\n", "\n", newline))
			if err != nil {
				t.Fatal(err)
			}
			if got := summary(t, data); !slices.Equal(got, want) {
				t.Errorf("%s, %q: got %q", name, newline, got)
			}
			list, _ := read(data)
			for range list.All {
			}
			if (len(list.Notes) > 0) != (name == "Windows-1252") {
				t.Errorf("%s has the notes %q", name, list.Notes)
			}
		}
	}
}

func TestRefusedFiles(t *testing.T) {
	for data, want := range map[string]string{
		"":                                   "no curve",
		"# nothing\nlabel,curve\n":           "no curve",
		"PK\x03\x04sheet":                    "save it as CSV",
		"\x1f\x8b\x08":                       "gzip",
		strings.Repeat("\x00\x00\x7fab", 50): "not text",
	} {
		if _, err := read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Read(%q): %v; want %q", data, err, want)
		}
	}
}

func TestLongEquationIsNoLabel(t *testing.T) {
	if got := summary(t, "\nx^3 + 10^300"); !strings.HasPrefix(got[0], "2 line 2: y^2") {
		t.Errorf("got %q", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range files {
		f.Add([]byte(file.text))
	}
	for _, texts := range lines {
		f.Add([]byte(texts[0][:min(len(texts[0]), 100)]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		list, err := read(string(data))
		if err != nil {
			return
		}
		line := 0
		for e := range list.All {
			if e.Line <= line || e.Label == "" || (e.Curve == nil) == (e.Err == nil) {
				t.Fatalf("after line %d: %+v", line, e)
			}
			if c, _, err := curvetext.Parse(e.Text); e.Err == nil && (err != nil || c.String() != e.Curve.String()) {
				t.Fatalf("%q is %v in the list, and alone %v, %v", e.Text, e.Curve, c, err)
			}
			line = e.Line
		}
	})
}
