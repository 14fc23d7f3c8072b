package lfunc_test

import (
	"strconv"
	"testing"

	"lseries/engine/lfunc"
)

// compare reports PARI/GP's time for a line beside ours, each on one thread and from the equation on.
func compare(b *testing.B, line string) {
	milliseconds := must(strconv.ParseFloat(gp(b,
		"default(realprecision, 12); t = getabstime(); "+line+"; row(getabstime() - t)")[0][0], 64))
	b.ReportMetric(milliseconds, "pari-ms")
	b.ReportMetric(milliseconds/1000/(b.Elapsed().Seconds()/float64(b.N)), "times-faster")
}

// The conductor is odd, so that PARI/GP has it right.
func BenchmarkCentralValue(b *testing.B) {
	for b.Loop() {
		a := must(open(b, "y^2 + (x^2 + x + 1)*y = x^5 + x^4 - 3*x^3 - x^2 + 3*x - 2",
			lfunc.Options{Threads: 1}).Analyse(b.Context(), lfunc.Request{}))
		if a.Conductor.Int64() != 95935 || a.Rank != 0 || a.Leading.Error > 1e-12 {
			b.Fatalf("got %+v", a)
		}
	}
	compare(b, "lfun(lfungenus2([x^5 + x^4 - 3*x^3 - x^2 + 3*x - 2, x^2 + x + 1]), 1)")
}

func BenchmarkMillionCoefficients(b *testing.B) {
	for b.Loop() {
		must(open(b, "[1,2,3,4,5]", lfunc.Options{Threads: 1}).Dirichlet(b.Context(), 1e6))
	}
	compare(b, "ellan(ellinit([1,2,3,4,5]), 10^6)")
}
