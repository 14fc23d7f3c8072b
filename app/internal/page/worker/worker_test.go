package worker

import (
	"context"
	"testing"

	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
)

// BenchmarkOverhead times one range twice: in the engine alone, and by requests as the page sends them.
// It is meant for GOOS=js GOARCH=wasm.
func BenchmarkOverhead(b *testing.B) {
	job := wire.Job{Curve: "y^2 = x^3 + 314159*x + 271828", To: 1 << 24}
	c, err := curve.Parse(job.Curve)
	if err != nil {
		b.Fatal(err)
	}
	whole := engine.Job{Curve: c, To: job.To}
	b.Run("engine", func(b *testing.B) {
		for b.Loop() {
			for _, err := range compute.Rows(context.Background(), whole, 1) {
				if err != nil {
					b.Fatal(err)
				}
			}
		}
	})
	b.Run("worker", func(b *testing.B) {
		var w Worker
		for b.Loop() {
			for chunk := range engine.Split(whole, 1) {
				job.From = chunk.From
				job.To = chunk.To
				w.Answer(wire.EncodeRequest(&wire.Compute{Job: job}))
			}
		}
	})
}
