package cli

import (
	"fmt"

	"lseries/engine"
)

// describePlan returns a line for each stage of a job.
func describePlan(job engine.Job) (lines []string) {
	for _, s := range engine.Plan(job) {
		lines = append(lines, fmt.Sprintf("plan: %s for %d <= p <= %d, about %s on one core", s.Method, s.From, s.To, duration(s.Seconds)))
	}
	return lines
}

func duration(seconds float64) string {
	switch {
	case seconds < 1:
		return fmt.Sprintf("%.0f ms", max(1000*seconds, 1))
	case seconds < 7200:
		return fmt.Sprintf("%.0f s", seconds)
	}
	return fmt.Sprintf("%.0f h", seconds/3600)
}
