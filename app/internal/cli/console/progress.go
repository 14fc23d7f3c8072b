package console

import (
	"fmt"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	// patience is how long a run goes without a bar, so that a short one has none.
	patience = 500 * time.Millisecond
	// steps is the resolution of the bar.
	steps = 1000
)

// Progress shows that the share done, from 0 to 1, of the estimated work has
// taken the time elapsed, and has reached the prime p. It does nothing except
// on a terminal.
func (c *Console) Progress(done float64, p uint64, elapsed time.Duration) {
	if !c.terminal || elapsed < patience {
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
		return "working for " + roughly(elapsed.Seconds())
	}
	return fmt.Sprintf("p = %d, %s left", p, roughly(elapsed.Seconds()*max(1-done, 0)/done))
}

// roughly takes seconds, since an estimate may be past the range of a Duration.
func roughly(seconds float64) string {
	const minute, hour, day = 60, 3600, 86400
	if seconds >= 2*day {
		return fmt.Sprintf("%.0f days", seconds/day)
	}
	switch s := max(int(seconds+0.5), 1); {
	case s < minute:
		return fmt.Sprintf("%d s", s)
	case s < hour:
		return fmt.Sprintf("%d min %d s", s/minute, s%minute)
	default:
		return fmt.Sprintf("%d h %d min", s/hour, s%hour/minute)
	}
}
