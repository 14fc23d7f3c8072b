package stats

import (
	"context"
	"testing"
	"time"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

// BenchmarkGenus1 times a prime near 2^23 in the engine and in the statistics. Each figure is that
// of the best of many short turns, which other work on the machine changes little.
func BenchmarkGenus1(b *testing.B) {
	c, err := curve.Parse("x^3 + 314159*x + 271828")
	if err != nil {
		b.Fatal(err)
	}
	const from, width = 1 << 23, 1 << 17
	h, _ := NewHistory(satotate.Options{Genus: 1})
	var rows []results.Row
	computing := 1e9
	counting := 1e9
	turn := uint64(0)
	for ; b.Loop(); turn = (turn + 1) % 16 {
		start := time.Now()
		rows = rows[:0]
		job := engine.Job{Curve: c, From: from + turn*width, To: from + (turn+1)*width}
		for row, err := range compute.Rows(context.Background(), job, 1) {
			rows = append(rows, row)
			if err != nil {
				b.Fatal(err)
			}
		}
		middle := time.Now()
		for _, row := range rows {
			h.Add(row)
		}
		counting = min(counting, float64(time.Since(middle))/float64(len(rows)))
		computing = min(computing, float64(middle.Sub(start))/float64(len(rows)))
	}
	b.ReportMetric(computing, "engine-ns/prime")
	b.ReportMetric(counting, "statistics-ns/prime")
	b.ReportMetric(100*counting/computing, "percent")
}
