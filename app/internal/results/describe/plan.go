package describe

import (
	"fmt"
	"strings"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/results/duration"
	"lseries/engine"
)

// Plan says in one line which method takes which primes of a job.
func Plan(job engine.Job) string {
	var parts []string
	stages := engine.Plan(job)
	for i, s := range stages {
		if i == len(stages)-1 || stages[i+1].Method != s.Method {
			parts = append(parts, fmt.Sprintf("%s to %s", s.Method, bound.Format(s.To)))
		}
	}
	return strings.Join(parts, ", ")
}

// Stages returns a line for each stage of the plan, with its time.
func Stages(job engine.Job) (lines []string) {
	for _, s := range engine.Plan(job) {
		lines = append(lines, fmt.Sprintf("plan: %s for %d <= p <= %d, about %s on one core",
			s.Method, s.From, s.To, duration.Roughly(s.Seconds)))
	}
	return lines
}
