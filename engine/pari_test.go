package engine

import (
	"flag"
	"fmt"
	"math/big"
	"os"
	"runtime"
	"strings"
	"testing"

	"lseries/engine/internal/gptest"
)

// WebAssembly cannot start gp, so every platform tests against a file of its
// answers, and a native run checks that gp still gives those.
const pariFile = "testdata/pari.txt"

var update = flag.Bool("update", false, "write "+pariFile+" with PARI/GP")

// A line of the file is a curve, a colon, and p, a1, ... for some good primes, with semicolons between.
const pariScript = `
default(parisizemax, 2^30);
show(p, a) = print1(strjoin(concat([p], a), " "), ";");
upper(F, p, g) = Vec(hyperellcharpoly(Mod(1, p) * F))[2..g+1];
rows(text, f, h, windows) = {
  my(F = h^2 + 4*f, g = (poldegree(F) - 1) \ 2, E);
  F *= denominator(content(F))^2;
  if (g == 1, E = ellminimalmodel(ellinit(ellfromeqn('y^2 - F))));
  print1(text, ":");
  foreach(windows, w, forprime(p = w[1], w[2],
    if (g == 1, if (E.disc % p, show(p, [-ellap(E, p)])),
      p > 2 && poldisc(F) % p && poldegree(Mod(1, p) * F) > 2*g && content(F) % p, show(p, upper(F, p, g)))));
  print();
}
`

func askPari(t *testing.T) string {
	script := pariScript
	list := func(c []*big.Rat) string { return strings.ReplaceAll(fmt.Sprint(c), " ", ",") }
	for _, c := range testCurves(t, 18) {
		f, h := c.Coefficients()
		windows := [...]string{
			1: "[[2, 60], [220, 260], [2^20 - 20, 2^20 + 20], [2^25 - 60, 2^25 + 60], [2^32 - 20, 2^32 + 20], " +
				"[2^40, 2^40 + 30], [2^45 - 70, 2^45]]",
			2: "[[3, 50], [139, 139]]",
			3: "[[3, 30], [53, 53]]",
		}[c.Genus()]
		script += fmt.Sprintf("rows(%q, Polrev(%s), Polrev(%s), %s);\n", c, list(f), list(h), windows)
	}
	return gptest.Output(t, script)
}

func TestAgreesWithPari(t *testing.T) {
	if *update {
		if err := os.WriteFile(pariFile, []byte(askPari(t)), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	data, err := os.ReadFile(pariFile)
	if err != nil {
		t.Fatal(err)
	}
	if runtime.GOARCH != "wasm" && !testing.Short() && askPari(t) != string(data) {
		t.Errorf("PARI/GP does not give %s; if the test's curves have changed, run with -update", pariFile)
	}
	compared := 0
	for line := range strings.Lines(string(data)) {
		text, rows, _ := strings.Cut(strings.TrimSuffix(line, ";\n"), ":")
		c := parse(t, text)
		for row := range strings.SplitSeq(rows, ";") {
			var want LPoly
			if _, err := fmt.Sscan(row+" 0 0", &want.P, &want.A[0], &want.A[1], &want.A[2]); err != nil {
				t.Fatalf("%s: %q: %v", text, row, err)
			}
			job := Job{Curve: c, From: want.P, To: want.P}
			if want.P < 1000 {
				job.Method = Methods()[compared%len(Methods())]
			}
			compare(t, job, collect(t, job, 1), []LPoly{want})
			compared++
		}
	}
	if compared < 400 {
		t.Errorf("only %d values were compared", compared)
	}
}
