package console

import (
	"fmt"
	"time"

	"lseries/app/internal/results/duration"

	"github.com/schollz/progressbar/v3"
)

const (
	// barDelay is how long a run goes without a bar, so that a short one has none.
	barDelay = 500 * time.Millisecond
	// steps is the resolution of the bar.
	steps = 1000
)

// Progress shows that the share done, from 0 to 1, of the estimated work has
// taken the time elapsed, and has reached the prime p, unless that is 0. It does nothing except
// on a terminal.
func (c *Console) Progress(done float64, p uint64, elapsed time.Duration) {
	if !c.terminal || elapsed < barDelay {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar == nil {
		c.bar = progressbar.NewOptions(steps,
			progressbar.OptionSetWriter(c.out),
			progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(),
		)
	}
	// A full bar would take itself to be finished, and draw no more.
	_ = c.bar.Set(min(int(done*steps), steps-1))
	c.bar.Describe(status(done, p, elapsed))
}

// EndProgress removes the bar.
func (c *Console) EndProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.clear()
}

func status(done float64, p uint64, elapsed time.Duration) string {
	if done <= 0 {
		return "working for " + duration.Measured(elapsed.Seconds())
	}
	left := elapsed.Seconds() * max(1-done, 0) / done
	if p == 0 {
		return duration.Roughly(max(left, 1)) + " left"
	}
	return fmt.Sprintf("p = %d, %s left", p, duration.Roughly(max(left, 1)))
}
