package engine

import (
	"fmt"
	"testing"
)

// BenchmarkMethod repeats Table 4 of Kedlaya and Sutherland, and gives the data for the cost model.
// It reports the time for a prime, and its ratio to the model's.
func BenchmarkMethod(b *testing.B) {
	for _, text := range []string{cubic, quintic, sextic, septic, octic} {
		for _, name := range []string{"count", "a1", "count-group", "group", "padic", "forest", "trace"} {
			for bits := 4; bits <= 44; bits += 2 {
				job := Job{Curve: parse(b, text), From: 1 << bits, Method: Method(name)}
				if name == "a1" {
					job.Method, job.A1Only = Count, true
				}
				pl := newPlanner(job)
				if job.Method == Forest {
					job.From, job.To = 0, job.From
					if pl.genus == 1 || bits < 12 || bits > 22 {
						continue
					}
				} else {
					job.To = job.From + min(max(pl.chunkLength(job.Method, job.From, 0.2), 100), job.From/4)
					if Check(job) != nil ||
						!pl.serves(job.Method, job.To) || pl.prime(job.Method, float64(job.From)) > 0.5 {
						continue
					}
				}
				b.Run(fmt.Sprintf("degree=%d/%s/2^%d", pl.degree, name, bits), func(b *testing.B) {
					primes := 0
					for b.Loop() {
						primes += len(collect(b, job, 1))
					}
					b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(primes), "µs/prime")
					b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/Estimate(job), "×model")
				})
			}
		}
	}
}

// The curves of odd degree are those of Kedlaya and Sutherland.
const (
	cubic   = "x^3+314159*x+271828"
	quintic = "x^5+31419*x^3+271828*x^2+1644934*x+57721566"
	sextic  = "x^6+4*x^5+6*x^4+2*x^3+x^2+3*x+5"
	septic  = "x^7+314159*x^5+271828*x^4+1644934*x^3+57721566*x^2+1618034*x+141421"
	octic   = "x^8+4*x^7+x^5+6*x^4+2*x^3+x^2+3*x+5"
)

// BenchmarkKinds reports the time of curves of even degree, with complex
// multiplication or with split Jacobians, over that of the first of their genus.
func BenchmarkKinds(b *testing.B) {
	for _, kind := range []struct {
		from, to uint64
		curves   []string
	}{
		{0, 1 << 24, []string{cubic, "3*x^4+x+7", "x^3+1", "x^3-x", "x^3-35*x+98", "[1,0,0,-1070,7812]"}},
		{0, 1 << 18, []string{quintic, sextic, "x^5+1", "x^5-x", "x^6+1"}},
		{1 << 24, 1<<24 + 3330, []string{quintic, sextic, "x^5+1", "x^5-x", "x^6+1"}},
		{0, 1 << 18, []string{septic, octic, "x^7+1", "x^7-x", "x^8+1", "x^8+14*x^4+1"}},
		{1 << 22, 1<<22 + 1500, []string{septic, octic, "x^7+1", "x^7-x", "x^8+1", "x^8+14*x^4+1"}},
	} {
		first := 0.0
		for i, text := range kind.curves {
			job := Job{Curve: parse(b, text), From: kind.from, To: kind.to}
			b.Run(fmt.Sprintf("to=%d/%.12s", kind.to, text), func(b *testing.B) {
				for b.Loop() {
					collect(b, job, 1)
				}
				seconds := b.Elapsed().Seconds() / float64(b.N)
				if i == 0 {
					first = seconds
				}
				b.ReportMetric(seconds/first, "×first")
			})
		}
	}
}
