package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestLPoly(t *testing.T) {
	got := runWith(t.Context(), t, "", "lpoly", curve11, "--to", "13")
	expectText(t, got.stdout, "p,a1\n2,2\n3,1\n5,-1\n7,2\n13,-4\n")
	if got.status != exitDone || !strings.HasSuffix(got.stderr, "bad primes: 11\n") {
		t.Errorf("got %+v", got)
	}
	// y^2 = -x^3 + x is supersingular at 7. Its minus sign is not that of a flag.
	expectText(t, succeed(t, "lpoly", "-x^3+x", "--prime", "7"), "p,a1\n7,0\n")
	fail(t, exitBadInput, "9 is not prime", "lpoly", curve11, "--prime", "9")
}

func TestLPolyReadsAListAndSkipsItsBadLines(t *testing.T) {
	got := runWith(t.Context(), t, "a "+curve11+"\nb x^3\n", "lpoly", "@-", "--to", "3")
	expectText(t, got.stdout, "curve,p,a1\na,2,2\na,3,1\n")
	if got.status != exitBadInput || !strings.Contains(got.stderr, "standard input, line 2") {
		t.Errorf("got %+v", got)
	}
}

func TestOutputFileIsNotReplacedWithoutForce(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "rows", "mine")
	fail(t, exitBadInput, "--force", "lpoly", curve11, "--to", "99", "-o", "rows")
	expectText(t, readFile(t, "rows"), "mine")
	succeed(t, "lpoly", curve11, "--to", "99", "-o", "rows", "--force")
	expectText(t, readFile(t, "rows"), succeed(t, "lpoly", curve11, "--to", "99"))
}

func TestFamily(t *testing.T) {
	// Over F_5, y^2 = x^3 + x + k has 4, 9 and 4 points for k = 0, 1 and 2.
	got := succeed(t, "family", "x^3 + x", "--shifts", "3", "--from", "5", "--to", "5")
	expectText(t, got, "shift,p,a1\n0,5,-2\n1,5,3\n2,5,-2\n")
}

func TestEuler(t *testing.T) {
	got := succeed(t, "euler", curve11, "--from", "7", "--to", "11")
	expectText(t, got, "p,reduction,status,coefficients\n7,good,proved,1 2 7\n11,bad,proved,1 -1\n")
}

func TestDirichlet(t *testing.T) {
	expectText(t, succeed(t, "dirichlet", curve11, "--terms", "6"), "n,c\n1,1\n2,-2\n3,-1\n4,2\n5,1\n6,2\n")
	fail(t, exitBadInput, "--terms", "dirichlet", curve11, "--terms", "0")
}

func TestLFunction(t *testing.T) {
	var got struct {
		Conductor  string `json:"conductor"`
		RootNumber int    `json:"root_number"`
		Rank       int    `json:"analytic_rank"`
	}
	err := json.Unmarshal([]byte(succeed(t, "lfunction", "[0,0,1,-1,0]", "--format", "json")), &got)
	if err != nil || got.Conductor != "37" || got.RootNumber != -1 || got.Rank != 1 {
		t.Errorf("got %+v, %v", got, err)
	}
	fail(t, exitBadInput, "--at", "lfunction", curve11, "--derivatives", "1")
}

func TestStatsNamesTheGroupFromACurveOrFromItsRows(t *testing.T) {
	direct := succeed(t, "stats", "x^3 - x", "--to", "5000", "--format", "json")
	var got struct {
		Primes int
		Group  struct{ Name string }
	}
	// There are 669 primes up to 5000, and only 2 is bad.
	if err := json.Unmarshal([]byte(direct), &got); err != nil || got.Primes != 668 || got.Group.Name != "N(U(1))" {
		t.Errorf("got %+v, %v", got, err)
	}
	rows := succeed(t, "lpoly", "x^3 - x", "--to", "5000", "--format", "json")
	expectText(t, runWith(t.Context(), t, rows, "stats", "--input", "-", "--format", "json").stdout, direct)
}

func TestVerifyFindsAChangedRow(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "lpoly", curve11, "--to", "100", "-o", "rows")
	if got := succeed(t, "verify", "rows"); !strings.HasSuffix(got, "rows: ok\n") {
		t.Errorf("got %q", got)
	}
	writeFile(t, "rows", strings.Replace(readFile(t, "rows"), "\n7,2\n", "\n7,3\n", 1))
	fail(t, exitFailed, "checksum", "verify", "rows")

	if err := os.Remove("rows.manifest"); err != nil {
		t.Fatal(err)
	}
	got := runWith(t.Context(), t, "", "verify", "rows", "--curve", curve11, "--to", "100")
	if got.status != exitFailed || !strings.Contains(got.stderr, "at p = 7") {
		t.Errorf("got %+v", got)
	}
}
